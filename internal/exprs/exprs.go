// Package exprs holds the small predicates, builders and walks on trees that many packages need,
// and that are not worth a public name in package expr.
package exprs

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/group"
)

// Defined returns e, or raises the reason why it has no value.
func Defined(e *expr.Expr) *expr.Expr {
	fault.Check(e.Err())
	return e
}

// Flat returns e multiplied out, or raises the reason why that has no value.
func Flat(sc *expr.Scope, e *expr.Expr) *expr.Expr { return Defined(expr.Distribute(sc, e)) }

// Proves reports whether a relation follows from what sc assumes and requires.
func Proves(sc *expr.Scope, relation *expr.Expr) bool {
	holds, known := sc.Decide(relation)
	return holds && known
}

// Headed returns a test for the given heads.
func Headed(heads ...string) func(*expr.Expr) bool {
	return func(e *expr.Expr) bool { return slices.Contains(heads, e.Head()) }
}

// IsSignal reports whether e is a value of an unknown signal, such as x(t - 1) or y[0].
func IsSignal(e *expr.Expr) bool { return e.Kind() == expr.KindSignal }

// IsFormal reports whether e is an operation that is left undone, such as an integral or a convolution.
func IsFormal(e *expr.Expr) bool { return e.Kind() == expr.KindCall && !expr.Callable(e.Name()) }

// IsSum reports whether e has several terms.
func IsSum(e *expr.Expr) bool { return e.Kind() == expr.KindSum }

// IsDecimal reports whether e is a rounded number.
func IsDecimal(e *expr.Expr) bool { return e.Kind() == expr.KindDecimal }

// IsSinusoid reports whether e is a sine or a cosine.
func IsSinusoid(e *expr.Expr) bool { return e.Is("sin") || e.Is("cos") }

// IsDirac reports whether e is an impulse in a continuous variable, or a train of them.
func IsDirac(e *expr.Expr) bool { return e.Is("delta") || e.Is("comb") }

// HasCall reports whether some part of e has the given head.
func HasCall(e *expr.Expr, head string) bool {
	return e.Any(func(part *expr.Expr) bool { return part.Is(head) })
}

// AnyHas reports whether part occurs in one of the trees.
func AnyHas(part *expr.Expr, trees ...*expr.Expr) bool {
	return slices.ContainsFunc(trees, func(e *expr.Expr) bool { return e.Has(part) })
}

// Wholeness returns the relation that says e is a whole number.
func Wholeness(e *expr.Expr) *expr.Expr { return expr.Eq(expr.Call("floor", e), e) }

// TwoPi returns 2*pi.
func TwoPi() *expr.Expr { return expr.Mul(expr.Int(2), expr.Pi) }

// Factorial returns k!.
func Factorial(k int) *expr.Expr { return expr.Call("factorial", expr.Int(k)) }

// Cis returns exp(j*angle).
func Cis(angle *expr.Expr) *expr.Expr { return expr.Exp(expr.Mul(expr.J, angle)) }

// Polynomial returns the polynomial in v with the given coefficients, highest power first.
func Polynomial(coefficients []*expr.Expr, v *expr.Expr) *expr.Expr {
	terms := slices.Clone(coefficients)
	for i := range len(terms) - 1 { // not the constant, since v may be 0
		terms[i] = expr.Mul(terms[i], expr.PowInt(v, len(terms)-1-i))
	}
	return expr.Add(terms...)
}

// Map returns the images of the items.
func Map[T any](items []T, image func(T) *expr.Expr) []*expr.Expr {
	images := make([]*expr.Expr, len(items))
	for i, item := range items {
		images[i] = image(item)
	}
	return images
}

// Sum adds up the images of the items.
func Sum[T any](items []T, image func(T) *expr.Expr) *expr.Expr {
	return expr.Add(Map(items, image)...)
}

// GroupBy gathers the items whose keys are equal trees, in the order of first appearance.
func GroupBy[T any](items []T, key func(T) *expr.Expr) [][]T {
	return group.By(items, func(item T) uint64 { return key(item).Hash() }, func(a, b T) bool { return key(a).Equal(key(b)) })
}

// Find returns the distinct parts of the trees that pass the test, in the order in which they are met.
func Find(test func(*expr.Expr) bool, trees ...*expr.Expr) (found []*expr.Expr) {
	for _, tree := range trees {
		tree.Any(func(part *expr.Expr) bool {
			if test(part) && !slices.ContainsFunc(found, part.Equal) {
				found = append(found, part)
			}
			return false
		})
	}
	return found
}

// Symbols returns the symbols of all the trees, as Expr.Symbols does for one.
func Symbols(trees ...*expr.Expr) []*expr.Expr { return expr.Formal("all", trees...).Symbols() }

// RaisedRegion returns the region whose radii are those of the given one to a positive power.
func RaisedRegion(region expr.Region, power *expr.Expr) expr.Region {
	for _, radius := range []**expr.Expr{&region.Lower, &region.Upper} {
		if *radius != nil && *radius != expr.Inf {
			*radius = expr.Pow(*radius, power)
		}
	}
	return region
}
