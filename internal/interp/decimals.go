package interp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// The significant digits, where the session sets none.
const (
	vpaDigits     = 32
	readingDigits = 6
)

func init() {
	register(Algebra, Builtin{
		Name: "vpa", Signatures: []string{"vpa(x)", "vpa(x, digits)"}, Least: 1, Most: 2, Lazy: true, Region: KeepsRegion, Run: vpa,
		Help: "x with its numbers as decimals, of 32 digits by default, each of them right. " +
			"Where no formula is found, vpa(subs(ilaplace(X), t, 1)) and vpa(subs(laplace(x), s, 2)) estimate up to 8 digits, " +
			"for a signal that starts with a step, and so do ztrans, fourier, dtft and their inverses. ilaplace sees no pole or oscillation beyond abs(s) = 10000/t.",
		Examples: []Example{{"vpa(pi)", "3.1415926535897932384626433832795"}, {"vpa([1/3, sqrt(2)*t], 4)", "[0.3333, 1.414*t]"}},
	})
}

func vpa(c *Call) Value {
	digits := cmp.Or(c.ev.options.Digits, vpaDigits)
	if c.Len() == 2 {
		digits = c.Int(1, 1)
	}
	fault.Bound("the number of digits", float64(digits), fault.MaxDigits)
	if value, estimated := c.evalOrEstimate(digits); estimated {
		return value
	}
	if c.IsText(0) {
		c.expected(0, "a scalar, a matrix or a system")
	}
	rounded := fault.Must(numeric.Round(c.Scope().Context(), digits, c.Arg(0).trees()...))
	if !rounded.Exact {
		c.Scope().MarkInexact()
	}
	for _, note := range rounded.Notes {
		c.Scope().Note("%s", note)
	}
	return c.Arg(0).withTrees(c.Scope(), rounded.Values)
}

// foldDecimals works out the constants of e that hold a rounded number, to the digits of the longest one.
func (ev *evaluator) foldDecimals(e *expr.Expr) *expr.Expr {
	digits := 0
	e.Any(func(part *expr.Expr) bool {
		if exprs.IsDecimal(part) {
			digits = max(digits, part.Digits())
		}
		return false
	})
	if digits == 0 || exprs.IsDecimal(e) {
		return e
	}
	if e.IsConstant() {
		if rounded, err := numeric.Round(ev.scope.Context(), digits, e); err == nil {
			return rounded.Values[0]
		}
		return e
	}
	join := expr.Add
	if e.Kind() == expr.KindProduct {
		join = expr.Mul
	} else if e.Kind() != expr.KindSum {
		return e.Map(ev.foldDecimals)
	}
	var constants, others []*expr.Expr
	for _, arg := range e.Args() {
		if arg.IsConstant() {
			constants = append(constants, arg)
		} else {
			others = append(others, ev.foldDecimals(arg))
		}
	}
	return join(append(others, ev.foldDecimals(join(constants...)))...)
}

// decimalReading returns an exact value in decimals, or nothing where that adds nothing or fails:
// the exact value stands without it.
func (ev *evaluator) decimalReading(value Value) fmt.Stringer {
	reading := ev.inDecimals(value)
	// A transfer function with its denominators cleared shows its decimals once it is monic.
	for _, v := range []*expr.Expr{expr.S, expr.Z} {
		if !value.Has(v) || reading != nil && !value.any(func(e *expr.Expr) bool { return hasClearedDenominator(e, v) }) {
			continue
		}
		monic := func(e *expr.Expr) *expr.Expr {
			return exprs.Sum(e.Terms(), func(term *expr.Expr) *expr.Expr { return fault.Must(algebra.Monic(ev.scope, term, v)) })
		}
		if fault.Try(func() { value = value.mapData(ev.scope, monic) }) == nil {
			return cmp.Or(ev.inDecimals(value), reading)
		}
	}
	return reading
}

// hasClearedDenominator reports whether e is the reciprocal of a sum in v with no fraction before a term,
// unlike 1/(0.02*s + 1), which is read as it was typed.
func hasClearedDenominator(e, v *expr.Expr) bool {
	base, exponent := e.Base()
	return exponent.LooksNegative() && base.Kind() == expr.KindSum && base.Has(v) && !slices.ContainsFunc(base.Terms(), func(term *expr.Expr) bool {
		coefficient, _ := term.Coefficient()
		return !expr.Number(coefficient).IsInteger()
	})
}

func isRoot(e *expr.Expr) bool {
	return e.Kind() == expr.KindCall && (e.Is("root") || e.Is("rootsum"))
}

func holdsRoot(e *expr.Expr) bool { return e.Any(isRoot) }

func (ev *evaluator) inDecimals(value Value) fmt.Stringer {
	rounded, err := numeric.Round(ev.scope.Context(), cmp.Or(ev.options.Digits, readingDigits), value.trees()...)
	if err != nil || rounded.Exact && (!value.any(isRoot) || slices.ContainsFunc(rounded.Values, holdsRoot)) {
		return nil
	}
	return value.withTrees(ev.scope, rounded.Values).Data
}

// withTrees is the reverse of trees: it returns v with others in their places.
func (v Value) withTrees(sc *expr.Scope, trees []*expr.Expr) Value {
	next := -1
	return v.mapData(sc, func(*expr.Expr) *expr.Expr {
		next++
		return trees[next]
	})
}
