package dense

import (
	"math/big"
	"math/bits"

	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

const (
	wholeBits = ExactBits - 2 // entries up to this size are not split
	limbBits  = PrimeBits - 1
)

// Integers is an integer matrix prepared for reduction modulo many primes. Its
// entries are split into limbs, so that an image is a combination of planes.
type Integers struct {
	low      Matrix
	high     []float64 // the further planes, each laid out like low.data
	outliers []outlier
}

// outlier is an entry so much longer than the rest that planes for it would waste memory.
type outlier struct {
	offset int
	value  num.Int
}

// NewIntegers prepares the matrix whose entries are given by rows.
func NewIntegers(rows, cols int, entries []num.Int) *Integers {
	stride := roundUp(cols)
	size, planes := rows*stride, planesFor(entries)
	data := make([]float64, planes*size)
	z := &Integers{low: Matrix{Rows: rows, Cols: cols, stride: stride, data: data[:size]}, high: data[size:]}
	var scratch big.Int
	for i := range rows {
		for j, v := range entries[i*cols:][:cols] {
			offset := i*stride + j
			switch small, fits := v.Int64(); {
			case fits && max(small, -small) < 1<<wholeBits:
				data[offset] = float64(small)
			case v.BitLen() > planes*limbBits:
				z.outliers = append(z.outliers, outlier{offset, v})
			default:
				split(strided{data[offset:], size}, num.View(v, &scratch))
			}
		}
	}
	return z
}

// planesFor returns enough planes for all entries up to a few times the mean length.
func planesFor(entries []num.Int) int {
	longest, total := 0, 0
	for _, v := range entries {
		length := v.BitLen()
		longest, total = max(longest, length), total+length
	}
	if longest <= wholeBits {
		return 1
	}
	return min(longest, 4*total/len(entries))/limbBits + 1
}

// split writes the limbs of v, each with the sign of v.
func split(limbs strided, v *big.Int) {
	words, sign := v.Bits(), float64(v.Sign())
	for k := range (v.BitLen() + limbBits - 1) / limbBits {
		index, shift := k*limbBits/bits.UintSize, k*limbBits%bits.UintSize
		limb := words[index] >> shift
		if index+1 < len(words) {
			limb |= words[index+1] << (bits.UintSize - shift)
		}
		limbs.data[k*limbs.step] = sign * float64(limb&(1<<limbBits-1))
	}
}

// Exact returns the matrix itself, which the caller must not change. No entry
// may have more than ExactBits - 2 bits.
func (z *Integers) Exact() Matrix { return z.low }

// Image returns the matrix modulo the prime of f.
func (z *Integers) Image(f Field, arena *Arena) Matrix {
	m := arena.Matrix(z.low.Rows, z.low.Cols)
	copy(m.data, z.low.data)
	weights := arena.Matrix(1, len(z.high)/max(1, len(m.data))).Row(0)
	weight := -1.0
	for k := range weights {
		weight = f.Mul(weight, 1<<limbBits)
		weights[k] = weight
	}
	f.eliminate(m.data, strided{weights, 1}, strided{z.high, len(m.data)}, len(weights), 1)
	for _, o := range z.outliers {
		m.data[o.offset] = f.FromInt(o.value)
	}
	return m
}

// FromInt returns a residue of v.
func (f Field) FromInt(v num.Int) float64 {
	return f.Reduce(float64(modular.NewField(f.P()).FromInt(v)))
}
