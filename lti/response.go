package lti

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

// timeDomain is continuous or discrete time, with the transforms that solve a system in it.
type timeDomain struct {
	time, frequency  *expr.Expr
	forward, inverse transform.Func
	step             *expr.Expr // the transform of the unit step
	stateWeight      *expr.Expr // multiplies x0 in the transformed state equation
}

func timeDomainOf(sampleTime *expr.Expr) timeDomain {
	if sampleTime != nil {
		return timeDomain{expr.N, expr.Z, transform.OneSidedZ, transform.InverseZ, expr.Div(expr.Z, expr.Sub(expr.Z, expr.One)), expr.Z}
	}
	return timeDomain{expr.T, expr.S, transform.OneSidedLaplace, transform.InverseLaplace, expr.PowInt(expr.S, -1), expr.One}
}

// ImpulseResponse returns the causal impulse response of the transfer matrix h, with a column for
// each input. h is in s when sampleTime is nil, and in z otherwise.
func ImpulseResponse(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	d := timeDomainOf(sampleTime)
	d.checkTransfer(h)
	return d.signals(sc, h), nil
}

// StepResponse returns the response of h, from rest, to a unit step at each input in turn.
func StepResponse(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr) (matrix.Matrix, error) {
	scaled, err := matrix.Scale(timeDomainOf(sampleTime).step, h)
	if err != nil {
		return matrix.Matrix{}, err
	}
	return ImpulseResponse(sc, scaled, sampleTime)
}

// ForcedResponse returns the outputs of h, from rest, for a vector of inputs applied from time 0 on.
func ForcedResponse(sc *expr.Scope, h matrix.Matrix, sampleTime *expr.Expr, input matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	d := timeDomainOf(sampleTime)
	d.checkTransfer(h)
	return d.signals(sc, d.forced(sc, h, input)), nil
}

// Response returns the outputs of sys from the state x0, for a vector of inputs applied from time 0
// on. A 1 by 1 zero stands for a zero vector of any length.
func Response(sc *expr.Scope, sys System, input, x0 matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	d := timeDomainOf(sys.sampleTime)
	x0 = columnOfLength(x0, sys.Order(), "the initial state", "state")
	if x0.Has(d.time) || x0.Has(d.frequency) {
		fault.Raise(fault.Argument, "the initial state must be constant, not %v", x0)
	}
	// The initial state acts as one more input, an impulse that enters through x0.
	noFeedthrough := fault.Must(matrix.Fill(sys.c.Rows(), 1, expr.Zero))
	free := fault.Must(TransferFunction(sc.Fork(), System{sys.a, x0, sys.c, noFeedthrough, sys.sampleTime}))
	h := fault.Must(TransferFunction(sc, sys))
	d.checkTransfer(h)
	d.checkTransfer(free)
	total := fault.Must(matrix.Add(fault.Must(matrix.Scale(d.stateWeight, free)), d.forced(sc, h, input)))
	return d.signals(sc, total), nil
}

func (d timeDomain) checkTransfer(h matrix.Matrix) {
	switch {
	case h.Has(d.time):
		fault.Raise(fault.Argument, "a time-invariant system cannot depend on %v; give a transfer function in %v", d.time, d.frequency)
	case h.Has(expr.S) && h.Has(expr.Z):
		fault.Raise(fault.Argument, "a transfer function is in s or in z, not in both")
	}
}

// forced returns the transform of the zero-state response.
func (d timeDomain) forced(sc *expr.Scope, h, input matrix.Matrix) matrix.Matrix {
	input = columnOfLength(input, h.Cols(), "the input", "input of the system")
	for _, v := range []*expr.Expr{expr.T, expr.N, d.frequency} {
		if v != d.time && input.Has(v) && !input.Has(d.time) {
			fault.Raise(fault.Argument, "the input of this system must be a signal in %v, not in %v", d.time, v)
		}
	}
	if len(exprs.Find(exprs.IsSignal, input.Entries()...)) > 0 {
		sc.Note("an unknown input is taken to be 0 before time 0")
	}
	images, _, err := transform.Entrywise(sc, d.forward, input)
	fault.Check(err)
	return fault.Must(matrix.Generate(h.Rows(), 1, func(i, _ int) *expr.Expr {
		terms := make([]*expr.Expr, h.Cols())
		for k := range terms {
			terms[k] = expr.Mul(h.At(i, k), images.At(k, 0))
		}
		return expr.Add(terms...)
	}))
}

func (d timeDomain) signals(sc *expr.Scope, images matrix.Matrix) matrix.Matrix {
	signals, _, err := transform.Entrywise(sc, d.inverse, images)
	return fault.Must(signals, err)
}

func columnOfLength(v matrix.Matrix, length int, what, each string) matrix.Matrix {
	if v.IsScalar() && v.At(0, 0).IsZero() {
		return fault.Must(matrix.Fill(length, 1, expr.Zero))
	}
	if !v.IsVector() || len(v.Entries()) != length {
		fault.Raise(fault.Argument, "%s needs one entry for each %s, %d in all, but it is %s", what, each, length, v.Shape())
	}
	return v.Vec()
}
