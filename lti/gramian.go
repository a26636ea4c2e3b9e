package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// Gramian returns the controllability or observability Gramian from time 0 to horizon, which counts
// steps in discrete time. With the horizon expr.Inf, it is a Math error if the Gramian diverges.
func (p Pair) Gramian(sc *expr.Scope, horizon *expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	p.checkHorizon(sc, horizon)
	f := p.overField(sc)
	steps, counted := horizon.Int()
	switch {
	case p.Order() == 0:
		return matrix.Matrix{}, nil
	case horizon.Equal(expr.Inf):
		return p.oriented(f.trees(p.limitGramian(f))), nil
	case p.discrete && counted:
		return p.oriented(f.trees(f.summedGramian(steps))), nil
	}
	return p.oriented(p.modalGramian(f, horizon)), nil
}

func (p Pair) checkHorizon(sc *expr.Scope, horizon *expr.Expr) {
	fault.Check(horizon.Err())
	if horizon.Equal(expr.Inf) {
		return
	}
	if horizon.IsRelation() || horizon.Has(expr.Inf) || horizon.Has(expr.J) || sc.Sign(horizon)&expr.Positive == 0 {
		fault.Raise(fault.Argument, "the horizon must be positive, not %v", horizon)
	}
	if p.discrete && horizon.IsConstant() {
		if !horizon.IsInteger() {
			fault.Raise(fault.Argument, "the horizon of a discrete system is a whole number of steps, not %v", horizon)
		}
		if steps, small := horizon.Int(); !small || steps > fault.MaxDegree {
			fault.Raise(fault.Limit, "the number of steps is over the limit of %d on a degree or order", fault.MaxDegree)
		}
	}
}

// limitGramian is the Gramian of the infinite horizon. Modes that the input misses do not spoil it.
func (p Pair) limitGramian(f fieldPair) linalg.Matrix {
	k, sc := f.k, f.k.Scope()
	trial := sc.Fork()
	stable := p.decays(trial, p.a)
	if stable && len(trial.Conditions()) == len(sc.Conditions()) {
		return p.solveLyapunov(f)
	}
	reached := f.reachable()
	if stable && (reached.isEverything() || !k.IsConstant(reached.minor)) {
		sc.Adopt(trial)
		return p.solveLyapunov(f)
	}
	part := f.restricted(reached)
	if !p.decays(sc, f.trees(part.a)) {
		fault.Raise(fault.Math, "the Gramian diverges, since not every %s mode is stable; give a finite horizon", p.adjective())
	}
	k.RequireNonzero(reached.minor)
	if !stable {
		sc.Note("the system is not stable, but the Gramian converges, since every %s mode is", p.adjective())
	}
	return linalg.Mul(k, reached.basis, linalg.Mul(k, p.solveLyapunov(part), f.adjoint(reached.basis)))
}

func (p Pair) lyapunovSolver() func(*expr.Scope, matrix.Matrix, matrix.Matrix) (matrix.Matrix, error) {
	if p.discrete {
		return matrix.Dlyap
	}
	return matrix.Lyap
}

// solveLyapunov returns the Gramian of a stable pair.
func (p Pair) solveLyapunov(f fieldPair) linalg.Matrix {
	// Stability implies the conditions for a unique solution, so they are left in a fork.
	w := fault.Must(p.lyapunovSolver()(f.k.Scope().Fork(), f.trees(f.a), f.trees(linalg.Mul(f.k, f.b, f.adjoint(f.b)))))
	return linalg.From(f.k, w)
}

// summedGramian is the discrete Gramian, by doubling: W(2*m) = W(m) + a^m*W(m)*(a^m)'.
func (f fieldPair) summedGramian(steps int) linalg.Matrix {
	k := f.k
	moved := func(by, w linalg.Matrix) linalg.Matrix { return linalg.Mul(k, by, linalg.Mul(k, w, f.adjoint(by))) }
	sum, block, power := linalg.Zeros(f.a.Rows, f.a.Rows), linalg.Mul(k, f.b, f.adjoint(f.b)), f.a
	for ; steps > 0; steps /= 2 {
		fault.Poll(k.Scope().Context())
		if steps%2 == 1 {
			sum = linalg.Add(k, block, moved(power, sum))
		}
		if steps > 1 {
			block, power = linalg.Add(k, block, moved(power, block)), linalg.Mul(k, power, power)
		}
	}
	return sum
}

// modalGramian returns the Gramian of a finite horizon in terms of the modes.
func (p Pair) modalGramian(f fieldPair, horizon *expr.Expr) matrix.Matrix {
	sc, a, b := f.k.Scope(), f.trees(f.a), f.trees(f.b)
	if hasUnwieldyModes(f) {
		if w, ok := p.gramianByDifference(sc, a, b, horizon); ok {
			return w
		}
		if !p.discrete {
			return f.vanLoanGramian(horizon)
		}
	}
	taken := slices.Concat(a.Entries(), b.Entries(), []*expr.Expr{horizon})
	time, last, total := expr.Fresh("tau", expr.Real, taken...), horizon, algebra.IntegrateOver
	if p.discrete {
		time, last, total = expr.Fresh("i", expr.Integer, taken...), expr.Sub(horizon, expr.One), algebra.Sum
	}
	response := fault.Must(matrix.Mul(sc, p.transition(sc, a, time), b))
	// The matrices are conjugated and not the modes, in which a radical such as sqrt(k) may not be real.
	conjugate, isReal := response, hasRealEntries(a) && hasRealEntries(b)
	if !isReal {
		conjugate = fault.Must(matrix.Mul(sc, p.transition(sc, a.Adjoint().Transpose(), time), b.Adjoint().Transpose()))
	}
	w := grid.New[*expr.Expr](a.Rows(), a.Rows())
	for i := range w.Rows {
		for j := range w.Cols {
			if j < i && isReal {
				w.Set(i, j, w.At(j, i))
				continue
			}
			terms := make([]*expr.Expr, b.Cols())
			for input := range terms {
				terms[input] = expr.Mul(response.At(i, input), conjugate.At(j, input))
			}
			w.Set(i, j, fault.Must(total(sc, expr.Distribute(sc, expr.Add(terms...)), time, expr.Zero, last)))
		}
	}
	return fault.Must(matrix.New(w.Rows, w.Cols, w.Entries))
}

func hasRealEntries(m matrix.Matrix) bool { return m.Adjoint().Equal(m.Transpose()) }

// transition returns expm(a*time), or a^time for a time that counts steps from 0.
func (p Pair) transition(sc *expr.Scope, a matrix.Matrix, time *expr.Expr) matrix.Matrix {
	if !p.discrete {
		return fault.Must(matrix.Exp(sc, fault.Must(matrix.Scale(time, a))))
	}
	counting := sc.Fork()
	counting.Require(expr.LessEq(expr.Zero, time))
	before := counting.Fork()
	power := fault.Must(matrix.Power(counting, a, time))
	requireAll(sc, slices.DeleteFunc(counting.Conditions(), func(c *expr.Expr) bool { return exprs.Proves(before, c) }))
	return power
}

// hasUnwieldyModes reports whether an eigenvalue is the root of a cubic or beyond, or one of a pair with
// parameters other than ±j*w. Products of such modes are not worth integrating one by one.
func hasUnwieldyModes(f fieldPair) bool {
	return slices.ContainsFunc(f.k.Factor(linalg.Charpoly(f.k, f.a)), func(factor field.Factor) bool {
		if factor.Poly.Degree() != 2 {
			return factor.Poly.Degree() > 2
		}
		center, square := f.k.CompleteSquare(factor.Poly)
		if f.k.IsConstant(square) {
			return false
		}
		return !center.IsZero() || len(f.k.Factor(field.Poly{square, {}, field.Int(1)})) == 1
	})
}

// gramianByDifference returns X - F*X*F', where F is the transition over the horizon and X solves the
// Lyapunov equation, stable or not. It reports false if that has no unique solution.
func (p Pair) gramianByDifference(sc *expr.Scope, a, b matrix.Matrix, horizon *expr.Expr) (matrix.Matrix, bool) {
	product := func(x, y matrix.Matrix) matrix.Matrix { return fault.Must(matrix.Mul(sc, x, y)) }
	x, err := p.lyapunovSolver()(sc, a, product(b, b.Adjoint()))
	if fault.Is(err, fault.Math) {
		return x, false
	}
	fault.Check(err)
	later := product(product(p.transition(sc, a, horizon), x), p.transition(sc, a.Adjoint(), horizon))
	return fault.Must(matrix.Sub(x, later)), true
}

// vanLoanGramian needs no integral: expm([a, b*b'; 0, -a']*T) is [F, G; 0, inv(F')], and the Gramian
// is G*F' (Van Loan, 1978).
func (f fieldPair) vanLoanGramian(horizon *expr.Expr) matrix.Matrix {
	k, sc, n := f.k, f.k.Scope(), f.a.Rows
	zero := linalg.Zeros(n, n)
	joint := grid.Stack(grid.Beside(f.a, linalg.Mul(k, f.b, f.adjoint(f.b))), grid.Beside(zero, linalg.Sub(k, zero, f.adjoint(f.a))))
	g := fault.Must(f.exp(joint, horizon).Pick(grid.Range(0, n), grid.Range(n, 2*n)))
	return fault.Must(matrix.Mul(sc, g, f.exp(f.adjoint(f.a), horizon)))
}

// exp returns expm(m*time).
func (f fieldPair) exp(m linalg.Matrix, time *expr.Expr) matrix.Matrix {
	return fault.Must(matrix.Exp(f.k.Scope(), fault.Must(matrix.Scale(time, f.trees(m)))))
}
