package lti

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
)

// rootTest locates roots against the imaginary axis or the unit circle.
type rootTest struct {
	k                         *field.Field
	v                         *expr.Expr
	discrete                  bool
	noun, inside, on, outside string
}

func newRootTest(sc *expr.Scope, v *expr.Expr, noun string, trees ...*expr.Expr) rootTest {
	k := field.New(sc, trees...)
	switch {
	case v.Equal(expr.Z):
		return rootTest{k, v, true, noun, "inside the unit circle", "on the unit circle", "outside the unit circle"}
	case !v.Equal(expr.S):
		fault.Raise(fault.Argument, "stability is judged in s or z, not in %v", v)
	}
	return rootTest{k, v, false, noun, "in the open left half-plane", "on the imaginary axis", "in the right half-plane"}
}

func (t rootTest) function(e *expr.Expr) rational.Function {
	if e.Has(expr.S) && e.Has(expr.Z) {
		fault.Raise(fault.Argument, "%v holds both s and z", e)
	}
	f, ok := rational.From(t.k, e, t.v)
	if !ok {
		fault.Raise(fault.Unsupported, "cannot locate the poles of %v, which is not rational in %v", e, t.v)
	}
	return f
}

func (t rootTest) factorsOf(name string, p *expr.Expr) []field.Factor {
	t.k.Scope().Step(name, t.v, p)
	return t.k.Factor(t.function(p).Num)
}

// mirror returns the monic polynomial whose roots are those of p, reflected in the boundary.
func (t rootTest) mirror(p field.Poly) field.Poly {
	image := make(field.Poly, len(p))
	for i, c := range p {
		if image[i] = t.k.Conj(c); !t.discrete && i%2 == 1 {
			image[i] = t.k.Neg(image[i])
		}
	}
	if t.discrete {
		slices.Reverse(image)
	}
	return t.k.Monic(image.Trim())
}

// symmetric reports whether p is its own mirror image, as an irreducible p with a root on the boundary is.
func (t rootTest) symmetric(p field.Poly) bool {
	return !slices.ContainsFunc(t.k.PolySub(p, t.mirror(p)), func(c field.Elem) bool { return !t.k.Vanishes(c) })
}

func (t rootTest) repeatedOnBoundary(f field.Factor) bool { return f.Power > 1 && t.symmetric(f.Poly) }

// requireInside reports whether all roots of the monic p can be stable, and adds the conditions to sc.
func (t rootTest) requireInside(sc *expr.Scope, p field.Poly) bool {
	if p.Degree() == 0 {
		return true
	}
	e := t.k.FlatPolyExpr(p, t.v)
	k := field.New(sc, e)
	p, _ = k.PolyFrom(e, t.v)
	if t.discrete && p.Degree() == 2 && k.PolyIsReal(p) { // the stability triangle
		return sc.Require(expr.And(
			expr.Less(sc.Refine(expr.Abs(k.Expr(p[0]))), expr.One),
			expr.Less(sc.Refine(expr.Abs(k.Expr(p[1]))), k.Expr(k.Add(field.Int(1), p[0])))))
	}
	if t.discrete {
		return poles.RequireSchur(k, p)
	}
	if !hasParameters(k, p) || !k.PolyIsReal(p) || p.Degree() < 3 {
		return poles.RequireHurwitz(k, p)
	}
	// Routh's column says the same, but with a divisor in each condition.
	trial := field.New(sc.Fork(), e)
	if q, _ := trial.PolyFrom(e, t.v); !poles.RequireHurwitz(trial, q) {
		return false
	}
	return sc.Require(expr.And(positiveClaims(lienardChipart(k, p))...))
}

// requireOnBoundary is requireInside for the roots of a symmetric p being simple and on the boundary.
// That is so exactly when p + p' is stable, or p' in discrete time (Cohn's theorem).
func (t rootTest) requireOnBoundary(sc *expr.Scope, p field.Poly) bool {
	q := t.k.PolyDerivative(p)
	if !t.discrete {
		q = t.k.PolyAdd(p, q)
	}
	return t.requireInside(sc, t.k.Monic(q))
}

// judge takes the factors of a minimal polynomial. It returns the verdict and the factors that spoil stability.
func (t rootTest) judge(factors []field.Factor, repeated string) (Verdict, []field.Factor) {
	sc := t.k.Scope()
	if i := slices.IndexFunc(factors, t.repeatedOnBoundary); i >= 0 {
		if p := factors[i].Poly; p.Degree() > 1 && hasParameters(t.k, p) {
			// The roots are their own mirror images: on the boundary, or one beyond it.
			sc.Note("there is a%s %s %s, or %s %s: %s", t.article(), t.noun, t.outside, t.on, repeated, t.oneRootOf(factors[i:i+1]))
			return Unstable, factors[i : i+1]
		}
		// That factor is unstable whatever the others are, so they must add no conditions.
		factors = slices.DeleteFunc(slices.Clone(factors), func(f field.Factor) bool {
			return hasParameters(t.k, f.Poly) && !t.k.PolyEqual(f.Poly, factors[i].Poly)
		})
	}
	boundary, culprit := t.locate(factors)
	if culprit != nil {
		sc.Note("there is a%s %s %s: %s", t.article(), t.noun, t.outside, t.oneRootOf(culprit))
		return Unstable, culprit
	}
	if len(boundary) == 0 {
		sc.Note("every %s lies %s", t.noun, t.inside)
		return Stable, nil
	}
	if i := slices.IndexFunc(boundary, t.repeatedOnBoundary); i >= 0 {
		sc.Note("there is a%s %s %s %s: %s", t.article(), t.noun, t.on, repeated, t.oneRootOf(boundary[i:i+1]))
		return Unstable, boundary[i : i+1]
	}
	all := t.k.Product(boundary)
	if len(boundary) > 1 && hasParameters(t.k, all) && !t.requireOnBoundary(sc, all) {
		fault.Raise(fault.Unsupported, "cannot tell whether the %ss %s are distinct", t.noun, t.on)
	}
	sc.Note("there is no %s %s, and none %s %s; on it: %s", t.noun, t.outside, t.on, repeated, t.rootsOf(boundary))
	return Marginal, boundary
}

// locate returns the factors with roots on the boundary, or else factors of which one has a root beyond it.
func (t rootTest) locate(factors []field.Factor) (boundary, culprit []field.Factor) {
	sc := t.k.Scope()
	require := func(in *expr.Scope, p field.Poly) bool {
		if t.symmetric(p) {
			return t.requireOnBoundary(in, p)
		}
		return t.requireInside(in, p)
	}
	for i, f := range factors {
		if !require(sc.Fork(), f.Poly) {
			t.requireOffBoundary(f.Poly)
			return nil, factors[i : i+1]
		}
	}
	trial := sc.Fork()
	for i, f := range factors {
		if !require(trial, f.Poly) {
			// The factors cannot be stable together, so one has a root beyond the boundary or on it.
			for _, suspect := range factors[:i+1] {
				t.requireOffBoundary(suspect.Poly)
			}
			return nil, factors[:i+1]
		}
		measure, edge, relation := expr.Re(t.v), expr.Zero, expr.Less
		if t.discrete {
			measure, edge = expr.Abs(t.v), expr.One
		}
		if t.symmetric(f.Poly) {
			boundary, relation = append(boundary, f), expr.Eq
		}
		if sc.Tracing() {
			trial.Step("root-location", expr.Eq(t.k.PolyExpr(f.Poly, t.v), expr.Zero), relation(measure, edge))
		}
	}
	sc.Adopt(trial)
	return boundary, nil
}

// requireOffBoundary excludes the values of parameters at which p, which is never stable, may be marginal.
func (t rootTest) requireOffBoundary(p field.Poly) {
	k := t.k
	negative := func(c field.Elem) bool { return k.Scope().Sign(k.Expr(c)) == expr.Negative }
	realCoefficients := !slices.ContainsFunc(p, func(c field.Elem) bool { return !k.Expr(c).IsReal() })
	if !hasParameters(k, p) || !t.discrete && realCoefficients && slices.ContainsFunc(p, negative) {
		return
	}
	other := t.mirror(p)
	if t.symmetric(p) {
		other = k.PolyDerivative(p)
	}
	k.RequireNonzero(k.Resultant(p, other))
}

func positiveClaims(values []*expr.Expr) []*expr.Expr {
	claims := make([]*expr.Expr, len(values))
	for i, value := range values {
		claims[i] = expr.Less(expr.Zero, value)
	}
	return claims
}

func (t rootTest) article() string {
	if t.noun == "eigenvalue" {
		return "n"
	}
	return ""
}

// oneRootOf names a root of the factors without saying which, unless there is only one.
func (t rootTest) oneRootOf(factors []field.Factor) string {
	if len(factors) == 1 && factors[0].Poly.Degree() == 1 {
		return t.rootsOf(factors)
	}
	return "one of " + t.rootsOf(factors)
}

// rootsOf spells out the roots of linear factors and of quadratics without parameters.
func (t rootTest) rootsOf(factors []field.Factor) string {
	var names []string
	for _, f := range factors {
		switch p := f.Poly; {
		case p.Degree() == 1:
			names = append(names, t.k.Expr(t.k.Neg(p[0])).String())
		case p.Degree() == 2 && p.IsRational():
			for _, root := range fault.Must(algebra.Roots(t.k.Scope().Fork(), t.k.PolyExpr(p, t.v), t.v)) {
				names = append(names, root.String())
			}
		default:
			names = append(names, "the roots of "+t.k.PolyExpr(p, t.v).String())
		}
	}
	return strings.Join(names, ", ")
}
