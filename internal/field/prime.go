package field

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intpoly"
)

// prime is an irreducible, primitive polynomial in the generators, with a positive lead.
type prime struct {
	poly    intpoly.Multi
	hash    uint64
	granted bool // it needs no condition: it has one, or the input divided by it
}

func (k *Field) intern(p intpoly.Multi) int {
	hash := p.Hash()
	for i := range k.primes {
		if k.primes[i].hash == hash && k.primes[i].poly.Equal(p) {
			return i
		}
	}
	k.primes = append(k.primes, prime{poly: p, hash: hash})
	return len(k.primes) - 1
}

// primePowers factors an element of level 0 completely, apart from its scale. The slice is new.
func (k *Field) primePowers(a Elem) []power {
	f := k.withKnownPrimes(a.parts())
	if isConstant(f.rest) {
		return f.powers
	}
	if f.rest.TotalDegree() == 1 {
		return withPower(f.powers, k.intern(f.rest), 1)
	}
	_, factors, err := intpoly.MultiFactorize(k.sc.Context(), f.rest)
	fault.Check(err)
	for _, factor := range factors {
		f.powers = withPower(f.powers, k.intern(factor.Poly), factor.Power)
	}
	return f.powers
}

// withKnownPrimes moves single generators and the primes met so far from the rest to the powers.
func (k *Field) withKnownPrimes(f fraction) fraction {
	powers := slices.Clone(f.powers)
	if isConstant(f.rest) {
		return fraction{f.rest, powers}
	}
	monomial, rest := f.rest.MonomialContent()
	for v, exponent := range monomial.Powers(0) {
		powers = withPower(powers, k.intern(fault.Must(intpoly.Var(v))), exponent)
	}
	for i := 0; i < len(k.primes) && rest.TotalDegree() > 1; i++ {
		if k.primes[i].poly.Len() > 1 {
			var times int
			if rest, times = k.divideOut(rest, i, math.MaxInt); times > 0 {
				powers = withPower(powers, i, times)
			}
		}
	}
	return fraction{rest, powers}
}

func withPower(powers []power, prime, exponent int) []power {
	return mergePowers(powers, []power{{prime, exponent}}, plus)
}

// RequireNonzero adds the conditions under which a is not zero, one for each irreducible factor.
// It adds none for a factor that the input divided by, or that holds s, z or a polynomial's variable.
func (k *Field) RequireNonzero(a Elem) { k.Inv(a) }

func (k *Field) requireInverse(a, inverse Elem) {
	if inverse.more == nil {
		return
	}
	terms := k.flatten(a)
	if a.level() == 0 || len(terms) > 1 {
		k.RequireDefined(inverse)
		return
	}
	// sin(x) != 0 reads better than the same said of the factors of 1 - cos(x)^2.
	k.RequireNonzero(terms[0].coeff)
	for _, root := range terms[0].roots {
		base, _ := root.Base()
		isGeneric := root.Kind() == expr.KindSymbol // it stands for the roots of a polynomial, and is no parameter
		if k.grantDenominators(k.InvGeneric(k.From(root))) && !k.hasVariable(base) && !isGeneric {
			k.require(base)
		}
	}
}

// RequireDefined adds the conditions under which the denominators of the elements are not zero.
func (k *Field) RequireDefined(elems ...Elem) {
	for _, a := range elems {
		k.eachDenominator(a, func(i int) {
			if p := k.primes[i]; !p.granted {
				k.primes[i].granted = true
				if e := k.multiExpr(p.poly); !k.hasVariable(e) {
					k.require(e)
				}
			}
		})
	}
}

func (k *Field) require(e *expr.Expr) {
	if len(e.Symbols()) > 0 && !k.sc.Require(expr.NotEq(e, expr.Zero)) {
		fault.Raise(fault.Math, "division by %s, which is zero under the assumptions", e)
	}
}

func (k *Field) hasVariable(e *expr.Expr) bool {
	return e.Has(expr.S) || e.Has(expr.Z) ||
		slices.ContainsFunc(k.variables, e.Has)
}

// InvGiven returns 1/a for an a that the input divided by, whose factors thus never need a condition.
func (k *Field) InvGiven(a Elem) Elem {
	inverse := k.InvGeneric(a)
	k.grantDenominators(inverse)
	isKnown := func(d Elem) bool { return k.Equal(a, d) }
	if a.level() > 0 && k.hasSumBelow(inverse) && len(k.flatten(a)) > 1 && !slices.ContainsFunc(k.divisors, isKnown) {
		k.divisors = append(k.divisors, a)
	}
	return inverse
}

// grantDenominators reports whether any prime was not granted before.
func (k *Field) grantDenominators(a Elem) (changed bool) {
	k.eachDenominator(a, func(i int) {
		changed = changed || !k.primes[i].granted
		k.primes[i].granted = true
	})
	return changed
}

func (k *Field) eachDenominator(a Elem, visit func(prime int)) {
	if a.more == nil {
		return
	}
	for _, c := range a.more.coeffs {
		k.eachDenominator(c, visit)
	}
	for _, p := range a.more.powers {
		if p.exponent < 0 {
			visit(p.prime)
		}
	}
}

// confirmNonzero guards a division against relations between generators that the field does not
// know. It tries the factors together, since those of u(t)*(1 - u(t)) are each nonzero somewhere.
func (k *Field) confirmNonzero(powers []power) {
	var factors []*expr.Expr
	for _, p := range powers {
		m := k.primes[p.prime].poly
		suspect := func(g generator) bool { return g.doubtful || m.Len() > 1 && g.name.Kind() != expr.KindSymbol }
		if p.exponent > 0 && k.holds(m, suspect) {
			factors = append(factors, k.multiExpr(m))
		}
	}
	divisor := expr.Mul(factors...)
	if len(factors) == 0 || slices.ContainsFunc(k.confirmed, divisor.Equal) {
		return
	}
	if !k.nonzeroSomewhere(divisor) {
		if k.isIdentity(divisor) {
			fault.Raise(fault.Math, "division by zero")
		}
		fault.Raise(fault.Unsupported, "cannot decide whether the divisor %s is zero", divisor)
	}
	k.confirmed = append(k.confirmed, divisor)
}
