package plot

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// PoleZero plots the poles and transmission zeros of t, and shades the region unless that is zero.
func PoleZero(sc *expr.Scope, t Transfer, region expr.Region) Figure {
	requireNumbers(t.H.Entries(), t.variable())
	poles, zeros := fault.Must(lti.Poles(sc, t.H)), fault.Must(lti.Zeros(sc, t.H))
	return stacked(t.title("Poles and zeros"), poleZeroPanel(sc, poles, zeros, t.SampleTime != nil, region))
}

// Modes plots the eigenvalues and invariant zeros of a state-space system, cancelled or not.
func Modes(sc *expr.Scope, sys lti.System) Figure {
	requireNumbers(slices.Concat(sys.A().Entries(), sys.B().Entries(), sys.C().Entries(), sys.D().Entries()))
	poles, zeros := fault.Must(matrix.Eigenvalues(sc, sys.A())), fault.Must(lti.InvariantZeros(sc, sys))
	return stacked("Poles and zeros", poleZeroPanel(sc, poles, zeros, sys.Discrete(), expr.Region{}))
}

func poleZeroPanel(sc *expr.Scope, exactPoles, exactZeros matrix.Matrix, discrete bool, region expr.Region) Panel {
	poles, zeros := rounded(sc, exactPoles), rounded(sc, exactZeros)
	if len(poles)+len(zeros) == 0 {
		sc.Note("there are no finite poles or zeros")
	}
	panel := complexPlane(discrete)
	panel.Marks = slices.Concat(rootMarks(zeros, Ring, "zero"), rootMarks(poles, Cross, "pole"))
	points := slices.Concat(poles, zeros, planeLandmarks(discrete))
	if !region.IsZero() {
		panel.Band = newBand(sc, region)
		for _, edge := range []float64{panel.Band.Lower, panel.Band.Upper} {
			if points = append(points, complex(edge, 0)); region.Modulus {
				points = append(points, complex(-edge, edge), complex(0, -edge))
			}
		}
	}
	panel.enclose(View{}, points, 0.2)
	return panel
}

func newBand(sc *expr.Scope, region expr.Region) *Band {
	edge := func(e *expr.Expr) float64 {
		if e.Has(expr.Inf) && e.LooksNegative() {
			return math.Inf(-1)
		} else if e.Has(expr.Inf) {
			return math.Inf(1)
		}
		return Number(sc, e, "the edge of a region")
	}
	return &Band{Lower: edge(region.Lower), Upper: edge(region.Upper), Ring: region.Modulus, Legend: "region of convergence: " + format.Inline(region)}
}

func rootMarks(roots []complex128, shape Shape, legend string) []Mark {
	var marks []Mark
	for _, root := range distinct(roots) {
		m := Mark{Shape: shape, At: pointOf(root.at), Series: Ink, Legend: legend}
		if root.times > 1 {
			m.Label = fmt.Sprintf("(%d)", root.times)
		}
		marks = append(marks, m)
	}
	return marks
}

func complexPlane(unitCircle bool) Panel {
	panel := Panel{X: Axis{Label: "real part"}, Y: Axis{Label: "imaginary part"}, Square: true}
	if unitCircle {
		panel.Curves = []Curve{{Pieces: [][]Point{circle(1)}, Stroke: Guide, Legend: "unit circle"}}
	}
	return panel
}

// planeLandmarks are points that keep the edge of stability in view.
func planeLandmarks(discrete bool) []complex128 {
	if discrete {
		return []complex128{1 + 1i, -1 - 1i}
	}
	return []complex128{0}
}

// enclose sets the axes to a view, or else to hold the points, with a margin that is a part of their spread.
func (p *Panel) enclose(view View, points []complex128, margin float64) {
	if view != (View{}) {
		p.X.Range, p.Y.Range = view.X, view.Y
		return
	}
	var xs, ys []float64
	for _, z := range points {
		if !cmplx.IsInf(z) {
			xs, ys = append(xs, real(z)), append(ys, imag(z))
		}
	}
	x, y := hull(xs...), hull(ys...)
	if margin *= max(x.width(), y.width()); margin < 1/largest {
		margin = 1
	}
	p.X.Range, p.Y.Range = x.widened(margin), y.widened(margin)
}
