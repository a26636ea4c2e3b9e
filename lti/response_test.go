package lti

import (
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

// triangularSystem has two states with integer poles, which may be repeated or 0.
func triangularSystem(r *rand.Rand, inputs, outputs int, sampleTime *expr.Expr) System {
	draw := func(rows, cols int) matrix.Matrix {
		return fault.Must(matrix.Generate(rows, cols, func(_, _ int) *expr.Expr { return expr.Int(r.Intn(5) - 2) }))
	}
	return System{draw(2, 2).Upper(0), draw(2, inputs), draw(outputs, 2), draw(outputs, inputs), sampleTime}
}

func requireSameSample(t *testing.T, sc *expr.Scope, want, got *expr.Expr) {
	t.Helper()
	require.True(t, fault.Must(algebra.Simplify(sc, expr.Sub(want, got))).IsZero(), "want %v, got %v", want, got)
}

func TestResponseMatchesSimulation(t *testing.T) {
	r, sc := rand.New(rand.NewSource(1)), expr.NewScope(t.Context())
	combine := func(a, x, b, u matrix.Matrix) matrix.Matrix {
		return fault.Must(matrix.Add(fault.Must(matrix.Mul(sc, a, x)), fault.Must(matrix.Mul(sc, b, u))))
	}
	for range 15 {
		sys, x := triangularSystem(r, 2, 2, expr.One), matrix.Column(expr.Int(r.Intn(5)), expr.One)
		y := fault.Must(Response(sc, sys, matrix.Column(expr.N, expr.Pow(expr.Int(2), expr.N)), x))
		for n := range 6 {
			u := matrix.Column(expr.Int(n), expr.Int(1<<n))
			for i, want := range combine(sys.c, x, sys.d, u).Entries() {
				requireSameSample(t, sc, want, expr.Subs(y.At(i, 0), expr.N, expr.Int(n)))
			}
			x = combine(sys.a, x, sys.b, u)
		}
	}
}

func TestZeroOrderHoldKeepsTheStepResponse(t *testing.T) {
	r, sc := rand.New(rand.NewSource(2)), expr.NewScope(t.Context())
	for range 10 {
		sys := triangularSystem(r, 1, 1, nil)
		h := fault.Must(TransferFunction(sc, sys))
		y := fault.Must(StepResponse(sc, h, nil)).At(0, 0)
		viaStates := fault.Must(TransferFunction(sc, fault.Must(Discretize(sc, sys, expr.One, ZeroOrderHold))))
		for _, hd := range []matrix.Matrix{viaStates, fault.Must(DiscretizeTransfer(sc, h, expr.One, ZeroOrderHold))} {
			yd := fault.Must(StepResponse(sc, hd, expr.One)).At(0, 0)
			for n := 1; n < 4; n++ {
				requireSameSample(t, sc, expr.Subs(y, expr.T, expr.Int(n)), expr.Subs(yd, expr.N, expr.Int(n)))
			}
		}
	}
}

func TestZeroOrderHoldKeepsADelayedStepResponse(t *testing.T) {
	r, sc := rand.New(rand.NewSource(3)), expr.NewScope(t.Context())
	for range 8 {
		delay := expr.Exp(expr.Mul(expr.Frac(-1-r.Intn(7), 3), expr.S))
		h := fault.Must(matrix.Scale(delay, fault.Must(TransferFunction(sc, triangularSystem(r, 1, 1, nil)))))
		y := fault.Must(StepResponse(sc, h, nil)).At(0, 0)
		yd := fault.Must(StepResponse(sc, fault.Must(DiscretizeTransfer(sc, h, expr.One, ZeroOrderHold)), expr.One)).At(0, 0)
		for n := range 5 {
			requireSameSample(t, sc, expr.Subs(y, expr.T, expr.Int(n)), expr.Subs(yd, expr.N, expr.Int(n)))
		}
	}
}
