package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// This file reads arguments and values that are systems, in state space or as transfer functions.

// AnySystem returns an argument that is a state-space system, or a minimal realization of one that
// is a transfer function.
func (c *Call) AnySystem(i int) lti.System {
	if c.IsSystem(i) {
		return c.System(i)
	}
	h, sampleTime := c.Transfer(i)
	return fault.Must(lti.Realize(c.Scope(), h, sampleTime))
}

// Transfer returns an argument that is a transfer function, or that of a state-space system, with
// its sample time. That is nil for continuous time, and 1 where z came without one.
func (c *Call) Transfer(i int) (matrix.Matrix, *expr.Expr) {
	if c.IsSystem(i) {
		return fault.Must(lti.TransferFunction(c.Scope(), c.System(i))), c.System(i).SampleTime()
	}
	h, ok := c.Arg(i).asMatrix()
	if !ok || h.IsEmpty() || c.IsRelation(i) {
		c.expected(i, "a system or a transfer function")
	}
	if c.Arg(i).SampleTime == nil && h.Has(expr.Z) {
		return h, expr.One
	}
	return h, c.Arg(i).SampleTime
}

// transferArgument reads the first argument as a transfer matrix.
func transferArgument(c *Call) matrix.Matrix {
	h, _ := c.Transfer(0)
	return h
}

// singleTransfer reads the first argument as a system with one input and one output.
func singleTransfer(c *Call) (h, sampleTime *expr.Expr) {
	m, sampleTime := c.Transfer(0)
	if !m.IsScalar() {
		c.Refuse(0, "needs one input and one output, but the system is %s", m.Shape())
	}
	return m.At(0, 0), sampleTime
}

// stateMatrixAt reads a matrix, which for a system is its A.
func stateMatrixAt(c *Call, i int) matrix.Matrix {
	if c.IsSystem(i) {
		return c.System(i).A()
	}
	return c.Matrix(i)
}

// sampleTimeAt reads an optional sample time. It is nil for continuous time.
func sampleTimeAt(c *Call, i int) *expr.Expr {
	return fault.Must(lti.SampleTime(c.Scope(), Optional(c, i, c.Scalar, nil)))
}

// startsWithSystem reports whether the first argument is a system or a transfer function, and not A.
func startsWithSystem(c *Call) bool {
	return c.IsSystem(0) || c.Arg(0).Has(expr.S) || c.Arg(0).Has(expr.Z)
}

// orParts lets a built-in take num, den or A, B, C, D for its first argument, a system, which up to more arguments may follow.
func orParts(more int, run func(*Call) Value) func(*Call) Value {
	return func(c *Call) Value {
		used := 1
		switch {
		case c.Len() < 2 || startsWithSystem(c):
		case c.Len() >= 4 && !slices.ContainsFunc([]int{0, 1, 2, 3}, c.IsText) && c.Matrix(0).IsSquare():
			used, c.args[0] = 4, c.ev.delegate("ss", c.args[:4]...)
		case c.IsMatrix(1):
			used, c.args[0] = 2, c.ev.delegate("tf", c.args[:2]...)
		}
		if c.args = slices.Delete(c.args, 1, used); c.Nodes != nil {
			c.Nodes = slices.Concat(c.Nodes[:1], c.Nodes[used:])
		}
		if c.Len() > 1+more {
			c.Refuse(1+more, "has no use for this argument")
		}
		return run(c)
	}
}

// planeOf returns z for a discrete system or transfer function, and else s.
func planeOf(value Value) *expr.Expr {
	if sys, ok := value.Data.(lti.System); ok {
		return sys.Var()
	}
	if value.SampleTime != nil || value.Has(expr.Z) {
		return expr.Z
	}
	return expr.S
}

func (v Value) isSystem() bool {
	_, ok := v.Data.(lti.System)
	return ok
}

// transfer returns the transfer matrix of a system of either form.
func (v Value) transfer(sc *expr.Scope) matrix.Matrix {
	if sys, ok := v.Data.(lti.System); ok {
		return fault.Must(lti.TransferFunction(sc, sys))
	}
	h, _ := v.asMatrix()
	return h
}

func (v Value) isRealizable(sc *expr.Scope) bool {
	return v.isSystem() || fault.Must(lti.IsRealizable(sc, v.transfer(sc)))
}

// realized returns v as a state-space system, with the given sample time if it is a function of z.
func (v Value) realized(sc *expr.Scope, sampleTime *expr.Expr) lti.System {
	if sys, ok := v.Data.(lti.System); ok {
		return sys
	}
	if !v.Has(expr.Z) {
		sampleTime = v.SampleTime
	}
	return fault.Must(lti.Realize(sc, v.transfer(sc), sampleTime))
}

func withSampleTime(value Value, sampleTime *expr.Expr) Value {
	value.SampleTime = sampleTime
	return value
}
