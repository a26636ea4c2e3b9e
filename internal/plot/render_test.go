package plot

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
)

func gallery(t *testing.T) []Figure {
	sc, loop := scope(t), transfer(t, "1/(s*(s + 1)*(s + 2))")
	return []Figure{
		Signals(sc, formulas(t, "exp(j*t) + delta(t)", "1/t"), Range{}, false),
		Signals(sc, formulas(t, "sin(n)"), Range{0, 500}, false),
		Signals(sc, formulas(t, "t"), Range{-1e299, 1e299}, false),
		Signals(sc, formulas(t, "0"), Range{1, 1 + 1e-9}, false),
		Bode(sc, loop, Range{1e-200, 1e200}), Nyquist(sc, loop, View{}), Nyquist(sc, transfer(t, "0"), View{}), RootLocus(sc, loop, View{}),
		PoleZero(sc, loop, expr.Plane(expr.S, false)),
		Portrait(sc, formulas(t, "q", "1/p"), formulas(t, "p", "q"), View{}),
	}
}

func saved(t *testing.T, f Figure, name string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	f.Save(path)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

// svgTexts fails unless data is well-formed XML.
func svgTexts(t *testing.T, data []byte) []string {
	t.Helper()
	var svg struct {
		XMLName xml.Name `xml:"svg"`
		Texts   []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal(data, &svg))
	return svg.Texts
}

func TestEveryKindRenders(t *testing.T) {
	for _, f := range gallery(t) {
		for _, width := range []int{1, 40, 80, 1000} {
			for line := range strings.SplitSeq(f.Text(width), "\n") {
				require.LessOrEqual(t, length(line), max(leastWidth, min(width, mostWidth)), f.Title)
			}
		}
		svg := saved(t, f, "f.svg")
		svgTexts(t, svg)
		assert.NotRegexp(t, "NaN|Inf", string(svg), f.Title)
	}
}

func TestTerminalDrawsWhereTheFigureSays(t *testing.T) {
	panel := Panel{
		X: Axis{Range: Range{0, 4}}, Y: Axis{Range: Range{0, 2}},
		Curves: []Curve{{Pieces: [][]Point{{{-10, 2}, {2, 2}}}}}, Marks: []Mark{{Shape: Cross, At: Point{4, 0}}},
	}
	lines := strings.Split(stacked("", panel).Text(41), "\n")
	assert.Equal(t, "     2 ┤"+strings.Repeat("⠉", 16), lines[0])
	assert.Equal(t, "     0 ┤"+strings.Repeat(" ", 30)+"×", lines[14])
}

func TestFastCurvesAreThinnedToTheirEnvelope(t *testing.T) {
	f := newFrame(panelsOf(t, "sin(t)", Range{0, 1e4})[0], 100, 100)
	line := f.lines(f.Curves[0])[0]
	require.Less(t, len(line), 1100)
	for stretch := range slices.Chunk(line[:len(line)/20*20], 20) {
		assert.InDelta(t, f.place(Point{0, 1}).Y, heights(stretch).To, 0.5)
		assert.InDelta(t, f.place(Point{0, -1}).Y, heights(stretch).From, 0.5)
	}
}

func TestTicks(t *testing.T) {
	for want, axis := range map[string]Axis{
		"-0.2 0 0.2 0.4 0.6":  {Range: Range{-0.3, 0.6}},
		"0 1 2":               {Range: Range{0, 2}, Scale: Integers},
		"-π -π/2 0 π/2 π":     {Range: Range{-math.Pi, math.Pi}, Scale: Radians},
		"-270 -180 -90 0":     {Range: Range{-270, 0}, Scale: Degrees},
		"0.01 0.1 1 10":       {Range: Range{0.01, 30}, Scale: Logarithmic},
		"1e-8 0.0001 1 10000": {Range: Range{1e-9, 1e7}, Scale: Logarithmic},
	} {
		var labels []string
		for _, tick := range axis.ticks(5) {
			labels = append(labels, strings.Fields(tick.label)...)
		}
		assert.Equal(t, want, strings.Join(labels, " "))
	}
}

func TestFilesAreWellFormed(t *testing.T) {
	f := Nyquist(scope(t), transfer(t, "1/(s + 1)"), View{})
	f.Title = `</text><script>"a" & b²</script>`
	assert.Contains(t, svgTexts(t, saved(t, f, "f.svg")), f.Title)

	picture, err := png.Decode(bytes.NewReader(saved(t, f, "f.PNG")))
	require.NoError(t, err)
	width, _ := f.size()
	assert.Equal(t, int(width)*dotsPerInch/72, picture.Bounds().Dx())

	assert.Regexp(t, `(?s)^%PDF-1\.\d.*/Type /Page\b.*startxref\s+\d+\s+%%EOF\s*$`, string(saved(t, f, "f.pdf")))
}

// A sign that the font lacks would vanish from a title, and so change the formula.
func TestTheFontHasEverySignOfATitle(t *testing.T) {
	letters := newLettering()
	for _, e := range formulas(t, "floor(t) + sqrt(t) + t^(1/3) + abs(t) + gamma(t)*delta(t, 1)", "x12^-10*omega*pi + 2^n + conj(z) + arg(z)",
		"alpha + epsilon + phi + Omega + x_a + besselj(0, t) + t^(1/4)", "piecewise(t <= 1, inf, t != 2, 1, 0)") {
		for _, run := range runs(format.Inline(e) + "…∞") {
			for _, r := range run.text {
				glyph, err := letters.font.GlyphIndex(nil, r)
				require.NoError(t, err)
				assert.NotZero(t, glyph, "%c", r)
			}
		}
	}
}

func TestSaveLeavesNothingElse(t *testing.T) {
	f, dir := Signals(scope(t), formulas(t, "t"), Range{}, false), t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "folder.svg"), 0o755))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "old.svg"), []byte("old"), 0o600))
	for name, cause := range map[string]string{"folder.svg": "cannot write", "missing/f.svg": "no such file or directory", "f.jpg": ".svg, .png or .pdf"} {
		assert.ErrorContains(t, raised(func() { f.Save(filepath.Join(dir, name)) }), cause)
	}
	f.Save(filepath.Join(dir, "old.svg"))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Len(t, entries, 2)
	info, err := entries[1].Info()
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
	assert.Greater(t, info.Size(), int64(1000))
}
