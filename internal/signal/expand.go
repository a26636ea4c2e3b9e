package signal

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// This file reads a formula as a sum of terms.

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
