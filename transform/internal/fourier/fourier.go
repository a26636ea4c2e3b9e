// Package fourier derives Fourier transforms as distributions. Exponential polynomials go through
// the Laplace transform, rational signals through its inverse, and spectra through duality.
// Its functions work in t and w, and raise faults.
package fourier

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// transformer holds what one call needs.
type transformer struct {
	signal.Axis
	table    lookup.Table
	discrete *Discrete // nil leaves out periodic and sampled signals
	dual     bool      // the signal is a reversed spectrum, so the result is a signal
}

// Discrete holds the transforms that periodic and sampled signals need. The caller supplies them,
// because their package builds on this one.
type Discrete struct {
	Transform func(sc *expr.Scope, x *expr.Expr) *expr.Expr
	Series    func(sc *expr.Scope, x, period *expr.Expr) *expr.Expr
}

func newTransformer(sc *expr.Scope, discrete *Discrete) transformer {
	return transformer{discrete: discrete, Axis: signal.Axis{Scope: sc, Var: expr.T}, table: lookup.Open(sc, "fourier", expr.T, expr.W)}
}

var (
	twoPi = exprs.TwoPi()
	half  = expr.Frac(1, 2)
	jw    = expr.Mul(expr.J, expr.W)
)

// Forward returns the transform of an x that is neither sampled nor a periodic wave.
func Forward(sc *expr.Scope, x *expr.Expr) *expr.Expr {
	return exprs.Defined(newTransformer(sc, nil).forward(x))
}

// Forward returns the transform of x.
func (d *Discrete) Forward(sc *expr.Scope, x *expr.Expr) *expr.Expr {
	f := newTransformer(sc, d)
	return signal.SplitRoots(sc, exprs.Defined(f.byDuality(f.asOperations(f.respelled(x), expr.T), expr.T, f.forward)))
}

// Inverse returns the signal whose transform is X.
func (d *Discrete) Inverse(sc *expr.Scope, X *expr.Expr) *expr.Expr {
	f := newTransformer(sc, d)
	f.dual = true
	if (signal.Axis{Scope: sc, Var: expr.W}).HasUnknown(X) {
		return f.byDuality(f.asOperations(X, expr.W), expr.W, f.inverseOfUnknown)
	}
	if X.Kind() != expr.KindSum && !rational.IsRational(X, expr.W) {
		if x, ok := f.table.InversePair(X); ok {
			return x
		}
	}
	mirror := expr.Div(withoutMinus(expr.Subs(X, expr.W, expr.Neg(expr.T)), "besselj"), twoPi)
	f.table.Use("duality", expr.Formal("ifourier", X), expr.Formal("fourier", mirror))
	x, err := f.attempt(func(f transformer) *expr.Expr { return expr.Subs(f.withRealWaves(f.forward(mirror)), expr.W, expr.T) })
	if fault.Is(err, fault.Unsupported) {
		if causal, failed := f.attempt(func(f transformer) *expr.Expr { return f.causalOriginal(X) }); failed == nil {
			return causal
		}
	}
	return signal.SplitRoots(sc, exprs.Defined(fault.Must(x, err)))
}

// forward prefers a row for the whole signal, since that has the form that tables print.
func (f transformer) forward(x *expr.Expr) *expr.Expr {
	if x.IsZero() {
		f.table.Use("zero", expr.Formal("fourier", x), x)
		return x
	}
	if f.HasUnknown(x) {
		return f.ofUnknown(x)
	}
	if x.Kind() != expr.KindSum && !rational.IsRational(x, expr.T) && (!f.dual || x.Any(isPowerOfAbs)) {
		if X, ok := f.usualPair(x); ok {
			return X
		}
	}
	for _, route := range [...]func(*expr.Expr) (*expr.Expr, bool){
		f.ofOperation, f.ofSeries, f.ofFilteredLines, f.ofShiftedPulse, f.ofPulsePair, f.ofShiftedFraction,
		f.ofSampled, f.ofLogarithm, f.ofWave, f.ofModulated,
	} {
		if X, ok := route(x); ok {
			return X
		}
	}
	if x.Kind() == expr.KindSum && (x.Any(isComb) || x.Any(isSeries)) {
		return x.Map(f.forward)
	}
	X, err := f.attempt(func(f transformer) *expr.Expr { return f.ofNormalForm(x) })
	if fault.Is(err, fault.Unsupported) {
		if X, ok := f.ofRespelled(x); ok {
			return X
		}
	}
	fault.Check(err)
	return X
}

func (f transformer) ofNormalForm(x *expr.Expr) *expr.Expr {
	return f.ofSignal(f.Read(floorAsSawtooth(f.sincAsSine(x))))
}

// usualPair finds a row for x, unless that takes a condition that the usual case, in which
// parameters are positive, would break.
func (f transformer) usualPair(x *expr.Expr) (*expr.Expr, bool) {
	attempt := f.Scope.Fork()
	image, ok := newTransformer(attempt, f.discrete).table.Pair(x)
	if !ok {
		return nil, false
	}
	usual := f.Scope.Fork()
	for _, symbol := range x.Symbols() {
		if symbol.IsReal() && !symbol.Equal(expr.T) && x.Any(isPulse) {
			usual.Require(expr.Less(expr.Zero, symbol))
		}
	}
	if !usual.Require(expr.And(attempt.Conditions()...)) {
		return nil, false
	}
	f.Scope.Adopt(attempt)
	if x.Any(isGaussian) && !x.Any(isAbs) {
		return f.withPositiveWidths(image.Value), true
	}
	return f.Scope.Refine(image.Value), true
}

// ofShiftedPulse uses the row of a pulse that is centred elsewhere than at 0.
func (f transformer) ofShiftedPulse(x *expr.Expr) (*expr.Expr, bool) {
	gain, shape := x.Split(expr.T)
	pulse, power := shape.Base()
	if !isPulse(pulse) || f.dual && pulse.Is("rect") {
		return nil, false
	}
	slope, offset, ok := expr.Linear(pulse.Arg(0), expr.T)
	if !ok || !slope.IsReal() || !offset.IsReal() {
		return nil, false
	}
	speed := expr.Mul(expr.Int(f.UsualSign(slope)), slope)
	X, ok := f.usualPair(expr.Pow(expr.Call(pulse.Name(), expr.Mul(speed, expr.T)), power))
	if !ok {
		return nil, false
	}
	return expr.Mul(gain, f.table.Delay(f.flat(expr.Neg(expr.Div(offset, slope))), X), X), true
}

func isAbs(e *expr.Expr) bool { return e.Is("abs") }

func isPowerOfAbs(e *expr.Expr) bool { return e.Kind() == expr.KindPower && e.Arg(0).Is("abs") }

func isPulse(e *expr.Expr) bool { return e.Is("rect") || e.Is("tri") || e.Is("sinc") }

func delay(at *expr.Expr) *expr.Expr { return expr.Exp(expr.Neg(expr.Mul(jw, at))) }

// byRow uses a row on the outermost calls of the named function that hold t.
func (f transformer) byRow(x *expr.Expr, head, row string) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is(head) || !e.Has(expr.T) {
			return nil
		}
		return identity.Apply(f.Scope, row, e)
	})
}

func (f transformer) sincAsSine(x *expr.Expr) *expr.Expr {
	return f.byRow(x, "sinc", "signal.kernel-sinc")
}

// sineAsSinc removes the singularity of a quotient such as sin(a*t)/t.
func (f transformer) sineAsSinc(x *expr.Expr) *expr.Expr {
	return f.byRow(x, "sin", "signal.sine-by-sinc")
}

// pair returns the row for a shape that the table must have.
func (f transformer) pair(shape *expr.Expr) *expr.Expr {
	image, ok := f.table.Pair(shape)
	if !ok {
		f.refuse(shape)
	}
	return image.Value
}

func (f transformer) refuse(shape *expr.Expr) {
	fault.Raise(fault.Unsupported, "no row of the Fourier table matches %s", f.asGiven(shape))
}

// asGiven writes a part of the input in the caller's variable.
func (f transformer) asGiven(shape *expr.Expr) *expr.Expr {
	if f.dual {
		return expr.Subs(shape, expr.T, expr.Neg(expr.W))
	}
	return shape
}

func (f transformer) refuseGrowth(shape *expr.Expr) {
	what := "the signal has no Fourier transform"
	if f.dual {
		what = "the spectrum has no inverse Fourier transform"
	}
	fault.Raise(fault.Math, "%s: %s grows faster than any power", what, f.asGiven(shape))
}

// attempt runs a route, and keeps its conditions and steps only if it succeeds.
func (f transformer) attempt(route func(transformer) *expr.Expr) (X *expr.Expr, err error) {
	trial := newTransformer(f.Scope.Fork(), f.discrete)
	trial.dual = f.dual
	if err = fault.Try(func() { X = route(trial) }); err == nil {
		f.Scope.Adopt(trial.Scope)
	}
	return X, err
}
