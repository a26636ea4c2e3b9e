package eigen

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
)

func (pr *Problem) traceCharpoly() {
	sc := pr.k.Scope()
	if !sc.Tracing() {
		return
	}
	v := pr.variable()
	expanded := pr.k.PolyExpr(pr.k.Product(pr.factors), v)
	sc.Step("characteristic-polynomial", expr.Formal("det", expr.Sub(expr.Mul(v, expr.Symbol("I")), expr.Symbol("A"))), expanded)
	if factored := pr.productExpr(pr.factors, v); !factored.Equal(expanded) {
		sc.Step("factor", expanded, factored)
	}
}

func (pr *Problem) traceEigenvalues(list []eigenvalue) {
	sc := pr.k.Scope()
	if !sc.Tracing() {
		return
	}
	v := pr.variable()
	for _, e := range list {
		factor := pr.productExpr([]field.Factor{e.family.Factor}, v)
		sc.Step("eigenvalue", expr.Eq(factor, expr.Zero), expr.Eq(v, e.value))
	}
}

func (pr *Problem) traceKernels(p field.Poly, kernels []linalg.Matrix) {
	sc := pr.k.Scope()
	if !sc.Tracing() {
		return
	}
	atA := expr.Add(pr.k.PolyExpr(append(field.Poly{{}}, p[1:]...), expr.Symbol("A")), expr.Mul(pr.k.Expr(p[0]), expr.Symbol("I")))
	for i, kernel := range kernels {
		sc.Step("kernel-dimension", expr.Formal("dim", expr.Formal("null", expr.PowInt(atA, i+1))), expr.Int(kernel.Cols))
	}
}

func (pr *Problem) traceChain(e eigenvalue, vectors Trees, length int) {
	sc := pr.k.Scope()
	if !sc.Tracing() {
		return
	}
	rows := make([]*expr.Expr, vectors.Rows)
	for i := range rows {
		rows[i] = expr.Formal("row", vectors.Row(i)...)
	}
	rule := "jordan-chain"
	if length == 1 {
		rule = "eigenvector"
	}
	if vectors.Cols > length {
		rule = "real-" + rule
	}
	sc.Step(rule, expr.Eq(pr.variable(), e.value), expr.Formal("matrix", rows...))
}
