package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/poles"
)

// Sylvester returns the x with a*x + x*b == c. It is a Math error if a and -b share an eigenvalue.
func Sylvester(sc *expr.Scope, a, b, c Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	a.requireSquare("the Sylvester equation")
	b.requireSquare("the Sylvester equation")
	return matrixEquation{
		a: a, m: b.mapped(expr.Neg), c: c,
		clash: "A and -B share the eigenvalue %v",
	}.solve(sc), nil
}

// Lyap returns the x with a*x + x*a' == -q. It is a Math error if a and -a' share an eigenvalue.
func Lyap(sc *expr.Scope, a, q Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	a.requireSquare("the Lyapunov equation")
	return matrixEquation{
		a: a, m: a.Adjoint().mapped(expr.Neg), c: q.mapped(expr.Neg),
		clash: "A and -A' share the eigenvalue %v",
	}.solve(sc), nil
}

// Dlyap returns the x with a*x*a' - x == -q. It is a Math error if an eigenvalue of a is the
// reciprocal of one of a'.
func Dlyap(sc *expr.Scope, a, q Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	a.requireSquare("the Lyapunov equation")
	return matrixEquation{
		a: a, m: a.Adjoint(), c: q, discrete: true,
		clash: "A has the eigenvalue %v, and A' has its reciprocal",
	}.solve(sc), nil
}

// matrixEquation is a*x - x*m == c or, if it is discrete, x - a*x*m == c.
type matrixEquation struct {
	a, m, c  Matrix
	discrete bool
	clash    string // words the eigenvalue of a that makes the equation singular
}

// solve uses the Cayley-Hamilton theorem (Jameson, 1968). With p the characteristic polynomial of m
// and p0, p1, ... the stages of Horner's rule for it, the equation becomes
//
//	p(a)*x == a^(n-1)*c*p0(m) + ... + a*c*p(n-2)(m) + c*p(n-1)(m),
//
// which is only as large as a. The discrete equation has the powers of a in reverse on both sides.
func (eq matrixEquation) solve(sc *expr.Scope) Matrix {
	if eq.c.Rows() != eq.a.Rows() || eq.c.Cols() != eq.m.Rows() {
		fault.Raise(fault.Argument, "the right side of this equation must be %d by %d, not %s", eq.a.Rows(), eq.m.Rows(), eq.c.Shape())
	}
	if eq.c.IsEmpty() {
		return eq.c
	}
	k := linalg.NewField(sc, eq.a, eq.m, eq.c)
	a, m, c := linalg.From(k, eq.a), linalg.From(k, eq.m), linalg.From(k, eq.c)
	p := linalg.Charpoly(k, m)
	stages := []linalg.Matrix{c}
	for power := m.Rows - 1; power > 0; power-- {
		stages = append(stages, linalg.Add(k, linalg.Mul(k, stages[len(stages)-1], m), linalg.Scale(k, p[power], c)))
	}
	if eq.discrete {
		slices.Reverse(stages)
		slices.Reverse(p)
	}
	left, right := linalg.Scale(k, p[m.Rows], linalg.Identity(a.Rows)), linalg.Zeros(c.Rows, c.Cols)
	for i, stage := range stages {
		left = linalg.Shift(k, linalg.Mul(k, a, left), p[m.Rows-1-i])
		right = linalg.Add(k, linalg.Mul(k, a, right), stage)
	}
	solution, ok := linalg.Solve(k, left, right)
	if !ok || len(solution.Free) > 0 {
		shared := k.PolyGCD(linalg.Charpoly(k, a), p.Trim())
		fault.Raise(fault.Math, "the equation has no unique solution: "+eq.clash, poles.RootsOf(k, shared)[0].At)
	}
	return fromField(k, solution.X).roundedLike(sc, eq.a, eq.m, eq.c)
}
