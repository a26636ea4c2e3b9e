package rational

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// ByPowers writes a fraction in s or z with parameters as a transfer function is written, with one
// term for each power, if that is shorter. It adds no condition.
func ByPowers(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	for _, v := range []*expr.Expr{expr.S, expr.Z} {
		if !e.Has(v) || e.Kind() == expr.KindSum || len(e.Symbols()) < 2 {
			continue
		}
		k := field.New(sc.Fork(), e)
		if f, ok := From(k, e, v); ok && f.DenDegree() > 0 {
			if collected := f.Expr(k, v); len(collected.String()) < len(e.String()) {
				return collected
			}
		}
	}
	return e
}
