package interp

import (
	"math"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Transforms,
		Builtin{
			Name:       "conv",
			Signatures: []string{"conv(x, y)"},
			Help: "The convolution of two signals in t or in n, or of two spectra in w, taken as written. " +
				"Of two vectors, the coefficients of the product of their polynomials.",
			Examples: []Example{{"conv(exp(-t)*u(t), exp(-t)*u(t))", "t*exp(-t)*u(t)"}, {"conv([1 2], [1 3])", "[1, 5, 6]"}},
			Least:    2, Most: 2, Sweeps: OverSignal,
			Run: convolution,
		},
		Builtin{
			Name:       "corr",
			Signatures: []string{"corr(x, y)"},
			Help:       "The correlation of two signals in t or in n: conv(x(t), conj(y(-t))). Of two vectors, its values by rising lag.",
			Examples:   []Example{{"corr(rect(t), rect(t))", "tri(t)"}},
			Least:      2, Most: 2, Sweeps: OverSignal,
			Run: correlation,
		},
		Builtin{
			Name:       "cconv",
			Signatures: []string{"cconv(X, Y)", "cconv(x, y, N)"},
			Help:       "The convolution of two periodic spectra in w, over one period. Of two vectors, their N-point circular convolution.",
			Examples:   []Example{{"cconv(cos(w), sin(w))", "pi*sin(w)"}, {"cconv([2 1 2 1], [1 2 3 4], 4)", "[14, 16, 14, 16]"}},
			Least:      2, Most: 3,
			Run: circularConvolution,
		},
		Builtin{
			Name:       "energy",
			Signatures: []string{"energy(x)"},
			Help: "The integral or sum of abs(x)^2 over all time. Given in w, the other side of Parseval's theorem, " +
				"with its 1/(2*pi), and over one period if the spectrum is periodic. A vector of numbers is a finite sequence.",
			Examples: []Example{{"energy(tri(t))", "2/3"}, {"energy([1 2 3])", "14"}},
			Least:    1, Most: 1, Sweeps: OverSignal,
			Run: energy,
		},
		Builtin{
			Name:       "accumulate",
			Signatures: []string{"accumulate(x)"},
			Help:       "The running integral of a signal from -inf to t, or the running sum of a sequence up to n.",
			Examples:   []Example{{"accumulate(u(t))", "t*u(t)"}},
			Least:      1, Most: 1, Sweeps: OverSignal,
			Run: onSignals(transform.Accumulate),
		},
		Builtin{
			Name:       "difference",
			Signatures: []string{"difference(x)"},
			Help:       "The forward difference of a sequence, x[n + 1] - x[n].",
			Examples:   []Example{{"difference(u[n])", "delta[n + 1]"}},
			Least:      1, Most: 1,
			Run: onSignals(transform.Difference),
		},
		Builtin{
			Name:       "even",
			Signatures: []string{"even(x)"},
			Help:       "The conjugate-symmetric part of a signal, (x(t) + conj(x(-t)))/2.",
			Examples:   []Example{{"even(exp(-t)*u(t))", "exp(-abs(t))/2"}},
			Least:      1, Most: 1,
			Run: onSignals(transform.Even),
		},
		Builtin{
			Name:       "odd",
			Signatures: []string{"odd(x)"},
			Help:       "The conjugate-antisymmetric part of a signal, (x(t) - conj(x(-t)))/2.",
			Examples:   []Example{{"odd(t + t^2)", "t"}},
			Least:      1, Most: 1,
			Run: onSignals(transform.Odd),
		},
		Builtin{
			Name:       "dsolve",
			Signatures: []string{"dsolve(equation, conditions...)", "[x1, x2] = dsolve([eq1, eq2], conditions...)"},
			Help: "The solution for t > 0 of linear differential equations with constant coefficients. " +
				"They may hold integrals from 0 to t, convolutions and delays of the unknown, and one of first order or of Euler-Cauchy type may have coefficients that vary. " +
				"Values at 0 are those at 0-, and any not given stay as y(0). Conditions may be at other times too. " +
				"Several unknowns come in alphabetical order.",
			Examples: []Example{{"dsolve(y' + 2y == 0, y(0) == 3)", "3*exp(-2*t)"}},
			Least:    1, Most: math.MaxInt, Lazy: true,
			Run: solveDifferential,
		},
		Builtin{
			Name:       "rsolve",
			Signatures: []string{"rsolve(equation, conditions...)", "[x1, x2] = rsolve([eq1, eq2], conditions...)"},
			Help: "The solution for n >= 0 of linear difference equations with constant coefficients, or of one of first order whose coefficients vary. " +
				"Starting values are y[-1], y[-2], ... or y[0], y[1], ..., and any not given stay as they are. " +
				"Several unknowns come in alphabetical order.",
			Examples: []Example{{"rsolve(y[n] == 2y[n-1], y[0] == 3)", "3*2^n"}},
			Least:    1, Most: math.MaxInt, Lazy: true,
			Run: func(c *Call) Value { return c.solveEquations(expr.N, transform.SolveDifference) },
		},
	)
	register(Algebra, Builtin{
		Name:       "diff",
		Signatures: []string{"diff(x)", "diff(x, v)", "diff(x, v, k)", "diff(x, k)"},
		Help:       "The derivative, or the k-th derivative, with respect to v. A jump gives an impulse.",
		Examples:   []Example{{"diff(exp(-2t)*u(t), t)", "delta(t) - 2*exp(-2*t)*u(t)"}},
		Least:      1, Most: 3,
		Run: derivative,
	})
}

func derivative(c *Call) Value {
	var v *expr.Expr
	order, next := 1, 1
	if c.Len() == 3 || c.Len() == 2 && c.Scalar(1).Kind() != expr.KindNumber {
		v, next = c.Symbol(1), 2
	} else {
		v = defaultVariable(c, 1)
	}
	if c.Len() == 3 && !c.Scalar(2).IsConstant() {
		return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
			return algebra.DerivativeOfOrder(sc, e, v, c.Scalar(2))
		})
	}
	if next < c.Len() {
		order = c.Int(next, 0)
	}
	if order == 1 && c.IsMatrix(0) {
		if byRule, ok := c.byMatrixRule(matrix.Scalar(v)); ok {
			return byRule
		}
	}
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.Derivative(sc, e, v, order) })
}

// signal returns argument i as a signal, where u(n) means u[n] and omega serves as w.
func (c *Call) signal(i int) Value {
	switch value := c.Arg(i); {
	case value.Has(expr.T):
		return value
	case value.Has(expr.N):
		return c.sequence(value)
	}
	return c.Spectrum(i)
}

func onSignals(f func(*expr.Scope, *expr.Expr) (*expr.Expr, error)) func(*Call) Value {
	return func(c *Call) Value {
		c.args[0] = c.signal(0)
		return c.Each(0, f)
	}
}

func onSignalPair(f func(sc *expr.Scope, x, y *expr.Expr) (*expr.Expr, error)) func(*Call) Value {
	return func(c *Call) Value {
		c.args[0], c.args[1] = c.signal(0), c.signal(1)
		return ScalarOf(f(c.Scope(), c.Scalar(0), c.Scalar(1)))
	}
}

func convolution(c *Call) Value {
	if !c.IsMatrix(0) && !c.IsMatrix(1) {
		return onSignalPair(transform.Convolve)(c)
	}
	for i := range c.Len() {
		if c.Arg(i).Has(expr.T) || c.Arg(i).Has(expr.N) {
			c.Refuse(i, "takes two scalar signals, or two vectors of coefficients without t or n")
		}
	}
	return c.likeOperands(fault.Must(transform.ConvolveLists(c.Scope(), c.List(0), c.List(1))))
}

func energy(c *Call) Value {
	if x := c.Arg(0); c.IsMatrix(0) && !x.Has(expr.T) && !x.Has(expr.N) && !x.Has(expr.W) {
		return ScalarOf(matrix.Inner(c.Scope(), c.Matrix(0), c.Matrix(0)))
	}
	return onSignals(transform.Energy)(c)
}
