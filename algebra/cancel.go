package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// Cancel is the light tidying that follows arithmetic. A product in which a common factor cancels,
// or with fractions inside a denominator, as G/(1 + G) has, comes out in lowest terms; so does each
// such term of a sum. Anything else keeps the form it has: factored, in powers of z^-1, a sum of
// partial fractions, or a signal.
func Cancel(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if exprs.IsSum(e) && e.IsConstant() && e.Any(isPartOfRoot) && sc.Sign(e) == expr.ZeroSign {
		return expr.Zero, nil
	}
	if !slices.ContainsFunc(exprs.Defined(e).Terms(), mayCancel) {
		return e, nil
	}
	main := usualVariable(e.Symbols())
	terms := slices.Clone(e.Terms())
	for i, term := range terms {
		if mayCancel(term) {
			// A term that the field cannot decide stays as it is.
			if err := fault.Try(func() { terms[i] = cancelProduct(sc, term, main) }); fault.Is(err, fault.Math) {
				return nil, err
			}
		}
	}
	return exprs.Defined(expr.Add(terms...)), nil
}

// isPartOfRoot reports whether e is a real or imaginary part of a root, whose sums have no unique form.
func isPartOfRoot(e *expr.Expr) bool { return (e.Is("re") || e.Is("im")) && exprs.HasCall(e, "root") }

// mayCancel is the quick test: the term has a sum among its factors, and a division.
func mayCancel(term *expr.Expr) bool {
	return slices.ContainsFunc(term.Factors(), isPowerOfSum) && term.Any(isReciprocal)
}

// isPowerOfSum reports whether e is a sum, or a whole power of one, that is not a signal in time
// and can be multiplied out at little cost.
func isPowerOfSum(e *expr.Expr) bool {
	base, exponent := e.Base()
	_, whole := exponent.Int()
	return whole && base.Kind() == expr.KindSum && !base.Any(isTimeSignal) && !base.Any(isHugePower)
}

func isHugePower(e *expr.Expr) bool {
	const highestDegree, largestExpansion = 1000, 100
	base, exponent := e.Base()
	power, _ := exponent.Int()
	power = max(power, -power)
	return power > highestDegree || power > 1 && power*(len(base.Terms())-1) > largestExpansion
}

func isTimeSignal(e *expr.Expr) bool {
	switch e.Kind() {
	case expr.KindCall, expr.KindSignal:
		return e.Has(expr.T) || e.Has(expr.N) || e.IsRelation()
	case expr.KindPower:
		return e.Arg(1).Has(expr.T) || e.Arg(1).Has(expr.N)
	}
	return e == expr.Inf || e.Kind() == expr.KindDecimal
}

func isReciprocal(e *expr.Expr) bool {
	_, exponent := e.Base()
	k, _ := exponent.Int()
	return k < 0
}

// cancelProduct factors each sum in a product by itself, which never multiplies out a power, and
// lets equal factors meet.
func cancelProduct(sc *expr.Scope, product, main *expr.Expr) *expr.Expr {
	k, factors := field.New(sc, product), slices.Clone(product.Factors())
	for i, factor := range factors {
		if base, exponent := factor.Base(); isPowerOfSum(factor) {
			factors[i] = exprs.Defined(expr.Pow(factoredIfCheap(k, k.From(base)), exponent))
		}
	}
	lowest := joinFactors(factors)
	// (1 - z^-100)/(1 - z^-1) is better left than written as a hundred terms.
	const allowedGrowth = 2
	skipZ := slices.ContainsFunc(product.Factors(), func(f *expr.Expr) bool { return isPowerOfSum(f) && f.Any(isDelay) })
	cancels := weight(skipZ, lowest) < weight(skipZ, factors...) && lowest.Size() <= allowedGrowth*product.Size()
	if cancels || isNested(product, main) {
		product = collectFactors(k, lowest, main)
	}
	return cancelAlgebraic(k, product, main)
}

// cancelAlgebraic finds the common factors that need a surd or j, as in (s^2 - 2)/(s - sqrt(2)).
func cancelAlgebraic(k *field.Field, product, main *expr.Expr) *expr.Expr {
	const highestDegree = 12
	if main == nil || !product.Any(isAlgebraic) || weight(false, product) > highestDegree {
		return product
	}
	above, below := splitFraction(product)
	p, pOK := k.PolyFrom(above, main)
	q, qOK := k.PolyFrom(below, main)
	if !pOK || !qOK || max(p.Degree(), q.Degree()) > highestDegree {
		return product
	}
	g := k.PolyGCD(p, q)
	if g.Degree() < 1 {
		return product
	}
	p = k.PolyQuo(p, g)
	q = k.PolyQuo(q, g)
	return expr.Div(k.PolyExpr(p, main), k.PolyExpr(q, main))
}

// isNested reports whether a product divides by a sum, and has fractions inside one of its sums.
func isNested(product, main *expr.Expr) bool {
	divides, below, above := false, false, false
	for _, factor := range product.Factors() {
		if !isPowerOfSum(factor) {
			continue
		}
		holds := holdsFraction(baseOf(factor), main)
		if isReciprocal(factor) {
			divides, below = divides || main != nil && factor.Has(main), below || holds
		} else {
			above = above || holds
		}
	}
	return below || above && divides
}

func factoredIfCheap(k *field.Field, a field.Elem) *expr.Expr {
	if a.CheapToFactor() {
		return k.Factored(a)
	}
	return k.Expr(a)
}

func isDelay(e *expr.Expr) bool { return isReciprocal(e) && e.Arg(0).Equal(expr.Z) }

// holdsFraction reports whether a term of sum divides by the main variable, other than as z^-1 does.
// Without a main variable, any symbol counts.
func holdsFraction(sum, main *expr.Expr) bool {
	return slices.ContainsFunc(sum.Terms(), func(term *expr.Expr) bool {
		return slices.ContainsFunc(term.Factors(), func(factor *expr.Expr) bool {
			if isReciprocal(factor) {
				return !isDelay(factor) && !factor.IsConstant() && (main == nil || factor.Has(main))
			}
			return isPowerOfSum(factor) && holdsFraction(baseOf(factor), main)
		})
	})
}

func baseOf(e *expr.Expr) *expr.Expr {
	base, _ := e.Base()
	return base
}

// weight counts the sums and symbols among the factors of the products, each as often as its
// power says. Factors z are left out if skipZ is set.
func weight(skipZ bool, products ...*expr.Expr) int {
	count := 0
	for _, product := range products {
		for _, factor := range product.Factors() {
			base, exponent := factor.Base()
			power, whole := exponent.Int()
			if whole && (base.Kind() == expr.KindSum || base.Kind() == expr.KindSymbol && (!skipZ || !base.Equal(expr.Z))) {
				count += max(power, -power)
			}
		}
	}
	return count
}
