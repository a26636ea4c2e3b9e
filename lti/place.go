package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// Place returns the gain K for which A - B*K has the wanted eigenvalues, or the L for which A - L*C
// has. They may repeat. A hidden mode cannot be moved, so it is a Math error unless it is among them.
func (p Pair) Place(sc *expr.Scope, wanted []*expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if len(wanted) != p.Order() {
		fault.Raise(fault.Argument, "a pole is needed for each state: A is %s, but the number of poles is %d", p.a.Shape(), len(wanted))
	}
	requireFree(matrix.Column(wanted...), p.plane(), "a pole")
	wanted = slices.Clone(wanted)
	for i, pole := range wanted {
		if pole.Has(expr.J) { // so that the poles r*exp(±j*w) give a gain in cos(w)
			wanted[i] = fault.Must(algebra.RewriteAsTrig(sc, pole))
		}
	}
	f := p.overField(sc, matrix.Column(wanted...))
	k, target := f.k, field.Constant(field.Int(1))
	for _, pole := range wanted {
		target = k.PolyMul(target, k.Linear(k.From(pole)))
	}
	reached := f.reachable()
	if !reached.isEverything() {
		hidden := f.hiddenPolynomial(reached)
		if stuck := quotient(k, hidden, k.PolyGCD(hidden, target)); stuck.Degree() > 0 {
			fault.Raise(fault.Math, "no gain moves an un%s mode, and the poles leave out %s", p.adjective(), nameRoots(k, stuck, p.plane(), "mode"))
		}
		sc.Note("un%s, and left in place: %s", p.adjective(), nameRoots(k, hidden, p.plane(), "mode"))
		k.RequireDefined(reached.basis.Entries...)
		target = quotient(k, target, hidden)
	}
	gain := linalg.Zeros(f.b.Cols, p.Order())
	if reached.dimension() > 0 {
		gain = linalg.Mul(k, f.restricted(reached).assign(target), linalg.Identity(p.Order()).PickRows(reached.pivots))
	}
	if f.b.Cols > 1 {
		sc.Note("other gains give the same poles")
	}
	if slices.ContainsFunc(target, func(c field.Elem) bool { return k.IsConstant(c) && !k.Equal(c, k.Conj(c)) }) {
		sc.Note("the poles are not in conjugate pairs, so no real gain gives them to a real system")
	}
	return p.oriented(f.trees(gain)), nil
}

// assign returns a gain that gives a controllable pair the monic characteristic polynomial target.
// It works in Luenberger's form (1967), where each input drives a chain of integrators. For one
// input that is Ackermann's formula.
func (f fieldPair) assign(target field.Poly) linalg.Matrix {
	k := f.k
	inputs, chains := f.integratorChains()
	shares, apart := shareOut(k, target, chains)
	// Row i of drive*gain is what the feedback takes from the derivative at the end of chain i.
	drive, taken := make([]linalg.Matrix, len(chains)), make([]linalg.Matrix, len(chains))
	for i, chain := range chains {
		end := chain.PickRows([]int{chain.Rows - 1})
		var wanted linalg.Matrix
		switch {
		case apart:
			wanted = f.companionRow(shares[i], chain)
		case i+1 < len(chains): // the chains are joined into one
			wanted = chains[i+1].PickRows([]int{0})
		default:
			wanted = f.companionRow(target, grid.Stack(chains...))
		}
		drive[i], taken[i] = linalg.Mul(k, end, f.b.PickCols(inputs)), linalg.Sub(k, linalg.Mul(k, end, f.a), wanted)
	}
	used := f.solveRegular(grid.Stack(drive...), grid.Stack(taken...))
	return linalg.Mul(k, linalg.Identity(f.b.Cols).PickCols(inputs), used)
}

// companionRow returns the derivative of the last state of a chain whose characteristic polynomial is p.
func (f fieldPair) companionRow(p field.Poly, chain linalg.Matrix) linalg.Matrix {
	return linalg.Mul(f.k, grid.Map(grid.Column(p[:chain.Rows]), f.k.Neg).Transpose(), chain)
}

// integratorChains returns the inputs that are needed, and for each the rows q, q*a, q*a^2, ... that
// are the states of its chain. Their numbers are the controllability indices.
func (f fieldPair) integratorChains() (inputs []int, chains []linalg.Matrix) {
	n, width := f.a.Rows, f.b.Cols
	all, picked := f.krylov(n), grid.Range(0, n)
	if width > 1 {
		picked = linalg.RREF(f.k, all).Pivots
	}
	inverse, ok := linalg.Inverse(f.k, all.PickCols(picked))
	if !ok {
		fault.Raise(fault.Unsupported, "cannot invert the controllability matrix %v", f.trees(all))
	}
	for input := range width {
		length := 0
		for slices.Contains(picked, length*width+input) {
			length++
		}
		if length > 0 {
			q := grid.Column(inverse.Row(slices.Index(picked, (length-1)*width+input)))
			inputs, chains = append(inputs, input), append(chains, fieldPair{f.k, f.a.Transpose(), q}.krylov(length).Transpose())
		}
	}
	return inputs, chains
}

// shareOut splits target into a factor for each chain, if it can without parting conjugate poles.
// That keeps the gains small, and spreads repeated poles.
func shareOut(k *field.Field, target field.Poly, chains []linalg.Matrix) ([]field.Poly, bool) {
	if len(chains) == 1 {
		return []field.Poly{target}, true
	}
	shares, room := make([]field.Poly, len(chains)), make([]int, len(chains))
	for i, chain := range chains {
		shares[i], room[i] = field.Constant(field.Int(1)), chain.Rows
	}
	factors := k.Factor(target)
	slices.SortStableFunc(factors, func(x, y field.Factor) int { return y.Poly.Degree() - x.Poly.Degree() })
	for _, factor := range factors {
		for range factor.Power {
			i := slices.Index(room, slices.Max(room))
			if room[i] -= factor.Poly.Degree(); room[i] < 0 {
				return nil, false
			}
			shares[i] = k.PolyMul(shares[i], factor.Poly)
		}
	}
	return shares, true
}
