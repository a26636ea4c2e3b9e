package signal

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// Wave is the oscillation in a term.
type Wave uint8

// The waves.
const (
	Flat Wave = iota
	Cos
	Sin
)

// Term is Coef * t^Power * exp(Rate*t) * Wave(Freq*t) * Rest. In discrete time Rate is a base: Rate^n.
type Term struct {
	Coef  *expr.Expr
	Power int
	Rate  *expr.Expr
	Wave  Wave
	Freq  *expr.Expr // 0 exactly when Wave is Flat
	Rest  *expr.Expr // the factors outside the class, or 1
}

// Elementary reports whether the term lies inside the class.
func (t Term) Elementary() bool { return t.Rest.IsOne() }

func (t Term) sameShape(other Term) bool {
	return t.Power == other.Power && t.Wave == other.Wave && t.Rate.Equal(other.Rate) &&
		t.Freq.Equal(other.Freq) && t.Rest.Equal(other.Rest)
}

func (t Term) shapeHash() uint64 {
	return ((t.Rate.Hash()*31+t.Freq.Hash())*31+t.Rest.Hash())*31 + uint64(t.Power)*3 + uint64(t.Wave)
}

// Constant returns the term that is coef at all times.
func (a Axis) Constant(coef *expr.Expr) Term {
	term := Term{Coef: coef, Rate: expr.Zero, Freq: expr.Zero, Rest: expr.One}
	if a.Discrete {
		term.Rate = expr.One
	}
	return term
}

// Shape returns the term without its coefficient.
func (a Axis) Shape(t Term) *expr.Expr {
	return expr.Mul(expr.PowInt(a.Var, t.Power), a.growth(t.Rate, a.Var), wave(t, a.Var), t.Rest)
}

// Sum returns the terms as a flat sum.
func (a Axis) Sum(terms []Term) *expr.Expr {
	trees := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		trees[i] = expr.Mul(term.Coef, a.Shape(term))
	}
	return expr.Add(trees...)
}

func (a Axis) growth(rate, time *expr.Expr) *expr.Expr {
	switch {
	case a.Discrete:
		return expr.Pow(rate, time)
	case rate.Kind() == expr.KindSum && allNegative(rate.Args()):
		return expr.Exp(expr.Neg(expr.Mul(expr.Neg(rate), time)))
	}
	return expr.Exp(expr.Mul(rate, time))
}

func allNegative(terms []*expr.Expr) bool {
	for _, term := range terms {
		if !term.LooksNegative() {
			return false
		}
	}
	return true
}

func wave(t Term, time *expr.Expr) *expr.Expr {
	if t.Wave == Flat {
		return expr.One
	}
	return expr.Call([...]string{Cos: "cos", Sin: "sin"}[t.Wave], expr.Mul(t.Freq, time))
}

// Terms multiplies out a body that has no switches, and collects like terms.
func (a Axis) Terms(body *expr.Expr) []Term { return a.Collect(a.expand(body)) }

func (a Axis) expand(e *expr.Expr) []Term {
	if !exprs.Defined(e).Has(a.Var) {
		return []Term{a.Constant(e)}
	}
	term := a.Constant(expr.One)
	switch e.Kind() {
	case expr.KindSymbol:
		term.Power = 1
		return []Term{term}
	case expr.KindSum:
		var terms []Term
		for _, arg := range e.Args() {
			terms = append(terms, a.expand(arg)...)
		}
		return terms
	case expr.KindProduct:
		terms := a.expand(e.Arg(0))
		for _, factor := range e.Args()[1:] {
			terms = a.Product(terms, a.expand(factor))
		}
		return terms
	case expr.KindPower:
		if terms := a.expandPower(e.Arg(0), e.Arg(1)); terms != nil {
			return terms
		}
	case expr.KindCall:
		if terms := a.expandCall(e); terms != nil {
			return terms
		}
	}
	term.Rest = a.flattenArguments(e)
	return []Term{term}
}

// flattenArguments multiplies out linear arguments, so that a shifted x(2*(t + 3/2) - 3) is x(2*t).
func (a Axis) flattenArguments(e *expr.Expr) *expr.Expr {
	if slope, offset, ok := expr.Linear(e, a.Var); ok {
		if slope.IsZero() {
			return e
		}
		return expr.Add(expr.Mul(a.flat(slope), a.Var), a.flat(offset))
	}
	return e.Map(a.flattenArguments)
}

func (a Axis) expandPower(base, exponent *expr.Expr) []Term {
	term := a.Constant(expr.One)
	if k, ok := exponent.Int(); ok && k > 0 {
		fault.Bound("the degree", float64(k), fault.MaxDegree)
		if base.Kind() == expr.KindSymbol {
			term.Power = k
			return []Term{term}
		}
		factor, terms := a.Terms(base), []Term{term}
		for range k {
			terms = a.Product(terms, factor)
		}
		return terms
	}
	slope, offset, ok := expr.Linear(exponent, a.Var)
	if !ok || base.Has(a.Var) {
		return nil
	}
	term.Coef = exprs.Defined(expr.Pow(base, offset))
	if a.Discrete {
		term.Rate = exprs.Defined(expr.Pow(base, slope))
	} else {
		term.Rate = a.flat(expr.Mul(slope, expr.Call("log", base)))
	}
	return []Term{term}
}

func (a Axis) expandCall(e *expr.Expr) []Term {
	switch e.Name() {
	case "exp", "sin", "cos", "sinh", "cosh":
	case "binomial":
		return a.expandBinomial(e.Arg(0), e.Arg(1))
	default:
		return nil
	}
	slope, offset, ok := expr.Linear(e.Arg(0), a.Var)
	if !ok {
		return a.expandCurved(e)
	}
	slope, offset = a.flat(slope), a.flat(offset)
	half := expr.Frac(1, 2)
	switch e.Name() {
	case "exp":
		return []Term{a.exponential(expr.One, slope, offset)}
	case "cosh":
		return []Term{a.exponential(half, slope, offset), a.exponential(half, expr.Neg(slope), expr.Neg(offset))}
	case "sinh":
		return []Term{a.exponential(half, slope, offset), a.exponential(expr.Neg(half), expr.Neg(slope), expr.Neg(offset))}
	}
	inPhase, quadrature := expr.Call("cos", offset), expr.Neg(expr.Call("sin", offset))
	if e.Name() == "sin" {
		inPhase, quadrature = expr.Neg(quadrature), inPhase
	}
	if !slope.IsReal() { // the wave would grow, which Rate must show
		up, down := a.flat(expr.Mul(expr.J, slope)), a.flat(expr.Neg(expr.Mul(expr.J, slope)))
		turn := expr.Mul(expr.J, quadrature)
		return []Term{
			a.exponential(expr.Mul(half, expr.Sub(inPhase, turn)), up, expr.Zero),
			a.exponential(expr.Mul(half, expr.Add(inPhase, turn)), down, expr.Zero),
		}
	}
	return a.appendWave(a.appendWave(nil, a.Constant(inPhase), Cos, slope), a.Constant(quadrature), Sin, slope)
}

// expandCurved takes the linear terms out of an exponent that has others too, as a Gaussian's has.
func (a Axis) expandCurved(e *expr.Expr) []Term {
	if !e.Is("exp") {
		return nil
	}
	var linear, curved []*expr.Expr
	for _, part := range a.flat(e.Arg(0)).Terms() {
		if _, _, ok := expr.Linear(part, a.Var); ok {
			linear = append(linear, part)
		} else {
			curved = append(curved, part)
		}
	}
	slope, offset, _ := expr.Linear(expr.Add(linear...), a.Var)
	term := a.exponential(expr.One, slope, offset)
	term.Rest = expr.Exp(expr.Add(curved...))
	return []Term{term}
}

// expandBinomial opens a binomial with a whole lower index, which is a polynomial.
func (a Axis) expandBinomial(top, bottom *expr.Expr) []Term {
	k, ok := bottom.Int()
	if !ok || k < 0 {
		return nil
	}
	terms := []Term{a.Constant(expr.One)}
	for i := range k {
		terms = a.Product(terms, a.expand(expr.Sub(top, expr.Int(i))))
	}
	return a.Product(terms, []Term{a.Constant(exprs.Defined(expr.PowInt(expr.Call("factorial", bottom), -1)))})
}

// exponential returns coef*exp(slope*t + offset).
func (a Axis) exponential(coef, slope, offset *expr.Expr) Term {
	term := a.Constant(expr.Mul(coef, expr.Exp(offset)))
	if term.Rate = slope; a.Discrete {
		term.Rate = expr.Exp(slope)
	}
	return term
}

// appendWave appends a flat term times wave(freq*t), with the frequency in its one canonical form.
func (a Axis) appendWave(terms []Term, t Term, wave Wave, freq *expr.Expr) []Term {
	halfTurns := expr.Zero
	if a.Discrete {
		if halfTurns = expr.Div(freq, expr.Pi); halfTurns.Kind() == expr.KindNumber {
			freq = expr.Call("wrap", freq)
		}
	}
	if freq.LooksNegative() {
		if freq = expr.Neg(freq); wave == Sin {
			t.Coef = expr.Neg(t.Coef)
		}
	}
	t.Wave, t.Freq = wave, freq
	if freq.IsZero() || a.Discrete && freq == expr.Pi {
		if wave == Sin {
			return terms
		}
		if t.Wave, t.Freq = Flat, expr.Zero; a.Discrete {
			t.Rate = expr.Mul(t.Rate, expr.Pow(expr.Int(-1), halfTurns))
		}
	}
	if t.Coef.IsZero() {
		return terms
	}
	return append(terms, t)
}

// Product multiplies two sums of terms. Products of waves become sums.
func (a Axis) Product(left, right []Term) []Term {
	fault.Bound("the number of terms", float64(len(left))*float64(len(right)), fault.MaxTerms)
	terms := make([]Term, 0, len(left)*len(right))
	for _, x := range left {
		fault.Poll(a.Scope.Context())
		for _, y := range right {
			terms = a.appendProduct(terms, x, y)
		}
	}
	if len(terms) > max(len(left), len(right), 2) {
		return mergeLikeTerms(terms)
	}
	return terms
}

func (a Axis) appendProduct(terms []Term, x, y Term) []Term {
	if x.Wave < y.Wave {
		x, y = y, x
	}
	product := x
	product.Coef, product.Rest, product.Power = times(x.Coef, y.Coef), times(x.Rest, y.Rest), x.Power+y.Power
	if a.Discrete {
		product.Rate = times(x.Rate, y.Rate)
	} else {
		product.Rate = expr.Add(x.Rate, y.Rate)
	}
	if y.Wave == Flat {
		return append(terms, product)
	}
	product.Coef = expr.Mul(expr.Frac(1, 2), product.Coef)
	sum, difference := expr.Add(x.Freq, y.Freq), expr.Sub(x.Freq, y.Freq)
	if x.Wave != y.Wave {
		return a.appendWave(a.appendWave(terms, product, Sin, difference), product, Sin, sum)
	}
	terms = a.appendWave(terms, product, Cos, difference)
	if x.Wave == Sin {
		product.Coef = expr.Neg(product.Coef)
	}
	return a.appendWave(terms, product, Cos, sum)
}

func times(x, y *expr.Expr) *expr.Expr {
	switch {
	case x.IsOne():
		return y
	case y.IsOne():
		return x
	}
	return expr.Mul(x, y)
}

// Collect merges like terms, tidies their coefficients, and drops those that vanish.
func (a Axis) Collect(terms []Term) []Term {
	merged := mergeLikeTerms(terms)
	kept := merged[:0]
	for _, term := range merged {
		if term.Coef = Tidy(a.Scope, term.Coef); !term.Coef.IsZero() {
			kept = append(kept, term)
		}
	}
	return kept
}

func mergeLikeTerms(terms []Term) []Term {
	groups := GroupBy(terms, Term.shapeHash, Term.sameShape)
	merged := make([]Term, len(groups))
	for i, group := range groups {
		if merged[i] = group[0]; len(group) > 1 {
			coefs := make([]*expr.Expr, len(group))
			for k, term := range group {
				coefs[k] = term.Coef
			}
			merged[i].Coef = expr.Add(coefs...)
		}
	}
	return merged
}
