package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/matrix"
)

// Routh returns the Routh array of a real polynomial in s, or of the denominator of a transfer function,
// unscaled and padded with zeros. A row of zeros gives way to the derivative of the auxiliary
// polynomial, and a lone zero in the first column to the symbol epsilon. An equation, or a sum 1 + L,
// stands for its numerator.
func Routh(sc *expr.Scope, e *expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if !e.Has(expr.S) {
		fault.Raise(fault.Argument, "the Routh array needs a polynomial in s, not %v", e)
	}
	e = characteristicFunction(sc, e, expr.S)
	test := newRootTest(sc, expr.S, "root", e)
	k := test.k
	p, _ := test.characteristic(e)
	n := p.Degree()
	epsilon := expr.Fresh("epsilon", expr.Real, e)
	rows := firstRouthRows(p)
	for i := 1; i <= n; i++ {
		row, power := rows[i], n-i
		if !slices.ContainsFunc(row, func(c field.Elem) bool { return !k.Vanishes(c) }) {
			auxiliary := make(field.Poly, power+2)
			for j := 0; 2*j <= power+1; j++ {
				auxiliary[power+1-2*j] = rows[i-1][j]
				row[j] = k.Mul(field.Int(power+1-2*j), rows[i-1][j])
			}
			sc.Note("row %d was zero, and holds the derivative of the auxiliary polynomial %v", i+1, k.PolyExpr(auxiliary, expr.S))
		} else if k.Vanishes(row[0]) {
			row[0] = k.From(epsilon)
			k.InvGiven(row[0])
			sc.Note("row %d began with 0, for which a small positive %v stands", i+1, epsilon)
		}
		rows = append(rows, nextRouthRow(k, rows[i-1], row))
	}
	k.RequireDefined(slices.DeleteFunc(slices.Concat(rows[:n+1]...), func(c field.Elem) bool { return k.Unfactored(c).Has(epsilon) })...)
	if p.IsRational() {
		_, dense := p.Dense()
		count := fault.Must(intpoly.CountLeftHalfPlane(sc.Context(), dense))
		sc.Note("roots: %d in the right half-plane, %d on the imaginary axis, %d in the left half-plane", count.Outside, count.On, count.Inside)
	}
	return matrix.Generate(n+1, len(rows[0]), func(i, j int) *expr.Expr { return k.Expr(rows[i][j]) })
}

// characteristicFunction returns the numerator of an equation or of a return difference 1 + L, and leaves anything else alone.
func characteristicFunction(sc *expr.Scope, e, v *expr.Expr) *expr.Expr {
	equation := e.Is("==")
	if equation {
		e = expr.Sub(e.Arg(0), e.Arg(1))
	} else if e.IsRelation() {
		fault.Raise(fault.Argument, "%v is neither a polynomial nor a characteristic equation", e)
	}
	if !equation && !slices.ContainsFunc(e.Terms(), (*expr.Expr).IsOne) {
		return e
	}
	test := newRootTest(sc, v, "root", e)
	f := test.function(e)
	if f.DenDegree() == 0 || f.Num.Degree() < 0 {
		return e
	}
	_, p := test.k.Primitive(f.Num)
	numerator := test.k.PolyExpr(p, v)
	if !equation {
		sc.Note("%v is read as a return difference 1 + L, with the characteristic polynomial %v", e, numerator)
	}
	return numerator
}

// characteristic returns e if it is a polynomial, and else its denominator and the degree of its numerator.
func (t rootTest) characteristic(e *expr.Expr) (p field.Poly, numeratorDegree int) {
	f := t.function(e)
	if p = f.Num; f.DenDegree() > 0 {
		_, p = t.k.Primitive(t.k.Product(f.Den))
		numeratorDegree = f.Num.Degree()
	}
	if p.Degree() < 1 {
		fault.Raise(fault.Argument, "%v has no roots in %v to locate", e, t.v)
	}
	if !t.k.PolyIsReal(p) {
		fault.Raise(fault.Argument, "Routh's test needs real coefficients, unlike those of %v", e)
	}
	return p, numeratorDegree
}

func firstRouthRows(p field.Poly) [][]field.Elem {
	n := p.Degree()
	rows := [][]field.Elem{make([]field.Elem, n/2+1), make([]field.Elem, n/2+1)}
	for i := range p {
		rows[i%2][i/2] = p[n-i]
	}
	return rows
}

func nextRouthRow(k *field.Field, above, pivots []field.Elem) []field.Elem {
	fault.Poll(k.Scope().Context())
	ratio := k.DivGeneric(above[0], pivots[0])
	below := make([]field.Elem, len(above))
	for i := range len(above) - 1 {
		below[i] = k.Sub(above[i+1], k.Mul(ratio, pivots[i+1]))
	}
	return below
}
