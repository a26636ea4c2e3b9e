package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
)

// RealPart returns the real part of e. That of a frequency response is one fraction over a real denominator.
func RealPart(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return rectangularPart(sc, exprs.Defined(e), expr.Re), nil
}

// ImaginaryPart is RealPart for the imaginary part.
func ImaginaryPart(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return rectangularPart(sc, exprs.Defined(e), expr.Im), nil
}

// Magnitude returns the absolute value of e, with that of each complex factor in its shortest form.
func Magnitude(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	plain := exprs.Defined(expr.Abs(e))
	if !isResponse(e) {
		return plain, nil
	}
	return shortest(plain, attempt(sc, func(sc *expr.Scope) *expr.Expr {
		factors := slices.Clone(asProduct(sc, e).Factors())
		for i, factor := range factors {
			factors[i] = expr.Abs(factor)
			if base, exponent := factor.Base(); exprs.IsSum(base) && base.Has(expr.J) && exponent.IsReal() {
				factors[i] = expr.Pow(modulus(sc, base), exponent)
			}
		}
		return expr.Mul(factors...)
	})), nil
}

// Phase returns the angle of e, in (-pi, pi]. It is a sum of the angles of the factors where that
// cannot leave this range, or where e holds a delay: the sum is wrapped then.
func Phase(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	plain := exprs.Defined(expr.Call("arg", e))
	if !isResponse(e) {
		return plain, nil
	}
	sum := way(angleByFactors).on(sc, e)
	if sum != nil && !sum.Any(exprs.Headed("atan2")) {
		return sum, nil
	}
	whole := shortest(plain, way(angleAsWhole).on(sc, e))
	return shortest(whole, sum), nil
}

// Polar writes e as its magnitude times exp(j*angle).
func Polar(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	size := simplify(sc, fault.Must(Magnitude(sc, e)))
	if size.IsZero() {
		return size, nil
	}
	angle := expr.Replace(fault.Must(Phase(sc, e)), func(part *expr.Expr) *expr.Expr {
		if part.Is("wrap") {
			return part.Arg(0) // whole turns do not matter here
		}
		return nil
	})
	if e.IsConstant() && e.Has(expr.J) && !angle.Any(exprs.Headed("arg")) {
		angle = shortest(angle, poles.Angle(sc, simplify(sc, expr.Re(e)), simplify(sc, expr.Im(e))))
	}
	return exprs.Defined(expr.Mul(size, expr.Exp(expr.Mul(expr.J, angle)))), nil
}

// isResponse reports whether e is a complex formula of modest size, in real symbols.
func isResponse(e *expr.Expr) bool {
	const largest = 400
	isPart := exprs.Headed("re", "im")
	return e.Has(expr.J) && !e.IsConstant() && e.Size() <= largest && !e.Any(isInexactOrInfinite) &&
		!expr.Re(e).Any(isPart) && termCount(e) <= mostTerms
}

// asProduct puts e over one bar if it has fractions inside a sum.
func asProduct(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if !e.Any(func(part *expr.Expr) bool { return exprs.IsSum(part) && part.Any(isReciprocal) }) {
		return e
	}
	unit := expr.Fresh("_j", expr.Complex, e) // as a symbol, j stays out of the choice of the factors
	named := expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part == expr.J {
			return unit
		}
		return nil
	})
	k := field.New(sc, named)
	return exprs.Defined(expr.Subs(k.Factored(k.From(named)), unit, expr.J))
}

// flattened multiplies e out, and leaves no product of sinusoids.
func flattened(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	if e = expand(sc, e); e.Any(exprs.IsSinusoid) {
		return combine(sc, e)
	}
	return e
}

func squaredModulus(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	squares := expr.Add(expr.PowInt(expr.Re(e), 2), expr.PowInt(expr.Im(e), 2))
	return shortest(flattened(sc, squares), squares)
}

func modulus(sc *expr.Scope, sum *expr.Expr) *expr.Expr {
	root := expr.Sqrt(squaredModulus(sc, sum))
	if !root.Any(exprs.IsSinusoid) {
		return shortest(expr.Abs(sum), root)
	}
	if simple := simplify(sc, root); simple.Any(exprs.Headed("abs")) {
		return simple
	}
	return root
}

// overRealDenominator multiplies e above and below the bar by the conjugates of its complex divisors.
func overRealDenominator(sc *expr.Scope, e *expr.Expr) (above, below *expr.Expr) {
	above, divisors := splitFraction(asProduct(sc, e))
	below = expr.One
	for _, divisor := range divisors.Factors() {
		if base, exponent := divisor.Base(); base.Has(expr.J) && exponent.IsInteger() {
			above, divisor = expr.Mul(above, expr.Pow(expr.Conj(base), exponent)), expr.Pow(squaredModulus(sc, base), exponent)
		} else if !divisor.IsReal() {
			above, divisor = expr.Div(above, divisor), expr.One
		}
		below = expr.Mul(below, divisor)
	}
	return above, below
}

func rectangularPart(sc *expr.Scope, e *expr.Expr, part func(*expr.Expr) *expr.Expr) *expr.Expr {
	plain := exprs.Defined(part(e))
	if !isResponse(e) || !e.Any(isReciprocal) {
		return plain
	}
	return shortest(plain, attempt(sc, func(sc *expr.Scope) *expr.Expr {
		above, below := overRealDenominator(sc, e)
		fraction := expr.Div(flattened(sc, part(above)), below)
		return shortest(fraction, fault.Must(Cancel(sc, fraction)))
	}))
}

// angleOf returns the angle of e from its parts, without the positive factors that they share.
func angleOf(sc *expr.Scope, e *expr.Expr) (angle *expr.Expr, rightHalf bool) {
	re, im := flattened(sc, expr.Re(e)), flattened(sc, expr.Im(e))
	if sc.Sign(re) == expr.Positive {
		slope := expr.Div(im, re)
		return expr.Call("atan", shortest(slope, way(lowestTerms).on(sc, slope))), true
	}
	if re.IsZero() {
		return sc.Refine(expr.Mul(expr.Frac(1, 2), expr.Pi, expr.Call("sgn", im))), false
	}
	return poles.Angle(sc, re, im), false
}

func angleAsWhole(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	direction := expr.One
	for _, factor := range asProduct(sc, e).Factors() {
		if isReciprocal(factor) {
			factor = expr.Conj(expr.PowInt(factor, -1))
		}
		if signs := sc.Sign(factor); signs == expr.Negative {
			direction = expr.Neg(direction)
		} else if !signs.Within(expr.Positive|expr.ZeroSign) || signs == 0 {
			direction = expr.Mul(direction, factor)
		}
	}
	angle, _ := angleOf(sc, direction)
	return angle
}

// angleByFactors adds up the angles of the factors. Each one in the right half plane, or on its edge,
// takes a quarter of a turn at most, so that two of them stay in the principal range.
func angleByFactors(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	total, delay, rest, quarters := expr.Zero, expr.Zero, expr.One, 0
	for _, factor := range asProduct(sc, e).Factors() {
		base, exponent := factor.Base()
		power, whole := exponent.Int()
		switch signs := sc.Sign(factor); {
		case signs != 0 && signs.Within(expr.Positive|expr.ZeroSign):
		case factor.Is("exp"):
			delay = expr.Add(delay, expr.Im(factor.Arg(0)))
		case exprs.IsSum(base) && base.Has(expr.J) && whole:
			angle, rightHalf := angleOf(sc, base)
			if !rightHalf {
				quarters += 2
			}
			total, quarters = expr.Add(total, expr.Mul(exponent, angle)), quarters+max(power, -power)
		case isReciprocal(factor):
			rest = expr.Mul(rest, expr.Conj(expr.PowInt(factor, -1)))
		default:
			rest = expr.Mul(rest, factor)
		}
	}
	if !rest.IsOne() {
		if quarters++; !expr.Re(rest).IsZero() {
			quarters += 2
		}
		angle, _ := angleOf(sc, rest)
		total = expr.Add(total, angle)
	}
	switch {
	case !delay.IsZero():
		return expr.Neg(expr.Call("wrap", exprs.Flat(sc, expr.Neg(expr.Add(total, delay)))))
	case quarters <= 2:
		return total
	}
	return nil
}
