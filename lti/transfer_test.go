package lti

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/matrix"
)

func randomMatrix(r *rand.Rand, rows, cols int, atoms ...*expr.Expr) matrix.Matrix {
	return fault.Must(matrix.Generate(rows, cols, func(int, int) *expr.Expr {
		if len(atoms) > 0 && r.IntN(4) == 0 {
			return atoms[r.IntN(len(atoms))]
		}
		return expr.Int(r.IntN(7) - 3)
	}))
}

func randomSystem(r *rand.Rand, states, inputs, outputs int, atoms ...*expr.Expr) System {
	return System{
		a: randomMatrix(r, states, states, atoms...), b: randomMatrix(r, states, inputs, atoms...),
		c: randomMatrix(r, outputs, states, atoms...), d: randomMatrix(r, outputs, inputs, atoms...),
	}
}

func TestTransferFunctionIsTheDefinitionAtAPoint(t *testing.T) {
	r, a, point := rand.New(rand.NewPCG(1, 1)), expr.Symbol("a"), expr.Frac(101, 3)
	kinds := [][]*expr.Expr{nil, {expr.Frac(1, 2)}, {expr.J}, {expr.Sqrt(expr.Int(3))}, {a, expr.Div(a, expr.Symbol("m"))}}
	for round := range 60 {
		states := 1 + round%4
		if round >= 55 {
			states = 9
		}
		sc, sys := expr.NewScope(t.Context()), randomSystem(r, states, 1+r.IntN(2), 1+r.IntN(2), kinds[round%len(kinds)]...)
		h, err := TransferFunction(sc, sys)
		require.NoError(t, err, sys)
		pencil := fault.Must(matrix.Sub(fault.Must(matrix.Scale(point, fault.Must(matrix.Eye(states, states)))), sys.a))
		want := fault.Must(matrix.Add(fault.Must(matrix.Mul(sc, sys.c, fault.Must(matrix.Solve(sc, pencil, sys.b)))), sys.d))
		k := field.New(sc)
		for i, entry := range h.Entries() {
			assert.True(t, k.Equal(k.From(want.Entries()[i]), k.From(expr.Subs(entry, expr.S, point))), sys)
		}
	}
}

func TestAPlantedModeIsCancelledAndNamed(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, mode := range []*expr.Expr{expr.Int(50), expr.Symbol("p"), expr.Sqrt(expr.Int(5))} {
		sc, sys := expr.NewScope(t.Context()), randomSystem(r, 3, 1, 2)
		want := fault.Must(TransferFunction(sc, sys))
		sys.a = fault.Must(matrix.BlockDiag(sys.a, matrix.Scalar(mode)))
		sys.b = fault.Must(matrix.Stack(sys.b, matrix.Scalar(expr.Zero)))
		sys.c = fault.Must(matrix.Beside(sys.c, matrix.Column(expr.One, expr.One)))
		sc = expr.NewScope(t.Context())
		assert.Equal(t, want.String(), fault.Must(TransferFunction(sc, sys)).String())
		require.Len(t, sc.Notes(), 1)
		assert.Contains(t, sc.Notes()[0], "the mode at s = "+mode.String())
	}
}

func element(kind string, i int) *expr.Expr { return expr.Symbol(fmt.Sprint(kind, i)) }

// ladder is a chain of RC sections, from the source to the voltage on the last capacitor.
func ladder(n int) System {
	rate := func(r, c int) *expr.Expr {
		if r == n {
			return expr.Zero
		}
		return expr.PowInt(expr.Mul(element("R", r), element("C", c)), -1)
	}
	a := fault.Must(matrix.Generate(n, n, func(i, j int) *expr.Expr {
		switch j {
		case i:
			return expr.Neg(expr.Add(rate(i, i), rate(i+1, i)))
		case i - 1, i + 1:
			return rate(max(i, j), i)
		}
		return expr.Zero
	}))
	eye := fault.Must(matrix.Eye(n, n))
	b := fault.Must(matrix.Scale(rate(0, 0), fault.Must(eye.Pick(nil, []int{0}))))
	return System{a: a, b: b, c: fault.Must(eye.Pick([]int{n - 1}, nil)), d: matrix.Scalar(expr.Zero)}
}

func TestLadderFollowsKirchhoffsLaws(t *testing.T) {
	const sections = 8
	sc := expr.NewScope(t.Context())
	k := field.New(sc)
	voltage, current := field.Int(1), field.Int(0)
	for i := sections - 1; i >= 0; i-- {
		current = k.Add(current, k.Mul(k.From(expr.Mul(expr.S, element("C", i))), voltage))
		voltage = k.Add(voltage, k.Mul(k.From(element("R", i)), current))
	}
	h := fault.Must(TransferFunction(sc, ladder(sections))).At(0, 0)
	assert.True(t, k.Equal(voltage, k.From(expr.PowInt(h, -1))))
	assert.Empty(t, sc.Conditions())
}

func BenchmarkTransferFunction(b *testing.B) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, c := range []struct {
		name string
		sys  System
	}{
		{"dense-10", randomSystem(r, 10, 1, 1)}, {"dense-50", randomSystem(r, 50, 1, 1)},
		{"ladder-6", ladder(6)}, {"ladder-10", ladder(10)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				fault.Must(TransferFunction(expr.NewScope(b.Context()), c.sys))
			}
		})
	}
}
