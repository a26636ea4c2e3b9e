package lti

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/matrix"
)

// bench does the matrix arithmetic of a test.
type bench struct {
	*testing.T
	sc *expr.Scope
}

func newBench(t *testing.T) bench { return bench{t, expr.NewScope(t.Context())} }

func (b bench) mul(first matrix.Matrix, more ...matrix.Matrix) matrix.Matrix {
	for _, m := range more {
		first = fault.Must(matrix.Mul(b.sc, first, m))
	}
	return first
}

func (b bench) add(x, y matrix.Matrix) matrix.Matrix { return fault.Must(matrix.Add(x, y)) }

func (b bench) sub(x, y matrix.Matrix) matrix.Matrix { return fault.Must(matrix.Sub(x, y)) }

func (b bench) same(want, got matrix.Matrix) {
	b.Helper()
	require.Equal(b, want.Shape(), got.Shape())
	differences := b.sub(want, got).Entries()
	k := field.New(b.sc, differences...)
	for _, e := range differences {
		require.True(b, k.Vanishes(k.From(e)), "want %v, got %v", want, got)
	}
}

// fourParts returns a system whose Kalman parts have the given sizes, in mixed coordinates. Its
// eigenvalues are -1, -2, ... in the order of the parts, or their halved reciprocals in discrete time.
func (b bench) fourParts(r *rand.Rand, sizes [4]int, inputs int, discrete bool) System {
	var parts []int
	for part, size := range sizes {
		parts = append(parts, slices.Repeat([]int{part}, size)...)
	}
	n := len(parts)
	weight := func(present bool) *expr.Expr {
		if present {
			return expr.Int(1 + r.IntN(3))
		}
		return expr.Zero
	}
	a := fault.Must(matrix.Generate(n, n, func(i, j int) *expr.Expr {
		switch {
		case i != j:
			return expr.Zero
		case discrete:
			return expr.Frac(-1, 2*i+2)
		}
		return expr.Int(-i - 1)
	}))
	in := fault.Must(matrix.Generate(n, inputs, func(i, _ int) *expr.Expr { return weight(parts[i] < 2) }))
	out := fault.Must(matrix.Generate(inputs, n, func(_, j int) *expr.Expr { return weight(parts[j]%2 == 0) }))
	eye := fault.Must(matrix.Eye(n, n))
	p := b.mul(b.add(eye, randomMatrix(r, n, n).Lower(-1)), b.add(eye, randomMatrix(r, n, n).Upper(1)))
	inverse := fault.Must(matrix.Inverse(b.sc, p))
	sys := System{a: b.mul(p, a, inverse), b: b.mul(p, in), c: b.mul(out, inverse), d: randomMatrix(r, inputs, inputs)}
	if discrete {
		sys.sampleTime = expr.One
	}
	return sys
}

func randomSizes(r *rand.Rand) [4]int { return [4]int{1 + r.IntN(2), r.IntN(3), r.IntN(3), r.IntN(3)} }

func assertZeroWhere(t *testing.T, m matrix.Matrix, zero func(i, j int) bool) {
	t.Helper()
	for at, e := range m.Entries() {
		assert.True(t, e.IsZero() || !zero(at/m.Cols(), at%m.Cols()), "entry %d of %v", at, m)
	}
}

func TestHiddenModesAreThePlantedOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	for range 25 {
		b, sizes := newBench(t), randomSizes(r)
		sys := b.fourParts(r, sizes, 1+r.IntN(2), false)
		var uncontrollable []*expr.Expr
		for i := sys.Order(); i > sizes[0]+sizes[1]; i-- {
			uncontrollable = append(uncontrollable, expr.Int(-i))
		}
		assert.Equal(t, matrix.Column(uncontrollable...).String(), fault.Must(sys.InputPair().HiddenModes(b.sc)).String())
		assert.Equal(t, sizes[2]+sizes[3] == 0, fault.Must(sys.InputPair().Complete(b.sc)))
		assert.Equal(t, sizes[1]+sizes[3] == 0, fault.Must(sys.OutputPair().Complete(b.sc)))
		assert.True(t, fault.Must(sys.InputPair().HiddenModesDecay(b.sc)))
		sys.sampleTime = expr.One // now no mode is stable
		assert.Equal(t, sizes[1]+sizes[3] == 0, fault.Must(sys.OutputPair().HiddenModesDecay(b.sc)))
	}
}

func TestDecompositionsHaveThePlantedSizesAndZeroBlocks(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 2))
	for range 25 {
		b, sizes := newBench(t), randomSizes(r)
		sys := b.fourParts(r, sizes, 1+r.IntN(2), false)

		d := fault.Must(sys.InputPair().Decompose(b.sc))
		require.Equal(t, sizes[0]+sizes[1], d.Rank)
		b.same(sys.a, b.mul(d.P, d.A, fault.Must(matrix.Inverse(b.sc, d.P))))
		b.same(sys.b, b.mul(d.P, d.Coupling))
		assertZeroWhere(t, d.A, func(i, j int) bool { return i >= d.Rank && j < d.Rank })
		assertZeroWhere(t, d.Coupling, func(i, _ int) bool { return i >= d.Rank })

		d = fault.Must(sys.OutputPair().Decompose(b.sc))
		require.Equal(t, sizes[0]+sizes[2], d.Rank)
		b.same(sys.a, b.mul(d.P, d.A, fault.Must(matrix.Inverse(b.sc, d.P))))
		b.same(d.Coupling, b.mul(sys.c, d.P))
		assertZeroWhere(t, d.A, func(i, j int) bool { return i < d.Rank && j >= d.Rank })
		assertZeroWhere(t, d.Coupling, func(_, j int) bool { return j >= d.Rank })

		form, p, found, err := KalmanDecomposition(b.sc, sys)
		require.NoError(t, err)
		require.Equal(t, sizes, found)
		b.same(sys.a, b.mul(p, form.a, fault.Must(matrix.Inverse(b.sc, p))))
		b.same(sys.b, b.mul(p, form.b))
		b.same(form.c, b.mul(sys.c, p))
		driven := func(i int) bool { return i < sizes[0]+sizes[1] }
		seen := func(i int) bool { return i < sizes[0] || !driven(i) && i < sys.Order()-sizes[3] }
		assertZeroWhere(t, form.a, func(i, j int) bool { return !driven(i) && driven(j) || seen(i) && !seen(j) })
		assertZeroWhere(t, form.b, func(i, _ int) bool { return !driven(i) })
		assertZeroWhere(t, form.c, func(_, j int) bool { return !seen(j) })
	}
}

func TestInfiniteGramiansSolveTheirEquations(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 3))
	for round := range 16 {
		b := newBench(t)
		sys := b.fourParts(r, randomSizes(r), 1+r.IntN(2), round%2 == 1)
		if round%4 >= 2 {
			sys.c = b.add(sys.c, b.mul(matrix.Scalar(expr.J), randomMatrix(r, sys.c.Rows(), sys.Order())))
		}
		solves := func(pair Pair, a, in matrix.Matrix) {
			w, source := fault.Must(pair.Gramian(b.sc, expr.Inf)), b.mul(in, in.Adjoint())
			if sys.Discrete() {
				b.same(w, b.add(b.mul(a, w, a.Adjoint()), source))
			} else {
				b.same(b.mul(matrix.Scalar(expr.Int(-1)), source), b.add(b.mul(a, w), b.mul(w, a.Adjoint())))
			}
		}
		solves(sys.InputPair(), sys.a, sys.b)
		solves(sys.OutputPair(), sys.a.Adjoint(), sys.c.Adjoint())
	}
}

func TestFiniteGramianSolvesItsDifferentialEquation(t *testing.T) {
	r, horizon := rand.New(rand.NewPCG(5, 4)), expr.Symbol("T")
	for range 12 {
		b, sys := newBench(t), randomSystem(r, 2, 1+r.IntN(2), 1)
		w := fault.Must(sys.InputPair().Gramian(b.sc, horizon))
		slope := fault.Must(w.Map(func(e *expr.Expr) (*expr.Expr, error) { return expr.Diff(e, horizon), nil }))
		b.same(slope, b.add(b.add(b.mul(sys.a, w), b.mul(w, sys.a.Adjoint())), b.mul(sys.b, sys.b.Adjoint())))
		start := fault.Must(w.Map(func(e *expr.Expr) (*expr.Expr, error) { return expr.Subs(e, horizon, expr.Zero), nil }))
		b.same(b.sub(sys.a, sys.a), start)
	}
}

func TestLeastNormStepsAreThoseOfThePseudoinverse(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 25 {
		b, steps := newBench(t), 1+r.IntN(6)
		sys := b.fourParts(r, randomSizes(r), 1+r.IntN(2), true)
		reach := fault.Must(sys.InputPair().Matrix(b.sc, steps))
		b.same(b.mul(reach, reach.Adjoint()), fault.Must(sys.InputPair().Gramian(b.sc, expr.Int(steps))))
		target := b.mul(reach, randomMatrix(r, reach.Cols(), 1))
		input, energy, err := MinimumEnergy(b.sc, sys.InputPair(), target, expr.Int(steps))
		require.NoError(t, err)
		x := b.sub(target, target)
		for step := range steps {
			x = b.add(b.mul(sys.a, x), b.mul(sys.b, fault.Must(input.Pick(nil, []int{step}))))
		}
		b.same(target, x)
		least := b.mul(fault.Must(matrix.Pinv(b.sc, reach)), target)
		b.same(b.mul(least.Adjoint(), least), matrix.Scalar(energy))
	}
}

func TestLeastNormInputReachesItsTarget(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for round := range 10 {
		b, sys := newBench(t), randomSystem(r, 2, 1+round%2, 1)
		if round%3 == 0 {
			sys = b.fourParts(r, [4]int{1, 1, 1, 0}, 1, false)
		}
		integral := func(m matrix.Matrix) matrix.Matrix {
			return fault.Must(m.Map(func(e *expr.Expr) (*expr.Expr, error) {
				return algebra.IntegrateOver(b.sc, e, expr.T, expr.Zero, expr.One)
			}))
		}
		target := b.mul(b.add(sys.b, b.mul(sys.a, sys.b)), randomMatrix(r, sys.b.Cols(), 1))
		input, energy, err := MinimumEnergy(b.sc, sys.InputPair(), target, expr.One)
		require.NoError(t, err, sys)
		transition := fault.Must(matrix.Exp(b.sc, b.mul(matrix.Scalar(expr.Sub(expr.One, expr.T)), sys.a)))
		b.same(target, integral(b.mul(transition, sys.b, input)))
		b.same(matrix.Scalar(energy), integral(b.mul(input.Transpose(), input)))
	}
}

func TestPlaceGivesTheWantedPolynomial(t *testing.T) {
	r, parameter := rand.New(rand.NewPCG(5, 7)), expr.Symbol("a")
	for round := range 80 {
		b, n := newBench(t), 1+round%5
		atoms := []*expr.Expr{expr.Zero}
		if n < 4 && round%3 == 0 {
			atoms = append(atoms, parameter)
		}
		sys := randomSystem(r, n, 1+r.IntN(3), 1, atoms...)
		var wanted []*expr.Expr
		if round%4 == 3 {
			sys = b.fourParts(r, [4]int{n, 0, 2, 0}, 1+r.IntN(3), false)
			wanted = []*expr.Expr{expr.Int(-n - 1), expr.Int(-n - 2)}
		} else if !fault.Must(sys.InputPair().Complete(b.sc)) {
			continue
		}
		for len(wanted) < sys.Order() {
			if pole := expr.Int(-r.IntN(3)); len(wanted)+1 < sys.Order() && r.IntN(2) == 0 {
				wanted = append(wanted, expr.Add(pole, expr.J), expr.Sub(pole, expr.J))
			} else {
				wanted = append(wanted, pole)
			}
		}
		gain, err := sys.InputPair().Place(b.sc, wanted)
		require.NoError(t, err, sys)
		assert.False(t, gain.Has(expr.J), gain)
		want := expr.One
		for _, pole := range wanted {
			want = expr.Mul(want, expr.Sub(expr.S, pole))
		}
		b.same(matrix.Scalar(want), matrix.Scalar(fault.Must(matrix.Charpoly(b.sc, b.sub(sys.a, b.mul(sys.b, gain)), expr.S))))
	}
}

func TestRegulatorSolvesTheRiccatiEquationAndStabilizes(t *testing.T) {
	r, tolerance := rand.New(rand.NewPCG(5, 8)), expr.PowInt(expr.Int(10), -20)
	for round := range 24 {
		b, sys := newBench(t), randomSystem(r, 1+round%3, 1+r.IntN(2), 1)
		if round%2 == 1 {
			sys.sampleTime = expr.One
		}
		if !fault.Must(sys.InputPair().HiddenModesDecay(b.sc)) {
			continue
		}
		q := b.add(fault.Must(matrix.Eye(sys.Order(), sys.Order())), b.mul(sys.c.Transpose(), sys.c))
		weight := b.mul(matrix.Scalar(expr.Int(2)), fault.Must(matrix.Eye(sys.b.Cols(), sys.b.Cols())))
		best, err := Regulate(b.sc, sys.InputPair(), q, weight, 40)
		require.NoError(t, err, sys)
		p, closed := best.Cost, b.sub(sys.a, b.mul(sys.b, best.Gain))
		stage := b.add(q, b.mul(best.Gain.Transpose(), weight, best.Gain))
		residual, slope := b.add(b.mul(closed.Transpose(), p), b.mul(p, closed)), b.mul(sys.b.Transpose(), p)
		if sys.Discrete() {
			residual, slope = b.sub(b.mul(closed.Transpose(), p, closed), p), b.mul(slope, closed)
		}
		for _, m := range []matrix.Matrix{b.add(residual, stage), b.sub(b.mul(weight, best.Gain), slope)} {
			if b.sc.Exact() {
				b.same(b.sub(m, m), m)
				continue
			}
			for _, e := range m.Entries() {
				small, _ := b.sc.Decide(expr.Less(expr.Abs(e), tolerance))
				assert.True(t, small, "%v leaves %v", sys, e)
			}
		}
		assert.Equal(t, Stable, fault.Must(Stability(b.sc, closed, sys.Var())), sys)
	}
}

func TestResultsWithAParameterHoldWhereTheirConditionsDo(t *testing.T) {
	r, parameter := rand.New(rand.NewPCG(5, 9)), expr.Symbol("a")
	atoms := []*expr.Expr{parameter, expr.Add(parameter, expr.One)}
	for round := range 60 {
		n := 2 + round%2
		sys := randomSystem(r, n, 1+r.IntN(2), 1, atoms...)
		sys.a, sys.b = sys.a.Upper(0), sys.b.Lower(-(round % 3 / 2)) // so that ranks drop often
		ranked, stabilized, placed := newBench(t), newBench(t), newBench(t)
		controllable := fault.Must(sys.InputPair().Complete(ranked.sc))
		stabilizable := fault.Must(sys.InputPair().HiddenModesDecay(stabilized.sc))
		gain, unplaced := sys.InputPair().Place(placed.sc, slices.Repeat([]*expr.Expr{expr.Zero}, n))
		for value := -4; value <= 4; value++ {
			at := func(m matrix.Matrix) matrix.Matrix {
				return fault.Must(m.Map(func(e *expr.Expr) (*expr.Expr, error) { return expr.Subs(e, parameter, expr.Int(value)), nil }))
			}
			b := newBench(t)
			met := func(general bench) bool {
				holds, known := b.sc.Decide(expr.Subs(expr.And(general.sc.Conditions()...), parameter, expr.Int(value)))
				require.True(t, known)
				return holds
			}
			special := System{a: at(sys.a), b: at(sys.b)}.InputPair()
			if met(ranked) || sys.b.Cols() == 1 { // with one input the conditions are necessary too
				assert.Equal(t, controllable && met(ranked), fault.Must(special.Complete(b.sc)), "%v at %d", sys, value)
			}
			if met(stabilized) {
				assert.Equal(t, stabilizable, fault.Must(special.HiddenModesDecay(b.sc)), "%v at %d", sys, value)
			}
			if unplaced == nil && met(placed) {
				closed := b.sub(special.a, b.mul(special.b, at(gain)))
				b.same(b.sub(closed, closed), fault.Must(matrix.Power(b.sc, closed, expr.Int(n))))
			}
		}
	}
}
