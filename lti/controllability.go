package lti

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/matrix"
)

// Pair is (A, B), whose methods are about controllability, or (A, C), whose methods are about
// observability. The two are dual, so each method serves both.
type Pair struct {
	a, b     matrix.Matrix // A and B, or the transposes of A and C
	dual     bool
	discrete bool
}

// InputPair returns the pair (a, b), in continuous time.
func InputPair(a, b matrix.Matrix) (_ Pair, err error) {
	defer fault.Catch(&err)
	sys := System{a: a, b: b, c: fault.Must(matrix.New(0, a.Rows(), nil)), d: fault.Must(matrix.New(0, b.Cols(), nil))}
	sys.checkShapes()
	return sys.InputPair(), nil
}

// OutputPair returns the pair (a, c), in continuous time.
func OutputPair(a, c matrix.Matrix) (_ Pair, err error) {
	defer fault.Catch(&err)
	sys := System{a: a, b: fault.Must(matrix.New(a.Rows(), 0, nil)), c: c, d: fault.Must(matrix.New(c.Rows(), 0, nil))}
	sys.checkShapes()
	return sys.OutputPair(), nil
}

// InputPair returns the pair (A, B).
func (sys System) InputPair() Pair { return Pair{sys.a, sys.b, false, sys.Discrete()} }

// OutputPair returns the pair (A, C).
func (sys System) OutputPair() Pair {
	return Pair{sys.a.Transpose(), sys.c.Transpose(), true, sys.Discrete()}
}

// Order returns the number of states.
func (p Pair) Order() int { return p.a.Rows() }

func (p Pair) plane() *expr.Expr {
	if p.discrete {
		return expr.Z
	}
	return expr.S
}

// adjective and noun name the property in question.
func (p Pair) adjective() string {
	if p.dual {
		return "observable"
	}
	return "controllable"
}

func (p Pair) noun() string { return strings.TrimSuffix(p.adjective(), "le") + "ility" }

// oriented turns a result for the transposed pair into one for (A, C).
func (p Pair) oriented(m matrix.Matrix) matrix.Matrix {
	if p.dual {
		return m.Transpose()
	}
	return m
}

// overField returns the pair over the field that it and some more matrices generate.
func (p Pair) overField(sc *expr.Scope, more ...linalg.Trees) fieldPair {
	time := expr.T
	if p.discrete {
		time = expr.N
	}
	if p.a.Has(time) || p.b.Has(time) {
		fault.Raise(fault.Unsupported, "the matrices vary with the time %v, and the tests of %s need constant ones", time, p.noun())
	}
	k := linalg.NewField(sc, append([]linalg.Trees{p.a, p.b}, more...)...)
	return fieldPair{k, linalg.From(k, p.a), linalg.From(k, p.b)}
}

// Matrix returns [B, A*B, A^2*B, ...] or [C; C*A; C*A^2; ...], with the given number of blocks.
func (p Pair) Matrix(sc *expr.Scope, blocks int) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if blocks < 0 {
		fault.Raise(fault.Argument, "the number of steps cannot be negative")
	}
	fault.Bound("the number of steps", float64(blocks), fault.MaxDegree)
	f := p.overField(sc)
	return p.oriented(f.trees(f.krylov(blocks))), nil
}

// Complete reports whether (A, B) is controllable, or (A, C) observable. A note gives the reason.
// With parameters, true comes with the conditions that it needs, and false holds for all values.
func (p Pair) Complete(sc *expr.Scope) (_ bool, err error) {
	defer fault.Catch(&err)
	full := func() (bool, error) {
		sc.Note("the %s matrix has full rank, %d", p.noun(), p.Order())
		return true, nil
	}
	// A basis swells over the sums of a sampled plant, where a rank needs only their values.
	if entries := slices.Concat(p.a.Entries(), p.b.Entries()); exprs.Find(exprs.Headed("rootsum"), entries...) != nil && len(exprs.Symbols(entries...)) == 0 &&
		fault.Must(matrix.Rank(sc, fault.Must(p.Matrix(sc, p.Order())))) == p.Order() {
		return full()
	}
	f := p.overField(sc)
	reached := f.reachable()
	if reached.isEverything() {
		f.requireFullRank(reached)
		return full()
	}
	rank := fmt.Sprint(reached.dimension())
	if !f.k.IsConstant(reached.minor) {
		rank = "at most " + rank
	}
	sc.Note("the %s matrix has rank %s, not %d; un%s: %s", p.noun(), rank, p.Order(), p.adjective(),
		nameRoots(f.k, f.hiddenPolynomial(reached), p.plane(), "mode"))
	return false, nil
}

// HiddenModes returns the column of the distinct eigenvalues at which the Popov-Belevitch-Hautus
// test fails: [s*I - A, B] or [s*I - A; C] loses rank there.
func (p Pair) HiddenModes(sc *expr.Scope) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	f := p.overField(sc)
	reached := f.reachable()
	if reached.isEverything() {
		f.requireFullRank(reached)
		return matrix.Matrix{}, nil
	}
	f.k.RequireNonzero(reached.minor)
	var modes []*expr.Expr
	for _, root := range poles.RootsIn(f.k, f.hiddenPolynomial(reached), p.plane()) {
		modes = append(modes, root.At)
	}
	return matrix.Column(modes...), nil
}

// HiddenModesDecay reports whether (A, B) is stabilizable, or (A, C) detectable. A note gives the reason.
func (p Pair) HiddenModesDecay(sc *expr.Scope) (_ bool, err error) {
	defer fault.Catch(&err)
	f := p.overField(sc)
	reached := f.reachable()
	if !f.k.IsConstant(reached.minor) {
		f = p.withoutStableModes(f) // whether they are reached would only add conditions
		reached = f.reachable()
	}
	if reached.isEverything() {
		f.requireFullRank(reached)
		sc.Note("every mode is stable or %s", p.adjective())
		return true, nil
	}
	hidden := nameRoots(f.k, f.hiddenPolynomial(reached), p.plane(), "mode")
	if !p.decays(sc, f.trees(f.quotient(reached).a)) {
		sc.Note("not every un%s mode is stable; un%[1]s: %s", p.adjective(), hidden)
		return false, nil
	}
	f.k.RequireNonzero(reached.minor)
	sc.Note("every un%s mode is stable: %s", p.adjective(), hidden)
	return true, nil
}

// withoutStableModes returns the pair modulo the modes that are stable for all values of the parameters.
func (p Pair) withoutStableModes(f fieldPair) fieldPair {
	k, sc := f.k, f.k.Scope()
	test := p.rootTest(k)
	others := k.Product(slices.DeleteFunc(k.Factor(linalg.Charpoly(k, f.a)), func(factor field.Factor) bool {
		trial := sc.Fork()
		return test.requireInside(trial, factor.Poly) && len(trial.Conditions()) == len(sc.Conditions())
	}))
	if others.Degree() == 0 {
		return f.quotient(f.span(linalg.Identity(f.a.Rows)))
	}
	stable := f.span(linalg.PolyAt(k, others, f.a))
	k.RequireDefined(stable.basis.Entries...)
	return f.quotient(stable)
}

func (p Pair) rootTest(k *field.Field) rootTest {
	test := newRootTest(k.Scope(), p.plane(), "mode")
	test.k = k
	return test
}

// decays reports whether the state matrix a can be stable, and if so adds the conditions.
func (p Pair) decays(sc *expr.Scope, a matrix.Matrix) bool {
	trial := sc.Fork()
	if a.IsEmpty() {
		return true
	}
	if fault.Must(Stability(trial, a, p.plane())) != Stable {
		return false
	}
	requireAll(sc, trial.Conditions())
	return true
}

// requireAll takes over the conditions of a fork whose notes are not wanted.
func requireAll(sc *expr.Scope, conditions []*expr.Expr) {
	for _, condition := range conditions {
		sc.Require(condition)
	}
}
