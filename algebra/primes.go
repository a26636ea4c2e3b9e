package algebra

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// The bounds on factoring an integer: its size, and the steps of Pollard's method on one part.
const (
	mostBitsToFactor = 256
	mostRhoSteps     = 1 << 18
)

// notePrimes says how a rational is made of primes. The product itself is no tree: it folds at once.
func notePrimes(sc *expr.Scope, number *expr.Expr) {
	value, _ := number.Rat()
	above, below := value.Abs().Num().Big(), value.Den().Big()
	if value.Sign() == 0 || max(above.BitLen(), below.BitLen()) > mostBitsToFactor {
		return
	}
	powers := slices.Concat(primePowers(sc, above, 1), primePowers(sc, below, -1))
	product := strings.Join(powers, "*")
	if value.Sign() < 0 {
		product = "-" + product
	}
	switch {
	case len(powers) == 0 || slices.Contains(powers, ""):
	case product != number.String():
		sc.Note("in primes, %v is %s", number, product)
	case value.Sign() > 0:
		sc.Note("%v is prime", number)
	}
}

// primePowers prints the powers of primes in n^sign. It gives one empty text when they are not found.
func primePowers(sc *expr.Scope, n *big.Int, sign int) (powers []string) {
	var primes []*big.Int
	for open := []*big.Int{n}; len(open) > 0; open = open[1:] {
		const rounds = 20
		if part := open[0]; part.ProbablyPrime(rounds) {
			primes = append(primes, part)
		} else if part.BitLen() > 1 {
			divisor := properDivisor(sc, part)
			if divisor == nil {
				return []string{""}
			}
			open = append(open, divisor, new(big.Int).Quo(part, divisor))
		}
	}
	slices.SortFunc(primes, (*big.Int).Cmp)
	for len(primes) > 0 {
		count := 1
		for count < len(primes) && primes[count].Cmp(primes[0]) == 0 {
			count++
		}
		text := primes[0].String()
		if power := sign * count; power != 1 {
			text = fmt.Sprintf("%s^%d", text, power)
		}
		powers, primes = append(powers, text), primes[count:]
	}
	return powers
}

// properDivisor splits a composite by Pollard's rho method, or returns nil.
func properDivisor(sc *expr.Scope, n *big.Int) *big.Int {
	if n.Bit(0) == 0 {
		return big.NewInt(2)
	}
	slow, fast, shift, divisor := big.NewInt(2), big.NewInt(2), big.NewInt(1), new(big.Int)
	for range mostRhoSteps {
		fault.Poll(sc.Context())
		for _, x := range []*big.Int{slow, fast, fast} {
			x.Mod(x.Add(x.Mul(x, x), shift), n)
		}
		if divisor.GCD(nil, nil, divisor.Sub(slow, fast), n).Cmp(n) == 0 { // the cycle closed without a split
			shift.Add(shift, big.NewInt(1))
			fast.Set(slow.Set(shift))
		} else if divisor.BitLen() > 1 {
			return divisor
		}
	}
	return nil
}
