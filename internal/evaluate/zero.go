package evaluate

import (
	"math"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// maxProofBits is the deepest that a number is followed to prove it 0.
const maxProofBits = 1 << 15

// Settled is Value, except that a real or imaginary part of an algebraic number is exactly 0 when
// a separation bound proves it so, and is otherwise told from 0 if the bound is within reach. So is a
// sum of logarithms or angles of algebraic numbers.
func (v *Evaluator[T]) Settled(e T, prec int) ball.Complex {
	return v.settle(e, v.Value(e, prec))
}

// nearCut is the value of an argument, settled if it may lie on the real axis, where the cuts and jumps are.
func (v *Evaluator[T]) nearCut(e T) ball.Complex {
	z := v.value(e)
	if inDoubt(z.Im) || z.IsReal() && inDoubt(z.Re) {
		return v.settle(e, z)
	}
	return z
}

func (v *Evaluator[T]) settle(e T, z ball.Complex) ball.Complex {
	if !z.IsFinite() {
		return z
	}
	defer func(arith ball.Arith, undefined *fault.Error) { v.arith, v.undefined = arith, undefined }(v.arith, v.undefined)
	if inDoubt(z.Re) && inDoubt(z.Im) {
		z = v.separate(e, z, wholeNumber)
	}
	if inDoubt(z.Im) {
		z = v.separate(e, z, imaginaryPortion)
	}
	if inDoubt(z.Re) {
		z = v.separate(e, z, realPortion)
	}
	return z
}

func inDoubt(x ball.Real) bool { return x.Sign() == 0 && !x.IsZero() }

// portion says which part of a number is in question.
type portion uint8

const (
	wholeNumber portion = iota
	realPortion
	imaginaryPortion
)

// separate narrows z, the value of e, until the portion is told from 0 or is too small not to be 0.
func (v *Evaluator[T]) separate(e T, z ball.Complex, which portion) ball.Complex {
	bits, ok := v.separationBits(e, z, which)
	if !ok {
		return z
	}
	for next, prec := z, v.arith.Prec(); prec <= 2*maxProofBits; next = v.Value(e, prec) {
		re, im := next.Re, next.Im
		switch which {
		case realPortion:
			im, z.Re = ball.Real{}, re
		case imaginaryPortion:
			re, z.Im = ball.Real{}, im
		case wholeNumber:
			z = next
		}
		depth := -max(re.Log2Bound(), im.Log2Bound())
		switch {
		case !next.IsFinite() || re.Sign() != 0 || im.Sign() != 0:
			return z
		case depth > bits:
			return without(z, which)
		}
		prec = min(4*prec, max(prec+bits-depth+64, prec+prec/2))
	}
	return z
}

func without(z ball.Complex, which portion) ball.Complex {
	if which != imaginaryPortion {
		z.Re = ball.Real{}
	}
	if which != realPortion {
		z.Im = ball.Real{}
	}
	return z
}

// separationBits returns b such that the portion of e is 0 if it is below 2^-b.
func (v *Evaluator[T]) separationBits(e T, z ball.Complex, which portion) (int, bool) {
	f := numberField[T]{values: v, unity: 1}
	h, ok := f.height(e, false)
	isAllOfIt := which == wholeNumber || z.Re.IsZero() || z.Im.IsZero()
	if ok && !isAllOfIt {
		h, ok = f.partHeight(e, which == imaginaryPortion)
	}
	switch {
	case !ok && isAllOfIt:
		return v.logarithmicBits(e)
	case !ok:
		return 0, false
	}
	bits := h.separation(f.degree())
	return int(math.Ceil(bits)), bits <= maxProofBits
}

// tieBits returns b such that two roots of p have equal real parts if these agree to b bits of the
// distance between the roots. Twice the gap is a sum of two roots less a sum of two others.
func (v *Evaluator[T]) tieBits(p T, variable string) (int, bool) {
	integers, ok := v.integerMultiple(p, variable, v.coefficients(p, variable))
	if !ok {
		return 0, false
	}
	root, n := integerRootHeight(integers.Trim()), float64(integers.Trim().Degree())
	pairs := n * (n + 1) / 2
	bits := root.plus(root).plus(root).plus(root).separation(pairs*pairs) + root.top + 4
	return int(math.Ceil(bits)), bits <= maxProofBits/2
}
