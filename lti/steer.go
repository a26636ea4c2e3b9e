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
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/matrix"
)

// MinimumEnergy returns the input of least energy that takes (A, B) from rest to the state target
// at the time horizon, and that energy. The input is a column of formulas in t or, in discrete time,
// has a column for each step. For the horizon expr.Inf it is empty, and the energy is the limit.
// A target that cannot be reached is a Math error.
func MinimumEnergy(sc *expr.Scope, p Pair, target matrix.Matrix, horizon *expr.Expr) (input matrix.Matrix, energy *expr.Expr, err error) {
	defer fault.Catch(&err)
	p.checkHorizon(sc, horizon)
	f, x := p.withTarget(sc, target)
	if p.discrete && !horizon.Equal(expr.Inf) {
		steps, counted := horizon.Int()
		if !counted {
			fault.Raise(fault.Argument, "the input has a column for each step, so their number must be given, not %v", horizon)
		}
		input, energy = f.steerInSteps(x, steps)
		return input, energy, nil
	}
	reached := f.reachable()
	f.requireReached(reached, x, "the target is not reachable: it lies outside the range of the controllability matrix")
	part, x := f.restricted(reached), x.PickRows(reached.pivots)
	if horizon.Equal(expr.Inf) {
		return matrix.Matrix{}, p.limitEnergy(part, x), nil
	}
	if horizon.Has(expr.T) {
		fault.Raise(fault.Argument, "the horizon cannot hold t, the time of the input")
	}
	sc.Require(expr.Less(expr.Zero, horizon))
	if linalg.IsZero(x) {
		return fault.Must(matrix.Fill(p.b.Cols(), 1, expr.Zero)), expr.Zero, nil
	}
	if factors := f.k.Factor(linalg.Charpoly(f.k, part.a)); part.a.Rows > 3 && factors[len(factors)-1].Poly.Degree() > 2 {
		fault.Raise(fault.Unsupported, "cannot invert a Gramian of order %d exactly, since square roots cannot write its modes", part.a.Rows)
	}
	input, energy = part.steer(p.modalGramian(part, horizon), x, horizon)
	return input, energy, nil
}

// withTarget returns the pair and a column of states over one field.
func (p Pair) withTarget(sc *expr.Scope, target matrix.Matrix) (fieldPair, linalg.Matrix) {
	switch {
	case p.dual:
		fault.Raise(fault.Argument, "steering needs the pair (A, B), not (A, C)")
	case p.Order() == 0:
		fault.Raise(fault.Argument, "the system has no state to steer")
	case len(target.Entries()) != p.Order() || !target.IsVector():
		fault.Raise(fault.Argument, "the target needs an entry for each state: A is %s, but the target is %s", p.a.Shape(), target.Shape())
	case target.Has(expr.T):
		fault.Raise(fault.Argument, "the target is one state, so it cannot hold the time t")
	}
	f := p.overField(sc, target)
	return f, linalg.From(f.k, target.Vec())
}

func (f fieldPair) requireReached(reached columnSpan, x linalg.Matrix, refusal string) {
	if !f.holds(reached, x) {
		fault.Raise(fault.Math, "%s", refusal)
	}
	f.k.RequireNonzero(reached.minor)
}

// energy returns x'*costate, where the costate is inv(W)*x.
func (f fieldPair) energy(x, costate linalg.Matrix) *expr.Expr {
	return f.shortest(linalg.Dot(f.k, f.adjoint(x).Entries, costate.Entries))
}

// shortest writes x, using the identities of sin and cos where they shorten it.
func (f fieldPair) shortest(x field.Elem) *expr.Expr {
	const largest = 300
	e := f.k.Expr(x)
	if e.Size() <= largest && exprs.HasCall(e, "cos") {
		if simpler := fault.Must(algebra.Simplify(f.k.Scope(), e)); simpler.Size() < e.Size() {
			return simpler
		}
	}
	return e
}

// steerInSteps returns the inputs u[i] = b'*(a')^(steps - 1 - i)*inv(W)*x.
func (f fieldPair) steerInSteps(x linalg.Matrix, steps int) (matrix.Matrix, *expr.Expr) {
	reached := f.span(f.krylov(min(steps, f.a.Rows)))
	refusal := "the target is not reachable in any number of steps"
	if steps < f.a.Rows && f.holds(f.reachable(), x) {
		refusal = "the target is not reachable in so few steps"
	}
	f.requireReached(reached, x, refusal)
	// The rows pivots determine the others, and on them the Gramian is definite.
	x = x.PickRows(reached.pivots)
	costate := f.solveRegular(f.summedGramian(steps).Pick(reached.pivots, reached.pivots), x)
	backward := linalg.Mul(f.k, f.adjoint(f.krylov(steps).PickRows(reached.pivots)), costate)
	inputs := grid.Generate(f.b.Cols, steps, func(i, step int) field.Elem { return backward.At((steps-1-step)*f.b.Cols+i, 0) })
	return f.trees(inputs), f.energy(x, costate)
}

// steer returns the input b'*expm(a'*(horizon - t))*inv(gramian)*x of a controllable pair.
func (f fieldPair) steer(gramian matrix.Matrix, x linalg.Matrix, horizon *expr.Expr) (matrix.Matrix, *expr.Expr) {
	sc, adjoint := f.k.Scope(), f.adjoint(f.a)
	atEnd, target := f.exp(adjoint, horizon), f.trees(x)
	modes := fault.Must(matrix.Mul(sc, f.trees(f.adjoint(f.b)), f.exp(adjoint, expr.Neg(expr.T))))
	// A new field sees all the exponentials together, and so finds their common base.
	g := fieldPair{k: linalg.NewField(sc, gramian, atEnd, target)}
	x = linalg.From(g.k, target)
	w := linalg.From(g.k, gramian)
	costate, det := linalg.Mul(g.k, linalg.Adjugate(g.k, w), x), linalg.Det(g.k, w)
	// Dividing in the field would clear the determinant of sines and surds, and multiply its size.
	scale, divisor := det, expr.One
	if field.Constant(det).IsAlgebraic() {
		_, below := g.k.NumDen(det)
		scale = g.k.InvGeneric(below)
		if g.k.Expr(det).LooksNegative() {
			scale = g.k.Neg(scale)
		}
		divisor = g.shortest(g.k.DivGeneric(det, scale))
	}
	costate = linalg.Scale(g.k, g.k.InvGeneric(scale), costate)
	weights := linalg.Mul(g.k, linalg.From(g.k, atEnd), costate)
	inputs := make([]*expr.Expr, modes.Rows())
	for i := range inputs {
		inputs[i] = expr.Div(g.combineModes(modes.Entries()[i*modes.Cols():(i+1)*modes.Cols()], weights.Entries), divisor)
	}
	return matrix.Column(inputs...), expr.Div(g.energy(x, costate), divisor)
}

// combineModes returns the weighted sum of some signals in t, with one term for each mode.
func (f fieldPair) combineModes(signals []*expr.Expr, weights []field.Elem) *expr.Expr {
	var modes []*expr.Expr
	var sums []field.Elem
	operands := func(e *expr.Expr, kind expr.Kind) []*expr.Expr {
		if e.Kind() == kind {
			return e.Args()
		}
		return []*expr.Expr{e}
	}
	for i, signal := range signals {
		for _, term := range operands(expr.Distribute(f.k.Scope(), signal), expr.KindSum) {
			mode, weight := expr.One, weights[i]
			for _, factor := range operands(term, expr.KindProduct) {
				if factor.Has(expr.T) {
					mode = expr.Mul(mode, factor)
				} else {
					weight = f.k.Mul(weight, f.k.From(factor))
				}
			}
			if at := slices.IndexFunc(modes, mode.Equal); at >= 0 {
				sums[at] = f.k.Add(sums[at], weight)
			} else {
				modes, sums = append(modes, mode), append(sums, weight)
			}
		}
	}
	for i, sum := range sums {
		modes[i] = field.Times(f.shortest(sum), modes[i])
	}
	return expr.Add(modes...)
}

// limitEnergy is the least energy of a controllable pair when time is no object. Modes that do not
// decay are then moved at no cost, so only the pair modulo those counts.
func (p Pair) limitEnergy(f fieldPair, x linalg.Matrix) *expr.Expr {
	if f.a.Rows > 0 && !p.decays(f.k.Scope(), f.trees(f.a)) {
		lasting := linalg.Identity(f.a.Rows)
		if stable := p.stableFactor(f.k, linalg.Charpoly(f.k, f.a)); stable.Degree() > 0 {
			lasting = linalg.PolyAt(f.k, stable, f.a)
		}
		free := f.span(lasting)
		f.k.RequireDefined(free.annihilator.Entries...)
		f.k.Scope().Note("modes that are not stable are moved at no cost, given time enough")
		f, x = f.quotient(free), linalg.Mul(f.k, free.annihilator, x)
	}
	if f.a.Rows == 0 {
		return expr.Zero
	}
	return f.energy(x, f.solveRegular(p.solveLyapunov(f), x))
}

// stableFactor returns the monic factor of a polynomial that has its stable roots.
func (p Pair) stableFactor(k *field.Field, polynomial field.Poly) field.Poly {
	const largestSplit = 3 // the field of several roots of one polynomial grows as the factorial of its degree
	sc, test := k.Scope(), p.rootTest(k)
	var stable []field.Factor
	for _, factor := range k.Factor(polynomial) {
		if trial := sc.Fork(); test.requireInside(trial, factor.Poly) {
			sc.Adopt(trial)
			stable = append(stable, factor)
			continue
		}
		if factor.Poly.Degree() == 1 {
			continue
		}
		if trial := sc.Fork(); test.symmetric(factor.Poly) && test.requireOnBoundary(trial, factor.Poly) {
			sc.Adopt(trial)
			continue
		}
		before := len(stable)
		for _, root := range poles.RootsOf(k, factor.Poly) {
			inside := expr.Less(expr.Re(root.At), expr.Zero)
			if p.discrete {
				inside = expr.Less(expr.Abs(root.At), expr.One)
			}
			holds, known := sc.Decide(inside)
			if !known {
				fault.Raise(fault.Unsupported, "cannot tell whether the mode %v is stable", root.At)
			}
			if holds && len(stable) > before && factor.Poly.Degree() > largestSplit {
				fault.Raise(fault.Unsupported, "cannot part the stable from the unstable roots of %v", k.PolyExpr(factor.Poly, p.plane()))
			}
			if holds {
				stable = append(stable, field.Factor{Poly: k.Linear(k.From(root.At)), Power: factor.Power})
			}
		}
	}
	return k.Product(stable)
}

// ImpulsiveInput returns the column of sums of delta(t) and its derivatives that takes a continuous
// (A, B) from rest to the state target at once. A target that cannot be reached is a Math error.
func ImpulsiveInput(sc *expr.Scope, p Pair, target matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if p.discrete {
		fault.Raise(fault.Argument, "a discrete state cannot jump at once: an impulsive input needs a continuous system")
	}
	f, x := p.withTarget(sc, target)
	// Derivative i of an impulse moves the state by A^i*B.
	solution, ok := linalg.Solve(f.k, f.krylov(p.Order()), x)
	if !ok {
		fault.Raise(fault.Math, "the target is not reachable: it lies outside the range of the controllability matrix")
	}
	inputs := slices.Repeat([]*expr.Expr{expr.Zero}, f.b.Cols)
	for i, weight := range solution.X.Entries {
		impulse := expr.Call("delta", expr.T, expr.Int(i/f.b.Cols))
		inputs[i%f.b.Cols] = expr.Add(inputs[i%f.b.Cols], field.Times(f.k.Expr(weight), impulse))
	}
	return matrix.Column(inputs...), nil
}
