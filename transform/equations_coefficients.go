package transform

import (
	"cmp"
	"maps"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// varyingEquation is one linear equation in which a coefficient varies: the sum of its taps is its forcing.
type varyingEquation struct {
	*system
	coefs   map[int]*expr.Expr // by the order of the derivative or shift
	forcing *expr.Expr
	reading *expr.Scope // has the notes on how it was read
}

// readVarying reports whether there is one equation, without switches, and a known coefficient of it varies.
func (d domain) readVarying(equations, conditions []*expr.Expr) (varyingEquation, bool) {
	if len(equations) != 1 || d.HasSwitch(residual(equations[0])) || equations[0].Any(isMemory) {
		return varyingEquation{}, false
	}
	quiet := d
	quiet.Scope = d.Scope.Fork()
	eq := varyingEquation{&system{domain: d, unknowns: quiet.chooseUnknowns(equations, conditions)}, map[int]*expr.Expr{}, expr.Zero, quiet.Scope}
	for _, term := range eq.linearTerms(residual(equations[0])) {
		if !eq.hasUnknown(term) {
			eq.forcing = expr.Sub(eq.forcing, term)
			continue
		}
		applied, coef := eq.splitLinear(term)
		shift, whole := expr.Sub(applied.Arg(0), d.Var).Int()
		if !whole || d.Discrete && applied.Order() != 0 || !d.Discrete && shift != 0 || d.HasUnknown(coef) {
			return eq, false
		}
		order := shift + applied.Order()
		eq.coefs[order] = expr.Add(eq.coef(order), coef)
	}
	maps.DeleteFunc(eq.coefs, func(_ int, coef *expr.Expr) bool { return coef.IsZero() })
	return eq, exprs.AnyHas(d.Var, slices.Collect(maps.Values(eq.coefs))...)
}

func (eq varyingEquation) coef(order int) *expr.Expr { return cmp.Or(eq.coefs[order], expr.Zero) }

// orders returns the lowest and the highest derivative or shift.
func (eq varyingEquation) orders() (lowest, highest int) {
	all := slices.Sorted(maps.Keys(eq.coefs))
	return all[0], all[len(all)-1]
}
