// Package lti has linear time-invariant systems: state-space models and their transfer functions,
// continuous and discrete, with any number of inputs and outputs, and with numbers or parameters.
//
// A transfer function is an ordinary expression in s or z, or a matrix of them.
package lti

import (
	"fmt"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

// System is an immutable state-space model: x' = A*x + B*u and y = C*x + D*u, with x[n+1] in the
// place of x' when it is discrete. The zero value has no states, inputs or outputs.
type System struct {
	a, b, c, d matrix.Matrix
	sampleTime *expr.Expr
}

// New returns the system with the given matrices. A 1 by 1 zero stands for a d of any size.
// The system is continuous when sampleTime is nil or 0.
func New(sc *expr.Scope, a, b, c, d matrix.Matrix, sampleTime *expr.Expr) (_ System, err error) {
	defer fault.Catch(&err)
	if a.IsEmpty() && b.IsEmpty() && c.IsEmpty() && !d.IsEmpty() {
		a = matrix.Matrix{}
		b, c = fault.Must(matrix.New(0, d.Cols(), nil)), fault.Must(matrix.New(d.Rows(), 0, nil))
	}
	if d.IsEmpty() || d.IsScalar() && d.At(0, 0).IsZero() {
		d = fault.Must(matrix.Fill(c.Rows(), b.Cols(), expr.Zero))
	}
	sys := System{a, b, c, d, fault.Must(SampleTime(sc, sampleTime))}
	sys.checkShapes()
	for _, m := range []matrix.Matrix{a, b, c, d} {
		requireFree(m, sys.Var(), "a state-space matrix")
	}
	return sys, nil
}

// SampleTime checks a sample time as it was given. It returns nil for nil and 0, which mean
// continuous time, and 1 for -1, which means discrete time at a rate that is left open.
func SampleTime(sc *expr.Scope, given *expr.Expr) (*expr.Expr, error) {
	switch {
	case given == nil || given.IsZero():
		return nil, nil
	case given.Err() != nil:
		return nil, given.Err()
	case given.Equal(expr.Int(-1)):
		return expr.One, nil
	case given.IsRelation() || given.Has(expr.Inf) || sc.Sign(given)&expr.Positive == 0:
		return nil, fault.New(fault.Argument, "a sample time must be positive and finite, not %v", given)
	}
	return given, nil
}

func (sys System) checkShapes() {
	a, b, c, d := sys.a, sys.b, sys.c, sys.d
	switch {
	case !a.IsSquare():
		fault.Raise(fault.Argument, "A must be square, but it is %s", a.Shape())
	case b.Rows() != a.Rows():
		fault.Raise(fault.Argument, "B needs a row for each state: A is %s, but B is %s", a.Shape(), b.Shape())
	case c.Cols() != a.Rows():
		fault.Raise(fault.Argument, "C needs a column for each state: A is %s, but C is %s", a.Shape(), c.Shape())
	case d.Rows() != c.Rows() || d.Cols() != b.Cols():
		fault.Raise(fault.Argument, "D must be %d by %d, since C is %s and B is %s, but it is %s",
			c.Rows(), b.Cols(), c.Shape(), b.Shape(), d.Shape())
	}
}

func requireFree(m matrix.Matrix, v *expr.Expr, what string) {
	if m.Has(v) {
		fault.Raise(fault.Argument, "%s cannot hold %v, the variable of the transfer function", what, v)
	}
}

// A returns the state matrix.
func (sys System) A() matrix.Matrix { return sys.a }

// B returns the input matrix.
func (sys System) B() matrix.Matrix { return sys.b }

// C returns the output matrix.
func (sys System) C() matrix.Matrix { return sys.c }

// D returns the feedthrough matrix.
func (sys System) D() matrix.Matrix { return sys.d }

// SampleTime returns the sample time, or nil for a continuous system.
func (sys System) SampleTime() *expr.Expr { return sys.sampleTime }

// Discrete reports whether sys runs in discrete time.
func (sys System) Discrete() bool { return sys.sampleTime != nil }

// Order returns the number of states.
func (sys System) Order() int { return sys.a.Rows() }

// Var returns the variable of the transfer function: s, or z for a discrete system.
func (sys System) Var() *expr.Expr { return variable(sys.sampleTime) }

func variable(sampleTime *expr.Expr) *expr.Expr {
	if sampleTime != nil {
		return expr.Z
	}
	return expr.S
}

// String returns the plain form, "ss(A, B, C, D)", with the sample time last if there is one.
func (sys System) String() string {
	if sys.Discrete() {
		return fmt.Sprintf("ss(%v, %v, %v, %v, %v)", sys.a, sys.b, sys.c, sys.d, sys.sampleTime)
	}
	return fmt.Sprintf("ss(%v, %v, %v, %v)", sys.a, sys.b, sys.c, sys.d)
}
