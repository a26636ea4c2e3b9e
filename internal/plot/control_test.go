package plot

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
)

func TestBodeReadings(t *testing.T) {
	const degrees = 180 / math.Pi
	for _, c := range []struct {
		h              string
		w, gain, phase float64
	}{
		{"1/(s + 1)", 1, -3.0103, -45},
		{"1/s^3", 1, 0, -270},
		{"1/(s + 1)^6", math.Sqrt(3), -36.1236, -360},
		{"1/(s - 1)", 1, -3.0103, -135},
		{"(1 - s)/(1 + s)", 1, 0, -90},
		{"1/(s^2 + s/1000 + 1)", 1, 60, -90},
		{"1/(s^2 + 1)", math.Sqrt2, 0, -180},
		{"exp(-s)/s", 8, -18.0618, -90 - 8*degrees},
		{"(1 - exp(-s))/s", math.Pi, -3.9224, -90},
		{"exp(-s)/(s + exp(-s)/10^9)", 8, -18.0618, -90 - 8*degrees},
		{"1/z^5", 20, 0, -10 * degrees},
		{"1/(z - 1)", 10 * math.Pi / 3, 0, -120},
		{"(z - 2)/(1 - 2*z)", 5 * math.Pi, 0, -143.1301},
	} {
		panels := Bode(scope(t), transfer(t, c.h), Range{0.1, 25}).Columns[0]
		assert.InDelta(t, c.gain, heightAt(panels[0], c.w), 0.1, c.h)
		assert.InDelta(t, c.phase, heightAt(panels[1], c.w), 0.5, c.h)
	}
}

func TestBodeBands(t *testing.T) {
	for h, want := range map[string]Range{
		"1/((s + 1)*(s + 100))": {0.1, 1000},
		"3000/s":                {100, 1e5},
		"1/(z - 1/2)":           {0.1, 10 * math.Pi},
	} {
		x := Bode(scope(t), transfer(t, h), Range{}).Columns[0][0].X
		assert.InEpsilon(t, want.From, x.From, 1e-9, h)
		assert.InEpsilon(t, want.To, x.To, 1e-9, h)
	}
}

// By the argument principle the curve goes clockwise round -1 once for each unstable pole of
// the closed loop, less once for each of the open loop.
func TestNyquistEncirclements(t *testing.T) {
	for h, want := range map[string]float64{
		"5/(s*(s + 1)*(s + 2))": 0, "7/(s*(s + 1)*(s + 2))": 2, "7000/(s*(s + 1)*(s + 2))": 2,
		"2/(s - 1)": -1, "1/(s^2*(s + 1))": 2, "(s + 1)/s^2": 0, "1/s^3": 2, "-1/s": 1,
		"1/((s^2 + 1)*(s + 1))": 2, "s/(s^2 + 1)": 0, "-s": 1,
		"3*exp(-s)/(2*s)": 0, "2*exp(-s)/s": 2, "(exp(-s) + exp(-1001*s/1000))/s": 2,
		"1/(z - 1)": 0, "3/(z - 1)": 1, "1/(z + 1)": 1, "-1/(z + 1)": 0,
	} {
		panel, turned := Nyquist(scope(t), transfer(t, h), View{}).Columns[0][0], 0.0
		for _, line := range slices.Concat(piecesOf(panel, Solid), piecesOf(panel, Dashed), piecesOf(panel, Dotted)) {
			for i := 1; i < len(line); i++ {
				turned += cmplx.Phase((line[i].complex() + 1) / (line[i-1].complex() + 1))
			}
		}
		assert.InDelta(t, want, -turned/(2*math.Pi), 0.02, h)
		assert.Equal(t, Point{-1, 0}, marksOf(panel, Plus)[0].At)
	}
}

func TestPoleZeroMap(t *testing.T) {
	ring := expr.Region{Var: expr.Z, Lower: expr.Frac(1, 2), Upper: expr.Int(3), Modulus: true}
	panel := PoleZero(scope(t), transfer(t, "z/((z - 1/2)^2*(z + 3))"), ring).Columns[0][0]
	assert.Equal(t, []Mark{
		{Shape: Ring, Series: Ink, Legend: "zero"},
		{Shape: Cross, At: Point{-3, 0}, Series: Ink, Legend: "pole"},
		{Shape: Cross, At: Point{0.5, 0}, Series: Ink, Legend: "pole", Label: "(2)"},
	}, panel.Marks)
	assert.True(t, panel.Band.holds(Point{0, -2}))
	assert.False(t, panel.Band.holds(Point{0.3, 0.3}) || panel.Band.holds(Point{3, 1}))
	assert.Len(t, piecesOf(panel, Guide), 1)
}

func TestRootLocusLandmarks(t *testing.T) {
	panel := RootLocus(scope(t), transfer(t, "1/(s*(s + 1)*(s + 2))"), View{}).Columns[0][0]
	meetings, edges := marksOf(panel, Diamond), marksOf(panel, Dot)
	require.Len(t, meetings, 1)
	assert.InDelta(t, -1+1/math.Sqrt(3), meetings[0].At.X, 1e-9)
	assert.Equal(t, "K = 0.3849", meetings[0].Label) // 2/(3*sqrt(3))
	require.Len(t, edges, 2)
	assert.InDelta(t, math.Sqrt2, math.Abs(edges[0].At.Y), 1e-6)
	assert.Equal(t, "K = 6", edges[0].Label+edges[1].Label)
}

// Near the origin this locus is the circle around the zero that passes through the double pole.
func TestRootLocusKeepsItsShapeInACloseView(t *testing.T) {
	panel := RootLocus(scope(t), transfer(t, "(s + 1)/(s^2*(s + 10^5))"), View{Range{-3, 1}, Range{-2, 2}}).Columns[0][0]
	assert.Equal(t, Range{-3, 1}, panel.X.Range)
	chords := 0
	for _, branch := range piecesOf(panel, Solid) {
		for i := 1; i < len(branch); i++ {
			if middle := (branch[i-1].complex() + branch[i].complex()) / 2; imag(middle) > 0.1 && real(middle) > -3 {
				assert.InDelta(t, 1, cmplx.Abs(middle+1), 1e-3)
				chords++
			}
		}
	}
	assert.Greater(t, chords, 20)
}

func TestRootLocusBranches(t *testing.T) {
	for _, h := range []string{
		"1/(s + 1)^4", "(s + 1)/(s^2*(s + 9))", "1/(s*(s + 4)*(s^2 + 4*s + 20))", "(s^2 + 1)/(s^2 + s)",
		"(s + 1/100)/(s^2*(s + 1000))", "(z + 1/2)/((z - 1)*(z - 1/3))", "10^12/(s^3 + s + 1)",
	} {
		loop := transfer(t, h)
		f, err := factor(scope(t), loop.H.At(0, 0))
		require.NoError(t, err)
		branches := piecesOf(RootLocus(scope(t), loop, View{}).Columns[0][0], Solid)
		require.Len(t, branches, len(f.poles), h)
		value, ended := compile(scope(t), loop.H.At(0, 0), loop.variable()), 0
		for i, branch := range branches {
			assert.Equal(t, f.poles[i], branch[0].complex(), h)
			gain := 0.0
			for _, p := range branch[1:] {
				k := -1 / value(p.complex())
				require.InDelta(t, 0, cmplx.Phase(k), 1e-3, "%s: %v fails the angle condition", h, p)
				require.GreaterOrEqual(t, real(k), gain*(1-1e-3), h)
				gain = real(k)
			}
			if end := branch[len(branch)-1].complex(); slices.ContainsFunc(f.zeros, func(z complex128) bool { return cmplx.Abs(z-end) < 0.01*cmplx.Abs(z) }) {
				ended++
			}
		}
		assert.Equal(t, len(f.zeros), ended, h)
	}
}

func portraitOf(t *testing.T, first, second string, view View) Panel {
	t.Helper()
	return Portrait(scope(t), formulas(t, first, second), formulas(t, "p", "q"), view).Columns[0][0]
}

func equilibriaOf(p Panel) map[string][]float64 {
	found := map[string][]float64{}
	for _, m := range p.Marks {
		if m.Legend != "" {
			found[m.Legend] = append(found[m.Legend], math.Round(m.At.X*100)/100)
			slices.Sort(found[m.Legend])
		}
	}
	return found
}

func TestPortraitEquilibria(t *testing.T) {
	for f, want := range map[[2]string]map[string][]float64{
		{"q", "-sin(p) - q/2"}:               {"stable focus": {-6.28, 0, 6.28}, "saddle": {-3.14, 3.14}},
		{"p*(3 - p - 2*q)", "q*(2 - p - q)"}: {"unstable node": {0}, "stable node": {0, 3}, "saddle": {1}},
		{"q", "p - p^3"}:                     {"centre of the linearization": {-1, 1}, "saddle": {0}},
		{"q", "-4*p"}:                        {"centre": {0}},
		{"q", "-p^3"}:                        {"degenerate equilibrium": {0}},
		{"q", "p - cos(p)"}:                  {"saddle": {0.74}},
		{"1", "p"}:                           {},
	} {
		assert.Equal(t, want, equilibriaOf(portraitOf(t, f[0], f[1], View{})), f)
	}
	assert.Equal(t, map[string][]float64{"stable focus": {100.53}, "saddle": {103.67}},
		equilibriaOf(portraitOf(t, "q", "-sin(p) - q/2", View{Range{99, 105}, Range{-1, 1}})))
}

func TestTrajectoriesKeepThePendulumsEnergy(t *testing.T) {
	paths := piecesOf(portraitOf(t, "q", "-sin(p)", View{}), Thin)
	require.NotEmpty(t, paths)
	energy := func(p Point) float64 { return p.Y*p.Y/2 - math.Cos(p.X) }
	for _, path := range paths {
		assert.InDelta(t, energy(path[0]), energy(path[len(path)/2]), 1e-4)
		for i := 1; i < len(path)-1; i++ {
			if path[i].Y > 0.1 {
				require.Greater(t, path[i].X, path[i-1].X, "time runs forward")
			}
		}
	}
}
