// Package algebra rearranges expressions: it simplifies, expands, collects, factors and cancels. It also
// solves equations and inequalities, and finds derivatives, integrals, sums, limits and series.
//
// Whatever is not a polynomial, such as pi, sqrt(a) or exp(-s*T), counts as one more parameter.
package algebra

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// DefaultVariable returns the variable that is meant when none is named: the first of s, z, t, n, w
// and x that occurs in the trees, or else their only symbol, or s if they have none. Several
// symbols without one of those six among them are an Argument error.
func DefaultVariable(trees ...*expr.Expr) (*expr.Expr, error) {
	symbols := exprs.Symbols(trees...)
	if v := usualVariable(symbols); v != nil {
		return v, nil
	}
	switch len(symbols) {
	case 0:
		return expr.S, nil
	case 1:
		return symbols[0], nil
	}
	names := make([]string, len(symbols))
	for i, symbol := range symbols {
		names[i] = symbol.Name()
	}
	return nil, fault.New(fault.Argument, "name the variable: it could be any of %s", strings.Join(names, ", "))
}

// usualVariable returns the first of s, z, t, n, w and x among symbols, or nil.
func usualVariable(symbols []*expr.Expr) *expr.Expr {
	for _, name := range [...]string{"s", "z", "t", "n", "w", "x"} {
		if i := slices.IndexFunc(symbols, func(v *expr.Expr) bool { return v.Name() == name }); i >= 0 {
			return symbols[i]
		}
	}
	return nil
}

func requireSymbol(v *expr.Expr) {
	if v.Kind() != expr.KindSymbol {
		fault.Raise(fault.Argument, "the variable must be a symbol, not %v", v)
	}
}
