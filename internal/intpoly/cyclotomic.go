package intpoly

import (
	"context"
	"math"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// splitCyclotomic divides cyclotomic factors out of a square-free f, if it looks like a product of
// them: they split into many factors modulo every prime. Floating point only picks which to try.
func splitCyclotomic(ctx context.Context, f Dense) (factors []Dense, rest Dense) {
	const (
		orderPerDegree = 7 // n/phi(n) is below it for n < 2*10^8
		floatBits      = 53
	)
	if !f.Lead().IsOne() || f.heightBits() > floatBits || !f.selfReciprocal() {
		return nil, f
	}
	vanishes := rootOfUnityTest(f)
	for order := 1; order <= orderPerDegree*f.Degree(); order++ {
		fault.Poll(ctx)
		primes := primeDivisors(order)
		if totient(order, primes) > f.Degree() || !vanishes(order) {
			continue
		}
		candidate := cyclotomic(order, primes)
		if quo, ok := f.DivExact(candidate); ok {
			factors, f = append(factors, candidate), quo
		}
	}
	return factors, f
}

// selfReciprocal reports whether the coefficients read the same backwards, up to one sign.
func (p Dense) selfReciprocal() bool {
	mirror := slices.Clone(p)
	slices.Reverse(mirror)
	return p.Equal(mirror) || p.Equal(mirror.Neg())
}

// rootOfUnityTest returns a test of whether f is close to zero at a primitive root of unity.
func rootOfUnityTest(f Dense) func(order int) bool {
	var powers []int
	var values []float64
	tolerance := 0.0
	for power, c := range f {
		if small, _ := c.Int64(); small != 0 {
			powers, values = append(powers, power), append(values, float64(small))
			tolerance += 1e-12 * math.Abs(float64(small))
		}
	}
	return func(order int) bool {
		var re, im float64
		for i, power := range powers {
			sin, cos := math.Sincos(2 * math.Pi * float64(power%order) / float64(order))
			re, im = re+values[i]*cos, im+values[i]*sin
		}
		return math.Hypot(re, im) <= tolerance
	}
}

func primeDivisors(n int) []int {
	var primes []int
	for p := 2; p*p <= n; p++ {
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

func totient(n int, primes []int) int {
	for _, p := range primes {
		n -= n / p
	}
	return n
}

// Cyclotomic returns the minimal polynomial of the primitive roots of unity of the given order.
func Cyclotomic(order int) Dense { return cyclotomic(order, primeDivisors(order)) }

// cyclotomic is Cyclotomic, given the primes of the order: the product of
// (1 - x^(order/d))^mu(d) over the divisors d, as a power series.
func cyclotomic(order int, primes []int) Dense {
	if order == 1 {
		return NewDense(-1, 1)
	}
	series := make(Dense, totient(order, primes)+1)
	series[0] = num.NewInt(1)
	for subset := range 1 << len(primes) {
		step, divide := order, false
		for i, p := range primes {
			if subset>>i&1 == 1 {
				step, divide = step/p, !divide
			}
		}
		for i := step; i < len(series); i++ {
			if divide {
				series[i] = series[i].Add(series[i-step])
			} else {
				j := len(series) - 1 - (i - step)
				series[j] = series[j].Sub(series[j-step])
			}
		}
	}
	return series
}
