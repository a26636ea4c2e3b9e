package plot

import (
	"fmt"
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/fault"
)

// Bode plots gain and phase against frequency in rad/s. The entries of a vector share one pair of
// panels; a matrix gets a pair for each input, with a curve for each output.
func Bode(sc *expr.Scope, t Transfer, band Range) Figure {
	entries := t.H.Entries()
	if len(entries) == 0 {
		fault.Raise(fault.Argument, "a Bode plot needs a system with an input and an output")
	}
	fault.Bound("the number of curves", float64(len(entries)), mostCurves)
	period := t.period(sc)
	var all response
	responses := make([]response, len(entries))
	for i, h := range entries {
		responses[i] = newResponse(sc, h, t.variable(), period).withCrossovers(period)
		all.corners = append(all.corners, responses[i].corners...)
	}
	switch {
	case band.isZero():
		band = all.band(period)
	case band.From <= 0:
		fault.Raise(fault.Argument, "the frequencies of a Bode plot must be positive, but the range starts at %s", decimal(band.From, 6))
	case period != 0 && band.From >= math.Pi/period:
		fault.Raise(fault.Argument, "the range starts above the Nyquist frequency, %s rad/s", decimal(math.Pi/period, 6))
	case period != 0 && band.To > math.Pi/period*(1+1e-9):
		band.To = math.Pi / period
		sc.Note("the plot ends at the Nyquist frequency, %s rad/s", decimal(band.To, 6))
	}

	columns := make([]bodePanels, t.H.Cols())
	if t.H.IsVector() {
		columns = columns[:1]
	}
	drawn := false
	for i, r := range responses {
		series, legend := i/len(columns), ""
		if len(columns) > 1 {
			legend = fmt.Sprintf("to output %d", series+1)
		} else if len(entries) > 1 {
			legend = format.Inline(entries[i])
		}
		drawn = columns[i%len(columns)].add(sc, r, band, series, legend) || drawn
	}
	if !drawn {
		fault.Raise(fault.Math, "the gain is 0 at every frequency, so it has no value in decibels")
	}
	figure := Figure{Title: t.title("Bode plot")}
	if period != 0 && period != 1 {
		figure.Title += ", sample time " + decimal(period, 6)
	}
	for i, column := range columns {
		panels := column.finish(Axis{Range: band, Label: "frequency (rad/s)", Scale: Logarithmic})
		if len(columns) > 1 {
			panels[0].Title = fmt.Sprintf("from input %d", i+1)
		}
		figure.Columns = append(figure.Columns, panels)
	}
	return figure
}

type bodePanels struct {
	gain, phase   Panel
	gains, phases []float64 // that the axes must hold
}

// add reports whether there was anything to draw.
func (b *bodePanels) add(sc *expr.Scope, r response, band Range, series int, legend string) bool {
	var seeds []float64
	for _, corner := range r.corners {
		seeds = append(seeds, math.Log(corner))
	}
	graph := func(f func(w float64) float64) (t trace, bulk Range) {
		t = sample(sc.Context(), func(x float64) float64 { return f(math.Exp(x)) }, Range{math.Log(band.From), math.Log(band.To) - 1e-9}, leastSteps, seeds)
		for _, lines := range [][][]Point{t.pieces, t.jumps} {
			for _, line := range lines {
				for i := range line {
					line[i].X = math.Exp(line[i].X)
				}
			}
		}
		var grid []Point
		for i := range 101 {
			grid = append(grid, Point{Y: f(band.From * math.Pow(band.To/band.From, (float64(i)+0.1)/101))})
		}
		return t, heights(grid)
	}
	// Rounding errors would show as ripple on the gain of an all-pass system.
	gain, bulk := graph(func(w float64) float64 { gain, _ := r.at(w); return math.Round(gain*1e9) / 1e9 })
	if len(gain.pieces) == 0 {
		return false
	}
	if gain.hasPole || len(gain.jumps) > 0 || gain.extent.From < bulk.From-100 { // a root on the axis sends the gain off without end
		all := heights(slices.Concat(gain.pieces...))
		gain.extent = Range{max(all.From, bulk.From-20), min(all.To, bulk.To+20)}
	}
	phase, _ := graph(func(w float64) float64 { _, phase := r.at(w); return math.Round(phase*180/math.Pi*1e9) / 1e9 })
	if r.delay != 0 { // which would flatten the rest
		phase.extent.From = max(phase.extent.From, phase.extent.To-720)
	}
	b.gain.Curves = append(b.gain.Curves, Curve{Pieces: gain.pieces, Series: series, Legend: legend})
	b.phase.Curves = append(b.phase.Curves, phase.curves(series, legend)...)
	b.gains = append(b.gains, gain.extent.From, gain.extent.To)
	b.phases = append(b.phases, phase.extent.From, phase.extent.To)
	return true
}

func (b *bodePanels) finish(x Axis) []Panel {
	outward := func(values []float64, step float64) Range {
		r := hull(values...)
		if r = (Range{step * math.Floor(r.From/step+0.02), step * math.Ceil(r.To/step-0.02)}); r.width() <= 0 {
			r = r.widened(step)
		}
		return r.padded(0.04)
	}
	b.gain.X, b.gain.Y = x, Axis{Range: outward(b.gains, 5), Label: "magnitude (dB)", Scale: Decibels}
	b.phase.X, b.phase.Y = x, Axis{Range: outward(b.phases, 45), Label: "phase (deg)", Scale: Degrees}
	level := func(p *Panel, y float64) {
		p.Curves = append([]Curve{{Pieces: [][]Point{{{x.From, y}, {x.To, y}}}, Stroke: Guide}}, p.Curves...)
	}
	level(&b.gain, 0)
	level(&b.phase, -180)
	return []Panel{b.gain, b.phase}
}
