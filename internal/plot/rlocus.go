package plot

import (
	"cmp"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// RootLocus plots the roots of 1 + K*t, for a scalar t and K from 0 up.
func RootLocus(sc *expr.Scope, t Transfer, view View) Figure {
	requireNumbers(t.H.Entries(), t.variable())
	f, discrete := fault.Must(factor(sc, t.H.At(0, 0))), t.SampleTime != nil
	switch {
	case f.delay != 0:
		fault.Raise(fault.Unsupported, "a delay gives a root locus infinitely many branches; pade replaces it by a rational function")
	case len(f.poles)+len(f.zeros) == 0:
		fault.Raise(fault.Math, "a constant has no poles or zeros, so it has no root locus")
	}
	fault.Bound("the number of branches", float64(max(len(f.poles), len(f.zeros))), mostRoots/4)
	points := slices.Concat(f.poles, f.zeros, planeLandmarks(discrete))
	l := locus{factored: f, ctx: sc.Context()}
	for _, z := range points {
		l.size = max(l.size, cmplx.Abs(z))
	}
	l.size = cmp.Or(l.size, 1)
	if l.detail = l.size; view != (View{}) {
		l.detail = min(l.size, max(view.X.width(), view.Y.width()))
		l.size = max(l.size, min(1e3*l.size, max(-view.X.From, view.X.To, -view.Y.From, view.Y.To)/10))
	}
	improper := len(f.zeros) > len(f.poles)
	if improper { // the locus of 1/t is the same, run backward
		l.factored = factored{zeros: f.poles, poles: f.zeros, gain: 1 / f.gain}
	}

	meetings := l.meetings()
	stations := l.track(meetings)
	var marks []Mark
	mark := func(s station, shape Shape, legend string) {
		if improper {
			s.gain = 1 / s.gain
		}
		for _, z := range s.roots {
			m := Mark{Shape: shape, At: pointOf(z), Series: Ink, Legend: legend}
			if imag(z) > -1e-6*l.detail {
				m.Label = "K = " + decimal(s.gain, 4)
			}
			if marks = append(marks, m); cmplx.Abs(z) < 5*l.size {
				points = append(points, z)
			}
		}
	}
	for _, s := range meetings {
		mark(s, Diamond, "branches meet")
	}
	for _, s := range l.crossings(stations, discrete) {
		mark(s, Dot, "edge of stability")
	}
	for _, s := range stations { // loops between the poles and zeros belong in the picture
		if len(meetings) > 0 && s.gain <= meetings[len(meetings)-1].gain || len(l.poles) == len(l.zeros) {
			points = append(points, slices.DeleteFunc(slices.Clone(s.roots), func(z complex128) bool { return cmplx.Abs(z) > 3*l.size })...)
		}
	}

	panel := complexPlane(discrete)
	panel.enclose(view, points, 0.25)
	if improper {
		slices.Reverse(stations)
	}
	panel.Marks = slices.Concat(marks, rootMarks(f.zeros, Ring, "zero (K = ∞)"), rootMarks(f.poles, Cross, "pole (K = 0)"))
	for branch := range l.poles {
		pieces := l.branch(stations, branch)
		panel.Curves = append(panel.Curves, Curve{Pieces: pieces, Series: branch})
		for _, piece := range pieces {
			panel.addClearHead(piece, branch)
		}
	}
	return stacked(t.title("Root locus"), panel)
}

// addClearHead puts an arrowhead on a line where no other mark hides it.
func (p *Panel) addClearHead(line []Point, series int) {
	room := 0.04 * max(p.X.width(), p.Y.width())
	for _, fraction := range []float64{0.4, 0.7, 0.2, 0.55, 0.85} {
		for _, head := range p.headOn(line, fraction, series) {
			if !slices.ContainsFunc(p.Marks, func(m Mark) bool { return cmplx.Abs(m.At.complex()-head.At.complex()) < room }) {
				p.Marks = append(p.Marks, head)
				return
			}
		}
	}
}
