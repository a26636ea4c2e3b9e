package verify

import (
	"fmt"
	"slices"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// dense is a matrix of balls, with the schoolbook algorithms that the library does not use.
type dense struct {
	ball.Arith
	rows, cols int
	entries    []ball.Complex
}

func (m dense) at(i, j int) ball.Complex { return m.entries[i*m.cols+j] }

func (m dense) build(rows, cols int, entry func(i, j int) ball.Complex) dense {
	built := dense{m.Arith, rows, cols, make([]ball.Complex, rows*cols)}
	for i := range built.entries {
		built.entries[i] = entry(i/cols, i%cols)
	}
	return built
}

// scalarMatrix returns c times the identity of as many rows as m.
func (m dense) scalarMatrix(c ball.Complex) dense {
	return m.build(m.rows, m.rows, func(i, j int) ball.Complex {
		if i == j {
			return c
		}
		return ball.Int(0)
	})
}

func (m dense) eye() dense { return m.scalarMatrix(ball.Int(1)) }

func (m dense) scaled(c ball.Complex) dense {
	return m.build(m.rows, m.cols, func(i, j int) ball.Complex { return m.Mul(c, m.at(i, j)) })
}

func (m dense) adjoint() dense {
	return m.build(m.cols, m.rows, func(i, j int) ball.Complex { return m.at(j, i).Conj() })
}

func mustFit(fits bool) {
	if !fits {
		fault.Raise(fault.Unsupported, "the sizes of the matrices do not fit the route")
	}
}

func (m dense) plus(other dense) dense {
	mustFit(m.rows == other.rows && m.cols == other.cols)
	return m.build(m.rows, m.cols, func(i, j int) ball.Complex { return m.Add(m.at(i, j), other.at(i, j)) })
}

func (m dense) minus(other dense) dense { return m.plus(other.scaled(ball.Int(-1))) }

func (m dense) times(other dense) dense {
	mustFit(m.cols == other.rows)
	return m.build(m.rows, other.cols, func(i, j int) ball.Complex {
		sum := ball.Int(0)
		for k := range m.cols {
			sum = m.Add(sum, m.Mul(m.at(i, k), other.at(k, j)))
		}
		return sum
	})
}

func (m dense) beside(other dense) dense {
	mustFit(m.rows == other.rows)
	return m.build(m.rows, m.cols+other.cols, func(i, j int) ball.Complex {
		if j < m.cols {
			return m.at(i, j)
		}
		return other.at(i, j-m.cols)
	})
}

// reduced is Gauss-Jordan elimination in the first columns. It also returns the rank, and the signed product of the pivots.
func (m dense) reduced(columns int) (_ dense, rank int, product ball.Complex) {
	m.entries, product = slices.Clone(m.entries), ball.Int(1)
	row := func(i int) []ball.Complex { return m.entries[i*m.cols : (i+1)*m.cols] }
	for j := 0; j < columns && rank < m.rows; j++ {
		pivot := -1
		for i := rank; i < m.rows; i++ {
			switch entry := m.at(i, j); {
			case entry.NonZero() && (pivot < 0 || magnitude(entry) > magnitude(m.at(pivot, j))):
				pivot = i
			case !entry.NonZero() && (!entry.IsFinite() || magnitude(entry) > -agreedBits):
				fault.Raise(fault.Unsupported, "too many digits cancel in the elimination")
			}
		}
		if pivot < 0 {
			continue
		}
		lead := m.at(pivot, j)
		if product = m.Mul(product, lead); pivot != rank {
			product = product.Neg()
		}
		for k, entry := range row(pivot) {
			row(pivot)[k] = row(rank)[k]
			row(rank)[k] = m.Div(entry, lead)
		}
		for i := range m.rows {
			for k, factor := 0, m.at(i, j); i != rank && k < m.cols; k++ {
				row(i)[k] = m.Sub(row(i)[k], m.Mul(factor, row(rank)[k]))
			}
		}
		rank++
	}
	return m, rank, product
}

func (m dense) rank() int {
	_, rank, _ := m.reduced(m.cols)
	return rank
}

func (m dense) det() ball.Complex {
	if _, rank, product := m.reduced(m.cols); rank == m.rows {
		return product
	}
	return ball.Int(0)
}

func (m dense) inverse() dense {
	both, rank, _ := m.beside(m.eye()).reduced(m.cols)
	if rank < m.rows {
		fault.Raise(fault.Unsupported, "a matrix is singular at the sampled values")
	}
	return m.build(m.rows, m.rows, func(i, j int) ball.Complex { return both.at(i, m.cols+j) })
}

// shifted returns c*I - m.
func (m dense) shifted(c ball.Complex) dense { return m.scalarMatrix(c).minus(m) }

func (m dense) power(k int) dense {
	if k < 0 {
		return m.inverse().power(-k)
	}
	result := m.eye()
	for ; k > 0; k, m = k/2, m.times(m) {
		if k%2 == 1 {
			result = result.times(m)
		}
	}
	return result
}

// exp halves m until the Taylor series ends below the rounding error, and squares the sum back.
func (m dense) exp() dense {
	const smallBits, terms = 16, 2 * precision / 16
	halvings := smallBits
	for _, entry := range m.entries {
		halvings = max(halvings, magnitude(entry)+smallBits+m.rows)
	}
	small, sum := m.scaled(ball.Int(1).Shift(-halvings)), m.eye()
	for k := terms; k > 0; k-- {
		sum = m.eye().plus(small.times(sum).scaled(m.Div(ball.Int(1), ball.Int(k))))
	}
	for range halvings {
		sum = sum.times(sum)
	}
	return sum
}

// sameMatrix compares the two sides of the named equation.
func (c checker) sameMatrix(equation string, left, right dense) (report Report) {
	if left.rows != right.rows || left.cols != right.cols {
		return wrong("the sizes in %s do not fit", equation)
	}
	for i, entry := range left.entries {
		where := equation
		if len(left.entries) > 1 {
			where = fmt.Sprintf("entry (%d, %d) of %s", i/left.cols+1, i%left.cols+1, equation)
		}
		if report = worse(report, c.compareBalls(where, entry, right.entries[i], c.rounding)); report.Verdict == Differs {
			break
		}
	}
	return report
}
