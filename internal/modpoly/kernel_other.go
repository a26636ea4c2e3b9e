//go:build !amd64 || purego

package modpoly

func addScaled(y, x []uint64, c uint64) { addScaledPortable(y, x, c) }

func reduceSmall(x []uint64, p, reciprocal uint64) { reduceSmallPortable(x, p, reciprocal) }
