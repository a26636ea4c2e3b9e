package eigen

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// chain holds a Jordan chain in its rows: first the eigenvector, and then each vector that
// A - r maps to the one before.
type chain = linalg.Matrix

const (
	maxPivots         = 3       // the entries of an eigenvector that are tried as its 1
	maxDegree         = 4       // beyond it, the inverse of an algebraic number is too long to help
	maxSymbolicDegree = 2       // the same with parameters
	mayVanish         = 1 << 20 // the cost of a vector with no constant entry, which may need a condition
)

// tidiest returns the simplest of some equivalent chains and of their normalized forms.
func (f *family) tidiest(k *field.Field, choices []chain) chain {
	for i, c := range choices {
		choices[i] = primitive(k, c)
	}
	best := cheapest(k, choices)
	if best.Rows == 1 && field.Poly(best.Entries).IsRational() { // it is unique up to sign
		return best
	}
	choices = nil
	for _, place := range f.pivots(k, best.Row(0)) {
		// A pivot that cannot be inverted only loses its turn.
		_ = fault.Try(func() { choices = append(choices, primitive(k, normalized(k, best, place))) })
	}
	return cheapest(k, append(choices, best))
}

// pivots returns the places of the simplest entries of an eigenvector that are worth dividing by.
func (f *family) pivots(k *field.Field, vector []field.Elem) []int {
	degree := f.Poly.Degree()
	places := slices.DeleteFunc(grid.Range(0, len(vector)), func(i int) bool {
		x := vector[i]
		tooLong := degree > maxDegree || degree > maxSymbolicDegree && (!k.IsConstant(x) || !f.Poly.IsRational())
		return x.IsZero() || tooLong && k.Coordinates(x, f.root).Degree() > 0
	})
	slices.SortStableFunc(places, func(i, j int) int { return cost(k, vector[i]) - cost(k, vector[j]) })
	if field.Poly(vector).IsRational() {
		return places[:1] // a larger number would bring larger denominators
	}
	return slices.Sorted(slices.Values(places[:min(len(places), maxPivots)]))
}

// normalized returns the chain whose eigenvector is 1 in the given place, where the other vectors
// are 0. Read as a power series in its index, a chain stays one when divided by a scalar series.
func normalized(k *field.Field, c chain, place int) chain {
	inverse, result := k.InvGeneric(c.At(0, place)), c.Clone()
	for i := range c.Rows {
		for j, x := range c.Row(i) {
			for back := 1; back <= i; back++ {
				x = k.Sub(x, k.Mul(c.At(back, place), result.At(i-back, j)))
			}
			result.Set(i, j, k.Mul(x, inverse))
		}
		fault.Poll(k.Scope().Context())
	}
	return result
}

// primitive scales a chain to have no denominators, no common factor, and a first entry that is not negative.
func primitive(k *field.Field, c chain) chain {
	backward := field.Poly(slices.Clone(c.Entries))
	slices.Reverse(backward)
	content, _ := k.Primitive(backward.Trim())
	return linalg.Scale(k, k.InvGeneric(content), c)
}

// cheapest returns the first of the chains that cost least.
func cheapest(k *field.Field, choices []chain) chain {
	if len(choices) == 1 {
		return choices[0]
	}
	costs := make([]int, len(choices))
	for i, c := range choices {
		for row := range c.Rows {
			costs[i] += vectorCost(k, c.Row(row))
		}
	}
	return choices[slices.Index(costs, slices.Min(costs))]
}

func vectorCost(k *field.Field, vector []field.Elem) int {
	total := 0
	for _, x := range vector {
		total += cost(k, x)
	}
	if !slices.ContainsFunc(vector, func(x field.Elem) bool { return !x.IsZero() && k.IsConstant(x) }) {
		total += mayVanish
	}
	return total
}

// cost is about the number of bits that x takes to write.
func cost(k *field.Field, x field.Elem) int {
	const bitsPerCharacter = 3
	if q, ok := x.Rat(); ok {
		return q.Num().BitLen() + q.Den().BitLen()
	}
	return bitsPerCharacter * len(strings.TrimPrefix(k.Unfactored(x).String(), "-"))
}
