package intmat

import (
	"context"
	"math/big"

	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

// lifting expands the solution of a*x = b in powers of a prime (Dixon, 1982),
// at 2n^2 products a digit. All its matrices are transposed, so that each right
// side is a row.
type lifting struct {
	field          dense.Field
	a, inverse     dense.Matrix
	residual       dense.Matrix // (b - a*x)/modulus, exactly
	reduced, digit dense.Matrix
	digits         [][]int64 // x in base p^2, lowest digit first, each laid out like b
	base, modulus  num.Int
}

// preferLifting reports whether there are few enough right sides for lifting to
// pay, and the residuals fit a float.
func preferLifting(a, b Matrix) bool {
	const rowsPerRightSide = 12
	return a.Rows >= rowsPerRightSide*(b.Cols+1) &&
		longest(a.Entries)+sumBits(a.Rows)+dense.PrimeBits <= dense.ExactBits &&
		longest(b.Entries) <= dense.ExactBits-2
}

// newLifting starts from lu, which factors the transpose of a, and shows it invertible.
func newLifting(ctx context.Context, transpose prepared, b Matrix, lu *dense.LU) *lifting {
	var arena dense.Arena
	return &lifting{
		field: lu.Field(), a: transpose.Exact(), inverse: lu.Inverse(ctx, &arena),
		residual: prepare(b.Transpose()).Exact(),
		reduced:  arena.Matrix(b.Cols, b.Rows), digit: arena.Matrix(b.Cols, b.Rows),
		base: num.NewInt(int64(lu.Field().P())).Pow(2), modulus: one,
	}
}

// extend lifts until the modulus is at least 2^length.
func (l *lifting) extend(ctx context.Context, length int) {
	for l.modulus.BitLen() <= length {
		digits := make([]int64, l.digit.Rows*l.digit.Cols)
		l.step(ctx, digits, 1)
		l.step(ctx, digits, int64(l.field.P()))
		l.digits, l.modulus = append(l.digits, digits), l.modulus.Mul(l.base)
	}
}

// step adds weight times the next digit in base p to digits.
func (l *lifting) step(ctx context.Context, digits []int64, weight int64) {
	var integers dense.Field
	l.field.Set(l.reduced, l.residual, 1)
	l.field.MulMatrix(ctx, l.digit, l.reduced, l.inverse)
	integers.SubMul(ctx, l.residual, l.digit, l.a, 1)
	p, sides := float64(l.field.P()), l.digit.Rows
	for side := range sides {
		residual := l.residual.Row(side)
		for i, v := range l.digit.Row(side) {
			digits[i*sides+side] += weight * int64(v)
			residual[i] /= p
		}
	}
}

// entry returns x[i] modulo the modulus.
func (l *lifting) entry(i int) num.Int {
	var product, digit big.Int
	sum, base := new(big.Int), l.base.Big()
	for k := len(l.digits) - 1; k >= 0; k-- {
		sum.Add(product.Mul(sum, base), digit.SetInt64(l.digits[k][i]))
	}
	return num.FromBig(sum)
}

func (l *lifting) congruence() congruence { return congruence{l.modulus, l.entry} }

// denominator returns a divisor of det(a): the common denominator of a few
// entries of x. The lengths bound those of adj(a)*b and det(a).
func (l *lifting) denominator(ctx context.Context, numBits, denBits int) num.Int {
	const entries = 8
	l.extend(ctx, numBits+denBits+1)
	den := one
	for k := range entries {
		i := k * (len(l.digits[0]) - 1) / (entries - 1)
		if x, ok := modular.ReconstructWithin(ctx, l.congruence().times(den, i), l.modulus, numBits, denBits); ok {
			den = den.Mul(x.Den())
		}
	}
	return den
}

// solve returns the solution. It is certain to appear at twice the bound
// on its length, and is looked for on the way, since many are much shorter.
func (l *lifting) solve(ctx context.Context, a, b Matrix) (x Matrix, den num.Int) {
	length := cramerBits(a, b)
	checkBits(length)
	enough := 2*length + 4
	for target := min(enough, 128); ; {
		l.extend(ctx, target)
		if x, den, ok := l.congruence().reconstruct(ctx, a, b); ok {
			return x, den
		}
		reached := l.modulus.BitLen()
		if target = reached * 3 / 2; reached <= enough {
			target = min(target, enough)
		}
	}
}
