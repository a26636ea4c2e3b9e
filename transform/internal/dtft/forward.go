// Package dtft derives discrete-time Fourier transforms, their inverses and Fourier series, as
// distributions. Its functions work in n and w, and raise faults.
package dtft

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// transformer holds what one call needs.
type transformer struct {
	sc         *expr.Scope
	time, freq signal.Axis
	table      lookup.Table
}

func newTransformer(sc *expr.Scope) transformer {
	return transformer{
		sc:    sc,
		time:  signal.Axis{Scope: sc, Var: expr.N, Discrete: true},
		freq:  signal.Axis{Scope: sc, Var: expr.W},
		table: lookup.Open(sc, "dtft", expr.N, expr.W),
	}
}

// Forward returns the spectrum of the sequence x, which has the period 2*pi.
func Forward(sc *expr.Scope, x *expr.Expr) *expr.Expr {
	return newTransformer(sc).forward(ztrans.Respelled(sc, x))
}

func refuse(x *expr.Expr) {
	fault.Raise(fault.Unsupported, "no row of the dtft table matches %s; vpa(subs(dtft(x), w, 1)) estimates a value", x)
}

func (d transformer) forward(x *expr.Expr) *expr.Expr {
	if x.IsZero() {
		return x
	}
	if count := ztrans.PhaseCount(x); count > 0 {
		return d.byPhases(x, count)
	}
	if d.time.HasUnknown(x) {
		return d.withUnknowns(x, d.time, d.forward, d.ofUnknown)
	}
	const longestRow = 12 // in terms; matching a longer sum is slow, and bound to fail
	if len(x.Terms()) <= longestRow {
		if image, ok := d.table.Pair(x); ok {
			return image.Value
		}
	}
	x = withoutNeedlessCase(withSincs(x))
	if spectrum := d.ofReciprocals(x); spectrum != nil {
		return spectrum
	}
	form := d.time.Read(x)
	closed, others := d.time.NewBuilder(), d.time.NewBuilder()
	var spectra []*expr.Expr
	for _, impulse := range form.Impulses {
		closed.AddImpulse(impulse)
	}
	for _, piece := range form.Pieces {
		for _, term := range piece.Terms {
			switch {
			case term.Elementary():
				closed.Add(piece.Side, piece.At, term)
			case piece.Side == signal.Always:
				spectra = append(spectra, d.ofSamples(term, piece.At))
			default:
				others.Add(piece.Side, piece.At, term)
			}
		}
	}
	return expr.Add(append(spectra, d.ofElementary(closed.Signal()), d.onUnitCircle(others.Signal()))...)
}

// withUnknowns maps the terms of e that hold unknown signals one by one, and the others together.
func (d transformer) withUnknowns(e *expr.Expr, axis signal.Axis, known, unknown func(*expr.Expr) *expr.Expr) *expr.Expr {
	var images, rest []*expr.Expr
	for _, term := range d.flat(e).Terms() {
		if axis.HasUnknown(term) {
			gain, shape := term.Split(axis.Var)
			images = append(images, expr.Mul(gain, unknown(shape)))
		} else {
			rest = append(rest, term)
		}
	}
	return expr.Add(signal.FactoredSum(images...), known(expr.Add(rest...)))
}

// ofUnknown transforms a product with an unknown signal. Where no property serves, the defining sum
// stays as written.
func (d transformer) ofUnknown(x *expr.Expr) *expr.Expr {
	if image, ok := d.table.Forward(x); ok {
		return writeOutSums(image.Value)
	}
	if exprs.HasCall(x, "delta[]") {
		if form := d.time.Read(x); len(form.Pieces) == 0 {
			return d.ofElementary(form)
		}
	}
	return expr.Formal("sum", expr.Mul(x, delay(expr.N)), expr.N, expr.Neg(expr.Inf), expr.Inf)
}

// writeOutSums lists the terms of each sum over a few aliases.
func writeOutSums(e *expr.Expr) *expr.Expr {
	const few = 8
	return exprs.WriteOutSums(e, func(from, to int) bool { return from == 0 && 0 <= to && to < few })
}

// onUnitCircle evaluates the Z transform of x on the unit circle, which must lie in its region.
func (d transformer) onUnitCircle(x signal.Signal) *expr.Expr {
	if x.IsZero() {
		return expr.Zero
	}
	if left, right := x.Halves(); len(left.Tail(signal.Left)) > 0 && len(right.Tail(signal.Right)) > 0 {
		return expr.Add(d.ofOneSide(left), d.ofOneSide(right))
	}
	return d.ofOneSide(x)
}

func (d transformer) ofOneSide(x signal.Signal) *expr.Expr {
	image := ztrans.OfSignal(x)
	lower, upper := image.Region.Lower, image.Region.Upper
	switch {
	case image.Region.IsZero() || lower.IsOne() || upper.IsOne():
		refuse(x.Expr())
	case !d.sc.Require(expr.Less(lower, expr.One)) || !d.sc.Require(expr.Less(expr.One, upper)):
		fault.Raise(fault.Math, "the signal has no DTFT: its Z transform needs %s, which leaves out the unit circle", image.Region)
	}
	return expr.Subs(image.Value, expr.Z, exprs.Cis(expr.W))
}
