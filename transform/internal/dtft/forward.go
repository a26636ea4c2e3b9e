// Package dtft derives discrete-time Fourier transforms, their inverses and Fourier series, as
// distributions. Its functions work in n and w, and raise faults.
package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// transformer holds what one call needs.
type transformer struct {
	sc         *expr.Scope
	time, freq signal.Axis
	table      lookup.Table
}

func newTransformer(sc *expr.Scope) transformer {
	return transformer{
		sc:    sc,
		time:  signal.Axis{Scope: sc, Var: expr.N, Discrete: true},
		freq:  signal.Axis{Scope: sc, Var: expr.W},
		table: lookup.Open(sc, "dtft", expr.N, expr.W),
	}
}

// Forward returns the spectrum of the sequence x, which has the period 2*pi.
func Forward(sc *expr.Scope, x *expr.Expr) *expr.Expr { return newTransformer(sc).forward(x) }

func (d transformer) forward(x *expr.Expr) *expr.Expr {
	if x.IsZero() {
		return x
	}
	if period := periodOfIndex(x); period > 1 {
		return d.byPhases(x, period)
	}
	if d.time.HasUnknown(x) {
		return d.withUnknowns(x, d.time, d.forward, d.ofUnknown)
	}
	if image, ok := d.table.Pair(x); ok {
		return image.Value
	}
	form := d.time.Read(withSincs(x))
	closed, others := d.time.NewBuilder(), d.time.NewBuilder()
	var spectra []*expr.Expr
	for _, impulse := range form.Impulses {
		closed.AddImpulse(impulse)
	}
	for _, piece := range form.Pieces {
		for _, term := range piece.Terms {
			switch {
			case term.Elementary():
				closed.Add(piece.Side, piece.At, term)
			case piece.Side == signal.Always:
				spectra = append(spectra, d.ofSamples(term, piece.At))
			default:
				others.Add(piece.Side, piece.At, term)
			}
		}
	}
	return expr.Add(append(spectra, d.ofElementary(closed.Signal()), d.onUnitCircle(others.Signal()))...)
}

// withUnknowns maps the terms of e that hold unknown signals one by one, and the others together.
func (d transformer) withUnknowns(e *expr.Expr, axis signal.Axis, known, unknown func(*expr.Expr) *expr.Expr) *expr.Expr {
	var images, rest []*expr.Expr
	for _, term := range d.flat(e).Terms() {
		if axis.HasUnknown(term) {
			gain, shape := term.Split(axis.Var)
			images = append(images, expr.Mul(gain, unknown(shape)))
		} else {
			rest = append(rest, term)
		}
	}
	return expr.Add(signal.FactoredSum(images...), known(expr.Add(rest...)))
}

// ofUnknown transforms a product with an unknown signal. Where no property serves, the defining sum
// stays as written.
func (d transformer) ofUnknown(x *expr.Expr) *expr.Expr {
	if image, ok := d.table.Forward(x); ok {
		return image.Value
	}
	if x.Any(func(e *expr.Expr) bool { return e.Is("delta[]") }) {
		if form := d.time.Read(x); len(form.Pieces) == 0 {
			return d.ofElementary(form)
		}
	}
	return expr.Formal("sum", expr.Mul(x, delay(expr.N)), expr.N, expr.Neg(expr.Inf), expr.Inf)
}

// periodOfIndex returns the L of some mod(n + k, L) or floor((n + k)/L) in x, or else 0.
func periodOfIndex(x *expr.Expr) (period int) {
	x.Any(func(e *expr.Expr) bool {
		if turns := turnsPerSample(e); turns != nil {
			period, _ = expr.Abs(expr.PowInt(turns, -1)).Int()
		}
		return period > 1
	})
	return period
}

// turnsPerSample returns how fast a mod or floor of a linear function of n goes round, or else nil.
func turnsPerSample(e *expr.Expr) *expr.Expr {
	if !e.Is("mod") && !e.Is("floor") {
		return nil
	}
	slope, _, ok := expr.Linear(e.Arg(0), expr.N)
	switch {
	case !ok || slope.IsZero():
		return nil
	case e.Is("mod"):
		return expr.Div(slope, e.Arg(1))
	}
	return slope
}

// byPhases sums the expanded and delayed spectra of the polyphase components x[period*n + r].
func (d transformer) byPhases(x *expr.Expr, period int) *expr.Expr {
	fault.Bound("the period", float64(period), fault.MaxDegree)
	spectra := make([]*expr.Expr, period)
	for r := range spectra {
		phase := d.forward(d.phase(x, period, r))
		spectra[r] = expr.Mul(delay(expr.Int(r)), expr.Subs(phase, expr.W, expr.Mul(expr.Int(period), expr.W)))
	}
	sum := expr.Add(spectra...)
	d.table.Use("expansion", expr.Formal("dtft", x), sum)
	return sum
}

// phase returns x[step*n + offset], without the mod and floor that this makes needless.
func (d transformer) phase(x *expr.Expr, step, offset int) *expr.Expr {
	index := expr.Add(expr.Mul(expr.Int(step), expr.N), expr.Int(offset))
	return signal.Defined(expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if e.Equal(expr.N) {
			return index
		}
		turns := turnsPerSample(e)
		if turns == nil || !expr.Mul(turns, expr.Int(step)).IsInteger() {
			return nil
		}
		first := expr.Subs(e, expr.N, expr.Int(offset))
		if e.Is("mod") {
			return first
		}
		return expr.Add(first, expr.Mul(turns, expr.Int(step), expr.N))
	}))
}

// onUnitCircle evaluates the Z transform of x on the unit circle, which must lie in its region.
func (d transformer) onUnitCircle(x signal.Signal) *expr.Expr {
	if x.IsZero() {
		return expr.Zero
	}
	image := ztrans.OfSignal(x)
	lower, upper := image.Region.Lower, image.Region.Upper
	switch {
	case image.Region.IsZero() || lower.IsOne() || upper.IsOne():
		fault.Raise(fault.Unsupported, "no row of the dtft table matches %s", x.Expr())
	case !d.sc.Require(expr.Less(lower, expr.One)) || !d.sc.Require(expr.Less(expr.One, upper)):
		fault.Raise(fault.Math, "the signal has no DTFT: its Z transform needs %s, which leaves out the unit circle", image.Region)
	}
	return expr.Subs(image.Value, expr.Z, cis(expr.W))
}

// ofElementary is the formula of the Z transform on the unit circle, plus half the spectrum that
// the undamped terms of each tail would have if they were always on.
func (d transformer) ofElementary(x signal.Signal) *expr.Expr {
	if x.IsZero() {
		return expr.Zero
	}
	left, right := d.tail(x, signal.Left), d.tail(x, signal.Right)
	if len(left)+len(right) == 0 {
		if spectrum := d.ofWindow(x); spectrum != nil {
			return spectrum
		}
	}
	undamped := d.time.Collect(slices.Concat(d.undamped(left, signal.Left), d.undamped(right, signal.Right)))
	spectrum := expr.Add(d.formula(x, len(left) > 0 && len(right) > 0), d.lines(undamped))
	d.sc.Step("z-transform-on-the-unit-circle", expr.Formal("dtft", x.Expr()), spectrum)
	return spectrum
}

// tail returns the terms, in absolute time, that outlast every switch on one side.
func (d transformer) tail(x signal.Signal, side signal.Side) []signal.Term {
	var terms []signal.Term
	for _, piece := range x.Pieces {
		if piece.Side == side || piece.Side == signal.Always {
			terms = append(terms, x.Reorigin(piece.Terms, piece.At, expr.Zero)...)
		}
	}
	return x.Collect(terms)
}

// undamped returns the terms of a tail that do not die out, and requires that all the others do.
func (d transformer) undamped(tail []signal.Term, side signal.Side) []signal.Term {
	var kept []signal.Term
	for _, term := range tail {
		if d.angleOf(term.Rate) != nil {
			kept = append(kept, term)
			continue
		}
		size := lookup.Measure(d.sc, term.Rate, true)
		decays, end := expr.Less(size, expr.One), "inf"
		if side == signal.Left {
			decays, end = expr.Less(expr.One, size), "-inf"
		}
		if !d.sc.Require(decays) {
			fault.Raise(fault.Math, "the signal has no DTFT: %s does not die out as n goes to %s", d.time.Shape(term), end)
		}
	}
	return kept
}

// lines returns half the spectrum of undamped terms that are always on.
func (d transformer) lines(terms []signal.Term) *expr.Expr {
	var combs []*expr.Expr
	for _, term := range terms {
		for _, tone := range tonesOf(term, d.angleOf(term.Rate)) {
			comb := expr.Call("comb", expr.Sub(expr.W, tone.angle), turn(), expr.Int(term.Power))
			combs = append(combs, expr.Mul(expr.Pi, expr.PowInt(expr.J, term.Power), tone.weight, comb))
		}
	}
	return d.gather(expr.Add(combs...), expr.W)
}

// formula sums the Z transforms of the pieces of x at z = exp(j*w), whatever their regions.
func (d transformer) formula(x signal.Signal, twoSided bool) *expr.Expr {
	var parts []delayed
	add := func(at, value *expr.Expr) {
		symbolic, whole := splitNumber(d.flat(at))
		parts = append(parts, delayed{symbolic, expr.Mul(value, expr.Pow(expr.Z, expr.Neg(whole)))})
	}
	for _, impulse := range x.Impulses {
		add(impulse.At, impulse.Weight)
	}
	for _, piece := range x.Pieces {
		terms := piece.Terms
		switch piece.Side {
		case signal.Always:
			continue
		case signal.Left:
			terms = signal.Negated(terms)
		}
		causal := signal.Axis{Scope: d.sc.Fork(), Var: expr.N, Discrete: true}.NewBuilder()
		causal.Add(signal.Right, expr.Zero, terms...)
		add(piece.At, ztrans.OfSignal(causal.Signal()).Value)
	}
	var spectra []*expr.Expr
	for _, part := range mergeDelays(parts) {
		spectra = append(spectra, expr.Mul(delay(part.at), d.writeRational(part.value, twoSided)))
	}
	if len(spectra) == 0 {
		return expr.Zero
	}
	return signal.FactoredSum(spectra...)
}

// ofWindow writes sinusoids on one stretch of samples as Dirichlet kernels. For any other finite
// signal, and for a very short one, it returns nil.
func (d transformer) ofWindow(x signal.Signal) *expr.Expr {
	const shortest = 4
	if len(x.Impulses) > 0 || len(x.Pieces) != 2 || x.Pieces[0].Side != signal.Right || x.Pieces[1].Side != signal.Right {
		return nil
	}
	first, last := x.Pieces[0], x.Pieces[1]
	if d.flat(expr.Sub(last.At, first.At)).LooksNegative() {
		first, last = last, first
	}
	length := d.flat(expr.Sub(last.At, first.At))
	if samples, ok := length.Int(); ok && samples < shortest {
		return nil
	}
	middle := expr.Div(d.flat(expr.Add(first.At, last.At, expr.Int(-1))), expr.Int(2))
	var kernels []*expr.Expr
	for _, term := range x.Collect(x.Reorigin(first.Terms, first.At, expr.Zero)) {
		angle := d.angleOf(term.Rate)
		if angle == nil || term.Power > 0 {
			return nil
		}
		for _, tone := range tonesOf(term, angle) {
			offset := expr.Sub(expr.W, tone.angle)
			half := expr.Div(offset, expr.Int(2))
			kernel := expr.Div(expr.Call("sin", expr.Mul(length, half)), expr.Call("sin", half))
			kernels = append(kernels, expr.Mul(tone.weight, cis(expr.Neg(expr.Mul(offset, middle))), kernel))
		}
	}
	spectrum := expr.Add(kernels...)
	d.table.Use("window", expr.Formal("dtft", x.Expr()), spectrum)
	return spectrum
}
