package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// maxSamples bounds a stretch of samples that is summed one by one.
const maxSamples = 1024

// ofSpecial transforms a term outside the elementary class, without its coefficient and delay: its
// special factor by a row, and the exponential, wave and power of n by properties.
func (tr transformer) ofSpecial(term signal.Term, piece signal.Piece) lookup.Image {
	if !piece.At.IsZero() && term.Rest.Any(isOperation) {
		fault.Raise(fault.Unsupported, "cannot transform %s when it is switched at n = %s", term.Rest, piece.At)
	}
	if term.Rest.Is("rootsum") {
		return lookup.OfRootSum(tr.Axis, term, piece.Side, Forward)
	}
	if piece.Side == signal.Left && !tr.HasUnknown(term.Rest) {
		return tr.ofLeft(tr.Shape(term))
	}
	image := tr.ofFactor(term.Rest, piece.Side)
	done := expr.Mul(term.Rest, tr.Step(piece.Side))
	apply := func(row string, factor, value *expr.Expr) {
		done, image.Value = expr.Mul(done, factor), exprs.Defined(value)
		tr.table.Use(row, expr.Formal("ztrans", done), value)
	}
	scaled := func(base *expr.Expr) *expr.Expr { return scaledBy(image.Value, base) }
	for range term.Power {
		fault.Poll(tr.Scope.Context())
		slope := expr.Mul(expr.Int(-1), expr.Z, expr.Diff(image.Value, expr.Z))
		apply("differentiation", expr.N, tr.tidied(slope))
	}
	if !term.Rate.IsOne() {
		apply("scaling", expr.Pow(term.Rate, expr.N), tr.tidied(scaled(term.Rate)))
		image.Region = tr.scaledRegion(image.Region, term.Rate)
	}
	if term.Wave == signal.Flat {
		return image
	}
	turn, angle := expr.Mul(expr.J, term.Freq), expr.Mul(term.Freq, expr.N)
	up, down := scaled(expr.Exp(turn)), scaled(expr.Exp(expr.Neg(turn)))
	if term.Wave == signal.Cos {
		apply("cosine-modulation", expr.Call("cos", angle), tr.tidied(expr.Div(expr.Add(up, down), expr.Int(2))))
	} else {
		apply("sine-modulation", expr.Call("sin", angle), tr.tidied(expr.Div(expr.Sub(up, down), expr.Mul(expr.Int(2), expr.J))))
	}
	return image
}

// scaledBy returns X(z/base), with each whole power of z kept apart from that of the base.
func scaledBy(X, base *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		z, power := e.Base()
		if !z.Equal(expr.Z) || !power.IsInteger() {
			return nil
		}
		root, exponent := base.Base()
		return expr.Mul(e, expr.Pow(root, expr.Neg(expr.Mul(exponent, power))))
	})
}

// tidied returns X in lowest terms when it is rational, and multiplied out when that is shorter.
func (tr transformer) tidied(X *expr.Expr) *expr.Expr {
	if rational.IsRational(exprs.Defined(X), expr.Z) {
		return fault.Must(ratfunc.Together(tr.Scope.Fork(), X))
	}
	return shorter(X, expr.Distribute(tr.Scope, X))
}

func (tr transformer) scaledRegion(region expr.Region, base *expr.Expr) expr.Region {
	if region.IsZero() {
		return region
	}
	gain := lookup.Measure(tr.Scope, base, true)
	if region.Lower = expr.Mul(gain, region.Lower); region.Upper != expr.Inf {
		region.Upper = expr.Mul(gain, region.Upper)
	}
	return region
}

// ofLeft transforms shape*u[-n - 1] through its mirror image, which starts at 0.
func (tr transformer) ofLeft(shape *expr.Expr) lookup.Image {
	mirror := Forward(tr.Scope, expr.Mul(expr.Subs(shape, expr.N, expr.Sub(expr.Int(-1), expr.N)), tr.Step(signal.Right)))
	image := lookup.Image{Value: tr.tidied(expr.Mul(expr.Z, expr.Subs(mirror.Value, expr.Z, expr.PowInt(expr.Z, -1)))), Region: plane()}
	if !mirror.Region.Lower.IsZero() {
		image.Region.Upper = expr.PowInt(mirror.Region.Lower, -1)
	}
	tr.table.Use("shifted-reversal", expr.Formal("ztrans", expr.Mul(shape, tr.Step(signal.Left))), image.Value)
	return image
}

// ofFactor transforms a special factor that is switched at 0.
func (tr transformer) ofFactor(factor *expr.Expr, side signal.Side) lookup.Image {
	if side != signal.Left {
		if image, ok := tr.ofRunningSum(factor); ok {
			return image
		}
	}
	if tr.HasUnknown(factor) {
		return tr.ofUnknown(factor, side)
	}
	if side == signal.Always {
		if image, ok := tr.table.Forward(factor); ok {
			return image
		}
		right, left := tr.ofFactor(factor, signal.Right), tr.ofLeft(factor)
		return lookup.Image{Value: expr.Add(right.Value, left.Value), Region: tr.overlap(right.Region, left.Region)}
	}
	for _, method := range [...]func(*expr.Expr) (lookup.Image, bool){tr.ofPeriodic, tr.ofShiftedRow, tr.ofRationalInN, tr.ofPhases} {
		if image, ok := method(factor); ok {
			return image
		}
	}
	tr.refuse(expr.Mul(factor, tr.Step(side)))
	return lookup.Image{}
}

// ofShiftedRow finds a row for the factor with its origin moved, and makes up for the samples between the origins.
func (tr transformer) ofShiftedRow(factor *expr.Expr) (lookup.Image, bool) {
	for _, origin := range origins(factor) {
		moved := expr.Subs(factor, expr.N, expr.Add(expr.N, expr.Int(origin)))
		image, ok := tr.table.Pair(expr.Mul(tr.Sum(tr.Terms(moved)), tr.Step(signal.Right)))
		if !ok {
			continue
		}
		between := samples(factor, min(origin, 0), max(origin, 0))
		if origin < 0 {
			between = expr.Neg(between)
		}
		image.Value = expr.Add(expr.Mul(image.Value, tr.table.Delay(expr.Int(origin), image.Value)), between)
		return image, true
	}
	return lookup.Image{}, false
}

// origins lists 0, and the samples at which a linear part of e is 0 or 1.
func origins(e *expr.Expr) []int {
	found := []int{0}
	e.Any(func(part *expr.Expr) bool {
		if slope, offset, ok := expr.Linear(part, expr.N); ok && !slope.IsZero() {
			for value := range 2 {
				at, whole := expr.Div(expr.Sub(expr.Int(value), offset), slope).Int()
				if whole && max(at, -at) <= maxSamples && !slices.Contains(found, at) {
					found = append(found, at)
				}
			}
		}
		return false
	})
	return found
}

// samples returns the sum of x[n]*z^-n over from <= n < to.
func samples(x *expr.Expr, from, to int) *expr.Expr {
	var terms []*expr.Expr
	for n := from; n < to; n++ {
		value := expr.Subs(x, expr.N, expr.Int(n))
		if value.Err() != nil {
			fault.Raise(fault.Math, "the sequence has no Z transform: one of its samples has no value (%s)", fault.From(value.Err()).Message)
		}
		terms = append(terms, expr.Mul(value, expr.PowInt(expr.Z, -n)))
	}
	return expr.Add(terms...)
}

// ofRationalInN splits a rational function of n into partial fractions.
func (tr transformer) ofRationalInN(factor *expr.Expr) (lookup.Image, bool) {
	if !rational.IsRational(factor, expr.N) {
		return lookup.Image{}, false
	}
	parts := fault.Must(ratfunc.PartialFractions(tr.Scope, factor, expr.N, ratfunc.OverCoefficients))
	if parts.Kind() != expr.KindSum {
		return lookup.Image{}, false
	}
	return Forward(tr.Scope, expr.Mul(parts, tr.Step(signal.Right))), true
}
