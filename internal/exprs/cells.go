package exprs

import "github.com/symsig/symsig/expr"

// Cells is the real line, cut at points in rising order. Cell 2*i is the open interval below point i,
// and cell 2*i + 1 is that point.
type Cells []*expr.Expr

// Sample returns a value in a cell.
func (points Cells) Sample(cell int) *expr.Expr {
	switch i := cell / 2; {
	case len(points) == 0:
		return expr.Zero
	case cell%2 == 1:
		return points[i]
	case i == 0:
		return expr.Sub(points[0], expr.One)
	case i == len(points):
		return expr.Add(points[i-1], expr.One)
	default:
		return expr.Mul(expr.Frac(1, 2), expr.Add(points[i-1], points[i]))
	}
}

// Union returns the relation that puts x in a cell that passes the test. Each run of such cells is one
// interval, whose ends bound writes, as Bound does.
func (points Cells) Union(x *expr.Expr, test func(cell int) bool, bound func(x, end *expr.Expr, side int, closed bool) *expr.Expr) *expr.Expr {
	passes := make([]bool, 2*len(points)+1)
	for cell := range passes {
		passes[cell] = test(cell)
	}
	var intervals []*expr.Expr
	for last := 0; last < len(passes); last++ {
		if !passes[last] {
			continue
		}
		first := last
		for last+1 < len(passes) && passes[last+1] {
			last++
		}
		if first == last && first%2 == 1 {
			intervals = append(intervals, expr.Eq(x, points[first/2]))
			continue
		}
		above, below := expr.True, expr.True
		if first > 0 {
			above = bound(x, points[(first-1)/2], -1, first%2 == 1)
		}
		if last < 2*len(points) {
			below = bound(x, points[last/2], 1, last%2 == 1)
		}
		intervals = append(intervals, expr.And(above, below))
	}
	return expr.Or(intervals...)
}

// Bound says that x is below an end, for side 1, or above it, for side -1.
func Bound(x, end *expr.Expr, side int, closed bool) *expr.Expr {
	if side < 0 {
		x, end = end, x
	}
	if closed {
		return expr.LessEq(x, end)
	}
	return expr.Less(x, end)
}
