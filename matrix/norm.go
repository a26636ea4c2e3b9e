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

// Norm returns the p-norm of a row or a column, for p from 1 to expr.Inf. Of any other matrix it
// returns the induced norm, for p equal to 1, 2 or expr.Inf.
func Norm(sc *expr.Scope, m Matrix, p *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if m.IsVector() || m.IsEmpty() {
		return scalarRoundedLike(sc, vectorNorm(sc, m.Entries(), exprs.Defined(p)), m), nil
	}
	return scalarRoundedLike(sc, inducedNorm(sc, m, exprs.Defined(p)), m), nil
}

// FrobeniusNorm returns the 2-norm of all the entries.
func FrobeniusNorm(sc *expr.Scope, m Matrix) (*expr.Expr, error) {
	return Norm(sc, m.Vec(), expr.Int(2))
}

// WeightedNorm returns sqrt(x'*w*x) for a vector x. The weight must be Hermitian and positive semidefinite.
func WeightedNorm(sc *expr.Scope, x, w Matrix) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if !x.IsVector() || !w.IsSquare() || w.Rows() != len(x.Entries()) {
		fault.Raise(fault.Argument, "a weighted norm needs a vector and a square weight of its length, not %s and %s", x.Shape(), w.Shape())
	}
	k := linalg.NewField(sc, x, w)
	column, weight := linalg.From(k, x.Vec()), linalg.From(k, w)
	if _, pivots := positiveLDL(k, weight, "the weight"); slices.ContainsFunc(pivots, field.Elem.IsZero) {
		sc.Note("the weight is singular, so this is only a seminorm")
	}
	square := hermitianDot(k, column.Entries, linalg.Mul(k, weight, column).Entries)
	return scalarRoundedLike(sc, lengthFromSquare(k, square), x, w), nil
}

// Cond returns the condition number in the induced p-norm, which is expr.Inf below full rank.
// For p equal to 2 it is the ratio of the extreme singular values, and m need not be square.
func Cond(sc *expr.Scope, m Matrix, p *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	requireInducedOrder(exprs.Defined(p))
	if p.Equal(expr.Int(2)) && !m.IsEmpty() {
		return scalarRoundedLike(sc, spectralCond(sc, m), m), nil
	}
	return condBy(sc, m, func(m Matrix) *expr.Expr { return fault.Must(Norm(sc, m, p)) }), nil
}

// FrobeniusCond returns the condition number of a square matrix in the Frobenius norm.
func FrobeniusCond(sc *expr.Scope, m Matrix) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	return condBy(sc, m, func(m Matrix) *expr.Expr { return fault.Must(FrobeniusNorm(sc, m)) }), nil
}

func condBy(sc *expr.Scope, m Matrix, norm func(Matrix) *expr.Expr) *expr.Expr {
	m.requireSquare("the condition number in any norm but the 2-norm")
	k, a := m.overField(sc)
	inverse, ok := linalg.Inverse(k, a)
	if !ok {
		return expr.Inf
	}
	return scalarRoundedLike(sc, expr.Mul(norm(m), norm(fromField(k, inverse))), m)
}

func spectralCond(sc *expr.Scope, m Matrix) *expr.Expr {
	g := newGramian(sc, m)
	groups := g.singularGroups()
	if countSingular(groups) < g.product.Rows {
		return expr.Inf
	}
	g.requireRank(groups)
	if len(groups) == 1 && len(groups[0].values) == 2 {
		// sigma1/sigma2 is sigma1^2/(sigma1*sigma2), which has no nested root.
		pair := groups[0]
		return tidy(g.k, expr.Div(g.k.Expr(pair.values[0].square), lengthFromSquare(g.k, pair.Poly[0])))
	}
	largest, smallest := extremeSingular(sc, groups)
	return expr.Div(largest, smallest)
}

func extremeSingular(sc *expr.Scope, groups []*singularGroup) (largest, smallest *expr.Expr) {
	var tops, bottoms []*expr.Expr
	for _, group := range groups {
		tops = append(tops, group.values[0].sigma)
		bottoms = append(bottoms, group.values[len(group.values)-1].sigma)
	}
	return extremeSize(sc, "max", tops), extremeSize(sc, "min", bottoms)
}

// extremeSize returns the "max" or "min" of values that are not negative, and 0 for none.
func extremeSize(sc *expr.Scope, which string, sizes []*expr.Expr) *expr.Expr {
	switch len(sizes) {
	case 0:
		return expr.Zero
	case 1:
		return sizes[0]
	}
	return sc.Refine(expr.Call(which, sizes...))
}

func requireInducedOrder(p *expr.Expr) {
	if !p.IsOne() && !p.Equal(expr.Int(2)) && !p.Equal(expr.Inf) {
		fault.Raise(fault.Argument, `the norm of a matrix must be 1, 2, inf or "fro", not %v`, p)
	}
}

func inducedNorm(sc *expr.Scope, m Matrix, p *expr.Expr) *expr.Expr {
	requireInducedOrder(p)
	if p.Equal(expr.Int(2)) {
		largest, _ := extremeSingular(sc, newGramian(sc, m).singularGroups())
		return largest
	}
	if p.IsOne() {
		m = m.Transpose()
	}
	sums := make([]*expr.Expr, m.Rows())
	for i := range sums {
		sums[i] = vectorNorm(sc, m.g.Row(i), expr.One)
	}
	return extremeSize(sc, "max", sums)
}

func vectorNorm(sc *expr.Scope, x []*expr.Expr, p *expr.Expr) *expr.Expr {
	if p.Equal(expr.Int(2)) {
		return euclideanNorm(sc, x)
	}
	sizes := grid.Map(grid.Column(x), func(e *expr.Expr) *expr.Expr {
		fault.Poll(sc.Context())
		return sc.Refine(expr.Abs(e))
	})
	if p.Equal(expr.Inf) {
		return extremeSize(sc, "max", sizes.Entries)
	}
	if sc.Sign(p) == 0 || !sc.Require(expr.LessEq(expr.One, p)) {
		fault.Raise(fault.Argument, "a p-norm needs a real p from 1 to inf, not %v", p)
	}
	powers := grid.Map(sizes, func(size *expr.Expr) *expr.Expr {
		if size.IsZero() {
			return size
		}
		return expr.Pow(size, p)
	})
	return expr.Pow(expr.Add(powers.Entries...), expr.Div(expr.One, p))
}

func euclideanNorm(sc *expr.Scope, x []*expr.Expr) *expr.Expr {
	squares := make([]*expr.Expr, len(x))
	for i, e := range x {
		fault.Poll(sc.Context())
		squares[i] = expr.PowInt(expr.Abs(e), 2)
	}
	written := expr.Sqrt(expr.Add(squares...))
	k, column := Column(x...).overField(sc)
	reduced := lengthFromSquare(k, hermitianDot(k, column.Entries, column.Entries))
	if !written.IsConstant() && written.Size() < reduced.Size() {
		return sc.Refine(written)
	}
	return reduced
}
