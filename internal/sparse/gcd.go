package sparse

import (
	"cmp"
	"context"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
)

// GCD returns the greatest common divisor over the integers, with a positive leading coefficient.
func GCD(ctx context.Context, p, q Poly) Poly { return newSolver(ctx).gcd(p, q) }

func (p Poly) positive() Poly {
	if p.Sign() < 0 {
		return p.Neg()
	}
	return p
}

func (s *solver) gcd(p, q Poly) Poly {
	fault.Poll(s.ctx)
	if p.Len() < q.Len() {
		p, q = q, p
	}
	if q.IsZero() {
		return p.positive()
	}
	common := Const(p.Content().GCD(q.Content()))
	if p.isConstant() || q.isConstant() {
		return common
	}
	pMonomial, p := p.MonomialContent()
	qMonomial, q := q.MonomialContent()
	if !pMonomial.isOne() && !qMonomial.isOne() {
		monomial, _ := pMonomial.Add(qMonomial).MonomialContent()
		common = monomial.mulTerm(common)
	}
	if q.isConstant() {
		return common
	}
	_, p = p.Primitive()
	_, q = q.Primitive()
	return s.primitiveGCD(p, q).mulTerm(common)
}

// gcdOf returns the greatest common divisor of parts, which it reorders to start with the shortest.
func (s *solver) gcdOf(parts []Poly) Poly {
	slices.SortFunc(parts, func(a, b Poly) int { return cmp.Compare(a.Len(), b.Len()) })
	var gcd Poly
	for _, part := range parts {
		if gcd = s.gcd(gcd, part); gcd.isOne() {
			break
		}
	}
	return gcd
}

// primitiveIn splits p into the gcd of its coefficients in variable v, and the rest.
// The rest has a positive leading coefficient.
func (s *solver) primitiveIn(p Poly, v int) (content, rest Poly) {
	content = s.gcdOf(p.Coeffs(v))
	return content, p.quo(s.ctx, content).positive()
}

func (s *solver) divides(q, p Poly) bool {
	_, ok := p.DivExact(s.ctx, q)
	return ok
}

// primitiveGCD is gcd for polynomials without integer or monomial content.
func (s *solver) primitiveGCD(p, q Poly) Poly {
	if p.Equal(q) {
		return p
	}
	pDegrees, qDegrees := p.degrees(), q.degrees()
	vars := max(len(pDegrees), len(qDegrees))
	pDegrees = append(pDegrees, make([]int, vars-len(pDegrees))...)
	qDegrees = append(qDegrees, make([]int, vars-len(qDegrees))...)
	for attempt := 0; ; attempt++ {
		bounds := s.gcdDegrees(fieldFor(attempt), p, q, pDegrees, qDegrees)
		switch {
		case slices.Max(bounds) == 0:
			return one
		case slices.Equal(bounds, qDegrees) && s.divides(q, p):
			return q
		case slices.Equal(bounds, pDegrees) && s.divides(p, q):
			return p
		}
		for v, bound := range bounds {
			if bound == 0 && pDegrees[v]+qDegrees[v] > 0 {
				return s.gcdOf(append(p.Coeffs(v), q.Coeffs(v)...))
			}
		}
		if gcd, ok := s.modularGCD(p, q, bounds, attempt); ok {
			return gcd
		}
	}
}

// gcdDegrees returns proved upper bounds, almost always tight, on the degrees of the gcd:
// an image that keeps the degrees of p and q keeps the degree of their gcd as well.
func (s *solver) gcdDegrees(f modular.Field, p, q Poly, pDegrees, qDegrees []int) []int {
	bounds := make([]int, len(pDegrees))
	for v := range bounds {
		bounds[v] = min(pDegrees[v], qDegrees[v])
	}
	if slices.Max(bounds) == 0 {
		return bounds
	}
	ring, point := modpoly.NewRing(s.ctx, f), s.point(f, len(bounds))
	pValues, qValues := p.termValues(f, point), q.termValues(f, point)
	for v, bound := range bounds {
		if bound == 0 {
			continue
		}
		fault.Poll(s.ctx)
		a, b := p.gather(f, pValues, v, pDegrees[v]), q.gather(f, qValues, v, qDegrees[v])
		if keepsDegree(a) && keepsDegree(b) {
			bounds[v] = ring.GCD(a, b).Degree()
		}
	}
	return bounds
}

func keepsDegree(a modpoly.Poly) bool { return a[len(a)-1] != 0 }

// modularGCD interpolates the gcd from images in one variable. They are monic, so each is scaled
// by a known multiple of the gcd's leading coefficient, and the surplus is removed as a content.
// A common divisor that reaches the bound on the degree is the greatest.
func (s *solver) modularGCD(p, q Poly, bounds []int, attempt int) (Poly, bool) {
	main := simplestLead(p, q, bounds)
	pCoeffs, qCoeffs := p.Coeffs(main), q.Coeffs(main)
	lead := s.gcd(pCoeffs[len(pCoeffs)-1], qCoeffs[len(qCoeffs)-1])
	content := s.gcdOf(append(pCoeffs, qCoeffs...))
	lead = lead.quo(s.ctx, content)
	for v, degree := range lead.powers(lead.highest()) {
		bounds[v] += degree
	}
	probe := func(f modular.Field, base, ratio []uint64, n int) []modpoly.Poly {
		ring, images := modpoly.NewRing(s.ctx, f), make([]modpoly.Poly, n)
		nextP, nextQ := p.progression(f, main, base, ratio), q.progression(f, main, base, ratio)
		nextLead := lead.progression(f, main, base, ratio)
		for i := range images {
			fault.Poll(s.ctx)
			a, b := nextP(), nextQ()
			if !keepsDegree(a) || !keepsDegree(b) {
				return nil
			}
			if images[i] = ring.GCD(a, b); images[i].Degree() != bounds[main] {
				return nil
			}
			images[i] = ring.Scale(images[i], nextLead()[0])
		}
		return images
	}
	multiple, ok := s.interpolate(blackBox{main, bounds, probe}, attempt)
	if !ok || multiple.Degree(main) != bounds[main] {
		return Poly{}, false
	}
	_, gcd := s.primitiveIn(multiple, main)
	return gcd.Mul(s.ctx, content), s.divides(gcd, q) && s.divides(gcd, p)
}

// simplestLead picks the variable of the gcd in which p or q has the leading coefficient of
// fewest terms, and among those the one of highest degree, which spreads the terms most thinly.
func simplestLead(p, q Poly, bounds []int) int {
	best, fewest := 0, p.Len()+1
	for v, bound := range bounds {
		if bound == 0 {
			continue
		}
		if terms := min(p.leadingTerms(v), q.leadingTerms(v)); terms < fewest || terms == fewest && bound > bounds[best] {
			best, fewest = v, terms
		}
	}
	return best
}

// leadingTerms counts the terms with the highest power of variable v.
func (p Poly) leadingTerms(v int) int {
	degree, count := p.Degree(v), 0
	for k := range p.coefs {
		if p.get(p.monomial(k), v) == degree {
			count++
		}
	}
	return count
}
