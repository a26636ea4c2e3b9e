package intmat

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/modular/dense"
	"github.com/symsig/symsig/internal/num"
)

// Mul returns a*b.
func Mul(ctx context.Context, a, b Matrix) Matrix {
	const vectorSize = 8 // below it, converting the entries costs more than the vector kernel saves
	product := zeros[num.Int](a.Rows, b.Cols)
	bitsA, bitsB := longest(a.Entries), longest(b.Entries)
	length := bitsA + bitsB + sumBits(a.Cols)
	checkBits(length)
	size := min(a.Rows, a.Cols, b.Cols)
	switch {
	case size >= vectorSize && length <= dense.ExactBits-2:
		mulFloats(ctx, product, a, b)
	case length < 64:
		mulWords(ctx, product, a, b)
	case size >= 2*vectorSize && length/size < min(bitsA, bitsB)+64 && length/size < 1000:
		// Rebuilding an entry is quadratic in its length, so it must stand for many long products.
		product.Entries = mulModular(ctx, a, b, length)
	case min(bitsA, bitsB) < bits.UintSize:
		mulShort(ctx, product, a, b, length)
	default:
		mulBig(ctx, product, a, b, length)
	}
	return product
}

func mulFloats(ctx context.Context, product, a, b Matrix) {
	var integers dense.Field
	m := new(dense.Arena).Matrix(product.Rows, product.Cols)
	integers.MulMatrix(ctx, m, prepare(a).Exact(), prepare(b).Exact())
	for i := range m.Rows {
		row := product.Row(i)
		for j, v := range m.Row(i) {
			row[j] = num.NewInt(int64(v))
		}
	}
}

func mulWords(ctx context.Context, product, a, b Matrix) {
	for i := range a.Rows {
		fault.Poll(ctx)
		for j := range b.Cols {
			var sum int64
			for k, v := range a.Row(i) {
				x, _ := v.Int64()
				y, _ := b.Entries[k*b.Cols+j].Int64()
				sum += x * y
			}
			product.Row(i)[j] = num.NewInt(sum)
		}
	}
}

func mulModular(ctx context.Context, a, b Matrix, length int) []num.Int {
	left, right := prepare(a), prepare(b)
	return multimodular{
		length: a.Rows * b.Cols, bits: length, cost: a.Rows * a.Cols * b.Cols,
		image: func(f dense.Field, arena *dense.Arena, words []uint64) []uint64 {
			m := arena.Matrix(a.Rows, b.Cols)
			f.MulMatrix(ctx, m, left.Image(f, arena), right.Image(f, arena))
			return f.AppendWords(words, m)
		},
	}.rebuild(ctx)
}

func mulBig(ctx context.Context, product, a, b Matrix, length int) {
	modular.For(ctx, a.Rows, len(b.Entries)*(20+length/16), func(i int) {
		var x, y, term big.Int
		for j := range b.Cols {
			sum := new(big.Int)
			for k, v := range a.Row(i) {
				if w := b.Entries[k*b.Cols+j]; !v.IsZero() && !w.IsZero() {
					fault.Poll(ctx)
					sum.Add(sum, term.Mul(num.View(v, &x), num.View(w, &y)))
				}
			}
			product.Row(i)[j] = num.FromBig(sum)
		}
	})
}
