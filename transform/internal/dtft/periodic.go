package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// splitPeriodic splits a product into the factors that have the period 2*pi and the others.
func (d transformer) splitPeriodic(X *expr.Expr) (periodic, others *expr.Expr) {
	periodic, others = expr.One, expr.One
	for _, factor := range X.Factors() {
		if isPeriodic(factor) {
			periodic = expr.Mul(periodic, factor)
		} else {
			others = expr.Mul(others, factor)
		}
	}
	return periodic, others
}

// isPeriodic reports whether the form of X proves that it has the period 2*pi.
func isPeriodic(X *expr.Expr) bool {
	if X.Equal(expr.W) {
		return false
	}
	if X.Kind() == expr.KindSignal {
		slope, _, ok := expr.Linear(X.Arg(0), expr.W)
		return ok && slope.IsInteger()
	}
	if period := periodOf(X); period != nil {
		if slope, _, ok := expr.Linear(X.Arg(0), expr.W); ok {
			return expr.Div(expr.Mul(slope, exprs.TwoPi()), period).IsInteger()
		}
	}
	return !slices.ContainsFunc(X.Args(), func(arg *expr.Expr) bool { return !isPeriodic(arg) })
}

// periodOf returns the period of a call in its first argument, or nil.
func periodOf(call *expr.Expr) *expr.Expr {
	switch call.Head() {
	case "exp":
		return expr.Mul(expr.J, exprs.TwoPi())
	case "sin", "cos", "sec", "csc", "wrap":
		return exprs.TwoPi()
	case "tan", "cot":
		return expr.Pi
	case "comb", "mod":
		return call.Arg(1)
	}
	return nil
}
