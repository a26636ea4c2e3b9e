package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// echo is exp(-s*at)*value(s)*counts(z) at z = exp(s*period): the signal of value, repeated each period
// with the weights whose Z transform is counts.
type echo struct{ at, value, counts *expr.Expr }

// withExponentials writes the hyperbolic tangents of s as quotients of delays.
func withExponentials(X *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if !e.Is("tanh") || !e.Has(expr.S) {
			return nil
		}
		delay := expr.Exp(expr.Mul(expr.Int(-2), e.Arg(0)))
		return expr.Div(expr.Sub(expr.One, delay), expr.Add(expr.One, delay))
	})
}

// delaysBelow returns the parts, earliest first, of a factor that is one over a power of a sum of several delays.
func (l transformer) delaysBelow(factor *expr.Expr) (parts []lookup.Delayed, power int) {
	base, exponent := factor.Base()
	k, whole := exponent.Int()
	if !whole || k >= 0 || !base.Any(isExponentialInS) {
		return nil, 0
	}
	if parts = l.splitDelays(base); len(parts) < 2 {
		return nil, 0
	}
	slices.SortStableFunc(parts, func(a, b lookup.Delayed) int {
		if expr.Sub(a.At, b.At).LooksNegative() {
			return -1
		}
		return 1
	})
	return parts, -k
}

func (l transformer) hasDelayBelow(X *expr.Expr) bool {
	return X.Any(func(e *expr.Expr) bool { _, power := l.delaysBelow(e); return power > 0 })
}

// repeatingInverse inverts a transform that has delays under the bar, unless rows serve for it.
func (inv inverter) repeatingInverse(X *expr.Expr) (x signal.Signal, ok bool) {
	plain := withExponentials(X)
	if !inv.hasDelayBelow(plain) {
		return x, false
	}
	if gain, shape := X.Split(expr.S); shape.Kind() != expr.KindSum {
		if pair, ok := inv.table.Inverse(shape, inv.Sides); ok {
			return inv.Read(expr.Mul(gain, pair)), true
		}
	}
	if wave, ok := inv.periodicInverse(plain); ok {
		term := inv.Constant(expr.One)
		term.Coef, term.Rest = wave.Split(expr.T)
		inv.build.Add(signal.Right, expr.Zero, term)
		return inv.build.Signal(), true
	}
	for _, method := range []func(inverter, *expr.Expr){inverter.addEchoes, inverter.addFeedback} {
		if inv.attempt(func(l transformer) {
			trial := newInverter(l.Scope, inv.Region)
			method(trial, plain)
			x = trial.build.Signal()
		}) {
			x.Axis = inv.Axis
			inv.Scope.Step("series-of-delays", expr.Formal("ilaplace", X), x.Expr())
			return x, true
		}
	}
	return x, false
}

// splitEchoes writes X as a sum of echoes with one period, or raises an unsupported error.
func (l transformer) splitEchoes(X *expr.Expr) (echoes []echo, period *expr.Expr) {
	var gaps []*expr.Expr
	X.Any(func(e *expr.Expr) bool {
		parts, _ := l.delaysBelow(e)
		for i := 1; i < len(parts); i++ {
			gaps = append(gaps, expr.Sub(parts[i].At, parts[0].At))
		}
		return false
	})
	if period = commonUnit(gaps); period == nil || X.Has(expr.Z) || X.Has(expr.N) || !l.Scope.Require(expr.Less(expr.Zero, period)) {
		fault.Raise(fault.Unsupported, "the delays of %s have no common period", X)
	}
	for _, term := range exprs.Flat(l.Scope, X).Terms() {
		rest, counts := expr.One, expr.One
		for _, factor := range term.Factors() {
			parts, power := l.delaysBelow(factor)
			if power == 0 {
				rest = expr.Mul(rest, factor)
				continue
			}
			sum := expr.Zero
			for _, part := range parts {
				weight := signal.Tidy(l.Scope, expr.Div(part.Value, parts[0].Value))
				sum = expr.Add(sum, expr.Mul(weight, expr.Pow(expr.Z, expr.Div(expr.Sub(parts[0].At, part.At), period))))
			}
			rest, counts = expr.Mul(rest, expr.PowInt(expr.Mul(parts[0].Value, delayBy(parts[0].At)), -power)), expr.Mul(counts, expr.PowInt(sum, -power))
		}
		if counts.Has(expr.S) || l.hasDelayBelow(rest) {
			fault.Raise(fault.Unsupported, "the delays of %s do not separate from its other factors", X)
		}
		for _, part := range l.splitDelays(rest) {
			periods := expr.Call("floor", signal.Tidy(l.Scope, expr.Div(part.At, period)))
			if whole, ok := periods.Int(); !ok || whole < 0 {
				periods = expr.Zero
			}
			echoes = append(echoes, echo{expr.Sub(part.At, expr.Mul(periods, period)), part.Value, expr.Div(counts, expr.Pow(expr.Z, periods))})
		}
	}
	return echoes, period
}

// profile is a shape in the time since the start of a period, whose height in period n has the Z transform counts.
type profile struct{ at, shape, counts *expr.Expr }

// profilesOf adds up the echoes within each period. The impulses come apart, and so do the signals that are not elementary.
func (inv inverter) profilesOf(echoes []echo, period *expr.Expr) (profiles, series []profile) {
	add := func(list []profile, p profile) []profile {
		i := slices.IndexFunc(list, func(q profile) bool { return q.at.Equal(p.at) && q.shape.Equal(p.shape) })
		if i < 0 {
			return append(list, p)
		}
		list[i].counts = expr.Add(list[i].counts, p.counts)
		return list
	}
	for _, e := range echoes {
		once := Inverse(inv.Scope, e.value, inv.Region)
		if once.ReachesBeforeZero() || inv.HasUnknown(once.Expr()) || !inv.isCausal(e.counts, period) {
			fault.Raise(fault.Unsupported, "only the causal signal of a series of delays is known")
		}
		for _, impulse := range once.Impulses {
			series = add(series, profile{e.at, inv.Delta(impulse.At, impulse.Order), expr.Mul(impulse.Weight, e.counts)})
		}
		if once.Impulses = nil; !once.Elementary() {
			series = add(series, profile{e.at, once.Expr(), e.counts})
			continue
		}
		for _, piece := range once.Pieces {
			for _, term := range inv.Terms(inv.withArgumentsExpanded(inv.Shift(inv.Sum(piece.Terms), expr.Mul(expr.N, period)))) {
				profiles = add(profiles, profile{e.at, inv.Shape(term), expr.Mul(e.counts, ztrans.OneSided(inv.Scope, term.Coef).Value)})
			}
		}
	}
	return profiles, series
}

// isCausal reports whether the region lies right of the poles of counts at z = exp(s*period).
func (inv inverter) isCausal(counts, period *expr.Expr) bool {
	return inv.Region.IsZero() || !slices.ContainsFunc(ztrans.Poles(inv.Scope, counts), func(pole *expr.Expr) bool {
		abscissa := expr.Div(expr.Call("log", lookup.Measure(inv.Scope, pole, true)), period)
		if inv.Region.Lower.Equal(inv.Region.Upper) {
			return !inv.Scope.Require(expr.Less(abscissa, inv.Region.Lower))
		}
		return !inv.Scope.Require(expr.LessEq(abscissa, inv.Region.Lower))
	})
}

// addEchoes writes the signal in floor(t/T) and mod(t, T), and its impulses as a comb or a series.
func (inv inverter) addEchoes(X *expr.Expr) {
	echoes, period := inv.splitEchoes(X)
	profiles, series := inv.profilesOf(echoes, period)
	count := expr.Call("floor", expr.Div(expr.T, period))
	for _, group := range exprs.GroupBy(profiles, func(p profile) *expr.Expr { return p.at }) {
		var lasting, early []*expr.Expr
		for _, p := range group {
			heights := ztrans.Inverse(inv.Scope, p.counts, expr.Region{})
			tail := heights.Sum(heights.AbsoluteTail(signal.Right))
			lasting = append(lasting, expr.Mul(tail, p.shape))
			for n := range lastSwitch(heights) + 1 {
				start := expr.Mul(expr.Int(n), period)
				excess := signal.Tidy(inv.Scope, expr.Subs(expr.Sub(heights.Expr(), tail), expr.N, expr.Int(n)))
				early = append(early, expr.Mul(excess, inv.Shift(p.shape, expr.Neg(start)), expr.Sub(stepAt(start), stepAt(expr.Add(start, period)))))
			}
		}
		x := expr.Mul(expr.Subs(inv.inAbsoluteTime(expr.Add(lasting...), period), expr.N, count), stepAt(expr.Zero))
		inv.build.AddSignal(inv.Read(expr.Add(append(early, x)...)), expr.One, group[0].at)
	}
	for _, p := range series {
		inv.addSeries(p, period)
	}
}

func lastSwitch(x signal.Signal) (last int) {
	for _, at := range x.Instants() {
		n, _ := at.Int()
		last = max(last, n)
	}
	fault.Bound("the number of delays", float64(last), fault.MaxDegree)
	return last
}

// inAbsoluteTime rewrites x, which is in n and in the time since period n began. Each term takes the
// shorter of t - n*period and mod(t, period) for that time.
func (l transformer) inAbsoluteTime(x, period *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for _, term := range exprs.Flat(l.Scope, x).Terms() {
		shifted := l.withArgumentsExpanded(l.Shift(term, expr.Neg(expr.Mul(expr.N, period))))
		if shifted.Has(expr.N) && shifted.Size() > term.Size() {
			shifted = expr.Subs(term, expr.T, expr.Call("mod", expr.T, period))
		}
		terms = append(terms, shifted)
	}
	return expr.Add(terms...)
}

// addSeries adds the repetitions of a shape as a sum that stays written, or as a comb.
func (inv inverter) addSeries(p profile, period *expr.Expr) {
	weights := ztrans.Inverse(inv.Scope, p.counts, expr.Region{})
	for _, sample := range weights.Impulses {
		inv.build.AddSignal(inv.Read(p.shape), sample.Weight, expr.Add(p.at, expr.Mul(sample.At, period)))
	}
	for _, piece := range weights.Pieces {
		weight, start := weights.Body(piece.Terms), expr.Add(p.at, expr.Mul(piece.At, period))
		if !weight.Has(expr.N) && p.shape.Equal(inv.Delta(expr.Zero, expr.Zero)) {
			inv.build.AddSignal(inv.Read(inv.table.MustInverse(expr.PowInt(onePeriodLess(period), -1), inv.Sides)), weight, start)
			continue
		}
		k := expr.Fresh("k", expr.Integer, weight, p.shape, start, period)
		inv.addWrittenSum(expr.Mul(expr.Subs(weight, expr.N, k), inv.Shift(p.shape, expr.Neg(expr.Mul(k, period)))), k, start)
	}
}

// addWrittenSum adds the sum of body over k from 0, delayed.
func (inv inverter) addWrittenSum(body, k, at *expr.Expr) {
	term := inv.Constant(expr.One)
	term.Coef, body = body.Split(k)
	term.Rest = expr.Formal("sum", body, k, expr.Zero, expr.Inf)
	inv.build.Add(signal.Right, at, term)
}
