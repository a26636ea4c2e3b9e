//go:build !purego

package modpoly

import "golang.org/x/sys/cpu"

const (
	lanes        = 4
	vectorLength = 12 // below it the call costs more than the vectors save
)

func addScaled(y, x []uint64, c uint64) {
	done := 0
	if len(x) >= vectorLength && cpu.X86.HasAVX2 {
		done = len(x) &^ (lanes - 1)
		addScaledAVX2(&y[0], &x[0], done, c)
	}
	addScaledPortable(y[done:], x[done:], c)
}

func reduceSmall(x []uint64, p, reciprocal uint64) {
	done := 0
	if len(x) >= vectorLength && cpu.X86.HasAVX2 {
		done = len(x) &^ (lanes - 1)
		reduceSmallAVX2(&x[0], done, p, reciprocal)
	}
	reduceSmallPortable(x[done:], p, reciprocal)
}

//go:noescape
func addScaledAVX2(y, x *uint64, n int, c uint64)

//go:noescape
func reduceSmallAVX2(x *uint64, n int, p, reciprocal uint64)
