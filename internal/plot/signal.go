package plot

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

const (
	mostStems  = 5000
	mostCurves = 16
)

// part is a real function of a complex signal, which gets a panel.
type part struct {
	label   string
	of      func(complex128) float64
	isAngle bool
}

func realPart(z complex128) float64 { return real(z) }

func imaginaryPart(z complex128) float64 { return imag(z) }

func angle(z complex128) float64 {
	if z == 0 {
		return math.NaN()
	}
	return cmplx.Phase(z)
}

// graphs is the signals of one figure.
type graphs struct {
	sc      *expr.Scope
	v       *expr.Expr
	x       Axis
	signals []signal
	hints   *landmarks
}

// Signals plots formulas in one variable: as stems if that is an integer or stems is set, else as curves.
func Signals(sc *expr.Scope, trees []*expr.Expr, over Range, stems bool) Figure {
	fault.Bound("the number of curves", float64(len(trees)), mostCurves)
	v := variableOf(trees)
	requireNumbers(trees, v)
	if v.Equal(expr.S) || v.Equal(expr.Z) {
		sc.Note("%v runs along the real axis here; bode and pzmap draw a transfer function", v)
	}
	g := graphs{sc: sc, v: v, x: Axis{Range: over, Label: format.Inline(v)}, hints: findLandmarks(sc, trees, v)}
	stems = stems || v.IsInteger()
	for _, e := range trees {
		g.signals = append(g.signals, newSignal(sc, e, v, stems))
	}
	spectrum := v.Equal(expr.W) || v.Name() == "omega"
	if spectrum && g.repeatsEveryTurn() {
		if g.x.Scale = Radians; over.isZero() {
			g.x.Range = Range{-math.Pi, math.Pi}
			sc.Note("the spectrum repeats every 2*pi, and is shown from -pi to pi")
		}
	}
	if g.x.isZero() {
		g.x.Range = g.hints.choose(g.signals).resolved()
	}
	if stems {
		g.x.Scale = Integers
		fault.Bound("the number of samples in the range", g.x.width(), mostStems)
	}

	parts := []part{{of: realPart}}
	switch {
	case g.isReal():
	case spectrum:
		parts = []part{{label: "magnitude", of: cmplx.Abs}, {label: "phase (rad)", of: angle, isAngle: true}}
	default:
		parts = []part{{label: "real part", of: realPart}, {label: "imaginary part", of: imaginaryPart}}
	}
	var panels []Panel
	for _, p := range parts {
		panels = append(panels, g.panel(p))
	}
	if len(trees) > 1 {
		return stacked("", panels...)
	}
	return stacked(g.signals[0].name, panels...)
}

// variableOf prefers the variables of the language to other symbols, which are then free parameters.
func variableOf(trees []*expr.Expr) *expr.Expr {
	var symbols []*expr.Expr
	for _, e := range trees {
		symbols = append(symbols, e.Symbols()...)
	}
	for _, name := range []string{"t", "n", "w", "omega", "s", "z", "x"} {
		if i := slices.IndexFunc(symbols, func(e *expr.Expr) bool { return e.Name() == name }); i >= 0 {
			return symbols[i]
		}
	}
	return append(symbols, expr.T)[0]
}

func (g graphs) repeatsEveryTurn() bool {
	for _, s := range g.signals {
		for _, t := range s.trains {
			if !expr.Div(exprs.TwoPi(), t.period).IsInteger() || t.weight.Has(g.v) && len(g.hints.centres) > 0 {
				return false
			}
		}
		for w := 0.0137; w < 2*math.Pi; w += 0.1 {
			if here := s.value(w); cmplx.Abs(here-s.value(w-2*math.Pi)) > 1e-8*(1e-6+cmplx.Abs(here)) {
				return false
			}
		}
	}
	return len(g.hints.periods) > 0 && len(g.hints.switches) == 0
}

func (g graphs) isReal() bool {
	for _, s := range g.signals {
		var size, imaginary float64
		see := func(z complex128) {
			if finiteComplex(z) {
				size, imaginary = max(size, cmplx.Abs(z)), max(imaginary, math.Abs(imag(z)))
			}
		}
		for i := range leastSteps {
			fault.Poll(g.sc.Context())
			see(s.value(g.x.at((float64(i) + 0.37) / leastSteps)))
		}
		for _, x := range g.hints.switches {
			if g.x.holds(x) {
				see(s.value(x))
			}
		}
		for _, p := range s.impulses(g.sc, g.v, g.x.Range) {
			see(p.value)
		}
		if imaginary > 1e-10*size {
			return false
		}
	}
	return true
}

func (g graphs) panel(part part) Panel {
	panel := Panel{X: g.x, Y: Axis{Label: part.label}}
	var values []float64
	for series, s := range g.signals {
		legend := ""
		if len(g.signals) > 1 {
			legend = s.name
		}
		f := func(x float64) float64 { return part.of(s.value(x)) }
		if s.discrete {
			panel.Marks = append(panel.Marks, g.stems(f, series, legend)...)
		} else if t := g.trace(f); len(t.pieces) > 0 {
			panel.Curves = append(panel.Curves, t.curves(series, legend)...)
			values = append(values, t.extent.From, t.extent.To)
		}
		panel.Marks = append(panel.Marks, g.arrows(s, part, series)...)
	}
	for _, m := range panel.Marks {
		if values = append(values, 0, m.At.Y); m.Shape == Impulse {
			values = append(values, 1.15*m.At.Y) // room for the weight
		}
	}
	switch {
	case part.isAngle:
		panel.Y.Range, panel.Y.Scale = Range{-math.Pi, math.Pi}.padded(0.06), Radians
	case len(values) == 0:
		fault.Raise(fault.Math, "there is no finite value to plot for %v from %s to %s", g.v, decimal(g.x.From, 6), decimal(g.x.To, 6))
	default:
		panel.Y.Range = valueRange(values)
	}
	if len(panel.Marks) > 0 {
		panel.X.Range = panel.X.padded(0.03)
	}
	return panel
}

// valueRange takes in 0, unless that would flatten the curve.
func valueRange(values []float64) Range {
	r := hull(values...)
	if withZero := hull(r.From, r.To, 0); withZero.width() < 4*r.width() || r.width() < 1e-9*withZero.width() {
		r = withZero
	}
	return r.padded(0.06)
}

func (g graphs) trace(f func(float64) float64) trace {
	steps, enough := g.hints.steps(g.x.Range)
	t := sample(g.sc.Context(), f, g.x.Range, steps, slices.Concat(g.hints.switches, g.hints.centres))
	if t.coarse || !enough {
		g.sc.Note("the curve has more detail than the picture can follow; a shorter range shows it")
	}
	return t
}

func (g graphs) stems(f func(float64) float64, series int, legend string) []Mark {
	var marks []Mark
	for k := range int(g.x.width()) + 1 {
		fault.Poll(g.sc.Context())
		n := math.Ceil(g.x.From) + float64(k)
		y := f(n)
		switch {
		case !g.x.holds(n):
		case finite(y):
			marks = append(marks, Mark{Shape: Stem, At: Point{n, y}, Series: series, Legend: legend})
		default:
			g.sc.Note("samples without a finite value are left out")
		}
	}
	return marks
}

func (g graphs) arrows(s signal, part part, series int) []Mark {
	var marks []Mark
	for _, p := range s.impulses(g.sc, g.v, g.x.Range) {
		switch at := (Point{p.at, part.of(p.value)}); {
		case part.isAngle:
			marks = append(marks, Mark{Shape: Dot, At: at, Series: series})
		case at.Y != 0:
			marks = append(marks, Mark{Shape: Impulse, At: at, Series: series, Label: p.label(g.sc, part)})
		}
	}
	return marks
}

// Data plots constants against others, or against 1, 2, 3 and so on if xs is nil.
func Data(sc *expr.Scope, xs, ys []*expr.Expr, stems bool) Figure {
	fault.Bound("the number of points", float64(len(ys)), mostSteps)
	var panel Panel
	var line []Point
	var across, up []float64
	for i, y := range ys {
		p := Point{float64(i + 1), Number(sc, y, "an entry of a plotted vector")}
		if xs != nil {
			p.X = Number(sc, xs[i], "an entry of a plotted vector")
		}
		line, across, up = append(line, p), append(across, p.X), append(up, p.Y)
		if stems {
			panel.Marks, up = append(panel.Marks, Mark{Shape: Stem, At: p}), append(up, 0)
		}
	}
	if !stems {
		panel.Curves = []Curve{{Pieces: [][]Point{line}}}
	}
	if panel.X.Range, panel.Y.Range = hull(across...).padded(0.03), valueRange(up); xs == nil {
		panel.X.Label, panel.X.Scale = "index", Integers
	}
	return stacked("", panel)
}
