package lti

import (
	"strconv"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

// Lyapunov returns the p with a'*p + p*a == -q if v is s, or a'*p*a - p == -q if v is z, and the
// Lyapunov function x'*p*x in x1, x2, ... It is a Math error unless a is stable.
// A semidefinite q will do if it observes every mode of a.
func Lyapunov(sc *expr.Scope, a, q matrix.Matrix, v *expr.Expr) (p matrix.Matrix, function *expr.Expr, err error) {
	defer fault.Catch(&err)
	if !a.IsSquare() || q.Rows() != a.Rows() || q.Cols() != a.Cols() {
		fault.Raise(fault.Argument, "A and Q must be square and of one size, not %s and %s", a.Shape(), q.Shape())
	}
	if !q.Equal(q.Adjoint()) {
		fault.Raise(fault.Argument, "Q must be symmetric and positive definite")
	}
	definiteness := fault.Must(matrix.Definiteness(sc, q))
	if definiteness != matrix.PositiveDefinite && definiteness != matrix.PositiveSemidefinite {
		fault.Raise(fault.Argument, "Q must be symmetric and positive definite")
	}
	if verdict := fault.Must(Stability(sc, a, v)); verdict != Stable {
		fault.Raise(fault.Math, "no positive definite P solves the Lyapunov equation, since A is %s", verdict)
	}
	solve := matrix.Lyap
	if v.Equal(expr.Z) {
		solve = matrix.Dlyap
	}
	p = fault.Must(solve(sc, a.Adjoint(), q))
	if definiteness == matrix.PositiveSemidefinite {
		if fault.Must(matrix.Definiteness(sc, p)) != matrix.PositiveDefinite {
			fault.Raise(fault.Argument, "Q must be positive definite, or semidefinite and observe every mode of A")
		}
		sc.Note("Q is only semidefinite, but V stays constant along no trajectory except x = 0")
	}
	states := make([]*expr.Expr, p.Rows())
	for i := range states {
		if states[i] = expr.Symbol("x" + strconv.Itoa(i+1)); p.Has(states[i]) {
			fault.Raise(fault.Argument, "A and Q cannot hold %v, which names a state", states[i])
		}
	}
	var terms []*expr.Expr
	for i, x := range states {
		terms = append(terms, expr.Mul(p.At(i, i), x, x))
		for j, y := range states[:i] {
			terms = append(terms, expr.Mul(expr.Int(2), expr.Re(p.At(i, j)), x, y))
		}
	}
	return p, expr.Add(terms...), nil
}

// DecayRate returns min(eig(q))/(2*max(eig(p))) for the matrices of Lyapunov. The Lyapunov function
// falls by at least 2*rate times its value, in unit time or in one step.
func DecayRate(sc *expr.Scope, p, q matrix.Matrix) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	extreme := func(name string, m matrix.Matrix) *expr.Expr {
		values := fault.Must(matrix.Eigenvalues(sc, m)).Entries()
		if len(values) == 0 {
			fault.Raise(fault.Argument, "a system without states has no rate of decay")
		}
		best := values[0]
		for _, value := range values[1:] {
			if !value.Equal(best) {
				best = sc.Refine(expr.Call(name, best, value))
			}
		}
		return best
	}
	return algebra.Simplify(sc, expr.Div(extreme("min", q), expr.Mul(expr.Int(2), extreme("max", p))))
}
