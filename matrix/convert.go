package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/intmat"
	"github.com/symsig/symsig/internal/linalg"
)

// overField returns the field of m's entries, and m over it.
func (m Matrix) overField(sc *expr.Scope) (*field.Field, linalg.Matrix) {
	k := linalg.NewField(sc, m)
	return k, linalg.From(k, m)
}

func fromField(k *field.Field, m linalg.Matrix) Matrix {
	trees := grid.Map(m, k.Expr)
	field.AlignSigns(trees.Entries)
	return checked(trees)
}

func fromRationals(m intmat.RatMatrix) Matrix {
	return checked(grid.Map(grid.Of[expr.Rat](m), expr.Number))
}

// roundedLike returns m with its constants, integers aside, as decimals if the sources hold rounded
// numbers, to the fewest digits among those.
func (m Matrix) roundedLike(sc *expr.Scope, sources ...Matrix) Matrix {
	digits := fewestDigits(sources...)
	if digits == 0 {
		return m
	}
	sc.MarkInexact()
	return m.mapped(func(e *expr.Expr) *expr.Expr {
		switch q, isRational := e.Rat(); {
		case isRational && !q.IsInt():
			return expr.Decimal(q, digits)
		case !isRational && e.IsConstant():
			// A constant with no decimal form, such as inf, stays as it is.
			_ = fault.Try(func() { e = Scalar(e).inDecimals(sc, digits).At(0, 0) })
		}
		return e
	})
}

// scalarRoundedLike is roundedLike for one value.
func scalarRoundedLike(sc *expr.Scope, e *expr.Expr, sources ...Matrix) *expr.Expr {
	return Scalar(exprs.Defined(e)).roundedLike(sc, sources...).At(0, 0)
}

// inDecimals rounds the entries of a constant matrix.
func (m Matrix) inDecimals(sc *expr.Scope, digits int) Matrix {
	rounded := fault.Must(numeric.Round(sc.Context(), digits, m.Entries()...))
	sc.MarkInexact()
	for _, note := range rounded.Notes {
		sc.Note("%s", note)
	}
	return fault.Must(New(m.Rows(), m.Cols(), rounded.Values))
}

// fewestDigits returns the digits of the coarsest rounded number in the sources, or 0 if they are exact.
func fewestDigits(sources ...Matrix) int {
	digits := 0
	lower := func(e *expr.Expr) bool {
		if e.Kind() == expr.KindDecimal && (digits == 0 || e.Digits() < digits) {
			digits = e.Digits()
		}
		return false
	}
	for _, source := range sources {
		for _, e := range source.Entries() {
			e.Any(lower)
		}
	}
	return digits
}

// Has reports whether part occurs in an entry of m.
func (m Matrix) Has(part *expr.Expr) bool {
	return slices.ContainsFunc(m.Entries(), func(e *expr.Expr) bool { return e.Has(part) })
}

func (m Matrix) calls(function string) bool {
	isCall := func(e *expr.Expr) bool { return e.Is(function) }
	return slices.ContainsFunc(m.Entries(), func(e *expr.Expr) bool { return e.Any(isCall) })
}

func (m Matrix) isConstant() bool {
	return !slices.ContainsFunc(m.Entries(), func(e *expr.Expr) bool { return !e.IsConstant() })
}
