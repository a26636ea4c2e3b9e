package evaluate

import (
	"math"

	"github.com/symsig/symsig/internal/num"
)

// A logarithmic form is a sum of rational multiples of logarithms of algebraic numbers, among
// which count j*pi, and j times atan, asin, acos or arg. Its exponential is algebraic.

// logTerm is weight*call, or weight*j*call when imaginary.
type logTerm[T Tree[T]] struct {
	weight    num.Rat
	imaginary bool
	call      T
}

// logTerms opens sums and multiples of sums, and fails on a product of two unknown factors.
func logTerms[T Tree[T]](e T, weight num.Rat, imaginary bool) (terms []logTerm[T], ok bool) {
	switch e.Head() {
	case "+":
		for _, term := range e.Args() {
			more, ok := logTerms(term, weight, imaginary)
			if !ok {
				return nil, false
			}
			terms = append(terms, more...)
		}
		return terms, true
	case "*":
		var rest []T
		for _, factor := range e.Args() {
			switch r, isNumber := factor.Rat(); {
			case isNumber:
				weight = weight.Mul(r)
			case factor.Head() == "j":
				imaginary = !imaginary
			default:
				rest = append(rest, factor)
			}
		}
		if len(rest) != 1 {
			return nil, false
		}
		return logTerms(rest[0], weight, imaginary)
	}
	return []logTerm[T]{{weight, imaginary, e}}, true
}

// exponentialHeight measures exp(weight*e), or exp(weight*j*e), and its reciprocal too, so the
// signs of the terms do not matter.
func (f *numberField[T]) exponentialHeight(e T, weight num.Rat, imaginary, conjugated bool) (height, bool) {
	terms, ok := logTerms(e, weight, imaginary)
	if !ok {
		return height{}, false
	}
	product := unitHeight()
	for _, term := range terms {
		h, ok := f.termHeight(term, conjugated)
		if !ok {
			return height{}, false
		}
		product = product.times(h)
	}
	size := max(product.top, product.denominator())
	return height{size, size, num.NewInt(1)}, true
}

// termHeight bounds the exponential of a term, and its reciprocal.
func (f *numberField[T]) termHeight(term logTerm[T], conjugated bool) (height, bool) {
	head := term.call.Head()
	if term.imaginary == (head == "log") || term.weight.BitLen() > 24 {
		return height{}, false
	}
	if head == "pi" {
		return unitHeight(), f.adjoinUnity(term.weight.Den().Mul(num.NewInt(2)))
	}
	h, exponent, ok := f.antilogarithm(term.call, conjugated)
	if !ok {
		return height{}, false
	}
	exponent = exponent.Mul(term.weight)
	count, _ := exponent.Num().Abs().Int64()
	index, _ := exponent.Den().Int64()
	f.adjoin(adjunction[T]{"exp", term.call, index, conjugated, float64(index)})
	size := max(h.top, h.denominator())
	return height{size, size, num.NewInt(1)}.radical(float64(index)).power(count), true
}

// antilogarithm measures w where call, times j if it is an angle, is exponent*log(w).
func (f *numberField[T]) antilogarithm(call T, conjugated bool) (w height, exponent num.Rat, ok bool) {
	one, half := unitHeight(), num.NewRat(1, 2)
	switch head := call.Head(); head {
	case "log":
		w, ok = f.height(call.Args()[0], conjugated)
		return w, num.Whole(1), ok
	case "arg": // w is x/conj(x)
		if x, ok := f.withConjugate(call.Args()[0]); ok {
			return x.times(x.inverse()), half, true
		}
	case "atan": // w is (1 + j*x)/(1 - j*x)
		if x, ok := f.height(call.Args()[0], conjugated); ok {
			return one.plus(x).times(one.plus(x).inverse()), half, f.adjoinJ()
		}
	case "asin", "acos": // w is x + sqrt(x^2 - 1), or j times that
		if x, ok := f.height(call.Args()[0], conjugated); ok {
			f.adjoin(adjunction[T]{"asin", call.Args()[0], 2, conjugated, 2})
			return x.plus(x.times(x).plus(one).radical(2)), num.Whole(1), f.adjoinJ()
		}
	}
	return height{}, exponent, false
}

// circularHeight measures a trigonometric function through exp(j*angle).
func (f *numberField[T]) circularHeight(head string, angle T, conjugated bool) (height, bool) {
	turn, ok := f.exponentialHeight(angle, num.Whole(1), true, conjugated)
	if !ok || head != "cos" && head != "sec" && !f.adjoinJ() {
		return height{}, false
	}
	sinusoid := turn.mean()
	switch head {
	case "cos", "sin":
		return sinusoid, true
	case "sec", "csc":
		return sinusoid.inverse(), true
	}
	return sinusoid.times(sinusoid.inverse()), true
}

// logarithmicBits is separationBits for a logarithmic form e, or j times one. If n*e is small and
// not 0, then exp(n*e) - 1 is an algebraic number that is not 0, and at most twice as large.
func (v *Evaluator[T]) logarithmicBits(e T) (int, bool) {
	terms, ok := logTerms(e, num.Whole(1), false)
	if !ok {
		return 0, false
	}
	n := num.NewInt(1)
	for _, term := range terms {
		n = n.LCM(term.weight.Den())
	}
	n = n.Mul(num.NewInt(2))
	f := numberField[T]{values: v, unity: 1}
	needsJ := terms[0].imaginary == (terms[0].call.Head() == "log")
	h, ok := f.exponentialHeight(e, n.Rat(), needsJ, false)
	if !ok {
		return 0, false
	}
	bits := h.plus(unitHeight()).separation(f.degree()) + log2Above(n) + 2
	return int(math.Ceil(bits)), bits <= maxProofBits
}
