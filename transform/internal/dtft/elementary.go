package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// ofElementary is the formula of the Z transform on the unit circle, plus half the spectrum that
// the undamped terms of each tail would have if they were always on.
func (d transformer) ofElementary(x signal.Signal) *expr.Expr {
	if x.IsZero() {
		return expr.Zero
	}
	left, right := x.AbsoluteTail(signal.Left), x.AbsoluteTail(signal.Right)
	if len(left)+len(right) == 0 {
		if spectrum := d.ofWindow(x); spectrum != nil {
			return spectrum
		}
	}
	undamped := d.time.Collect(slices.Concat(d.undamped(left, signal.Left), d.undamped(right, signal.Right)))
	spectrum := expr.Add(d.formula(x, len(left) > 0, len(right) > 0), d.lines(undamped))
	d.sc.Step("z-transform-on-the-unit-circle", expr.Formal("dtft", x.Expr()), spectrum)
	return spectrum
}

// undamped returns the terms of a tail that do not die out, and requires that all the others do.
func (d transformer) undamped(tail []signal.Term, side signal.Side) []signal.Term {
	var kept []signal.Term
	for _, term := range tail {
		if d.angleOf(term.Rate) != nil {
			kept = append(kept, term)
			continue
		}
		size, unit := lookup.Measure(d.sc, term.Rate, true), expr.One
		if size.Is("exp") {
			size, unit = size.Arg(0), expr.Zero
		}
		decays, end := expr.Less(size, unit), "inf"
		if side == signal.Left {
			decays, end = expr.Less(unit, size), "-inf"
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
			comb := expr.Call("comb", expr.Sub(expr.W, tone.angle), exprs.TwoPi(), expr.Int(term.Power))
			combs = append(combs, expr.Mul(expr.Pi, expr.PowInt(expr.J, term.Power), tone.weight, comb))
		}
	}
	return d.gather(expr.Add(combs...), expr.W)
}

// formula sums the Z transforms of the pieces of x at z = exp(j*w), whatever their regions.
func (d transformer) formula(x signal.Signal, leftTail, rightTail bool) *expr.Expr {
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
		spectrum := d.writeRational(part.value, leftTail && rightTail)
		if leftTail && !rightTail { // the mirror image of a causal signal, in powers of exp(j*w)
			mirrored := d.writeRational(expr.Subs(part.value, expr.Z, expr.PowInt(expr.Z, -1)), false)
			spectrum = expr.Subs(mirrored, expr.W, expr.Neg(expr.W))
		}
		spectra = append(spectra, expr.Mul(delay(part.at), spectrum))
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
			kernels = append(kernels, expr.Mul(tone.weight, exprs.Cis(expr.Neg(expr.Mul(offset, middle))), kernel))
		}
	}
	spectrum := expr.Add(kernels...)
	d.table.Use("window", expr.Formal("dtft", x.Expr()), spectrum)
	return spectrum
}
