package linalg

import (
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/intmat"
)

// Charpoly returns det(s*I - a).
func Charpoly(k *field.Field, a Matrix) field.Poly {
	_, p := Transfer(k, a, Zeros(a.Rows, 0), Zeros(0, a.Rows))
	return k.Monic(p)
}

// Transfer returns c*adj(s*I - a)*b and det(s*I - a), with no factor cancelled. Both may come
// multiplied by one element, which clears denominators; it is the determinant's leading coefficient.
func Transfer(k *field.Field, a, b, c Matrix) (numerators PolyMatrix, det field.Poly) {
	if numerators, det, ok := transferOfRationals(k, asRationals, a, b, c); ok {
		return numerators, det
	}
	if numerators, det, ok := transferByMinors(k, a, b, c); ok {
		return numerators, det
	}
	return transferByHorner(k, a, b, c)
}

// TransferOfTrees is Transfer for matrices that are not yet in the field, which rationals never enter.
func TransferOfTrees(k *field.Field, a, b, c Trees) (numerators PolyMatrix, det field.Poly) {
	if numerators, det, ok := transferOfRationals(k, Rationals, a, b, c); ok {
		return numerators, det
	}
	return Transfer(k, From(k, a), From(k, b), From(k, c))
}

func transferOfRationals[M any](k *field.Field, read func(M) (intmat.RatMatrix, bool), a, b, c M) (numerators PolyMatrix, det field.Poly, ok bool) {
	var values [3]intmat.RatMatrix
	for i, m := range []M{a, b, c} {
		if values[i], ok = read(m); !ok {
			return numerators, nil, false
		}
	}
	rows, charpoly := intmat.TransferRat(k.Scope().Context(), values[0], values[1], values[2])
	coefficients, inputs := fromRationals(rows), values[1].Cols
	numerators = grid.Generate(values[2].Rows, inputs, func(i, j int) field.Poly {
		return field.Poly(coefficients.Row(i*inputs + j)).Trim()
	})
	return numerators, grid.Map(grid.Column(charpoly), field.Rational).Entries, true
}

func transferByMinors(k *field.Field, a, b, c Matrix) (numerators PolyMatrix, det field.Poly, ok bool) {
	cleared, multipliers := clearRows(k, grid.Beside(Scale(k, k.Neg(one), a), b))
	pencil, wanted := grid.Map(cleared, field.Constant), make([]bool, a.Rows)
	for i, multiplier := range multipliers {
		pencil.Set(i, i, field.Poly{cleared.At(i, i), multiplier})
		wanted[i] = !IsZero(grid.Column(c.Col(i)))
	}
	plan, ok := planExpansion(k, pencil, wanted)
	if !ok {
		return numerators, nil, false
	}
	states, det := plan.evaluate(k)
	return grid.Generate(c.Rows, b.Cols, func(i, j int) (sum field.Poly) {
		for state, weight := range c.Row(i) {
			sum = k.PolyAdd(sum, k.PolyScale(states.At(state, j), weight))
		}
		return sum
	}), det, true
}

// transferByHorner gets the coefficients R[i] of c*adj(s*I - a) from the characteristic polynomial
// p by Horner's rule: R[n-1] = c and R[i-1] = R[i]*a + p[i]*c.
func transferByHorner(k *field.Field, a, b, c Matrix) (numerators PolyMatrix, det field.Poly) {
	if values, ok := asRationals(a); ok {
		det = grid.Map(grid.Column(intmat.CharpolyRat(k.Scope().Context(), values)), field.Rational).Entries
	} else {
		det = berkowitz(k, a)
	}
	numerators = grid.Generate(c.Rows, b.Cols, func(int, int) field.Poly { return make(field.Poly, a.Rows) })
	r := c
	for i := a.Rows - 1; i >= 0; i-- {
		for entry, x := range Mul(k, r, b).Entries {
			numerators.Entries[entry][i] = x
		}
		if i > 0 {
			r = Add(k, Mul(k, r, a), Scale(k, det[i], c))
		}
	}
	return grid.Map(numerators, field.Poly.Trim), det
}

// berkowitz returns the characteristic polynomial with about n^4/4 products and no division
// (Berkowitz, 1984). Each leading block's polynomial follows from that of the block before.
func berkowitz(k *field.Field, a Matrix) field.Poly {
	p := field.Poly{one}
	for n := range a.Rows {
		block, column := a.Block(0, 0, n, n), a.Block(0, n, n, 1)
		series := make(field.Poly, n+2)
		series[n+1], series[n] = one, k.Neg(a.At(n, n))
		for i := n - 1; i >= 0; i-- {
			series[i] = k.Neg(Dot(k, a.Row(n)[:n], column.Entries))
			if i > 0 {
				column = Mul(k, block, column)
			}
		}
		p = k.PolyMul(series, p)[n:]
	}
	return p
}
