package modpoly

// addScaledPortable adds c*x to y, of the same length, without reduction. c and x are below 2^32.
func addScaledPortable(y, x []uint64, c uint64) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] += c * v
	}
}

// barrett reduces v < 2^32 modulo p, given 2^32/p.
func barrett(v, p, reciprocal uint64) uint64 {
	v -= v * reciprocal >> 32 * p
	return min(v, v-p)
}

// reduceSmallPortable applies barrett to each value.
func reduceSmallPortable(x []uint64, p, reciprocal uint64) {
	for i, v := range x {
		x[i] = barrett(v, p, reciprocal)
	}
}
