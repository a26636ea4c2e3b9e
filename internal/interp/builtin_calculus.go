package interp

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Algebra, Builtin{
		Name:       "int",
		Signatures: []string{"int(x)", "int(x, v)", "int(x, a, b)", "int(x, v, a, b)"},
		Help: "An antiderivative, or the integral from a to b, which may be infinite. An impulse at a bound counts in full. " +
			"Divergence is an error, or a condition where it depends on parameters. The integral of an unknown signal stays as written.",
		Examples: []Example{{"int(t*exp(-t)*sin(t), t, 0, inf)", "1/2"}, {"int(x(t)*delta(t - 2), t, -inf, inf)", "x(2)"}},
		Least:    1, Most: 4, Lazy: true,
		Run: integral,
	}, Builtin{
		Name:       "sum",
		Aliases:    []string{"symsum"},
		Signatures: []string{"sum(x, k, a, b)", "sum(x, a, b)", "sum(A)"},
		Help: "The sum over the integers k from a to b, which may be infinite; 0 when b is below a. " +
			"Divergence is an error, or a condition where it depends on parameters. The sum of an unknown signal stays as written. " +
			"sum(A) adds the entries of a vector, or those of each column of a matrix.",
		Examples: []Example{{"sum(1/k^2, k, 1, inf)", "pi^2/6"}, {"sum(delta(t - 2*k), k, -inf, inf)", "comb(t, 2)"}, {"sum([1 2; 3 4])", "[4, 6]"}, {"sum(2^-n, 0, inf)", "2"}},
		Least:    1, Most: 4, Lazy: true,
		Run: summation,
	}, Builtin{
		Name:       "limit",
		Signatures: []string{"limit(x)", "limit(x, a)", "limit(x, v, a)", `limit(x, v, a, "left")`, `limit(x, v, a, "right")`},
		Help:       "The limit as v tends to a, or 0, which may be infinite, from both sides or from one. It is an error when there is none.",
		Examples:   []Example{{"limit((1 + 1/n)^n, n, inf)", "exp(1)"}, {`limit(1/t, t, 0, "left")`, "-inf"}, {"limit(sin(x)/x)", "1"}},
		Least:      1, Most: 4, Lazy: true,
		Run: limitAt,
	}, Builtin{
		Name:       "taylor",
		Signatures: []string{"taylor(x, v)", "taylor(x, v, a)", "taylor(x, v, a, terms)"},
		Help: "The series around a, or 0, with the powers of v - a below terms, or 6. " +
			"At a pole it is Laurent's series, and at inf one in 1/v.",
		Examples: []Example{{"taylor(sin(t)/t, t, 0, 2)", "1"}},
		Least:    2, Most: 4,
		Run: taylorSeries,
	})
}

func integral(c *Call) Value {
	if c.Len() > 2 {
		return c.overRange(false, transform.IntegrateOver)
	}
	c.Arg(0)
	v := c.variableAt(c.Len() == 2)
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.Integrate(sc, e, v) })
}

// variableAt returns the variable of a call: its second argument if that names it, else the usual one of the first.
func (c *Call) variableAt(named bool) *expr.Expr {
	if named {
		return c.Symbol(1)
	}
	return defaultVariable(c, 1)
}

func summation(c *Call) Value {
	switch c.Len() {
	case 1:
		return sumOfEntries(c.Matrix(0))
	case 2:
		c.Refuse(1, "needs both bounds, as in sum(x, k, a, b)")
	}
	return c.overRange(true, algebra.Sum)
}

func sumOfEntries(m matrix.Matrix) Value {
	if m.Rows() <= 1 {
		return Scalar(expr.Add(m.Entries()...))
	}
	totals := slices.Repeat([]*expr.Expr{expr.Zero}, m.Cols())
	for i, entry := range m.Entries() {
		totals[i%len(totals)] = expr.Add(totals[i%len(totals)], entry)
	}
	return Matrix(matrix.Row(totals...))
}

// overRange applies an integral or a sum whose bounds are the last two arguments.
func (c *Call) overRange(discrete bool, total func(sc *expr.Scope, e, v, a, b *expr.Expr) (*expr.Expr, error)) Value {
	met := c.evalBody()
	v := c.variableAt(c.Len() == 4)
	from, to := c.Scalar(c.Len()-2), c.Scalar(c.Len()-1)
	c.bind(met, v, stretch{from, to, discrete})
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return total(sc, e, v, from, to) })
}

func limitAt(c *Call) Value {
	met := c.evalBody()
	v, near := c.variableAt(c.Len() > 2), &approach{side: algebra.BothSides}
	if c.Len() > 2 {
		near.point = c.Scalar(2)
	} else {
		near.point = Optional(c, 1, c.Scalar, expr.Zero)
	}
	if c.Len() == 4 {
		if near.side = algebra.FromRight; c.Choice(3, "left", "right") == "left" {
			near.side = algebra.FromLeft
		}
	}
	if err := fault.Try(func() { c.bind(met, v, near) }); err != nil && !c.bindOneSide(met, v, near) {
		fault.Check(err)
	}
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
		return algebra.Limit(sc, e, v, near.point, near.side)
	})
}

func taylorSeries(c *Call) Value {
	v, point := c.Symbol(1), Optional(c, 2, c.Scalar, expr.Zero)
	order := Optional(c, 3, func(i int) int { return c.Int(i, 1) }, 6)
	return c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.Taylor(sc, e, v, point, order) })
}
