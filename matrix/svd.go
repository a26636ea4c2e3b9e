package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// SVD factors a matrix of any shape and rank as u*s*v', where u and v have orthonormal columns and s
// has the values of SingularValues on its diagonal.
//
// s is exact if m is. So are u and v, unless m is constant and a singular value needs more than square
// roots. Then their exact entries are rounded to the given significant digits, all of them right,
// and the scope is marked inexact.
func SVD(sc *expr.Scope, m Matrix, extent Extent, digits int) (u, s, v Matrix, err error) {
	defer fault.Catch(&err)
	g := newGramian(sc, m)
	groups := g.singularGroups(g.a.Entries...)
	g.requireRank(groups)
	left, sigmas, right := g.singularTriples(groups)
	rows, cols, rank := g.a.Rows, g.a.Cols, len(sigmas)
	left = append(left, unitNullVectors(g.k, conjugateTranspose(g.k, g.a), extent.columns(rows, cols, rank)-rank)...)
	right = append(right, unitNullVectors(g.k, g.a, extent.columns(cols, rows, rank)-rank)...)
	u, v = fromUnitColumns(rows, left), fromUnitColumns(cols, right)
	if m.Rows() < m.Cols() {
		u, v = v, u
	}
	s = checked(grid.Generate(u.Cols(), v.Cols(), func(i, j int) *expr.Expr {
		if i == j && i < rank {
			return sigmas[i]
		}
		return expr.Zero
	}))
	if coarsest := fewestDigits(m); coarsest > 0 && m.isConstant() {
		return u.inDecimals(sc, coarsest), s.inDecimals(sc, coarsest), v.inDecimals(sc, coarsest), nil
	}
	if m.isConstant() && slices.ContainsFunc(groups, func(group *singularGroup) bool { return group.Poly.Degree() > 2 }) {
		u, v = u.inDecimals(sc, digits), v.inDecimals(sc, digits)
		sc.Note("the singular vectors have no short closed form, so they are rounded to %d digits; the singular values are exact", digits)
	}
	return u, s, v, nil
}

// singularTriples returns the nonzero singular values in descending order, with their unit vectors.
func (g gramian) singularTriples(groups []*singularGroup) (left [][]*expr.Expr, sigmas []*expr.Expr, right [][]*expr.Expr) {
	spaces := make(map[*singularGroup]singularSpace, len(groups))
	for _, group := range groups {
		spaces[group] = g.spaceOf(group, groups)
	}
	for _, value := range descendingSingular(g.k.Scope(), groups) {
		space := spaces[value.group]
		for i := range space.right {
			sigmas = append(sigmas, value.sigma)
			left = append(left, space.unitAt(g.k, space.left[i], value))
			right = append(right, space.unitAt(g.k, space.right[i], value))
		}
	}
	return left, sigmas, right
}

// singularSpace holds the singular vectors of a whole group at once, as polynomials in a root that
// stands for the square of any of its values.
type singularSpace struct {
	root        field.Elem
	left, right []direction
}

func (g gramian) spaceOf(group *singularGroup, groups []*singularGroup) singularSpace {
	k := g.k
	var space singularSpace
	if group.Poly.Degree() == 1 {
		space.right = orthogonalColumns(k, generalNull(k, linalg.Shift(k, g.product, group.Poly[0])))
	} else {
		space.root = k.Adjoin(group.Poly, expr.SymbolIn("square'", expr.Real))
		space.right = extendOrthogonal(k, nil, group.Power, g.product.Cols, g.eigenvectorSource(space.root, groups))
	}
	for i, d := range space.right {
		if group.Poly.Degree() <= 2 {
			d = d.withLeadingOne(k)
			space.right[i] = d
		}
		// a*v is sigma times the left vector, so it may be rescaled by positive numbers only.
		image := linalg.Mul(k, g.a, grid.Column(d.entries)).Entries
		if field.Poly(image).IsRational() {
			image = withoutContent(k, image)
		}
		space.left = append(space.left, directionOf(k, image))
	}
	return space
}

// eigenvectorSource returns the columns of q(a'*a), where q has every other eigenvalue as a root.
// That is a multiple of the projection on the eigenspace of root, found with no division.
func (g gramian) eigenvectorSource(root field.Elem, groups []*singularGroup) func(int) []field.Elem {
	k, n := g.k, g.product.Rows
	minimal := field.Constant(field.Int(1))
	for _, group := range groups {
		minimal = k.PolyMul(minimal, group.Poly)
	}
	if countSingular(groups) < n {
		minimal = k.PolyMul(minimal, k.Linear(field.Elem{}))
	}
	q := k.PolyQuo(minimal, k.Linear(root))
	return func(col int) []field.Elem {
		power, column := linalg.Zeros(n, 1), make([]field.Elem, n)
		power.Set(col, 0, field.Int(1))
		for _, c := range q {
			subtractMultiple(k, column, k.Neg(c), power.Entries)
			power = linalg.Mul(k, g.product, power)
		}
		return column
	}
}

// unitAt returns the unit vector that d stands for at one singular value.
func (s singularSpace) unitAt(k *field.Field, d direction, value singularValue) []*expr.Expr {
	if value.root == nil {
		at := func(x field.Elem) field.Elem { return k.PolyEval(k.Coordinates(x, s.root), value.square) }
		return direction{grid.Map(grid.Column(d.entries), at).Entries, at(d.square)}.unit(k)
	}
	at := func(x field.Elem) *expr.Expr {
		coordinates := k.Coordinates(x, s.root)
		k.RequireDefined(coordinates...)
		return k.FlatPolyExpr(coordinates, value.root)
	}
	square := at(d.square)
	if !square.IsConstant() {
		k.Scope().Require(expr.NotEq(square, expr.Zero))
	}
	scale := expr.Pow(square, expr.Frac(-1, 2))
	return grid.Map(grid.Column(d.entries), func(x field.Elem) *expr.Expr { return expr.Mul(at(x), scale) }).Entries
}

// generalNull is linalg.Null without its condition. A vector that is normalized afterwards stays
// right wherever its length is not 0.
func generalNull(k *field.Field, a linalg.Matrix) linalg.Matrix {
	return linalg.Reduce(k, a).Null(k, a.Cols)
}

// unitNullVectors returns count orthonormal vectors of the null space.
func unitNullVectors(k *field.Field, a linalg.Matrix, count int) [][]*expr.Expr {
	if count == 0 {
		return nil
	}
	null := generalNull(k, a)
	var vectors [][]*expr.Expr
	for _, d := range extendOrthogonal(k, nil, count, null.Cols, null.Col) {
		vectors = append(vectors, d.withLeadingOne(k).unit(k))
	}
	return vectors
}
