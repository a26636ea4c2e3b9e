package matrix

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// removed returns the value that fills a removable singularity of f, a function of eigenvalueSymbol.
// The limit must be finite, and the same from both sides along the real and the imaginary direction.
func removed(sc *expr.Scope, f, at *expr.Expr) (*expr.Expr, bool) {
	if exprs.HasCall(f, "delta") { // the slope of a jump
		return nil, false
	}
	step := expr.Fresh("h", expr.Real, f, at)
	var value *expr.Expr
	inner := sc.Fork()
	for _, direction := range []*expr.Expr{expr.One, expr.J} {
		limit, err := algebra.Limit(inner, expr.Subs(f, eigenvalueSymbol, expr.Add(at, expr.Mul(direction, step))), step, expr.Zero, algebra.BothSides)
		if err != nil || limit.Any(isInfinite) || value != nil && !expr.Distribute(inner, expr.Sub(limit, value)).IsZero() {
			return nil, false
		}
		value = limit
	}
	sc.Adopt(inner)
	return value, true
}

func isInfinite(e *expr.Expr) bool { return e.Equal(expr.Inf) || e.Is("delta") && e.IsConstant() }
