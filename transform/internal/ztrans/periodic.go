package ztrans

import (
	"context"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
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
		case e.Kind() == expr.KindPower && e.Arg(1).Has(expr.N), e.Is("sum"):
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
	length := Period(factor)
	if length == 0 {
		return lookup.Image{}, false
	}
	first := samples(factor, 0, length)
	if first.IsZero() {
		return lookup.Image{Value: first, Region: plane()}, true
	}
	whole := expr.PowInt(expr.Z, length)
	value := expr.Div(tr.tidied(expr.Mul(first, whole)), expr.Sub(whole, expr.One))
	value = shorter(value, tr.tidied(value))
	tr.table.Use("comb", expr.Formal("ztrans", expr.Mul(factor, tr.Step(signal.Right))), value)
	return lookup.Image{Value: value, Region: beyond(expr.One, signal.Right)}, true
}

// Period returns a period of the sequence e, or 0 when its form shows none.
func Period(e *expr.Expr) int {
	if !e.Has(expr.N) {
		return 1
	}
	own := 0
	switch base, exponent := e.Base(); {
	case e.Kind() == expr.KindSymbol || isOperation(e) || e.Is("accumulate"):
		return 0
	case e.Is("mod"):
		own = cycle(e.Arg(0), e.Arg(1))
	case e.Is("sin") || e.Is("cos") || e.Is("tan"):
		own = cycle(e.Arg(0), exprs.TwoPi())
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
		own, multiple := Period(arg), shared
		for own > 0 && multiple%own != 0 {
			multiple += shared
		}
		if shared = multiple; own == 0 || shared > maxSamples {
			return 0
		}
	}
	return shared
}

// cycleOfPolynomial returns a number of samples over which p rises by a whole number, or 0.
func cycleOfPolynomial(p *expr.Expr) int {
	const longest, largest = 64, 40
	sc := expr.NewScope(context.Background())
	if p.Size() > largest || p.Any(func(e *expr.Expr) bool {
		_, exponent := e.Base()
		degree, _ := exponent.Int()
		return e.Has(expr.N) && (e.Kind() == expr.KindCall || e.Kind() == expr.KindSignal || degree < 1 || degree > 4)
	}) {
		return 0
	}
	for length := 1; length <= longest; length++ {
		if expr.Distribute(sc, expr.Sub(expr.Subs(p, expr.N, expr.Add(expr.N, expr.Int(length))), p)).IsInteger() {
			return length
		}
	}
	return 0
}

// cycle returns the least number of samples over which a line or a polynomial rises by a multiple of span, or 0.
func cycle(line, span *expr.Expr) int {
	slope, _, ok := expr.Linear(line, expr.N)
	switch {
	case span.Has(expr.N):
		return 0
	case !ok:
		return cycleOfPolynomial(expr.Div(line, span))
	}
	turns := expr.Div(slope, span)
	for length := 1; turns.Kind() == expr.KindNumber && length <= maxSamples; length++ {
		if expr.Mul(turns, expr.Int(length)).IsInteger() {
			return length
		}
	}
	return 0
}
