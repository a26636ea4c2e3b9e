package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/rational"
)

// SingularValues returns the exact singular values as a column, in descending order, with the zeros
// among them unless the extent is Compact. An order that depends on parameters becomes a condition.
func SingularValues(sc *expr.Scope, m Matrix, extent Extent) (_ Matrix, err error) {
	defer fault.Catch(&err)
	g := newGramian(sc, m)
	groups := g.singularGroups()
	var values []*expr.Expr
	for _, value := range descendingSingular(sc, groups) {
		values = append(values, slices.Repeat([]*expr.Expr{value.sigma}, value.group.Power)...)
	}
	if extent == Compact {
		g.requireRank(groups)
	} else {
		values = append(values, slices.Repeat([]*expr.Expr{expr.Zero}, g.product.Rows-len(values))...)
	}
	return checked(grid.Column(values)).roundedLike(sc, m), nil
}

// gramian is a'*a, where a is a matrix or its adjoint, whichever makes the product smaller.
type gramian struct {
	k          *field.Field
	a, product linalg.Matrix
	variable   *expr.Expr // of the polynomials in root
}

func newGramian(sc *expr.Scope, m Matrix) gramian {
	k, a := m.overField(sc)
	adjoint := conjugateTranspose(k, a)
	if a.Rows < a.Cols {
		a, adjoint = adjoint, a
	}
	return gramian{k, a, linalg.Mul(k, adjoint, a), expr.Fresh("x", expr.Complex, m.Entries()...)}
}

// singularGroup is an irreducible factor of the characteristic polynomial of a gramian.
// Its roots are the squares of singular values.
type singularGroup struct {
	field.Factor
	values []singularValue // descending
}

type singularValue struct {
	group  *singularGroup
	sigma  *expr.Expr
	square field.Elem // up to degree 2
	root   *expr.Expr // the square beyond that, which stays out of the field
}

// singularGroups returns the groups of nonzero singular values, with factors that are irreducible
// over the algebraic numbers in the given elements too.
func (g gramian) singularGroups(over ...field.Elem) []*singularGroup {
	charpoly := linalg.Charpoly(g.k, g.product)
	charpoly = charpoly[slices.IndexFunc(charpoly, isNonzeroElem):]
	if charpoly.Degree() == 0 {
		return nil
	}
	var groups []*singularGroup
	for _, factor := range g.k.Factor(charpoly, over...) {
		group := &singularGroup{Factor: factor, values: g.valuesAt(factor.Poly)}
		for i := range group.values {
			group.values[i].group = group
		}
		groups = append(groups, group)
	}
	return groups
}

// countSingular returns how many values the groups hold, which is the rank.
func countSingular(groups []*singularGroup) int {
	count := 0
	for _, group := range groups {
		count += group.Power * group.Poly.Degree()
	}
	return count
}

// requireRank adds the conditions under which no value of the groups is 0.
func (g gramian) requireRank(groups []*singularGroup) {
	for _, group := range groups {
		g.k.RequireNonzero(group.Poly[0])
	}
}

// valuesAt returns the square roots of the roots of p, which are all positive, in descending order.
func (g gramian) valuesAt(p field.Poly) []singularValue {
	switch p.Degree() {
	case 1:
		square := g.k.Neg(p[0])
		return []singularValue{{sigma: lengthFromSquare(g.k, square), square: square}}
	case 2:
		return singularPair(g.k, p)
	}
	var values []singularValue
	for _, root := range slices.Backward(rational.NamedRoots(g.k, p, g.variable)) {
		values = append(values, singularValue{sigma: expr.Sqrt(root), root: root})
	}
	return values
}

func singularPair(k *field.Field, p field.Poly) []singularValue {
	center, discriminant := k.CompleteSquare(p)
	radius := k.Sqrt(discriminant)
	larger, smaller := singularValue{square: k.Add(center, radius)}, singularValue{square: k.Sub(center, radius)}
	if product, ok := lengthFromSquare(k, p[0]).Rat(); ok {
		larger.sigma, smaller.sigma = denestedPair(k, center, product)
	} else {
		larger.sigma, smaller.sigma = expr.Sqrt(k.Expr(larger.square)), expr.Sqrt(k.Expr(smaller.square))
	}
	return []singularValue{larger, smaller}
}

// descendingSingular merges the values of the groups.
func descendingSingular(sc *expr.Scope, groups []*singularGroup) []singularValue {
	var merged []singularValue
	for _, group := range groups {
		place := 0
		for _, value := range group.values {
			for place < len(merged) && staysAhead(sc, merged[place].sigma, value.sigma) {
				place++
			}
			merged = slices.Insert(merged, place, value)
			place++
		}
	}
	return merged
}

// staysAhead reports whether x is at least y. Where parameters leave that open, it becomes a condition.
func staysAhead(sc *expr.Scope, x, y *expr.Expr) bool {
	fault.Poll(sc.Context())
	for _, power := range []int{1, 2} {
		switch signs := sc.Sign(expr.Sub(expr.PowInt(x, power), expr.PowInt(y, power))); {
		case signs.Within(expr.Positive | expr.ZeroSign):
			return true
		case signs.Within(expr.Negative | expr.ZeroSign):
			return false
		}
	}
	if x.IsConstant() && y.IsConstant() {
		fault.Raise(fault.Unsupported, "cannot tell which of the singular values %v and %v is larger", x, y)
	}
	return sc.Require(expr.LessEq(y, x))
}
