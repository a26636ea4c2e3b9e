package hunt

import (
	"fmt"
	"math/cmplx"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/matrix"
)

const (
	entries     = "0 0 0 1 1 1 -1 -1 2 2 -2 3 1/2 -0.5 0.2"
	eigenvalues = "0 1 1 -1 -1 -1 2 -2 1/2 -0.5"
)

// An array is a matrix, as text and as numbers.
type array struct {
	text string
	dense
}

func (a array) String() string { return a.text }

func (a array) by(b array) array { return array{"(" + a.text + "*" + b.text + ")", a.times(b.dense)} }

func (a array) star() array { return array{"(" + a.text + "')", a.adjoint()} }

// A cell is one entry of an array.
type cell struct {
	text  string
	value complex128
}

func (q quantity) cell() cell { return cell{q.text, re(q.value)} }

func integer(v int) cell { return cell{fmt.Sprint(v), re(float64(v))} }

// arrayOf asks for the cells row by row.
func arrayOf(rows, cols int, entry func(i, k int) cell) array {
	var text strings.Builder
	numbers := generate(rows, cols, func(i, k int) complex128 {
		c := entry(i, k)
		if k > 0 {
			text.WriteString(", ")
		} else if i > 0 {
			text.WriteString("; ")
		}
		text.WriteString(c.text)
		return c.value
	})
	return array{"[" + text.String() + "]", numbers}
}

func (d *draft) realArray(rows, cols int) array {
	return arrayOf(rows, cols, func(int, int) cell { return d.number(entries).cell() })
}

// array draws a real or a complex matrix, often of low rank.
func (d *draft) array(rows, cols int) array {
	switch d.IntN(6) {
	case 0:
		inner := d.between(1, max(1, min(rows, cols)-1))
		return d.array(rows, inner).by(d.realArray(inner, cols))
	case 1:
		return arrayOf(rows, cols, func(int, int) cell {
			x, y := d.number(entries), d.fixed("0 0 1 -1 2")
			return cell{fmt.Sprintf("(%v + %v*j)", x, y), complex(x.value, y.value)}
		})
	}
	return d.realArray(rows, cols)
}

func (d *draft) oblong() array { return d.array(d.between(2, 4), d.between(1, 3)) }

// realSquare draws a matrix whose eigenvalues often come from a list, repeat, and lack eigenvectors.
func (d *draft) realSquare(n int, values string) array {
	switch d.IntN(6) {
	case 0:
		return d.realArray(n, n)
	case 1:
		return arrayOf(n, n, func(i, k int) cell { // a companion matrix
			if i == n-1 {
				return d.number("0 -1 -1 -2 -2 -3 1 -1/4").cell()
			}
			return integer(kronecker(i+1, k))
		})
	}
	diagonal, turn := d.number(values), d.number("0 0 0 1 2 1/2")
	a := arrayOf(n, n, func(i, k int) cell {
		switch {
		case i == k && (i > 1 || i == 1 && turn.text == "0") && !d.oneIn(3):
			return d.number(values).cell()
		case i == k:
			return diagonal.cell()
		case i == 1 && k == 0:
			return cell{"-" + turn.text, re(-turn.value)}
		case i == 0 && k == 1 && turn.text != "0":
			return turn.cell()
		case i < k:
			return d.number("0 0 1 1 -1 2").cell()
		}
		return integer(0)
	})
	for range d.IntN(3) * min(1, n-1) { // similarities hide the triangle
		row, offset, weight := d.IntN(n), d.between(1, n-1), pick(d.dice, 1, -1, 2)
		shear := func(by int) array {
			return arrayOf(n, n, func(i, k int) cell {
				return integer(kronecker(i, k) + by*kronecker(i, row)*kronecker(k, (row+offset)%n))
			})
		}
		a = shear(weight).by(a).by(shear(-weight))
	}
	return a
}

func (d *draft) square() array {
	if n := pick(d.dice, 2, 2, 3); d.oneIn(5) {
		return d.array(n, n)
	}
	return d.realSquare(pick(d.dice, 2, 2, 2, 3, 3, 4), eigenvalues)
}

// hermitian draws a matrix that is often definite or semidefinite.
func (d *draft) hermitian() array {
	n := d.between(2, 3)
	if d.oneIn(2) {
		b := d.array(d.between(n-1, n+1), n)
		return b.star().by(b)
	}
	b, shift := d.array(n, n), d.number("0 2 4 5 -4")
	return array{fmt.Sprintf("(%v + %v + %v*eye(%d))", b, b.star(), shift, n), b.plus(b.adjoint()).shifted(re(shift.value))}
}

func kronecker(i, k int) int {
	if i == k {
		return 1
	}
	return 0
}

// numbers evaluates a matrix of the reply.
func (r reply) numbers(m matrix.Matrix, at map[string]complex128) (dense, finding) {
	var found finding
	values := generate(m.Rows(), m.Cols(), func(i, k int) complex128 {
		v, trouble := r.number(m.At(i, k), at)
		found = worst(found, trouble)
		return v
	})
	return values, found
}

// number evaluates a formula of the reply, which must have a value there.
func (r reply) number(e *expr.Expr, at map[string]complex128) (complex128, finding) {
	v, err := valueAt(r.valued(e), at)
	if err != nil {
		return 0, wrongf("undefined: %v", err)
	}
	return v, finding{}
}

func asMatrix(data fmt.Stringer) matrix.Matrix {
	if e, ok := data.(*expr.Expr); ok {
		return matrix.Scalar(e)
	}
	return data.(matrix.Matrix)
}

// satisfy makes a check from one that takes all the results as numbers.
func satisfy(check func(m ...dense) finding) func(reply) finding {
	return func(r reply) finding {
		values := make([]dense, len(r.shown))
		for i, result := range r.shown {
			var found finding
			if values[i], found = r.numbers(asMatrix(result.Data), nil); found.verdict != confirmed {
				return found
			}
		}
		return check(values...)
	}
}

// be makes the check that the one result is a matrix.
func be(want dense) func(reply) finding {
	return satisfy(func(m ...dense) finding { return agree("the result", m[0], want) })
}

// follow makes the check that the result is a matrix function of a variable.
func follow(variable string, points []complex128, truth func(complex128) dense) func(reply) finding {
	return func(r reply) finding {
		for _, p := range points {
			at := r
			if variable == "n" {
				at = r.where("n", literal(fmt.Sprint(real(p))))
			}
			got, found := at.numbers(asMatrix(r.Data), map[string]complex128{variable: p})
			if found = worst(found, agree(fmt.Sprintf("at %s = %.4g the result", variable, p), got, truth(p))); found.verdict != confirmed {
				return found
			}
		}
		return finding{}
	}
}

func agree(what string, got, want dense) finding {
	switch {
	case len(got.entries)+len(want.entries) == 0:
		return finding{}
	case !isFinite(re(want.norm())):
		return undecidedf("the numerics overflow")
	case got.rows != want.rows || got.cols != want.cols || !(got.minus(want).norm() <= 1e-6*max(1, want.norm())):
		return wrongf("%s is %.8g, not %.8g", what, got.entries, want.entries)
	}
	return finding{}
}

func demand(holds bool, otherwise string) finding {
	if !holds {
		return wrongf("%s", otherwise)
	}
	return finding{}
}

// vanishes demands zeros at some places of a matrix.
func vanishes(what string, m dense, place func(i, k int) bool) finding {
	for at, v := range m.entries {
		if place(at/m.cols, at%m.cols) && cmplx.Abs(v) > slack {
			return wrongf("%s has the wrong pattern of zeros", what)
		}
	}
	return finding{}
}

func belowDiagonal(i, k int) bool { return i > k }
func aboveDiagonal(i, k int) bool { return i < k }
func offDiagonal(i, k int) bool   { return i != k }

func orthonormal(what string, m dense) finding {
	return agree(what+"'*"+what, m.adjoint().times(m), eye(m.cols))
}

// offAxis are values of s or z that are no pole or zero of any problem.
var offAxis = []complex128{0.37 + 0.81i, -1.13 + 0.29i, 1.7 - 2.3i}

// areRoots compares numbers, which may repeat, with the roots of a monic polynomial.
func areRoots(roots dense, polynomial func(complex128) complex128) (found finding) {
	for _, p := range offAxis {
		found = worst(found, agree("the polynomial with these roots", scalar(factored{roots: roots.entries}.at(p)), scalar(polynomial(p))))
	}
	return found
}

// say makes the check that the result is a word, if the numerics found one.
func say(word string) func(reply) finding {
	return func(r reply) finding {
		if word == "" {
			return undecidedf("the numerics cannot tell")
		}
		return demand(strings.Trim(r.Data.String(), `"`) == word, "it is "+word)
	}
}
