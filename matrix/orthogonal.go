package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// direction is a vector that is yet to be normalized, so that it holds no new square root.
type direction struct {
	entries []field.Elem
	square  field.Elem // of its length
}

func directionOf(k *field.Field, v []field.Elem) direction {
	return direction{v, hermitianDot(k, v, v)}
}

// hermitianDot returns x'*y.
func hermitianDot(k *field.Field, x, y []field.Elem) field.Elem {
	return linalg.Dot(k, grid.Map(grid.Column(x), k.Conj).Entries, y)
}

func conjugateTranspose(k *field.Field, a linalg.Matrix) linalg.Matrix {
	return grid.Map(a.Transpose(), k.Conj)
}

// extendOrthogonal is the Gram-Schmidt process. It adds to an orthogonal basis what is new in each
// candidate, until the basis has the given size.
func extendOrthogonal(k *field.Field, basis []direction, size, candidates int, candidate func(int) []field.Elem) []direction {
	for i := 0; i < candidates && len(basis) < size; i++ {
		v := candidate(i)
		rest := slices.Clone(v)
		for _, b := range basis {
			subtractMultiple(k, rest, k.DivGeneric(hermitianDot(k, b.entries, v), b.square), b.entries)
		}
		if slices.ContainsFunc(rest, isNonzeroElem) {
			basis = append(basis, directionOf(k, withoutContent(k, rest)))
		}
	}
	return basis
}

// orthogonalColumns returns an orthogonal basis of the column space.
func orthogonalColumns(k *field.Field, a linalg.Matrix) []direction {
	return extendOrthogonal(k, nil, a.Rows, a.Cols, a.Col)
}

// withoutContent clears a nonzero vector of denominators and common factors. It keeps its sense
// wherever the sign of what is taken out is known.
func withoutContent(k *field.Field, v []field.Elem) []field.Elem {
	content, _ := k.Primitive(field.Poly(v).Trim())
	if signs := k.Scope().Sign(k.Unfactored(content)); signs.Within(expr.Negative | expr.ZeroSign) {
		content = k.Neg(content)
	}
	return linalg.Scale(k, k.InvGeneric(content), grid.Column(v)).Entries
}

// length returns the length of d, and adds the condition that it is not 0.
func (d direction) length(k *field.Field) *expr.Expr {
	if !k.IsConstant(d.square) {
		k.RequireNonzero(d.square)
	}
	return lengthFromSquare(k, d.square)
}

// unit returns d divided by its length.
func (d direction) unit(k *field.Field) []*expr.Expr {
	return dividedEntries(k, d.entries, d.length(k))
}

func dividedEntries(k *field.Field, v []field.Elem, divisor *expr.Expr) []*expr.Expr {
	k.RequireDefined(v...)
	quotients := make([]*expr.Expr, len(v))
	for i, x := range v {
		quotients[i] = expr.Div(k.Expr(x), divisor)
	}
	return quotients
}

// lengthFromSquare returns the square root of an element that is not negative. The root is taken
// in a field of its own, since each one would double the degree of k.
func lengthFromSquare(k *field.Field, square field.Elem) *expr.Expr {
	tree := k.Expr(square)
	root := k.Scope().Refine(expr.Sqrt(tree))
	if k.IsConstant(square) {
		return root
	}
	own := field.New(k.Scope(), tree)
	if reduced := own.Expr(own.Sqrt(own.From(tree))); reduced.Size() <= root.Size() {
		return reduced
	}
	return root
}

// fromUnitColumns returns the matrix of the given height with the given columns.
func fromUnitColumns(rows int, columns [][]*expr.Expr) Matrix {
	return checked(grid.Generate(rows, len(columns), func(i, j int) *expr.Expr { return columns[j][i] }))
}
