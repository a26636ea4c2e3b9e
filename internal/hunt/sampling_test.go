package hunt

import (
	"fmt"
	"math"
	"testing"
)

func TestSampling(t *testing.T) {
	hunt(t, exercises("sample", 12, sampled), exercises("rate", 16, changeOfRate), exercises("bandlimited", 12, bandLimited))
}

func sampled(d *draft) exercise {
	x, period := d.signal("t"), d.number("1 1/2 0.1 2 1/4 0.3 pi")
	if d.oneIn(3) {
		x = d.terms(func() wave { return d.smooth("t") })
	}
	return exercise{
		input: fmt.Sprintf("sample(%s, %v)", x.text, period),
		unfit: period.value <= 0 || len(x.impulses) > 0 || !continuous().isDefined(x),
		check: func(r reply) finding {
			return r.matches("n", discrete().points, func(n complex128) complex128 { return x.at(real(n) * period.value) })
		},
	}
}

// changeOfRate compresses or expands a sequence, its Z transform or its spectrum.
func changeOfRate(d *draft) exercise {
	a, x, factor := discrete(), d.sequence(), float64(d.between(1, 4))
	name, y := "downsample", wave{at: func(n float64) complex128 { return x.at(n * factor) }}
	if d.oneIn(2) {
		name, y.at = "upsample", func(n float64) complex128 {
			if math.Mod(n, factor) != 0 {
				return 0
			}
			return x.at(n / factor)
		}
	}
	call := func(format string) string { return fmt.Sprintf(format, name, x.text, factor) }
	if d.oneIn(3) {
		return exercise{input: call("%s(dtft(%s), %v)"), unfit: !a.isDefined(x) || !a.fades(x), check: func(r reply) finding {
			return r.matches("w", []complex128{0.37, -1.9, 4.3}, func(w complex128) complex128 {
				return y.times(decay(1i*w)).sum(-a.horizon, a.horizon)
			})
		}}
	}
	lower, upper := a.strip(x)
	return exercise{
		input: call(pick(d.dice, "%s(%s + 0*n, %v)", "iztrans(%s(ztrans(%s), %v))")),
		unfit: !a.isDefined(x) || !a.isWide(lower, upper),
		check: func(r reply) finding {
			return r.matches("n", a.points, func(n complex128) complex128 { return y.at(real(n)) })
		},
	}
}

// bandLimited takes a product of tones and sincs, whose top frequency is the sum of theirs. Sampled faster than twice
// that, it must come back whole. So must it from its spectrum, and through a filter that is wide enough.
func bandLimited(d *draft) exercise {
	x, top := d.gain(), 0.0
	for range d.between(1, 3) {
		w, t0 := d.fixed("1 2 pi 1/2 -1 1.5"), d.fixed("0 0 0 1 -1/2")
		f := realWave(func(t float64) float64 { return math.Sin(w.value*(t-t0.value)) / (t - t0.value) }, "(sin(%v*%s)/%[2]s)", w, since("t", t0))
		if d.oneIn(3) {
			w.value *= math.Pi / 4
			f = realWave(func(t float64) float64 { return math.Sin(w.value*t) / (w.value * t) }, "sinc(%v*t/4)", w)
		} else if d.oneIn(2) {
			f = realWave(func(t float64) float64 { return math.Cos(w.value*t - t0.value) }, "cos(%v*t - %v)", w, t0)
		}
		x, top = x.times(f), top+math.Abs(w.value)
	}
	if d.oneIn(4) {
		return exercise{input: "nyquistrate(" + x.text + ")", unfit: x.at(0.37) == 0, check: func(r reply) finding { return r.equals(re(2 * top)) }}
	}
	return exercise{
		input: fmt.Sprintf(pick(d.dice, "reconstruct(sample(%s, 1/4), 1/4)", "ifourier(fourier(%s))", "conv(%s, sin(10*t)/(pi*t))"), x.text),
		check: func(r reply) finding {
			return r.matches("t", continuous().points, func(t complex128) complex128 { return x.at(real(t)) })
		},
	}
}
