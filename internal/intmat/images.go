package intmat

import (
	"context"
	"math"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

// maxResidues limits the memory for the images of one result.
const maxResidues = 1 << 28

// multimodular describes a vector of integers by its images modulo primes.
type multimodular struct {
	length int // of the vector
	bits   int // no entry exceeds 2^bits in magnitude
	cost   int // of one image, in products of residues
	// image appends the vector modulo f to words, or returns nil for a prime that it cannot use.
	image func(f dense.Field, arena *dense.Arena, words []uint64) []uint64
}

// rebuild computes enough images, on all cores, and combines them.
func (m multimodular) rebuild(ctx context.Context) []num.Int {
	fields, images := m.collect(ctx)
	return modular.Combine(ctx, fields, images)
}

// congruence returns the vector modulo a number above 2^bits.
func (m multimodular) congruence(ctx context.Context) congruence {
	fields, images := m.collect(ctx)
	modulus := one
	for _, f := range fields {
		fault.Poll(ctx)
		modulus = modulus.Mul(num.NewInt(int64(f.P)))
	}
	values := modular.Combine(ctx, fields, images)
	return congruence{modulus, func(i int) num.Int { return values[i] }}
}

func (m multimodular) collect(ctx context.Context) ([]modular.Field, [][]uint64) {
	checkBits(m.bits)
	count := m.bits/(dense.PrimeBits-1) + 1
	fault.Bound("the number of words in the result", float64(count)*float64(m.length), maxResidues)
	const productsPerOperation = 4
	arenas := make([]dense.Arena, modular.Workers(count, m.cost/productsPerOperation))
	fields, images := make([]modular.Field, 0, count), make([][]uint64, 0, count)
	batch := make([]dense.Field, 0, count)
	missing := float64(m.bits) + 1.01 // a sign, and a margin for the rounding of the logarithms
	for f := range dense.Primes() {
		fault.Poll(ctx)
		batch = append(batch, f)
		if missing -= math.Log2(float64(f.P())); missing > 0 {
			continue
		}
		for k, image := range m.images(ctx, batch, arenas) {
			if p := batch[k].P(); image == nil {
				missing += math.Log2(float64(p))
			} else {
				fields, images = append(fields, modular.NewField(p)), append(images, image)
			}
		}
		if batch = batch[:0]; missing <= 0 {
			return fields, images
		}
	}
	raiseNoPrimes()
	return nil, nil
}

func (m multimodular) images(ctx context.Context, fields []dense.Field, arenas []dense.Arena) [][]uint64 {
	images := make([][]uint64, len(fields))
	modular.ForWorker(ctx, len(fields), len(arenas), func(worker, k int) {
		arenas[worker].Reset()
		images[k] = m.image(fields[k], &arenas[worker], make([]uint64, 0, m.length))
	})
	return images
}

func raiseNoPrimes() {
	fault.Raise(fault.Limit, "the entries of the matrix are too large")
}
