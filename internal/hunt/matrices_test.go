package hunt

import (
	"fmt"
	"math"
	"testing"
)

func TestMatrices(t *testing.T) {
	hunt(t,
		exercises("inverse", 12, inversion),
		exercises("subspaces", 12, subspaces),
		exercises("lu-qr", 12, triangularFactors),
		exercises("definite", 8, definite),
		exercises("svd", 8, singularValues),
		exercises("eigen", 12, eigenstructure),
		exercises("funm", 8, matrixFunction),
		exercises("sylvester", 8, matrixEquation),
	)
}

func inversion(d *draft) exercise {
	a := d.square()
	switch d.IntN(6) {
	case 0:
		return exercise{input: fmt.Sprintf("det(%v)", a), check: be(scalar(a.det()))}
	case 1:
		b := d.array(a.rows, d.between(1, 2))
		return exercise{input: fmt.Sprintf(`%v\%v`, a, b), unfit: a.isSingular(), check: be(a.inv().times(b.dense))}
	case 2:
		return exercise{input: fmt.Sprintf("charpoly(%v)", a), check: follow("s", offAxis, func(s complex128) dense { return scalar(a.charpoly(s)) })}
	case 3:
		return exercise{input: fmt.Sprintf("resolvent(%v)", a), check: follow("s", offAxis, func(s complex128) dense { return a.scaled(-1).shifted(s).inv() })}
	}
	return exercise{input: fmt.Sprintf("inv(%v)", a), impossible: a.isSingular(), check: be(a.inv())}
}

func subspaces(d *draft) exercise {
	a := d.oblong()
	if d.oneIn(2) {
		a = a.star()
	}
	name, rank := pick(d.dice, "rank", "null", "colspace", "rref", "pinv", "pinv"), a.rank()
	return exercise{input: fmt.Sprintf("%s(%v)", name, a), check: satisfy(func(m ...dense) finding {
		switch x := m[0]; name {
		case "rank":
			return agree("the rank", x, scalar(re(float64(rank))))
		case "null":
			return demand(x.cols == a.cols-rank && (x.cols == 0 || x.rank() == x.cols && a.times(x).norm() < 1e-7*x.norm()), "no basis of the null space")
		case "colspace":
			return demand(x.cols == rank && (rank == 0 || x.rank() == rank && a.beside(x).rank() == rank), "no basis of the range")
		case "rref":
			return worst(vanishes("it", x, belowDiagonal), demand(x.rank() == rank && a.above(x).rank() == rank, "another row space"))
		default:
			return isPseudoinverse(x, a.dense)
		}
	})}
}

// isPseudoinverse checks Penrose's four equations.
func isPseudoinverse(x, a dense) finding {
	if x.rows != a.cols || x.cols != a.rows {
		return wrongf("the wrong shape")
	}
	return worst(agree("A*X*A", a.times(x, a), a), agree("X*A*X", x.times(a, x), x),
		agree("(A*X)'", a.times(x).adjoint(), a.times(x)), agree("(X*A)'", x.times(a).adjoint(), x.times(a)))
}

func triangularFactors(d *draft) exercise {
	a := d.array(d.between(2, 3), d.between(2, 3))
	if d.oneIn(2) {
		return exercise{input: fmt.Sprintf("[Q, R] = qr(%v)", a), check: satisfy(func(m ...dense) finding {
			return worst(agree("Q*R", m[0].times(m[1]), a.dense), orthonormal("Q", m[0]), vanishes("R", m[1], belowDiagonal))
		})}
	}
	return exercise{input: fmt.Sprintf("[L, U, P] = lu(%v)", a), check: satisfy(func(m ...dense) finding {
		l, u, p := m[0], m[1], m[2]
		return worst(agree("L*U", l.times(u), p.times(a.dense)), orthonormal("P", p), vanishes("L", l, aboveDiagonal), vanishes("U", u, belowDiagonal))
	})}
}

// signs tells whether a Hermitian matrix has a positive and a negative eigenvalue, by the growth of its exponential.
func signs(a dense) (positive, negative bool) {
	return a.exp().fate() == "unstable", a.scaled(-1).exp().fate() == "unstable"
}

func definite(d *draft) exercise {
	a := d.hermitian()
	positive, negative := signs(a.dense)
	if d.oneIn(2) {
		return exercise{input: fmt.Sprintf("cholesky(%v)", a), impossible: negative, unfit: !negative && a.isSingular(),
			check: satisfy(func(m ...dense) finding {
				return worst(agree("L*L'", m[0].times(m[0].adjoint()), a.dense), vanishes("L", m[0], aboveDiagonal))
			})}
	}
	word := "definite"
	if a.isSingular() {
		word = "semidefinite"
	}
	switch {
	case positive && negative:
		word = "indefinite"
	case positive:
		word = "positive " + word
	case negative:
		word = "negative " + word
	default:
		word = "zero"
	}
	return exercise{input: fmt.Sprintf("definiteness(%v)", a), check: say(word)}
}

func descending(values ...complex128) finding {
	for i, v := range values {
		if math.Abs(imag(v)) > 1e-7 || real(v) < 0 || i > 0 && real(v) > real(values[i-1])+slack {
			return wrongf("%.6g do not descend to 0", values)
		}
	}
	return finding{}
}

func singularValues(d *draft) exercise {
	a := d.array(d.between(2, 3), pick(d.dice, 1, 2, 2, 2, 3))
	gram := a.adjoint().times(a.dense)
	if a.rows < a.cols {
		gram = a.times(a.adjoint())
	}
	switch d.IntN(4) {
	case 0:
		return exercise{input: fmt.Sprintf("svd(%v)", a), check: satisfy(func(m ...dense) finding {
			squares := generate(m[0].rows, 1, func(i, _ int) complex128 { return m[0].at(i, 0) * m[0].at(i, 0) })
			return worst(descending(m[0].entries...), areRoots(squares, gram.charpoly))
		})}
	case 1:
		return exercise{input: fmt.Sprintf("norm(%v)", a), check: satisfy(func(m ...dense) finding {
			rest := gram.shifted(-m[0].at(0, 0) * m[0].at(0, 0))
			larger, _ := signs(rest)
			return worst(descending(m[0].entries...), demand(!larger && rest.isSingular(), "not the largest singular value"))
		})}
	}
	return exercise{input: fmt.Sprintf("[U, S, V] = svd(%v)", a), check: satisfy(func(m ...dense) finding {
		u, s, v := m[0], m[1], m[2]
		diagonal := generate(gram.rows, 1, func(i, _ int) complex128 { return s.at(i, i) })
		return worst(agree("U*S*V'", u.times(s, v.adjoint()), a.dense), orthonormal("U", u), orthonormal("V", v),
			vanishes("S", s, offDiagonal), descending(diagonal.entries...))
	})}
}

func isSimilar(a, p, j dense) finding {
	return worst(agree("P*J", p.times(j), a.times(p)), demand(!p.isSingular(), "P is singular"))
}

func isJordanForm(j dense) finding {
	for i := range j.rows - 1 {
		if link := j.at(i, i+1); link != 0 && (link != 1 || !near(j.at(i, i), j.at(i+1, i+1), slack)) {
			return wrongf("J is no Jordan form")
		}
	}
	return vanishes("J", j, func(i, k int) bool { return k != i && k != i+1 })
}

func isReal(m dense) finding { return agree("its conjugate", m.adjoint().transposed(), m) }

func eigenstructure(d *draft) exercise {
	a := d.square()
	switch d.IntN(7) {
	case 0:
		return exercise{input: fmt.Sprintf("eig(%v)", a), check: satisfy(func(m ...dense) finding { return areRoots(m[0], a.charpoly) })}
	case 1:
		return exercise{input: fmt.Sprintf("[P, D] = eig(%v)", a), impossible: a.isDefective(), check: satisfy(func(m ...dense) finding {
			return worst(isSimilar(a.dense, m[0], m[1]), vanishes("D", m[1], offDiagonal))
		})}
	case 2:
		return exercise{input: fmt.Sprintf("coeffs(minpoly(%v), s)", a), check: satisfy(func(m ...dense) finding {
			value := zeros(a.rows, a.rows)
			for _, c := range m[0].entries {
				value = value.times(a.dense).shifted(c)
			}
			return worst(agree("its value at A", value, a.scaled(0)), demand(len(m[0].entries) == a.minpolyDegree()+1, "not of least degree"))
		})}
	case 3, 4:
		return exercise{input: fmt.Sprintf("[P, J] = realjordan(%v)", a), unfit: isReal(a.dense).verdict != confirmed, check: satisfy(func(m ...dense) finding {
			return worst(isSimilar(a.dense, m[0], m[1]), isReal(m[0]), vanishes("J", m[1], func(i, k int) bool { return i > k+1 || k > i+2 }))
		})}
	}
	return exercise{input: fmt.Sprintf("[P, J] = jordan(%v)", a), check: satisfy(func(m ...dense) finding {
		return worst(isSimilar(a.dense, m[0], m[1]), isJordanForm(m[1]))
	})}
}

// isLeftOf reports whether all eigenvalues have a real part up to a bound.
func isLeftOf(m dense, bound float64) bool {
	return m.shifted(re(-bound-0.01)).exp().fate() == "stable"
}

func matrixFunction(d *draft) exercise {
	a := d.square()
	switch d.IntN(8) {
	case 0:
		return exercise{input: fmt.Sprintf("sqrtm(%v)", a), unfit: a.power(2).rank() < a.rank(), check: satisfy(func(m ...dense) finding {
			return worst(agree("its square", m[0].power(2), a.dense), demand(isLeftOf(m[0].scaled(-1), 0), "not the principal root"))
		})}
	case 1:
		return exercise{input: fmt.Sprintf("logm(%v)", a), impossible: a.isSingular(), check: satisfy(func(m ...dense) finding {
			principal := isLeftOf(m[0].scaled(-1i), math.Pi) && isLeftOf(m[0].scaled(1i), math.Pi-0.02)
			return worst(agree("its exponential", m[0].exp(), a.dense), demand(principal, "not the principal logarithm"))
		})}
	case 2:
		return exercise{input: fmt.Sprintf("funm(%v, sin(x), x)", a), check: be(a.scaled(1i).exp().minus(a.scaled(-1i).exp()).scaled(-0.5i))}
	case 3, 4, 5:
		return exercise{input: "assume(n >= 0); " + a.text + "^n", check: follow("n", []complex128{0, 1, 2, 5}, func(n complex128) dense { return a.power(int(real(n))) })}
	}
	return exercise{input: fmt.Sprintf("expm(%v*t)", a), check: follow("t", []complex128{0, 0.43, -1.23}, func(t complex128) dense { return a.scaled(t).exp() })}
}

// matrixEquation solves the equation for the entries of X, taken row by row.
func matrixEquation(d *draft) exercise {
	a := d.square()
	b, c := d.realSquare(d.between(1, 2), eigenvalues), d.array(a.rows, a.rows)
	conjugate, id := a.adjoint().transposed(), eye(a.rows)
	input, operator, right := fmt.Sprintf("lyap(%v, %v)", a, c), a.kron(id).plus(id.kron(conjugate)), c.scaled(-1)
	switch d.IntN(3) {
	case 0:
		input, operator = "d"+input, a.kron(conjugate).shifted(-1)
	case 1:
		c = d.array(a.rows, b.rows)
		input, operator, right = fmt.Sprintf("sylvester(%v, %v, %v)", a, b, c), a.kron(eye(b.rows)).plus(id.kron(b.transposed())), c.dense
	}
	stacked := dense{operator.rows, 1, right.entries}
	solvable := operator.beside(stacked).rank() == operator.rank()
	return exercise{input: input, impossible: !solvable, unfit: solvable && operator.isSingular(),
		check: be(dense{c.rows, c.cols, operator.inv().times(stacked).entries})}
}
