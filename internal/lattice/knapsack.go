// Package lattice finds the subsets of some items whose weights sum to almost an integer, by
// lattice reduction. It is the core of van Hoeij's method of factoring polynomials.
//
// The basis holds integers, exactly. Floating point steers the reduction, and a vector is dropped
// only on a bound that allows for rounding, so no solution is ever lost.
package lattice

import (
	"context"
	"math"
	"slices"
)

// ConstraintBits is how many leading bits of a sum of weights one constraint sets to zero.
const ConstraintBits = 30

// Knapsack is a lattice that holds a short vector for every subset that meets the constraints so
// far: scale for each member and 0 for each other item, then one small entry for each constraint.
type Knapsack struct {
	ctx   context.Context
	items int
	scale float64
	basis [][]float64
	bound float64 // on the squared length of a solution
}

// NewKnapsack returns a knapsack that every subset of the items solves.
func NewKnapsack(ctx context.Context, items int) *Knapsack {
	k := &Knapsack{ctx: ctx, items: items, scale: float64(items/4 + 1), basis: make([][]float64, items)}
	k.bound = k.scale * k.scale * float64(items)
	for i := range k.basis {
		k.basis[i] = make([]float64, items)
		k.basis[i][i] = k.scale
	}
	return k
}

// Constrain requires that the weights of a solution, which are fractions of 2^64, sum to within
// 2^-ConstraintBits of an integer. It reports false, and does nothing, if that tells nothing new.
func (k *Knapsack) Constrain(weights []uint64) bool {
	const dropped = 64 - ConstraintBits
	entries, informative := make([]float64, len(k.basis)), false
	for i, row := range k.basis {
		var sum uint64
		for j, w := range weights {
			rounded := (w + 1<<(dropped-1)) >> dropped << dropped
			sum += uint64(int64(row[j]/k.scale)) * rounded
		}
		entries[i] = float64(int64(sum) >> dropped)
		informative = informative || entries[i]*entries[i] > 16*max(k.bound, dot(row, row))
	}
	if !informative {
		return false
	}
	for i, entry := range entries {
		k.basis[i] = append(k.basis[i], entry)
	}
	wrap := make([]float64, len(k.basis[0]))
	wrap[len(wrap)-1] = 1 << ConstraintBits
	k.basis = slices.Insert(k.basis, 0, wrap)
	largestEntry := float64(k.items)/2 + 2 // the constraint's own slack, and half a unit for each rounding
	k.bound += math.Ceil(largestEntry * largestEntry)
	reduce(k.ctx, k.basis)
	k.dropLongVectors()
	return true
}

// dropLongVectors shortens the basis: a vector that involves the last one is at least as long as
// that one's distance from the span of the others.
func (k *Knapsack) dropLongVectors() {
	distances := squaredDistanceBounds(k.ctx, k.basis)
	for last := len(k.basis) - 1; last > 0 && distances[last] > k.bound; last-- {
		k.basis = k.basis[:last]
	}
}

// Classes groups the items so that every solution is a union of groups. It returns nil while
// there are more groups than dimensions, as they cannot all be solutions then.
func (k *Knapsack) Classes() [][]int {
	var classes [][]int
	for item := range k.items {
		at := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(k.basis, func(row []float64) bool { return row[item] != row[class[0]] })
		})
		switch {
		case at >= 0:
			classes[at] = append(classes[at], item)
		case len(classes) == len(k.basis):
			return nil
		default:
			classes = append(classes, []int{item})
		}
	}
	return classes
}
