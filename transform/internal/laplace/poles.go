package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
)

// addRational adds the inverse of a rational function: impulses for its polynomial part, and a row
// for each of its partial fractions.
func (inv inverter) addRational(at, X *expr.Expr) {
	k := field.New(inv.Scope, X)
	f, _ := rational.From(k, X, expr.S)
	f = poles.SplitBySurds(k, f)
	if inv.Scope.Tracing() {
		if parts := fault.Must(ratfunc.PartialFractions(inv.Scope.Fork(), X, expr.S, ratfunc.OverCoefficients)); !parts.Equal(X) {
			inv.Scope.Step("partial-fractions", X, parts)
		}
	}
	for order, c := range f.PolynomialPart(k) {
		if !c.IsZero() {
			k.RequireDefined(c)
			inv.build.AddSignal(inv.Read(inv.table.MustInverse(expr.PowInt(expr.S, order), inv.Sides)), k.Expr(c), at)
		}
	}
	for _, part := range f.Parts(k) {
		inv.addPole(k, at, part.Pole(k))
	}
}

func (inv inverter) addPole(k *field.Field, at *expr.Expr, pole rational.Pole) {
	if pair, ok := poles.ConjugatePair(k, pole); ok {
		inv.addPair(at, pair)
		return
	}
	side, roots := inv.Place(k, pole)
	if roots == nil {
		term := inv.Constant(expr.One)
		term.Rest = poles.SumOverRoots(k, pole, func(root poles.Root) *expr.Expr { return inv.Body(inv.rootTerms(root, side)) })
		inv.build.Add(side, at, term)
		return
	}
	for _, root := range roots {
		side := inv.Side(root.At)
		inv.build.Add(side, at, inv.rootTerms(root, side)...)
	}
}

// rootTerms inverts the principal part at one root.
func (inv inverter) rootTerms(root poles.Root, side signal.Side) []signal.Term {
	var terms []signal.Term
	for i, c := range root.Coeffs() {
		if !c.IsZero() {
			terms = append(terms, inv.instantiate(templateKey{signal.Flat, i + 1, side}, c, root.At, expr.Zero))
		}
	}
	return terms
}

// addPair inverts the principal parts at a conjugate pair: order k is the damped sine and cosine of
// order 1, times the inverse of 1/s^k.
func (inv inverter) addPair(at *expr.Expr, pair poles.Pair) {
	side := inv.Side(expr.Add(pair.Re, expr.Mul(expr.J, pair.Im)))
	for i := range pair.Even {
		for wave, c := range [...]*expr.Expr{signal.Cos: pair.Even[i], signal.Sin: pair.Odd[i]} {
			if c == nil || c.IsZero() {
				continue
			}
			term := inv.instantiate(templateKey{signal.Wave(wave), 1, side}, c, pair.Re, pair.Im)
			if i > 0 {
				ramp := inv.template(templateKey{signal.Flat, i + 1, signal.Right}).term
				once := inv.Sum([]signal.Term{term})
				term.Coef, term.Power = expr.Mul(term.Coef, ramp.Coef), ramp.Power
				inv.Scope.Step("repeated-pole", once, inv.Sum([]signal.Term{term}))
			}
			inv.build.Add(side, at, term)
		}
	}
}

// templateKey names a partial fraction: 1/(s + a)^order, or a damped sine's or cosine's.
type templateKey struct {
	wave  signal.Wave
	order int
	side  signal.Side
}

// template is the table's answer for a partial fraction in the placeholders, looked up once for all poles.
type template struct {
	rule     string
	fraction *expr.Expr
	term     signal.Term
}

var (
	placeholderRate = expr.SymbolIn("rate'", expr.Complex)
	placeholderFreq = expr.SymbolIn("freq'", expr.Real)
)

func (inv inverter) template(key templateKey) template {
	if known, ok := inv.templates[key]; ok {
		return known
	}
	shifted := expr.Sub(expr.S, placeholderRate)
	fraction := expr.PowInt(shifted, -key.order)
	if key.wave != signal.Flat {
		above := [...]*expr.Expr{signal.Cos: shifted, signal.Sin: placeholderFreq}[key.wave]
		fraction = expr.Div(above, expr.Add(expr.PowInt(shifted, 2), expr.PowInt(placeholderFreq, 2)))
	}
	scratch := newTransformer(expr.NewScope(inv.Scope.Context(), expr.Less(expr.Zero, placeholderFreq)))
	rule, x := scratch.table.SidedInverse(fraction, key.side)
	terms := scratch.Terms(scratch.Scope.Refine(expr.Div(x, inv.Step(key.side))))
	if len(terms) != 1 {
		fault.Raise(fault.Unsupported, "row %s does not give one term for %s", rule, fraction)
	}
	inv.templates[key] = template{rule, fraction, terms[0]}
	return inv.templates[key]
}

// instantiate returns c times the template at the pole rate + j*freq.
func (inv inverter) instantiate(key templateKey, c, rate, freq *expr.Expr) signal.Term {
	fill := func(e *expr.Expr) *expr.Expr {
		return expr.Subs(expr.Subs(e, placeholderRate, rate), placeholderFreq, freq)
	}
	row := inv.template(key)
	term := row.term
	term.Coef, term.Rate, term.Freq = expr.Mul(c, fill(term.Coef)), fill(term.Rate), fill(term.Freq)
	if inv.Scope.Tracing() {
		inv.Scope.Step(row.rule, expr.Formal("ilaplace", expr.Mul(c, fill(row.fraction))), expr.Mul(term.Coef, inv.Shape(term), inv.Step(key.side)))
	}
	return term
}
