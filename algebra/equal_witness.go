package algebra

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

const (
	witnessDraws     = 400 // points drawn, most of which the assumptions may rule out
	witnessTrials    = 40  // points at which values are compared
	witnessPrecision = 128
)

// findWitness looks for a point that meets the assumptions, at which a and b are proved to differ.
// It describes the point as " at t = 1/2", or as nothing when they are constants.
func findWitness(sc *expr.Scope, a, b *expr.Expr) (point string, found bool) {
	pair, choices := withSampleSignals(expr.Formal("pair", a, b))
	facts, symbols := bearingOn(sc, pair)
	if pair.Err() != nil || pair.Any(exprs.Headed("conv", "corr", "cconv", "accumulate")) || expr.And(facts...).Any(exprs.IsSignal) {
		return "", false
	}
	marks := make([][]*expr.Expr, len(symbols))
	for i, symbol := range symbols {
		marks[i] = landmarks(expr.Formal("all", append(slices.Clone(facts), pair)...), symbol)
	}
	random := rand.New(rand.NewPCG(1, 2)) //nolint:gosec // the points must be the same on every run
	for draw, trials := 0, 0; draw < witnessDraws && trials < witnessTrials && (draw == 0 || len(symbols) > 0); draw++ {
		fault.Poll(sc.Context())
		values := make([]*expr.Expr, len(symbols))
		for i, symbol := range symbols {
			values[i] = drawValue(random, symbol, marks[i], draw)
		}
		at := func(e *expr.Expr) *expr.Expr {
			for i, symbol := range symbols {
				e = expr.Subs(e, symbol, values[i])
			}
			return e
		}
		if slices.ContainsFunc(facts, func(fact *expr.Expr) bool { return at(fact) != expr.True }) {
			continue
		}
		if trials++; provedApart(sc, at(pair.Arg(0)), at(pair.Arg(1))) {
			return describePoint(symbols, values, choices), true
		}
	}
	return "", false
}

func describePoint(symbols, values []*expr.Expr, choices []string) string {
	var parts []string
	for i, symbol := range symbols {
		parts = append(parts, fmt.Sprintf("%v = %v", symbol, values[i]))
	}
	if parts = append(parts, choices...); len(parts) == 0 {
		return ""
	}
	return " at " + strings.Join(parts, ", ")
}

func provedApart(sc *expr.Scope, a, b *expr.Expr) (apart bool) {
	if a.Err() != nil || b.Err() != nil {
		return false
	}
	err := fault.Try(func() {
		values := evaluate.New[*expr.Expr](sc.Context())
		apart = values.Value(a, witnessPrecision).IsFinite() && values.Value(b, witnessPrecision).IsFinite() &&
			values.Value(expr.Sub(a, b), witnessPrecision).NonZero()
	})
	return err == nil && apart
}

// bearingOn returns the relations of sc that are linked to the symbols of e, and the symbols of them all.
func bearingOn(sc *expr.Scope, e *expr.Expr) (facts, symbols []*expr.Expr) {
	all := slices.Concat(sc.Assumptions(), sc.Conditions())
	for symbols = e.Symbols(); ; {
		facts = slices.DeleteFunc(slices.Clone(all), func(fact *expr.Expr) bool {
			return !slices.ContainsFunc(symbols, fact.Has) && !fact.Any(exprs.IsSignal)
		})
		wider := exprs.Symbols(append(slices.Clone(facts), e)...)
		if len(wider) == len(symbols) {
			return facts, symbols
		}
		symbols = wider
	}
}

// withSampleSignals gives each unknown signal a formula of its own, and lists them. A signal whose
// transform occurs too stays unknown, since the two cannot be chosen apart.
func withSampleSignals(e *expr.Expr) (_ *expr.Expr, choices []string) {
	var names []string
	e.Any(func(part *expr.Expr) bool {
		if exprs.IsSignal(part) && !slices.Contains(names, part.Name()) {
			names = append(names, part.Name())
		}
		return false
	})
	formulas := map[string]*expr.Expr{}
	for i, name := range names {
		if !slices.ContainsFunc(names, func(other string) bool { return other != name && strings.EqualFold(other, name) }) {
			formulas[name] = expr.Add(expr.Exp(expr.Div(expr.T, expr.Int(i+2))), expr.T)
			choices = append(choices, fmt.Sprintf("%s(t) = %v", name, formulas[name]))
		}
	}
	return upwards(e, func(part *expr.Expr) *expr.Expr {
		if !exprs.IsSignal(part) || formulas[part.Name()] == nil {
			return nil
		}
		formula := formulas[part.Name()]
		for range part.Order() {
			formula = expr.Diff(formula, expr.T)
		}
		return expr.Subs(formula, expr.T, part.Arg(0))
	}), choices
}

// landmarks returns the values of v at which a linear argument in e is 0, or a linear relation turns.
func landmarks(e, v *expr.Expr) (marks []*expr.Expr) {
	e.Any(func(part *expr.Expr) bool {
		if part.Kind() != expr.KindCall || len(part.Args()) == 0 {
			return false
		}
		form := part.Arg(0)
		if exprs.Headed("<", "<=", "==", "!=")(part) {
			form = expr.Sub(form, part.Arg(1))
		}
		if slope, offset, ok := expr.Linear(form, v); ok && !form.IsRelation() && !slope.IsZero() {
			if mark := expr.Neg(expr.Div(offset, slope)); mark.Err() == nil && !slices.ContainsFunc(marks, mark.Equal) {
				marks = append(marks, mark)
			}
		}
		return false
	})
	return marks
}

// drawValue draws a value in the domain of a symbol, near 0 or near a landmark. Fractions have a
// prime denominator, which keeps them off the jumps of signals; a parameter may fall on the landmark.
func drawValue(random *rand.Rand, symbol *expr.Expr, marks []*expr.Expr, draw int) *expr.Expr {
	const plainDraws = 6
	reach, denominator := 2+min(draw/2, 10), 7
	center := expr.Zero
	if draw >= plainDraws && len(marks) > 0 && random.IntN(3) > 0 {
		if mark := marks[random.IntN(len(marks))]; mark.IsConstant() && mark.IsReal() {
			center, reach, denominator = mark, 1, []int{7, 97, 9973}[random.IntN(3)]
		}
	}
	if symbol.IsInteger() {
		return expr.Add(expr.Call("floor", center), expr.Int(random.IntN(2*reach+1)-reach))
	}
	if isParameter := !symbol.Equal(expr.T) && !symbol.Equal(expr.W); isParameter && draw >= plainDraws && draw%3 == 0 {
		return center
	}
	fraction := func() *expr.Expr { return expr.Frac(7*(random.IntN(2*reach)-reach)+1+random.IntN(6), denominator) }
	if symbol.IsReal() || draw%2 == 1 {
		return expr.Add(center, fraction())
	}
	return expr.Add(center, fraction(), expr.Mul(expr.J, fraction()))
}
