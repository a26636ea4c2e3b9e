package modpoly

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/symsig/symsig/internal/modular"
)

// benchmark times run on two monic polynomials, modulo a small prime and a large one.
func benchmark(b *testing.B, degrees []int, run func(r *Ring, p, q Poly) Poly) {
	for _, f := range []modular.Field{modular.NewField(1009), modular.PrimesFor(1)[0]} {
		for _, degree := range degrees {
			random, p, q := rand.New(rand.NewPCG(1, 1)), make(Poly, degree), make(Poly, degree)
			for i := range degree {
				p[i], q[i] = random.Uint64N(f.P), random.Uint64N(f.P)
			}
			p, q = append(p, 1), append(q, 1)
			b.Run(fmt.Sprintf("p=%d/degree=%d", f.P, degree), func(b *testing.B) {
				for ring := NewRing(b.Context(), f); b.Loop(); {
					run(ring, p, q)
				}
			})
		}
	}
}

func BenchmarkMul(b *testing.B) { benchmark(b, []int{100, 10_000}, (*Ring).Mul) }

func BenchmarkGCD(b *testing.B) { benchmark(b, []int{100, 1000}, (*Ring).GCD) }
