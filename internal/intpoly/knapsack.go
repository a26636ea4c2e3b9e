package intpoly

import "github.com/symsig/symsig/internal/lattice"

// solveKnapsack finishes a recombination by van Hoeij's method. Each run of bits that vanishes in
// the logarithmic derivative of a true factor is one constraint on the subsets. When the
// constraints at one precision do not settle them, it doubles the precision.
func (r *recombination) solveKnapsack() []Dense {
	knapsack := lattice.NewKnapsack(r.ctx, len(r.open))
	columns, weights := r.columnsByHeadroom(), make([]uint64, len(r.open))
	for {
		for _, j := range columns {
			for skip := 0; skip+lattice.ConstraintBits <= r.headroom(j); skip += lattice.ConstraintBits {
				for k, i := range r.open {
					weights[k] = r.fraction(r.logDerivatives[i][j], skip)
				}
				if !knapsack.Constrain(weights) {
					break
				}
				if factors, ok := r.factorsOf(knapsack.Classes()); ok {
					return factors
				}
			}
		}
		r.raise(2 * r.lift.Modulus().BitLen())
	}
}

// factorsOf returns the true factor for each class of open modular factors, if all have one.
// They are irreducible, because no true factor splits a class.
func (r *recombination) factorsOf(classes [][]int) ([]Dense, bool) {
	if len(classes) == 1 {
		return []Dense{r.rest}, true
	}
	factors := make([]Dense, len(classes))
	for c, class := range classes {
		subset := make([]int, len(class))
		for k, position := range class {
			subset[k] = r.open[position]
		}
		var ok bool
		if factors[c], ok = r.trueFactor(subset); !ok {
			return nil, false
		}
	}
	return factors, len(classes) > 0
}
