package solve

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
)

// inversion solves one equation for one unknown, and takes any others as parameters.
type inversion struct {
	*solver
	divisors []*expr.Expr // what it divided by that holds other unknowns
}

// zeros returns values of x among which are all the zeros of e.
func (in *inversion) zeros(e, x *expr.Expr) []*expr.Expr {
	defer in.descend()()
	if undefined(e) {
		return nil
	}
	e = hyperbolicsAsExponentials(e, x)
	parts := kernels(e, x)
	if len(parts) == 0 {
		k := field.New(in.sc.Fork(), e) // conditions on other unknowns must not reach the user
		p := numerator(k, e, x)
		if p.Degree() < 0 {
			return []*expr.Expr{x}
		}
		return in.roots(k, p)
	}
	methods := []func(e, x *expr.Expr, parts []*expr.Expr) ([]*expr.Expr, bool){
		in.byRadical, in.byExponential, in.byOneKernel, in.byTwoAngles, in.byAngle,
		in.byLogarithms, in.byPhases, in.byExponentialRatio,
	}
	for _, method := range methods {
		if values, ok := method(e, x, parts); ok {
			return filter(values, func(v *expr.Expr) bool { return !undefined(v) })
		}
	}
	fault.Raise(fault.Unsupported, "no closed form was found for %v in %v == 0, and a numerical root needs a value for every other symbol", x, e)
	return nil
}

// numerator returns the numerator of a rational function of x.
func numerator(k *field.Field, e, x *expr.Expr) field.Poly {
	if p, ok := k.PolyFrom(e, x); ok {
		return p
	}
	above, _ := k.NumDen(k.From(e))
	p, ok := k.PolyFrom(k.Unfactored(above), x)
	if !ok {
		fault.Raise(fault.Unsupported, "%v is not a rational function of %v", e, x)
	}
	return p
}

// roots returns the distinct roots of p.
func (in *inversion) roots(k *field.Field, p field.Poly) []*expr.Expr {
	in.divideBy(k.Expr(p.Lead()))
	if p.Degree() < 1 {
		return nil
	}
	var roots []*expr.Expr
	for _, zero := range poles.RootsOf(k, p) {
		roots = append(roots, zero.At)
	}
	return roots
}

func (in *inversion) divideBy(e *expr.Expr) {
	if len(in.open(e)) > 0 {
		in.divisors = append(in.divisors, e)
	} else {
		in.requireNonzero(e)
	}
}

// each solves g == value for each of the values.
func (in *inversion) each(g, x *expr.Expr, values ...*expr.Expr) []*expr.Expr {
	var all []*expr.Expr
	for _, value := range values {
		// A linear g is undone term by term, so that a family keeps its form.
		if slope, offset, ok := expr.Linear(g, x); ok && !in.vanishes(slope) {
			in.divideBy(slope)
			terms := exprs.Map(expr.Sub(value, offset).Terms(), func(t *expr.Expr) *expr.Expr { return in.tidy(expr.Div(t, slope)) })
			all = append(all, expr.Add(terms...))
		} else {
			all = append(all, in.zeros(expr.Sub(g, value), x)...)
		}
	}
	return all
}

// byRadical removes an absolute value by cases, or a radical by a resultant.
func (in *inversion) byRadical(e, x *expr.Expr, parts []*expr.Expr) ([]*expr.Expr, bool) {
	var radicand *expr.Expr
	for _, part := range parts {
		base, exponent := part.Base()
		if part.Is("abs") || part.Kind() == expr.KindPower && exponent.Kind() == expr.KindNumber {
			if radicand == nil || part.Size() > radicand.Size() {
				radicand = base
			}
		}
	}
	if radicand == nil {
		return nil, false
	}
	in.lossy = true
	if !radicand.Is("abs") || !slices.ContainsFunc(parts, radicand.Equal) {
		return in.withoutRadical(e, x, radicand, parts), true
	}
	g := radicand.Arg(0)
	if realValued(g) {
		return append(in.zeros(expr.Subs(e, radicand, g), x), in.zeros(expr.Subs(e, radicand, expr.Neg(g)), x)...), true
	}
	if !x.IsReal() {
		fault.Raise(fault.Unsupported, "%v is complex, so %v does not fix it: write it in real and imaginary parts", x, radicand)
	}
	r := in.fresh("radical", expr.Complex)
	k := field.New(in.sc, g)
	square := k.Expr(k.Mul(k.From(g), k.Conj(k.From(g))))
	return in.zeros(in.eliminateRoot(expr.Subs(e, radicand, r), r, 2, square), x), true
}

func (in *inversion) withoutRadical(e, x, radicand *expr.Expr, parts []*expr.Expr) []*expr.Expr {
	powers := filter(parts, func(p *expr.Expr) bool {
		return p.Kind() == expr.KindPower && p.Arg(0).Equal(radicand) && p.Arg(1).Kind() == expr.KindNumber
	})
	multiples, index := overCommonDenominator(exprs.Map(powers, func(p *expr.Expr) *expr.Expr { return p.Arg(1) }))
	r := in.fresh("radical", expr.Complex)
	e = exprs.Substitute(e, powers, exprs.Map(multiples, func(m *expr.Expr) *expr.Expr { return expr.Pow(r, m) }))
	if !e.Has(x) {
		return in.each(radicand, x, exprs.Map(in.zeros(e, r), func(v *expr.Expr) *expr.Expr { return in.tidy(expr.PowInt(v, index)) })...)
	}
	return in.zeros(in.eliminateRoot(e, r, index, radicand), x)
}

// eliminateRoot returns a consequence of e == 0 and r^index == radicand that lacks r.
func (in *inversion) eliminateRoot(e, r *expr.Expr, index int, radicand *expr.Expr) *expr.Expr {
	k := field.New(in.sc, e, radicand)
	relation := k.PolySub(field.Monomial(field.Int(1), index), field.Constant(k.From(radicand)))
	return k.Unfactored(k.Resultant(relation, numerator(k, e, r)))
}

// maxMultiple bounds the degree that a common base of exponents or angles may bring.
const maxMultiple = 200

// overCommonDenominator writes rationals as whole numbers over their least common denominator.
func overCommonDenominator(ratios []*expr.Expr) (numerators []*expr.Expr, denominator int) {
	for d := 1; d <= maxMultiple; d++ {
		numerators = exprs.Map(ratios, func(r *expr.Expr) *expr.Expr { return expr.Mul(r, expr.Int(d)) })
		if !slices.ContainsFunc(numerators, func(e *expr.Expr) bool { m, ok := e.Int(); return !ok || max(m, -m) > maxMultiple }) {
			return numerators, d
		}
	}
	fault.Raise(fault.Unsupported, "the exponents or angles have no common measure of a useful size")
	return nil, 0
}

// commonMeasure writes each argument as a whole multiple of one base, plus an offset free of x.
func (in *inversion) commonMeasure(args []*expr.Expr, x *expr.Expr) (base *expr.Expr, multiples, offsets []*expr.Expr, ok bool) {
	if len(args) == 1 {
		return args[0], []*expr.Expr{expr.One}, []*expr.Expr{expr.Zero}, true
	}
	first := expr.Add(holding(expr.Distribute(in.sc, args[0]).Terms(), x)...)
	var ratios []*expr.Expr
	for _, arg := range args {
		ratio := in.tidy(expr.Div(expr.Diff(arg, x), expr.Diff(first, x)))
		offset := in.tidy(expr.Sub(arg, expr.Mul(ratio, first)))
		if ratio.Kind() != expr.KindNumber || offset.Has(x) {
			return nil, nil, nil, false
		}
		ratios, offsets = append(ratios, ratio), append(offsets, offset)
	}
	multiples, d := overCommonDenominator(ratios)
	return expr.Div(first, expr.Int(d)), multiples, offsets, true
}

// byOneKernel solves a rational function of one call or power, and then inverts that.
func (in *inversion) byOneKernel(e, x *expr.Expr, parts []*expr.Expr) ([]*expr.Expr, bool) {
	u := in.fresh("kernel", expr.Complex)
	if e = expr.Subs(e, parts[0], u); e.Has(x) {
		return nil, false
	}
	var all []*expr.Expr
	for _, value := range in.zeros(e, u) {
		values, ok := in.invert(parts[0], x, value)
		if !ok {
			return nil, false
		}
		all = append(all, values...)
	}
	return all, true
}

// invert solves kernel == value.
func (in *inversion) invert(kernel, x, value *expr.Expr) ([]*expr.Expr, bool) {
	g := kernel.Arg(0)
	if isTrigonometric(kernel) {
		return in.each(g, x, in.angles(kernel.Head(), value, realValued(g))...), true
	}
	in.lossy = true
	switch kernel.Head() {
	case "log":
		return in.each(g, x, expr.Exp(value)), true
	case "asin", "acos", "atan":
		return in.each(g, x, expr.Call(kernel.Head()[1:], value)), true
	case "^":
		if kernel.Arg(1).Has(x) {
			return nil, false
		}
		in.partial = true
		in.sc.Note("%v was inverted by its principal root, so there may be other solutions", kernel)
		in.divideBy(kernel.Arg(1))
		return in.each(g, x, expr.Pow(value, expr.Div(expr.One, kernel.Arg(1)))), true
	}
	return nil, false
}
