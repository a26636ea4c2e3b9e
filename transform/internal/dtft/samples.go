package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/fourier"
)

// withSincs writes each sin(a*m)/m, for m linear in n, as a sinc, which has a value at m = 0.
func withSincs(x *expr.Expr) *expr.Expr {
	if !x.Has(expr.N) {
		return x
	}
	x = x.Map(withSincs)
	for _, factor := range x.Factors() {
		sine, power := factor.Base()
		if k, ok := power.Int(); !ok || k < 1 || !sine.Is("sin") || !sine.Has(expr.N) {
			continue
		}
		divides := func(other *expr.Expr) bool { return vanishesWith(other, sine.Arg(0)) }
		if i := slices.IndexFunc(x.Factors(), divides); i >= 0 {
			divisor, order := x.Factors()[i].Base()
			if isPoleBetweenSamples(divisor, expr.Add(order, power)) {
				continue
			}
			top, _, _ := expr.Linear(sine.Arg(0), expr.N)
			bottom, _, _ := expr.Linear(divisor, expr.N)
			ratio := expr.Div(top, bottom)
			sinc := expr.Call("sinc", expr.Div(expr.Mul(ratio, divisor), expr.Pi))
			return withSincs(expr.Mul(expr.Div(x, sine), divisor, ratio, sinc))
		}
	}
	return x
}

// isPoleBetweenSamples reports whether a power of a line has a pole at a number that is not whole.
func isPoleBetweenSamples(line, power *expr.Expr) bool {
	slope, offset, _ := expr.Linear(line, expr.N)
	root := expr.Div(offset, slope)
	return power.LooksNegative() && root.Kind() == expr.KindNumber && !root.IsInteger()
}

// vanishesWith reports whether factor divides by a linear function of n that has the root of angle.
func vanishesWith(factor, angle *expr.Expr) bool {
	base, power := factor.Base()
	slope, offset, linear := expr.Linear(base, expr.N)
	rate, phase, linearToo := expr.Linear(angle, expr.N)
	return power.LooksNegative() && linear && linearToo && !slope.IsZero() && expr.Div(offset, slope).Equal(expr.Div(phase, rate))
}

// ofSamples transforms a term that is always on, by a row or as the samples of a band-limited signal, whose
// Fourier transform repeats every 2*pi.
func (d transformer) ofSamples(term signal.Term, origin *expr.Expr) *expr.Expr {
	envelope := expr.Mul(expr.PowInt(expr.N, term.Power), term.Rest)
	carrier := d.angleOf(term.Rate)
	if expr.Subs(term.Rest, expr.N, expr.Zero).Err() != nil {
		fault.Raise(fault.Unsupported, "%s has no value at n = 0; give the signal one, as in piecewise(n == 0, 0, 1/n)", term.Rest)
	}
	if carrier == nil {
		refuse(d.time.Shape(term))
	}
	var copies []*expr.Expr
	if !isBandLimited(term.Rest) {
		spectrum := d.ofDelayedRow(envelope)
		for _, tone := range tonesOf(term, carrier) {
			copies = append(copies, expr.Mul(tone.weight, shifted(spectrum, tone.angle)))
		}
		return expr.Mul(delay(origin), expr.Add(copies...))
	}
	spectrum := fourier.Forward(d.sc, expr.Subs(envelope, expr.N, expr.T))
	for _, tone := range tonesOf(term, carrier) {
		copies = append(copies, expr.Mul(tone.weight, d.alias(expr.Subs(spectrum, expr.W, expr.Sub(expr.W, tone.angle)))))
	}
	sum := expr.Mul(delay(origin), expr.Add(copies...))
	d.sc.Step("aliased-fourier-transform", expr.Formal("dtft", d.time.Shape(term)), sum)
	return sum
}

// ofDelayedRow finds a row for x as it stands, or with the origin moved to where some n - k in it is 0.
func (d transformer) ofDelayedRow(x *expr.Expr) (spectrum *expr.Expr) {
	withOrigin := func(at *expr.Expr) bool {
		image, ok := d.table.Pair(expr.Subs(x, expr.N, expr.Add(expr.N, at)))
		if ok {
			spectrum = expr.Mul(delay(at), image.Value)
		}
		return ok
	}
	if !withOrigin(expr.Zero) && !x.Any(func(e *expr.Expr) bool {
		at := expr.Sub(expr.N, e)
		return !at.Has(expr.N) && at.IsInteger() && withOrigin(at)
	}) {
		refuse(x)
	}
	return spectrum
}

// shifted returns X(w - by), with the centre of each wrap brought back into one period.
func shifted(X, by *expr.Expr) *expr.Expr {
	return expr.Replace(expr.Subs(X, expr.W, expr.Sub(expr.W, by)), func(e *expr.Expr) *expr.Expr {
		if !e.Is("wrap") || len(e.Args()) > 1 || expr.Sub(expr.W, e.Arg(0)).Has(expr.W) {
			return nil
		}
		return wrapAround(expr.Sub(expr.W, e.Arg(0)))
	})
}

func isBandLimited(product *expr.Expr) bool {
	return !slices.ContainsFunc(product.Factors(), func(factor *expr.Expr) bool {
		base, _ := factor.Base()
		return !base.Is("sinc")
	})
}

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

// splitPeriodic splits a product into the factors that have the period 2*pi and the others.
func (d transformer) splitPeriodic(X *expr.Expr) (periodic, others *expr.Expr) {
	periodic, others = expr.One, expr.One
	for _, factor := range X.Factors() {
		if isPeriodic(factor) {
			periodic = expr.Mul(periodic, factor)
		} else {
			others = expr.Mul(others, factor)
		}
	}
	return periodic, others
}

// isPeriodic reports whether the form of X proves that it has the period 2*pi.
func isPeriodic(X *expr.Expr) bool {
	if X.Equal(expr.W) {
		return false
	}
	if X.Kind() == expr.KindSignal {
		slope, _, ok := expr.Linear(X.Arg(0), expr.W)
		return ok && slope.IsInteger()
	}
	if period := periodOf(X); period != nil {
		if slope, _, ok := expr.Linear(X.Arg(0), expr.W); ok {
			return expr.Div(expr.Mul(slope, exprs.TwoPi()), period).IsInteger()
		}
	}
	return !slices.ContainsFunc(X.Args(), func(arg *expr.Expr) bool { return !isPeriodic(arg) })
}

// periodOf returns the period of a call in its first argument, or nil.
func periodOf(call *expr.Expr) *expr.Expr {
	switch call.Head() {
	case "exp":
		return expr.Mul(expr.J, exprs.TwoPi())
	case "sin", "cos", "sec", "csc", "wrap":
		return exprs.TwoPi()
	case "tan", "cot":
		return expr.Pi
	case "comb", "mod":
		return call.Arg(1)
	}
	return nil
}
