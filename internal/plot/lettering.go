package plot

import (
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/symsig/symsig/internal/fault"
)

// lettering writes text in the one font that is linked. Package gonum.org/v1/plot itself is not
// imported, since it parses twelve fonts whenever the program starts.
type lettering struct {
	font *sfnt.Font
	// outlined draws the shapes of the letters, for vgpdf, whose text is limited to Windows-1252.
	outlined bool
	// verbatim leaves a text in one piece, for the viewer of an SVG file to set in its own fonts.
	verbatim bool
}

func newLettering() lettering {
	return lettering{font: fault.Must(sfnt.Parse(liberationsansregular.TTF))}
}

// spelled replaces the signs that the font lacks.
func spelled(text string) string {
	return strings.NewReplacer("⌊", "floor(", "⌋", ")", "∗", "*", "ℒ", "L", "ℱ", "F").Replace(text)
}

// run is text on one baseline, which is raised by rise times the size of the letters.
type run struct {
	text string
	rise float64
}

// runs turns superscripts and subscripts into small letters, because the font has few of them.
func runs(text string) []run {
	const raised, lowered, level = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙ", "0123456789+-()n"
	var list []run
	for _, r := range spelled(text) {
		rise := 0.0
		if i := slices.Index([]rune(raised), r); i >= 0 {
			r, rise = rune(level[i]), 0.38
		} else if i := slices.Index([]rune(lowered), r); i >= 0 {
			r, rise = rune(level[i]), -0.18
		}
		if len(list) == 0 || list[len(list)-1].rise != rise {
			list = append(list, run{rise: rise})
		}
		list[len(list)-1].text += string(r)
	}
	return list
}

func (l lettering) face(r run, size float64) font.Face {
	if r.rise != 0 {
		size *= 0.72
	}
	return font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: vg.Length(size)}, Face: l.font}
}

func (l lettering) measure(text string, size float64) (width float64) {
	for _, r := range runs(text) {
		face := l.face(r, size)
		width += face.Width(r.text).Points()
	}
	return width
}

// fitted shortens text to a width.
func (l lettering) fitted(text string, size, width float64) string {
	text = shortened(text, int(width))
	for length(text) > 1 && l.measure(text, size) > width {
		text = shortened(text, length(text)-1)
	}
	return text
}

func (l lettering) write(c vg.Canvas, at Point, text string, size float64) {
	if l.verbatim {
		c.FillString(l.face(run{}, size), onPage(at), text)
		return
	}
	for _, r := range runs(text) {
		face, start := l.face(r, size), Point{at.X, at.Y + r.rise*size}
		if l.outlined {
			c.Fill(l.outline(face, start, r.text))
		} else {
			c.FillString(face, onPage(start), r.text)
		}
		at.X += face.Width(r.text).Points()
	}
}

func (l lettering) outline(face font.Face, at Point, text string) (path vg.Path) {
	var buffer sfnt.Buffer
	em := fixed.I(int(l.font.UnitsPerEm()))
	scale := face.Font.Size.Points() / float64(em)
	for _, r := range text {
		glyph := fault.Must(l.font.GlyphIndex(&buffer, r))
		var pen Point
		for _, segment := range fault.Must(l.font.LoadGlyph(&buffer, glyph, em, nil)) {
			point := func(i int) Point {
				return Point{at.X + scale*float64(segment.Args[i].X), at.Y - scale*float64(segment.Args[i].Y)}
			}
			switch end := point(0); segment.Op {
			case sfnt.SegmentOpMoveTo:
				pen = end
				path.Move(onPage(pen))
			case sfnt.SegmentOpLineTo:
				pen = end
				path.Line(onPage(pen))
			default: // TrueType has only quadratic curves, and PDF only cubic ones
				control := func(p Point) vg.Point { return onPage(pointOf((p.complex() + 2*point(0).complex()) / 3)) }
				path.CubeTo(control(pen), control(point(1)), onPage(point(1)))
				pen = point(1)
			}
		}
		at.X += face.Width(string(r)).Points()
	}
	return path
}
