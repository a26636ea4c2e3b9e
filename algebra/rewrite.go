package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// This file rewrites between exponentials, and circular and hyperbolic functions.

// RewriteAsExp writes the circular and hyperbolic functions in e, sinc and diric as exponentials.
func RewriteAsExp(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	result := asExponentials(sc, exprs.Defined(e))
	return shortest(result, attempt(sc, func(sc *expr.Scope) *expr.Expr { return expand(sc, result) })), nil
}

func asSines(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return family(sc, "trig", "quotient").onCalls(family(sc, "signal", "kernel").onCalls(e))
}

func asExponentials(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return withFlatAngles(sc, family(sc, "trig", "euler").onCalls(asSines(sc, e)))
}

// RewriteAsTrig writes the imaginary part of each exponent in e as a cosine and a sine. When there
// is none, it writes the exponentials as hyperbolic functions.
func RewriteAsTrig(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	result := asCircular(sc, family(sc, "signal", "kernel").onCalls(exprs.Defined(e)))
	if result.Equal(e) && !e.Any(isTrig) {
		result = asHyperbolic(sc, e)
	}
	return result, nil
}

func asHyperbolic(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	return shortestExpansion(sc, family(sc, "trig", "exp-hyperbolic").onCalls(e))
}

func asCircular(sc *expr.Scope, e *expr.Expr) *expr.Expr {
	euler := family(sc, "trig", "exp-circular")
	result := upwards(e, func(part *expr.Expr) *expr.Expr {
		if !part.Is("exp") {
			return nil
		}
		turning, growing := partition(exprs.Flat(sc, part.Arg(0)), func(term *expr.Expr) bool {
			return slices.Contains(term.Factors(), expr.J)
		})
		angle := expr.Fresh("a", expr.Complex, part)
		turn := identities{sc.Fork(), euler.rows}.once(expr.Exp(expr.Mul(expr.J, angle)))
		if turning.IsZero() || turn == nil {
			return nil
		}
		value := expr.Mul(expr.Exp(growing), expr.Subs(turn, angle, exprs.Flat(sc, expr.Div(turning, expr.J))))
		sc.Step("trig.exp-circular", part, value)
		return value
	})
	if result.Equal(e) {
		return e
	}
	return shortestExpansion(sc, result)
}

func shortestExpansion(sc *expr.Scope, e *expr.Expr) *expr.Expr { return shortest(expand(sc, e), e) }
