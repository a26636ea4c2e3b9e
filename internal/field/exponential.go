package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/num"
)

// exponentialPart is base^multiple, where a nil base stands for exp.
type exponentialPart struct {
	base *expr.Expr
	multiple
}

func (p exponentialPart) tree() *expr.Expr {
	if p.base == nil {
		return expr.Exp(p.multiple.tree())
	}
	if q, ok := p.base.Rat(); ok && q.Sign() > 0 && p.count.IsInt() {
		return expr.Pow(expr.Pow(p.base, expr.Number(p.count)), p.direction)
	}
	return expr.Pow(p.base, p.multiple.tree())
}

// exponentialParts splits base^exponent by the terms of the exponent and the factors of the base.
func (k *Field) exponentialParts(base, exponent *expr.Expr) []exponentialPart {
	var parts []exponentialPart
	for _, m := range k.multiples(exponent) {
		if base == nil {
			parts = append(parts, exponentialPart{nil, m})
			continue
		}
		for _, factor := range k.baseFactors(base, m.tree().IsInteger()) {
			parts = append(parts, exponentialPart{factor.direction, multiple{m.count.Mul(factor.count), m.direction}})
		}
	}
	return parts
}

// baseFactors writes base as a product of direction^count, as far as a power or a logarithm
// distributes over it: over positive factors always, over all when the exponent is whole.
func (k *Field) baseFactors(base *expr.Expr, whole bool) []multiple {
	var factors []multiple
	var unsplit []*expr.Expr
	for _, factor := range base.Factors() {
		inner, exponent := factor.Base()
		count, numeric := exponent.Rat()
		q, rational := inner.Rat()
		switch {
		case numeric && rational && !q.IsZero():
			if q.Sign() < 0 {
				unsplit = append(unsplit, expr.Int(-1))
			}
			factors = append(factors, smallPrimes(q.Num().Abs(), count)...)
			factors = append(factors, smallPrimes(q.Den(), count.Neg())...)
		case numeric && (whole && count.IsInt() || k.sc.Sign(inner) == expr.Positive):
			factors = append(factors, multiple{count, inner})
		default:
			unsplit = append(unsplit, factor)
		}
	}
	if len(unsplit) > 0 {
		factors = append(factors, multiple{num.Whole(1), expr.Mul(unsplit...)})
	}
	return factors
}

// trialLimit is where smallPrimes stops, so that what it leaves below the square of this is prime.
const trialLimit = 1024

// smallPrimes splits v^count by trial division.
func smallPrimes(v num.Int, count num.Rat) []multiple {
	var factors []multiple
	for p := 2; p < trialLimit && !v.IsOne(); p++ {
		var times int64
		for ; num.ModWord(v, uint64(p)) == 0; times++ {
			v = v.Quo(num.NewInt(int64(p)))
		}
		if times > 0 {
			factors = append(factors, multiple{count.Mul(num.Whole(times)), expr.Int(p)})
		}
	}
	if !v.IsOne() {
		factors = append(factors, multiple{count, expr.Number(v.Rat())})
	}
	return factors
}

func isSymbolOrPrime(e *expr.Expr) bool {
	n, ok := e.Int()
	return e.Kind() == expr.KindSymbol || ok && n > 1 && n < trialLimit*trialLimit
}

func (k *Field) readExponential(base, exponent *expr.Expr) Elem {
	product := Int(1)
	for _, part := range k.exponentialParts(base, exponent) {
		product = k.Mul(product, k.readExponentialPart(part))
	}
	return product
}

func (k *Field) readExponentialPart(part exponentialPart) Elem {
	switch {
	case part.base == nil:
		if angle := expr.Div(part.direction, expr.J); angle.Is("pi") || k.findFamily(circular, nil, angle) != nil {
			turn := k.rotationBy(circular, multiple{part.count, angle})
			return k.Add(turn.even, k.Mul(k.imaginaryUnit(), turn.odd))
		}
	case part.direction.IsOne():
		return k.read(expr.Pow(part.base, expr.Number(part.count)))
	case part.base.Equal(expr.Int(-1)) && part.multiple.tree().IsInteger():
		if num.ModWord(part.count.Num(), 2) == 0 {
			return Int(1)
		}
		return k.Adjoin(Poly{Int(-1), {}, Int(1)}, expr.Pow(part.base, part.direction))
	}
	f := k.enrol(exponential, part.base, part.multiple)
	k.prepareExponential(f, part.count)
	if n, ok := f.steps(part.multiple, maxExponentMultiple); ok {
		return k.powGiven(f.value, n)
	}
	return k.opaque(part.tree())
}

// prepareExponential gives the family its generator, and a root of it if count needs a finer unit.
func (k *Field) prepareExponential(f *family, count num.Rat) {
	at := func(unit num.Rat) *expr.Expr { return exponentialPart{f.base, multiple{unit, f.direction}}.tree() }
	if !f.inUse {
		f.inUse = true
		independent := isPlain(f.direction) && (f.base == nil || isSymbolOrPrime(f.base))
		f.value = k.addGenerator(at(f.unit), !independent)
	}
	index, ok := expr.Number(count.Div(f.unit).Den().Rat()).Int()
	if ok && index > 1 && index <= maxRadicalIndex {
		f.unit = f.unit.Div(num.Whole(int64(index)))
		f.value = k.nthRoot(f.value, index, at(f.unit))
	}
}

// readLog splits a logarithm over the positive factors of its argument, if another one shares any.
func (k *Field) readLog(e *expr.Expr) Elem {
	factors := k.baseFactors(e.Arg(0), false)
	shares := func(other *expr.Expr) bool {
		return !other.Equal(e.Arg(0)) && slices.ContainsFunc(k.baseFactors(other, false), func(m multiple) bool {
			return slices.ContainsFunc(factors, func(f multiple) bool { return f.direction.Equal(m.direction) })
		})
	}
	if len(factors) > 1 && !slices.ContainsFunc(k.logarithms, shares) {
		return k.opaque(e)
	}
	var sum Elem
	for _, factor := range factors {
		var value Elem
		if logarithm := expr.Call("log", factor.direction); logarithm.Is("log") {
			value = k.addGenerator(logarithm, !isSymbolOrPrime(factor.direction))
		} else {
			value = k.From(logarithm)
		}
		sum = k.Add(sum, k.Mul(Rational(factor.count), value))
	}
	return sum
}
