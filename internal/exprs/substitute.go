package exprs

import (
	"slices"
	"strconv"

	"github.com/symsig/symsig/expr"
)

// Substitute puts each value in the place of its old tree, all at once.
func Substitute(e *expr.Expr, olds, values []*expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if i := slices.IndexFunc(olds, part.Equal); i >= 0 {
			return values[i]
		}
		return nil
	})
}

// WriteOutSums replaces each sum in e by its terms, if its bounds are whole numbers that pass the test.
func WriteOutSums(e *expr.Expr, test func(from, to int) bool) *expr.Expr {
	return expr.Replace(e, func(sum *expr.Expr) *expr.Expr {
		if !sum.Is("sum") || len(sum.Args()) != 4 {
			return nil
		}
		from, fromOK := sum.Arg(2).Int()
		to, toOK := sum.Arg(3).Int()
		if !fromOK || !toOK || !test(from, to) {
			return nil
		}
		var terms []*expr.Expr
		for m := from; m <= to; m++ {
			terms = append(terms, expr.Subs(sum.Arg(0), sum.Arg(1), expr.Int(m)))
		}
		return expr.Add(terms...)
	})
}

// Substitution returns expr.Subs for several trees at once, where a formula for x(t) stands for the whole
// signal. It goes through stand-ins, so that one value is never substituted into by the next.
func Substitution(olds, values []*expr.Expr) func(*expr.Expr) *expr.Expr {
	if len(olds) == 1 {
		return func(e *expr.Expr) *expr.Expr { return replace(e, olds[0], values[0]) }
	}
	standIns := make([]*expr.Expr, len(olds))
	for i, old := range olds {
		name := "#" + strconv.Itoa(i)
		if standIns[i] = expr.SymbolIn(name, old.Domain()); isWholeSignal(old) {
			standIns[i] = expr.Signal(name, 0, old.Discrete(), old.Arg(0))
		}
	}
	return func(e *expr.Expr) *expr.Expr {
		for i, old := range olds {
			e = replace(e, old, standIns[i])
		}
		for i, value := range values {
			e = replace(e, standIns[i], value)
		}
		return e
	}
}

// isWholeSignal tells x(t), which stands for the signal, from x(0) and x'(t).
func isWholeSignal(e *expr.Expr) bool {
	return e.Kind() == expr.KindSignal && e.Order() == 0 && e.Arg(0).Kind() == expr.KindSymbol
}

// replace is expr.Subs, but a formula for x(t) also reaches x(t - 1) and x'(0).
func replace(e, old, value *expr.Expr) *expr.Expr {
	if !isWholeSignal(old) {
		return expr.Subs(e, old, value)
	}
	if !e.Any(Headed("int", "sum", "rootsum")) {
		return replaceSignal(e, old, value)
	}
	// The parameters of the formula go in under other names, so that no integral or sum captures them.
	parameters := slices.DeleteFunc(value.Symbols(), old.Arg(0).Equal)
	hidden := Map(parameters, func(p *expr.Expr) *expr.Expr { return expr.SymbolIn("#"+p.Name(), p.Domain()) })
	for i, p := range parameters {
		value = expr.Subs(value, p, hidden[i])
	}
	e = replaceSignal(e, old, value)
	for i, p := range parameters {
		e = expr.Subs(e, hidden[i], p)
	}
	return e
}

func replaceSignal(e, old, value *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.KindSignal || part.Name() != old.Name() {
			return nil
		}
		derivative := value
		for range part.Order() {
			derivative = expr.Diff(derivative, old.Arg(0))
		}
		return expr.Subs(derivative, old.Arg(0), replaceSignal(part.Arg(0), old, value))
	})
}
