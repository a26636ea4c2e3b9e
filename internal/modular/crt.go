package modular

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// CRT rebuilds a vector of integers one prime at a time, for algorithms that
// stop when the values settle and then verify them. The zero value is empty.
type CRT struct {
	values  []num.Int
	modulus num.Int
}

// Add takes the image of the vector modulo a further prime, and reports
// whether any value changed; the first image always counts as a change. Every
// image must have the same length.
func (c *CRT) Add(f Field, image []uint64) (changed bool) {
	if c.modulus.IsZero() {
		c.values, c.modulus, changed = make([]num.Int, len(image)), num.NewInt(1), true
	}
	inverse := f.Multiplier(f.Inv(f.FromInt(c.modulus)))
	for i, residue := range image {
		if step := f.MulBy(f.Sub(residue, f.FromInt(c.values[i])), inverse); step != 0 {
			c.values[i] = c.values[i].Add(c.modulus.Mul(num.NewInt(f.Symmetric(step))))
			changed = true
		}
	}
	c.modulus = c.modulus.Mul(num.NewInt(int64(f.P)))
	return changed
}

// Values returns the integers of least magnitude that have the images so far,
// given that the primes were odd. The next Add overwrites the slice.
func (c *CRT) Values() []num.Int { return c.values }

// Modulus returns the product of the primes so far.
func (c *CRT) Modulus() num.Int {
	if c.modulus.IsZero() {
		return num.NewInt(1)
	}
	return c.modulus
}

// Combine returns the integers of least magnitude whose images modulo the
// distinct odd primes fields[k] are images[k]. There must be at least one.
func Combine(ctx context.Context, fields []Field, images [][]uint64) []num.Int {
	values := make([]num.Int, len(images[0]))
	if len(fields) == 1 {
		for i, residue := range images[0] {
			values[i] = num.NewInt(fields[0].Symmetric(residue))
		}
		return values
	}
	basis := newBasis(ctx, fields)
	cost := len(fields) * (len(basis.modulus.Bits()) + 8)
	batch := max(1, parallelWork/4/cost)
	For(ctx, (len(values)+batch-1)/batch, min(batch, len(values))*cost, func(b int) {
		scaled := make([]uint64, len(fields), len(fields)+1)
		var sum, scratch big.Int
		for i := b * batch; i < min(len(values), (b+1)*batch); i++ {
			quotient := 0.0
			for k, f := range fields {
				scaled[k] = f.MulBy(images[k][i], basis.weights[k])
				quotient += float64(int64(scaled[k])) * basis.reciprocals[k]
			}
			values[i] = basis.least(scaled, uint64(int64(quotient+0.5)), &sum, &scratch)
		}
	})
	return values
}

// basis holds Lagrange's formula x = sum of (x_k*w_k mod p_k) * M/p_k, where M
// is the modulus and w_k the inverse of M/p_k modulo p_k.
type basis struct {
	root          *productTree
	words         wordBasis // nil for many primes
	weights       []Multiplier
	reciprocals   []float64 // of the primes
	modulus, half *big.Int
}

func newBasis(ctx context.Context, fields []Field) basis {
	root := newProductTree(ctx, fields)
	b := basis{root: root, modulus: root.product, half: new(big.Int).Rsh(root.product, 1)}
	b.weights = root.appendWeights(ctx, make([]Multiplier, 0, len(fields)), big.NewInt(1))
	b.reciprocals = make([]float64, len(fields))
	for k, f := range fields {
		b.reciprocals[k] = 1 / float64(f.P)
	}
	if root.left == nil && bits.UintSize == 64 {
		b.words = newWordBasis(root)
	}
	return b
}

// least returns the integer of least magnitude that is congruent to the sum of
// scaled[k]*M/p_k. quotient is the integer nearest to that over M, give or take one.
func (b *basis) least(scaled []uint64, quotient uint64, sum, scratch *big.Int) num.Int {
	if b.words != nil {
		b.words.combine(sum, append(scaled, quotient))
	} else {
		b.root.sum(sum, scaled)
		sum.Sub(sum, scratch.Mul(b.modulus, big.NewInt(int64(quotient))))
	}
	if sum.CmpAbs(b.half) > 0 {
		sum.Sub(sum, scratch.Mul(b.modulus, big.NewInt(int64(sum.Sign()))))
	}
	if sum.IsInt64() {
		return num.NewInt(sum.Int64())
	}
	return num.FromLimbs(sum.Bits(), sum.Sign() < 0)
}

// leafPrimes is the most primes that are combined by the quadratic formula.
const leafPrimes = 64

// productTree splits a list of primes in halves, down to leaves that hold the
// product divided by each of their primes.
type productTree struct {
	fields      []Field
	product     *big.Int
	left, right *productTree
	cofactors   []big.Int
}

func newProductTree(ctx context.Context, fields []Field) *productTree {
	fault.Poll(ctx)
	t := &productTree{fields: fields, product: big.NewInt(1)}
	if len(fields) > leafPrimes {
		half := len(fields) / 2
		t.left, t.right = newProductTree(ctx, fields[:half]), newProductTree(ctx, fields[half:])
		t.product.Mul(t.left.product, t.right.product)
		return t
	}
	var p big.Int
	for _, f := range fields {
		t.product.Mul(t.product, p.SetUint64(f.P))
	}
	t.cofactors = make([]big.Int, len(fields))
	for k, f := range fields {
		t.cofactors[k].Quo(t.product, p.SetUint64(f.P))
	}
	return t
}

// appendWeights appends the weights of t's primes. outside is congruent modulo
// t.product to the product of all other primes.
func (t *productTree) appendWeights(ctx context.Context, weights []Multiplier, outside *big.Int) []Multiplier {
	fault.Poll(ctx)
	if t.left != nil {
		rest := new(big.Int).Mul(outside, t.right.product)
		weights = t.left.appendWeights(ctx, weights, rest.Mod(rest, t.left.product))
		rest = new(big.Int).Mul(outside, t.left.product)
		return t.right.appendWeights(ctx, weights, rest.Mod(rest, t.right.product))
	}
	for k, f := range t.fields {
		others := f.Mul(f.FromInt(num.FromBig(outside)), f.FromInt(num.FromBig(&t.cofactors[k])))
		weights = append(weights, f.Multiplier(f.Inv(others)))
	}
	return weights
}

// sum sets z to the sum of scaled[k] * t.product/p_k.
func (t *productTree) sum(z *big.Int, scaled []uint64) {
	if t.left != nil {
		var left, right big.Int
		t.left.sum(&left, scaled[:len(t.left.fields)])
		t.right.sum(&right, scaled[len(t.left.fields):])
		z.Mul(&left, t.right.product)
		z.Add(z, left.Mul(&right, t.left.product))
		return
	}
	words := append(z.Bits()[:0], make([]big.Word, len(t.product.Bits())+2)...)
	for k, c := range scaled {
		AddMulWords(words, t.cofactors[k].Bits(), uint(c))
		if bits.UintSize == 32 {
			AddMulWords(words[1:], t.cofactors[k].Bits(), uint(c>>32))
		}
	}
	z.SetBits(words)
}

// AddMulWords adds c*x to z, which must have room for the sum.
func AddMulWords(z, x []big.Word, c uint) {
	var carry uint
	for i, w := range x {
		hi, lo := bits.Mul(uint(w), c)
		lo, over := bits.Add(lo, uint(z[i]), 0)
		hi, _ = bits.Add(hi, 0, over)
		lo, over = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, over)
		z[i] = big.Word(lo)
	}
	for i := len(x); carry != 0; i++ {
		var sum uint
		sum, carry = bits.Add(uint(z[i]), carry, 0)
		z[i] = big.Word(sum)
	}
}
