package lookup

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/rules"
)

// InversePair finds the signal of X by a single row that is no property, in a table without regions.
func (t Table) InversePair(X *expr.Expr) (*expr.Expr, bool) {
	t.depth = maxDepth
	_, image, ok := t.find(X, rules.Backward, nil)
	return image.Value, ok
}
