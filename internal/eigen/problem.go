// Package eigen finds eigenvalues and Jordan chains exactly. Each irreducible factor p of the
// characteristic polynomial is treated once for all its roots, and elimination stays in the field of
// the entries: only the last step, which multiplies by p(A)/(A - r), computes modulo p.
// Its functions raise faults.
package eigen

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// Trees is a matrix of expressions.
type Trees = grid.Of[*expr.Expr]

// Problem is a square matrix with its characteristic polynomial factored.
type Problem struct {
	k       *field.Field
	a       linalg.Matrix
	entries []*expr.Expr
	factors []field.Factor

	blocksOnly bool // the conditions need not make P invertible
}

// New factors the characteristic polynomial of a square matrix over the field of its entries.
func New(sc *expr.Scope, m linalg.Trees) *Problem {
	k := linalg.NewField(sc, m)
	pr := &Problem{k: k, a: linalg.From(k, m), entries: m.Entries()}
	pr.factors = k.Factor(linalg.Charpoly(k, pr.a), pr.a.Entries...)
	pr.traceCharpoly()
	return pr
}

func (pr *Problem) isRational() bool { return field.Poly(pr.a.Entries).IsRational() }

func (pr *Problem) hasParameters() bool {
	return slices.ContainsFunc(pr.a.Entries, func(x field.Elem) bool { return !pr.k.IsConstant(x) })
}

// variable returns the variable of the characteristic polynomial: s, unless the matrix holds it.
func (pr *Problem) variable() *expr.Expr {
	if slices.ContainsFunc(pr.entries, func(e *expr.Expr) bool { return e.Has(expr.S) }) {
		return expr.Fresh("lambda", expr.Complex, pr.entries...)
	}
	return expr.S
}

// Values returns the eigenvalues, each as often as its algebraic multiplicity.
func (pr *Problem) Values() []*expr.Expr {
	var values []*expr.Expr
	for _, e := range pr.eigenvalues(pr.families(false)) {
		values = append(values, slices.Repeat([]*expr.Expr{e.value}, e.family.Power)...)
	}
	return values
}

// Minpoly returns the minimal polynomial in v, as a product of monic factors. It adds the condition
// under which the degree is no lower.
func (pr *Problem) Minpoly(v *expr.Expr) *expr.Expr {
	factors, degree := slices.Clone(pr.factors), 0
	for i, f := range factors {
		if f.Power > 1 {
			factors[i].Power = len(pr.primary(f).kernels)
		}
		degree += factors[i].Power * f.Poly.Degree()
	}
	if !pr.isRational() {
		powers := orbit(pr.k, pr.a, linalg.Identity(pr.a.Rows), degree)
		for i, power := range powers {
			powers[i] = grid.Column(power.Entries)
		}
		requireNonzero(pr.k, linalg.Reduce(pr.k, grid.Beside(powers...)).Minor)
	}
	return pr.productExpr(factors, v)
}

func (pr *Problem) productExpr(factors []field.Factor, v *expr.Expr) *expr.Expr {
	product := expr.One
	for _, f := range factors {
		product = expr.Mul(product, expr.PowInt(pr.k.PolyExpr(f.Poly, v), f.Power))
	}
	return product
}

// orbit returns the first count of x, a*x, a^2*x and so on.
func orbit(k *field.Field, a, x linalg.Matrix, count int) []linalg.Matrix {
	images := []linalg.Matrix{x}
	for len(images) < count {
		x = linalg.Mul(k, a, x)
		images = append(images, x)
	}
	return images
}

// Multiplicity returns the algebraic and geometric multiplicities of value, and adds the conditions
// under which they are no higher.
func Multiplicity(k *field.Field, a linalg.Matrix, value field.Elem) (algebraic, geometric int) {
	shifted := k.PolyShift(linalg.Charpoly(k, a), value)
	algebraic = slices.IndexFunc(shifted, func(c field.Elem) bool { return !c.IsZero() })
	requireNonzero(k, shifted[algebraic])
	if algebraic <= 1 {
		return algebraic, algebraic
	}
	return algebraic, a.Rows - linalg.Rank(k, linalg.Shift(k, a, k.Neg(value)))
}

// requireNonzero adds the conditions under which x is not 0, and refuses an x that may be 0 in disguise.
func requireNonzero(k *field.Field, x field.Elem) {
	if !k.ProvedNonzero(x) {
		raiseHiddenRelation()
	}
	if !k.IsConstant(x) {
		k.RequireNonzero(x)
	}
}
