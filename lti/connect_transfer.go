package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
)

// SeriesTransfer is Series for transfer matrices, which may be improper or hold delays:
// second*first, in lowest terms.
func SeriesTransfer(sc *expr.Scope, first, second matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	v := commonVariable(first, second)
	if !first.IsScalar() && !second.IsScalar() {
		checkSeries(first.Rows(), second.Cols())
	}
	noteCancellation(sc, first, second, v)
	return inLowestTerms(sc, fault.Must(matrix.Mul(sc, second, first)), v), nil
}

// ParallelTransfer is Parallel for transfer matrices.
func ParallelTransfer(sc *expr.Scope, first, second matrix.Matrix) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	v := commonVariable(first, second)
	if !first.IsScalar() && !second.IsScalar() {
		checkParallel(first.Rows(), first.Cols(), second.Rows(), second.Cols())
	}
	return inLowestTerms(sc, fault.Must(matrix.Zip(first, second, func(x, y *expr.Expr) *expr.Expr { return expr.Add(x, y) })), v), nil
}

// FeedbackTransfer is Feedback for transfer matrices: inv(I - sign*forward*back)*forward.
func FeedbackTransfer(sc *expr.Scope, forward, back matrix.Matrix, sign FeedbackSign) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	v := commonVariable(forward, back)
	if forward.IsScalar() && back.IsScalar() {
		noteCancellation(sc, forward, back, v)
		return matrix.Scalar(closeLoop(sc, forward.At(0, 0), expr.Mul(expr.Int(-int(sign)), back.At(0, 0)), v)), nil
	}
	forward, back = onEachChannel(forward, back.Rows()), onEachChannel(back, forward.Rows())
	checkLoop(forward.Rows(), forward.Cols(), back.Rows(), back.Cols())
	loop := fault.Must(matrix.Scale(expr.Int(int(sign)), fault.Must(matrix.Mul(sc, forward, back))))
	difference := fault.Must(matrix.Sub(fault.Must(matrix.Eye(loop.Rows(), loop.Rows())), loop))
	if fault.Must(matrix.Rank(sc.Fork(), difference)) < loop.Rows() {
		fault.Raise(fault.Math, singularLoop)
	}
	return solveKeepingDelays(sc, difference, forward, v), nil
}

// solveKeepingDelays returns inv(a)*b in lowest terms. Each exponential in v is a symbol meanwhile,
// since clearing it from a denominator would turn a delay into an advance.
func solveKeepingDelays(sc *expr.Scope, a, b matrix.Matrix, v *expr.Expr) matrix.Matrix {
	var delays, symbols []*expr.Expr
	taken := slices.Concat(a.Entries(), b.Entries())
	hide := func(e *expr.Expr) (*expr.Expr, error) {
		return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
			if !part.Is("exp") || !part.Has(v) {
				return nil
			}
			if !slices.ContainsFunc(delays, part.Equal) {
				delays, symbols = append(delays, part), append(symbols, expr.Fresh("delay", expr.Complex, slices.Concat(taken, symbols)...))
			}
			return symbols[slices.IndexFunc(delays, part.Equal)]
		}), nil
	}
	a, b = fault.Must(a.Map(hide)), fault.Must(b.Map(hide))
	if len(delays) == 0 {
		return inLowestTerms(sc, fault.Must(matrix.Solve(sc, a, b)), v)
	}
	hidden := sc.Fork()
	solution := inLowestTerms(hidden, fault.Must(matrix.Solve(hidden, a, b)), v)
	for _, condition := range hidden.Conditions() {
		if !slices.ContainsFunc(symbols, condition.Has) {
			sc.Require(condition)
		}
	}
	return fault.Must(solution.Map(func(e *expr.Expr) (*expr.Expr, error) {
		for i, symbol := range symbols {
			e = expr.Subs(e, symbol, delays[i])
		}
		return e, nil
	}))
}

const singularLoop = "the loop is not well posed: its return difference is singular at every frequency"

// closeLoop returns g/(1 + g*h).
func closeLoop(sc *expr.Scope, g, h, v *expr.Expr) *expr.Expr {
	k := field.New(sc, g, h)
	difference := expr.Add(expr.One, expr.Mul(g, h))
	if k.Vanishes(k.From(difference)) {
		fault.Raise(fault.Math, singularLoop)
	}
	closed := expr.Div(g, difference)
	if rational.IsRational(closed, v) {
		sc.Step("closed-loop", expr.Div(expr.Symbol("G"), expr.Add(expr.One, expr.Mul(expr.Symbol("G"), expr.Symbol("H")))), closed)
		return lowestTerms(sc, closed, v)
	}
	// Clearing only the rational denominators keeps a delay exp(-s*T) from turning into an advance.
	numG, denG := splitRational(sc, g, v)
	numH, denH := splitRational(sc, h, v)
	return expr.Div(expr.Mul(numG, denH), expr.Add(expr.Mul(denG, denH), expr.Mul(numG, numH)))
}

// splitRational writes e as a quotient of its factors, and leaves exponentials above the bar.
func splitRational(sc *expr.Scope, e, v *expr.Expr) (num, den *expr.Expr) {
	num, den = expr.One, expr.One
	for _, factor := range lowestTerms(sc, e, v).Factors() {
		if _, exponent := factor.Base(); !factor.Is("exp") && exponent.LooksNegative() {
			den = expr.Div(den, factor)
		} else {
			num = expr.Mul(num, factor)
		}
	}
	return num, den
}

func commonVariable(first, second matrix.Matrix) *expr.Expr {
	p, q := sampleTimeOf(first, nil), sampleTimeOf(second, nil)
	if p == nil && q == nil {
		return expr.S
	}
	if first.Has(expr.S) || second.Has(expr.S) {
		fault.Raise(fault.Argument, mixedTimes)
	}
	return expr.Z
}

func onEachChannel(h matrix.Matrix, channels int) matrix.Matrix {
	if !h.IsScalar() {
		return h
	}
	return fault.Must(matrix.Scale(h.At(0, 0), fault.Must(matrix.Eye(channels, channels))))
}

func inLowestTerms(sc *expr.Scope, h matrix.Matrix, v *expr.Expr) matrix.Matrix {
	return fault.Must(h.Map(func(e *expr.Expr) (*expr.Expr, error) { return lowestTerms(sc, e, v), nil }))
}

// lowestTerms joins the rational factors of e into one fraction, and leaves delays as they stand.
func lowestTerms(sc *expr.Scope, e, v *expr.Expr) *expr.Expr {
	plain, rest := expr.One, expr.One
	for _, factor := range e.Factors() {
		if rational.IsRational(factor, v) {
			plain = expr.Mul(plain, factor)
		} else {
			rest = expr.Mul(rest, factor)
		}
	}
	return expr.Mul(fault.Must(ratfunc.Together(sc, plain)), rest)
}

// noteCancellation names the poles of one block that the other cancels: the result hides them, but
// they remain modes of the connection.
func noteCancellation(sc *expr.Scope, first, second matrix.Matrix, v *expr.Expr) {
	if !first.IsScalar() || !second.IsScalar() || !isRationalIn(first, v) || !isRationalIn(second, v) {
		return
	}
	k := field.New(sc.Fork(), first.At(0, 0), second.At(0, 0))
	f, g := readFractions(k, first, v).At(0, 0), readFractions(k, second, v).At(0, 0)
	if len(f.num) == 0 || len(g.num) == 0 {
		return
	}
	if common := k.PolyMul(k.PolyGCD(f.num, g.den), k.PolyGCD(g.num, f.den)); common.Degree() > 0 {
		sc.Note("cancelled between the two systems, but still a mode of the connection: %s", nameRoots(k, common, v, "pole"))
	}
}
