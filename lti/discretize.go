package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

// Discretization is a way to turn a continuous system into a discrete one.
type Discretization int

const (
	// ZeroOrderHold keeps the step response at the samples.
	ZeroOrderHold Discretization = iota
	// Tustin replaces s by (2/T)*(z - 1)/(z + 1).
	Tustin
	// ImpulseInvariance samples the impulse response, from 0+ on, and scales it by T.
	ImpulseInvariance
	// TriangleHold keeps the ramp response at the samples: the input runs straight from each to the next.
	TriangleHold
	// MatchedPoles moves each pole and zero r of a single transfer function to exp(r*T), and all but one of
	// the zeros at infinity to -1. It keeps the gain at low frequencies, and not the states.
	MatchedPoles
)

const impulseNotSampled = "impulse invariance needs a strictly proper system: an impulse has no samples"

// Discretize returns the discrete counterpart of a continuous system, with the sample time period.
func Discretize(sc *expr.Scope, sys System, period *expr.Expr, method Discretization) (_ System, err error) {
	defer fault.Catch(&err)
	checkDiscretization(sc, sys.Discrete(), period)
	child := sc.Fork()
	discrete, err := discreteStates(child, sys, period, method)
	adoptForPeriod(sc, child, period)
	return discrete, err
}

// adoptForPeriod is sc.Adopt(child), less the conditions that hold for any positive period.
func adoptForPeriod(sc, child *expr.Scope, period *expr.Expr) {
	positive := sc.Fork()
	positive.Require(expr.Less(expr.Zero, period))
	adoptWithout(sc, child, func(condition *expr.Expr) bool {
		holds, known := positive.Decide(condition)
		return holds && known
	})
}

func discreteStates(sc *expr.Scope, sys System, period *expr.Expr, method Discretization) (System, error) {
	product := func(a, b matrix.Matrix) matrix.Matrix { return fault.Must(matrix.Mul(sc, a, b)) }
	n, inputs := sys.Order(), sys.b.Cols()
	at, bt := fault.Must(matrix.Scale(period, sys.a)), fault.Must(matrix.Scale(period, sys.b))
	switch method {
	case MatchedPoles:
		return Realize(sc, matrix.Scalar(matchedTransfer(sc, fault.Must(TransferFunction(sc, sys)), period)), period)
	case Tustin:
		half, eye := expr.Frac(1, 2), fault.Must(matrix.Eye(n, n))
		halfStep := fault.Must(matrix.Scale(half, at))
		m := fault.Must(matrix.Inverse(sc, fault.Must(matrix.Sub(eye, halfStep))))
		c := product(sys.c, m)
		d := fault.Must(matrix.Add(sys.d, product(c, fault.Must(matrix.Scale(half, bt)))))
		a := fault.Must(product(m, fault.Must(matrix.Add(eye, halfStep))).Map(func(e *expr.Expr) (*expr.Expr, error) {
			k := field.New(sc, e)
			return k.Expr(k.From(e)), nil
		}))
		return New(sc, a, product(m, bt), c, d, period)
	case TriangleHold:
		// The input and its slope are states. The state less ramp*u then needs no future input.
		zero := func(cols int) matrix.Matrix { return fault.Must(matrix.Fill(inputs, cols, expr.Zero)) }
		e := fault.Must(matrix.Exp(sc, fault.Must(matrix.Stack(
			fault.Must(matrix.Beside(at, bt, fault.Must(matrix.Scale(expr.Zero, bt)))),
			fault.Must(matrix.Beside(zero(n+inputs), fault.Must(matrix.Eye(inputs, inputs)))), zero(n+2*inputs)))))
		a, hold, ramp := columnsOf(e, n, 0, n), columnsOf(e, n, n, inputs), columnsOf(e, n, n+inputs, inputs)
		b := fault.Must(matrix.Add(fault.Must(matrix.Sub(hold, ramp)), product(a, ramp)))
		b = fault.Must(b.Map(func(e *expr.Expr) (*expr.Expr, error) { return algebra.Simplify(sc, e) }))
		return New(sc, a, b, sys.c, fault.Must(matrix.Add(sys.d, product(sys.c, ramp))), period)
	case ImpulseInvariance:
		for _, entry := range sys.d.Entries() {
			if !entry.IsZero() {
				fault.Raise(fault.Math, impulseNotSampled)
			}
		}
		a := fault.Must(matrix.Exp(sc, at))
		return New(sc, a, product(a, bt), sys.c, product(sys.c, bt), period)
	}
	// A held input is a state that does not move: expm([A, B; 0, 0]*T) is [Ad, Bd; 0, I].
	held := fault.Must(matrix.Stack(fault.Must(matrix.Beside(at, bt)), fault.Must(matrix.Fill(inputs, n+inputs, expr.Zero))))
	e := fault.Must(matrix.Exp(sc, held))
	return New(sc, columnsOf(e, n, 0, n), columnsOf(e, n, n, inputs), sys.c, sys.d, period)
}

// columnsOf returns count columns of the top rows of m.
func columnsOf(m matrix.Matrix, rows, first, count int) matrix.Matrix {
	return fault.Must(matrix.Generate(rows, count, func(i, k int) *expr.Expr { return m.At(i, first+k) }))
}

// DiscretizeTransfer is Discretize for a transfer matrix in s. Tustin and MatchedPoles need delays that are whole
// multiples of period; the other methods take any, outside a loop.
func DiscretizeTransfer(sc *expr.Scope, h matrix.Matrix, period *expr.Expr, method Discretization) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	checkDiscretization(sc, h.Has(expr.Z), period)
	timeDomainOf(nil).checkTransfer(h)
	child := sc.Fork()
	discrete, err := h.Map(func(entry *expr.Expr) (*expr.Expr, error) {
		if method == MatchedPoles {
			return matchedTransfer(child, h, period), nil
		}
		if method == Tustin {
			bilinear := expr.Div(expr.Mul(expr.Int(2), expr.Sub(expr.Z, expr.One)), expr.Mul(period, expr.Add(expr.Z, expr.One)))
			lowest := fault.Must(algebra.Cancel(child, delaysAsPowers(child, entry, period)))
			return byPowersOfZ(child, expr.Subs(lowest, expr.S, bilinear)), nil
		}
		paths, ok := delayedPaths(child, entry)
		if !ok {
			return nil, fault.New(fault.Unsupported, `%v is not a sum of delayed rational functions; a delay inside a loop needs "tustin"`, entry)
		}
		sum := expr.Zero
		for _, path := range paths {
			sum = expr.Add(sum, sampledTransfer(child, path, period, method))
		}
		return byPowersOfZ(child, sum), nil
	})
	adoptForPeriod(sc, child, period)
	return discrete, err
}

func checkDiscretization(sc *expr.Scope, discrete bool, period *expr.Expr) {
	if discrete {
		fault.Raise(fault.Argument, "the system is discrete already")
	}
	if given := fault.Must(SampleTime(sc, period)); given == nil || !given.Equal(period) {
		fault.Raise(fault.Argument, "a sample time must be positive and finite, not %v", period)
	}
	for _, v := range []*expr.Expr{expr.S, expr.Z, expr.T, expr.N} {
		if period.Has(v) {
			fault.Raise(fault.Argument, "a sample time cannot hold the variable %v", v)
		}
	}
}

// delaysAsPowers writes each exp(-k*period*s) as z^-k.
func delaysAsPowers(sc *expr.Scope, h, period *expr.Expr) *expr.Expr {
	return expr.Replace(h, func(e *expr.Expr) *expr.Expr {
		if !e.Is("exp") || !e.Has(expr.S) {
			return nil
		}
		slope, offset, ok := expr.Linear(e.Arg(0), expr.S)
		if !ok {
			return nil
		}
		samples, whole := fault.Must(algebra.Cancel(sc, expr.Div(expr.Neg(slope), period))).Int()
		if !whole || samples < 0 {
			fault.Raise(fault.Unsupported, "the delay %v is not a whole number of sample times %v", expr.Neg(slope), period)
		}
		return expr.Mul(expr.Exp(offset), expr.PowInt(expr.Z, -samples))
	})
}

// sampledTransfer discretizes a path by sampling its step or impulse response. A delay is rounded up
// to whole periods, and the samples are taken later by what that added: the modified Z transform.
func sampledTransfer(sc *expr.Scope, path delayedPath, period *expr.Expr, method Discretization) *expr.Expr {
	periods := fault.Must(algebra.Cancel(sc, expr.Div(path.delay, period)))
	lag := expr.Neg(expr.Call("floor", expr.Neg(periods)))
	if whole, ok := lag.Int(); !periods.IsInteger() && (!ok || whole < 0) || sc.Sign(periods) == expr.Negative {
		fault.Raise(fault.Unsupported, "the delay %v must be a known number of sample times %v, and not negative", path.delay, period)
	}
	h := path.gain
	weight, refusal := period, impulseNotSampled
	if method == ZeroOrderHold {
		h, weight = expr.Div(h, expr.S), expr.Div(expr.Sub(expr.Z, expr.One), expr.Z)
		refusal = "a zero-order hold needs a proper system: an impulse has no samples"
	}
	if method == TriangleHold {
		h, weight = expr.Div(h, expr.PowInt(expr.S, 2)), expr.Div(expr.PowInt(expr.Sub(expr.Z, expr.One), 2), expr.Mul(period, expr.Z))
		refusal = "the ramp response holds an impulse, which has no samples"
	}
	if h.Has(expr.N) {
		fault.Raise(fault.Argument, "the system holds n, which is discrete time; rename it")
	}
	afterZero := expr.Replace(fault.Must(transform.InverseLaplace(sc, h)).Value, func(e *expr.Expr) *expr.Expr {
		if e.Is("delta") {
			fault.Raise(fault.Math, "%s", refusal)
		}
		if e.Is("u") && e.Arg(0).Equal(expr.T) {
			return expr.One
		}
		return nil
	})
	samples := expr.Subs(afterZero, expr.T, expr.Mul(expr.Add(expr.N, lag, expr.Neg(periods)), period))
	return expr.Mul(weight, expr.Pow(expr.Z, expr.Neg(lag)), transformOfSamples(sc, samples, period))
}

func transformOfSamples(sc *expr.Scope, samples, period *expr.Expr) *expr.Expr {
	isRootSum, fractions := exprs.Headed("rootsum"), expr.Zero
	if samples.Any(isRootSum) {
		samples = exprs.Sum(expr.Distribute(sc, samples).Terms(), func(term *expr.Expr) *expr.Expr {
			if sums := exprs.Find(isRootSum, term); len(sums) > 0 {
				fractions = expr.Add(fractions, transformOfModes(sc, term, sums[0], period))
				return expr.Zero
			}
			return term
		})
	}
	return expr.Add(fractions, withRadicalsNamed(sc, samples, func(sc *expr.Scope, x *expr.Expr) *expr.Expr {
		return fault.Must(transform.OneSidedZ(sc, x)).Value
	}))
}

// transformOfModes returns the Z transform of a term that holds a rootsum, as one fraction. Newton's identities give the
// polynomial whose roots are exp(r*period), and the first samples give the numerator.
func transformOfModes(sc *expr.Scope, term, sum, period *expr.Expr) *expr.Expr {
	r := expr.Fresh("p", expr.Complex, term) // r is left for sums over the roots in z
	p, summand := expr.Subs(sum.Arg(0), sum.Arg(1), r), expr.Mul(expr.Div(term, sum), expr.Subs(sum.Arg(2), sum.Arg(1), r))
	degree := len(fault.Must(algebra.Coeffs(sc, p, r))) - 1
	overRoots := func(e *expr.Expr) *expr.Expr { return expr.Call("rootsum", p, r, e) }
	a := []*expr.Expr{expr.One}
	for i := 1; i < degree; i++ {
		next := expr.Zero
		for m := 1; m <= i; m++ {
			next = expr.Add(next, expr.Mul(a[i-m], overRoots(expr.Exp(expr.Mul(expr.Int(m), r, period)))))
		}
		a = append(a, expr.Div(next, expr.Int(-i)))
	}
	trace := fault.Must(algebra.ResolveRoots(sc, overRoots(r)))
	a = append(a, expr.Mul(expr.PowInt(expr.Int(-1), degree), expr.Exp(expr.Mul(trace, period))))
	growth := expr.Replace(summand, func(e *expr.Expr) *expr.Expr {
		if e.Is("exp") {
			return expr.One
		}
		return nil
	})
	multiplicity, factor := len(fault.Must(algebra.Coeffs(sc, growth, expr.N))), a
	for range multiplicity - 1 {
		a = convolved(a, factor)
	}
	y := make([]*expr.Expr, len(a)-1)
	for i := range y {
		y[i] = fault.Must(algebra.ResolveRoots(sc, overRoots(expr.Subs(summand, expr.N, expr.Int(i)))))
	}
	numerator := exprs.Polynomial(append(convolved(a, y)[:len(y)], expr.Zero), expr.Z)
	return expr.Div(numerator, expr.PowInt(exprs.Polynomial(factor, expr.Z), multiplicity))
}

func convolved(a, b []*expr.Expr) []*expr.Expr {
	c := slices.Repeat([]*expr.Expr{expr.Zero}, len(a)+len(b)-1)
	for i, x := range a {
		for m, y := range b {
			c[i+m] = expr.Add(c[i+m], expr.Mul(x, y))
		}
	}
	return c
}
