package intmat

import (
	"context"
	"fmt"
	"math/rand"
	"testing"

	"github.com/symsig/symsig/internal/num"
)

// benchmark times run on square matrices of one-digit integers, with a column to go with each.
func benchmark(b *testing.B, sizes []int, run func(ctx context.Context, a, column RatMatrix)) {
	for _, n := range sizes {
		rng := rand.New(rand.NewSource(1))
		digit := func(int, int) num.Rat { return num.Whole(rng.Int63n(19) - 9) }
		a, column := build(n, n, digit), build(n, 1, digit)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run(b.Context(), a, column)
			}
		})
	}
}

func BenchmarkTransfer(b *testing.B) {
	benchmark(b, []int{2, 4, 10, 50, 200}, func(ctx context.Context, a, column RatMatrix) {
		TransferRat(ctx, a, column, column.Transpose())
	})
}

func BenchmarkCharpoly(b *testing.B) {
	benchmark(b, []int{3, 6, 100}, func(ctx context.Context, a, _ RatMatrix) { CharpolyRat(ctx, a) })
}

func BenchmarkDet(b *testing.B) {
	benchmark(b, []int{2, 6, 39, 40, 200}, func(ctx context.Context, a, _ RatMatrix) { DetRat(ctx, a) })
}

func BenchmarkInverse(b *testing.B) {
	benchmark(b, []int{2, 6, 60, 200}, func(ctx context.Context, a, _ RatMatrix) { InverseRat(ctx, a) })
}

func BenchmarkSolve(b *testing.B) {
	benchmark(b, []int{23, 24, 120, 225}, func(ctx context.Context, a, column RatMatrix) { SolveRat(ctx, a, column) })
}

func BenchmarkMul(b *testing.B) {
	benchmark(b, []int{2, 200}, func(ctx context.Context, a, _ RatMatrix) { MulRat(ctx, a, a) })
}
