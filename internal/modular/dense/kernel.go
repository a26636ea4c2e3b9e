package dense

const (
	// lanes divides the width of every row that the kernel sees.
	lanes = 8
	// maxTerms products of two residues add up to about 2^ExactBits.
	maxTerms = 1 << (ExactBits - 2*(PrimeBits-1))
)

func roundUp(n int) int   { return (n + lanes - 1) &^ (lanes - 1) }
func roundDown(n int) int { return n &^ (lanes - 1) }

// strided is a sequence of numbers, or of rows, that start step apart in data.
type strided struct {
	data []float64
	step int
}

// eliminate sets dst to scale*(dst - sum of coefficients[k]*rows[k] for k < terms).
// The length of dst must be a multiple of lanes.
func (f Field) eliminate(dst []float64, coefficients, rows strided, terms int, scale float64) {
	for ; terms > maxTerms; terms -= maxTerms {
		f.kernel(dst, coefficients, rows, maxTerms, 1)
		coefficients.data = coefficients.data[maxTerms*coefficients.step:]
		rows.data = rows.data[maxTerms*rows.step:]
	}
	f.kernel(dst, coefficients, rows, terms, scale)
}

// portableKernel is eliminate for at most maxTerms terms.
func (f Field) portableKernel(dst []float64, coefficients, rows strided, terms int, scale float64) {
	for j := 0; j < len(dst); j += lanes {
		d := (*[lanes]float64)(dst[j:])
		s0, s1, s2, s3, s4, s5, s6, s7 := d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7]
		for k := range terms {
			c, r := coefficients.data[k*coefficients.step], (*[lanes]float64)(rows.data[k*rows.step+j:])
			s0, s1, s2, s3 = s0-c*r[0], s1-c*r[1], s2-c*r[2], s3-c*r[3]
			s4, s5, s6, s7 = s4-c*r[4], s5-c*r[5], s6-c*r[6], s7-c*r[7]
		}
		for i, sum := range [lanes]float64{s0, s1, s2, s3, s4, s5, s6, s7} {
			d[i] = f.Mul(f.Reduce(sum), scale)
		}
	}
}

// triangleBlock is the width of the steps in which a triangle's zeros are skipped.
const triangleBlock = 4 * lanes

// eliminateLower is eliminate with the rows from first to before end of a lower triangular matrix.
func (f Field) eliminateLower(dst []float64, coefficients strided, m Matrix, first, end int, scale float64) {
	for j := 0; j < len(dst); j += triangleBlock {
		from := min(max(first, j), end)
		rest := strided{coefficients.data[min(len(coefficients.data), from*coefficients.step):], coefficients.step}
		f.eliminate(dst[j:min(len(dst), j+triangleBlock)], rest, m.below(from, j), end-from, scale)
	}
}

// eliminateUpper is eliminate with the first rows of an upper triangular matrix.
func (f Field) eliminateUpper(dst []float64, coefficients strided, m Matrix, terms int, scale float64) {
	for j := 0; j < len(dst); j += triangleBlock {
		end := min(len(dst), j+triangleBlock)
		f.eliminate(dst[j:end], coefficients, m.below(0, j), min(terms, end), scale)
	}
}
