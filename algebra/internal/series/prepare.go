package series

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/poles"
)

// Basic writes each quotient such as tan or sinc, and each factorial, that holds v by the functions that define it.
func Basic(sc *expr.Scope, e, v *expr.Expr) *expr.Expr {
	return Upward(e, v, func(part *expr.Expr) *expr.Expr {
		switch name := part.Head(); name {
		case "tan", "cot", "sec", "csc", "tanh":
			return identity.Apply(sc, "trig.quotient-"+name, part)
		case "sinc", "diric":
			return identity.Apply(sc, "signal.kernel-"+name, part)
		case "factorial", "binomial":
			return identity.Apply(sc, "special."+name, part)
		}
		return nil
	})
}

// Upward rebuilds the parts of e that hold v from the leaves up. Where image returns nil a part stays.
func Upward(e, v *expr.Expr, image func(*expr.Expr) *expr.Expr) *expr.Expr {
	if !e.Has(v) || e.Equal(v) {
		return e
	}
	e = exprs.Defined(e.Map(func(child *expr.Expr) *expr.Expr { return Upward(child, v, image) }))
	if !e.Has(v) {
		return e
	}
	if changed := image(e); changed != nil {
		return exprs.Defined(changed)
	}
	return e
}

// smooth takes the branch of each switch in e that holds as v follows a path, a function of g.x.
func (g *growth) smooth(e, v, path *expr.Expr) *expr.Expr {
	along := func(arg *expr.Expr) *expr.Expr { return g.prepare(expr.Subs(arg, v, path)) }
	if e.Is("piecewise") && expr.InSteps(e) != nil {
		e = expr.InSteps(e)
	}
	return Upward(Basic(g.sc, g.withoutBoundSymbols(e, v), v), v, func(part *expr.Expr) *expr.Expr {
		switch part.Head() {
		case "u", "u[]", "sgn", "delta", "delta[]":
			return expr.Call(part.Head(), expr.Int(g.sign(along(part.Arg(0)))))
		case "abs":
			arg := part.Arg(0)
			if g.sc.Sign(arg) == 0 {
				return expr.Sqrt(expr.Add(expr.PowInt(expr.Re(arg), 2), expr.PowInt(expr.Im(arg), 2)))
			}
			return expr.Mul(expr.Int(g.sign(along(arg))), arg)
		case "atan2":
			return g.planeAngle(part.Arg(0), part.Arg(1), along)
		case "floor":
			return g.floor(along(part.Arg(0)))
		}
		if steps := expr.InSteps(part); steps != nil {
			return g.smooth(steps, v, path)
		}
		return nil
	})
}

// withoutBoundSymbols writes out each rootsum that holds v, and refuses a sum or integral whose body holds it.
// The growth of a part cannot be judged while a bound symbol in it stands for many values.
func (g *growth) withoutBoundSymbols(e, v *expr.Expr) *expr.Expr {
	return Upward(e, v, func(part *expr.Expr) *expr.Expr {
		if (part.Is("int") || part.Is("sum")) && len(part.Args()) == 4 && part.Arg(0).Has(v) && !part.Arg(1).Equal(v) {
			fault.Raise(fault.Unsupported, "cannot find a series of %s", part.Head())
		}
		if !part.Is("rootsum") {
			return nil
		}
		k, r := field.New(g.sc, part.Arg(0)), part.Arg(1)
		polynomial, ok := k.PolyFrom(part.Arg(0), r)
		if !ok || len(part.Arg(0).Symbols()) > 1 {
			fault.Raise(fault.Unsupported, "cannot find a series of rootsum")
		}
		var terms []*expr.Expr
		for _, root := range poles.RootsOf(k, polynomial) {
			terms = append(terms, expr.Mul(expr.Int(root.Multiplicity), expr.Subs(part.Arg(2), r, root.At)))
		}
		return expr.Add(terms...)
	})
}

// planeAngle writes atan2(y, x) with atan, for the quadrant in which the point ends.
func (g *growth) planeAngle(y, x *expr.Expr, along func(*expr.Expr) *expr.Expr) *expr.Expr {
	if g.sign(along(x)) > 0 {
		return expr.Call("atan", expr.Div(y, x))
	}
	up := g.sign(along(y))
	if up == 0 {
		return expr.Call("atan2", expr.Zero, expr.Int(g.sign(along(x))))
	}
	return expr.Sub(expr.Mul(expr.Frac(up, 2), expr.Pi), expr.Call("atan", expr.Div(x, y)))
}

// offCuts turns the logarithms and roots whose argument nears the negative axis from one side by half a turn.
func (g *growth) offCuts(e, v, path *expr.Expr) *expr.Expr {
	return Upward(e, v, func(part *expr.Expr) *expr.Expr {
		isRoot := part.Kind() == expr.KindPower && !part.Arg(1).IsInteger() && !part.Arg(1).Has(v)
		if !isRoot && !part.Is("log") || !part.Arg(0).Has(expr.J) {
			return nil
		}
		arg, trial, side := part.Arg(0), *g, 0
		trial.sc = g.sc.Fork()
		err := fault.Try(func() {
			re, im := trial.prepare(expr.Subs(expr.Re(arg), v, path)), trial.prepare(expr.Subs(expr.Im(arg), v, path))
			if trial.sign(re) < 0 && trial.limit(expr.Div(im, re)).IsZero() {
				side = trial.sign(im)
			}
		})
		if err != nil || side == 0 || len(trial.sc.Conditions()) != len(g.sc.Conditions()) {
			return nil
		}
		halfTurn := expr.Mul(expr.Int(side), expr.J, expr.Pi)
		if isRoot {
			return expr.Mul(expr.Pow(expr.Neg(arg), part.Arg(1)), expr.Exp(expr.Mul(halfTurn, part.Arg(1))))
		}
		return expr.Add(expr.Call("log", expr.Neg(arg)), halfTurn)
	})
}

func (g *growth) floor(arg *expr.Expr) *expr.Expr {
	limit := g.limit(arg)
	if IsInfinite(limit) || !limit.IsConstant() {
		return nil
	}
	whole := expr.Call("floor", limit)
	if g.sign(expr.Sub(arg, whole)) < 0 {
		return expr.Sub(whole, expr.One)
	}
	return whole
}

// prepare shows all growth in e as real exponentials, and all oscillation as sines of phases.
func (g *growth) prepare(e *expr.Expr) *expr.Expr {
	return Upward(exprs.Defined(e), g.x, func(part *expr.Expr) *expr.Expr {
		arg := part.Arg(0)
		switch part.Head() {
		case "^":
			return g.power(part.Base())
		case "exp":
			return g.exponential(arg)
		case "sinh":
			return expr.Mul(expr.Frac(1, 2), expr.Sub(g.exponential(arg), g.exponential(expr.Neg(arg))))
		case "cosh":
			return expr.Mul(expr.Frac(1, 2), expr.Add(g.exponential(arg), g.exponential(expr.Neg(arg))))
		case "sin", "cos":
			return expr.Call(part.Head(), g.angle(arg))
		case "atan", "erf", "erfc", "gamma":
			if limit := g.limit(arg); IsInfinite(limit) {
				return asymptotic(part.Head(), arg, expr.Int(g.sign(arg)))
			}
		}
		return nil
	})
}

// asymptotic rewrites a function whose argument tends to infinity with the given sign.
func asymptotic(name string, arg, sign *expr.Expr) *expr.Expr {
	half := expr.Frac(1, 2)
	tail := expr.Mul(sign, expr.Exp(expr.Neg(expr.PowInt(arg, 2))), expr.Formal(scaledErfc, expr.Mul(sign, arg)))
	switch {
	case name == "atan":
		return expr.Sub(expr.Mul(sign, half, expr.Pi), expr.Call("atan", expr.PowInt(arg, -1)))
	case name == "erf":
		return expr.Sub(sign, tail)
	case name == "erfc":
		return expr.Add(expr.One, expr.Neg(sign), tail)
	case !sign.IsOne():
		return nil
	}
	exponent := expr.Add(expr.Mul(expr.Sub(arg, half), expr.Call("log", arg)), expr.Neg(arg), expr.Formal(stirlingRest, arg))
	return expr.Mul(expr.Sqrt(exprs.TwoPi()), expr.Exp(exponent))
}

func (g *growth) power(base, exponent *expr.Expr) *expr.Expr {
	switch {
	case !exponent.Has(g.x):
		return nil
	case base.Has(g.x):
		if g.sign(base) <= 0 {
			fault.Raise(fault.Unsupported, "cannot find the limit of a varying power of a negative base")
		}
		return expr.Exp(expr.Mul(exponent, expr.Call("log", base)))
	case !IsInfinite(g.limit(exponent)):
		return expr.Exp(expr.Mul(exponent, expr.Call("log", base)))
	}
	modulus := g.sc.Refine(expr.Abs(base))
	if _, known := g.sc.Decide(expr.LessEq(expr.One, modulus)); !known && g.sign(exponent) > 0 {
		g.sc.Require(expr.Less(modulus, expr.One))
	}
	size := expr.Exp(expr.Mul(exponent, expr.Call("log", modulus)))
	if g.sc.Sign(base) == expr.Positive {
		return size
	}
	return expr.Mul(size, g.turn(expr.Mul(exponent, expr.Call("arg", base))))
}

func (g *growth) exponential(arg *expr.Expr) *expr.Expr {
	if !arg.Any(func(part *expr.Expr) bool { return part == expr.J || part.Kind() == expr.KindSymbol && !part.IsReal() }) {
		return expr.Exp(arg)
	}
	if angle := expr.Im(arg); IsInfinite(g.limit(expr.Re(arg))) || g.unbounded(angle) {
		return expr.Mul(expr.Exp(expr.Re(arg)), g.turn(angle))
	}
	return expr.Exp(arg)
}

// turn returns exp(j*angle).
func (g *growth) turn(angle *expr.Expr) *expr.Expr {
	angle = g.angle(angle)
	return expr.Add(expr.Call("cos", angle), expr.Mul(expr.J, expr.Call("sin", angle)))
}

// unbounded reports whether an angle grows, for a constant factor of either sign.
func (g *growth) unbounded(angle *expr.Expr) bool {
	_, varying := angle.Split(g.x)
	trial := *g
	trial.sc = g.sc.Fork()
	return IsInfinite(trial.limit(varying))
}

// angle returns a phase in the place of an unbounded angle.
func (g *growth) angle(angle *expr.Expr) *expr.Expr {
	if !g.unbounded(angle) {
		return angle
	}
	if angle.Has(expr.J) || g.sc.Sign(angle) == 0 && !angle.Has(expr.Call("log", g.x)) {
		fault.Raise(fault.Unsupported, "cannot find the limit of a sine of an argument that may be complex")
	}
	if i := slices.IndexFunc(g.phases, func(p phase) bool { return p.angle.Equal(angle) }); i >= 0 {
		return g.phases[i].symbol
	}
	taken := []*expr.Expr{angle}
	for _, p := range g.phases {
		taken = append(taken, p.symbol)
	}
	symbol := expr.Fresh("_phase", expr.Real, taken...)
	g.phases = append(g.phases, phase{symbol, angle})
	return symbol
}
