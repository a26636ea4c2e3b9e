package intpoly

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
)

// RootCount tells how many roots, with multiplicity, lie inside a region of the complex plane, on
// its boundary, and outside it.
type RootCount struct{ Inside, On, Outside int }

// CountLeftHalfPlane counts the roots of p left of, on and right of the imaginary axis. It is
// Routh's test in the form of a Sturm sequence, which has no singular cases. p must not be zero.
func CountLeftHalfPlane(ctx context.Context, p Dense) (count RootCount, err error) {
	defer fault.Catch(&err)
	return countLeft(ctx, countable(p)), nil
}

// CountUnitDisc counts the roots of p inside, on and outside the unit circle, which it maps to the
// imaginary axis. p must not be zero.
func CountUnitDisc(ctx context.Context, p Dense) (count RootCount, err error) {
	defer fault.Catch(&err)
	p = countable(p)
	fault.Bound("the degree for a count of roots in the unit disc", float64(p.Degree()), maxMappedDegree)
	mapped := p.bilinear(ctx)
	count = countLeft(ctx, mapped)
	count.On += p.Degree() - mapped.Degree() // the roots at -1 went to infinity
	return count, nil
}

// maxMappedDegree keeps the bilinear map, whose result has degree^2 bits, to about 50 MB.
const maxMappedDegree = 20_000

// Interval is a range of real numbers. A nil end is infinite, so the zero value is the whole line.
// A finite end belongs to the interval unless it is marked open.
type Interval struct {
	Low, High         *Rat
	OpenLow, OpenHigh bool
}

// CountReal counts the roots of p in the interval, with multiplicity, by Sturm's theorem.
// p must not be zero, and the low end must not be above the high one.
func CountReal(ctx context.Context, p Dense, in Interval) (count int, err error) {
	defer fault.Catch(&err)
	p = countable(p)
	if in.Low != nil && in.High != nil {
		switch order := in.Low.Cmp(*in.High); {
		case order > 0:
			return 0, fault.New(fault.Argument, "the interval starts at %v, after its end at %v", in.Low, in.High)
		case order == 0 && (in.OpenLow || in.OpenHigh):
			return 0, nil
		}
	}
	return countReal(ctx, p, in), nil
}

// countable returns the primitive part of p, or raises if p is zero.
func countable(p Dense) Dense {
	if p = p.primitivePart(); p == nil {
		fault.Raise(fault.Math, "every number is a root of the zero polynomial")
	}
	return p
}

func countReal(ctx context.Context, p Dense, in Interval) int {
	count := 0
	for _, part := range squareFreeParts(ctx, p) {
		f := part.Poly
		distinct, _ := cauchyIndex(ctx, f, f.Derivative(), in) // in (Low, High]
		if in.Low != nil && !in.OpenLow && f.signAt(in.Low, -1) == 0 {
			distinct++
		}
		if in.High != nil && in.OpenHigh && f.signAt(in.High, 1) == 0 {
			distinct--
		}
		count += distinct * part.Power
	}
	return count
}

// countLeft splits p(j*w) into its real and imaginary parts. Their Cauchy index is the excess of
// left roots over right ones, and their real common roots are the roots on the axis.
func countLeft(ctx context.Context, p Dense) RootCount {
	n := p.Degree()
	parts := [2]Dense{make(Dense, n+1), make(Dense, n+1)}
	for k, c := range p {
		if (n-k)/2%2 == 1 {
			c = c.Neg()
		}
		parts[(n-k)%2][k] = c
	}
	excess, common := cauchyIndex(ctx, parts[0], parts[1].Trim(), Interval{})
	on := countReal(ctx, common.primitivePart(), Interval{})
	return RootCount{Inside: (n - on + excess) / 2, On: on, Outside: (n - on - excess) / 2}
}

// bilinear returns (1 - s)^n * p((1 + s)/(1 - s)), where n is the degree of p.
func (p Dense) bilinear(ctx context.Context) Dense {
	plus, minus := NewDense(1, 1), NewDense(1, -1)
	mapped, power := Dense{p.Lead()}, NewDense(1)
	for k := p.Degree() - 1; k >= 0; k-- {
		fault.Poll(ctx)
		power = power.Mul(minus)
		mapped = mapped.Mul(plus).Add(power.Scale(p[k]))
	}
	return mapped
}

// cauchyIndex returns the sign changes that the Sturm sequence of a and b loses from the low end
// to the high end, which is the Cauchy index of b/a, and a multiple of the gcd of a and b.
func cauchyIndex(ctx context.Context, a, b Dense, in Interval) (index int, common Dense) {
	low, high := a.signAt(in.Low, -1), a.signAt(in.High, 1)
	for ; b != nil; a, b = b, sturmSuccessor(ctx, a, b) {
		if sign := b.signAt(in.Low, -1); sign != 0 {
			index, low = index+signChange(low, sign), sign
		}
		if sign := b.signAt(in.High, 1); sign != 0 {
			index, high = index-signChange(high, sign), sign
		}
	}
	return index, a
}

func signChange(before, after int) int { return max(0, -before*after) }

// signAt returns the sign of p at x or, if x is nil, at the infinity on the given side.
func (p Dense) signAt(x *Rat, side int) int {
	switch {
	case x != nil:
		return p.evalCleared(*x).Sign()
	case p.Degree()%2 == 1:
		return side * p.Lead().Sign()
	}
	return p.Lead().Sign()
}

// sturmSuccessor returns minus the remainder of a by b, scaled by a positive number to coprime integers.
func sturmSuccessor(ctx context.Context, a, b Dense) Dense {
	if b.Lead().Sign() < 0 {
		b = b.Neg()
	}
	rem := a.Neg()
	for len(rem) >= len(b) {
		common := b.Lead().GCD(rem.Lead())
		scale, multiple, shift := b.Lead().Quo(common), rem.Lead().Quo(common), len(rem)-len(b)
		rem = rem[:len(rem)-1]
		for i, c := range rem {
			fault.Poll(ctx)
			if rem[i] = c.Mul(scale); i >= shift {
				rem[i] = rem[i].Sub(multiple.Mul(b[i-shift]))
			}
		}
		rem = rem.Trim()
	}
	content, part := rem.Primitive()
	if content.Sign() < 0 {
		return part.Neg()
	}
	return part
}
