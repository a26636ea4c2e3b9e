package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform"
)

const noHeldSource = "a pole at z = 0 comes from no continuous pole under a zero-order hold"

// Continuous is the inverse of Discretize, for ZeroOrderHold and Tustin. A hold gives the poles whose
// frequencies are lowest. It keeps the states, unless a pole on the negative axis needs a pair in its place.
func Continuous(sc *expr.Scope, sys System, method Discretization) (_ System, err error) {
	defer fault.Catch(&err)
	period := sys.SampleTime()
	checkInversion(period, method)
	product := func(a, b matrix.Matrix) matrix.Matrix { return fault.Must(matrix.Mul(sc, a, b)) }
	scaled := func(c *expr.Expr, m matrix.Matrix) matrix.Matrix { return fault.Must(matrix.Scale(c, m)) }
	simplified := func(m matrix.Matrix) matrix.Matrix {
		return fault.Must(m.Map(func(e *expr.Expr) (*expr.Expr, error) { return algebra.Simplify(sc, e) }))
	}
	n, inputs := sys.Order(), sys.b.Cols()
	if n == 0 {
		return New(sc, sys.a, sys.b, sys.c, sys.d, nil)
	}
	if method == Tustin {
		eye, rate := fault.Must(matrix.Eye(n, n)), expr.Div(expr.Int(2), period)
		m, err := matrix.Inverse(sc, fault.Must(matrix.Add(sys.a, eye)))
		if fault.Is(err, fault.Math) {
			fault.Raise(fault.Math, "Tustin's method sends the pole at z = -1 to infinity")
		}
		mb := product(fault.Must(m, err), sys.b)
		a, d := scaled(rate, product(m, fault.Must(matrix.Sub(sys.a, eye)))), fault.Must(matrix.Sub(sys.d, product(sys.c, mb)))
		return New(sc, simplified(a), simplified(scaled(rate, mb)), simplified(scaled(expr.Int(2), product(sys.c, m))), simplified(d), nil)
	}
	if hasNegativePole(sc, fault.Must(matrix.Charpoly(sc, sys.a, expr.Z))) {
		return Realize(sc, fault.Must(ContinuousTransfer(sc, fault.Must(TransferFunction(sc, sys)), period, method)), nil)
	}
	still := fault.Must(matrix.Beside(fault.Must(matrix.Fill(inputs, n, expr.Zero)), fault.Must(matrix.Eye(inputs, inputs))))
	held := fault.Must(matrix.Log(sc, fault.Must(matrix.Stack(fault.Must(matrix.Beside(sys.a, sys.b)), still))))
	held = simplified(scaled(expr.PowInt(period, -1), held))
	return New(sc, columnsOf(held, n, 0, n), columnsOf(held, n, n, inputs), sys.c, sys.d, nil)
}

// ContinuousTransfer is Continuous for a transfer matrix in z with the sample time period.
func ContinuousTransfer(sc *expr.Scope, h matrix.Matrix, period *expr.Expr, method Discretization) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	checkInversion(period, method)
	checkDiscretization(sc, false, period)
	if slices.ContainsFunc([]*expr.Expr{expr.S, expr.T, expr.N}, h.Has) {
		fault.Raise(fault.Argument, "a discrete transfer function cannot hold s, t or n")
	}
	child := sc.Fork()
	continuous, err := h.Map(func(entry *expr.Expr) (*expr.Expr, error) {
		if !rational.IsRational(entry, expr.Z) {
			return nil, fault.New(fault.Argument, "%v is not a rational function of z", entry)
		}
		if method == ZeroOrderHold {
			return ratfunc.Together(child, heldSource(child, entry, period))
		}
		half := expr.Mul(expr.Frac(1, 2), period, expr.S)
		return ratfunc.Together(child, expr.Subs(entry, expr.Z, expr.Div(expr.Add(expr.One, half), expr.Sub(expr.One, half))))
	})
	adoptForPeriod(sc, child, period)
	return continuous, err
}

func checkInversion(period *expr.Expr, method Discretization) {
	if period == nil {
		fault.Raise(fault.Argument, "the system is continuous already")
	}
	if method != ZeroOrderHold && method != Tustin {
		fault.Raise(fault.Unsupported, "only a zero-order hold and Tustin's method can be undone")
	}
}

// hasNegativePole reports whether a root of p is known to be negative, and refuses one at 0.
func hasNegativePole(sc *expr.Scope, p *expr.Expr) bool {
	if !sc.Require(expr.NotEq(expr.Subs(p, expr.Z, expr.Zero), expr.Zero)) {
		fault.Raise(fault.Math, noHeldSource)
	}
	return slices.ContainsFunc(fault.Must(algebra.Roots(sc, p, expr.Z)), func(r *expr.Expr) bool {
		return sc.Sign(expr.Im(r)) == expr.ZeroSign && sc.Sign(expr.Re(r)) == expr.Negative
	})
}

// heldSource returns the continuous system whose step response runs through the samples of that of h.
func heldSource(sc *expr.Scope, h, period *expr.Expr) *expr.Expr {
	if !fault.Must(IsProper(sc, matrix.Scalar(h))) {
		fault.Raise(fault.Math, "a zero-order hold gives only causal systems, unlike %v", h)
	}
	axis := signal.Axis{Scope: sc, Var: expr.N, Discrete: true}
	steps := axis.Read(fault.Must(StepResponse(sc, matrix.Scalar(h), period)).At(0, 0))
	if !steps.Elementary() {
		fault.Raise(fault.Unsupported, "undoing a zero-order hold needs poles in square roots, unlike those of %v", h)
	}
	if h.Has(expr.Z) && slices.ContainsFunc(fault.Must(Poles(sc, matrix.Scalar(h))).Entries(), (*expr.Expr).IsZero) {
		fault.Raise(fault.Math, noHeldSource)
	}
	response := exprs.Sum(steps.AbsoluteTail(signal.Right), func(mode signal.Term) *expr.Expr { return throughSamples(sc, mode, period) })
	return expr.Mul(expr.S, fault.Must(transform.OneSidedLaplace(sc, response)).Value)
}

// throughSamples returns the mode in t of lowest frequency that has a mode in n as its samples.
func throughSamples(sc *expr.Scope, mode signal.Term, period *expr.Expr) *expr.Expr {
	count, base, angle := expr.Div(expr.T, period), mode.Rate, mode.Freq
	if base.IsReal() && !sc.Require(expr.Less(expr.Zero, base)) {
		if base, angle = expr.Neg(base), expr.Add(angle, expr.Pi); mode.Wave == signal.Flat {
			mode.Wave = signal.Cos
			sc.Note("the pole %v is negative, so a pair of poles at the Nyquist frequency takes its place, and the order rises", mode.Rate)
		}
	}
	if !angle.Equal(expr.Pi) && !sc.Require(expr.Less(expr.Abs(angle), expr.Pi)) {
		angle = expr.Sub(angle, expr.Mul(exprs.TwoPi(), expr.Call("floor", expr.Add(expr.Div(angle, exprs.TwoPi()), expr.Frac(1, 2)))))
	}
	wave := expr.One
	if mode.Wave != signal.Flat {
		wave = expr.Call([...]string{signal.Cos: "cos", signal.Sin: "sin"}[mode.Wave], expr.Mul(angle, count))
	}
	return expr.Mul(mode.Coef, expr.PowInt(count, mode.Power), expr.Exp(expr.Mul(sc.Refine(expr.Call("log", base)), count)), wave)
}
