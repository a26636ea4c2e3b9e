package lti

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/matrix"
)

func requireSameTransfer(t *testing.T, sc *expr.Scope, want matrix.Matrix, sys System) {
	t.Helper()
	got := fault.Must(TransferFunction(sc, sys))
	require.Equal(t, want.Shape(), got.Shape())
	for _, gap := range fault.Must(matrix.Sub(want, got)).Entries() {
		require.True(t, field.New(sc, gap).From(gap).IsZero(), "%v does not realize %v", sys, want)
	}
}

// unimodular returns a dense integer matrix of determinant 1.
func unimodular(r *rand.Rand, sc *expr.Scope, n int) matrix.Matrix {
	eye := fault.Must(matrix.Eye(n, n))
	lower := fault.Must(matrix.Add(eye, randomMatrix(r, n, n).Lower(-1)))
	return fault.Must(matrix.Mul(sc, lower, fault.Must(matrix.Add(eye, randomMatrix(r, n, n).Upper(1)))))
}

func TestEveryRealizationGivesBackItsTransferFunction(t *testing.T) {
	r := rand.New(rand.NewPCG(41, 1))
	for trial := range 40 {
		sc := expr.NewScope(t.Context())
		sys := randomSystem(r, r.IntN(4), 1+r.IntN(3), 1+r.IntN(3), []*expr.Expr{expr.Frac(1, 2), expr.Symbol("a")}[trial%2])
		if trial%3 == 0 {
			sys.sampleTime = expr.Frac(1, 10)
		}
		h := fault.Must(TransferFunction(sc, sys))
		for _, form := range []func(*expr.Scope, matrix.Matrix, *expr.Expr) (System, error){Realize, ControllableForm, ObservableForm} {
			realized := fault.Must(form(sc, h, sys.sampleTime))
			requireSameTransfer(t, sc, h, realized)
			assert.Equal(t, sys.sampleTime, realized.sampleTime)
		}
		minimal := fault.Must(Minimal(sc, sys))
		requireSameTransfer(t, sc, h, minimal)
		assert.Equal(t, minimal.Order(), fault.Must(Realize(sc, h, sys.sampleTime)).Order())
		requireSameTransfer(t, sc, h, fault.Must(ChangeCoordinates(sc, sys, unimodular(r, sc, sys.Order()))))
	}
}

func TestModalFormKeepsTheMarkovParameters(t *testing.T) {
	r := rand.New(rand.NewPCG(42, 1))
	for range 25 {
		sc := expr.NewScope(t.Context())
		sys := randomSystem(r, 1+r.IntN(4), 1+r.IntN(2), 1+r.IntN(2))
		modal, err := ModalForm(sc, sys)
		require.NoError(t, err, "%v", sys)
		assert.False(t, modal.a.Has(expr.J) || modal.b.Has(expr.J) || modal.c.Has(expr.J), "%v", modal)
		want, got := markovParameters(t, sys), markovParameters(t, modal)
		for i := range want {
			require.Less(t, cmplx.Abs(want[i]-got[i]), 1e-7*(1+cmplx.Abs(want[i])), "%v", sys)
		}
	}
}

// markovParameters lists the entries of C*A^i*B in floating point, for as many i as determine sys.
func markovParameters(t *testing.T, sys System) (list []complex128) {
	times := func(m matrix.Matrix, x []complex128) []complex128 {
		y := make([]complex128, m.Rows())
		for i, e := range m.Entries() {
			y[i/m.Cols()] += fault.Must(numeric.Complex128(t.Context(), e, nil)) * x[i%m.Cols()]
		}
		return y
	}
	for input := range sys.b.Cols() {
		unit := make([]complex128, sys.b.Cols())
		unit[input] = 1
		state := times(sys.b, unit)
		for range 2 * sys.Order() {
			list, state = append(list, times(sys.c, state)...), times(sys.a, state)
		}
	}
	return list
}

func TestMinimalRemovesExactlyThePlantedModes(t *testing.T) {
	r := rand.New(rand.NewPCG(43, 1))
	for range 30 {
		sc := expr.NewScope(t.Context())
		// The modes are 1, 2, ...: first unobservable ones, then visible ones, then uncontrollable ones.
		unseen, visible := r.IntN(3), 1+r.IntN(3)
		n := unseen + visible + r.IntN(3)
		weight := func(present bool) *expr.Expr {
			if present {
				return expr.Int(1 + r.IntN(4))
			}
			return expr.Zero
		}
		modes := make([]*expr.Expr, n)
		for i := range modes {
			modes[i] = expr.Int(i + 1)
		}
		a := fault.Must(matrix.Diag(matrix.Column(modes...), 0))
		b := fault.Must(matrix.Generate(n, 1+r.IntN(2), func(i, _ int) *expr.Expr { return weight(i < unseen+visible) }))
		c := fault.Must(matrix.Generate(1+r.IntN(2), n, func(_, i int) *expr.Expr { return weight(i >= unseen) }))
		sys := fault.Must(ChangeCoordinates(sc, fault.Must(New(sc, a, b, c, matrix.Matrix{}, nil)), unimodular(r, sc, n)))
		want, h := matrix.Column(modes[unseen:unseen+visible]...).String(), fault.Must(TransferFunction(sc, sys))
		assert.Equal(t, want, fault.Must(matrix.Eigenvalues(sc, fault.Must(Minimal(sc, sys)).a)).String())
		assert.Equal(t, want, fault.Must(Poles(sc, h)).String())
	}
}

func TestPlantedPolesAndZerosAreFound(t *testing.T) {
	r := rand.New(rand.NewPCG(44, 1))
	for range 30 {
		sc := expr.NewScope(t.Context())
		rows, cols := 1+r.IntN(3), 1+r.IntN(3)
		// Channel i has the zero i + 1 and the pole i, so a zero of one is a pole of the next.
		var zeros, poles []*expr.Expr
		for i := range 1 + r.IntN(min(rows, cols)) {
			zeros, poles = append(zeros, expr.Int(i+1)), append(poles, expr.Int(i))
		}
		h := fault.Must(matrix.Generate(rows, cols, func(i, j int) *expr.Expr {
			if i != j || i >= len(zeros) {
				return expr.Zero
			}
			return expr.Div(expr.Sub(expr.S, zeros[i]), expr.Sub(expr.S, poles[i]))
		}))
		h = fault.Must(matrix.Mul(sc, unimodular(r, sc, rows), fault.Must(matrix.Mul(sc, h, unimodular(r, sc, cols)))))
		assert.Equal(t, matrix.Column(poles...).String(), fault.Must(Poles(sc, h)).String())
		assert.Equal(t, matrix.Column(zeros...).String(), fault.Must(Zeros(sc, h)).String())
		assert.Equal(t, matrix.Column(zeros...).String(), fault.Must(InvariantZeros(sc, fault.Must(Realize(sc, h, nil)))).String())
	}
}

func TestConnectionsAgreeInBothForms(t *testing.T) {
	r := rand.New(rand.NewPCG(45, 1))
	for trial := range 30 {
		sc := expr.NewScope(t.Context())
		inputs, outputs, sign := 1+r.IntN(2), 1+r.IntN(3), FeedbackSign(trial%2*2-1)
		g, twin := randomSystem(r, r.IntN(3), inputs, outputs), randomSystem(r, r.IntN(3), inputs, outputs)
		// The determinant of the algebraic loop is 1 modulo 7, so it is not 0.
		h := randomSystem(r, r.IntN(3), outputs, inputs)
		h.d = fault.Must(matrix.Scale(expr.Int(7), h.d))
		tf := func(sys System) matrix.Matrix { return fault.Must(TransferFunction(sc, sys)) }
		requireSameTransfer(t, sc, fault.Must(SeriesTransfer(sc, tf(g), tf(h))), fault.Must(Series(sc, g, h)))
		requireSameTransfer(t, sc, fault.Must(ParallelTransfer(sc, tf(g), tf(twin))), fault.Must(Parallel(sc, g, twin)))
		requireSameTransfer(t, sc, fault.Must(FeedbackTransfer(sc, tf(g), tf(h), sign)), fault.Must(Feedback(sc, g, h, sign)))
	}
}

func TestWhatCannotBeRealizedOrConnectedIsRefused(t *testing.T) {
	sc, one := expr.NewScope(t.Context()), matrix.Scalar(expr.One)
	lag := func(sampleTime *expr.Expr) System { return System{one, one, one, one, sampleTime} }
	_, err := Realize(sc, matrix.Scalar(expr.S), nil)
	require.ErrorContains(t, err, "improper")
	_, err = Realize(sc, matrix.Scalar(expr.Exp(expr.Neg(expr.S))), nil)
	require.ErrorContains(t, err, "not rational")
	_, err = Series(sc, lag(nil), lag(expr.One))
	require.ErrorContains(t, err, "discrete")
	_, err = Parallel(sc, lag(expr.Int(2)), lag(expr.One))
	require.ErrorContains(t, err, "sample times differ")
	_, err = Feedback(sc, lag(nil), lag(nil), PositiveFeedback)
	require.ErrorContains(t, err, "not well posed")
	_, err = FeedbackTransfer(sc, matrix.Scalar(expr.S), matrix.Scalar(expr.Z), NegativeFeedback)
	require.ErrorContains(t, err, "discrete")
}
