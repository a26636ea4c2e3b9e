package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// inZ writes X as rational functions of z = exp(j*w), each with a whole symbolic delay, if it can.
func (d transformer) inZ(X *expr.Expr) ([]delayed, bool) {
	if parts, ok := d.inPowersOfZ(X, 1); ok {
		return parts, true
	}
	parts, ok := d.inPowersOfZ(X, 2)
	for i := 0; ok && i < len(parts); i++ {
		parts[i].value, ok = d.halvePowers(parts[i].value)
	}
	return parts, ok
}

// inPowersOfZ is inZ for z = exp(j*w/root).
func (d transformer) inPowersOfZ(X *expr.Expr, root int) ([]delayed, bool) {
	inZ := d.inExponentials(X, root)
	if inZ.Err() != nil {
		return nil, false
	}
	if !inZ.Has(expr.W) {
		return []delayed{{expr.Zero, inZ}}, rational.IsRational(inZ, expr.Z)
	}
	var parts []delayed
	for _, term := range d.flat(inZ).Terms() {
		value, shift := term.Split(expr.W)
		at := expr.Zero
		if !shift.IsOne() {
			if !shift.Is("exp") {
				return nil, false
			}
			slope, offset, linear := expr.Linear(shift.Arg(0), expr.W)
			if !linear {
				return nil, false
			}
			if at = d.flat(expr.Mul(expr.J, slope)); !at.IsInteger() {
				return nil, false
			}
			value = expr.Mul(value, expr.Exp(offset))
		}
		if !rational.IsRational(value, expr.Z) {
			return nil, false
		}
		parts = append(parts, delayed{at, value})
	}
	return mergeDelays(parts), true
}

// inExponentials opens the circular functions of w, and writes z for exp(j*w/root).
func (d transformer) inExponentials(X *expr.Expr, root int) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if e.Kind() != expr.KindCall || !e.Has(expr.W) {
			return nil
		}
		angle := e.Arg(0)
		sine := func(a *expr.Expr) *expr.Expr {
			return expr.Div(expr.Sub(d.phasor(a, root), d.phasor(expr.Neg(a), root)), expr.Mul(expr.Int(2), expr.J))
		}
		cosine := func() *expr.Expr {
			return expr.Div(expr.Add(d.phasor(angle, root), d.phasor(expr.Neg(angle), root)), expr.Int(2))
		}
		switch e.Name() {
		case "exp":
			return d.phasor(expr.Div(angle, expr.J), root)
		case "sin":
			return sine(angle)
		case "cos":
			return cosine()
		case "tan":
			return expr.Div(sine(angle), cosine())
		case "cot":
			return expr.Div(cosine(), sine(angle))
		case "sec":
			return expr.PowInt(cosine(), -1)
		case "csc":
			return expr.PowInt(sine(angle), -1)
		case "diric":
			return expr.Div(sine(expr.Mul(expr.Add(e.Arg(1), expr.Frac(1, 2)), angle)), sine(expr.Div(angle, expr.Int(2))))
		}
		return e
	})
}

// phasor returns exp(j*angle), with z for as much of it as is a whole power of exp(j*w/root).
func (d transformer) phasor(angle *expr.Expr, root int) *expr.Expr {
	slope, offset, ok := expr.Linear(angle, expr.W)
	if !ok {
		return exprs.Cis(angle)
	}
	symbolic, number := splitNumber(d.flat(slope))
	power := expr.Mul(number, expr.Int(root))
	if !power.IsInteger() {
		return exprs.Cis(angle)
	}
	return expr.Mul(expr.Pow(expr.Z, power), exprs.Cis(d.flat(expr.Add(expr.Mul(symbolic, expr.W), offset))))
}

// halvePowers returns G for a rational function G(z^2), if X is one.
func (d transformer) halvePowers(X *expr.Expr) (*expr.Expr, bool) {
	k := field.New(d.sc.Fork(), X)
	f, ok := rational.From(k, X, expr.Z)
	if !ok {
		return nil, false
	}
	var halves [2]*expr.Expr
	for i, p := range []field.Poly{f.Num, k.Product(f.Den)} {
		if len(p) > 0 && len(everyNth(p[1:], 2)) > 0 {
			return nil, false
		}
		halves[i] = k.PolyExpr(everyNth(p, 2), expr.Z)
	}
	return expr.Div(halves[0], halves[1]), true
}

// everyNth keeps the coefficients of p at the multiples of step.
func everyNth(p field.Poly, step int) field.Poly {
	var kept field.Poly
	for i := 0; i < len(p); i += step {
		kept = append(kept, p[i])
	}
	return kept.Trim()
}

// inverseOfRational inverts a rational function of exp(j*w). A pole on the unit circle is read as a
// principal value: its causal signal, less half of that signal taken as always on.
func (d transformer) inverseOfRational(X *expr.Expr) (signal.Signal, bool) {
	parts, ok := d.inZ(X)
	if !ok {
		return signal.Signal{}, false
	}
	sum := d.time.NewBuilder()
	for _, part := range parts {
		if d.hasOpenReciprocalPoles(part.value) {
			return signal.Signal{}, false
		}
		singular, regular := d.splitAtCircle(part.value)
		if !regular.IsZero() {
			sum.AddSignal(ztrans.Inverse(d.sc, regular, lookup.StableLine(expr.Plane(expr.Z, true))), expr.One, part.at)
		}
		if singular.IsZero() {
			continue
		}
		causal, always := ztrans.Inverse(d.sc, singular, expr.Region{}), d.time.NewBuilder()
		for _, piece := range causal.Pieces {
			always.Add(signal.Always, expr.Zero, causal.Reorigin(piece.Terms, piece.At, expr.Neg(part.at))...)
		}
		sum.AddSignal(causal, expr.One, part.at)
		sum.AddSignal(always.Signal(), expr.Frac(-1, 2), expr.Zero)
	}
	return sum.Signal(), true
}

// hasOpenReciprocalPoles reports whether X has a factor z^2 + p*z + 1 below the bar, where parameters decide
// whether its roots lie on the unit circle.
func (d transformer) hasOpenReciprocalPoles(X *expr.Expr) bool {
	k := field.New(d.sc.Fork(), X)
	f, _ := rational.From(k, X, expr.Z)
	return slices.ContainsFunc(f.Den, func(factor field.Factor) bool {
		p := factor.Poly
		if p.Degree() != 2 || !p.Coeff(0).IsOne() || d.rootsOnCircle(k, p) {
			return false
		}
		middle := k.Expr(p.Coeff(1))
		return !middle.IsConstant() && middle.IsReal()
	})
}

// splitAtCircle splits X into the partial fractions whose poles lie on the unit circle, and the rest.
func (d transformer) splitAtCircle(X *expr.Expr) (singular, regular *expr.Expr) {
	k := field.New(d.sc.Fork(), X)
	f, ok := rational.From(k, X, expr.Z)
	on, off := 0, 0
	for _, factor := range f.Den {
		if d.rootsOnCircle(k, factor.Poly) {
			on++
		} else if !factor.Poly.Coeff(0).IsZero() {
			off++
		}
	}
	switch {
	case !ok || on == 0:
		return expr.Zero, X
	case off == 0:
		return X, expr.Zero
	}
	var fractions []*expr.Expr
	for _, part := range f.Parts(k) {
		if d.rootsOnCircle(k, part.Factor) {
			for i, numerator := range part.Numerators {
				fractions = append(fractions, expr.Div(k.PolyExpr(numerator, expr.Z), expr.PowInt(k.PolyExpr(part.Factor, expr.Z), i+1)))
			}
		}
	}
	singular = expr.Add(fractions...)
	rest, _ := rational.From(k, expr.Sub(X, singular), expr.Z)
	return singular, rest.Expr(k, expr.Z)
}

// rootsOnCircle reports whether all roots of a monic irreducible p are proved to have the modulus 1.
func (d transformer) rootsOnCircle(k *field.Field, p field.Poly) bool {
	switch {
	case d.angleOf(k.Expr(p.Coeff(0))) == nil:
		return false
	case p.Degree() == 1:
		return true
	case p.Degree() == 2:
		middle := k.Expr(p.Coeff(1))
		return p.Coeff(0).IsOne() && middle.IsReal() && d.proves(expr.LessEq(expr.Abs(middle), expr.Int(2)))
	case !p.IsRational():
		return false
	}
	// The order of a root of unity stays below 7 times its degree, for every degree within the limits.
	power := field.Constant(field.Int(1))
	for range 7 * p.Degree() {
		if power = k.PolyRem(k.PolyMul(power, field.Monomial(field.Int(1), 1)), p); len(power) == 1 && power[0].IsOne() {
			return true
		}
	}
	return false
}
