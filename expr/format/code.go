package format

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// language is what differs between the programs that we write code for. Sums and products are shared.
type language interface {
	powerSign() string
	atom(e *expr.Expr) string
	ratio(numerator, denominator string) string // of two integers
	call(e *expr.Expr) string                   // a function, a relation or an unknown signal
	matrix(m matrix.Matrix) string
	system(sys lti.System) string
	text(words string) string
}

func codeOf(lang language, value fmt.Stringer) string {
	switch v := value.(type) {
	case *expr.Expr:
		return code(lang, v)
	case matrix.Matrix:
		return lang.matrix(v)
	case lti.System:
		return lang.system(v)
	case expr.Region:
		return code(lang, v.Relation())
	}
	return lang.text(value.String())
}

func code(lang language, e *expr.Expr) string {
	switch {
	case isArithmetic(e), e.Kind() == expr.KindNumber && !isNatural(e):
	case e.Kind() == expr.KindCall, e.Kind() == expr.KindSignal:
		if meaning := definition(e); meaning != nil {
			return groupedCode(lang, meaning, isArithmetic(meaning))
		}
		return lang.call(e)
	default:
		return lang.atom(e)
	}
	var text strings.Builder
	for i, term := range e.Layout() {
		text.WriteString(signBefore(i, term))
		above, below := productCode(lang, term.Above), productCode(lang, term.Below)
		switch {
		case len(term.Below) == 0:
			text.WriteString(above)
		case isWhole(term.Above) && isWhole(term.Below):
			text.WriteString(lang.ratio(above, below))
		case len(term.Below) == 1:
			text.WriteString(above + "/" + below)
		default:
			text.WriteString(above + "/(" + below + ")")
		}
	}
	return text.String()
}

func isWhole(factors []expr.Factor) bool {
	return !slices.ContainsFunc(factors, func(f expr.Factor) bool { return !isNatural(f.Base) || !isNatural(f.Exponent) })
}

func productCode(lang language, factors []expr.Factor) string {
	if len(factors) == 0 {
		return "1"
	}
	isUnit := func(e *expr.Expr) bool { return isNatural(e) || !isNumeral(e) && !isArithmetic(e) && !isComparison(e) }
	texts := make([]string, len(factors))
	for i, f := range factors {
		switch {
		case f.Exponent.IsOne():
			texts[i] = groupedCode(lang, f.Base, f.Base.Kind() == expr.KindSum || isComparison(f.Base))
		case f.Exponent.Equal(half):
			texts[i] = applied(lang, "sqrt", f.Base)
		default:
			texts[i] = groupedCode(lang, f.Base, !isUnit(f.Base)) + lang.powerSign() + groupedCode(lang, f.Exponent, !isUnit(f.Exponent))
		}
	}
	return strings.Join(texts, "*")
}

func groupedCode(lang language, e *expr.Expr, bracketed bool) string {
	if bracketed {
		return "(" + code(lang, e) + ")"
	}
	return code(lang, e)
}

func listCode(lang language, items ...*expr.Expr) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = code(lang, item)
	}
	return strings.Join(texts, ", ")
}

func applied(lang language, name string, args ...*expr.Expr) string {
	return name + "(" + listCode(lang, args...) + ")"
}

func systemCode(lang language, sys lti.System) string {
	var parts []string
	for _, m := range matricesOf(sys) {
		parts = append(parts, lang.matrix(m))
	}
	if sys.Discrete() {
		parts = append(parts, code(lang, sys.SampleTime()))
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// definition spells out a function that other programs lack or define otherwise. It is nil for the rest.
func definition(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.KindCall || len(e.Args()) == 0 {
		return nil
	}
	args, x := e.Args(), e.Arg(0)
	switch e.Name() {
	case "rect":
		return expr.Sub(expr.Call("u", expr.Add(x, half)), expr.Call("u", expr.Sub(x, half)))
	case "rect[]":
		return expr.Sub(expr.Call("u[]", x), expr.Call("u[]", expr.Sub(x, expr.One)))
	case "tri", "tri[]":
		return expr.Formal("max", expr.Sub(expr.One, expr.Abs(x)), expr.Zero)
	case "relu":
		return expr.Mul(x, expr.Call("u", x))
	case "clamp":
		return expr.Formal("min", expr.Formal("max", x, args[1]), args[2])
	case "diric":
		return expr.Div(expr.Call("sin", expr.Mul(expr.Add(args[1], half), x)), expr.Call("sin", expr.Mul(half, x)))
	case "wrap":
		start := expr.Neg(expr.Pi)
		if len(args) == 2 {
			start = args[1]
		}
		return expr.Add(expr.Formal("mod", expr.Sub(x, start), exprs.TwoPi()), start)
	case "comb":
		k := expr.Fresh("k", expr.Integer, e)
		tooth := expr.Formal("delta", append([]*expr.Expr{expr.Sub(x, expr.Mul(k, args[1]))}, args[2:]...)...)
		if x.IsInteger() && len(args) == 2 {
			tooth = expr.Formal("delta[]", tooth.Arg(0))
		}
		return expr.Formal("sum", tooth, k, expr.Neg(expr.Inf), expr.Inf)
	case "conv", "cconv", "accumulate":
		return definingIntegral(e)
	}
	return nil
}

func definingIntegral(e *expr.Expr) *expr.Expr {
	variables := []*expr.Expr{expr.T, expr.N, expr.W, expr.S, expr.Z}
	v := variables[max(0, slices.IndexFunc(variables, e.Has))]
	total, dummy, end := "int", expr.Fresh("tau", expr.Real, e), expr.Inf
	if v == expr.N {
		total, dummy = "sum", expr.Fresh("k", expr.Integer, e)
	}
	first := expr.Subs(e.Arg(0), v, dummy)
	switch e.Name() {
	case "accumulate":
		return expr.Formal(total, first, dummy, expr.Neg(end), v)
	case "cconv":
		end = expr.Pi
	}
	return expr.Formal(total, expr.Mul(first, expr.Subs(e.Arg(1), v, expr.Sub(v, dummy))), dummy, expr.Neg(end), end)
}

// derivativeAt writes a derivative of an unknown signal through a template for each case: one taken at a
// plain symbol (signal, symbol, order), and one that substitutes afterwards (derivative, symbol, point).
func derivativeAt(lang language, e *expr.Expr, derivative, substitution string) string {
	v := e.Arg(0)
	if v.Kind() != expr.KindSymbol {
		v = expr.Fresh("tau", expr.Real, e)
	}
	text := fmt.Sprintf(derivative, code(lang, expr.Signal(e.Name(), 0, false, v)), code(lang, v), e.Order())
	if v == e.Arg(0) {
		return text
	}
	return fmt.Sprintf(substitution, text, code(lang, v), code(lang, e.Arg(0)))
}

// roundedRoot returns root(p, x, k) in decimals, or nil if p has parameters.
func roundedRoot(root *expr.Expr) *expr.Expr {
	const digits = 32
	rounded, err := numeric.Round(context.Background(), digits, root)
	if err != nil || rounded.Values[0].Any(func(e *expr.Expr) bool { return isCall(e, "root") }) {
		return nil
	}
	return rounded.Values[0]
}
