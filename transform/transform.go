// Package transform has the transforms of signals and their inverses, and the operations on signals
// that go with them. Every pair and property comes from the rule tables in the scope's context.
package transform

import (
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Func is a transform or an inverse, such as Laplace.
type Func func(sc *expr.Scope, e *expr.Expr, options ...Option) (expr.Result, error)

// Option changes the variables of a transform, or the region of an inverse.
type Option func(*setting)

// setting is one call: its variables, and its region as a function of the input's variable.
type setting struct {
	from, to *expr.Expr
	region   func(plane expr.Region) expr.Region
}

// From names the variable of the input.
func From(v *expr.Expr) Option { return func(s *setting) { s.from = v } }

// To names the variable of the output.
func To(v *expr.Expr) Option { return func(s *setting) { s.to = v } }

// Within gives an inverse its region of convergence. The zero region is the right-sided one.
func Within(region expr.Region) Option {
	return inRegion(func(expr.Region) expr.Region { return region })
}

// Where gives an inverse its region of convergence as a relation, such as -1 < re(s) and re(s) < 2.
func Where(relation *expr.Expr) Option {
	return inRegion(func(plane expr.Region) expr.Region {
		if relation == expr.False {
			fault.Raise(fault.Math, "the region is empty")
		}
		return fault.Must(expr.RegionOf(relation, plane.Var, plane.Modulus))
	})
}

// Causal asks an inverse for the right-sided signal.
func Causal() Option { return Within(expr.Region{}) }

// Anticausal asks an inverse for the left-sided signal.
func Anticausal() Option {
	return inRegion(func(plane expr.Region) expr.Region {
		plane.Upper = plane.Lower
		return plane
	})
}

// Stable asks an inverse for the signal whose region holds the imaginary axis, or the unit circle.
func Stable() Option { return inRegion(lookup.StableLine) }

func inRegion(region func(expr.Region) expr.Region) Option {
	return func(s *setting) { s.region = region }
}

// kind is one transform in its own variables.
type kind struct {
	name     string
	from, to *expr.Expr
	apply    func(sc *expr.Scope, e *expr.Expr, region expr.Region) lookup.Image
}

// run renames the caller's variables to the transform's own, applies it, and renames them back.
func (k kind) run(sc *expr.Scope, e *expr.Expr, options []Option) (_ expr.Result, err error) {
	defer fault.Catch(&err)
	fault.Check(e.Err())
	call := setting{from: k.from, to: k.to}
	for _, option := range options {
		option(&call)
	}
	k.checkVariables(e, call)
	into, back := k.renaming(e, call)
	var image lookup.Image
	if err := fault.Try(func() { image = k.apply(sc, into(e), k.regionOf(call)) }); err != nil {
		k.refuseBrief(sc, into(e), err)
		fault.Check(err)
	}
	if region := &image.Region; !region.IsZero() {
		region.Var, region.Lower, region.Upper = call.to, back(region.Lower), back(region.Upper)
	}
	value := back(image.Value)
	fault.Check(value.Err())
	exprs.ExcludeZeroDivisors(sc, value, call.to, e)
	result := sc.Result(value)
	result.Region = image.Region
	return result, nil
}

// refuseBrief corrects a failure that blames growth, when e is 0 outside a finite stretch. Its transform
// exists then, though those of the one-sided parts into which it was cut do not.
func (k kind) refuseBrief(sc *expr.Scope, e *expr.Expr, failure error) {
	if !fault.Is(failure, fault.Math) || !strings.Contains(fault.From(failure).Message, "grows faster than") {
		return
	}
	axis, brief := signal.Axis{Scope: sc.Fork(), Var: k.from, Discrete: k.from.IsInteger()}, false
	if fault.Try(func() { brief = axis.Lasting(e).IsZero() }) == nil && brief {
		fault.Raise(fault.Unsupported, "%s cannot find a closed form for the pulse %s", k.name, e)
	}
}

func (k kind) checkVariables(e *expr.Expr, call setting) {
	switch {
	case e.IsRelation():
		fault.Raise(fault.Argument, "%s needs a formula, not the relation %s", k.name, e)
	case call.from.Kind() != expr.KindSymbol || call.to.Kind() != expr.KindSymbol:
		fault.Raise(fault.Argument, "the variables of %s must be symbols", k.name)
	case e.Has(call.to) && !call.to.Equal(call.from):
		fault.Raise(fault.Argument, "the input of %s holds %s, which is the variable of its result; rename one of them", k.name, call.to)
	}
}

// renaming returns the maps into the transform's own variables and back. A parameter that is named
// like one of them is moved out of the way.
func (k kind) renaming(e *expr.Expr, call setting) (into, back func(*expr.Expr) *expr.Expr) {
	if call.from.Equal(k.from) && call.to.Equal(k.to) {
		same := func(e *expr.Expr) *expr.Expr { return e }
		return same, same
	}
	asideFrom, asideTo := expr.Fresh(k.from.Name(), k.from.Domain(), e, k.from, call.to), expr.Fresh(k.to.Name(), k.to.Domain(), e, k.to, call.to)
	into = func(e *expr.Expr) *expr.Expr {
		return rename(e, [][2]*expr.Expr{{call.from, k.from}, {k.from, asideFrom}, {k.to, asideTo}})
	}
	back = func(e *expr.Expr) *expr.Expr {
		return rename(e, [][2]*expr.Expr{{k.to, call.to}, {asideFrom, k.from}, {asideTo, k.to}})
	}
	return into, back
}

// rename replaces symbols all at once, by the first pair that names each.
func rename(e *expr.Expr, pairs [][2]*expr.Expr) *expr.Expr {
	var olds, names []*expr.Expr
	for _, pair := range pairs {
		olds, names = append(olds, pair[0]), append(names, pair[1])
	}
	return exprs.Substitution(olds, names)(e)
}

func (k kind) regionOf(call setting) expr.Region {
	if call.region == nil {
		return expr.Region{}
	}
	region := call.region(expr.Plane(expr.SymbolIn(call.from.Name(), expr.Complex), k.from == expr.Z))
	switch {
	case region.IsZero():
		return region
	case k.from != expr.S && k.from != expr.Z:
		fault.Raise(fault.Argument, "%s takes no region of convergence", k.name)
	case region.Modulus != (k.from == expr.Z):
		fault.Raise(fault.Argument, "%s cannot use the region %s, which belongs to another transform", k.name, region)
	}
	region.Var = k.from
	return region
}

// Entrywise applies a transform to each entry of a matrix. The region is the one that all entries share.
func Entrywise(sc *expr.Scope, f Func, m matrix.Matrix, options ...Option) (matrix.Matrix, expr.Region, error) {
	var shared expr.Region
	images, err := m.Map(func(entry *expr.Expr) (*expr.Expr, error) {
		result, err := f(sc, entry, options...)
		if err == nil {
			shared, err = shared.Intersect(sc, result.Region)
		}
		return result.Value, err
	})
	return images, shared, err
}
