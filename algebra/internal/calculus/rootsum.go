package calculus

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
)

func isRootSum(e *expr.Expr) bool { return e.Is("rootsum") }

// rootByRoot applies a linear operation, such as an integral, under the rootsums of e. It returns nil where
// the operation fails, even by divergence, which the terms may cancel.
func (p problem) rootByRoot(e *expr.Expr, operation func(problem, *expr.Expr) *expr.Expr) (total *expr.Expr) {
	err := fault.Try(func() { total = p.attempt(func(p problem) *expr.Expr { return p.underRootSums(e, operation) }) })
	if !fault.Is(err, fault.Math) && !fault.Is(err, fault.Unsupported) {
		fault.Check(err)
	}
	if total == nil {
		return nil
	}
	return rational.JoinRootSums(p.Scope, total)
}

func (p problem) underRootSums(e *expr.Expr, operation func(problem, *expr.Expr) *expr.Expr) *expr.Expr {
	return addEach(exprs.Flat(p.Scope, e).Terms(), func(term *expr.Expr) *expr.Expr {
		if p.find(term, isRootSum) == nil {
			return operation(p, term)
		}
		for _, factor := range term.Factors() {
			base, exponent := factor.Base()
			if power, _ := exponent.Int(); power > 0 && isRootSum(base) && base.Has(p.Var) {
				return p.underRootSum(expr.Div(term, base), base, operation)
			}
		}
		return nil
	})
}

// underRootSum applies the operation to weight times the summand. What that needs of the root must hold for each.
func (p problem) underRootSum(weight, sum *expr.Expr, operation func(problem, *expr.Expr) *expr.Expr) *expr.Expr {
	k, r := field.New(p.Scope.Fork(), sum), sum.Arg(1)
	if rational.IsRational(sum.Arg(2), r) {
		if value, ok := k.RootSum(sum); ok {
			return operation(p, expr.Mul(weight, k.Expr(value)))
		}
	}
	polynomial, ok := k.PolyFrom(sum.Arg(0), r)
	if !ok {
		return nil
	}
	taken := slices.Concat(p.Scope.Assumptions(), p.Scope.Conditions(), []*expr.Expr{weight, p.Var, sum})
	root := expr.Fresh("_r", expr.Complex, taken...)
	inner := p
	inner.Scope = p.Scope.Fork()
	value := operation(inner, expr.Mul(weight, expr.Subs(sum.Arg(2), r, root)))
	if value == nil {
		return nil
	}
	for _, condition := range inner.Scope.Conditions() {
		for _, each := range poles.RootsOf(k, polynomial) {
			if !p.Scope.Require(expr.Subs(condition, root, each.At)) {
				return nil
			}
		}
	}
	if value.Has(r) {
		r = expr.Fresh(r.Name(), expr.Complex, value, sum)
	}
	return addEach(exprs.Flat(p.Scope, value).Terms(), func(term *expr.Expr) *expr.Expr {
		return expr.Call("rootsum", expr.Subs(sum.Arg(0), sum.Arg(1), r), r, expr.Subs(term, root, r))
	})
}
