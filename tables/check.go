package tables

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/rules"
)

// This file refuses a user's pair that no transform would find, or that would state a wrong region.

// transformTable is the table of a transform, and that of its one-sided form if there is one.
type transformTable struct {
	name, oneSided string
	time, freq     *expr.Expr
}

// transformOf returns the table for a row that has one variable on the left, and its partner on the right.
func transformOf(rule *rules.Rule) (transformTable, bool) {
	left, right := rule.Left.Expr, rule.Right.Expr
	for _, table := range [...]transformTable{
		{"laplace", "ulaplace", expr.T, expr.S}, {"ztrans", "uztrans", expr.N, expr.Z}, {"fourier", "", expr.T, expr.W}, {"dtft", "", expr.N, expr.W},
	} {
		if left.Has(table.time) && right.Has(table.freq) && !left.Has(table.freq) && !right.Has(table.time) ||
			tableOf(rule.ID) == table.name && left.Has(table.freq) && right.Has(table.time) {
			return table, true
		}
	}
	return transformTable{}, false
}

func checkPair(rule *rules.Rule) *fault.Error {
	table, isPair := transformOf(rule)
	isOpen := func(e *expr.Expr) bool {
		return exprs.IsSignal(e) || exprs.IsFormal(e)
	}
	if !isPair || rule.Left.Expr.Any(isOpen) {
		return nil
	}
	switch name := tableOf(rule.ID); {
	case name == table.oneSided:
		return fault.New(fault.Name, "%s finds its pairs in the %s table: start the id with %q, and write the signal with its step", name, table.name, table.name+".")
	case name != table.name:
		return fault.New(fault.Name, "a pair in %s and %s needs an id that starts with %q", table.time, table.freq, table.name+".")
	case rule.Left.Expr.Has(table.freq):
		return fault.New(fault.Argument, "the signal in %s goes on the left, and its transform on the right", table.time)
	case table.oneSided == "":
		return nil
	case rule.ROC.Expr != nil:
		if _, err := expr.RegionOf(rule.ROC.Expr, table.freq, table.freq == expr.Z); err != nil {
			return fault.From(err)
		}
	case hasPole(rule.Right.Expr, table.freq):
		example := "re(s) > 0"
		if table.freq == expr.Z {
			example = "abs(z) > 1"
		}
		return fault.New(fault.Argument, "%s does not converge everywhere: add its region, as in roc %s", rule.Right.Text, example)
	}
	return nil
}

// hasPole reports whether X has a denominator that nothing above it can cancel. z = 0 does not count.
func hasPole(X, v *expr.Expr) bool {
	isBelow := func(factor *expr.Expr) bool {
		base, exponent := factor.Base()
		return exponent.LooksNegative() && base.Has(v) && !base.Equal(expr.Z)
	}
	mayCancel := func(factor *expr.Expr) bool {
		base, _ := factor.Base()
		return !isBelow(factor) && base.Has(v) && !base.Equal(v) && !base.Is("exp")
	}
	return slices.ContainsFunc(X.Factors(), isBelow) && !slices.ContainsFunc(X.Factors(), mayCancel)
}
