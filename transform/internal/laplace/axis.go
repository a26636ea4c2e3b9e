package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// InverseAlongAxis inverts X along the imaginary axis, passing to the right of the poles that lie on it.
func InverseAlongAxis(sc *expr.Scope, X *expr.Expr) signal.Signal {
	inv := newInverter(sc, lookup.StableLine(expr.Plane(expr.S, false)))
	for _, part := range inv.splitDelays(X) {
		inv.add(part.At, part.Value)
	}
	return inv.build.Signal()
}
