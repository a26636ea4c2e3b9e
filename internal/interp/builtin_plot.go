package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/plot"
	"github.com/symsig/symsig/matrix"
)

func init() {
	const toFile = ` A last argument "file.svg", ".png" or ".pdf" writes a file.`
	register(Tools,
		Builtin{
			Name: "plot", Aliases: []string{"fplot", "ezplot"}, Signatures: []string{"plot(x)", "plot(x, a, b)", "plot([x, y], [a, b])", "plot(xs, ys)"},
			Least: 1, Most: 4, Region: ReadsRegion, Run: drawing(signalFigure(false)),
			Help: "A signal or spectrum, or a vector of them, from a to b. Sequences are stems and impulses are arrows. " +
				"A complex signal is shown as real and imaginary parts, and a complex spectrum as magnitude and phase." + toFile,
			Examples: []Example{{"plot(exp(-t)*u(t))", "e^(-t)·u(t)..."}},
		},
		Builtin{
			Name: "stem", Signatures: []string{"stem(x)", "stem(x, a, b)", "stem(ns, xs)"},
			Least: 1, Most: 4, Region: ReadsRegion, Discrete: true, Run: drawing(signalFigure(true)),
			Help:     "A signal at the whole numbers from a to b, or a vector of numbers, as stems." + toFile,
			Examples: []Example{{"stem(u[n], -2, 8)", "u[n]..."}},
		},
		Builtin{
			Name: "bode", Aliases: []string{"bodeplot"}, Signatures: []string{"bode(sys)", "bode(sys, wmin, wmax)"},
			Least: 1, Most: 4, Region: ReadsRegion, Run: orParts(3, drawing(bodeFigure)),
			Help:     "Gain in decibels and unwrapped phase in degrees, against frequency in rad/s. bode([G1, G2]) compares systems." + toFile,
			Examples: []Example{{"bode(1/(s + 1))", "Bode plot of 1/(s + 1)..."}},
		},
		Builtin{
			Name: "nyquist", Aliases: []string{"nyquistplot"}, Signatures: []string{"nyquist(L)", "nyquist(L, [a, b], [c, d])"},
			Least: 1, Most: 4, Region: ReadsRegion, Run: orParts(3, drawing(loopFigure(plot.Nyquist))),
			Help:     "The Nyquist plot of an open loop, with the point -1. Poles on the axis count as stable, and their arcs at infinity are dotted." + toFile,
			Examples: []Example{{"nyquist(1/(s + 1))", "Nyquist plot of 1/(s + 1)..."}},
		},
		Builtin{
			Name: "pzmap", Aliases: []string{"pzplot"}, Signatures: []string{"pzmap(sys)"}, Least: 1, Most: 2, Region: ReadsRegion, Run: drawing(poleZeroFigure),
			Help:     "Poles and zeros with their multiplicities. The region of convergence is shaded if the value has one." + toFile,
			Examples: []Example{{"pzmap(laplace(exp(-t)*u(t)))", "Poles and zeros of 1/(s + 1)..."}},
		},
		Builtin{
			Name: "rlocus", Aliases: []string{"rlocusplot"}, Signatures: []string{"rlocus(L)", "rlocus(L, [a, b], [c, d])"},
			Least: 1, Most: 4, Region: ReadsRegion, Run: orParts(3, drawing(loopFigure(plot.RootLocus))),
			Help:     "The roots of 1 + K*L as K goes from 0 to infinity, with the gains at which branches meet or change stability." + toFile,
			Examples: []Example{{"rlocus(1/(s^2 - 1))", "Root locus of 1/(s² - 1)..."}},
		},
		Builtin{
			Name: "phaseportrait", Signatures: []string{"phaseportrait(f, x)", "phaseportrait(f, x, [a, b], [c, d])", "phaseportrait(A)"},
			Least: 1, Most: 5, Run: drawing(portraitFigure),
			Help:     "The direction field, trajectories and equilibria of x' = f(x) or x' = A*x, for two states." + toFile,
			Examples: []Example{{"phaseportrait([q, -p], [p, q])", "p' = q,  q' = -p..."}},
		},
	)
}

// drawing makes a built-in of a function that is told how many arguments come before the name of a file.
func drawing(build func(c *Call, given int) plot.Figure) func(*Call) Value {
	return func(c *Call) Value {
		last := c.Len() - 1
		if last == 0 || !c.IsText(last) {
			return Value{Data: Page(build(c, c.Len()).Text(c.width()))}
		}
		plot.CheckName(c.Text(last))
		figure := build(c, last)
		fault.Poll(c.Scope().Context())
		figure.Save(c.Destination(last))
		return Value{Data: Page("wrote " + c.Text(last))}
	}
}

// rangeAt reads the arguments from i up to given as nothing, as a and b, or as [a, b].
func rangeAt(c *Call, i, given int) plot.Range {
	switch given - i {
	case 0:
		return plot.Range{}
	case 1:
		if !c.IsMatrix(i) || len(c.List(i)) != 2 {
			c.expected(i, "a range, as a, b or [a, b],")
		}
		return plot.NewRange(c.Scope(), c.List(i)[0], c.List(i)[1])
	}
	noMoreThan(c, i+2, given)
	return plot.NewRange(c.Scope(), c.Scalar(i), c.Scalar(i+1))
}

// viewAt reads the arguments from i up to given as nothing, or as a range for each axis.
func viewAt(c *Call, i, given int) plot.View {
	if given == i {
		return plot.View{}
	}
	noMoreThan(c, i+2, given)
	if given == i+1 || !c.IsMatrix(i) {
		c.Refuse(i, "takes a range for each axis here, as in [-2, 1], [-1, 1]")
	}
	return plot.View{X: rangeAt(c, i, i+1), Y: rangeAt(c, i+1, given)}
}

func noMoreThan(c *Call, most, given int) {
	if given > most {
		c.expected(most, "the name of a file in quotes, and nothing after it,")
	}
}

func signalFigure(stems bool) func(*Call, int) plot.Figure {
	return func(c *Call, given int) plot.Figure {
		if c.IsSystem(0) {
			c.Refuse(0, "draws signals, not systems: try plot(step(sys)), bode(sys) or pzmap(sys)")
		}
		trees := c.Arg(0).trees()
		if len(trees) == 0 || slices.ContainsFunc(trees, (*expr.Expr).IsRelation) {
			c.expected(0, "a formula or a vector of them")
		}
		numbers := len(trees) > 1 && !slices.ContainsFunc(trees, func(e *expr.Expr) bool { return !e.IsConstant() })
		switch {
		case given > 1 && !numbers && c.Arg(1).any(func(e *expr.Expr) bool { return e.Equal(expr.T) || e.Equal(expr.N) }):
			c.Refuse(1, "takes the signal first and then its range, as in %s(x, 0, 10); several signals go in one vector", c.builtin.Name)
		case numbers && given == 1:
			return plot.Data(c.Scope(), nil, c.List(0), stems)
		case numbers && given == 2:
			if len(c.List(1)) != len(trees) {
				c.Refuse(1, "needs two vectors of one length, but they have %d and %d entries", len(trees), len(c.List(1)))
			}
			return plot.Data(c.Scope(), c.List(0), c.List(1), stems)
		}
		return plot.Signals(c.Scope(), trees, rangeAt(c, 1, given), stems)
	}
}

func plottedTransfer(c *Call) plot.Transfer {
	h, sampleTime := c.Transfer(0)
	return plot.Transfer{H: h, SampleTime: sampleTime}
}

func bodeFigure(c *Call, given int) plot.Figure {
	if given > 1 && (c.IsSystem(1) || c.Arg(1).Has(expr.S) || c.Arg(1).Has(expr.Z)) {
		c.Refuse(1, "compares transfer functions that are in one vector: bode([G1, G2])")
	}
	return plot.Bode(c.Scope(), plottedTransfer(c), rangeAt(c, 1, given))
}

func loopFigure(build func(*expr.Scope, plot.Transfer, plot.View) plot.Figure) func(*Call, int) plot.Figure {
	return func(c *Call, given int) plot.Figure {
		h, sampleTime := singleTransfer(c)
		return build(c.Scope(), plot.Transfer{H: matrix.Scalar(h), SampleTime: sampleTime}, viewAt(c, 1, given))
	}
}

func poleZeroFigure(c *Call, given int) plot.Figure {
	noMoreThan(c, 1, given)
	if c.IsSystem(0) {
		return plot.Modes(c.Scope(), c.System(0))
	}
	t, region := plottedTransfer(c), c.Arg(0).Region
	if region.Modulus && t.SampleTime == nil {
		t.SampleTime = expr.One
	}
	return plot.PoleZero(c.Scope(), t, region)
}

func portraitFigure(c *Call, given int) plot.Figure {
	var f, x []*expr.Expr
	next := 1
	if a := c.Matrix(0); a.Rows() == 2 && a.Cols() == 2 {
		x = []*expr.Expr{expr.Fresh("x1", expr.Real, a.Entries()...), expr.Fresh("x2", expr.Real, a.Entries()...)}
		for i := range 2 {
			f = append(f, expr.Add(expr.Mul(a.At(i, 0), x[0]), expr.Mul(a.At(i, 1), x[1])))
		}
	} else {
		if f = a.Entries(); len(f) != 2 || slices.ContainsFunc(f, (*expr.Expr).IsRelation) {
			c.expected(0, "the rates of two states, or a 2 by 2 matrix,")
		}
		if x, next = c.Symbols(1), 2; len(x) != 2 || x[0].Equal(x[1]) {
			c.expected(1, "two different symbols")
		}
	}
	return plot.Portrait(c.Scope(), f, x, viewAt(c, next, given))
}
