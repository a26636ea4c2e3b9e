package sparse

import (
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
)

// system gets the coefficients of known terms from probes in geometric progression. Each power of
// the main variable is a transposed Vandermonde system, solved in quadratic time.
type system struct {
	ctx     context.Context
	field   modular.Field
	nodes   []uint64       // the value of each monomial at the ratio
	weights []uint64       // 1/(node*master'(node))
	masters []modpoly.Poly // for each power, the product of z - node over its terms
	size    int            // the most terms of one power
}

// newSystem returns nil if two nodes of one power coincide.
func (s *solver) newSystem(f modular.Field, box blackBox, known *image, ratio []uint64) *system {
	ring := modpoly.NewRing(s.ctx, f)
	sys := &system{ctx: s.ctx, field: f, nodes: monomialValues(f, known.layout, known.exps, ratio)}
	sys.weights = make([]uint64, len(sys.nodes))
	k := 0
	for power := range box.bounds[box.main] + 1 {
		master, start := modpoly.Poly{1}, k
		for ; k < len(sys.nodes) && known.get(known.monomial(k), box.main) == power; k++ {
			fault.Poll(s.ctx)
			master = timesLinear(f, master, f.Neg(sys.nodes[k]), 1)
		}
		derivative := ring.Derivative(master)
		for i := start; i < k; i++ {
			fault.Poll(s.ctx)
			sys.weights[i] = f.Mul(sys.nodes[i], ring.Eval(derivative, sys.nodes[i]))
		}
		sys.masters, sys.size = append(sys.masters, master), max(sys.size, k-start)
	}
	boundWords(sys.size*len(sys.masters), layout{})
	if !invertAll(f, sys.weights) {
		return nil
	}
	return sys
}

// solve returns the coefficients of the terms, or nil if there are no probes or they do not fit.
func (sys *system) solve(probes []modpoly.Poly) []uint64 {
	if probes == nil {
		return nil
	}
	f := sys.field
	values, column := make([]uint64, 0, len(sys.nodes)), make([]uint64, len(probes))
	for power, master := range sys.masters {
		for i, probe := range probes {
			column[i] = coefficient(probe, power)
		}
		if len(master) <= len(column) && f.Dot(master, column) != 0 {
			return nil
		}
		for range master.Degree() {
			fault.Poll(sys.ctx)
			node := sys.nodes[len(values)]
			var quotient, sum uint64
			for i := master.Degree(); i > 0; i-- {
				quotient = f.Add(f.Mul(quotient, node), master[i])
				sum = f.Add(sum, f.Mul(quotient, column[i-1]))
			}
			values = append(values, f.Mul(sum, sys.weights[len(values)]))
		}
	}
	return values
}

func coefficient(a modpoly.Poly, power int) uint64 {
	if power >= len(a) {
		return 0
	}
	return a[power]
}

// timesLinear multiplies a by constant + slope*z, in place.
func timesLinear(f modular.Field, a []uint64, constant, slope uint64) []uint64 {
	var below uint64
	for i, c := range a {
		a[i], below = f.Add(f.Mul(c, constant), below), f.Mul(c, slope)
	}
	return append(a, below)
}

// invertAll inverts values in place with one inversion (Montgomery's trick), unless one is zero.
func invertAll(f modular.Field, values []uint64) bool {
	before, product := make([]uint64, len(values)), uint64(1)
	for i, value := range values {
		before[i], product = product, f.Mul(product, value)
	}
	if product == 0 {
		return false
	}
	inverse := f.Inv(product)
	for i, value := range slices.Backward(values) {
		values[i], inverse = f.Mul(inverse, before[i]), f.Mul(inverse, value)
	}
	return true
}
