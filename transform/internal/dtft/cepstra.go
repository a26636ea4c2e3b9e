package dtft

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// inverseByZ inverts a logarithm, exponential or power of a function of exp(j*w) as a Z transform whose
// region holds the unit circle.
func (d transformer) inverseByZ(X *expr.Expr) (x *expr.Expr, ok bool) {
	inZ := d.inCircleVariable(X)
	if inZ.Err() != nil || inZ.Has(expr.W) || rational.IsRational(inZ, expr.Z) {
		return nil, false
	}
	trial := d.sc.Fork()
	err := fault.Try(func() { x = ztrans.Inverse(trial, inZ, lookup.StableLine(expr.Plane(expr.Z, true))).Expr() })
	if fault.Is(err, fault.Math) || fault.Is(err, fault.Unsupported) {
		return nil, false
	}
	fault.Check(err)
	d.sc.Adopt(trial)
	if exprs.HasCall(inZ, "log") {
		d.sc.Note("the phase of the logarithm is taken to be continuous in w")
	}
	return x, true
}

// inCircleVariable writes z for exp(j*w), inside other functions too.
func (d transformer) inCircleVariable(X *expr.Expr) *expr.Expr {
	if !X.Has(expr.W) {
		return X
	}
	if X.Is("log") && X.Arg(0).Is("abs") {
		H := X.Arg(0).Arg(0)
		return expr.Div(d.inCircleVariable(expr.Call("log", expr.Mul(H, expr.Conj(H)))), expr.Int(2))
	}
	if X.Is("log") {
		if base, exponent := X.Arg(0).Base(); exponent.Equal(expr.Frac(1, 2)) {
			return expr.Mul(exponent, d.inCircleVariable(expr.Call("log", base)))
		}
	}
	if X.Kind() == expr.KindCall {
		if _, _, linear := expr.Linear(X.Arg(0), expr.W); linear {
			return d.inExponentials(X, 1)
		}
	}
	return X.Map(d.inCircleVariable)
}

// inFrequency reads the spectrum of an unknown sequence, written X(exp(j*w)), as X(w).
func inFrequency(X *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if e.Kind() != expr.KindSignal || e.Order() > 0 || !e.Arg(0).Is("exp") || !e.Has(expr.W) {
			return nil
		}
		if angle := expr.Div(e.Arg(0).Arg(0), expr.J); angle.IsReal() {
			return expr.Signal(e.Name(), 0, false, angle)
		}
		return nil
	})
}
