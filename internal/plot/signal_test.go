package plot

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

func TestCurvesBreakAtJumpsAndPolesOnly(t *testing.T) {
	for text, want := range map[string]struct{ pieces, jumps int }{
		"rect(t)": {3, 2}, "u(t - 1/3)*exp(-t)": {2, 1}, "u(sin(t))": {4, 3}, "floor(t/3 + 1/2)": {3, 2},
		"1/t": {2, 0}, "1/(t - 1/3)^2": {2, 0}, "tan(t)": {3, 0},
		"sin(t)/t": {1, 0}, "abs(t)": {1, 0}, "sqrt(abs(t))": {1, 0}, "atan(1000*t)": {1, 0}, "0": {1, 0},
	} {
		p := panelsOf(t, text, Range{-4, 4})[0]
		assert.Len(t, piecesOf(p, Solid), want.pieces, text)
		assert.Len(t, piecesOf(p, Dotted), want.jumps, text)
	}
}

func TestPolesAreCutOffButPeaksAreNot(t *testing.T) {
	assert.Less(t, panelsOf(t, "1/(t - 1/3)", Range{-4, 4})[0].Y.To, 20.0)
	assert.Greater(t, panelsOf(t, "log(abs(t))", Range{-4, 4})[0].Y.From, -6.0)
	assert.Greater(t, panelsOf(t, "1/((t - 1/3)^2 + 1/10^8)", Range{-4, 4})[0].Y.To, 1e8)
	assert.InDelta(t, 1, heightAt(panelsOf(t, "rect(10000*(t - 1/7))", Range{-4, 4})[0], 1.0/7), 1e-9)
}

func TestBriefPulsesKeepTheirHeight(t *testing.T) {
	for _, text := range []string{"exp(-1000*t)*u(t)", "exp(-10^6*t)*u(t)", "cos(t)*rect(10000*(t - 1/7))"} {
		sc := scope(t)
		assert.InDelta(t, 1.05, Signals(sc, formulas(t, text), Range{-4, 4}, false).Columns[0][0].Y.To, 0.05, text)
		assert.Empty(t, sc.Notes(), text)
	}
	assert.InDelta(t, 1.05, panelsOf(t, "mod(t, 1)", Range{0, 1e5})[0].Y.To, 0.05)
}

func TestFastOscillationIsNotAliased(t *testing.T) {
	p := panelsOf(t, "sin(1000*pi*t)", Range{0, 1})[0]
	for _, x := range []float64{0.0005, 0.3012, 0.77777} {
		assert.InDelta(t, math.Sin(1000*math.Pi*x), heightAt(p, x), 0.01)
	}
}

func TestImpulseWeights(t *testing.T) {
	for text, want := range map[string][]Mark{
		"3*delta(2*t - 2) - pi*delta(t + 1)": {{At: Point{-1, -math.Pi}, Label: "(-π)"}, {At: Point{1, 1.5}, Label: "(3/2)"}},
		"t^2*comb(t, 1) + delta(t - 1)":      {{At: Point{-1, 1}, Label: "(1)"}, {At: Point{1, 2}, Label: "(2)"}},
		"exp(2*t)*delta(t, 1)":               {{At: Point{0, 1}, Label: "(1)δ'"}, {At: Point{0, -2}, Label: "(-2)"}},
		"sin(t)/t*comb(t, 2)":                {{At: Point{0, 1}, Label: "(1)"}},
	} {
		for i := range want {
			want[i].Shape = Impulse
		}
		assert.Equal(t, want, panelsOf(t, text, Range{-1.5, 1.5})[0].Marks, text)
	}
}

func TestSequencesAreStems(t *testing.T) {
	var got []Point
	for _, m := range marksOf(panelsOf(t, "(1/2)^n*u[n]", Range{-1.5, 2})[0], Stem) {
		got = append(got, m.At)
	}
	assert.Equal(t, []Point{{-1, 0}, {0, 1}, {1, 0.5}, {2, 0.25}}, got)
}

func TestComplexValuesGetTwoPanels(t *testing.T) {
	signal := panelsOf(t, "exp(j*t)", Range{})
	require.Len(t, signal, 2)
	assert.InDelta(t, math.Cos(1), heightAt(signal[0], 1), 1e-3)
	assert.InDelta(t, math.Sin(1), heightAt(signal[1], 1), 1e-3)

	spectrum := panelsOf(t, "1/(2 + j*w)", Range{})
	require.Len(t, spectrum, 2)
	assert.InDelta(t, 1/math.Sqrt(8), heightAt(spectrum[0], 2), 1e-3)
	assert.InDelta(t, -math.Pi/4, heightAt(spectrum[1], 2), 1e-3)

	assert.Len(t, panelsOf(t, "exp(j*t) + exp(-j*t)", Range{}), 1)
}

func TestChosenRanges(t *testing.T) {
	for text, want := range map[string]struct{ from, to Range }{
		"exp(-1000*t)*u(t)":   {Range{-0.001, -0.0001}, Range{0.004, 0.01}},
		"exp(t/10)*u(-t)":     {Range{-100, -40}, Range{1, 10}},
		"t^5*exp(-t)*u(t)":    {Range{-3, -0.1}, Range{12, 25}},
		"rect((t - 50)/10)":   {Range{35, 44}, Range{56, 65}},
		"sin(100*pi*t)":       {Range{-0.1, 0}, Range{0.02, 0.1}},
		"exp(-(t - 30)^2/2)":  {Range{24, 27}, Range{33, 36}},
		"(9/10)^n*u[n - 100]": {Range{85, 99}, Range{130, 200}},
		"1/(2 - exp(-j*w))":   {Range{-3.15, -3.14}, Range{3.14, 3.15}},
	} {
		x := panelsOf(t, text, Range{})[0].X
		assert.True(t, want.from.holds(x.From) && want.to.holds(x.To), "%s is drawn on %v", text, x.Range)
	}
}

func TestPlotsStopWithTheirContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	sc, loop := expr.NewScope(ctx), transfer(t, "1/(s + 1)")
	for _, build := range []func(){
		func() { Signals(sc, formulas(t, "sin(t)"), Range{}, false) },
		func() { Bode(sc, loop, Range{}) },
		func() { Nyquist(sc, loop, View{}) },
		func() { RootLocus(sc, loop, View{}) },
		func() { Portrait(sc, formulas(t, "q", "-p"), formulas(t, "p", "q"), View{}) },
	} {
		assert.ErrorIs(t, raised(build), context.Canceled)
	}
}

func raised(f func()) (err error) {
	defer fault.Catch(&err)
	f()
	return nil
}
