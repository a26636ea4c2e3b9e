package plot

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/parse"
)

func scope(t *testing.T) *expr.Scope { return expr.NewScope(t.Context()) }

func formulas(t *testing.T, texts ...string) []*expr.Expr {
	t.Helper()
	var trees []*expr.Expr
	for _, text := range texts {
		e, err := parse.Expr(text)
		require.NoError(t, err)
		trees = append(trees, e)
	}
	return trees
}

// transfer reads a function of s, or of z with a sample time of 1/10.
func transfer(t *testing.T, text string) Transfer {
	t.Helper()
	h := Transfer{H: matrix.Scalar(formulas(t, text)[0])}
	if h.H.Has(expr.Z) {
		h.SampleTime = expr.Frac(1, 10)
	}
	return h
}

func panelsOf(t *testing.T, text string, over Range) []Panel {
	t.Helper()
	return Signals(scope(t), formulas(t, text), over, false).Columns[0]
}

func piecesOf(p Panel, stroke Stroke) (pieces [][]Point) {
	for _, c := range p.Curves {
		if c.Stroke == stroke {
			pieces = append(pieces, c.Pieces...)
		}
	}
	return pieces
}

func marksOf(p Panel, shape Shape) []Mark {
	return slices.DeleteFunc(slices.Clone(p.Marks), func(m Mark) bool { return m.Shape != shape })
}

// heightAt reads a graph as the eye does, between its points.
func heightAt(p Panel, x float64) float64 {
	for _, piece := range piecesOf(p, Solid) {
		for i := 1; i < len(piece); i++ {
			if a, b := piece[i-1], piece[i]; a.X <= x && x <= b.X {
				return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
			}
		}
	}
	return math.NaN()
}
