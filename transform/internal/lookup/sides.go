package lookup

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// Sides decides which poles give right-sided terms and which left-sided ones.
//
// No region, or one whose lower bound is inf, is the right-sided one. One whose upper bound is the
// plane's lowest is the left-sided one. One whose bounds are equal is the region around that line.
type Sides struct {
	Region expr.Region
	sc     *expr.Scope
	inside []*expr.Expr // poles in the region: allowed only if delayed terms cancel them
}

// NewSides reads a region.
func NewSides(sc *expr.Scope, region expr.Region) *Sides {
	if !region.IsZero() && !region.Lower.Equal(region.Upper) && !sc.Require(expr.Less(region.Lower, region.Upper)) {
		fault.Raise(fault.Math, "the region %s is empty", region)
	}
	return &Sides{Region: region, sc: sc}
}

// Measure returns what a region bounds: the real part or the modulus.
func Measure(sc *expr.Scope, pole *expr.Expr, modulus bool) *expr.Expr {
	if !modulus {
		return sc.Refine(expr.Re(sc.Refine(pole)))
	}
	if pole.Is("root") {
		if radius := sharedRadius(sc, pole.Arg(0), pole.Arg(1)); radius != nil {
			return radius
		}
	}
	return sc.Refine(expr.Abs(pole))
}

// sharedRadius returns the modulus of all the roots of an upsampled conjugate pair, a*r^(2*m) + b*r^m + c, or else nil.
func sharedRadius(sc *expr.Scope, polynomial, r *expr.Expr) *expr.Expr {
	k := field.New(sc.Fork(), polynomial)
	p, ok := k.PolyFrom(polynomial, r)
	if !ok || p.Degree()%2 != 0 || !k.PolyIsReal(p) {
		return nil
	}
	m := p.Degree() / 2
	for i, c := range p {
		if i%m != 0 && !c.IsZero() {
			return nil
		}
	}
	a, b, c := k.Expr(p.Lead()), k.Expr(p[m]), k.Expr(p[0])
	if !exprs.Proves(sc, expr.Less(expr.PowInt(b, 2), expr.Mul(expr.Int(4), a, c))) {
		return nil
	}
	return sc.Refine(expr.Pow(expr.Div(c, a), expr.Frac(1, 2*m)))
}

// Side returns the side of the terms of a pole. Where that depends on parameters it takes the usual
// case and records the condition.
func (s *Sides) Side(pole *expr.Expr) signal.Side {
	if side, ok := s.onlySide(); ok {
		return side
	}
	r := s.Region
	measure := Measure(s.sc, pole, r.Modulus)
	if r.Lower.Is("max") && slices.ContainsFunc(r.Lower.Args(), measure.Equal) {
		return signal.Right
	}
	if r.Upper.Is("min") && slices.ContainsFunc(r.Upper.Args(), measure.Equal) {
		return signal.Left
	}
	claims := [...]*expr.Expr{signal.Right: s.beyond(measure, r.Lower), signal.Left: s.beyond(r.Upper, measure)}
	order := [...]signal.Side{signal.Right, signal.Left}
	for _, side := range order {
		if exprs.Proves(s.sc, claims[side]) {
			return side
		}
	}
	if usuallyLeft(measure, r.Modulus) {
		slices.Reverse(order[:])
	}
	for _, side := range order {
		// A constant claim that is still open is too close to call, and must not become a condition.
		if !claims[side].IsConstant() && s.sc.Require(claims[side]) {
			return side
		}
	}
	if slices.ContainsFunc(claims[:], s.isTooClose) {
		fault.Raise(fault.Unsupported, "cannot tell the pole at %s = %s from the edge of the region %s", r.Var, pole, r)
	}
	s.inside = append(s.inside, pole)
	return signal.Right
}

// isTooClose reports whether a claim about numbers stays open. On a line that means that the pole lies on it.
func (s *Sides) isTooClose(claim *expr.Expr) bool {
	if claim == nil || s.Region.Lower.Equal(s.Region.Upper) {
		return false
	}
	_, known := s.sc.Decide(claim)
	return !known && claim.IsConstant()
}

// onlySide returns the side of every pole, if the region was given as just that.
func (s *Sides) onlySide() (signal.Side, bool) {
	r := s.Region
	if r.IsZero() || r.Lower == expr.Inf {
		return signal.Right, true
	}
	return signal.Left, r.Upper.Equal(expr.Plane(r.Var, r.Modulus).Lower)
}

// usuallyLeft takes parameters to be positive and, as moduli, below 1.
func usuallyLeft(measure *expr.Expr, modulus bool) bool {
	if modulus {
		_, exponent := measure.Base()
		return exponent.LooksNegative()
	}
	return !measure.LooksNegative()
}

// beyond is the claim that a pole lies outside the region, as low <= high. A line has no edge to lie on.
func (s *Sides) beyond(low, high *expr.Expr) *expr.Expr {
	if low.Has(expr.Inf) || high.Has(expr.Inf) {
		if high == expr.Inf || low.Equal(expr.Neg(expr.Inf)) {
			return expr.True
		}
		return expr.False
	}
	if s.Region.Lower.Equal(s.Region.Upper) {
		return expr.Less(low, high)
	}
	if SameMeasure(s.sc, low, high) {
		return expr.True
	}
	return expr.LessEq(low, high)
}

// SameMeasure reports whether two real parts or moduli are known to be equal.
func SameMeasure(sc *expr.Scope, a, b *expr.Expr) bool {
	return signal.Tidy(sc, expr.Sub(a, b)).IsZero() || areConjugateRoots(a, b)
}

// areConjugateRoots recognizes the measures of root(p, x, k) and root(p, x, k + 1) as equal, which
// no evaluation can prove, when p is real and they are the two ends of one conjugate pair.
func areConjugateRoots(a, b *expr.Expr) bool {
	if a.Head() != b.Head() || !a.Is("re") && !a.Is("abs") || !a.Arg(0).Is("root") || !b.Arg(0).Is("root") {
		return false
	}
	x, y := a.Arg(0), b.Arg(0)
	if !x.Arg(0).Equal(y.Arg(0)) || !expr.Subs(x.Arg(0), x.Arg(1), expr.T).IsReal() {
		return false
	}
	return expr.Abs(expr.Sub(x.Arg(2), y.Arg(2))).IsOne() &&
		expr.Less(expr.Mul(expr.Im(x), expr.Im(y)), expr.Zero) == expr.True &&
		expr.Less(expr.Abs(expr.Sub(expr.Re(x), expr.Re(y))), expr.PowInt(expr.Int(10), -100)) == expr.True
}

// Place returns the side that three or more roots of a pole share, or else lists the roots. Naming
// a root costs its isolation, so that is left out where the region alone decides.
func (s *Sides) Place(k *field.Field, pole rational.Pole) (shared signal.Side, apart []poles.Root) {
	if side, ok := s.onlySide(); ok && pole.Factor.Degree() > 2 {
		pole.RequireDefined(k)
		return side, nil
	}
	roots := poles.Roots(k, pole)
	if side, ok := s.SharedSide(roots); ok {
		return side, nil
	}
	return signal.Right, roots
}

// SharedSide returns the side of the roots when they all have the same one.
func (s *Sides) SharedSide(roots []poles.Root) (signal.Side, bool) {
	if len(roots) < 3 {
		return signal.Right, false
	}
	before := len(s.inside)
	side := s.Side(roots[0].At)
	mixed := slices.ContainsFunc(roots[1:], func(root poles.Root) bool { return s.Side(root.At) != side })
	return side, !mixed && len(s.inside) == before
}

// CheckRegion raises a math error when a pole inside the region has left a term in the tail of x.
func (s *Sides) CheckRegion(x signal.Signal) {
	if len(s.inside) == 0 {
		return
	}
	tail := x.Tail(signal.Right)
	for _, pole := range s.inside {
		measure := Measure(s.sc, pole, s.Region.Modulus)
		if !slices.ContainsFunc(tail, func(term signal.Term) bool {
			return !term.Elementary() || signal.Tidy(s.sc, expr.Sub(Measure(s.sc, term.Rate, s.Region.Modulus), measure)).IsZero()
		}) {
			continue
		}
		isDelayed := func(piece signal.Piece) bool { return !piece.At.Equal(x.Pieces[0].At) }
		if pole.Is("root") && slices.ContainsFunc(x.Pieces, isDelayed) {
			fault.Raise(fault.Unsupported, "cannot tell whether the delayed terms cancel the pole at %s = %s, which lies in the region", s.Region.Var, pole)
		}
		if s.Region.Lower.Equal(s.Region.Upper) {
			fault.Raise(fault.Math, "no region is stable: the pole at %s = %s lies on the stability boundary", s.Region.Var, pole)
		}
		fault.Raise(fault.Math, "the region %s holds the pole at %s = %s", s.Region, s.Region.Var, pole)
	}
}

// StableLine returns the imaginary axis or the unit circle, as a region without width.
func StableLine(plane expr.Region) expr.Region {
	if plane.Lower = expr.Zero; plane.Modulus {
		plane.Lower = expr.One
	}
	plane.Upper = plane.Lower
	return plane
}

// meets reports whether the region of a row can hold the one asked for, and records what that takes.
func (s *Sides) meets(sc *expr.Scope, row expr.Region) bool {
	lowest := expr.Plane(row.Var, row.Modulus).Lower
	switch asked := s.Region; {
	case asked.IsZero() || asked.Lower == expr.Inf:
		return row.Upper == expr.Inf
	case asked.Upper.Equal(lowest):
		return row.Lower.Equal(lowest)
	default:
		return sc.Require(expr.And(s.beyond(row.Lower, asked.Lower), s.beyond(asked.Upper, row.Upper)))
	}
}
