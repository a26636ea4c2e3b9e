package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// TopFrequency returns the least bound on abs(w) outside which the spectrum X is 0, or nil if there
// is none, and whether X has an impulse there.
func TopFrequency(sc *expr.Scope, X *expr.Expr) (top *expr.Expr, line bool) {
	d := newTransformer(sc)
	form := d.freq.Read(X)
	for _, term := range append(form.Tail(signal.Left), form.Tail(signal.Right)...) {
		if d.freq.HasUnknown(term.Rest) || d.freq.HasSwitch(term.Rest) && !exprs.HasCall(term.Rest, "comb") {
			fault.Raise(fault.Unsupported, "cannot find the band of %s", X)
		}
	}
	if !form.IsBrief() {
		return nil, false
	}
	size := func(at *expr.Expr) *expr.Expr { return d.flat(sc.Refine(expr.Abs(at))) }
	top = expr.Zero
	for _, at := range instants(form) {
		switch at = size(at); {
		case d.proves(expr.LessEq(top, at)):
			top = at
		case !top.Has(at) || !top.Is("max"):
			top = sc.Refine(expr.Call("max", top, at))
		}
	}
	return top, slices.ContainsFunc(form.Impulses, func(i signal.Impulse) bool { return size(i.At).Equal(top) })
}

// Alias returns the spectrum of the samples, a period apart, of the signal with the band-limited spectrum X.
func Alias(sc *expr.Scope, X, period *expr.Expr) *expr.Expr {
	if X.IsZero() {
		return X
	}
	d := newTransformer(sc)
	return d.levelled(d.alias(expr.Div(expr.Subs(X, expr.W, expr.Div(expr.W, period)), period)))
}

// levelled returns the constant that overlapping triangles add up to, or else X.
func (d transformer) levelled(X *expr.Expr) *expr.Expr {
	band := expr.Subs(X, wrapAround(expr.Zero), expr.W)
	for _, term := range band.Terms() {
		if _, shape := term.Split(expr.W); !shape.Is("tri") || exprs.HasCall(shape, "wrap") || len(shape.Symbols()) > 1 {
			return X
		}
	}
	level := d.flat(expr.Subs(band, expr.W, expr.Zero))
	if d.freq.Read(expr.Mul(expr.Sub(band, level), expr.Call("rect", expr.Div(expr.W, exprs.TwoPi())))).IsZero() {
		return level
	}
	return X
}

// Samples returns x at the instants n*period, with each frequency folded into one turn.
func Samples(sc *expr.Scope, x, period *expr.Expr) *expr.Expr {
	d := newTransformer(sc)
	samples := exprs.Defined(d.asSequence(sc.Refine(expr.Subs(x, expr.T, expr.Mul(expr.N, period)))))
	return d.keepingLimits(samples, x, expr.T, period, expr.Zero)
}

func (d transformer) asSequence(e *expr.Expr) *expr.Expr {
	if !e.Has(expr.N) {
		return e
	}
	e = e.Map(d.asSequence)
	if e.Kind() != expr.KindCall {
		return e
	}
	slope, offset, linear := expr.Linear(e.Arg(0), expr.N)
	if !linear {
		return e
	}
	argument := func(slope *expr.Expr) *expr.Expr { return expr.Add(expr.Mul(slope, expr.N), offset) }
	switch e.Head() {
	case "cos", "sin":
		return expr.Call(e.Head(), argument(d.folded(slope)))
	case "exp":
		if angle := expr.Im(slope); angle.IsConstant() {
			return expr.Exp(argument(expr.Add(expr.Re(slope), expr.Mul(expr.J, d.folded(angle)))))
		}
	case "sinc":
		if argument(slope).IsInteger() {
			return expr.Call("delta[]", argument(slope))
		}
		return expr.Call("sinc", argument(slope))
	case "u":
		sign := expr.Int(d.time.UsualSign(slope))
		lead := expr.Call("floor", d.flat(expr.Div(expr.Mul(sign, offset), slope)))
		return expr.Call("u[]", expr.Add(expr.Mul(sign, expr.N), lead))
	}
	return e
}

// folded moves a real number into (-pi, pi] by whole turns, and leaves anything else alone.
func (d transformer) folded(angle *expr.Expr) *expr.Expr {
	if !angle.IsConstant() || !angle.IsReal() {
		return angle
	}
	turns := expr.Call("floor", d.flat(expr.Div(expr.Sub(expr.Pi, angle), exprs.TwoPi())))
	return d.flat(expr.Add(angle, expr.Mul(turns, exprs.TwoPi())))
}

// Baseband returns the spectrum that is X for abs(w) < share*pi, and 0 elsewhere. The share is at most 1.
func Baseband(sc *expr.Scope, X, share *expr.Expr) *expr.Expr {
	d, cutoff := newTransformer(sc), expr.Mul(share, expr.Pi)
	period := interval{transformer: d, axis: d.freq, from: expr.Neg(expr.Pi), to: expr.Pi, pitch: expr.One}
	lines, bounded := period.openCombs(expr.Subs(X, wrapAround(expr.Zero), expr.W))
	bounded = period.unfold(bounded)
	if exprs.HasCall(bounded, "delta") {
		form := d.freq.Read(bounded)
		lines, form.Impulses = append(lines, form.Impulses...), nil
		bounded = form.Expr()
	}
	var terms []*expr.Expr
	for _, line := range lines {
		for _, passed := range d.passed(tone{line.Weight, line.At}, cutoff, line.Order.IsZero()) {
			terms = append(terms, expr.Mul(passed.weight, d.freq.Delta(passed.angle, line.Order)))
		}
	}
	if low, high, ok := d.support(bounded); !ok || !d.proves(expr.LessEq(expr.Neg(cutoff), low)) || !d.proves(expr.LessEq(high, cutoff)) {
		bounded = expr.Mul(bounded, expr.Call("rect", expr.Div(expr.W, expr.Mul(expr.Int(2), cutoff))))
	}
	return expr.Add(append(terms, bounded)...)
}

// passed returns what an ideal low-pass filter leaves of a discrete tone. At the cutoff its gain is 1/2,
// which gives a value only for a steady tone.
func (d transformer) passed(t tone, cutoff *expr.Expr, steady bool) []tone {
	t.angle = d.folded(t.angle)
	size := d.sc.Refine(expr.Abs(t.angle))
	if d.proves(expr.Eq(size, cutoff)) {
		if !steady {
			fault.Raise(fault.Math, "a growing tone lies at the cutoff %s, where the ideal filter jumps", cutoff)
		}
		t.weight = expr.Div(t.weight, expr.Int(2))
		if cutoff.Equal(expr.Pi) {
			return []tone{t, {t.weight, expr.Neg(t.angle)}}
		}
		d.sc.Note("a tone lies at the cutoff %s, where the ideal filter has half its gain", cutoff)
		return []tone{t}
	}
	if d.sc.Require(expr.Less(size, cutoff)) {
		return []tone{t}
	}
	if !d.sc.Require(expr.And(expr.Less(cutoff, size), expr.LessEq(size, expr.Pi))) {
		fault.Raise(fault.Unsupported, "cannot tell which alias of the frequency %s lies between -pi and pi", t.angle)
	}
	return nil
}

// Lowpass returns the signal in t whose spectrum is that of the sequence x for abs(w) < share*pi,
// and 0 elsewhere. It calls bySpectrum for what is neither a finite sequence nor a sum of tones.
func Lowpass(sc *expr.Scope, x, share *expr.Expr, bySpectrum func(x *expr.Expr) *expr.Expr) *expr.Expr {
	d := newTransformer(sc)
	form := d.time.Read(x)
	if samples, ok := form.AsSamples(fault.MaxDegree); ok {
		form = samples
	}
	var terms []*expr.Expr
	for _, sample := range form.Impulses {
		terms = append(terms, expr.Mul(sample.Weight, share, expr.Call("sinc", expr.Mul(share, expr.Sub(expr.T, sample.At)))))
	}
	others := d.time.NewBuilder()
	for _, piece := range form.Pieces {
		for _, term := range piece.Terms {
			carrier := d.angleOf(term.Rate)
			if piece.Side != signal.Always || !term.Elementary() || carrier == nil {
				others.Add(piece.Side, piece.At, term)
				continue
			}
			terms = append(terms, expr.Subs(d.passedWave(term, carrier, expr.Mul(share, expr.Pi)), expr.T, expr.Sub(expr.T, piece.At)))
		}
	}
	rest := others.Signal()
	if rest.IsZero() {
		return expr.Add(terms...)
	}
	if len(terms) > 0 {
		x = rest.Expr()
	}
	return expr.Add(append(terms, bySpectrum(x))...)
}

// passedWave filters a term that oscillates at all times, and writes it in t.
func (d transformer) passedWave(term signal.Term, carrier, cutoff *expr.Expr) *expr.Expr {
	var tones []tone
	for _, t := range tonesOf(term, carrier) {
		tones = append(tones, d.passed(t, cutoff, term.Power == 0)...)
	}
	waves := make([]*expr.Expr, len(tones))
	for i, t := range tones {
		angle := expr.Mul(t.angle, expr.T)
		size, turning := angle, expr.J
		if d.sc.Sign(t.angle) == expr.Negative {
			size, turning = expr.Mul(d.flat(expr.Neg(t.angle)), expr.T), expr.Neg(expr.J)
		}
		waves[i] = expr.Mul(t.weight, expr.Add(expr.Call("cos", size), expr.Mul(turning, expr.Call("sin", size))))
		if len(tones) == 1 {
			waves[i] = expr.Mul(t.weight, exprs.Cis(angle))
		}
	}
	return expr.Mul(expr.PowInt(expr.T, term.Power), d.flat(expr.Add(waves...)))
}
