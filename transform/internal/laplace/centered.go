package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
)

// addCentered inverts X by a shift in frequency that puts its branch points where the rows have
// them: around 0. It completes the square under a root, and reports whether that led to an answer.
func (inv inverter) addCentered(at, X *expr.Expr) bool {
	joined := joinRoots(X)
	center := inv.center(joined)
	if center == nil {
		return false
	}
	moved := inv.withMonicRadicands(expr.Subs(joined, expr.S, expr.Add(expr.S, center)))
	if again := inv.center(moved); moved.Equal(X) || again == nil || !again.IsZero() {
		return false
	}
	region := inv.Region
	if !region.IsZero() {
		region.Lower, region.Upper = moveBound(region.Lower, center), moveBound(region.Upper, center)
	}
	sc := inv.Scope.Fork()
	var x *expr.Expr
	err := fault.Try(func() { x = expr.Mul(expr.Exp(expr.Mul(center, expr.T)), Inverse(sc, moved, region).Expr()) })
	if fault.Is(err, fault.Unsupported) {
		return false
	}
	fault.Check(err)
	inv.Scope.Adopt(sc)
	if !center.IsZero() {
		inv.table.Use("frequency-shift", expr.Formal("ilaplace", X), x)
	}
	inv.build.AddSignal(inv.Read(x), expr.One, at)
	return true
}

func moveBound(bound, center *expr.Expr) *expr.Expr {
	if bound.Has(expr.Inf) {
		return bound
	}
	return expr.Sub(bound, expr.Re(center))
}

// isRadical reports whether e is a power of something in s, with a constant exponent that need not be whole.
func isRadical(e *expr.Expr) bool {
	return e.Kind() == expr.KindPower && e.Arg(0).Has(expr.S) && !e.Arg(1).Has(expr.S) && !e.Arg(1).IsInteger()
}

// joinRoots writes (s + a)^p*(s + b)^p as one power, which it is to the right of both branch points.
func joinRoots(X *expr.Expr) *expr.Expr {
	var roots []*expr.Expr
	for _, factor := range X.Factors() {
		if !isRadical(factor) {
			continue
		}
		if slope, _, ok := expr.Linear(factor.Arg(0), expr.S); ok && slope.IsOne() {
			roots = append(roots, factor)
		}
	}
	if len(roots) != 2 || !roots[0].Arg(1).Equal(roots[1].Arg(1)) {
		return X
	}
	return expr.Mul(expr.Div(X, expr.Mul(roots...)), expr.Pow(expr.Mul(roots[0].Arg(0), roots[1].Arg(0)), roots[0].Arg(1)))
}

// center returns the mean of the zeros of the first radicand of X that is linear or quadratic, or
// else the pole inside an exponential. It is nil when X has neither.
func (l transformer) center(X *expr.Expr) (center *expr.Expr) {
	X.Any(func(e *expr.Expr) bool {
		var base *expr.Expr
		switch {
		case isRadical(e):
			base = e.Arg(0)
		case e.Is("exp") && e.Has(expr.S):
			_, shape := e.Arg(0).Split(expr.S)
			base = expr.PowInt(shape, -1)
		default:
			return false
		}
		if c := l.lowCoefficients(base); c != nil {
			degree := len(c) - 1
			center = signal.Tidy(l.Scope, expr.Div(c[degree-1], expr.Mul(expr.Int(-degree), c[degree])))
		}
		return center != nil
	})
	return center
}

// lowCoefficients returns those of a polynomial in s of degree 1 or 2, the constant first, or else nil.
func (l transformer) lowCoefficients(e *expr.Expr) []*expr.Expr {
	k := field.New(l.Scope, e)
	p, ok := k.PolyFrom(e, expr.S)
	if !ok || p.Degree() < 1 || p.Degree() > 2 {
		return nil
	}
	coefficients := make([]*expr.Expr, len(p))
	for i, c := range p {
		coefficients[i] = k.Expr(c)
	}
	return coefficients
}

// withMonicRadicands multiplies out each radicand, and takes a positive leading coefficient out of the root.
func (l transformer) withMonicRadicands(X *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if !isRadical(e) {
			return nil
		}
		c := l.lowCoefficients(e.Arg(0))
		if c == nil {
			return nil
		}
		lead := c[len(c)-1]
		if !l.Scope.Require(expr.Less(expr.Zero, lead)) {
			return nil
		}
		monic := expr.Zero
		for i := range c {
			monic = expr.Add(monic, expr.Mul(signal.Tidy(l.Scope, expr.Div(c[i], lead)), expr.PowInt(expr.S, i)))
		}
		return expr.Mul(expr.Pow(lead, e.Arg(1)), expr.Pow(monic, e.Arg(1)))
	})
}
