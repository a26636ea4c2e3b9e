package ratfunc

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// SpectralFractions returns the partial fractions of e in v, which is j*w, 1/z or exp(-j*w) with any symbol
// for w and z. The fractions are written in v, and those in a delay as A/(1 - a*v). For a real symbol v, a
// spectrum that is real in j*v or in exp(-j*v) is split in that. For any other symbol it is PartialFractions.
func SpectralFractions(sc *expr.Scope, e, v *expr.Expr, splitting Splitting) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	fault.Check(e.Err())
	y := expr.Fresh("y", expr.Complex, e, v)
	if v.Kind() == expr.KindSymbol {
		for _, kernel := range []*expr.Expr{expr.Mul(expr.J, v), expr.Exp(expr.Neg(expr.Mul(expr.J, v)))} {
			if !v.IsReal() || !e.Has(expr.J) {
				break
			}
			if inY := inKernel(sc, e, kernel, y); inY != nil && !inY.Has(expr.J) && rational.IsRational(inY, y) {
				return splitIn(sc, inY, y, kernel, splitting), nil
			}
		}
		return PartialFractions(sc, e, v, splitting)
	}
	inY := inKernel(sc, e, v, y)
	if inY == nil {
		fault.Raise(fault.Argument, "partial fractions need a variable, or one of j*w, 1/z and exp(-j*w), but got %v", v)
	}
	return splitIn(sc, inY, y, v, splitting), nil
}

// inKernel writes e with y for the kernel. It returns nil if the kernel cannot be solved for its symbol.
func inKernel(sc *expr.Scope, e, kernel, y *expr.Expr) (inY *expr.Expr) {
	symbols := kernel.Symbols()
	if len(symbols) != 1 {
		return nil
	}
	switch x := symbols[0]; {
	case kernel.Equal(expr.PowInt(x, -1)):
		inY = expr.Subs(e, x, expr.PowInt(y, -1))
	case kernel.Equal(expr.Mul(expr.J, x)):
		inY = expr.Subs(e, x, expr.Div(y, expr.J))
	case kernel.Is("exp"):
		inY = expr.Replace(e, func(part *expr.Expr) *expr.Expr {
			if part.Is("exp") {
				if power := expr.Distribute(sc, expr.Div(part.Arg(0), kernel.Arg(0))); power.IsConstant() && power.IsInteger() {
					return expr.Pow(y, power)
				}
			}
			return nil
		})
	}
	if inY == nil || inY.Has(symbols[0]) {
		return nil
	}
	return fault.Must(inY, inY.Err())
}

func splitIn(sc *expr.Scope, e, y, kernel *expr.Expr, splitting Splitting) *expr.Expr {
	sum := fault.Must(PartialFractions(sc, e, y, splitting))
	if kernel.Kind() != expr.KindProduct {
		terms := make([]*expr.Expr, len(sum.Terms()))
		for i, term := range sum.Terms() {
			terms[i] = startingWithOne(sc, term, y)
		}
		sum = expr.Add(terms...)
	}
	sum = expr.Subs(sum, y, kernel)
	return fault.Must(sum, sum.Err())
}

// startingWithOne scales each divisor of a fraction so that it is 1 at y = 0.
func startingWithOne(sc *expr.Scope, fraction, y *expr.Expr) *expr.Expr {
	k, scaled := field.New(sc, fraction), expr.One
	for _, factor := range fraction.Factors() {
		if base, exponent := factor.Base(); exponent.IsInteger() && exponent.LooksNegative() && base.Has(y) {
			if p, ok := k.PolyFrom(base, y); ok && !p.Coeff(0).IsZero() {
				factor = expr.Mul(expr.Pow(k.Expr(p[0]), exponent), expr.Pow(k.PolyExpr(k.PolyScale(p, k.Inv(p[0])), y), exponent))
			}
		}
		scaled = expr.Mul(scaled, factor)
	}
	return scaled
}
