package dense

import (
	"context"

	"github.com/symsig/symsig/internal/fault"
)

// Matrix holds residues by rows, each padded with zeros to a multiple of lanes.
type Matrix struct {
	Rows, Cols int
	stride     int
	data       []float64
}

// Arena hands out matrices, and reuses their memory from one prime to the next.
// The zero value is ready to use.
type Arena struct {
	blocks [][]float64
	used   int
}

// Reset takes back every matrix that the arena handed out.
func (a *Arena) Reset() { a.used = 0 }

// Matrix returns a matrix of zeros.
func (a *Arena) Matrix(rows, cols int) Matrix {
	stride := roundUp(cols)
	if a.used == len(a.blocks) {
		a.blocks = append(a.blocks, nil)
	}
	data := append(a.blocks[a.used][:0], make([]float64, rows*stride)...)
	a.blocks[a.used] = data
	a.used++
	return Matrix{Rows: rows, Cols: cols, stride: stride, data: data}
}

// Row returns row i, which shares memory with m.
func (m Matrix) Row(i int) []float64 { return m.data[i*m.stride:][:m.Cols] }

// padded returns row i with its padding.
func (m Matrix) padded(i int) []float64 { return m.data[i*m.stride:][:m.stride] }

// below returns the rows from i on, each starting at column j.
func (m Matrix) below(i, j int) strided {
	return strided{m.data[min(len(m.data), i*m.stride+j):], m.stride}
}

func (m Matrix) swapRows(i, j int) {
	x, y := m.Row(i), m.Row(j)
	for k := range x {
		x[k], y[k] = y[k], x[k]
	}
}

func (m Matrix) swapColumns(i, j int) {
	for k := range m.Rows {
		row := m.Row(k)
		row[i], row[j] = row[j], row[i]
	}
}

// Set sets m to scale*a. The entries of a may be any whole numbers within ExactBits.
func (f Field) Set(m, a Matrix, scale float64) {
	copy(m.data, a.data)
	f.kernel(m.data, strided{}, strided{}, 0, scale)
}

// ScaleRow multiplies row i of m by scale.
func (f Field) ScaleRow(m Matrix, i int, scale float64) {
	f.kernel(m.padded(i), strided{}, strided{}, 0, scale)
}

// SubMul sets m to scale*(m - a*b).
func (f Field) SubMul(ctx context.Context, m, a, b Matrix, scale float64) {
	// A panel of b stays in the cache while all rows of a pass by.
	const panel = 8 * lanes
	for j := 0; j < m.stride; j += panel {
		fault.Poll(ctx)
		for i := range m.Rows {
			f.eliminate(m.padded(i)[j:min(j+panel, m.stride)], strided{a.Row(i), 1}, b.below(0, j), a.Cols, scale)
		}
	}
}

// MulMatrix sets m to a*b.
func (f Field) MulMatrix(ctx context.Context, m, a, b Matrix) {
	clear(m.data)
	f.SubMul(ctx, m, a, b, -1)
}

// AppendWords appends the entries of m by rows, each in [0, p).
func (f Field) AppendWords(words []uint64, m Matrix) []uint64 {
	for i := range m.Rows {
		for _, v := range m.Row(i) {
			words = append(words, f.Word(v))
		}
	}
	return words
}
