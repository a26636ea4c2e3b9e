// Package plot draws signals and systems. Each kind of plot builds a Figure, which holds only
// geometry; Figure.Text and Figure.Save render it. Pictures are computed in float64, and no exact
// result depends on them. Failures are raised with package fault.
package plot

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Figure is a picture of one or more panels.
type Figure struct {
	Title   string
	Columns [][]Panel // each from the top down, and all of one length
}

func stacked(title string, panels ...Panel) Figure {
	return Figure{Title: title, Columns: [][]Panel{panels}}
}

// Panel is a pair of axes and what is drawn between them.
type Panel struct {
	Title  string
	X, Y   Axis
	Square bool // a unit is as long on one axis as on the other
	Band   *Band
	Curves []Curve
	Marks  []Mark
}

// Point is a place in the units of a panel's axes.
type Point struct{ X, Y float64 }

func pointOf(z complex128) Point { return Point{real(z), imag(z)} }

func (p Point) complex() complex128 { return complex(p.X, p.Y) }

// Band is a shaded region of the complex plane: Lower < re < Upper, or the same of the modulus.
type Band struct {
	Lower, Upper float64
	Ring         bool
	Legend       string
}

func (b *Band) holds(p Point) bool {
	measure := p.X
	if b.Ring {
		measure = math.Hypot(p.X, p.Y)
	}
	return b.Lower < measure && measure < b.Upper
}

// Stroke is the way that a curve is drawn.
type Stroke uint8

// The strokes.
const (
	Solid  Stroke = iota
	Dashed        // a mirror image
	Dotted        // what only joins the pieces of a curve: a jump, or an arc at infinity
	Guide         // a line to read the others by, such as the unit circle
	Thin          // one of many
)

// Ink is the series of what is drawn in black.
const Ink = -1

// Curve is a line that may be broken into pieces.
type Curve struct {
	Pieces [][]Point
	Stroke Stroke
	Series int // picks the colour
	Legend string
	Detail bool // the terminal has no room for it
}

// Shape is the symbol of a mark.
type Shape uint8

// The shapes.
const (
	Stem    Shape = iota // a sample, on a line from the axis
	Impulse              // an arrow from the axis
	Cross
	Ring
	Dot
	Diamond
	Plus
	Head // an arrowhead on a curve
	Flow // an arrow of a direction field
)

// Mark is a symbol at a point.
type Mark struct {
	Shape   Shape
	At      Point
	Heading Point // of a Head or a Flow
	Series  int
	Label   string // written beside it
	Legend  string
	Detail  bool // the terminal has no room for it
}

// Range is an interval of a variable. The zero value leaves the choice to the plot.
type Range struct{ From, To float64 }

func (r Range) isZero() bool { return r == Range{} }

func (r Range) width() float64 { return r.To - r.From }

func (r Range) middle() float64 { return r.From + r.width()/2 }

func (r Range) at(fraction float64) float64 { return r.From + fraction*r.width() }

func (r Range) holds(x float64) bool {
	slack := 1e-9 * r.width()
	return r.From-slack <= x && x <= r.To+slack
}

func (r Range) widened(by float64) Range { return Range{r.From - by, r.To + by} }

// View is a box in a plane. The zero value leaves the choice to the plot.
type View struct{ X, Y Range }

// hull returns the least range that holds the finite values, or the zero range if there are none.
func hull(values ...float64) Range {
	r := Range{math.Inf(1), math.Inf(-1)}
	for _, x := range values {
		if finite(x) {
			r = Range{min(r.From, x), max(r.To, x)}
		}
	}
	if r.From > r.To {
		return Range{}
	}
	return r
}

// padded leaves room around r, and gives it a width if rounding errors are all that it spans.
func (r Range) padded(fraction float64) Range {
	switch size := max(math.Abs(r.From), math.Abs(r.To)); {
	case size < 1/largest:
		return Range{-1, 1}
	case r.width() <= 1e-9*size:
		return r.widened(size / 2)
	}
	return r.widened(fraction * r.width())
}

// largest is far enough from overflow that the widths of ranges stay finite.
const largest = 1e300

func finite(x float64) bool { return math.Abs(x) <= largest }

func finiteComplex(z complex128) bool { return finite(real(z)) && finite(imag(z)) }

// decimal writes a number to the given significant digits, as briefly as it can.
func decimal(x float64, digits int) string {
	if x == 0 {
		return "0"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64) // which always reads
	text := strconv.FormatFloat(rounded, 'g', -1, 64)
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(text)
}

func complexDecimal(z complex128) string {
	re, im := real(z), imag(z)
	switch {
	case math.Abs(im) <= 1e-6*math.Abs(re):
		return decimal(re, 3)
	case math.Abs(re) <= 1e-6*math.Abs(im):
		return decimal(im, 3) + "j"
	case im < 0:
		return fmt.Sprintf("%s - %sj", decimal(re, 3), decimal(-im, 3))
	}
	return fmt.Sprintf("%s + %sj", decimal(re, 3), decimal(im, 3))
}

// shortened cuts a text to the given number of characters.
func shortened(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:max(most-1, 0)]) + "…"
	}
	return text
}
