package hunt

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/verify"
)

func TestTransforms(t *testing.T) {
	hunt(t,
		exercises("laplace", 24, func(d *draft) exercise { return transformOf("laplace", continuous(), d.signal("t")) }),
		exercises("ulaplace", 16, oneSidedLaplace),
		exercises("ztrans", 24, func(d *draft) exercise { return transformOf("ztrans", discrete(), d.sequence()) }),
		exercises("uztrans", 16, oneSidedZ),
		exercises("fourier", 12, func(d *draft) exercise { return spectrumOf("fourier", continuous(), d.signal("t")) }),
		exercises("dtft", 12, func(d *draft) exercise { return spectrumOf("dtft", discrete(), d.sequence()) }),
		exercises("fseries", 16, fourierSeries),
	)
}

// fromZero is x from 0- on.
func fromZero(x wave) wave {
	cut := wave{text: x.text, at: switched(x.at, realWave(unitStep, "").at), edges: append([]float64{0}, x.edges...)}
	for _, p := range x.impulses {
		if !(p.place < -slack) {
			cut.impulses = append(cut.impulses, p)
		}
	}
	return cut
}

func oneSidedLaplace(d *draft) exercise {
	switch d.IntN(4) {
	case 0:
		return transformOf(pick(d.dice, "laplace", "ulaplace"), continuous(), fromZero(d.terms(func() wave { return d.smooth("t") })))
	case 1:
		return transformOf("ulaplace", continuous(), fromZero(d.smooth("t").times(d.periodicWave()).times(d.gate("t"))))
	}
	return transformOf("ulaplace", continuous(), fromZero(d.signal("t")))
}

func oneSidedZ(d *draft) exercise {
	if d.oneIn(3) {
		return transformOf(pick(d.dice, "ztrans", "uztrans"), discrete(), fromZero(d.terms(d.mode)))
	}
	return transformOf("uztrans", discrete(), fromZero(d.sequence()))
}

// isDefined reports whether the text of x has a meaning: nothing in it divides by 0.
func (a axis) isDefined(x wave) bool {
	lower, upper := a.strip(x)
	return !math.IsNaN(lower) && !math.IsNaN(upper) && isFinite(x.sift(math.Inf(-1), math.Inf(1)))
}

// transformOf checks a Laplace or Z transform against its definition, and its region against the tails of x.
func transformOf(name string, a axis, x wave) exercise {
	lower, upper := a.strip(x)
	return exercise{
		input:      fmt.Sprintf("%s(%s)", name, x.text),
		impossible: a.isEmpty(lower, upper),
		unfit:      !a.isDefined(x) || !a.isEmpty(lower, upper) && !a.isWide(lower, upper),
		check: func(r reply) finding {
			from, to := r.bounds()
			tooWide, tooNarrow := from < lower-a.blur || to > upper+a.blur, from > lower+a.blur || to < upper-a.blur
			if tooWide || tooNarrow && len(r.symbols) == 0 { // a special value may cancel a tail
				return wrongf("the tails grow at the rates %.2f and %.2f", lower, upper)
			}
			line := min(max(0.21, from+0.71), to-0.71)
			if to-from < 1.42 {
				line = (from + to) / 2
			}
			points := []complex128{complex(line, 0.37), complex(line, -1.9)}
			truth := func(s complex128) complex128 { return a.total(x.times(decay(s)), -a.horizon, a.horizon) }
			if !a.fades(x.times(decay(points[0]))) {
				return undecidedf("the region is too narrow")
			}
			if a.variable == "t" {
				return r.matches("s", points, truth)
			}
			return r.matches("z", []complex128{cmplx.Exp(points[0]), cmplx.Exp(points[1])},
				func(z complex128) complex128 { return truth(cmplx.Log(z)) })
		},
	}
}

// spectrumOf checks a Fourier transform or a DTFT: by its definition if that converges, else as a distribution.
func spectrumOf(name string, a axis, x wave) exercise {
	lower, upper := a.strip(x)
	return exercise{
		input:      fmt.Sprintf("%s(%s)", name, x.text),
		impossible: max(lower, -upper) > a.blur,
		unfit:      !a.isDefined(x),
		check: func(r reply) finding {
			if !a.fades(x) {
				return r.agreesWeakly(name, x.text)
			}
			return r.matches("w", []complex128{0.37, -1.9, 4.3}, func(w complex128) complex128 {
				return a.total(x.times(decay(1i*w)), -a.horizon, a.horizon)
			})
		},
	}
}

// agreesWeakly pairs a signal and the spectrum in the reply with test functions.
func (r reply) agreesWeakly(name, signal string) finding {
	shown, failure := typeIn(context.Background(), signal)
	if failure != nil {
		return undecidedf("%v", failure)
	}
	if err := r.formula().Err(); err != nil {
		return wrongf("undefined: %v", err)
	}
	kind, _ := verify.KindOf(name)
	claim := verify.Claim{Kind: kind, Left: r.valued(shown[0].Data.(*expr.Expr)), Right: r.formula()}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	report, err := verify.Check(expr.NewScope(ctx), claim)
	switch {
	case err != nil || report.Verdict == verify.CannotTell:
		return undecidedf("%v", report)
	case report.Verdict == verify.Differs:
		return wrongf("%v", report)
	}
	return finding{}
}

func fourierSeries(d *draft) exercise {
	period := d.number("1 2 2 4 3 pi 1/2 1.5")
	turn := quantity{text: fmt.Sprintf("2*pi/%v", period), value: 2 * math.Pi / period.value}
	var x wave
	switch d.IntN(5) {
	case 0:
		x = d.smooth("t")
	case 1:
		x = d.gain().times(d.periodicWave())
	case 2:
		x = d.tone("t", turn).times(d.gate("t"))
	default:
		x = d.signal("t")
	}
	return exercise{
		input: fmt.Sprintf("fseries(%s, %v)", x.text, period),
		unfit: period.value <= 0 || !continuous().isDefined(x),
		check: func(r reply) finding {
			fine := x
			for k := range 32 { // more panels, for the higher harmonics
				fine.edges = append(fine.edges, float64(k)*period.value/32)
			}
			return r.matches("n", []complex128{0, 1, -1, 2, -2, 3, -4}, func(n complex128) complex128 {
				return fine.times(decay(1i*n*re(turn.value))).integral(0, period.value) / re(period.value)
			})
		},
	}
}
