package derivation

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
)

// largestShown is the order of the largest matrix that a step writes out.
const largestShown = 6

func name(letter string) *expr.Expr { return expr.Symbol(letter) }

// pencil is v*I - A, by name.
func pencil(v *expr.Expr) *expr.Expr { return expr.Sub(ordered(v, name("I")), name("A")) }

func (t teller) stateMatrix() matrix.Matrix {
	if sys := t.Args[0].System; sys != nil {
		return sys.A()
	}
	return t.Args[0].Matrix
}

// shifted returns v*I - a.
func shifted(a matrix.Matrix, v *expr.Expr) matrix.Matrix {
	if a.Rows() > largestShown {
		giveUp()
	}
	return fault.Must(matrix.Generate(a.Rows(), a.Cols(), func(i, j int) *expr.Expr {
		if i == j {
			return expr.Sub(v, a.At(i, j))
		}
		return expr.Neg(a.At(i, j))
	}))
}

func (t teller) mapped(m matrix.Matrix, image func(*expr.Scope, *expr.Expr) (*expr.Expr, error)) matrix.Matrix {
	return fault.Must(m.Map(func(e *expr.Expr) (*expr.Expr, error) { return image(t.sc.Fork(), e) }))
}

// characteristic tells v*I - A and its determinant, which it also returns.
func (t teller) characteristic(a matrix.Matrix, v *expr.Expr) (*expr.Expr, steps) {
	det := fault.Must(matrix.Charpoly(t.sc.Fork(), a, v))
	return det, steps{step("characteristic-matrix", pencil(v), grid(shifted(a, v))), step("characteristic-polynomial", expr.Formal("det", pencil(v)), det)}
}

// cofactors tells the determinant and the adjugate of v*I - A.
func (t teller) cofactors(a matrix.Matrix, v *expr.Expr) (det *expr.Expr, adjugate matrix.Matrix, told steps) {
	det, told = t.characteristic(a, v)
	adjugate = t.mapped(fault.Must(matrix.Adjugate(t.sc.Fork(), shifted(a, v))), algebra.Expand)
	return det, adjugate, append(told, step("adjugate", expr.Formal("adj", pencil(v)), grid(adjugate)))
}

func (t teller) transfer() steps {
	switch sys := t.Args[0].System; {
	case t.Name == "resolvent":
		v := expr.S
		if sys != nil {
			v = sys.Var()
		}
		if len(t.Args) > 1 {
			v = scalar(t.Args[1])
		}
		_, _, told := t.cofactors(t.stateMatrix(), v)
		return append(told, step("resolvent", adjugateOverDeterminant(v), grid(t.Results[0].Matrix)))
	case sys != nil:
		_, told := t.transferOf(*sys)
		return told
	case len(t.Args) < 4:
		giveUp()
	}
	var sampleTime *expr.Expr
	if t.Results[0].Matrix.Has(expr.Z) {
		sampleTime = expr.One
	}
	_, told := t.transferOf(fault.Must(lti.New(t.sc.Fork(), t.Args[0].Matrix, t.Args[1].Matrix, t.Args[2].Matrix, t.Args[3].Matrix, sampleTime)))
	return told
}

func adjugateOverDeterminant(v *expr.Expr) *expr.Expr {
	return expr.Div(expr.Formal("adj", pencil(v)), expr.Formal("det", pencil(v)))
}

// transferOf tells C*adj(s*I - A)*B/det(s*I - A) + D, and what cancels in it.
func (t teller) transferOf(sys lti.System) (matrix.Matrix, steps) {
	sc, v := t.sc.Fork(), sys.Var()
	h := fault.Must(lti.TransferFunction(sc, sys))
	det, adjugate, told := t.cofactors(sys.A(), v)
	numerators := t.mapped(fault.Must(matrix.Mul(sc, fault.Must(matrix.Mul(sc, sys.C(), adjugate)), sys.B())), algebra.Expand)
	sandwich := ordered(name("C"), expr.Formal("adj", pencil(v)), name("B"))
	told = append(told, step("numerator", sandwich, grid(numerators)))
	entries := func(entry func(numerator, d *expr.Expr) *expr.Expr) *expr.Expr {
		return grid(fault.Must(matrix.Generate(h.Rows(), h.Cols(), func(i, j int) *expr.Expr { return entry(numerators.At(i, j), sys.D().At(i, j)) })))
	}
	last := entries(func(numerator, d *expr.Expr) *expr.Expr { return expr.Add(expr.Div(numerator, det), d) })
	told = append(told, step("transfer-function", expr.Add(expr.Div(sandwich, expr.Formal("det", pencil(v))), name("D")), last))
	factored, cancels := fault.Must(algebra.Factor(sc, det)), false
	for _, numerator := range numerators.Entries() {
		cancels = cancels || !numerator.IsZero() && fault.Must(algebra.GCD(sc, numerator, det)).Has(v)
	}
	if !cancels {
		return h, append(told, step("simplify", last, grid(h)))
	}
	// Held apart, since a quotient would cancel as it is built.
	apart := entries(func(numerator, d *expr.Expr) *expr.Expr {
		if numerator.IsZero() {
			return d
		}
		return expr.Add(expr.Formal("over", fault.Must(algebra.Factor(sc, numerator)), factored), d)
	})
	return h, append(told, step("factor", last, apart), step("cancel", apart, grid(h)))
}

func (t teller) matrixInverse() steps {
	a := t.Args[0].Matrix
	if t.Args[0].System != nil || a.Rows() > largestShown || a.IsScalar() {
		giveUp()
	}
	det, adjugate := expr.Formal("det", name("A")), expr.Formal("adj", name("A"))
	return steps{
		step("determinant", det, fault.Must(matrix.Det(t.sc.Fork(), a))),
		step("adjugate", adjugate, grid(fault.Must(matrix.Adjugate(t.sc.Fork(), a)))),
		step("inverse", expr.Div(adjugate, det), grid(t.Results[0].Matrix)),
	}
}

// rankTest tells controllability or observability by the rank of the Krylov matrix.
func (t teller) rankTest() steps {
	sc, a, dual := t.sc.Fork(), t.stateMatrix(), t.Name == "isobservable"
	sys := t.Args[0].System
	if sys == nil {
		b, c := t.Args[1].Matrix, t.Args[1].Matrix.Transpose()
		if dual {
			b, c = c, b
		}
		made := fault.Must(lti.New(sc, a, b, c, matrix.Scalar(expr.Zero), nil))
		sys = &made
	}
	pair, call := sys.InputPair(), expr.Formal("ctrb", name("A"), name("B"))
	if dual {
		pair, call = sys.OutputPair(), expr.Formal("obsv", name("A"), name("C"))
	}
	if a.Rows() > largestShown {
		giveUp()
	}
	krylov := fault.Must(pair.Matrix(sc, a.Rows()))
	return steps{step("krylov-matrix", call, grid(krylov)), step("rank-test", expr.Formal("rank", call), expr.Int(fault.Must(matrix.Rank(sc, krylov))))}
}

// eigen tells eigenvalues and Jordan forms, with what belongs to one eigenvalue kept together.
func (t teller) eigen() (told steps) {
	first := withRule(t.Steps, "characteristic-polynomial")
	if first < 0 {
		giveUp()
	}
	v := expr.S
	if symbols := t.Steps[first].Before.Symbols(); !slices.ContainsFunc(symbols, v.Equal) {
		giveUp()
	}
	_, told = t.characteristic(t.stateMatrix(), v)
	var values []*expr.Expr
	trace := t.Steps[first+1:]
	for _, s := range trace {
		switch s.Rule {
		case "factor":
			told = append(told, s)
		case "eigenvalue":
			values = append(values, s.After)
		}
	}
	if len(values) > 0 {
		told = append(told, step("eigenvalues", expr.Formal("==", told[len(told)-1].After, expr.Zero), list(values...)))
	}
	shown := make([]bool, len(trace))
	for i, s := range trace {
		if s.Rule == "factor" || s.Rule == "eigenvalue" || s.Rule == "kernel-dimension" {
			continue
		}
		for k, kernel := range trace[:i] {
			if kernel.Rule == "kernel-dimension" && !shown[k] && vanishesAt(kernel.Before, s.Before) {
				told, shown[k] = append(told, kernel), true
			}
		}
		told = append(told, s)
	}
	if form := t.Results[len(t.Results)-1].Matrix; form.IsSquare() && !form.IsScalar() {
		if len(t.Results) > 1 {
			told = append(told, step("basis", name("P"), grid(t.Results[0].Matrix)))
		}
		told = append(told, step("similarity", ordered(expr.Formal("inv", name("P")), name("A"), name("P")), grid(form)))
	}
	return told
}

// vanishesAt reports whether the p of dim(null(p(A))) may have the eigenvalue that a relation s == value gives.
func vanishesAt(dimension, eigenvalue *expr.Expr) bool {
	if !eigenvalue.Is("==") {
		return false
	}
	base, _ := dimension.Arg(0).Arg(0).Base()
	value := expr.Subs(expr.Subs(base, name("I"), expr.One), name("A"), eigenvalue.Arg(1))
	_, _, linear := expr.Linear(base, name("A"))
	return value.IsZero() || !linear && eigenvalue.Arg(1).Kind() != expr.KindNumber
}

// transition tells expm(A*t) and A^n by the partial fractions of the resolvent, which is how they are found.
func (t teller) transition() steps {
	a, discrete := t.Args[0].Matrix, t.Name == "mpower"
	op, _, _ := transforms(discrete)
	v, timed := op.frequency(), a.Has(expr.T)
	if timed && !discrete {
		a = t.mapped(a, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.Cancel(sc, expr.Div(e, expr.T)) })
	}
	if a.Has(op.time()) || a.Has(v) || discrete && scalar(t.Args[1]) != expr.N {
		giveUp()
	}
	det, _, told := t.cofactors(a, v)
	told = slices.Insert(told, 2, step("factor", det, fault.Must(algebra.Factor(t.sc.Fork(), det))))
	resolvent := fault.Must(lti.Resolvent(t.sc.Fork(), a, v))
	fractions := t.mapped(resolvent, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
		return ratfunc.PartialFractions(sc, e, v, ratfunc.OverCoefficients)
	})
	told = append(told, step("resolvent", adjugateOverDeterminant(v), grid(resolvent)), step("partial-fractions", grid(resolvent), grid(fractions)))
	result := grid(t.Results[0].Matrix)
	switch {
	case discrete:
		return append(told, step("matrix-power", expr.Formal("iztrans", ordered(v, expr.Formal("inv", pencil(v)))), result))
	case timed:
		return append(told, step("matrix-exponential", expr.Formal("ilaplace", expr.Formal("inv", pencil(v))), result))
	}
	return append(told, step("matrix-exponential", at(expr.Formal("ilaplace", expr.Formal("inv", pencil(v))), expr.T, expr.One), result))
}
