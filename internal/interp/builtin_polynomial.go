package interp

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
)

func init() {
	register(Algebra,
		Builtin{
			Name: "expand", Signatures: []string{"expand(x)"}, Least: 1, Most: 1, Region: KeepsRegion,
			Run:      func(c *Call) Value { return c.Each(0, algebra.ExpandFunctions) },
			Help:     "x with its products and powers multiplied out, and with sums and multiples of angles, and logarithms of positive products, opened.",
			Examples: []Example{{"expand((s + 1)^2)", "s^2 + 2*s + 1"}},
		},
		Builtin{
			Name: "collect", Signatures: []string{"collect(x)", "collect(x, s)"}, Least: 1, Most: 2, Region: KeepsRegion, Run: collect,
			Help:     "x with one term for each power of a variable, or of a call such as u(t).",
			Examples: []Example{{"collect(a*s + b*s + 1, s)", "(a + b)*s + 1"}},
		},
		Builtin{
			Name: "factor", Signatures: []string{"factor(p)", "factor(p, numbers)"}, Least: 1, Most: 2, Region: KeepsRegion, Run: factor,
			Help: "A polynomial or a fraction as a product of irreducible factors, over the rationals, the surds that it holds, " +
				"and any algebraic numbers given.",
			Examples: []Example{{"factor(s^3 + 3s^2 + 2s)", "s*(s + 1)*(s + 2)"}, {"factor(s^2 + 1, j)", "(s + j)*(s - j)"}},
		},
		Builtin{
			Name: "together", Signatures: []string{"together(X)"}, Least: 1, Most: 1, Region: KeepsRegion,
			Run:      func(c *Call) Value { return c.Each(0, ratfunc.Together) },
			Help:     "X as one fraction in lowest terms.",
			Examples: []Example{{"together(1/s - 1/(s + 1))", "1/(s*(s + 1))"}},
		},
		Builtin{
			Name: "numden", Signatures: []string{"[N, D] = numden(X)"}, Least: 1, Most: 1, Results: []string{"N", "D"}, Run: numden,
			Help:     "The numerator and the denominator of X in lowest terms.",
			Examples: []Example{{"numden(1 + 1/s)", "N = s + 1\nD = s"}},
		},
		Builtin{
			Name: "partfrac", Aliases: []string{"apart"},
			Signatures: []string{"partfrac(X)", "partfrac(X, s)", `partfrac(X, s, "real")`, `partfrac(X, s, "complex")`},
			Least:      1, Most: 3, Region: KeepsRegion, Run: partfrac,
			Help: "Partial fractions: over the field of the coefficients, down to real quadratics, or down to linear factors. " +
				"The variable may be z^-1, j*w or exp(-j*w); a spectrum is split in the last two unasked.",
			Examples: []Example{{"partfrac(1/(s^2 + s))", "1/s - 1/(s + 1)"}},
		},
		Builtin{
			Name: "coeffs", Signatures: []string{"coeffs(p)", "coeffs(p, s)"}, Least: 1, Most: 2, Run: coeffs,
			Help:     "All the coefficients of a polynomial, highest power first.",
			Examples: []Example{{"coeffs(s^2 + a)", "[1, 0, a]"}},
		},
		Builtin{
			Name: "degree", Signatures: []string{"degree(p)", "degree(p, s)"}, Least: 1, Most: 2, Run: degree,
			Help:     "The degree of a polynomial. That of 0 is -inf.",
			Examples: []Example{{"degree((s + a)^2*s)", "3"}},
		},
		Builtin{
			Name: "gcd", Signatures: []string{"gcd(p, q)"}, Least: 2, Most: 2, Run: gcd,
			Help:     "The greatest common divisor of two numbers or polynomials.",
			Examples: []Example{{"gcd(s^2 - 1, s^2 + s)", "s + 1"}, {"gcd(12, 18)", "6"}},
		},
		Builtin{
			Name: "quorem", Signatures: []string{"[q, r] = quorem(p, d)", "[q, r] = quorem(p, d, s)"}, Least: 2, Most: 3,
			Results: []string{"q", "r"}, Run: quorem,
			Help:     "The quotient and the remainder of two polynomials, or of two integers.",
			Examples: []Example{{"quorem(s^2 + 2, s + 1)", "q = s - 1\nr = 3"}, {"quorem(7, 2)", "q = 3\nr = 1"}},
		},
	)
}

// variableAt returns argument i as a symbol or, without one, the default variable of the arguments before it.
func variableAt(c *Call, i int) *expr.Expr {
	if i < c.Len() {
		return c.Symbol(i)
	}
	return defaultVariable(c, i)
}

// defaultVariable returns the variable that the first arguments are taken to be in.
func defaultVariable(c *Call, arguments int) *expr.Expr {
	var trees []*expr.Expr
	for i := range arguments {
		trees = append(trees, c.Arg(i).trees()...)
	}
	return fault.Must(algebra.DefaultVariable(trees...))
}

func factor(c *Call) Value {
	if c.Len() == 1 {
		return c.Each(0, algebra.Factor)
	}
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.FactorOver(sc, e, c.List(1)...) })
}

func collect(c *Call) Value {
	var v *expr.Expr
	if c.Len() > 1 {
		v = c.Scalar(1)
	} else {
		v = variableAt(c, 1)
	}
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.Collect(sc, e, v) })
}

// pairwise applies a function with two results to each entry of the first argument.
func pairwise(c *Call, f func(*expr.Expr) (first, second *expr.Expr, err error)) Value {
	var seconds []*expr.Expr
	firsts := fault.Must(c.Matrix(0).Map(func(e *expr.Expr) (*expr.Expr, error) {
		first, second, err := f(e)
		seconds = append(seconds, second)
		return first, err
	}))
	return c.Several(Matrix(firsts), MatrixOf(matrix.New(firsts.Rows(), firsts.Cols(), seconds)))
}

func numden(c *Call) Value {
	return pairwise(c, func(e *expr.Expr) (*expr.Expr, *expr.Expr, error) { return ratfunc.NumDen(c.Scope(), e) })
}

func quorem(c *Call) Value {
	divisor, v := c.Scalar(1), variableAt(c, 2)
	return pairwise(c, func(e *expr.Expr) (*expr.Expr, *expr.Expr, error) {
		if c.Len() == 2 && e.IsConstant() && e.IsInteger() && divisor.IsConstant() && divisor.IsInteger() {
			quotient := expr.Call("floor", expr.Div(e, divisor))
			return quotient, expr.Sub(e, expr.Mul(quotient, divisor)), quotient.Err()
		}
		return algebra.QuoRem(c.Scope(), e, divisor, v)
	})
}

func partfrac(c *Call) Value {
	var v *expr.Expr
	if c.Len() == 2 && c.IsText(1) {
		v = defaultVariable(c, 1)
	} else if c.Len() > 1 {
		v = c.Scalar(1)
	} else {
		v = variableAt(c, 1)
	}
	splitting := ratfunc.OverCoefficients
	if c.Len() == 3 || c.IsText(1) {
		splitting = ratfunc.OverReals
		if c.Choice(c.Len()-1, "real", "complex") == "complex" {
			splitting = ratfunc.OverComplex
		}
	}
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
		return ratfunc.SpectralFractions(sc, e, v, splitting)
	})
}

func coeffs(c *Call) Value {
	return Matrix(matrix.Row(fault.Must(algebra.Coeffs(c.Scope(), c.Scalar(0), variableAt(c, 1)))...))
}

func degree(c *Call) Value {
	v := variableAt(c, 1)
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
		d, err := algebra.Degree(sc, e, v)
		if d < 0 {
			return expr.Neg(expr.Inf), err
		}
		return expr.Int(d), err
	})
}

func gcd(c *Call) Value {
	return MatrixOf(matrix.Zip(c.Matrix(0), c.Matrix(1), func(p, q *expr.Expr) *expr.Expr {
		return fault.Must(algebra.GCD(c.Scope(), p, q))
	}))
}
