package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// alias sums the copies, 2*pi apart, of a spectrum of bounded support.
func (d transformer) alias(X *expr.Expr) *expr.Expr {
	terms := d.flat(X).Terms()
	if slices.ContainsFunc(terms, func(term *expr.Expr) bool { _, _, ok := d.support(term); return !ok }) {
		terms = []*expr.Expr{X}
	}
	copies := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		copies[i] = d.aliasBand(term)
	}
	return expr.Add(copies...)
}

// support returns the ends of the band outside which X is 0, if there is one.
func (d transformer) support(X *expr.Expr) (low, high *expr.Expr, ok bool) {
	form := d.freq.Read(X)
	edges := instants(form)
	if len(edges) == 0 || !form.IsBrief() {
		return nil, nil, false
	}
	low, high = edges[0], edges[0]
	for _, edge := range edges[1:] {
		if d.freq.InOrder(edge, low) {
			low = edge
		} else if d.freq.InOrder(high, edge) {
			high = edge
		}
	}
	return low, high, true
}

// instants returns where a signal switches or has an impulse.
func instants(x signal.Signal) []*expr.Expr {
	x.Pieces = slices.DeleteFunc(slices.Clone(x.Pieces), func(piece signal.Piece) bool { return piece.Side == signal.Always })
	return x.Instants()
}

func (d transformer) aliasBand(X *expr.Expr) *expr.Expr {
	periodic, band := d.splitPeriodic(X)
	whole := expr.Call("rect", expr.Div(expr.W, exprs.TwoPi()))
	if slices.ContainsFunc(band.Factors(), whole.Equal) {
		return expr.Mul(periodic, d.at(expr.Div(band, whole), wrapAround(expr.Zero)))
	}
	if band.Is("delta") {
		impulse := d.freq.Read(band).Impulses[0]
		return expr.Mul(periodic, impulse.Weight, expr.Call("comb", expr.Sub(expr.W, impulse.At), exprs.TwoPi(), impulse.Order))
	}
	low, high, ok := d.support(band)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot sum the aliases of %s", X)
	}
	centre, width := d.flat(expr.Div(expr.Add(low, high), expr.Int(2))), d.flat(expr.Sub(high, low))
	if d.sc.Require(withinTurn(width)) {
		if d.proves(expr.LessEq(expr.Neg(expr.Pi), low)) && d.proves(expr.LessEq(high, expr.Pi)) {
			centre = expr.Zero
		}
		return expr.Mul(periodic, d.at(band, expr.Add(centre, wrapAround(centre))))
	}
	if band.Is("rect") { // whole turns add a constant, and what is left over is a narrower pulse
		turns := expr.Call("floor", expr.Div(width, exprs.TwoPi()))
		if width = expr.Sub(width, expr.Mul(turns, exprs.TwoPi())); width.IsZero() {
			return expr.Mul(periodic, turns)
		}
		return expr.Mul(periodic, expr.Add(turns, expr.Call("rect", expr.Div(wrapAround(expr.Add(centre, expr.Mul(turns, expr.Pi))), width))))
	}
	first, last := wholeRange(X, expr.Div(expr.Add(low, expr.Pi), exprs.TwoPi()), expr.Div(expr.Add(high, expr.Pi), exprs.TwoPi()))
	var copies []*expr.Expr
	for m := first; m <= last; m++ {
		copies = append(copies, d.at(band, expr.Add(wrapAround(expr.Zero), expr.Mul(expr.Int(m), exprs.TwoPi()))))
	}
	return expr.Mul(periodic, expr.Add(copies...))
}

// withinTurn returns width <= 2*pi, with pi on one side only.
func withinTurn(width *expr.Expr) *expr.Expr {
	if width.Has(expr.Pi) {
		return expr.LessEq(expr.Div(width, exprs.TwoPi()), expr.One)
	}
	return expr.LessEq(width, exprs.TwoPi())
}

// wrapAround returns the offset of w from the nearest alias of centre.
func wrapAround(centre *expr.Expr) *expr.Expr {
	if centre.IsConstant() {
		centre = expr.Neg(expr.Call("wrap", expr.Neg(centre)))
	}
	return expr.Call("wrap", expr.Sub(expr.W, centre))
}

// at returns X at a frequency, with its linear arguments in their shortest form.
func (d transformer) at(X, frequency *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		slope, offset, ok := expr.Linear(e, expr.W)
		if !ok || slope.IsZero() {
			return nil
		}
		return expr.Mul(slope, expr.Add(frequency, d.flat(expr.Div(offset, slope))))
	})
}

// wholeRange returns the least and the greatest floor on the open interval between two numbers.
func wholeRange(subject, low, high *expr.Expr) (first, last int) {
	first, knownFirst := expr.Call("floor", low).Int()
	beyond, knownLast := expr.Call("floor", expr.Neg(high)).Int()
	if !knownFirst || !knownLast {
		fault.Raise(fault.Unsupported, "cannot count the periods of %s; give its parameters values", subject)
	}
	last = -beyond - 1
	fault.Bound("the number of periods", float64(last-first), fault.MaxDegree)
	return first, last
}
