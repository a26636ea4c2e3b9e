package algebra

import (
	"slices"

	"github.com/symsig/symsig/algebra/internal/solve"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// Solve returns the solutions of the equations, each with one value for every unknown. An equation
// is a relation a == b, or an expression that is to be 0. An unknown is a symbol or an unknown signal.
//
// Polynomial and rational equations have their complex solutions. In any others a real symbol takes
// only real values. The assumptions of sc filter the solutions. Periodic families hold integers k,
// k1, ..., and continua hold free constants c1, c2, ...; notes name both. The list is complete under
// the conditions added to sc, unless a note says that there may be others, as for numerical roots.
func Solve(sc *expr.Scope, equations, unknowns []*expr.Expr) (_ [][]*expr.Expr, err error) {
	defer fault.Catch(&err)
	return solve.System(sc, residuals(equations), checkedUnknowns(unknowns), false), nil
}

// SolveReal is Solve for the real solutions alone.
func SolveReal(sc *expr.Scope, equations, unknowns []*expr.Expr) (_ [][]*expr.Expr, err error) {
	defer fault.Catch(&err)
	return solve.System(sc, residuals(equations), checkedUnknowns(unknowns), true), nil
}

// SolveInequality returns the real values of the symbol x for which a relation holds, as a union of
// intervals. The relation joins comparisons with "and" and "or"; one is false where a side has no real
// value. Where the order of the ends depends on parameters, the usual one is added to sc as a condition.
func SolveInequality(sc *expr.Scope, relation, x *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if requireSymbol(x); !exprs.Defined(relation).IsRelation() {
		fault.Raise(fault.Argument, "%v is not a relation", relation)
	}
	return exprs.Defined(solve.Inequalities(sc, relation, x)), nil
}

func residuals(equations []*expr.Expr) (list []*expr.Expr) {
	for _, e := range equations {
		fault.Check(e.Err())
		switch {
		case e.Any(expr.Inf.Equal):
			fault.Raise(fault.Argument, "an equation to be solved cannot hold inf")
		case e.Is("=="):
			list = append(list, expr.Sub(e.Arg(0), e.Arg(1)))
		case e.Is("and"):
			list = append(list, residuals(e.Args())...)
		case e.Equal(expr.True):
		case e.Equal(expr.False):
			list = append(list, expr.One)
		case e.IsRelation():
			fault.Raise(fault.Unsupported, "%v is not an equation: an inequality is solved for one unknown, and otherwise can be assumed", e)
		default:
			list = append(list, e)
		}
	}
	return list
}

func checkedUnknowns(unknowns []*expr.Expr) []*expr.Expr {
	if len(unknowns) == 0 {
		fault.Raise(fault.Argument, "there is no unknown to solve for")
	}
	for i, x := range unknowns {
		if x.Kind() != expr.KindSymbol && x.Kind() != expr.KindSignal {
			fault.Raise(fault.Argument, "an unknown must be a symbol or a signal such as Y(s), not %v", x)
		}
		if slices.ContainsFunc(unknowns[:i], x.Equal) {
			fault.Raise(fault.Argument, "the unknown %v is named twice", x)
		}
	}
	return unknowns
}
