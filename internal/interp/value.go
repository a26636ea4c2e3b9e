package interp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// Value is what a formula gives. Its conditions and exactness are in the statement's scope while
// the statement runs, and in the variable afterwards.
type Value struct {
	// Data is an *expr.Expr, a matrix.Matrix that is not 1 by 1, an lti.System, a Text, a Page or
	// several results. It is nil for a declaration. Its String is the plain form.
	Data       fmt.Stringer
	Region     expr.Region
	SampleTime *expr.Expr // of a transfer function in z that was made with one

	unrounded bool // set on one of several results that is exact, whatever the others are
}

// Text is a string of the language.
type Text string

func (t Text) String() string { return `"` + strings.ReplaceAll(string(t), `"`, `""`) + `"` }

// Page is prose or a table to be shown as it is.
type Page string

func (p Page) String() string { return string(p) }

// several is the results of a built-in that has more than one.
type several struct {
	names  []string
	values []Value
}

func (s several) String() string { return "[" + strings.Join(s.names, ", ") + "]" }

// The constructors come in pairs: Scalar(e), and ScalarOf(f(...)) for a function that may fail.

// Scalar returns an expression as a value, and raises its error if it is undefined.
func Scalar(e *expr.Expr) Value { return Value{Data: exprs.Defined(e)} }

// ScalarOf returns e, or raises err.
func ScalarOf(e *expr.Expr, err error) Value { return Scalar(fault.Must(e, err)) }

// Matrix returns a matrix as a value, which is a scalar if it is 1 by 1.
func Matrix(m matrix.Matrix) Value {
	if m.IsScalar() {
		return Scalar(m.At(0, 0))
	}
	return Value{Data: m}
}

// MatrixOf returns m, or raises err.
func MatrixOf(m matrix.Matrix, err error) Value { return Matrix(fault.Must(m, err)) }

// SystemOf returns sys, or raises err.
func SystemOf(sys lti.System, err error) Value { return Value{Data: fault.Must(sys, err)} }

// Truth returns true or false.
func Truth(holds bool) Value {
	if holds {
		return Scalar(expr.True)
	}
	return Scalar(expr.False)
}

// describe names the kind of v for a message.
func (v Value) describe() string {
	switch data := v.Data.(type) {
	case *expr.Expr:
		if data.IsRelation() {
			return "a relation"
		}
		return "a scalar"
	case matrix.Matrix:
		return "a " + data.Shape() + " matrix"
	case lti.System:
		return "a state-space system"
	case Text, Page:
		return "text"
	case several:
		return "several results"
	}
	return "nothing"
}

// asMatrix reads a scalar as a 1 by 1 matrix.
func (v Value) asMatrix() (matrix.Matrix, bool) {
	if e, ok := v.Data.(*expr.Expr); ok {
		return matrix.Scalar(e), true
	}
	m, ok := v.Data.(matrix.Matrix)
	return m, ok
}

// trees returns the expressions that the data of v is made of.
func (v Value) trees() []*expr.Expr {
	switch data := v.Data.(type) {
	case *expr.Expr:
		return []*expr.Expr{data}
	case matrix.Matrix:
		return data.Entries()
	case lti.System:
		return slices.Concat(data.A().Entries(), data.B().Entries(), data.C().Entries(), data.D().Entries())
	}
	return nil
}

// Has reports whether part occurs in the data of v.
func (v Value) Has(part *expr.Expr) bool {
	return slices.ContainsFunc(v.trees(), func(e *expr.Expr) bool { return e.Has(part) })
}

// any reports whether test holds for some node of the data of v.
func (v Value) any(test func(*expr.Expr) bool) bool {
	return slices.ContainsFunc(v.trees(), func(e *expr.Expr) bool { return e.Any(test) })
}

func (v Value) hasRegion() bool { return !v.Region.IsZero() }

// mapData applies image to each expression of the data, and keeps the region and sample time.
func (v Value) mapData(sc *expr.Scope, image func(*expr.Expr) *expr.Expr) Value {
	mapped := func(m matrix.Matrix) matrix.Matrix {
		return fault.Must(m.Map(func(e *expr.Expr) (*expr.Expr, error) { return image(e), sc.Context().Err() }))
	}
	switch data := v.Data.(type) {
	case *expr.Expr:
		v.Data = exprs.Defined(image(data))
	case matrix.Matrix:
		v.Data = mapped(data)
	case lti.System:
		v.Data = fault.Must(lti.New(sc, mapped(data.A()), mapped(data.B()), mapped(data.C()), mapped(data.D()), data.SampleTime()))
	}
	return v
}

// Calls reports whether the data of v calls one of the named functions.
func (v Value) Calls(names ...string) bool {
	return v.any(func(e *expr.Expr) bool { return e.Kind() == expr.KindCall && slices.Contains(names, e.Name()) })
}
