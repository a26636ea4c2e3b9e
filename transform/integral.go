package transform

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// IntegrateOver is algebra.IntegrateOver, which it extends to the integrals over a half line or the whole
// line that are values of a Laplace transform at 0, and to those that are Fourier coefficients.
func IntegrateOver(sc *expr.Scope, e, v, a, b *expr.Expr) (*expr.Expr, error) {
	direct := sc.Fork()
	value, err := algebra.IntegrateOver(direct, e, v, a, b)
	if fault.Is(err, fault.Unsupported) {
		for _, route := range [...]struct {
			step string
			area func(sc *expr.Scope, e, v, a, b *expr.Expr) *expr.Expr
		}{{"an area is the Laplace transform at 0", areaByLaplace}, {"an integral against a harmonic is a Fourier coefficient", areaByHarmonics}} {
			byTable := sc.Fork()
			if fault.Try(func() { value = route.area(byTable, e, v, a, b) }) == nil && value != nil {
				sc.Adopt(byTable)
				sc.Step(route.step, expr.Formal("int", e, v, a, b), value)
				return value, nil
			}
		}
	}
	if err == nil {
		sc.Adopt(direct)
	}
	return value, err
}

// areaByLaplace returns nil for a range that is finite, or a signal for which 0 is not proved to be reached.
func areaByLaplace(sc *expr.Scope, e, v, a, b *expr.Expr) *expr.Expr {
	time, minusInf := expr.Fresh("tau", expr.Real, e, a, b), expr.Neg(expr.Inf)
	from := func(start, step *expr.Expr) *expr.Expr {
		return halfLineArea(sc, expr.Subs(e, v, expr.Add(start, step)), time)
	}
	switch openLeft, openRight := a.Equal(minusInf), b == expr.Inf; {
	case openLeft && openRight:
		if left, right := from(expr.Zero, expr.Neg(time)), from(expr.Zero, time); left != nil && right != nil {
			return expr.Add(left, right)
		}
	case openRight:
		return from(a, time)
	case openLeft:
		return from(b, expr.Neg(time))
	}
	return nil
}

func halfLineArea(sc *expr.Scope, x, time *expr.Expr) *expr.Expr {
	if x.Any(func(part *expr.Expr) bool {
		return part.Is("delta") || part.Is("comb") || part.Kind() == expr.KindSignal
	}) {
		return nil
	}
	// A constant decay becomes the point at which the transform is read, so its region gives the condition.
	point, rest := expr.Zero, expr.One
	for _, factor := range x.Factors() {
		if factor.Is("exp") {
			if slope, offset, linear := expr.Linear(factor.Arg(0), time); linear {
				point, factor = expr.Sub(point, slope), expr.Exp(offset)
			}
		}
		rest = expr.Mul(rest, factor)
	}
	s := expr.Fresh("p", expr.Complex, x, time)
	X := fault.Must(Laplace(sc, expr.Mul(rest, expr.Call("u", time)), From(time), To(s)))
	if X.Region.IsZero() || X.Region.Upper != expr.Inf {
		return nil
	}
	onEdge := point.Equal(X.Region.Lower) && fadesRegularly(sc, x, time)
	if !onEdge && !sc.Require(expr.Less(X.Region.Lower, expr.Re(point))) {
		return nil
	}
	value := expr.Subs(X.Value, s, point)
	if onEdge || value.Err() != nil {
		value = fault.Must(algebra.Limit(sc, X.Value, s, point, algebra.FromRight))
	}
	if value.Has(expr.Inf) {
		return nil
	}
	return fault.Must(algebra.Simplify(sc, value))
}

// fadesRegularly reports whether x tends to 0, and oscillates only at fixed frequencies. Its waves have
// an integral then, by Dirichlet's test, and the rest has one if the transform has a limit on the edge.
func fadesRegularly(sc *expr.Scope, x, time *expr.Expr) bool {
	regular := true
	envelope := expr.Replace(x, func(part *expr.Expr) *expr.Expr {
		if !part.Has(time) || !part.Is("besselj") && !exprs.IsSinusoid(part) {
			return nil
		}
		angle := part.Arg(len(part.Args()) - 1)
		if _, _, linear := expr.Linear(angle, time); !linear || !angle.IsReal() {
			regular = false
		}
		if part.Is("besselj") { // a wave of this size, whose phase must not cancel with that of another
			return expr.Div(expr.Call("cos", expr.Add(angle, part.Arg(0), expr.One)), expr.Sqrt(time))
		}
		return nil
	})
	limit, err := algebra.Limit(sc, envelope, time, expr.Inf, algebra.BothSides)
	return regular && err == nil && limit.IsZero()
}
