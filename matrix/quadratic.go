package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// SymSkew returns the symmetric and skew-symmetric parts of m, whose sum is m. Nothing is conjugated.
func SymSkew(sc *expr.Scope, m Matrix) (symmetric, skew Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the symmetric part")
	k, a := m.overField(sc)
	part := meanOf(k, a, a.Transpose())
	return fromField(k, part).roundedLike(sc, m), fromField(k, linalg.Sub(k, a, part)).roundedLike(sc, m), nil
}

func meanOf(k *field.Field, a, b linalg.Matrix) linalg.Matrix {
	return linalg.Scale(k, k.InvGeneric(field.Int(2)), linalg.Add(k, a, b))
}

// QuadForm returns the symmetric matrix s with q == x.'*s*x, where x lists the variables.
func QuadForm(sc *expr.Scope, q *expr.Expr, x []*expr.Expr) (_ Matrix, err error) {
	defer fault.Catch(&err)
	k := field.New(sc, exprs.Defined(q))
	return fromField(k, formMatrix(k, q, x)), nil
}

func formMatrix(k *field.Field, q *expr.Expr, x []*expr.Expr) linalg.Matrix {
	requireVariables(x)
	rest := k.From(q)
	reduced := k.Unfactored(rest)
	s := grid.Generate(len(x), len(x), func(i, j int) field.Elem {
		fault.Poll(k.Scope().Context())
		entry := k.From(exprs.Defined(expr.Div(expr.Diff(expr.Diff(reduced, x[i]), x[j]), expr.Int(2))))
		rest = k.Sub(rest, k.Mul(entry, k.From(expr.Mul(x[i], x[j]))))
		return entry
	})
	varies := func(entry field.Elem) bool { return slices.ContainsFunc(x, k.Unfactored(entry).Has) }
	if k.ProvedNonzero(rest) || slices.ContainsFunc(s.Entries, varies) {
		fault.Raise(fault.Argument, "this is not a quadratic form in %v: every term must have degree 2", Column(x...))
	}
	return s
}

// CompleteSquares writes a quadratic form in x as a weighted sum of squares of independent linear forms.
func CompleteSquares(sc *expr.Scope, q *expr.Expr, x []*expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	k := field.New(sc, exprs.Defined(q))
	var terms []*expr.Expr
	for _, square := range completeSquares(k, formMatrix(k, q, x), func(a field.Elem) field.Elem { return a }) {
		k.RequireDefined(square.weight)
		k.RequireDefined(square.form...)
		form := make([]*expr.Expr, len(x))
		for i, coefficient := range square.form {
			form[i] = field.Times(k.Expr(coefficient), x[i])
		}
		terms = append(terms, field.Times(k.Expr(square.weight), expr.PowInt(expr.Add(form...), 2)))
	}
	return exprs.Defined(expr.Add(terms...)), nil
}

// weightedSquare is the matrix weight*form'*form, for a row form.
type weightedSquare struct {
	weight field.Elem
	form   []field.Elem
}

// completeSquares is Lagrange's reduction of a matrix that is its own transpose under conj. There
// are as many squares as its rank, and their weights have the signs of its eigenvalues.
func completeSquares(k *field.Field, s linalg.Matrix, conj func(field.Elem) field.Elem) []weightedSquare {
	var squares []weightedSquare
	for {
		fault.Poll(k.Scope().Context())
		i, j, found := squarePivot(k, s)
		if !found {
			return squares
		}
		// The row w'*s and the value w'*s*w, for a vector w that is 0 outside places i and j.
		row, value := slices.Clone(s.Row(i)), s.At(i, i)
		if i != j {
			phase := field.Int(1)
			if !k.ProvedNonzero(k.Add(s.At(i, j), s.At(j, i))) {
				phase = s.At(i, j)
			}
			for at, entry := range s.Row(j) {
				row[at] = k.Add(row[at], k.Mul(phase, entry))
			}
			value = k.Add(row[i], k.Mul(row[j], conj(phase)))
		}
		weight, scale := k.Mul(row[i], k.DivGeneric(conj(row[i]), value)), k.InvGeneric(row[i])
		form := linalg.Scale(k, scale, grid.Column(row).Transpose())
		s = linalg.Sub(k, s, linalg.Mul(k, linalg.Scale(k, weight, grid.Map(form, conj).Transpose()), form))
		squares = append(squares, weightedSquare{weight, form.Entries})
	}
}

// squarePivot finds an entry that is not 0: on the diagonal if it can, and there without parameters.
func squarePivot(k *field.Field, s linalg.Matrix) (i, j int, found bool) {
	for _, constantOnly := range [...]bool{true, false} {
		for i := range s.Rows {
			if entry := s.At(i, i); (!constantOnly || k.IsConstant(entry)) && k.ProvedNonzero(entry) {
				return i, i, true
			}
		}
	}
	at := slices.IndexFunc(s.Entries, k.ProvedNonzero)
	if at < 0 {
		return 0, 0, false
	}
	return at / s.Cols, at % s.Cols, true
}

// Inner returns x'*y for two vectors, each a row or a column.
func Inner(sc *expr.Scope, x, y Matrix) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireLikeVectors(x, y)
	return mul(sc, x.Vec().Adjoint(), y.Vec()).At(0, 0), nil
}

// WeightedInner returns x'*weight*y for two vectors, each a row or a column.
func WeightedInner(sc *expr.Scope, x, y, weight Matrix) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireLikeVectors(x, y)
	if n := len(x.Entries()); weight.Rows() != n || weight.Cols() != n {
		fault.Raise(fault.Argument, "the weight of vectors of length %d must be %d by %d, not %s", n, n, n, weight.Shape())
	}
	return Inner(sc, x, mul(sc, weight, y.Vec()))
}

func requireLikeVectors(x, y Matrix) {
	if !x.IsVector() || !y.IsVector() || len(x.Entries()) != len(y.Entries()) {
		fault.Raise(fault.Argument, "an inner product needs two vectors of one length, not a %s and a %s matrix", x.Shape(), y.Shape())
	}
}
