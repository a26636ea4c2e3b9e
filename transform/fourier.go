package transform

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/dtft"
	"github.com/symsig/symsig/transform/internal/fourier"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Fourier returns the Fourier transform in w of a signal in t, as a distribution.
// A pole on the axis is a principal value or a finite part.
func Fourier(sc *expr.Scope, x *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"fourier", expr.T, expr.W, orEstimate(fullFourier().Forward, "vpa(subs(fourier(x), w, 1))")}.run(sc, x, options)
}

// InverseFourier returns the signal whose Fourier transform is X, in w or, if X has no w, in omega.
func InverseFourier(sc *expr.Scope, X *expr.Expr, options ...Option) (expr.Result, error) {
	if omega := expr.Symbol("omega"); X.Has(omega) && !X.Has(expr.W) {
		options = append([]Option{From(omega)}, options...)
	}
	return kind{"ifourier", expr.W, expr.T, orEstimate(fullFourier().Inverse, "vpa(subs(ifourier(X), t, 1))")}.run(sc, X, options)
}

// FourierSeries returns coefficient n, for every whole n, of the exponential Fourier series of the
// periodic signal that is x for 0 <= t < period.
func FourierSeries(sc *expr.Scope, x, period *expr.Expr, options ...Option) (expr.Result, error) {
	return kind{"fseries", expr.T, expr.N, besideZ(func(sc *expr.Scope, x *expr.Expr) *expr.Expr {
		fault.Check(period.Err())
		noteCutPulse(sc, x, period)
		return fullFourier().Coefficients(sc, x, period)
	})}.run(sc, x, options)
}

// noteCutPulse warns of a signal that seems to be meant for a period around 0, as rect(t) and abs(t) do.
func noteCutPulse(sc *expr.Scope, x, period *expr.Expr) {
	d := continuousTime(sc.Fork())
	if !d.HasSwitch(x) || d.HasUnknown(x) {
		return
	}
	var form signal.Signal
	if fault.Try(func() { form = d.Read(x) }) != nil || !form.Elementary() {
		return
	}
	if x.Has(expr.Abs(expr.T)) || x.Has(expr.Call("sgn", expr.T)) ||
		slices.ContainsFunc(form.Instants(), func(at *expr.Expr) bool { return d.Scope.Sign(at) == expr.Negative }) {
		centred := expr.Sub(expr.Call("mod", expr.Add(expr.T, expr.Div(period, expr.Int(2))), period), expr.Div(period, expr.Int(2)))
		sc.Note("only the part for 0 <= t < %s counts; for a period centred on 0, write %s for t", period, centred)
	}
}

// orEstimate runs a transform, and adds to a refusal the call that gives a number instead.
func orEstimate(transform func(*expr.Scope, *expr.Expr) *expr.Expr, call string) func(*expr.Scope, *expr.Expr, expr.Region) lookup.Image {
	return func(sc *expr.Scope, e *expr.Expr, _ expr.Region) (image lookup.Image) {
		err := fault.Try(func() { image.Value = transform(sc, e) })
		if fault.Is(err, fault.Unsupported) {
			fault.Raise(fault.Unsupported, "%s; if the integral converges, %s estimates a value", fault.From(err).Message, call)
		}
		fault.Check(err)
		return image
	}
}

func fullFourier() *fourier.Discrete {
	return &fourier.Discrete{Transform: dtft.Forward, Series: dtft.Series}
}
