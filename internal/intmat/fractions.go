package intmat

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// clearRows multiplies each row by its least common denominator, and returns those too.
func clearRows(ctx context.Context, a RatMatrix) (whole Matrix, dens []num.Int) {
	whole, dens = zeros[num.Int](a.Rows, a.Cols), make([]num.Int, a.Rows)
	for i := range a.Rows {
		dens[i] = clearDenominators(ctx, whole.Row(i), a.Row(i))
	}
	return whole, dens
}

// clearAll multiplies a by its least common denominator, and returns that too.
func clearAll(ctx context.Context, a RatMatrix) (whole Matrix, den num.Int) {
	whole = zeros[num.Int](a.Rows, a.Cols)
	return whole, clearDenominators(ctx, whole.Entries, a.Entries)
}

func clearDenominators(ctx context.Context, whole []num.Int, values []num.Rat) num.Int {
	den := one
	for i, v := range values {
		if whole[i] = v.Num(); !v.IsInt() {
			fault.Poll(ctx)
			den = den.LCM(v.Den())
			checkBits(den.BitLen())
		}
	}
	if !den.IsOne() {
		for i, v := range values {
			fault.Poll(ctx)
			whole[i] = whole[i].Mul(den.Quo(v.Den()))
		}
	}
	return den
}

// scaleRows multiplies each row of m by its factor, in place.
func scaleRows(ctx context.Context, m Matrix, factors []num.Int) {
	for i, factor := range factors {
		if factor.IsOne() {
			continue
		}
		row := m.Row(i)
		for j, v := range row {
			fault.Poll(ctx)
			row[j] = v.Mul(factor)
		}
	}
}

func productOf(ctx context.Context, factors []num.Int) num.Int {
	product := one
	for _, factor := range factors {
		fault.Poll(ctx)
		checkBits(product.BitLen() + factor.BitLen())
		product = product.Mul(factor)
	}
	return product
}

// Over returns m/den with every entry in lowest terms. den must not be 0.
func Over(ctx context.Context, m Matrix, den num.Int) RatMatrix {
	quotient := zeros[num.Rat](m.Rows, m.Cols)
	if den.IsOne() {
		for i, v := range m.Entries {
			quotient.Entries[i] = v.Rat()
		}
		return quotient
	}
	if m, den = withoutLongContent(ctx, m, den); den.BitLen() < 64 {
		for i, v := range m.Entries {
			quotient.Entries[i] = num.Frac(v, den)
		}
		return quotient
	}
	const batch = 128
	words := den.BitLen()/64 + 8
	modular.For(ctx, (len(m.Entries)+batch-1)/batch, batch*words*words*2, func(k int) {
		from, to := k*batch, min((k+1)*batch, len(m.Entries))
		divideBatch(ctx, quotient.Entries[from:to], m.Entries[from:to], den)
	})
	return quotient
}

// withoutLongContent cancels a long factor that den shares with every entry, as a determinant often
// does with the adjugate. Left in, it would cost a long gcd for each entry.
func withoutLongContent(ctx context.Context, m Matrix, den num.Int) (Matrix, num.Int) {
	common := den
	for _, v := range m.Entries {
		fault.Poll(ctx)
		if common = common.GCD(v); common.BitLen() < 64 {
			return m, den
		}
	}
	return divided(ctx, m, common), den.Quo(common)
}

// divideBatch sets each quotient to value/den.
func divideBatch(ctx context.Context, quotients []num.Rat, values []num.Int, den num.Int) {
	negative, den := den.Sign() < 0, den.Abs()
	shared := modular.SharedFactor(ctx, values, den)
	reducedDens := map[int64]num.Int{1: den}
	for i, v := range values {
		fault.Poll(ctx)
		if v.IsZero() {
			continue
		}
		common := v.GCD(shared)
		key, small := common.Int64()
		reducedDen, known := reducedDens[key]
		if !small || !known {
			if reducedDen = den.Quo(common); small {
				reducedDens[key] = reducedDen
			}
		}
		if negative {
			common = common.Neg()
		}
		quotients[i] = num.Coprime(v.Quo(common), reducedDen)
	}
}
