package hunt

import (
	"math"
	"math/cmplx"
)

// A dense is a matrix of numbers. Its methods are the textbook algorithms in floating point.
type dense struct {
	rows, cols int
	entries    []complex128
}

func generate(rows, cols int, entry func(i, k int) complex128) dense {
	m := dense{rows, cols, make([]complex128, rows*cols)}
	for at := range m.entries {
		m.entries[at] = entry(at/cols, at%cols)
	}
	return m
}

func zeros(rows, cols int) dense { return dense{rows, cols, make([]complex128, rows*cols)} }

func scalar(v complex128) dense { return dense{1, 1, []complex128{v}} }

func eye(n int) dense { return zeros(n, n).shifted(1) }

func (m dense) at(i, k int) complex128 { return m.entries[i*m.cols+k] }

func (m dense) scaled(c complex128) dense {
	return generate(m.rows, m.cols, func(i, k int) complex128 { return c * m.at(i, k) })
}

// shifted is m + c*I.
func (m dense) shifted(c complex128) dense {
	sum := m.scaled(1)
	for i := range m.rows {
		sum.entries[i*m.cols+i] += c
	}
	return sum
}

func (m dense) plus(o dense) dense {
	return generate(m.rows, m.cols, func(i, k int) complex128 { return m.at(i, k) + o.at(i, k) })
}

func (m dense) minus(o dense) dense { return m.plus(o.scaled(-1)) }

func (m dense) times(factors ...dense) dense {
	for _, o := range factors {
		m = generate(m.rows, o.cols, func(i, k int) (sum complex128) {
			for l := range m.cols {
				sum += m.at(i, l) * o.at(l, k)
			}
			return sum
		})
	}
	return m
}

func (m dense) power(n int) dense {
	product := eye(m.rows)
	for range n {
		product = product.times(m)
	}
	return product
}

func (m dense) transposed() dense {
	return generate(m.cols, m.rows, func(i, k int) complex128 { return m.at(k, i) })
}

func (m dense) adjoint() dense {
	return generate(m.cols, m.rows, func(i, k int) complex128 { return cmplx.Conj(m.at(k, i)) })
}

func (m dense) block(top, left, rows, cols int) dense {
	return generate(rows, cols, func(i, k int) complex128 { return m.at(top+i, left+k) })
}

func (m dense) column(k int) dense { return m.block(0, k, m.rows, 1) }

func (m dense) beside(o dense) dense {
	return generate(m.rows, m.cols+o.cols, func(i, k int) complex128 {
		if k < m.cols {
			return m.at(i, k)
		}
		return o.at(i, k-m.cols)
	})
}

func (m dense) above(o dense) dense { return m.transposed().beside(o.transposed()).transposed() }

func (m dense) kron(o dense) dense {
	return generate(m.rows*o.rows, m.cols*o.cols, func(i, k int) complex128 { return m.at(i/o.rows, k/o.cols) * o.at(i%o.rows, k%o.cols) })
}

func (m dense) trace() (sum complex128) {
	for i := range m.rows {
		sum += m.at(i, i)
	}
	return sum
}

// norm is Frobenius's.
func (m dense) norm() (length float64) {
	for _, v := range m.entries {
		length = math.Hypot(length, cmplx.Abs(v))
	}
	return length
}

// inverse is Gauss-Jordan elimination with partial pivoting. A singular matrix has only a determinant.
func (m dense) inverse() (inverse dense, det complex128) {
	n, work := m.rows, m.beside(eye(m.rows))
	row := func(i int) []complex128 { return work.entries[2*n*i:][:2*n] }
	det = 1
	for k := range n {
		for i := k + 1; i < n; i++ {
			if cmplx.Abs(row(i)[k]) > cmplx.Abs(row(k)[k]) {
				for l := range 2 * n {
					row(i)[l], row(k)[l] = row(k)[l], row(i)[l]
				}
				det = -det
			}
		}
		pivot := row(k)[k]
		if det *= pivot; pivot == 0 {
			return m.scaled(cmplx.NaN()), 0
		}
		for l := range 2 * n {
			row(k)[l] /= pivot
		}
		for i := range n {
			for l, factor := 0, row(i)[k]; i != k && l < 2*n; l++ {
				row(i)[l] -= factor * row(k)[l]
			}
		}
	}
	return work.block(0, n, n, n), det
}

func (m dense) inv() dense {
	inverse, _ := m.inverse()
	return inverse
}

func (m dense) det() complex128 {
	_, det := m.inverse()
	return det
}

// charpoly is det(v*I - m).
func (m dense) charpoly(v complex128) complex128 { return m.scaled(-1).shifted(v).det() }

// span gives an orthonormal basis of the columns, by Gram-Schmidt with the longest remainder first.
func (m dense) span() dense {
	basis, floor := zeros(m.rows, 0), 1e-11*max(1, m.norm())
	for basis.cols < m.rows {
		longest := zeros(m.rows, 1)
		for k := range m.cols {
			if c := m.column(k); c.norm() > longest.norm() {
				longest = c
			}
		}
		if longest.norm() < floor {
			break
		}
		longest = longest.minus(basis.times(basis.adjoint().times(longest)))
		unit := longest.scaled(re(1 / longest.norm()))
		basis, m = basis.beside(unit), m.minus(unit.times(unit.adjoint().times(m)))
	}
	return basis
}

func (m dense) rank() int { return m.span().cols }

func (m dense) isSingular() bool { return m.rank() < m.rows }

// exp is the Taylor series, with scaling and squaring.
func (m dense) exp() dense {
	const terms = 16
	halvings := max(0, math.Ilogb(m.norm()+1)+2)
	small, sum := m.scaled(re(math.Ldexp(1, -halvings))), eye(m.rows)
	for k := terms; k > 0; k-- {
		sum = sum.times(small).scaled(re(1 / float64(k))).shifted(1)
	}
	return sum.squared(halvings)
}

func (m dense) squared(times int) dense {
	for range times {
		m = m.times(m)
	}
	return m
}

// fate says whether the powers of m die away, stay bounded or grow, or is empty if a high power does not tell.
func (m dense) fate() string {
	early, late := m.squared(8).norm(), m.squared(18).norm()
	switch {
	case late < 1e-6:
		return "stable"
	case !(late < 1e4):
		return "unstable"
	case late > 0.5 && late < 10*early:
		return "marginal"
	}
	return ""
}

// minpolyDegree counts the independent powers of m.
func (m dense) minpolyDegree() int {
	return generate(m.rows*m.rows, m.rows, func(i, k int) complex128 { return m.power(k).entries[i] }).rank()
}

// isDefective compares that with the number of distinct eigenvalues, the rank of the Hankel matrix of their power sums.
func (m dense) isDefective() bool {
	m = m.shifted(-m.trace() / re(float64(m.rows)))
	return generate(m.rows, m.rows, func(i, k int) complex128 { return m.power(i + k).trace() }).rank() < m.minpolyDegree()
}
