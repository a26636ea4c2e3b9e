package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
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

// lead returns the first entry that is not 0.
func (d direction) lead() field.Elem { return d.entries[slices.IndexFunc(d.entries, isNonzeroElem)] }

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

// withLeadingOne rescales d so that its first nonzero entry is 1, and then clears its denominators.
func (d direction) withLeadingOne(k *field.Field) direction {
	return directionOf(k, withoutContent(k, linalg.Scale(k, k.InvGeneric(d.lead()), grid.Column(d.entries)).Entries))
}

// shortened takes a common factor that holds surds out of a constant d, and keeps its sense.
func (d direction) shortened(k *field.Field) direction {
	if field.Poly(d.entries).IsRational() || slices.ContainsFunc(d.entries, func(x field.Elem) bool { return !k.IsConstant(x) }) {
		return d
	}
	scaled := d.withLeadingOne(k)
	if len(k.Expr(scaled.square).String()) >= len(k.Expr(d.square).String()) {
		return d
	}
	switch k.Scope().Sign(k.Expr(k.DivGeneric(d.lead(), scaled.lead()))) {
	case expr.Positive:
		return scaled
	case expr.Negative:
		return direction{grid.Map(grid.Column(scaled.entries), k.Neg).Entries, scaled.square}
	}
	return d
}

// length returns the length of d, and adds the condition that it is not 0.
func (d direction) length(k *field.Field) *expr.Expr {
	k.RequireNonzero(d.square)
	return lengthFromSquare(k, d.square)
}

// unit returns d divided by its length.
func (d direction) unit(k *field.Field) []*expr.Expr {
	d = d.shortened(k)
	return dividedEntries(k, d.entries, d.length(k))
}

func dividedEntries(k *field.Field, v []field.Elem, divisor *expr.Expr) []*expr.Expr {
	k.RequireDefined(v...)
	quotients := make([]*expr.Expr, len(v))
	for i, x := range v {
		quotients[i] = expr.Div(k.Expr(x), divisor)
		if quotients[i].IsConstant() {
			if flat := exprs.Flat(k.Scope(), quotients[i]); flat.Size() <= quotients[i].Size() {
				quotients[i] = flat
			}
		}
	}
	return quotients
}

// fromUnitColumns returns the matrix of the given height with the given columns.
func fromUnitColumns(rows int, columns [][]*expr.Expr) Matrix {
	return checked(grid.Generate(rows, len(columns), func(i, j int) *expr.Expr { return columns[j][i] }))
}
