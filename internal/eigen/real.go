package eigen

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
)

// RealJordan returns the real Jordan form of a real matrix. The eigenvalue a + j*b with the vector
// x + j*y, and its conjugate, give the cell [a, -b; b, a] and the columns [x, -y].
func (pr *Problem) RealJordan() Form {
	for i, x := range pr.a.Entries {
		if !pr.k.PolyIsReal(field.Poly{x}) {
			fault.Raise(fault.Argument, "the real Jordan form needs a real matrix, but the entry %v is not known to be real", pr.entries[i])
		}
	}
	for _, f := range pr.factors {
		if !pr.k.PolyIsReal(f.Poly) {
			fault.Raise(fault.Unsupported, "the real Jordan form needs the entries to be written without complex numbers")
		}
	}
	upper := slices.DeleteFunc(pr.solve(true), func(e eigenvalue) bool { return pr.side(e) == expr.Negative })
	return pr.join(upper, func(e eigenvalue, c chain) Form {
		if pr.side(e) == expr.ZeroSign {
			return pr.jordanBlock(e, c)
		}
		return pr.pairBlock(e, c)
	})
}

// side returns the sign of the imaginary part of the root y.
func (pr *Problem) side(e eigenvalue) expr.Signs {
	switch f := e.family; {
	case f.height != nil && e.y.Equal(f.names[0]):
		return expr.Negative
	case f.height != nil:
		return expr.Positive
	case len(f.names) <= 2:
		return expr.ZeroSign
	}
	sign := pr.k.Scope().Sign(expr.Im(e.y))
	if sign != expr.Negative && sign != expr.ZeroSign && sign != expr.Positive {
		fault.Raise(fault.Unsupported, "cannot decide whether the eigenvalue %v is real; jordan does not need to know", e.value)
	}
	return sign
}

func (pr *Problem) pairBlock(e eigenvalue, c chain) Form {
	k, f := pr.k, e.family
	basis := grid.New[*expr.Expr](c.Cols, 2*c.Rows)
	for i := range c.Rows {
		for j, x := range c.Row(i) {
			re, im := pr.parts(e, k.Coordinates(x, f.root))
			basis.Set(j, 2*i, re)
			basis.Set(j, 2*i+1, expr.Neg(im))
		}
	}
	a, b := pr.parts(e, field.Poly{f.center, f.scale})
	cell := Trees{Rows: 2, Cols: 2, Entries: []*expr.Expr{a, expr.Neg(b), b, a}}
	return Form{basis, chained(cell, c.Rows)}
}

// parts returns the real and imaginary parts of the real polynomial c at the root y.
func (pr *Problem) parts(e eigenvalue, c field.Poly) (re, im *expr.Expr) {
	k := pr.k
	if height := e.family.height; height != nil {
		return k.Expr(c.Coeff(0)), at(k, field.Poly{{}, c.Coeff(1)}.Trim(), height)
	}
	value := at(k, c, e.y)
	return expr.Re(value), expr.Im(value)
}
