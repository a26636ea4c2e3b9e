package fourier

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/signal"
)

// cycle is a period, and an instant at which one starts.
type cycle struct{ period, start *expr.Expr }

// ofPeriodic transforms a periodic signal, such as a sawtooth or a rectified sine, into the lines of its series.
func (f transformer) ofPeriodic(x *expr.Expr) (*expr.Expr, bool) {
	c, ok := f.cycleOf(x)
	if !ok || f.discrete == nil || x.Has(expr.N) {
		return nil, false
	}
	centred := f.Shift(x, c.start)
	if halved := expr.Mul(half, c.period); f.repeatsAfter(centred, halved) {
		c.period = halved
	}
	k := expr.Fresh("k", expr.Integer, x)
	coefficient := expr.Subs(f.coefficients(f.flatArguments(centred), c.period), expr.N, k)
	return f.lines(coefficient, k, c), true
}

func (f transformer) isPeriodic(x *expr.Expr) bool {
	_, ok := f.cycleOf(x)
	return ok
}

// repeatsAfter reports whether x is seen to have the period, as abs(sin(t)) has half that of its wave.
func (f transformer) repeatsAfter(x, period *expr.Expr) bool {
	later := expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		c, ok := f.cycleOfWave(e)
		if !ok {
			return nil
		}
		if halfTurns := expr.Div(expr.Add(period, period), c.period); halfTurns.IsInteger() && !e.Is("mod") && !e.Is("wrap") {
			return expr.Mul(expr.Pow(expr.Int(-1), halfTurns), e)
		}
		return f.Shift(e, period)
	})
	return later.Equal(x)
}

// lines returns the spectrum of the series with a coefficient in k, whose time counts from the start of the cycle.
func (f transformer) lines(coefficient, k *expr.Expr, c cycle) *expr.Expr {
	harmonic := expr.Div(expr.Mul(twoPi, k), c.period)
	if few, ok := f.fewLines(expr.Mul(twoPi, coefficient, expr.Subs(delay(c.start), expr.W, harmonic)), k, harmonic); ok {
		return few
	}
	weight := expr.Mul(coefficient, expr.Subs(delay(c.start), expr.W, harmonic))
	gain, line := expr.Mul(twoPi, weight, expr.Call("delta", expr.Sub(expr.W, harmonic))).Split(k)
	for _, factor := range line.Factors() {
		if !factor.Is("u[]") {
			continue
		}
		if first := expr.Sub(k, factor.Arg(0)); first.IsConstant() {
			return expr.Mul(gain, expr.Formal("sum", expr.Div(line, factor), k, first, expr.Inf))
		}
	}
	return expr.Mul(gain, overAllIntegers(line, k))
}

// fewLines writes out a spectrum whose weights are 0 at all but some k.
func (f transformer) fewLines(weight, k, harmonic *expr.Expr) (*expr.Expr, bool) {
	if exprs.HasCall(weight, "piecewise") || !weight.Any(func(e *expr.Expr) bool { return e.Is("delta[]") || e.Is("u[]") }) {
		return nil, false
	}
	form := signal.Axis{Scope: f.Scope.Fork(), Var: k, Discrete: true}.Read(weight)
	if !form.IsBrief() {
		return nil, false
	}
	reach := 0
	for _, instant := range form.Instants() {
		at, ok := expr.Abs(instant).Int()
		if !ok || at > maxLines {
			return nil, false
		}
		reach = max(reach, at)
	}
	var lines []*expr.Expr
	for m := -reach; m <= reach; m++ {
		lines = append(lines, expr.Subs(expr.Mul(weight, expr.Call("delta", expr.Sub(expr.W, harmonic))), k, expr.Int(m)))
	}
	return signal.FactoredSum(expr.Add(lines...).Terms()...), true
}

// ofWave transforms a periodic signal in one piece, if its terms taken apart would be worse: a
// quotient of sinusoids, whose poles may cancel, or a wave and its offset.
func (f transformer) ofWave(x *expr.Expr) (*expr.Expr, bool) {
	dividesByWave := x.Any(func(e *expr.Expr) bool {
		base, power := e.Base()
		return exprs.IsSinusoid(base) && base.Has(expr.T) && power.LooksNegative()
	})
	_, shape := x.Split(expr.T)
	terms := shape.Terms()
	hasOffset := len(terms) == 2 && terms[0].Has(expr.T) != terms[1].Has(expr.T)
	if !dividesByWave && !hasOffset || f.discrete == nil || x.Has(expr.N) || !f.isPeriodic(x) || f.Read(x).Elementary() {
		return nil, false
	}
	X, err := f.attempt(func(f transformer) *expr.Expr {
		c, _ := f.cycleOf(x)
		k := expr.Fresh("k", expr.Integer, x)
		return f.lines(expr.Subs(f.coefficients(x, c.period), expr.N, k), k, cycle{c.period, expr.Zero})
	})
	return X, err == nil
}

func floorAsSawtooth(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is("floor") || !e.Has(expr.T) {
			return nil
		}
		return expr.Sub(e.Arg(0), expr.Call("mod", e.Arg(0), expr.One))
	})
}

// cycleOf finds the longest cycle among the waves in x. It fails unless all the others fit into it,
// and time occurs nowhere else.
func (f transformer) cycleOf(x *expr.Expr) (longest cycle, ok bool) {
	var cycles []cycle
	rest := expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		c, ok := f.cycleOfWave(e)
		if !ok {
			return nil
		}
		cycles = append(cycles, c)
		return expr.Fresh("v", expr.Real, x)
	})
	if rest.Has(expr.T) || len(cycles) == 0 {
		return cycle{}, false
	}
	longest = cycles[0]
	for _, c := range cycles {
		if !expr.Div(longest.period, c.period).IsInteger() {
			longest = c
		}
	}
	for _, c := range cycles {
		if !expr.Div(longest.period, c.period).IsInteger() {
			return cycle{}, false
		}
	}
	return longest, true
}

// cycleOfWave reads mod, wrap, a sinusoid or a complex exponential whose argument is linear in time.
func (f transformer) cycleOfWave(e *expr.Expr) (cycle, bool) {
	if !e.Is("mod") && !e.Is("wrap") && !e.Is("sin") && !e.Is("cos") && !e.Is("exp") {
		return cycle{}, false
	}
	phase, length := e.Arg(0), twoPi
	if e.Is("exp") {
		phase = f.flat(expr.Div(phase, expr.J))
	} else if e.Is("mod") {
		length = e.Arg(1)
	}
	slope, offset, ok := expr.Linear(phase, expr.T)
	if !ok || !phase.Has(expr.T) || !phase.IsReal() || length.Has(expr.T) {
		return cycle{}, false
	}
	period := expr.Div(length, slope)
	return cycle{expr.Mul(expr.Int(f.UsualSign(period)), period), signal.Tidy(f.Scope, expr.Neg(expr.Div(offset, slope)))}, true
}
