package modpoly

// addScaledPortable adds c*x to y, of the same length, without reduction. c and x are below 2^32.
func addScaledPortable(y, x []uint64, c uint64) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] += c * v
	}
}

// reduceSmallPortable reduces values below 2^32 modulo p, by Barrett's method with 2^32/p.
func reduceSmallPortable(x []uint64, p, reciprocal uint64) {
	for i, v := range x {
		v -= v * reciprocal >> 32 * p
		x[i] = min(v, v-p)
	}
}
