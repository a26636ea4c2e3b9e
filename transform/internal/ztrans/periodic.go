package ztrans

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// prepared writes the floor and ceiling of a line as that line and a periodic remainder, and gamma as a factorial.
func prepared(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		switch {
		case !e.Has(expr.N), e.Kind() == expr.KindSignal:
			return e
		case e.Is("gamma"):
			return expr.Call("factorial", expr.Sub(e.Arg(0), expr.One))
		case e.Kind() == expr.KindPower && e.Arg(1).Has(expr.N) && period(e) > 0:
			return e
		case !e.Is("floor") && !e.Is("ceil") || cycle(e.Arg(0), expr.One) == 0:
			return nil
		case e.Is("floor"):
			return expr.Sub(e.Arg(0), expr.Call("mod", e.Arg(0), expr.One))
		}
		return expr.Add(e.Arg(0), expr.Call("mod", expr.Neg(e.Arg(0)), expr.One))
	})
}

// ofPeriodic transforms a periodic factor from 0 on, as its first period times a comb.
func (tr transformer) ofPeriodic(factor *expr.Expr) (lookup.Image, bool) {
	length := period(factor)
	if length == 0 {
		return lookup.Image{}, false
	}
	first := samples(factor, 0, length)
	if first.IsZero() {
		return lookup.Image{Value: first, Region: plane()}, true
	}
	value := expr.Div(first, expr.Sub(expr.One, expr.PowInt(expr.Z, -length)))
	value = shorter(value, tr.tidied(value))
	tr.table.Use("comb", expr.Formal("ztrans", expr.Mul(factor, tr.Step(signal.Right))), value)
	return lookup.Image{Value: value, Region: beyond(expr.One, signal.Right)}, true
}

// period returns a period of the sequence e, or 0 when its form shows none.
func period(e *expr.Expr) int {
	if !e.Has(expr.N) {
		return 1
	}
	own := 0
	switch base, exponent := e.Base(); {
	case e.Kind() == expr.KindSymbol || isOperation(e):
		return 0
	case e.Is("mod"):
		own = cycle(e.Arg(0), e.Arg(1))
	case e.Is("sin") || e.Is("cos") || e.Is("tan"):
		own = cycle(e.Arg(0), expr.Mul(expr.Int(2), expr.Pi))
	case e.Is("exp"):
		own = cycle(e.Arg(0), expr.Mul(expr.Int(2), expr.Pi, expr.J))
	case base.Equal(expr.Int(-1)):
		if exponent.Is("floor") || exponent.Is("ceil") {
			exponent = exponent.Arg(0)
		}
		own = cycle(exponent, expr.Int(2))
	}
	if own > 0 {
		return own
	}
	shared := 1
	for _, arg := range e.Args() {
		own, multiple := period(arg), shared
		for own > 0 && multiple%own != 0 {
			multiple += shared
		}
		if shared = multiple; own == 0 || shared > maxSamples {
			return 0
		}
	}
	return shared
}

// cycle returns the least number of samples over which a line rises by a multiple of span, or 0.
func cycle(line, span *expr.Expr) int {
	slope, _, ok := expr.Linear(line, expr.N)
	if !ok || span.Has(expr.N) {
		return 0
	}
	turns := expr.Div(slope, span)
	for length := 1; turns.Kind() == expr.KindNumber && length <= maxSamples; length++ {
		if expr.Mul(turns, expr.Int(length)).IsInteger() {
			return length
		}
	}
	return 0
}

// ofOpenPeriod finds the row for a factor whose period is a parameter not declared whole, and requires that it is.
func (tr transformer) ofOpenPeriod(factor *expr.Expr) (lookup.Image, bool) {
	var remainder *expr.Expr
	if !factor.Any(func(e *expr.Expr) bool { remainder = e; return e.Is("mod") && e.Arg(0).Equal(expr.N) }) {
		return lookup.Image{}, false
	}
	length, whole := remainder.Arg(1), expr.SymbolIn("period'", expr.Integer)
	if length.IsConstant() || length.Has(expr.N) {
		return lookup.Image{}, false
	}
	scratch := newTransformer(expr.NewScope(tr.Scope.Context(), expr.Less(expr.Zero, whole)))
	started := expr.Mul(factor, tr.Step(signal.Right))
	image, ok := scratch.table.Pair(expr.Subs(started, remainder, expr.Call("mod", expr.N, whole)))
	if !ok || !tr.Scope.Require(expr.And(expr.Eq(expr.Call("floor", length), length), expr.Less(expr.Zero, length))) {
		return lookup.Image{}, false
	}
	image.Value = expr.Subs(image.Value, whole, length)
	tr.table.Use("comb", expr.Formal("ztrans", started), image.Value)
	return image, true
}
