package fourier

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// respelled writes the functions in x that have a definition by others that the routes know.
func (f transformer) respelled(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		var row string
		switch {
		case !e.Has(expr.T):
			return e
		case e.Is("acos") && e.Arg(0).Is("cos"):
			row = "signal.folded-cosine"
		case e.Is("asin") && e.Arg(0).Is("sin"):
			row = "signal.folded-sine"
		case e.Is("atan") && e.Arg(0).Is("tan"):
			row = "signal.folded-tangent"
		default:
			return nil
		}
		if !e.Arg(0).Arg(0).IsReal() {
			return nil
		}
		return fault.Must(algebra.ApplyRule(f.Scope, row, e))
	})
}

// ofRespelled is the last resort. It looks for a row for x as it stands, moved to its centre or in
// other functions, and then takes a sum apart.
func (f transformer) ofRespelled(x *expr.Expr) (*expr.Expr, bool) {
	if X, ok := f.centredPair(x); ok {
		return X, true
	}
	if other := inHyperbolics(f.Scope, withoutErfc(x)); !other.Equal(x) {
		X, err := f.attempt(func(f transformer) *expr.Expr { return f.forward(other) })
		return X, err == nil
	}
	if flat := f.flat(x); flat.Kind() == expr.KindSum {
		X, err := f.attempt(func(f transformer) *expr.Expr { return signal.FactoredSum(flat.Map(f.forward).Terms()...) })
		return X, err == nil
	}
	return nil, false
}

// centredPair finds a row for x, or for x moved to a zero of one of its linear parts.
func (f transformer) centredPair(x *expr.Expr) (X *expr.Expr, found bool) {
	if X, found = f.usualPair(x); found {
		return X, true
	}
	found = x.Any(func(e *expr.Expr) bool {
		slope, offset, ok := expr.Linear(e, expr.T)
		if !ok || slope.IsZero() || offset.IsZero() {
			return false
		}
		centre := f.flat(expr.Neg(expr.Div(offset, slope)))
		if !centre.IsReal() {
			return false
		}
		if X, ok = f.usualPair(f.flatArguments(f.Shift(x, centre))); ok {
			X = expr.Mul(f.table.Delay(centre, X), X)
		}
		return ok
	})
	return X, found
}

func withoutErfc(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is("erfc") || !e.Has(expr.T) {
			return nil
		}
		return expr.Sub(expr.One, expr.Call("erf", e.Arg(0)))
	})
}

// inHyperbolics writes each divisor that is a sum or difference of two real exponentials with cosh or sinh.
func inHyperbolics(sc *expr.Scope, x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		base, power := e.Base()
		if base.Kind() != expr.KindSum || len(base.Args()) != 2 || !base.Has(expr.T) || !base.IsReal() || !power.IsInteger() || !power.LooksNegative() {
			return nil
		}
		var signs, logs [2]*expr.Expr
		for i, term := range base.Args() {
			gain, shape := term.Split(expr.T)
			signs[i], logs[i] = sc.Refine(expr.Call("sgn", gain)), expr.Call("log", sc.Refine(expr.Abs(gain)))
			if !signs[i].IsConstant() || !shape.IsOne() && !shape.Is("exp") {
				return nil
			}
			if shape.Is("exp") {
				logs[i] = expr.Add(logs[i], shape.Arg(0))
			}
		}
		name := "sinh"
		if signs[0].Equal(signs[1]) {
			name = "cosh"
		}
		mean, spread := expr.Mul(half, expr.Add(logs[0], logs[1])), expr.Mul(half, expr.Sub(logs[0], logs[1]))
		return expr.Pow(expr.Mul(expr.Int(2), signs[0], expr.Exp(expr.Distribute(sc, mean)), expr.Call(name, expr.Distribute(sc, spread))), power)
	})
}

// ofLogarithm transforms the logarithm of a rational function through its derivative, which is rational.
// That loses a constant, which the behaviour at infinity gives back.
func (f transformer) ofLogarithm(x *expr.Expr) (*expr.Expr, bool) {
	gain, shape := x.Split(expr.T)
	if !shape.Is("log") {
		return nil, false
	}
	inner := expr.Replace(shape.Arg(0), func(e *expr.Expr) *expr.Expr {
		if e.Is("abs") && e.Has(expr.T) && e.Arg(0).IsReal() {
			return e.Arg(0)
		}
		return nil
	})
	if !rational.IsRational(inner, expr.T) || !inner.IsReal() || !f.isMagnitude(shape.Arg(0)) {
		return nil, false
	}
	k := field.New(f.Scope, inner)
	slope := k.Factored(k.From(expr.Div(expr.Diff(inner, expr.T), inner)))
	degree := fault.Must(algebra.Limit(f.Scope, expr.Mul(expr.T, slope), expr.T, expr.Inf))
	lead := fault.Must(algebra.Limit(f.Scope, expr.Div(inner, expr.Pow(expr.T, degree)), expr.T, expr.Inf))
	if !degree.IsZero() {
		f.Scope.Note("the finite part of a pole such as 1/abs(w) is fixed only up to an impulse; it is taken so that log(abs(t)) transforms to -pi/abs(w)")
	}
	X := expr.Subs(f.flat(expr.Div(f.forward(slope), jw)), expr.Call("sgn", expr.W), expr.Div(expr.W, expr.Abs(expr.W)))
	X = signal.FactoredSum(f.flat(X).Terms()...)
	f.table.Use("derivative", expr.Formal("fourier", shape), X)
	return expr.Mul(gain, expr.Add(X, f.spectralLines(expr.Call("log", f.Scope.Refine(expr.Abs(lead)))))), true
}

// isMagnitude reports whether e is never negative, and has abs only around whole factors.
func (f transformer) isMagnitude(e *expr.Expr) bool {
	for _, factor := range e.Factors() {
		base, _ := factor.Base()
		if base.Is("abs") {
			base = base.Arg(0)
		} else if holds, known := f.Scope.Decide(expr.LessEq(expr.Zero, factor)); !holds || !known {
			return false
		}
		if !rational.IsRational(base, expr.T) {
			return false
		}
	}
	return true
}
