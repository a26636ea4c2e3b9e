package laplace

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform/internal/lookup"
)

const maxPoleOrder = 12

// poleOrder returns m for an elementary term over t^m, and 0 for any other.
func poleOrder(term signal.Term) int {
	base, exponent := term.Rest.Base()
	k, whole := exponent.Int()
	if !base.Equal(expr.T) || !whole || k >= 0 || k < -maxPoleOrder || term.Power != 0 || !term.Freq.IsReal() {
		return 0
	}
	return -k
}

// splitQuotients separates the terms over a power of t, which may be integrable only together.
func splitQuotients(piece signal.Piece) (quotients, others []signal.Term) {
	if piece.Side != signal.Right || !slices.ContainsFunc(piece.Terms, func(term signal.Term) bool { return poleOrder(term) > 0 }) {
		return nil, piece.Terms
	}
	for _, term := range piece.Terms {
		switch {
		case poleOrder(term) > 0:
			quotients = append(quotients, term)
		case term.Elementary():
			others = append(others, term)
		default: // it might cancel the pole
			return nil, piece.Terms
		}
	}
	return quotients, others
}

// ofQuotients integrates in frequency, term by term. The constants of integration cancel when the
// sum is bounded at 0.
func (l transformer) ofQuotients(terms []signal.Term) lookup.Image {
	l.requireBounded(terms)
	region := expr.Plane(expr.S, false)
	var logs []logarithm
	var parts, polynomial []*expr.Expr
	for _, term := range terms {
		region = l.overlap(region, l.ofShape(expr.Mul(expr.Exp(expr.Mul(term.Rate, expr.T)), l.Step(signal.Right))).Region)
		q, b := expr.Sub(expr.S, term.Rate), term.Freq
		// The finite part for exp(p*t)/t^(k+1) is (p - s)^k/k! * (H(k) - log(s - p)), with H harmonic.
		re, im, harmonic := term.Coef, expr.Zero, expr.Zero
		for k := 1; k < poleOrder(term); k++ {
			re, im = expr.Div(expr.Add(expr.Mul(re, q), expr.Mul(im, b)), expr.Int(-k)), expr.Div(expr.Sub(expr.Mul(re, b), expr.Mul(im, q)), expr.Int(k))
			harmonic = expr.Add(harmonic, expr.Frac(1, k))
		}
		if term.Wave == signal.Sin {
			re, im = im, expr.Neg(re)
		}
		polynomial = append(polynomial, expr.Mul(re, harmonic))
		parts = append(parts, expr.Neg(expr.Mul(im, expr.Call("atan", expr.Div(b, q)))))
		if !re.IsZero() {
			logs = append(logs, logarithm{expr.Neg(re), q, b, term.Rate.IsReal()})
		}
	}
	value := expr.Add(append(parts, l.sumOfLogarithms(logs), signal.Tidy(l.Scope, expr.Add(polynomial...)))...)
	lookup.Open(l.Scope, "ulaplace", expr.T, expr.S).Use("frequency-integration", expr.Formal("laplace", expr.Mul(l.Sum(terms), l.Step(signal.Right))), value)
	return lookup.Image{Value: value, Region: region}
}

// requireBounded raises a math error unless the principal part of the terms at 0 vanishes.
func (l transformer) requireBounded(terms []signal.Term) {
	order := 0
	for _, term := range terms {
		order = max(order, poleOrder(term))
	}
	var products []*expr.Expr
	for _, term := range terms {
		products = append(products, expr.Mul(term.Coef, l.Shape(term), expr.PowInt(expr.T, order)))
	}
	numerator := expr.Add(products...)
	for range order {
		if !signal.Tidy(l.Scope, exprs.Defined(expr.Subs(numerator, expr.T, expr.Zero))).IsZero() {
			fault.Raise(fault.Math, "%s has no Laplace transform: it is not integrable at t = 0", l.Sum(terms))
		}
		numerator = expr.Diff(numerator, expr.T)
	}
}

// logarithm is weight*log(q^2 + b^2)/2, which is weight*log(q) when b is 0.
type logarithm struct {
	weight, q, b *expr.Expr
	realRate     bool
}

func (g logarithm) square() *expr.Expr { return expr.Add(expr.PowInt(g.q, 2), expr.PowInt(g.b, 2)) }

// sumOfLogarithms writes two opposite logarithms as one, where their quotient stays off the branch cut.
func (l transformer) sumOfLogarithms(logs []logarithm) *expr.Expr {
	term := func(weight, argument *expr.Expr) *expr.Expr { return expr.Mul(weight, expr.Call("log", argument)) }
	half := expr.Frac(1, 2)
	if len(logs) == 2 && logs[0].realRate && logs[1].realRate && signal.Tidy(l.Scope, expr.Add(logs[0].weight, logs[1].weight)).IsZero() {
		top, bottom := logs[0], logs[1]
		if top.weight.LooksNegative() {
			top, bottom = bottom, top
		}
		if top.b.IsZero() && bottom.b.IsZero() {
			return term(top.weight, expr.Div(top.q, bottom.q))
		}
		return term(expr.Mul(half, top.weight), expr.Div(top.square(), bottom.square()))
	}
	sum := expr.Zero
	for _, g := range logs {
		if g.b.IsZero() {
			sum = expr.Add(sum, term(g.weight, g.q))
		} else {
			sum = expr.Add(sum, term(expr.Mul(half, g.weight), g.square()))
		}
	}
	return sum
}

// addLogarithms inverts logarithms and arctangents, times polynomials, that vanish at infinity: t^k*x(t)
// has a rational transform, the k-th derivative of X. It reports whether X is of that kind, with a causal signal.
func (inv inverter) addLogarithms(at, X *expr.Expr) bool {
	const mostDerivatives = 4
	if !X.Any(func(e *expr.Expr) bool { return (e.Is("log") || e.Is("atan")) && e.Has(expr.S) }) {
		return false
	}
	slope, order := X, 0
	for ; !rational.IsRational(slope, expr.S); order++ {
		if slope = expr.Neg(expr.Diff(slope, expr.S)); slope.Err() != nil || order == mostDerivatives {
			return false
		}
	}
	limit, ok := inv.atInfinity(X)
	if !ok {
		return false
	}
	inner := inv
	inner.build = inv.NewBuilder()
	inner.addRational(expr.Zero, slope)
	ramped := inner.build.Signal()
	if len(ramped.Impulses) > 0 || len(ramped.Pieces) != 1 || ramped.Pieces[0].Side != signal.Right {
		return false
	}
	x := expr.Div(ramped.Expr(), expr.PowInt(expr.T, order))
	inv.table.Use("frequency-derivative", expr.Formal("ilaplace", X), x)
	inv.build.AddSignal(inv.Read(x), expr.One, at)
	if !limit.IsZero() {
		inv.addRational(at, limit)
	}
	return true
}

// atInfinity returns the limit of X as s grows along the real axis, if that is known and finite.
func (l transformer) atInfinity(X *expr.Expr) (limit *expr.Expr, ok bool) {
	sc, v := l.Scope.Fork(), expr.Fresh("v", expr.Real, X)
	limit, err := algebra.Limit(sc, expr.Subs(X, expr.S, v), v, expr.Inf, algebra.BothSides)
	if !fault.Is(err, fault.Unsupported) && !fault.Is(err, fault.Math) {
		fault.Check(err)
	}
	if err != nil || limit.Has(expr.Inf) {
		return nil, false
	}
	l.Scope.Adopt(sc)
	return limit, true
}

// withLogarithmsOpened writes the logarithm of a product of powers of monic polynomials as a sum, which it is
// far to the right.
func (l transformer) withLogarithmsOpened(X *expr.Expr) *expr.Expr {
	return expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if !e.Is("log") || !e.Has(expr.S) {
			return nil
		}
		argument := e.Arg(0)
		if argument.Kind() == expr.KindSum && l.lowCoefficients(argument) == nil && rational.IsRational(argument, expr.S) {
			argument = fault.Must(ratfunc.Together(l.Scope, argument))
		}
		sum := expr.Zero
		for _, factor := range argument.Factors() {
			base, exponent := factor.Base()
			if c := l.lowCoefficients(base); c == nil || !c[len(c)-1].IsOne() || !exponent.IsReal() {
				return nil
			}
			sum = expr.Add(sum, expr.Mul(exponent, expr.Call("log", base)))
		}
		return sum
	})
}
