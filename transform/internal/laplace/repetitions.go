package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
	"github.com/symsig/symsig/transform/internal/ztrans"
)

// placeholderDelay stands for exp(-s*unit).
var placeholderDelay = expr.SymbolIn("delay'", expr.Complex)

func delayBy(at *expr.Expr) *expr.Expr { return expr.Exp(expr.Neg(expr.Mul(expr.S, at))) }

// ofRepetitions transforms the sum over n >= 0 of x delayed by n periods, where the coefficients of x are
// sequences in n. Each of those gives its Z transform at z = exp(s*period).
func (l transformer) ofRepetitions(x signal.Signal, period *expr.Expr) lookup.Image {
	var sequences []*expr.Expr
	var builders []*signal.Builder
	share := func(coef *expr.Expr, add func(build *signal.Builder, gain *expr.Expr)) {
		steps := signal.Axis{Scope: l.Scope, Var: expr.N, Discrete: true}
		for _, term := range steps.Terms(coef) {
			i := slices.IndexFunc(sequences, steps.Shape(term).Equal)
			if i < 0 {
				i, sequences, builders = len(sequences), append(sequences, steps.Shape(term)), append(builders, l.NewBuilder())
			}
			add(builders[i], term.Coef)
		}
	}
	for _, impulse := range x.Impulses {
		share(impulse.Weight, func(build *signal.Builder, gain *expr.Expr) {
			build.AddImpulse(signal.Impulse{At: impulse.At, Order: impulse.Order, Weight: gain})
		})
	}
	for _, piece := range x.Pieces {
		for _, term := range piece.Terms {
			share(term.Coef, func(build *signal.Builder, gain *expr.Expr) {
				term.Coef = gain
				build.Add(piece.Side, piece.At, term)
			})
		}
	}
	value, region := expr.Zero, expr.Plane(expr.S, false)
	for i, sequence := range sequences {
		once := builders[i].Signal()
		if once.Expr().Has(expr.N) || len(stairsIn(once.Expr())) > 0 {
			fault.Raise(fault.Unsupported, "the repetitions of %s differ in shape", x.Expr())
		}
		image, counts := l.ofSignal(once), ztrans.OneSided(l.Scope, sequence)
		factor := l.inLowestDelays(expr.Subs(counts.Value, expr.Z, delayBy(expr.Neg(period))))
		value, region = expr.Add(value, expr.Mul(image.Value, factor)), l.overlap(region, image.Region)
		if radius := counts.Region.Lower; !radius.IsZero() && !once.IsZero() {
			beyond := expr.Plane(expr.S, false)
			beyond.Lower = l.Scope.Refine(expr.Div(expr.Call("log", radius), period))
			region = l.overlap(region, beyond)
		}
	}
	if lowest := l.inLowestDelays(value); len(lowest.String()) < len(value.String()) {
		value = lowest
	}
	return lookup.Image{Value: value, Region: region}
}

// ofSeries transforms a sum to infinity of signals that start one period apart.
func (l transformer) ofSeries(shape *expr.Expr) (image lookup.Image, ok bool) {
	factors := expr.Subs(shape, l.Step(signal.Right), expr.One).Factors()
	i := slices.IndexFunc(factors, func(e *expr.Expr) bool { return e.Is("sum") && len(e.Args()) == 4 && e.Arg(3) == expr.Inf })
	if i < 0 || !factors[i].Arg(2).IsInteger() {
		return image, false
	}
	sum := factors[i]
	if sum.Arg(0).Has(expr.N) && !sum.Arg(1).Equal(expr.N) || shape.Has(expr.Z) {
		return image, false
	}
	body := expr.Mul(expr.Subs(sum.Arg(0), sum.Arg(1), expr.Add(expr.N, sum.Arg(2))), expr.Div(expr.Mul(factors...), sum))
	var period *expr.Expr
	body.Any(func(e *expr.Expr) bool {
		if e.Is("u") || e.Is("delta") || e.Is("rect") || e.Is("tri") || e.Is("relu") {
			period = expr.Neg(signal.Tidy(l.Scope, expr.Div(expr.Diff(e.Arg(0), expr.N), expr.Diff(e.Arg(0), expr.T))))
		}
		return period != nil
	})
	if period == nil || period.Err() != nil || period.Has(expr.N) || period.Has(expr.T) || !l.Scope.Require(expr.Less(expr.Zero, period)) {
		return image, false
	}
	ok = l.attempt(func(l transformer) {
		first := l.Read(l.withArgumentsExpanded(l.Shift(body, expr.Mul(expr.N, period))))
		if shape.Has(l.Step(signal.Right)) && first.ReachesBeforeZero() {
			fault.Raise(fault.Unsupported, "the step cuts the first terms of %s", sum)
		}
		image = l.ofRepetitions(first, period)
		l.Scope.Step("periodic", expr.Formal("laplace", shape), image.Value)
	})
	return image, ok
}

// inLowestDelays factors X as a rational function of the longest delay of which all its own are multiples.
func (l transformer) inLowestDelays(X *expr.Expr) *expr.Expr {
	const longest = 24
	delayOf := func(e *expr.Expr) *expr.Expr {
		if !e.Is("exp") || !e.Has(expr.S) {
			return nil
		}
		slope, _, ok := expr.Linear(e.Arg(0), expr.S)
		if !ok {
			return nil
		}
		return expr.Neg(slope)
	}
	var delays []*expr.Expr
	X.Any(func(e *expr.Expr) bool {
		if delay := delayOf(e); delay != nil {
			delays = append(delays, delay)
		}
		return false
	})
	unit := commonUnit(delays)
	if unit == nil || slices.ContainsFunc(delays, func(delay *expr.Expr) bool {
		count, ok := expr.Abs(expr.Div(delay, unit)).Int()
		return !ok || count > longest
	}) {
		return X
	}
	inDelay := expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if delay := delayOf(e); delay != nil {
			return expr.Mul(expr.Subs(e, expr.S, expr.Zero), expr.Pow(placeholderDelay, expr.Div(delay, unit)))
		}
		return nil
	})
	k := field.New(l.Scope.Fork(), inDelay)
	product, below := expr.One, expr.One
	for _, factor := range k.Factored(k.From(inDelay)).Factors() {
		// Tables print 1 - exp(-s*T), with the undelayed term positive.
		if base, exponent := factor.Base(); base.Kind() == expr.KindSum && exponent.IsInteger() && base.Has(placeholderDelay) &&
			expr.Subs(base, placeholderDelay, expr.Zero).LooksNegative() {
			factor = expr.Mul(expr.Pow(expr.Int(-1), exponent), expr.Pow(expr.Distribute(l.Scope, expr.Neg(base)), exponent))
		}
		if gain, rest := factor.Split(placeholderDelay); !rest.Has(expr.S) && rest.Kind() == expr.KindPower && rest.Arg(1).Equal(expr.Int(-1)) {
			factor, below = gain, expr.Div(below, rest)
		}
		product = expr.Mul(product, factor)
	}
	if whole := expr.Distribute(l.Scope, below); whole.Size() < below.Size() {
		below = whole
	}
	product = expr.Div(product, below)
	return expr.Subs(product, placeholderDelay, delayBy(unit))
}

// commonUnit returns the greatest common divisor of lengths, written without a minus sign, or nil if they have none.
func commonUnit(lengths []*expr.Expr) *expr.Expr {
	if len(lengths) == 0 {
		return nil
	}
	unit := lengths[0]
	for _, length := range lengths[1:] {
		ratio, ok := expr.Div(length, unit).Rat()
		if !ok {
			return nil
		}
		unit = expr.Div(unit, expr.Number(ratio.Den().Rat()))
	}
	if unit.LooksNegative() {
		return expr.Neg(unit)
	}
	return unit
}

// ofMirrored transforms a left-sided product by reversing time.
func (l transformer) ofMirrored(shape *expr.Expr) (image lookup.Image, ok bool) {
	if !slices.ContainsFunc(shape.Factors(), l.Step(signal.Left).Equal) {
		return image, false
	}
	mirrored := expr.Subs(shape, expr.T, expr.Neg(expr.T))
	if !l.attempt(func(l transformer) { image = l.ofSignal(l.Read(mirrored)) }) {
		return image, false
	}
	// A left-sided piece ends before 0, but its mirror image holds an impulse there.
	if tooth := l.toothAt(mirrored, expr.Zero); !tooth.IsZero() {
		image.Value = signal.Tidy(l.Scope.Fork(), expr.Sub(image.Value, tooth))
	}
	return l.reversed(shape, image), true
}

// reversed returns the transform of x from that of its mirror image.
func (l transformer) reversed(x *expr.Expr, image lookup.Image) lookup.Image {
	image.Value = expr.Subs(image.Value, expr.S, expr.Neg(expr.S))
	image.Region.Lower, image.Region.Upper = expr.Neg(image.Region.Upper), expr.Neg(image.Region.Lower)
	l.table.Use("time-scale", expr.Formal("laplace", x), image.Value)
	return image
}
