package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/dtft"
	"github.com/symsig/symsig/transform/internal/laplace"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// domain is continuous or discrete time, with the transforms that belong to it.
type domain struct {
	signal.Axis
	plane        expr.Region
	image        func(signal.Signal) lookup.Image
	original     func(*expr.Scope, *expr.Expr, expr.Region) signal.Signal
	spectrum     func(*expr.Scope, *expr.Expr) *expr.Expr
	fromSpectrum func(*expr.Scope, *expr.Expr) *expr.Expr
}

func continuousTime(sc *expr.Scope) domain {
	return domain{
		Axis: signal.Axis{Scope: sc, Var: expr.T}, plane: expr.Plane(expr.S, false),
		image: laplace.OfSignal, original: laplace.Inverse, spectrum: fullFourier().Forward, fromSpectrum: fullFourier().Inverse,
	}
}

func discreteTime(sc *expr.Scope) domain {
	return domain{
		Axis: signal.Axis{Scope: sc, Var: expr.N, Discrete: true}, plane: expr.Plane(expr.Z, true),
		image: ztrans.OfSignal, original: ztrans.Inverse, spectrum: dtft.Forward, fromSpectrum: dtft.Inverse,
	}
}

// domainOf is discrete time for signals that hold n and not t.
func domainOf(sc *expr.Scope, signals ...*expr.Expr) domain {
	checkSignals(signals...)
	if exprs.AnyHas(expr.N, signals...) && !exprs.AnyHas(expr.T, signals...) {
		return discreteTime(sc)
	}
	for _, x := range signals {
		if x.Has(expr.N) && !x.Has(expr.T) {
			fault.Raise(fault.Argument, "cannot combine the sequence %s with a signal in t", x)
		}
	}
	return continuousTime(sc)
}

func checkSignals(signals ...*expr.Expr) {
	for _, x := range signals {
		if exprs.Defined(x).IsRelation() {
			fault.Raise(fault.Argument, "a signal is a formula, not the relation %s", x)
		}
	}
}

// areSpectra reports whether the trees are in w rather than in time.
func areSpectra(trees ...*expr.Expr) bool {
	return exprs.AnyHas(expr.W, trees...) && !exprs.AnyHas(expr.T, trees...) && !exprs.AnyHas(expr.N, trees...)
}

// reserveVariable refuses a parameter that would be taken for the variable of the transform.
func (d domain) reserveVariable(v *expr.Expr, trees ...*expr.Expr) {
	if exprs.AnyHas(v, trees...) {
		fault.Raise(fault.Argument, "%s is the variable of a transform and cannot be a parameter here; rename it", v)
	}
}

// attempt runs one method, and keeps its conditions and steps only if it succeeds. Errors that say
// nothing about the method, such as a timeout, pass through.
func (d domain) attempt(method func(domain) *expr.Expr) (value *expr.Expr, err error) {
	trial := d
	trial.Scope = d.Scope.Fork()
	err = fault.Try(func() { value = exprs.Defined(method(trial)) })
	switch {
	case err == nil:
		d.Scope.Adopt(trial.Scope)
	case !fault.Is(err, fault.Math) && !fault.Is(err, fault.Unsupported):
		fault.Check(err)
	}
	return value, err
}

// isConstant reports whether a term is the same at all times.
func (d domain) isConstant(term signal.Term) bool { return d.Shape(term).IsOne() }

// tidied returns the normal form of a known elementary signal, and any other multiplied out.
func (d domain) tidied(x *expr.Expr) *expr.Expr {
	plain := expr.Distribute(d.Scope, exprs.Defined(x))
	if d.HasUnknown(x) {
		return plain
	}
	normal, err := d.attempt(func(d domain) *expr.Expr { return d.switchedOn(d.Read(x)).Expr() })
	if err != nil || plain.Size() < normal.Size() {
		return plain
	}
	return normal
}

// switchedOn writes a continuous signal that is 0 at first without steps that switch off, if that is no longer.
func (d domain) switchedOn(x signal.Signal) signal.Signal {
	if d.Discrete || len(x.Tail(signal.Left)) > 0 {
		return x
	}
	build := d.NewBuilder()
	for _, impulse := range x.Impulses {
		build.AddImpulse(impulse)
	}
	for _, piece := range x.Pieces {
		switch piece.Side {
		case signal.Left:
			build.Add(signal.Right, piece.At, signal.Negated(piece.Terms)...)
		case signal.Right:
			build.Add(signal.Right, piece.At, piece.Terms...)
		case signal.Always: // it cancels the left pieces
		}
	}
	if on := build.Signal(); on.Expr().Size() <= x.Expr().Size() {
		return on
	}
	return x
}
