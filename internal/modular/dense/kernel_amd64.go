//go:build !purego

package dense

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

func (f Field) kernel(dst []float64, coefficients, rows strided, terms int, scale float64) {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA || len(dst) == 0 {
		f.portableKernel(dst, coefficients, rows, terms, scale)
		return
	}
	if terms > 0 { // the assembly checks no bounds
		_ = coefficients.data[(terms-1)*coefficients.step]
		_ = rows.data[(terms-1)*rows.step+len(dst)-1]
	}
	kernelAVX2(&dst[0], len(dst), unsafe.SliceData(coefficients.data), coefficients.step,
		unsafe.SliceData(rows.data), rows.step, terms, scale, f.p, f.reciprocal)
}

//go:noescape
func kernelAVX2(dst *float64, width int, coefficients *float64, step int, rows *float64, stride, terms int, scale, p, reciprocal float64)
