package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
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
