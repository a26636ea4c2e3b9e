package derivation

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform"
)

// forward tells the transform of x: how x is read, how it falls into pairs of the table, and their sum.
func (t teller) forward(name string, x, result *expr.Expr, trace steps) (told steps) {
	op := operator(name)
	if name == "dtft" && withRule(trace, "z-transform-on-the-unit-circle") >= 0 && t.optionally(func() { told = t.onUnitCircle(x, result) }) {
		return told
	}
	if len(t.Args) > 1 && t.Name == name { // the trace is in the usual variables, and the call in its own
		return t.detailed(trace)
	}
	var lookups steps
	for _, s := range trace {
		switch {
		case s.Rule == "start-at-zero" && s.Before.Equal(x):
			told, x = append(told, s), s.After
		case s.Rule == "normal-form" && s.Before.Equal(x):
			// It is worth showing only where the terms as they were typed are not in the table.
			if _, ok := t.split(op, x, trace); !ok && !expr.Distribute(t.sc, expr.Sub(x, s.After)).IsZero() {
				told, x = append(told, s), s.After
			}
		case s.Before.Is("delay"):
			lookups = append(lookups, op.delayed(s, lookups))
		default:
			lookups = append(lookups, s)
		}
	}
	parts, ok := t.split(op, x, lookups)
	if !ok || !t.equal(parts.value, result) {
		return append(told, t.unsplit(op, x, result, lookups)...)
	}
	told = append(told, step(t.property(op, "time-shift"), op.of(x), parts.shifted), step(t.property(op, "linearity"), parts.shifted, parts.linear))
	told = append(told, t.needed(op, parts.linear, lookups)...)
	if !parts.linear.Is(name) {
		told = append(told, step("assemble", parts.linear, parts.value))
	}
	return append(told, step("simplify", parts.value, result))
}

// takes reports whether a step finds the transform of a signal by op.
func (op operator) takes(s expr.Step) bool { return s.Before.Is(string(op)) || s.Before.Is(op.table()) }

// delayed rewrites the step delay(X, a) as the transform of the delayed signal, if an earlier step gave X.
func (op operator) delayed(s expr.Step, earlier steps) expr.Step {
	for _, pair := range earlier {
		if v := op.time(); op.takes(pair) && pair.After.Equal(s.Before.Arg(0)) {
			s.Before = op.of(expr.Subs(pair.Before.Arg(0), v, expr.Sub(v, s.Before.Arg(1))))
			break
		}
	}
	return s
}

// needed returns the lookups that a combination rests on: its own terms and, unless those are pairs, what led to them.
func (t teller) needed(op operator, combination *expr.Expr, lookups steps) (kept steps) {
	leadsOn := false
	for _, s := range slices.Backward(lookups) {
		if !op.takes(s) || !leadsOn && !combination.Has(op.of(s.Before.Arg(0))) {
			continue
		}
		pair := t.simplestRow(op, s.Before.Arg(0), "")
		s.Rule, leadsOn = cmp.Or(pair, s.Rule), leadsOn || pair == ""
		kept = append(kept, s)
	}
	slices.Reverse(kept)
	return kept
}

// unsplit tells a transform that is no plain combination of the lookups. Those in another domain would be riddles
// without the algorithm around them, so a spectrum that rests on them is shown as its defining integral.
func (t teller) unsplit(op operator, x, result *expr.Expr, lookups steps) steps {
	foreign := func(s expr.Step) bool { return isOperator(s.Before) && operator(s.Before.Head()).table() != op.table() }
	if op.frequency() == expr.W && (len(lookups) == 0 || slices.ContainsFunc(lookups, foreign)) && !expr.Formal("both", x, result).Any(isGeneralized) {
		return op.byDefinition(x, result)
	}
	told := t.detailed(lookups)
	if last := len(told) - 1; last >= 0 && told[last].After.Equal(result) && told[last].Before.Is(string(op)) {
		return told
	}
	return append(told, step("assemble", op.of(x), result))
}

func isGeneralized(e *expr.Expr) bool { return e.Is("delta") || e.Is("comb") || exprs.IsSignal(e) }

// byDefinition tells a Fourier transform, a DTFT or an inverse of one as its integral or sum.
func (op operator) byDefinition(x, result *expr.Expr) steps {
	v, end := op.time(), expr.Inf
	phase := expr.Mul(expr.J, expr.W, v)
	var total *expr.Expr
	switch op {
	case "fourier":
		total = expr.Formal("int", expr.Mul(x, expr.Exp(expr.Neg(phase))), v, expr.Neg(end), end)
	case "dtft":
		total = expr.Formal("sum", expr.Mul(x, expr.Exp(expr.Neg(phase))), v, expr.Neg(end), end)
	default:
		if op == "idtft" {
			end = expr.Pi
		}
		total = expr.Div(expr.Formal("int", expr.Mul(x, expr.Exp(phase)), expr.W, expr.Neg(end), end), exprs.TwoPi())
	}
	return steps{step("definition", op.of(x), total), step("evaluate", total, result)}
}

// parts is a transform written in those that the trace looks up.
type parts struct {
	shifted *expr.Expr // with the delays taken out
	linear  *expr.Expr // and then the sums and constants
	value   *expr.Expr // and then with what was looked up put in
}

func (t teller) split(op operator, x *expr.Expr, trace steps) (_ parts, ok bool) {
	if linear, value, ok := t.combination(op, x, trace); ok {
		return parts{op.of(x), linear, value}, true
	}
	v := op.time()
	var delays, groups []*expr.Expr
	for _, term := range expr.Distribute(t.sc, x).Terms() {
		delay := expr.Zero
		if _, _, known := t.combination(op, term, trace); !known {
			delay = delayOf(term, v)
		}
		i := slices.IndexFunc(delays, delay.Equal)
		if i < 0 {
			i, delays, groups = len(delays), append(delays, delay), append(groups, expr.Zero)
		}
		groups[i] = expr.Add(groups[i], expr.Subs(term, v, expr.Add(v, delay)))
	}
	whole := parts{expr.Zero, expr.Zero, expr.Zero}
	for i, group := range groups {
		linear, value, ok := t.combination(op, group, trace)
		if !ok {
			return parts{}, false
		}
		factor := op.delay(delays[i])
		whole = parts{expr.Add(whole.shifted, expr.Mul(factor, op.of(group))), expr.Add(whole.linear, expr.Mul(factor, linear)), expr.Add(whole.value, expr.Mul(factor, value))}
	}
	return whole, true
}

// delayOf returns the time at which a term is switched, or 0.
func delayOf(term, v *expr.Expr) *expr.Expr {
	for _, factor := range term.Factors() {
		if slices.Contains([]string{"u", "u[]", "delta", "delta[]", "rect", "tri"}, factor.Head()) {
			if slope, offset, ok := expr.Linear(factor.Arg(0), v); ok && !slope.IsZero() {
				return expr.Neg(expr.Div(offset, slope))
			}
		}
	}
	return expr.Zero
}

// combination writes the transform of x as a sum of constants times transforms that the trace has.
func (t teller) combination(op operator, x *expr.Expr, trace steps) (linear, value *expr.Expr, ok bool) {
	find := func(shape *expr.Expr) int {
		return slices.IndexFunc(trace, func(s expr.Step) bool {
			return op.takes(s) && s.Before.Arg(0).Equal(shape) && !s.After.Any(isOperator)
		})
	}
	if i := find(x); i >= 0 {
		return op.of(x), trace[i].After, true
	}
	linear, value = expr.Zero, expr.Zero
	for _, term := range expr.Distribute(t.sc, x).Terms() {
		scale, shape := constantAndShape(term, op.time())
		i := find(shape)
		if i < 0 {
			return nil, nil, false
		}
		linear, value = expr.Add(linear, expr.Mul(scale, op.of(shape))), expr.Add(value, expr.Mul(scale, trace[i].After))
	}
	return linear, value, true
}

func isOperator(e *expr.Expr) bool {
	return e.Kind() == expr.KindCall && slices.Contains([]string{"laplace", "ztrans", "fourier", "dtft", "delay"}, operator(e.Head()).table())
}

// constantAndShape also takes the constant out of an exponent, as in exp(-t - 1).
func constantAndShape(term, v *expr.Expr) (constant, shape *expr.Expr) {
	constant, dependent := term.Split(v)
	shape = expr.One
	for _, factor := range dependent.Factors() {
		base, exponent := factor.Base()
		if factor.Is("exp") {
			base, exponent = expr.Exp(expr.One), factor.Arg(0)
		}
		if slope, offset, ok := expr.Linear(exponent, v); ok && !base.Has(v) {
			constant, factor = expr.Mul(constant, expr.Pow(base, offset)), expr.Pow(base, expr.Mul(slope, v))
		}
		shape = expr.Mul(shape, factor)
	}
	return constant, shape
}

// onUnitCircle tells a DTFT as the Z transform of a summable sequence, at z = exp(j*w).
func (t teller) onUnitCircle(x, result *expr.Expr) steps {
	sc := t.traced()
	image := fault.Must(transform.Z(sc, x)).Value
	if withRule(sc.Steps(), "start-at-zero") >= 0 || !t.equal(expr.Subs(image, expr.Z, unitCircle()), result) {
		giveUp()
	}
	return append(t.forward("ztrans", x, image, sc.Steps()), step("z-transform-on-the-unit-circle", at(image, expr.Z, unitCircle()), result))
}

func unitCircle() *expr.Expr { return expr.Exp(expr.Mul(expr.J, expr.W)) }

// at writes e with a value for v, and leaves the substitution to be done.
func at(e, v, value *expr.Expr) *expr.Expr { return expr.Formal("subs", e, v, value) }

func (t teller) fourierSeries() steps {
	x, period := t.input(), scalar(t.Args[1])
	kernel := expr.Exp(expr.Neg(expr.Div(expr.Mul(expr.Int(2), expr.J, expr.Pi, expr.N, expr.T), period)))
	integral := expr.Div(expr.Formal("int", expr.Mul(x, kernel), expr.T, expr.Zero, period), period)
	return steps{step("definition", expr.Formal("fseries", x, period), integral), step("integral-over-one-period", integral, t.result())}
}

// endValue tells an initial or final value theorem as the limit that it is.
func (t teller) endValue() steps {
	image, last := t.input(), t.Steps
	if len(last) == 0 {
		giveUp()
	}
	v, factor, point := expr.S, expr.S, expr.Zero
	if image.Has(expr.Z) {
		v, factor, point = expr.Z, expr.Sub(expr.Z, expr.One), expr.One
	}
	if t.Name == "initialvalue" {
		if point = expr.Inf; v == expr.Z {
			factor = expr.One
		}
	}
	limit := expr.Formal("limit", expr.Mul(factor, image), v, point)
	return steps{step(last[len(last)-1].Rule, expr.Formal(t.Name, image), limit), step("limit", limit, t.result())}
}
