package sparse

import (
	"cmp"
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Factor is an irreducible, primitive polynomial with a positive lead, and its multiplicity.
type Factor struct {
	Poly  Poly
	Power int
}

// Univariate returns the factors, as polynomials in variable v, of the given coefficients.
type Univariate func(v int, coeffs []num.Int) []Factor

type factorer struct {
	*solver
	univariate Univariate
}

// Factorize returns the Content of p and its factors, ordered by total degree, then by their first
// variable and then by Compare.
func Factorize(ctx context.Context, p Poly, univariate Univariate) (num.Int, []Factor) {
	content, factors := factorer{newSolver(ctx), univariate}.factorize(p)
	slices.SortFunc(factors, func(a, b Factor) int {
		return cmp.Or(cmp.Compare(a.Poly.TotalDegree(), b.Poly.TotalDegree()),
			cmp.Compare(a.Poly.firstVar(), b.Poly.firstVar()), a.Poly.Compare(b.Poly))
	})
	return content, factors
}

func (p Poly) firstVar() int {
	v, _ := p.firstPower(p.monomial(0), 0)
	return v
}

func (s factorer) factorize(p Poly) (num.Int, []Factor) {
	content, p := p.Primitive()
	monomial, p := p.MonomialContent()
	factors := s.split(p)
	for v, exponent := range monomial.powers(monomial.exps) {
		factors = append(factors, Factor{Var(v), exponent})
	}
	return content, factors
}

// split factors a polynomial with a positive lead and no integer or monomial content.
func (s factorer) split(p Poly) []Factor {
	if p.isConstant() {
		return nil
	}
	fault.Poll(s.ctx)
	main, degree, vars := p.lowestDegree()
	if vars == 1 && degree > 2 {
		coeffs, _ := p.Dense(main)
		return s.univariate(main, coeffs)
	}
	if degree == 1 && p.hasLoneTerm(main) {
		return []Factor{{p, 1}}
	}
	content, rest := s.primitiveIn(p, main)
	switch {
	case !content.isOne():
		return append(s.split(content), s.split(rest)...)
	case degree == 1:
		return []Factor{{p, 1}}
	case degree == 2 && p.Len() <= maxQuadraticTerms:
		return s.splitQuadratic(p, main)
	case p.isHomogeneous():
		return s.splitHomogeneous(p, main)
	}
	return s.splitByImage(p, main)
}

// lowestDegree returns a variable of the least positive degree, that degree, and how many variables occur.
func (p Poly) lowestDegree() (main, degree, vars int) {
	for v, d := range p.powers(p.highest()) {
		if vars++; vars == 1 || d < degree {
			main, degree = v, d
		}
	}
	return main, degree, vars
}

// hasLoneTerm reports whether one of the two coefficients of p, which is linear in variable v, is
// a single term. Their gcd is then a monomial.
func (p Poly) hasLoneTerm(v int) bool {
	leading := p.leadingTerms(v)
	return leading == 1 || leading == p.Len()-1
}

func (p Poly) isHomogeneous() bool {
	degree := p.termDegree(0)
	for k := range p.coefs {
		if p.termDegree(k) != degree {
			return false
		}
	}
	return true
}

// splitHomogeneous factors with variable v set to 1, and then puts it back.
func (s factorer) splitHomogeneous(p Poly, v int) []Factor {
	factors := s.split(p.Eval(s.ctx, v, unit).positive())
	for i, factor := range factors {
		degree := factor.Poly.TotalDegree()
		q := factor.Poly.repack(p.layout)
		q.exps = slices.Clone(q.exps)
		for k := range q.coefs {
			q.put(q.monomial(k), v, degree-q.termDegree(k))
		}
		factors[i].Poly = q.sorted().positive()
	}
	return factors
}

// integerPoint returns nonzero values for the variables of p, from a range that grows with each attempt.
func (s *solver) integerPoint(p Poly, attempt int) []num.Int {
	reach := uint64(16) << min(2*attempt, 56)
	point := make([]num.Int, p.slots())
	for v := range point {
		draw := s.random.Uint64()
		if point[v] = num.NewInt(int64(2 + draw%reach)); draw>>63 == 1 {
			point[v] = point[v].Neg()
		}
	}
	return point
}

// splitByImage factors p, which has no content in variable main, by factoring an image in that
// variable over the integers and lifting its factors one at a time.
//
// Every factor of p shows in an image of the same degree, so one whose image is irreducible is
// irreducible itself. By Hilbert's irreducibility theorem few points split an image further than
// p splits; factors of such an image fail to lift, and what is left of p gets a new point.
func (s factorer) splitByImage(p Poly, main int) []Factor {
	var factors []Factor
	for attempt := 0; ; attempt++ {
		point := s.integerPoint(p, attempt)
		coeffs := p.imageAt(s.ctx, main, point)
		if coeffs[len(coeffs)-1].IsZero() {
			continue
		}
		images := s.univariate(main, coeffs)
		if slices.ContainsFunc(images, func(f Factor) bool { return f.Power > 1 }) {
			if repeated := s.gcd(p, p.Derivative(main)); !repeated.isConstant() {
				return append(factors, s.splitRepeated(p, repeated)...)
			}
			continue
		}
		left := len(images)
		if left > 1 {
			var lifted []Factor
			lifted, p = s.liftFactors(p, main, point, images, attempt)
			factors, left = append(factors, lifted...), left-len(lifted)
		}
		if left == 1 {
			return append(factors, Factor{p, 1})
		}
	}
}

// splitRepeated factors p, given its gcd with a derivative in which all its factors take part.
func (s factorer) splitRepeated(p, repeated Poly) []Factor {
	factors := s.split(p.quo(s.ctx, repeated))
	for i, factor := range factors {
		for {
			fault.Poll(s.ctx)
			quotient, ok := repeated.DivExact(s.ctx, factor.Poly)
			if !ok {
				break
			}
			repeated = quotient
			factors[i].Power++
		}
	}
	return factors
}
