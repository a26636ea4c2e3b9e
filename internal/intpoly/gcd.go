package intpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
)

// GCD returns the greatest common divisor over the integers, so its content is the gcd of the two
// contents. Its lead is positive, unless p and q are both zero. The result is proved by division.
func GCD(ctx context.Context, p, q Dense) (gcd Dense, err error) {
	defer fault.Catch(&err)
	pContent, p := p.Primitive()
	qContent, q := q.Primitive()
	content := pContent.GCD(qContent)
	if p == nil || q == nil {
		return p.Add(q).Scale(content), nil
	}
	return commonDivisor(ctx, p, q).gcd.Scale(content), nil
}

// denseGCD is a primitive gcd with a positive lead, and the two polynomials divided by it.
type denseGCD struct{ gcd, first, second Dense }

// commonDivisor needs p and q not to be zero.
func commonDivisor(ctx context.Context, p, q Dense) denseGCD {
	fault.Poll(ctx)
	if len(p) == 1 || len(q) == 1 || surelyCoprime(p, q) {
		return denseGCD{NewDense(1), p, q}
	}
	const slack = 4 // bits for the sign, and for a chance common factor of the two values
	width := max(p.heightBits(), q.heightBits()) + slack
	for ; packedGCDPays(max(len(p), len(q)), width); width += width / 2 {
		value := new(big.Int).GCD(nil, nil, p.pack(width), q.pack(width))
		// At a point above twice the height, digits that divide both are the gcd (Char, Geddes and Gonnet).
		if result, ok := divideBoth(p, q, unpackDense(value, width)); ok {
			return result
		}
	}
	return gcdByPrimes(ctx, p, q)
}

// packedGCDPays compares one gcd of integers, which is quadratic in length*width and cannot be
// interrupted, with a gcd modulo each of several primes.
func packedGCDPays(length, width int) bool {
	size := float64(length) * float64(width)
	return size <= 1<<11 || width <= 96 && size <= 1<<19
}

func divideBoth(p, q, candidate Dense) (denseGCD, bool) {
	gcd := candidate.primitivePart()
	first, ok := p.DivExact(gcd)
	if !ok {
		return denseGCD{}, false
	}
	second, ok := q.DivExact(gcd)
	return denseGCD{gcd, first, second}, ok
}

// gcdByPrimes is Brown's algorithm. No image has a lower degree than the gcd, so a common divisor
// with the degree of an image is the greatest, and one prime usually shows that p and q are coprime.
func gcdByPrimes(ctx context.Context, p, q Dense) denseGCD {
	lead, length := p.Lead().GCD(q.Lead()), len(p)+1
	var lifted modular.CRT
	for field := range modular.Primes() {
		fault.Poll(ctx)
		ring, scale := modpoly.NewRing(ctx, field), field.FromInt(lead)
		if scale == 0 {
			continue
		}
		image := ring.GCD(ring.Image(p), ring.Image(q))
		switch {
		case len(image) == 1:
			return denseGCD{NewDense(1), p, q}
		case len(image) > length:
			continue
		case len(image) < length:
			lifted, length = modular.CRT{}, len(image)
		}
		lifted.Add(field, ring.Scale(image, scale))
		const unlikelyBits = 8 // values this far below the modulus are seldom an accident
		if Dense(lifted.Values()).heightBits()+unlikelyBits < lifted.Modulus().BitLen() {
			if result, ok := divideBoth(p, q, slices.Clone(lifted.Values())); ok {
				return result
			}
		}
	}
	fault.Raise(fault.Limit, "the coefficients of the gcd are too large")
	return denseGCD{}
}
