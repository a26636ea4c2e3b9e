package ztrans

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofUnknown transforms a factor with an unknown sequence. Where no property serves, the defining sum stays as written.
func (tr transformer) ofUnknown(factor *expr.Expr, side signal.Side) lookup.Image {
	table, from, to := tr.table, expr.Neg(expr.Inf), expr.Inf
	switch side {
	case signal.Right:
		table, from = lookup.Open(tr.Scope, "uztrans", expr.N, expr.Z), expr.Zero
		if factor.Kind() == expr.KindSignal {
			if shift := expr.Sub(factor.Arg(0), expr.N); !shift.Has(expr.N) && !shift.IsConstant() {
				tr.UsualSign(shift) // an advance and a delay have rows of their own
			}
		}
	case signal.Left:
		to = expr.Int(-1)
	}
	if side != signal.Left {
		if image, ok := table.Forward(factor); ok {
			if side == signal.Right && !tr.oneSided {
				tr.Scope.Note("an unknown sequence that is multiplied by a step has its one-sided transform here")
			}
			return lookup.Image{Value: tr.tidied(writtenOut(image.Value))}
		}
	}
	if factor.Any(isOperation) {
		tr.refuse(factor)
	}
	index := expr.Fresh("m", expr.Integer, factor)
	summand := expr.Subs(expr.Mul(factor, expr.Pow(expr.Z, expr.Neg(expr.N))), expr.N, index)
	return lookup.Image{Value: expr.Formal("sum", summand, index, from, to)}
}

// writtenOut replaces each short sum that a row produced by its terms.
func writtenOut(e *expr.Expr) *expr.Expr {
	return exprs.WriteOutSums(e, func(from, to int) bool { return to-from <= maxSamples })
}
