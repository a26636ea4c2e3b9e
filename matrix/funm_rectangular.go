package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
)

// rectangularOrWhole returns re and im such that e is re + j*im. They are real wherever e can be split.
func rectangularOrWhole(sc *expr.Scope, e *expr.Expr) (re, im *expr.Expr) {
	if z, ok := rectangularOf(sc, e); ok {
		return z.re, z.im
	}
	return e, expr.Zero
}

// rectangular is re + j*im, with both parts real.
type rectangular struct{ re, im *expr.Expr }

func (z rectangular) plus(w rectangular) rectangular {
	return rectangular{expr.Add(z.re, w.re), expr.Add(z.im, w.im)}
}

func (z rectangular) times(w rectangular) rectangular {
	return rectangular{
		expr.Sub(expr.Mul(z.re, w.re), expr.Mul(z.im, w.im)),
		expr.Add(expr.Mul(z.re, w.im), expr.Mul(z.im, w.re)),
	}
}

func (z rectangular) norm(sc *expr.Scope) *expr.Expr {
	norm := expr.Add(expr.PowInt(z.re, 2), expr.PowInt(z.im, 2))
	return tidy(field.New(sc.Fork(), norm), norm)
}

// rectangularOf splits sums, products, powers, logarithms and the functions that exp generates.
func rectangularOf(sc *expr.Scope, e *expr.Expr) (rectangular, bool) {
	switch {
	case e.IsReal() || sc.Sign(e) != 0:
		return rectangular{e, expr.Zero}, true
	case e.Equal(expr.J):
		return rectangular{expr.Zero, expr.One}, true
	case len(e.Args()) == 0:
		return rectangular{}, false
	}
	args := make([]rectangular, len(e.Args()))
	for i, arg := range e.Args() {
		var ok bool
		if args[i], ok = rectangularOf(sc, arg); !ok {
			return rectangular{}, false
		}
	}
	z := args[0]
	switch e.Head() {
	case "+":
		for _, w := range args[1:] {
			z = z.plus(w)
		}
		return z, true
	case "*":
		for _, w := range args[1:] {
			z = z.times(w)
		}
		return z, true
	case "^":
		return z.power(sc, args[1]), true
	}
	return z.call(sc, e.Head())
}

func (z rectangular) call(sc *expr.Scope, function string) (rectangular, bool) {
	product := func(ofRe, ofIm string) *expr.Expr { return expr.Mul(expr.Call(ofRe, z.re), expr.Call(ofIm, z.im)) }
	switch function {
	case "exp":
		return rectangular{product("exp", "cos"), product("exp", "sin")}, true
	case "sin":
		return rectangular{product("sin", "cosh"), product("cos", "sinh")}, true
	case "cos":
		return rectangular{product("cos", "cosh"), expr.Neg(product("sin", "sinh"))}, true
	case "sinh":
		return rectangular{product("sinh", "cos"), product("cosh", "sin")}, true
	case "cosh":
		return rectangular{product("cosh", "cos"), product("sinh", "sin")}, true
	case "log":
		return z.log(sc), true
	}
	return z, false
}

// angle returns the principal angle. Conjugates get opposite trees, which is right off the real axis.
func (z rectangular) angle(sc *expr.Scope) *expr.Expr {
	if z.im.LooksNegative() && (sc.Sign(z.re) == expr.Positive || sc.Require(expr.NotEq(z.im, expr.Zero))) {
		return expr.Neg(poles.Angle(sc, z.re, expr.Neg(z.im)))
	}
	return poles.Angle(sc, z.re, z.im)
}

func (z rectangular) log(sc *expr.Scope) rectangular {
	return rectangular{expr.Div(expr.Call("log", z.norm(sc)), expr.Int(2)), z.angle(sc)}
}

// power returns the principal value of z^w.
func (z rectangular) power(sc *expr.Scope, w rectangular) rectangular {
	if !w.im.IsZero() {
		result, _ := z.log(sc).times(w).call(sc, "exp")
		return result
	}
	const mostFactors = 16
	if halves, ok := expr.Mul(expr.Int(2), w.re).Int(); ok && max(halves, -halves) <= mostFactors {
		if halves%2 == 0 {
			return z.wholePower(sc, halves/2)
		}
		if root, ok := z.sqrt(sc); ok {
			return root.times(z.wholePower(sc, (halves-1)/2))
		}
	}
	size, angle := expr.Pow(z.norm(sc), expr.Div(w.re, expr.Int(2))), expr.Mul(w.re, z.angle(sc))
	return rectangular{expr.Mul(size, expr.Call("cos", angle)), expr.Mul(size, expr.Call("sin", angle))}
}

func (z rectangular) wholePower(sc *expr.Scope, n int) rectangular {
	if n < 0 {
		norm := z.norm(sc)
		z, n = rectangular{expr.Div(z.re, norm), expr.Neg(expr.Div(z.im, norm))}, -n
	}
	result := rectangular{expr.One, expr.Zero}
	for range n {
		result = result.times(z)
	}
	return result
}

// sqrt returns the principal root in radicals, if z is known to lie above or below the real axis.
func (z rectangular) sqrt(sc *expr.Scope) (rectangular, bool) {
	modulus := expr.Sqrt(z.norm(sc))
	rootOfHalf := func(e *expr.Expr) *expr.Expr { return expr.Sqrt(expr.Div(e, expr.Int(2))) }
	re, im := rootOfHalf(expr.Add(modulus, z.re)), rootOfHalf(expr.Sub(modulus, z.re))
	side := sc.Sign(z.im)
	if side == expr.Negative {
		im = expr.Neg(im)
	}
	return rectangular{re, im}, side == expr.Positive || side == expr.Negative
}
