package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// addRational adds the inverse of a rational function by the partial fractions of X(z)/z.
func (inv inverter) addRational(part lookup.Delayed) {
	k := field.New(inv.Scope, part.Value)
	at, f := inv.overZ(k, part)
	for _, fraction := range poles.SplitBySurds(k, f).Parts(k) {
		inv.addPole(k, at, fraction.Pole(k))
	}
}

// overZ returns a strictly proper f with z^-at*z*f equal to the part. It moves the instant as little
// as it can, and so that f has no pole at 0 where that is possible.
func (inv inverter) overZ(k *field.Field, part lookup.Delayed) (at *expr.Expr, f rational.Function) {
	X := expr.Div(part.Value, expr.Z)
	f, _ = rational.From(k, X, expr.Z)
	if len(f.Num) == 0 {
		return part.At, f
	}
	atOrigin := -slices.IndexFunc(f.Num, isNonzero)
	if i := slices.IndexFunc(f.Den, func(factor field.Factor) bool { return isOrigin(factor.Poly) }); i >= 0 {
		atOrigin = f.Den[i].Power
	}
	latest, wanted := f.DenDegree()-f.Num.Degree()-1, 0
	if delay, ok := part.At.Int(); ok && delay < 0 {
		wanted = -delay
	}
	shift := min(max(wanted, atOrigin), latest)
	if shift != 0 {
		X = expr.Mul(X, expr.PowInt(expr.Z, shift))
		f, _ = rational.From(k, X, expr.Z)
	}
	if inv.Scope.Tracing() {
		if shift != 0 {
			inv.table.Use("time-shift", expr.Formal("iztrans", part.Value), expr.Formal("delay", expr.Formal("iztrans", expr.Mul(X, expr.Z)), expr.Int(shift)))
		}
		parts := fault.Must(ratfunc.PartialFractions(inv.Scope.Fork(), X, expr.Z, ratfunc.OverCoefficients))
		if parts.Kind() == expr.KindSum {
			inv.Scope.Step("partial-fractions", expr.Mul(X, expr.Z), parts.Map(func(term *expr.Expr) *expr.Expr { return expr.Mul(term, expr.Z) }))
		}
	}
	return expr.Add(part.At, expr.Int(shift)), f
}

func isOrigin(p field.Poly) bool { return p.Degree() == 1 && p[0].IsZero() }

// addPole adds the inverse of z times the principal part at the roots of one factor.
func (inv inverter) addPole(k *field.Field, at *expr.Expr, pole rational.Pole) {
	if isOrigin(pole.Factor) {
		for i, c := range pole.Coeffs {
			k.RequireDefined(c.Coeff(0))
			inv.addSample(expr.Add(at, expr.Int(i)), k.Expr(c.Coeff(0)))
		}
		return
	}
	pole = inv.inPowersOfN(k, pole)
	if pair, ok := poles.ConjugatePair(k, pole); ok {
		inv.addPair(k, at, pair)
		return
	}
	side, roots := inv.Place(k, pole)
	if roots == nil {
		term := inv.Constant(expr.One)
		term.Rest = poles.SumOverRoots(k, pole, func(root poles.Root) *expr.Expr { return inv.Body(inv.rootTerms(root)) })
		inv.addTerms("geometric", side, at, []signal.Term{term})
		return
	}
	for _, root := range roots {
		inv.addTerms("geometric", inv.Side(root.At), at, inv.rootTerms(root))
	}
}

// addTerms adds the right-sided terms of a pole, or on the left their negatives.
func (inv inverter) addTerms(row string, side signal.Side, at *expr.Expr, terms []signal.Term) {
	if side == signal.Left {
		terms, row = signal.Negated(terms), "left-"+row
		if len(terms) > 0 && inv.Region.Upper.IsZero() { // any other region says itself that the pole is not 0
			inv.Scope.Require(expr.NotEq(terms[0].Rate, expr.Zero))
		}
	} else if row == "cosine" {
		row = "damped-cosine"
	}
	inv.build.Add(side, at, terms...)
	x, X := expr.Zero, expr.Zero
	if inv.Scope.Tracing() && len(terms) > 0 && terms[0].Elementary() {
		x, X = expr.Mul(inv.Body(terms), inv.Step(side)), newTransformer(expr.NewScope(inv.Scope.Context())).ofMode(terms, side)
	} else if inv.Scope.Tracing() && len(terms) == 1 && terms[0].Rest.Is("sin") {
		x = expr.Mul(inv.Body(terms), inv.Step(side))
		X = Forward(expr.NewScope(inv.Scope.Context()), x).Value
	} else if inv.Scope.Tracing() {
		return
	}
	inv.table.Use(row, expr.Formal("iztrans", X), x)
}

// inPowersOfN turns the coefficients of z/(z - r)^(i + 1) into those of n^i*r^n.
func (inv inverter) inPowersOfN(k *field.Field, pole rational.Pole) rational.Pole {
	if len(pole.Coeffs) == 1 {
		return pole
	}
	reciprocal := k.PolyScale(pole.Factor[1:], k.Neg(k.InvGeneric(pole.Factor[0])))
	coeffs, scale := make([]field.Poly, len(pole.Coeffs)), field.Constant(field.Int(1))
	for i, c := range pole.Coeffs {
		scaled := k.PolyRem(k.PolyMul(c, scale), pole.Factor)
		for _, term := range inv.binomial(i) {
			coeffs[term.Power] = k.PolyAdd(coeffs[term.Power], k.PolyScale(scaled, k.From(term.Coef)))
		}
		scale = k.PolyRem(k.PolyMul(scale, reciprocal), pole.Factor)
	}
	return rational.Pole{Factor: pole.Factor, Coeffs: coeffs}
}

// binomial returns the polynomial in n that the table gives for z/(z - 1)^(i + 1).
func (inv inverter) binomial(i int) []signal.Term {
	if inv.binomials[i] == nil {
		scratch := newTransformer(expr.NewScope(inv.Scope.Context()))
		_, x := scratch.table.SidedInverse(expr.Mul(expr.Z, expr.PowInt(expr.Sub(expr.Z, expr.One), -i-1)), signal.Right)
		inv.binomials[i] = inv.Terms(expr.Div(x, inv.Step(signal.Right)))
	}
	return inv.binomials[i]
}

func (inv inverter) rootTerms(root poles.Root) []signal.Term {
	var terms []signal.Term
	for i, c := range root.Coeffs() {
		if !c.IsZero() {
			term := inv.Constant(c)
			term.Power, term.Rate = i, inv.asExponential(root.At)
			terms = append(terms, term)
		}
	}
	return terms
}

// asExponential writes the pole cosh(a) + sinh(a) as exp(a).
func (inv inverter) asExponential(pole *expr.Expr) *expr.Expr {
	opened := expr.Replace(pole, func(e *expr.Expr) *expr.Expr {
		if !e.Is("cosh") && !e.Is("sinh") {
			return nil
		}
		return identity.InExponentials(inv.Scope, e)
	})
	if opened.Equal(pole) {
		return pole
	}
	return shorter(pole, expr.Distribute(inv.Scope, opened))
}

func (inv inverter) addPair(k *field.Field, at *expr.Expr, pair poles.Pair) {
	modulus, angle := pair.PolarForWholePowers(k)
	var terms []signal.Term
	for i := range pair.Even {
		for wave, c := range [...]*expr.Expr{signal.Cos: pair.Even[i], signal.Sin: pair.Odd[i]} {
			if c == nil || c.IsZero() {
				continue
			}
			term := signal.Term{Coef: c, Power: i, Rate: modulus, Wave: signal.Wave(wave), Freq: angle, Rest: expr.One}
			if angle.LooksNegative() {
				if term.Freq = expr.Neg(angle); term.Wave == signal.Sin {
					term.Coef = expr.Neg(c)
				}
			}
			terms = append(terms, term)
		}
	}
	side := inv.Side(modulus)
	if inv.forReading && side == signal.Right {
		terms = inv.asOneSine(terms)
	}
	inv.addTerms("cosine", side, at, terms)
}

// asOneSine writes cos(b*n) + cot(b)*sin(b*n) as sin(b*(n + 1))/sin(b), for a symbolic b.
func (inv inverter) asOneSine(terms []signal.Term) []signal.Term {
	if len(terms) != 2 || terms[0].Power+terms[1].Power > 0 || terms[0].Freq.IsConstant() {
		return terms
	}
	joined, angle := terms[0], terms[0].Freq
	joined.Coef = expr.Div(joined.Coef, expr.Call("sin", angle))
	if !expr.Mul(joined.Coef, expr.Call("cos", angle)).Equal(terms[1].Coef) {
		return terms
	}
	joined.Wave, joined.Freq, joined.Rest = signal.Flat, expr.Zero, expr.Call("sin", expr.Mul(angle, expr.Add(expr.N, expr.One)))
	return []signal.Term{joined}
}
