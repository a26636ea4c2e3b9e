// Package linalg is dense linear algebra over a field.Field: rationals, parameters and algebraic
// numbers alike. Matrices that hold only rationals are handed to package intmat.
//
// Callers check shapes. Functions leave their arguments alone, and raise faults. Only the functions
// that say so add conditions to the field's scope.
package linalg

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/intmat"
	"github.com/symsig/symsig/internal/num"
)

type (
	// Matrix is a matrix over a field. Package grid slices and joins it.
	Matrix = grid.Of[field.Elem]
	// PolyMatrix is a matrix of polynomials over a field.
	PolyMatrix = grid.Of[field.Poly]
)

// Trees is a matrix of expressions, such as a matrix.Matrix.
type Trees interface {
	Rows() int
	Cols() int
	Entries() []*expr.Expr
}

var one = field.Int(1)

// NewField returns the field that the entries of the matrices generate.
func NewField(sc *expr.Scope, matrices ...Trees) *field.Field {
	var entries []*expr.Expr
	for _, m := range matrices {
		for _, e := range m.Entries() {
			if e.Kind() != expr.KindNumber {
				entries = append(entries, e)
			}
		}
	}
	return field.New(sc, entries...)
}

// From converts a matrix of expressions.
func From(k *field.Field, m Trees) Matrix { return grid.Map(cells(m), k.From) }

func cells(m Trees) grid.Of[*expr.Expr] {
	return grid.Of[*expr.Expr]{Rows: m.Rows(), Cols: m.Cols(), Entries: m.Entries()}
}

// Rationals converts a matrix of expressions, if it holds only numbers.
func Rationals(m Trees) (intmat.RatMatrix, bool) { return rationals(cells(m), (*expr.Expr).Rat) }

func rationals[T any](m grid.Of[T], rat func(T) (num.Rat, bool)) (intmat.RatMatrix, bool) {
	values := make([]num.Rat, len(m.Entries))
	for i, v := range m.Entries {
		var ok bool
		if values[i], ok = rat(v); !ok {
			return intmat.RatMatrix{}, false
		}
	}
	return intmat.RatMatrix{Rows: m.Rows, Cols: m.Cols, Entries: values}, true
}

func asRationals(m Matrix) (intmat.RatMatrix, bool) { return rationals(m, field.Elem.Rat) }

func fromRationals(m intmat.RatMatrix) Matrix { return grid.Map(grid.Of[num.Rat](m), field.Rational) }

// Zeros returns a matrix of zeros.
func Zeros(rows, cols int) Matrix { return grid.New[field.Elem](rows, cols) }

// Identity returns the n by n identity.
func Identity(n int) Matrix {
	m := Zeros(n, n)
	for i := range n {
		m.Set(i, i, one)
	}
	return m
}

// IsZero reports whether every entry is 0.
func IsZero(m Matrix) bool {
	return !slices.ContainsFunc(m.Entries, func(x field.Elem) bool { return !x.IsZero() })
}

// Add returns a + b.
func Add(k *field.Field, a, b Matrix) Matrix { return zip(a, b, k.Add) }

// Sub returns a - b.
func Sub(k *field.Field, a, b Matrix) Matrix { return zip(a, b, k.Sub) }

func zip(a, b Matrix, combine func(x, y field.Elem) field.Elem) Matrix {
	return grid.Generate(a.Rows, a.Cols, func(i, j int) field.Elem { return combine(a.At(i, j), b.At(i, j)) })
}

// Scale returns c*m.
func Scale(k *field.Field, c field.Elem, m Matrix) Matrix {
	return grid.Map(m, func(x field.Elem) field.Elem { return k.Mul(c, x) })
}

// Shift returns m + c*I.
func Shift(k *field.Field, m Matrix, c field.Elem) Matrix {
	shifted := m.Clone()
	for i := range m.Rows {
		shifted.Set(i, i, k.Add(m.At(i, i), c))
	}
	return shifted
}

// Mul returns a*b.
func Mul(k *field.Field, a, b Matrix) Matrix {
	fault.Poll(k.Scope().Context())
	if product, ok := mulInWords(a, b); ok {
		return product
	}
	if x, ok := asRationals(a); ok {
		if y, ok := asRationals(b); ok {
			return fromRationals(intmat.MulRat(k.Scope().Context(), x, y))
		}
	}
	columns := b.Transpose()
	return grid.Generate(a.Rows, b.Cols, func(i, j int) field.Elem { return Dot(k, a.Row(i), columns.Row(j)) })
}

// Dot returns the sum of x[i]*y[i], without conjugation.
func Dot(k *field.Field, x, y []field.Elem) field.Elem {
	var sum field.Elem
	for i, v := range x {
		if !v.IsZero() && !y[i].IsZero() {
			fault.Poll(k.Scope().Context())
			sum = k.Add(sum, k.Mul(v, y[i]))
		}
	}
	return sum
}

// clearRows multiplies each row by its common denominator, and returns those multipliers too.
func clearRows(k *field.Field, m Matrix) (cleared Matrix, multipliers []field.Elem) {
	cleared, multipliers = Zeros(m.Rows, m.Cols), make([]field.Elem, m.Rows)
	for i := range m.Rows {
		multipliers[i] = commonDenominator(k, m.Row(i))
		for j, x := range m.Row(i) {
			cleared.Set(i, j, k.Mul(multipliers[i], x))
		}
	}
	return cleared, multipliers
}

func commonDenominator(k *field.Field, elems []field.Elem) field.Elem {
	common := one
	for _, x := range elems {
		if !x.IsZero() {
			_, missing := k.NumDen(k.Mul(common, x))
			common = k.Mul(common, missing)
		}
	}
	return common
}

func product(k *field.Field, factors []field.Elem) field.Elem {
	result := one
	for _, x := range factors {
		result = k.Mul(result, x)
	}
	return result
}
