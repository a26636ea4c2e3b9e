// Package lookup is what all transforms share: finding pairs and properties in a table, placing poles
// on the two sides of a region, and adding up fractions. Its functions raise faults.
package lookup

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// Image is what a row turns a subject into, and the region of the pair. Unknown signals have none.
type Image struct {
	Value  *expr.Expr
	Region expr.Region
}

// Table is the rows of one transform.
type Table struct {
	sc         *expr.Scope
	name       string
	rows       *rules.Set
	time, freq *expr.Expr
	depth      int // of properties inside properties
}

const maxDepth = 24

// Open returns the table of that name in the scope's library, for a transform from time to freq.
func Open(sc *expr.Scope, name string, time, freq *expr.Expr) Table {
	return Table{sc: sc, name: name, rows: fault.Must(tables.From(sc.Context()).Table(name)), time: time, freq: freq}
}

// Pair transforms x by a single row that is no property.
func (t Table) Pair(x *expr.Expr) (Image, bool) {
	t.depth = maxDepth
	return t.Forward(x)
}

// Forward transforms x by a pair, or by properties that lead to pairs or to unknown signals.
func (t Table) Forward(x *expr.Expr) (Image, bool) {
	_, image, ok := t.find(x, rules.Forward, nil)
	return image, ok
}

// Inverse finds the signal of X whose region meets the one asked for.
func (t Table) Inverse(X *expr.Expr, sides *Sides) (*expr.Expr, bool) {
	_, image, ok := t.find(X, rules.Backward, sides.meets)
	return image.Value, ok
}

// InversePair finds the signal of X by a single row that is no property, in a table without regions.
func (t Table) InversePair(X *expr.Expr) (*expr.Expr, bool) {
	t.depth = maxDepth
	_, image, ok := t.find(X, rules.Backward, nil)
	return image.Value, ok
}

// MustInverse is Inverse, or an unsupported error.
func (t Table) MustInverse(X *expr.Expr, sides *Sides) *expr.Expr {
	x, ok := t.Inverse(X, sides)
	if !ok {
		t.refuse(X)
	}
	return x
}

// SidedInverse finds the pair of X whose signal lies on the given side, and returns its id too.
func (t Table) SidedInverse(X *expr.Expr, side signal.Side) (id string, x *expr.Expr) {
	t.depth = maxDepth
	id, image, ok := t.find(X, rules.Backward, func(_ *expr.Scope, region expr.Region) bool {
		return (region.Upper == expr.Inf) == (side == signal.Right)
	})
	if !ok {
		t.refuse(X)
	}
	return id, image.Value
}

func (t Table) refuse(subject *expr.Expr) {
	fault.Raise(fault.Unsupported, "no row of the %s table matches %s", t.name, subject)
}

// Use records a step by a row whose work an algorithm does, such as a theorem. The row must be there.
func (t Table) Use(row string, before, after *expr.Expr) {
	id := t.name + "." + row
	if t.rows.Find(id) == nil {
		fault.Raise(fault.Unsupported, "%s needs the row %s", before, id)
	}
	t.sc.Step(id, before, after)
}

// Delay returns the factor by which the time-shift row multiplies a transform for a delay.
func (t Table) Delay(at, X *expr.Expr) *expr.Expr {
	if at.IsZero() {
		return expr.One
	}
	id := t.name + ".time-shift"
	row := t.rows.Find(id)
	if row == nil {
		fault.Raise(fault.Unsupported, "a delay needs the row %s", id)
	}
	factor := expr.Replace(row.Right.Expr, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Kind() == expr.KindSignal:
			return expr.One
		case e.Kind() == expr.KindSymbol && !e.Equal(t.freq):
			return at
		}
		return nil
	})
	t.sc.Step(id, expr.Formal("delay", X, at), expr.Mul(factor, X))
	return factor
}

// find returns the first row that applies and whose region accept, if it is given, likes.
func (t Table) find(subject *expr.Expr, direction rules.Direction, accept func(*expr.Scope, expr.Region) bool) (string, Image, bool) {
	if partner := t.partnerOfUnknown(subject, direction); partner != nil {
		return "", Image{Value: partner}, true
	}
	fault.Poll(t.sc.Context())
	inner := map[string]expr.Region{}
	query := rules.Query{Direction: direction, Partner: func(sc *expr.Scope, name string, body *expr.Expr) (*expr.Expr, error) {
		if t.depth == maxDepth || body.Equal(subject) {
			return nil, nil
		}
		deeper := t
		deeper.sc, deeper.depth = sc, t.depth+1
		_, image, _ := deeper.find(body, direction, nil)
		inner[strings.ToUpper(name)] = image.Region
		return image.Value, nil
	}}
	unknown := slices.ContainsFunc(subject.Factors(), func(e *expr.Expr) bool { return hasSignal(e) && (e.Has(t.time) || e.Has(t.freq)) })
	for match, err := range t.rows.Matches(t.sc, subject, query) {
		fault.Check(err)
		if match.Scale.Has(t.time) || match.Scale.Has(t.freq) { // a row such as delta(t) <-> 1 names only one of them
			continue
		}
		image := Image{Value: takeDerivatives(match.Scope, match.Value)}
		if image.Value.Err() != nil || !unknown && image.Value.Any(exprs.IsFormal) {
			continue
		}
		if !unknown && t.hasRegions() {
			image.Region = t.regionOf(match, inner)
			if accept != nil && !accept(match.Scope, image.Region) {
				continue
			}
		}
		match.Commit(expr.Formal(t.callName(direction), subject), image.Value)
		return match.Rule.ID, image, true
	}
	return "", Image{}, false
}

func (t Table) callName(direction rules.Direction) string {
	if direction == rules.Backward {
		return "i" + t.name
	}
	return t.name
}

func (t Table) hasRegions() bool { return !t.freq.IsReal() }

func hasSignal(e *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool { return part.Kind() == expr.KindSignal && !part.Arg(0).IsConstant() })
}

// partnerOfUnknown gives X(s) for x(t) and x(t) for X(s): the name changes its case.
func (t Table) partnerOfUnknown(e *expr.Expr, direction rules.Direction) *expr.Expr {
	from, to := t.time, t.freq
	if direction == rules.Backward {
		from, to = to, from
	}
	if e.Kind() != expr.KindSignal || e.Order() != 0 || !e.Arg(0).Equal(from) {
		return nil
	}
	return expr.Signal(PartnerName(e.Name()), 0, to.IsInteger(), to)
}

// PartnerName returns the name of an unknown signal's transform, or the reverse: its first letter changes case.
func PartnerName(name string) string {
	if capital := strings.ToUpper(name[:1]); capital != name[:1] {
		return capital + name[1:]
	}
	return strings.ToLower(name[:1]) + name[1:]
}

// takeDerivatives carries out each diff(f, v, k) that a row produced with a whole k.
func takeDerivatives(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	isDerivative := func(part *expr.Expr) bool { return part.Is("diff") && len(part.Args()) == 3 }
	if !e.Any(isDerivative) {
		return e
	}
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !isDerivative(part) {
			return nil
		}
		order, ok := part.Arg(2).Int()
		if !ok {
			return nil
		}
		return fault.Must(algebra.Derivative(sc, part.Arg(0), part.Arg(1), order))
	})
}

// regionOf returns the region of a matched row. That of a property's signal moves with the argument of its transform.
func (t Table) regionOf(match *rules.Match, inner map[string]expr.Region) expr.Region {
	sc, region := match.Scope, expr.Plane(t.freq, t.time.IsInteger())
	if match.ROC != nil {
		region = fault.Must(expr.RegionOf(match.ROC, t.freq, region.Modulus))
		region.Lower, region.Upper = sc.Refine(region.Lower), sc.Refine(region.Upper)
	}
	match.Rule.Right.Expr.Any(func(e *expr.Expr) bool {
		if own := inner[e.Name()]; e.Kind() == expr.KindSignal && !own.IsZero() && e.Has(t.freq) {
			argument := expr.Replace(e.Arg(0), func(part *expr.Expr) *expr.Expr {
				if part.Is("conj") {
					return part.Arg(0)
				}
				return match.Param(part.Name())
			})
			region = fault.Must(region.Intersect(sc, preimage(sc, own, argument)))
		}
		return false
	})
	return region
}

// preimage returns where argument, which is a*s + b or a*z^k, lies in the region.
func preimage(sc *expr.Scope, region expr.Region, argument *expr.Expr) expr.Region {
	var move func(bound *expr.Expr) *expr.Expr
	direction := expr.One
	if gain, power := argument.Split(region.Var); region.Modulus {
		_, direction = power.Base()
		move = func(bound *expr.Expr) *expr.Expr {
			if bound != expr.Inf {
				bound = expr.Div(bound, expr.Abs(gain))
			}
			if bound.IsZero() && direction.LooksNegative() {
				return expr.Inf
			}
			return expr.Pow(bound, expr.PowInt(direction, -1))
		}
	} else {
		slope, offset, ok := expr.Linear(argument, region.Var)
		if !ok {
			fault.Raise(fault.Unsupported, "cannot find the region of a transform at %s", argument)
		}
		direction = expr.Int(signal.Axis{Scope: sc}.UsualSign(slope))
		move = func(bound *expr.Expr) *expr.Expr {
			if bound.Has(expr.Inf) {
				return expr.Mul(direction, bound)
			}
			return expr.Div(expr.Sub(bound, expr.Re(offset)), slope)
		}
	}
	bounds := []*expr.Expr{sc.Refine(move(region.Lower)), sc.Refine(move(region.Upper))}
	if direction.LooksNegative() {
		slices.Reverse(bounds)
	}
	region.Lower, region.Upper = bounds[0], bounds[1]
	return region
}
