//go:build !amd64 || purego

package dense

func (f Field) kernel(dst []float64, coefficients, rows strided, terms int, scale float64) {
	f.portableKernel(dst, coefficients, rows, terms, scale)
}
