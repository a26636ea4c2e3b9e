package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// Regulator is the solution of a linear-quadratic problem.
type Regulator struct {
	Gain matrix.Matrix // u = -Gain*x is the best input
	Cost matrix.Matrix // the stabilizing solution of the Riccati equation; x'*Cost*x is the least cost from x
}

// Regulate minimizes the integral or sum of x'*q*x + u'*r*u among the inputs that bring x to rest.
// The matrices are real. The result is exact where square roots can write it. Otherwise it is rounded
// to the given significant digits, all of them right, or is Unsupported if there are parameters.
func Regulate(sc *expr.Scope, p Pair, q, r matrix.Matrix, digits int) (_ Regulator, err error) {
	defer fault.Catch(&err)
	work := sc.Fork()
	best := p.regulate(work, q, r, digits)
	if len(work.Conditions()) == len(sc.Conditions()) {
		sc.Adopt(work)
		return best, nil
	}
	// A weight that had to be nonzero gets the one condition q > 0, and not q >= 0 and q != 0.
	requireSemidefinite(sc, q, func(a, b *expr.Expr) *expr.Expr {
		if exprs.Proves(work, expr.Less(a, b)) {
			return expr.Less(a, b)
		}
		return expr.LessEq(a, b)
	})
	requireAll(sc, work.Conditions())
	return best, nil
}

func (p Pair) regulate(sc *expr.Scope, q, r matrix.Matrix, digits int) Regulator {
	p.checkWeights(sc, q, r)
	trial := sc.Fork()
	if !fault.Must(p.HiddenModesDecay(trial)) {
		fault.Raise(fault.Math, "no feedback makes the system stable, since a mode that is not stable is uncontrollable")
	}
	requireAll(sc, trial.Conditions())

	f := p.overField(sc, q, r)
	problem := riccati{f, linalg.From(f.k, q), linalg.From(f.k, r), p.discrete}
	h := problem.hamiltonian()
	factors := problem.factorsInSquare(h)
	stable, ok := problem.spectralFactor(factors)
	if !ok {
		return problem.rounded(h, factors, digits)
	}
	gain, cost := problem.solve(h, stable)
	f.k.RequireDefined(slices.Concat(gain.Entries, cost.Entries)...)
	return Regulator{f.trees(gain), f.trees(cost)}
}

func (p Pair) checkWeights(sc *expr.Scope, q, r matrix.Matrix) {
	switch {
	case p.dual || p.b.IsEmpty():
		fault.Raise(fault.Argument, "a regulator needs the pair (A, B), with a state and an input")
	case !q.IsSquare() || q.Rows() != p.Order():
		fault.Raise(fault.Argument, "Q must be %s, as A is, but it is %s", p.a.Shape(), q.Shape())
	case !r.IsSquare() || r.Rows() != p.b.Cols():
		fault.Raise(fault.Argument, "R must be %d by %[1]d, since B is %s, but it is %s", p.b.Cols(), p.b.Shape(), r.Shape())
	case !hasRealEntries(p.a) || !hasRealEntries(p.b) || !hasRealEntries(q) || !hasRealEntries(r):
		fault.Raise(fault.Unsupported, "the Riccati equation is solved for real matrices only")
	case !q.Equal(q.Transpose()) || !requireSemidefinite(sc, q, expr.LessEq):
		fault.Raise(fault.Argument, "Q must be symmetric and positive semidefinite")
	case !r.Equal(r.Transpose()) || !requireSemidefinite(sc, r, expr.Less):
		fault.Raise(fault.Argument, "R must be symmetric and positive definite")
	}
}

// requireSemidefinite reports whether the pivots of a symmetric m can all be above 0, in the sense
// of below, and adds the conditions.
func requireSemidefinite(sc *expr.Scope, m matrix.Matrix, below func(a, b *expr.Expr) *expr.Expr) bool {
	k := linalg.NewField(sc, m)
	for rest := linalg.From(k, m); rest.Rows > 0; {
		n := rest.Rows - 1
		pivot, row := rest.At(0, 0), rest.Block(0, 1, 1, n)
		rest = rest.Block(1, 1, n, n)
		if linalg.IsZero(row) {
			if !sc.Require(below(expr.Zero, k.Expr(pivot))) {
				return false
			}
			continue
		}
		if !sc.Require(expr.Less(expr.Zero, k.Expr(pivot))) {
			return false
		}
		rest = linalg.Sub(k, rest, linalg.Scale(k, k.InvGeneric(pivot), linalg.Mul(k, row.Transpose(), row)))
	}
	return true
}

// riccati is an algebraic Riccati equation.
type riccati struct {
	fieldPair
	q, r     linalg.Matrix
	discrete bool
}

func refuseUnweightedMode() {
	fault.Raise(fault.Math, "the Riccati equation has no stabilizing solution: Q gives no weight to a mode on the boundary of stability")
}

// hamiltonian returns a matrix whose eigenvalues pair up as x and -x, and whose stable invariant
// subspace is spanned by [I; P]. In discrete time it is the Cayley transform of the symplectic pencil.
func (e riccati) hamiltonian() linalg.Matrix {
	k, n := e.k, e.a.Rows
	g, minusQ := linalg.Mul(k, e.b, e.solveRegular(e.r, e.b.Transpose())), grid.Map(e.q, k.Neg)
	if !e.discrete {
		return grid.Stack(grid.Beside(e.a, grid.Map(g, k.Neg)), grid.Beside(minusQ, grid.Map(e.a.Transpose(), k.Neg)))
	}
	zero, eye := linalg.Zeros(n, n), linalg.Identity(n)
	now := grid.Stack(grid.Beside(e.a, zero), grid.Beside(minusQ, eye))
	next := grid.Stack(grid.Beside(eye, g), grid.Beside(zero, e.a.Transpose()))
	sum := linalg.Add(k, now, next)
	if k.Vanishes(linalg.Det(k, sum)) {
		refuseUnweightedMode()
	}
	return e.solveRegular(sum, linalg.Sub(k, now, next))
}

// factorsInSquare returns the factors of the characteristic polynomial of h, as one in s^2.
func (e riccati) factorsInSquare(h linalg.Matrix) []field.Factor {
	p := linalg.Charpoly(e.k, h)
	inSquare := make(field.Poly, p.Degree()/2+1)
	for i := range inSquare {
		inSquare[i] = p[2*i]
	}
	return e.k.Factor(inSquare)
}

// spectralFactor returns the stable d for which ±d(s)*d(-s) has the given factors in s^2, if square
// roots can write it.
func (e riccati) spectralFactor(factors []field.Factor) (field.Poly, bool) {
	k := e.k
	factors = slices.Clone(factors)
	for i, factor := range factors {
		switch c := factor.Poly; c.Degree() {
		case 1:
			factors[i].Poly = field.Poly{e.positiveRoot(k.Neg(c[0])), field.Int(1)}
		case 2: // (s^2 + d1*s + d0)*(s^2 - d1*s + d0) is s^4 + (2*d0 - d1^2)*s^2 + d0^2
			d0 := e.positiveRoot(c[0])
			factors[i].Poly = field.Poly{d0, e.positiveRoot(k.Sub(k.Add(d0, d0), c[1])), field.Int(1)}
		default:
			return nil, false
		}
	}
	return k.Product(factors), true
}

// positiveRoot returns the square root of x, which is positive unless a root lies on the imaginary axis.
func (e riccati) positiveRoot(x field.Elem) field.Elem {
	k, sc := e.k, e.k.Scope()
	if !sc.Require(expr.Less(expr.Zero, k.Expr(x))) {
		refuseUnweightedMode()
	}
	// The denominators of the Cayley transform cancel from P only outside the radical.
	if above, below := k.NumDen(x); e.discrete && sc.Sign(k.Expr(below)) == expr.Positive {
		return k.DivGeneric(k.Sqrt(k.Mul(above, below)), below)
	}
	return k.Sqrt(x)
}

// solve finds P from stable(h)*[I; P] == 0. The columns of stable(h) span the unstable subspace
// [U1; U2], on which U1'*U2 is never positive, so the difference of its two halves has full rank.
func (e riccati) solve(h linalg.Matrix, stable field.Poly) (gain, cost linalg.Matrix) {
	k, n := e.k, e.a.Rows
	image := linalg.PolyAt(k, stable, h)
	rows := linalg.Sub(k, image.Block(n, 0, n, 2*n), image.Block(0, 0, n, 2*n))
	cost = e.solveRegular(rows.Block(0, n, n, n), grid.Map(rows.Block(0, 0, n, n), k.Neg))
	weight, right := e.r, linalg.Mul(k, e.b.Transpose(), cost)
	if e.discrete {
		weight, right = linalg.Add(k, weight, linalg.Mul(k, right, e.b)), linalg.Mul(k, right, e.a)
	}
	return e.solveRegular(weight, right), cost
}
