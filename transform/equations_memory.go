package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform/internal/laplace"
)

// isMemory reports whether e is an integral or a convolution.
func isMemory(e *expr.Expr) bool { return e.Is("int") || e.Is("accumulate") || e.Is("conv") }

// withFactorsInside moves the functions of t that multiply a definite integral into it.
func withFactorsInside(term *expr.Expr) *expr.Expr {
	for _, factor := range term.Factors() {
		if !factor.Is("int") || len(factor.Args()) != 4 {
			continue
		}
		if coef, varying := expr.Div(term, factor).Split(expr.T); !varying.Has(factor.Arg(1)) {
			return expr.Mul(coef, expr.Formal("int", expr.Mul(varying, factor.Arg(0)), factor.Arg(1), factor.Arg(2), factor.Arg(3)))
		}
	}
	return term
}

// memoryTaps reads a constant times an integral or a convolution of unknowns. By the convolution theorem
// the transform of the kernel multiplies the coefficients of their taps.
func (sys *system) memoryTaps(coef, memory *expr.Expr) (taps []tap, forcing *expr.Expr) {
	forcing = expr.Zero
	for _, part := range sys.convolutionsOf(memory) {
		inner, kernel := part.First, part.Second
		if sys.hasUnknown(kernel) {
			inner, kernel = kernel, inner
		}
		if sys.hasUnknown(kernel) {
			fault.Raise(fault.Unsupported, "only linear equations can be solved, and the term %s is not linear", memory)
		}
		eq := sys.readEquation(inner)
		if !eq.forcing.IsZero() {
			v := expr.Fresh("tau", expr.Real, kernel, eq.forcing)
			body := expr.Mul(expr.Subs(eq.forcing, expr.T, v), sys.Shift(kernel, expr.Neg(v)))
			forcing = expr.Add(forcing, expr.Mul(coef, expr.Formal("int", body, v, expr.Zero, expr.T)))
		}
		gain := expr.Mul(coef, laplace.OneSided(sys.Scope, kernel).Value)
		for _, term := range eq.taps {
			term.coef = expr.Mul(term.coef, gain)
			taps = append(taps, term)
		}
	}
	return taps, forcing
}

func (sys *system) convolutionsOf(memory *expr.Expr) []laplace.Convolution {
	parts, ok := laplace.SplitIntegral(sys.Scope, memory)
	if ok {
		return parts
	}
	switch args := memory.Args(); {
	case memory.Is("conv"):
		parts, ok = []laplace.Convolution{{First: args[0], Second: args[1]}}, true
	case memory.Is("accumulate") || len(args) == 2 && args[1].Equal(expr.T):
		parts, ok = []laplace.Convolution{{First: args[0], Second: expr.One}}, true
	case len(args) == 4 && expr.Neg(args[2]) == expr.Inf:
		parts, ok = laplace.SplitIntegral(sys.Scope, expr.Formal("int", args[0], args[1], expr.Zero, args[3]))
	}
	if !ok {
		fault.Raise(fault.Unsupported, "an integral of the unknown must run from 0 to t, with a kernel that depends only on the time elapsed, and %s does not", memory)
	}
	sys.Scope.Note("%s is taken from t = 0 on, with nothing stored before", memory)
	return parts
}

// delayTap reads an unknown at t - delay, which is taken to be 0 until then.
func (sys *system) delayTap(applied, coef *expr.Expr) (tap, bool) {
	delay := expr.Sub(expr.T, applied.Arg(0))
	if sys.Discrete || delay.Has(expr.T) || delay.IsZero() || applied.Order() > 0 || !sys.Scope.Require(expr.Less(expr.Zero, delay)) {
		return tap{}, false
	}
	sys.Scope.Note("%s is taken to be 0 before t = 0", applied.Name())
	return tap{sys.indexOf(applied), 0, expr.Mul(coef, expr.Exp(expr.Neg(expr.Mul(delay, expr.S))))}, true
}
