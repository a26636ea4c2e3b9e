package modular

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func BenchmarkCombine(b *testing.B) {
	for _, length := range []int{500, 10_000} {
		fields, random := PrimesFor(length), rand.New(rand.NewPCG(1, 1))
		images := make([][]uint64, len(fields))
		for k, f := range fields {
			for range 1000 {
				images[k] = append(images[k], random.Uint64N(f.P))
			}
		}
		b.Run(fmt.Sprint(length, "-bits"), func(b *testing.B) {
			for b.Loop() {
				Combine(b.Context(), fields, images)
			}
		})
	}
}
