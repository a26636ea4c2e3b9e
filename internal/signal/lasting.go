package signal

import "github.com/symsig/symsig/expr"

// Lasting returns the signal that goes as e does far to the right and to the left, and switches only at 0.
// Unlike Tail it shifts nothing, so that factors from outside the class still cancel.
func (a Axis) Lasting(e *expr.Expr) Signal {
	build := a.NewBuilder()
	for _, part := range a.split(a.inSteps(e), window{}) {
		if part.impulse == nil && part.to == nil {
			build.AddAbsolute(Right, expr.Zero, part.body)
		}
		if part.impulse == nil && part.from == nil {
			build.AddAbsolute(Left, expr.Zero, part.body)
		}
	}
	return build.Signal()
}
