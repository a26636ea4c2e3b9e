package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/dtft"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Sample returns x(n*period) for a signal in t, and the DTFT of the samples for a spectrum in w.
// A note says when they alias.
func Sample(sc *expr.Scope, x, period *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkContinuous(x)
	checkPeriod(sc, period)
	var samples *expr.Expr
	if areSpectra(x) {
		samples = sampledSpectrum(sc, x, period)
		useSampling(sc, "spectrum", x, samples)
	} else {
		samples = sampledSignal(sc, x, period)
	}
	noteAliasing(sc, x, period)
	return samples, nil
}

// NyquistRate returns twice the top frequency, in rad/s, of a signal in t or a spectrum in w.
func NyquistRate(sc *expr.Scope, x *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkContinuous(x)
	top := fault.Must(bandOf(sc, x)).top
	if top == nil {
		fault.Raise(fault.Math, "%s is not band-limited, so it has no Nyquist rate", x)
	}
	return expr.Distribute(sc, expr.Mul(expr.Int(2), top)), nil
}

// Reconstruct returns the signal in t, limited to the band abs(w) <= pi/period, whose samples are the
// sequence x. Given their DTFT, it returns the spectrum of that signal.
func Reconstruct(sc *expr.Scope, x, period *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkFilterable(x)
	checkPeriod(sc, period)
	var y *expr.Expr
	if areSpectra(x) {
		y = expr.Mul(period, expr.Subs(dtft.Baseband(sc, x, expr.One), expr.W, expr.Mul(period, expr.W)))
	} else {
		y = expr.Subs(lowpass(sc, x, expr.One), expr.T, expr.Div(expr.T, period))
	}
	useSampling(sc, "reconstruction", x, y)
	return y, nil
}

// Decimate filters a sequence in n or a spectrum in w with gain 1 and cutoff pi/factor, and downsamples it.
func Decimate(sc *expr.Scope, x *expr.Expr, factor int) (*expr.Expr, error) {
	return resample(sc, "decimation", x, 1, factor)
}

// Interpolate upsamples a sequence in n or a spectrum in w, and filters it with gain factor and cutoff pi/factor.
func Interpolate(sc *expr.Scope, x *expr.Expr, factor int) (*expr.Expr, error) {
	return resample(sc, "interpolation", x, factor, 1)
}

// Resample upsamples by up, filters with gain up and cutoff pi/max(up, down), and downsamples by down.
func Resample(sc *expr.Scope, x *expr.Expr, up, down int) (*expr.Expr, error) {
	return resample(sc, "rate-change", x, up, down)
}

// resample reconstructs the band that the filter passes, and samples it anew.
func resample(sc *expr.Scope, row string, x *expr.Expr, up, down int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkRateChange(x, min(up, down))
	checkFilterable(x)
	if up == down {
		return x, nil
	}
	share, period := expr.Frac(up, max(up, down)), expr.Frac(down, up)
	var y *expr.Expr
	if areSpectra(x) {
		y = dtft.Alias(sc, dtft.Baseband(sc, x, share), period)
	} else {
		y = dtft.Samples(sc, lowpass(sc, x, share), period)
	}
	useSampling(sc, row, x, y)
	return y, nil
}

// lowpass returns the signal in t that has the part of the spectrum of the sequence x below share*pi.
func lowpass(sc *expr.Scope, x, share *expr.Expr) *expr.Expr {
	return dtft.Lowpass(sc, x, share, func(x *expr.Expr) *expr.Expr {
		time := signal.Axis{Scope: sc, Var: expr.N, Discrete: true}
		if time.HasUnknown(x) {
			return sumOfSincs(x, share)
		}
		if smooth := expr.Subs(x, expr.N, expr.T); !time.HasSwitch(x) && fitsBelow(sc, smooth, expr.Mul(share, expr.Pi)) {
			return smooth
		}
		band := dtft.Baseband(sc, dtft.Forward(sc, x), share)
		trial := sc.Fork()
		y, err := InverseFourier(trial, band)
		if fault.Is(err, fault.Unsupported) {
			sc.Note("no closed form was found for the sum")
			return sumOfSincs(x, share)
		}
		sc.Adopt(trial)
		return fault.Must(y, err).Value
	})
}

// sumOfSincs is lowpass by its definition.
func sumOfSincs(x, share *expr.Expr) *expr.Expr {
	k := expr.Fresh("k", expr.N.Domain(), x)
	kernel := expr.Mul(share, expr.Call("sinc", expr.Mul(share, expr.Sub(expr.T, k))))
	return expr.Formal("sum", expr.Mul(expr.Subs(x, expr.N, k), kernel), k, expr.Neg(expr.Inf), expr.Inf)
}

// fitsBelow reports whether an ideal low-pass filter leaves x alone, and if so records the conditions.
func fitsBelow(sc *expr.Scope, x, cutoff *expr.Expr) bool {
	trial := sc.Fork()
	b, err := bandOf(trial, x)
	if err != nil || b.top == nil || !trial.Require(b.below(cutoff)) {
		return false
	}
	sc.Adopt(trial)
	return true
}

func sampledSignal(sc *expr.Scope, x, period *expr.Expr) *expr.Expr {
	if x.Any(func(e *expr.Expr) bool { return (e.Is("delta") || e.Is("comb")) && e.Has(expr.T) }) {
		fault.Raise(fault.Math, "%s holds an impulse, which has no value to sample", x)
	}
	return dtft.Samples(sc, x, period)
}

func sampledSpectrum(sc *expr.Scope, X, period *expr.Expr) *expr.Expr {
	if top, _ := dtft.TopFrequency(sc, X); top != nil {
		return dtft.Alias(sc, X, period)
	}
	return dtft.Forward(sc, sampledSignal(sc, fault.Must(InverseFourier(sc, X)).Value, period))
}

// band is the extent of a spectrum. Its top is nil when it has no end; line says that a tone lies there.
type band struct {
	top  *expr.Expr
	line bool
}

func (b band) below(cutoff *expr.Expr) *expr.Expr {
	if b.line {
		return expr.Less(b.top, cutoff)
	}
	return expr.LessEq(b.top, cutoff)
}

func bandOf(sc *expr.Scope, x *expr.Expr) (b band, err error) {
	defer fault.Catch(&err)
	if !areSpectra(x) {
		x = fault.Must(Fourier(sc, x)).Value
	}
	b.top, b.line = dtft.TopFrequency(sc, x)
	return b, nil
}

// noteAliasing says nothing of a signal whose spectrum is not found. It adds no condition, as the samples need none.
func noteAliasing(sc *expr.Scope, x, period *expr.Expr) {
	b, err := bandOf(sc.Fork(), x)
	fault.Poll(sc.Context())
	if err != nil {
		return
	}
	if b.top == nil {
		sc.Note("aliasing: the signal is not band-limited")
		return
	}
	half := expr.Div(expr.Pi, period)
	switch fits, known := sc.Decide(b.below(half)); {
	case !known:
		sc.Note("aliasing unless %s", b.below(half))
	case !fits:
		sc.Note("aliasing: the top frequency %s rad/s is not below half the sampling rate, %s rad/s", b.top, half)
	}
}

func checkFormula(e *expr.Expr) {
	fault.Check(e.Err())
	if e.IsRelation() {
		fault.Raise(fault.Argument, "sampling needs a formula, not the relation %s", e)
	}
}

func checkContinuous(x *expr.Expr) {
	checkFormula(x)
	if x.Has(expr.N) || x.Has(expr.Z) || x.Has(expr.S) {
		fault.Raise(fault.Argument, "%s is neither a signal in t nor a spectrum in w", x)
	}
}

func checkFilterable(x *expr.Expr) {
	checkFormula(x)
	if x.Has(expr.T) || x.Has(expr.S) {
		fault.Raise(fault.Argument, "%s belongs to continuous time; sample it first", x)
	}
	if x.Has(expr.Z) {
		fault.Raise(fault.Argument, "the ideal low-pass filter has no Z transform; give the sequence in n or its spectrum in w")
	}
}

func checkPeriod(sc *expr.Scope, period *expr.Expr) {
	checkFormula(period)
	if period.Has(expr.T) || period.Has(expr.N) || period.Has(expr.W) || period.Has(expr.Inf) ||
		period.IsConstant() && !period.IsReal() || !sc.Require(expr.Less(expr.Zero, period)) {
		fault.Raise(fault.Argument, "the sampling period must be a positive constant, not %s", period)
	}
}

// useSampling records a step by a row of the sampling table.
func useSampling(sc *expr.Scope, row string, before, after *expr.Expr) {
	lookup.Open(sc, "sampling", expr.N, expr.W).Use(row, before, exprs.Defined(after))
}
