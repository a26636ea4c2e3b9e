package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/signal"
)

// Exp returns the matrix exponential as a sum of modes. A factor that all entries share, such as the
// t of A*t, takes the part of time. A real matrix has a real form, with rootsum for the eigenvalues
// that square roots do not reach.
func Exp(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("the exponential")
	if m.IsEmpty() {
		return m, nil
	}
	if s, ok := m.asSpectral(sc); ok {
		return s.applied(sc, expr.Exp(complexX), complexX), nil
	}
	k, a := m.overField(sc)
	time := sharedFactor(k, a)
	res := newResolvent(k, linalg.Scale(k, k.InvGeneric(k.From(time)), a), m.Entries()...)
	sum := newModeSum(res, signal.Axis{Scope: sc, Var: time})
	for _, p := range res.parts {
		for _, term := range res.spectralTerms(p.overFactorials(k)) {
			if term.pair != nil {
				sum.add(term, term.pair.Re, term.pair.Im)
			} else {
				sum.add(term, term.at, expr.Zero)
			}
		}
	}
	result := sum.matrix()
	if m.calls("log") { // exponentials of logarithms are no modes, and may combine
		result = result.tidied(sc)
	}
	return result.noFinerThan(sc, m), nil
}

// sharedFactor returns the greatest common divisor of the numerators of a, without a rational factor.
func sharedFactor(k *field.Field, a linalg.Matrix) *expr.Expr {
	if linalg.IsZero(a) {
		return expr.One
	}
	content, _ := k.Primitive(field.Poly(a.Entries).Trim())
	numerator, _ := k.NumDen(content)
	_, factor := k.Expr(numerator).Coefficient()
	if factor.LooksNegative() {
		return expr.Neg(factor)
	}
	return factor
}

// Power returns m^exponent, for any exponent. A symbolic one gives a sum of modes, in which the
// eigenvalue 0 appears as impulses; the exponent must then be a whole number that is not negative.
// A fraction gives the principal power.
func Power(sc *expr.Scope, m Matrix, exponent *expr.Expr) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if whole, ok := exprs.Defined(exponent).Int(); ok {
		return wholePower(sc, m, whole)
	}
	m.requireSquare("a power")
	if m.IsEmpty() {
		return m, nil
	}
	if exponent.IsConstant() {
		return constantPower(sc, m, exponent), nil
	}
	k, a := m.overField(sc)
	res := newResolvent(k, a, append(slices.Clone(m.Entries()), exponent)...)
	sum := newModeSum(res, signal.Axis{Scope: sc, Var: exponent, Discrete: true})
	for _, p := range res.parts {
		if p.isAtZero() {
			sum.addImpulses(res.spectralTerms(p)[0])
			continue
		}
		for _, term := range res.spectralTerms(p.overBinomials(k)) {
			base, angle := term.polar(k, exponent)
			sum.add(term, base, angle)
		}
	}
	return sum.matrix().noFinerThan(sc, m), nil
}

// polar returns the base and the angle of the term's eigenvalues, fit for raising to the exponent.
func (term spectralTerm) polar(k *field.Field, exponent *expr.Expr) (base, angle *expr.Expr) {
	switch sc := k.Scope(); {
	case term.pair == nil:
		return term.at, expr.Zero
	case exponent.IsInteger():
		return term.pair.PolarForWholePowers(k)
	case sc.Sign(term.pair.Re) != expr.Positive:
		// On the negative axis both eigenvalues have the principal angle pi.
		sc.Require(expr.NotEq(term.pair.Im, expr.Zero))
	}
	return term.pair.Polar(k)
}

// overFactorials returns p with coefficient i divided by i!, which makes it that of t^i*exp(r*t).
func (p principalPart) overFactorials(k *field.Field) principalPart {
	scaled, weight := zeroCoeffs(len(p.coeffs), len(p.coeffs[0])), field.Int(1)
	for i, entries := range p.coeffs {
		for entry, c := range entries {
			scaled[i][entry] = k.PolyScale(c, weight)
		}
		weight = k.DivGeneric(weight, field.Int(i+1))
	}
	p.coeffs = scaled
	return p
}

// overBinomials multiplies coefficient i by binomial(n, i)/r^i and collects the powers of n, so that
// coefficient i becomes that of n^i*r^n. The root r is not 0.
func (p principalPart) overBinomials(k *field.Field) principalPart {
	if len(p.coeffs) == 1 {
		return p
	}
	reciprocal, _ := k.PolyInvMod(field.Monomial(field.Int(1), 1), p.factor)
	collected := zeroCoeffs(len(p.coeffs), len(p.coeffs[0]))
	binomial, weight := field.Constant(field.Int(1)), field.Constant(field.Int(1))
	for i, entries := range p.coeffs {
		fault.Poll(k.Scope().Context())
		for entry, c := range entries {
			c = p.times(k, c, weight)
			for power, b := range binomial {
				collected[power][entry] = k.PolyAdd(collected[power][entry], k.PolyScale(c, b))
			}
		}
		binomial = k.PolyScale(k.PolyMul(binomial, k.Linear(field.Int(i))), k.InvGeneric(field.Int(i+1)))
		weight = p.times(k, weight, reciprocal)
	}
	p.coeffs = collected
	return p
}

// modeSum gathers, for each entry, the modes of exp(A*t) or A^n.
type modeSum struct {
	res    resolvent
	axis   signal.Axis
	modes  [][]signal.Term
	others [][]*expr.Expr // rootsums and impulses
}

func newModeSum(res resolvent, axis signal.Axis) modeSum {
	entries := res.size * res.size
	return modeSum{res, axis, make([][]signal.Term, entries), make([][]*expr.Expr, entries)}
}

// add takes a term whose coefficient i is that of time^i, with its rate or base and its frequency.
func (s modeSum) add(term spectralTerm, rate, freq *expr.Expr) {
	for entry := range s.modes {
		var modes []signal.Term
		include := func(coeffs [][]*expr.Expr, wave signal.Wave) {
			for power, c := range coeffs {
				if !c[entry].IsZero() {
					modes = append(modes, signal.Term{Coef: c[entry], Power: power, Rate: rate, Wave: wave, Freq: freq, Rest: expr.One})
				}
			}
		}
		if term.pair == nil {
			include(term.even, signal.Flat)
		} else {
			include(term.even, signal.Cos)
			include(term.odd, signal.Sin)
		}
		if term.rootsOf == nil {
			s.modes[entry] = append(s.modes[entry], modes...)
		} else {
			s.others[entry] = append(s.others[entry], term.summed(s.axis.Body(modes)))
		}
	}
}

// addImpulses takes the term of the eigenvalue 0, where binomial(n, i)*0^(n - i) is delta[n - i].
func (s modeSum) addImpulses(term spectralTerm) {
	sc, exponent := s.axis.Scope, s.axis.Var
	if !sc.Require(expr.LessEq(expr.Zero, exponent)) {
		fault.Raise(fault.Math, "the matrix is singular, so it has no negative powers")
	}
	if !exponent.IsInteger() {
		sc.Note("the matrix is singular, so %s is taken to be a whole number", exponent)
	}
	for delay, c := range term.even {
		impulse := s.axis.Delta(expr.Int(delay), expr.Zero)
		for entry := range s.others {
			s.others[entry] = append(s.others[entry], expr.Mul(c[entry], impulse))
		}
	}
}

func (s modeSum) matrix() Matrix {
	return s.res.assemble(func(entry int) *expr.Expr {
		return expr.Add(append(s.others[entry], s.axis.Body(s.modes[entry]))...)
	})
}
