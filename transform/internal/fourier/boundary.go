package fourier

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// fromTheRight returns the limit of X, the Laplace transform of x, as s goes to j*w from the right.
// That is not X(j*w) where the axis runs along a branch cut.
func (f transformer) fromTheRight(X, x *expr.Expr) *expr.Expr {
	if !X.Has(expr.S) || X.Equal(expr.S) {
		return expr.Subs(X, expr.S, jw)
	}
	limit := X.Map(func(part *expr.Expr) *expr.Expr { return f.fromTheRight(part, x) })
	if !X.Is("atan") && !X.Is("log") && (X.Kind() != expr.KindPower || X.Arg(1).IsInteger()) {
		return limit
	}
	if !rational.IsRational(X.Arg(0), expr.S) {
		f.refuse(x)
	}
	inner := f.flat(expr.Subs(X.Arg(0), expr.S, jw))
	if X.Is("atan") {
		if b := expr.Mul(X.Arg(0), expr.S); b.IsReal() {
			return f.atanFromTheRight(b)
		} else if signal.Tidy(f.Scope, expr.Re(inner)).IsZero() {
			f.refuse(x)
		}
		return limit
	}
	if !signal.Tidy(f.Scope, expr.Im(inner)).IsZero() {
		return limit
	}
	// Just right of the axis, the imaginary part of inner has the opposite sign to its slope in w.
	side, positive := expr.Neg(f.signOf(expr.Diff(inner, expr.W))), expr.Less(expr.Zero, f.flat(expr.Mul(f.oddFactors(inner)...)))
	if X.Is("log") {
		return expr.Add(expr.Call("log", expr.Abs(inner)), expr.Call("piecewise", positive, expr.Zero, expr.Mul(expr.J, expr.Pi, side)))
	}
	return expr.Call("piecewise", positive, limit, expr.Mul(turn(X.Arg(1), side), expr.Pow(f.flat(expr.Neg(inner)), X.Arg(1))))
}

// oddFactors returns the factors of a real rational function that decide its sign.
func (f transformer) oddFactors(e *expr.Expr) (odd []*expr.Expr) {
	k := field.New(f.Scope, e)
	for _, factor := range k.Factored(k.From(e)).Factors() {
		base, power := factor.Base()
		if f.Scope.Sign(factor) != expr.Positive && !expr.Mul(half, power).IsInteger() {
			odd = append(odd, base)
		}
	}
	return odd
}

func (f transformer) signOf(e *expr.Expr) *expr.Expr {
	sign := expr.One
	for _, factor := range f.oddFactors(e) {
		sign = expr.Mul(sign, expr.Call("sgn", factor))
	}
	return sign
}

// inOneCase joins the cases that the factors of X make on the same condition.
func (f transformer) inOneCase(X *expr.Expr) *expr.Expr {
	var first *expr.Expr
	if !X.Any(func(e *expr.Expr) bool { first = e; return e.Is("piecewise") }) {
		return X
	}
	branch := func(i int) *expr.Expr {
		return f.flat(expr.Replace(X, func(e *expr.Expr) *expr.Expr {
			if e.Is("piecewise") && e.Arg(0).Equal(first.Arg(0)) {
				return e.Arg(i)
			}
			return nil
		}))
	}
	joined := expr.Call("piecewise", first.Arg(0), branch(1), expr.Subs(branch(2), expr.PowInt(expr.Call("sgn", expr.W), 2), expr.One))
	if joined.Size() < X.Size() {
		return joined
	}
	return X
}

// atanFromTheRight returns the limit of atan(b/s) on the axis.
func (f transformer) atanFromTheRight(b *expr.Expr) *expr.Expr {
	band := expr.Call("rect", expr.Div(expr.W, expr.Add(b, b)))
	skirt := expr.Sub(expr.Call("log", expr.Abs(expr.Sub(expr.W, b))), expr.Call("log", expr.Abs(expr.Add(expr.W, b))))
	return expr.Mul(half, expr.Add(expr.Mul(expr.Int(f.UsualSign(b)), expr.Pi, band), expr.Mul(expr.J, skirt)))
}

// turn returns exp(j*pi*p*sign) for a sign that is 1 or -1.
func turn(p, sign *expr.Expr) *expr.Expr {
	angle := expr.Mul(expr.Pi, p)
	return expr.Add(expr.Call("cos", angle), expr.Mul(expr.J, sign, expr.Call("sin", angle)))
}
