package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
)

// ofRectified transforms a signal that switches with the sign of one sinusoid, such as a square wave
// or a rectified sine. Its lines sample the spectrum of one period, which is written with sinc so
// that every harmonic has a value.
func (f transformer) ofRectified(x *expr.Expr) (*expr.Expr, bool) {
	x = inSteps(x)
	var wave *expr.Expr
	x.Any(func(e *expr.Expr) bool {
		if e.Is("u") {
			_, wave = e.Arg(0).Split(expr.T)
		}
		return wave != nil
	})
	if wave == nil || !wave.Is("sin") && !wave.Is("cos") {
		return nil, false
	}
	slope, phase, ok := expr.Linear(wave.Arg(0), expr.T)
	if !ok || !wave.IsReal() {
		return nil, false
	}
	if wave.Is("sin") {
		phase = expr.Sub(phase, expr.Mul(half, expr.Pi))
	}
	fundamental := expr.Mul(expr.Int(f.UsualSign(slope)), slope)
	crest, width := expr.Neg(expr.Div(phase, slope)), expr.Div(expr.Pi, fundamental)
	halves := []*expr.Expr{f.whileSigned(x, wave, 1), f.whileSigned(x, wave, -1)}
	spacing := fundamental
	if f.vanishes(expr.Sub(halves[0], f.Shift(halves[1], width))) {
		halves, spacing = halves[:1], expr.Add(fundamental, fundamental)
	}
	k := expr.Fresh("k", expr.Integer, x)
	harmonic := expr.Mul(k, spacing)
	var weights []*expr.Expr
	for i, body := range halves {
		tones, ok := f.harmonics(body, fundamental)
		if !ok {
			return nil, false
		}
		centre := expr.Add(crest, expr.Mul(expr.Int(i), width))
		pulse := expr.Mul(delay(centre), f.pair(expr.Call("rect", expr.Div(expr.T, width))))
		weights = append(weights, expr.Subs(expr.Mul(spacing, f.shiftedCopies(tones, pulse)), expr.W, harmonic))
	}
	weight := signal.FactoredSum(f.flat(expr.Add(weights...)).Terms()...)
	return overAllIntegers(expr.Mul(weight, expr.Call("delta", expr.Sub(expr.W, harmonic))), k), true
}

func inSteps(e *expr.Expr) *expr.Expr {
	if !e.Has(expr.T) {
		return e
	}
	e = e.Map(inSteps)
	if steps := expr.InSteps(e); steps != nil {
		return steps
	}
	return e
}

// whileSigned returns x for the times at which the wave has the given sign.
func (f transformer) whileSigned(x, wave *expr.Expr, sign int) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is("u") {
			return nil
		}
		gain, shape := e.Arg(0).Split(expr.T)
		if !shape.Equal(wave) {
			return nil
		}
		return expr.Call("u", expr.Int(sign*f.UsualSign(gain)))
	})
}

// harmonics reads body as a sum of tones at multiples of the fundamental.
func (f transformer) harmonics(body, fundamental *expr.Expr) ([]signal.Term, bool) {
	tones, others := f.splitByDamping(f.Terms(body))
	return tones, len(others) == 0 && !slices.ContainsFunc(tones, func(tone signal.Term) bool {
		return hasPower(tone) || !expr.Div(tone.Freq, fundamental).IsInteger() || !expr.Div(expr.Im(tone.Rate), fundamental).IsInteger()
	})
}
