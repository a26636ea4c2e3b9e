package ball

import (
	"context"
	"math"
	"math/big"
	"sync"

	"github.com/symsig/symsig/internal/fault"
)

// series sums 1 + t(1) + t(2) + ..., where t(k) = t(k-1)*ratio(k). From the term
// numbered settled on, what follows a term must sum to at most twice its size.
func (a Arith) series(settled int, ratio func(k int) Complex) Complex {
	sum, term := Int(1), Int(1)
	for k := 1; ; k++ {
		fault.Poll(a.ctx)
		term = a.Mul(term, ratio(k))
		sum = a.Add(sum, term)
		if !sum.IsFinite() {
			return Unknown()
		}
		if k < settled || max(term.Re.Log2Bound(), term.Im.Log2Bound()) > -a.prec {
			continue
		}
		tail := term.upper().shift(1)
		if sum.IsReal() {
			return Complex{Re: sum.Re.widen(tail)}
		}
		return sum.widen(tail)
	}
}

// fraction is z*p/q.
func (a Arith) fraction(z Complex, p, q int) Complex {
	if p != 1 {
		z = a.Mul(z, Int(p))
	}
	return a.Div(z, Int(q))
}

// sineSeries is sin(x) for sign -1 and sinh(x) for sign 1, where |x| <= 1.
func (a Arith) sineSeries(x Real, sign int) Real {
	square := a.Mul(Complex{Re: a.mul(x, x)}, Int(sign))
	return a.mul(x, a.series(1, func(k int) Complex { return a.fraction(square, 1, 2*k*(2*k+1)) }).Re)
}

// arctanSeries is atan(x) for sign -1 and atanh(x) for sign 1, where |x| <= 1/2.
func (a Arith) arctanSeries(x Real, sign int) Real {
	square := a.Mul(Complex{Re: a.mul(x, x)}, Int(sign))
	return a.mul(x, a.series(1, func(k int) Complex { return a.fraction(square, 2*k-1, 2*k+1) }).Re)
}

// halvings is how often to halve x before a Taylor series, to balance the
// number of terms against the number of steps that undo the halving.
func (a Arith) halvings(x Real) int {
	return max(x.exponent()+2+int(math.Sqrt(float64(a.prec))/2), 0)
}

const (
	cachedPiBits   = 1200
	cachedLog2Bits = 320
)

var (
	cachedPi   = sync.OnceValue(func() Real { return At(context.Background(), cachedPiBits).machin() })
	cachedLog2 = sync.OnceValue(func() Real { return At(context.Background(), cachedLog2Bits).logNearOne(realFromInt(2)) })
)

// Pi returns a ball around pi.
func (a Arith) Pi() Complex { return Complex{Re: a.pi()} }

func (a Arith) pi() Real {
	if a.prec <= cachedPiBits {
		return a.round(cachedPi())
	}
	return a.machin()
}

// machin is pi as 16*atan(1/5) - 4*atan(1/239).
func (a Arith) machin() Real {
	work := a.guarded(32)
	return a.sub(work.arccot(5).shift(4), work.arccot(239).shift(2))
}

// arccot is atan(1/m), summed in fixed point. Each term is off by under 3 units.
func (a Arith) arccot(m int64) Real {
	power := new(big.Int).Lsh(big.NewInt(1), uint(a.prec))
	power.Quo(power, big.NewInt(m))
	var sum, term, odd big.Int
	step, k := big.NewInt(-m*m), int64(0)
	for ; power.Sign() != 0; k++ {
		fault.Poll(a.ctx)
		sum.Add(&sum, term.Quo(power, odd.SetInt64(2*k+1)))
		power.Quo(power, step)
	}
	return realFromBig(&sum).widen(newMag(float64(3*k+3), 0)).shift(-a.prec)
}
