package lti

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// TransferFunction returns C*adj(s*I - A)*B/det(s*I - A) + D, in z for a discrete system. Each
// entry is in lowest terms, and a note names the modes that cancel from all of them.
func TransferFunction(sc *expr.Scope, sys System) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	k, v := linalg.NewField(sc, sys.a, sys.b, sys.c, sys.d), sys.Var()
	numerators, det := linalg.TransferOfTrees(k, sys.a, sys.b, sys.c)
	for i, d := range sys.d.Entries() {
		if !d.IsZero() {
			numerators.Entries[i] = k.PolyAdd(numerators.Entries[i], k.PolyScale(det, k.From(d)))
		}
	}
	h, common := overDenominator(k, numerators, det, v)
	if sc.Tracing() {
		explainTransfer(k, numerators, det, h, v)
	}
	noteHiddenModes(k, numerators, det, common, v)
	return h, nil
}

// Resolvent returns the inverse of v*I - a, with each entry in lowest terms.
func Resolvent(sc *expr.Scope, a matrix.Matrix, v *expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if !a.IsSquare() {
		fault.Raise(fault.Argument, "the resolvent needs a square matrix, not a %s one", a.Shape())
	}
	if v.Kind() != expr.KindSymbol {
		fault.Raise(fault.Argument, "the variable of the resolvent must be a symbol, not %v", v)
	}
	requireFree(a, v, "the matrix")
	k, identity := linalg.NewField(sc, a), linalg.Identity(a.Rows())
	numerators, det := linalg.Transfer(k, linalg.From(k, a), identity, identity)
	resolvent, _ := overDenominator(k, numerators, det, v)
	if sc.Tracing() {
		explainTransfer(k, numerators, det, resolvent, v)
	}
	return resolvent, nil
}

// overDenominator divides each numerator by den, in lowest terms. It also returns the monic factor
// that cancelled from every entry.
func overDenominator(k *field.Field, numerators linalg.PolyMatrix, den field.Poly, v *expr.Expr) (matrix.Matrix, field.Poly) {
	w := writer{k: k, v: v}
	var common field.Poly
	h := fault.Must(matrix.Generate(numerators.Rows, numerators.Cols, func(i, j int) *expr.Expr {
		num := numerators.At(i, j)
		if len(num) == 0 {
			return expr.Zero
		}
		g := k.PolyGCD(num, den)
		common = k.PolyGCD(common, g)
		return w.ratio(quotient(k, num, g), quotient(k, den, g))
	}))
	if common == nil {
		return h, k.Monic(den)
	}
	return h, common
}

func quotient(k *field.Field, p, divisor field.Poly) field.Poly {
	if divisor.Degree() == 0 {
		return p
	}
	return k.PolyQuo(p, divisor)
}

// noteHiddenModes names the modes that the transfer function has lost. With several inputs and
// outputs, a repeated mode cancels from every entry without being hidden, as the modes of two equal
// channels do, so only those that no entry keeps as a pole are named.
func noteHiddenModes(k *field.Field, numerators linalg.PolyMatrix, det, common field.Poly, v *expr.Expr) {
	if common.Degree() > 0 && numerators.Rows > 1 && numerators.Cols > 1 {
		kept := quotient(k, det, common)
		for g := k.PolyGCD(common, kept); g.Degree() > 0; g = k.PolyGCD(common, kept) {
			common = quotient(k, common, g)
		}
	}
	if common.Degree() > 0 {
		k.Scope().Note("cancelled from the transfer function, as uncontrollable or unobservable: %s", nameRoots(k, common, v, "mode"))
	}
}

func explainTransfer(k *field.Field, numerators linalg.PolyMatrix, det field.Poly, h matrix.Matrix, v *expr.Expr) {
	monic := func(p field.Poly) *expr.Expr { return k.PolyExpr(k.PolyScale(p, k.InvGeneric(det.Lead())), v) }
	sc, charpoly := k.Scope(), monic(det)
	sc.Step("characteristic-polynomial", expr.Formal("det", expr.Sub(expr.Mul(v, expr.Symbol("I")), expr.Symbol("A"))), charpoly)
	for i, entry := range h.Entries() {
		if num := numerators.Entries[i]; len(num) > 0 {
			sc.Step("cancel", expr.Div(monic(num), charpoly), entry)
		}
	}
}
