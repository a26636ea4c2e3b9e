package interp

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Algebra, Builtin{
		Name: "residue", Signatures: []string{"[r, p, k] = residue(b, a)"}, Least: 2, Most: 2, Results: []string{"r", "p", "k"}, Run: residue,
		Help: "The residues, the poles and the coefficients of the polynomial part of b/a, for two vectors of coefficients. " +
			"The poles are in the order of roots, and the residues of a repeated one belong to rising powers. partfrac gives the same as a formula.",
		Examples: []Example{
			{"[r, p, k] = residue([1 2], [1 4 3])", "r = [1/2; 1/2]\np = [-3; -1]\nk = []"},
			{"[r, p, k] = residue([1 0 0], [1 2 1])", "r = [-2; 1]\np = [-1; -1]\nk = 1"},
		},
	})
}

func residue(c *Call) Value {
	v := expr.Fresh("s", expr.Complex, slices.Concat(c.List(0), c.List(1))...)
	polynomial := func(i int) *expr.Expr {
		if c.Arg(i).Has(expr.S) || c.Arg(i).Has(expr.Z) {
			c.Refuse(i, "takes vectors of coefficients: for a formula use partfrac")
		}
		return exprs.Polynomial(c.List(i), v)
	}
	residues, poles, quotient, err := algebra.Residues(c.Scope(), polynomial(0), polynomial(1), v)
	fault.Check(err)
	var direct matrix.Matrix
	if !quotient.IsZero() {
		direct = matrix.Row(fault.Must(algebra.Coeffs(c.Scope(), quotient, v))...)
	}
	return c.Several(Matrix(matrix.Column(residues...)), Matrix(matrix.Column(poles...)), Matrix(direct))
}
