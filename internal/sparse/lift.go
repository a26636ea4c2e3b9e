package sparse

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
	"github.com/symsig/symsig/internal/num"
)

// lifting recovers a factor of a polynomial from the factor's image at an integer point, the origin.
//
// Hensel lifting along the line from the origin to any other point gives the image there, which
// makes the factor a black box (Kaltofen and Trager, 1990) for sparse interpolation. Nothing is ever
// expanded about the origin in many variables, so sparse polynomials stay sparse.
type lifting struct {
	*solver
	main   int
	vars   []int // the other variables
	origin []num.Int
	coeffs []Poly    // of the polynomial, in main
	image  []num.Int // of the factor, at the origin
	lead   Poly      // a multiple of the factor's leading coefficient
	order  int       // bounds the total degree in vars of the factor, scaled to that lead
}

// liftFactors returns the factors of p that have one of the given images, and what is left of p.
// The image of highest degree is not lifted, since its factor is what is left.
func (s factorer) liftFactors(p Poly, main int, origin []num.Int, images []Factor, attempt int) ([]Factor, Poly) {
	slices.SortStableFunc(images, func(a, b Factor) int { return a.Poly.Degree(main) - b.Poly.Degree(main) })
	coeffs := p.Coeffs(main)
	_, leadFactors := s.factorize(coeffs[len(coeffs)-1])
	var factors []Factor
	for _, image := range images[:len(images)-1] {
		factor, ok := s.newLifting(p, main, origin, image.Poly).run(p, leadFactors, attempt)
		if !ok {
			continue
		}
		if _, at := FromDense(main, factor.imageAt(s.ctx, main, origin)).Primitive(); !at.Equal(image.Poly) {
			continue
		}
		if quotient, ok := p.DivExact(s.ctx, factor); ok {
			factors, p = append(factors, Factor{factor, 1}), quotient
		}
	}
	return factors, p
}

func (s *solver) newLifting(p Poly, main int, origin []num.Int, image Poly) *lifting {
	l := &lifting{solver: s, main: main, origin: origin, coeffs: p.Coeffs(main)}
	l.vars = slices.DeleteFunc(p.Vars(), func(v int) bool { return v == main })
	l.image, _ = image.Dense(main)
	l.lead = l.coeffs[len(l.coeffs)-1]
	for _, c := range l.coeffs {
		l.order = max(l.order, c.TotalDegree())
	}
	boundWords(len(l.coeffs)*(l.order+3), layout{})
	return l
}

// run returns a primitive polynomial that is very likely the factor, unless there is none.
func (l *lifting) run(p Poly, leadFactors []Factor, attempt int) (Poly, bool) {
	if !l.scout(fieldFor(attempt), leadFactors) {
		return Poly{}, false
	}
	bounds := p.degrees()
	for v, degree := range bounds {
		bounds[v] = min(degree, l.order)
	}
	bounds[l.main] = len(l.image) - 1
	multiple, ok := l.interpolate(blackBox{l.main, bounds, l.probe}, attempt)
	_, factor := multiple.Primitive()
	return factor, ok
}

// scout lifts along one random line. If the series does not end, the image belongs to no factor.
// Otherwise its content shows which factors of the leading coefficient are surplus, and so gives
// the factor's own leading coefficient, up to a constant, and its total degree.
func (l *lifting) scout(f modular.Field, leadFactors []Factor) bool {
	const spare = 2
	h := l.newHensel(f, l.order+spare+1)
	if h == nil {
		return false
	}
	h.aim(l.point(f, len(l.origin)))
	series, lead := h.lift(), h.restrict(l.lead)
	var content modpoly.Poly
	degree := 0
	for power := range l.image {
		column := make(modpoly.Poly, len(series))
		for k, term := range series {
			column[k] = coefficient(term, power)
		}
		column = h.ring.Mul(modpoly.From(column), lead)
		if column = modpoly.From(column[:min(len(column), len(series))]); column.Degree() > l.order {
			return false
		}
		if len(column) > 0 {
			content, degree = h.ring.GCD(column, content), max(degree, column.Degree())
		}
	}
	l.order = degree - content.Degree()
	for _, factor := range leadFactors {
		for lead, ok := l.lead.DivExact(l.ctx, factor.Poly); ok; lead, ok = lead.DivExact(l.ctx, factor.Poly) {
			rest, rem := h.ring.DivRem(content, h.restrict(factor.Poly))
			if len(rem) > 0 {
				break
			}
			l.lead, content = lead, rest
		}
	}
	return content.Degree() == 0
}

// probe is the black box of the factor.
func (l *lifting) probe(f modular.Field, base, ratio []uint64, n int) []modpoly.Poly {
	h := l.newHensel(f, l.order+1)
	if h == nil {
		return nil
	}
	images, point := make([]modpoly.Poly, n), slices.Clone(base)
	for i := range images {
		for _, v := range l.vars {
			point[v] = f.Mul(point[v], ratio[v])
		}
		h.aim(point)
		// The value at t = 1 of lead*series, cut off after the order.
		images[i] = make(modpoly.Poly, len(l.image))
		lead, partial := h.restrict(l.lead), uint64(0)
		for k, term := range slices.Backward(h.lift()) {
			partial = f.Add(partial, coefficient(lead, l.order-k))
			f.AddMul(images[i], partial, term)
		}
	}
	return images
}

// hensel lifts modulo one prime along lines origin + t*slope, as power series in t.
type hensel struct {
	*lifting
	field            modular.Field
	ring             *modpoly.Ring
	precision        int
	start, slope     []uint64     // for each variable
	factor, cofactor modpoly.Poly // at the origin; the factor is monic
	inverse          modpoly.Poly // of the cofactor, modulo the factor
	scratch          [][]uint64   // for each value of from in horner
	progress         meter
}

// newHensel returns nil if the prime lowers the degree or gives the two factors a common root.
func (l *lifting) newHensel(f modular.Field, precision int) *hensel {
	h := &hensel{lifting: l, field: f, ring: modpoly.NewRing(l.ctx, f), precision: 1, progress: meter{ctx: l.ctx}}
	n := len(l.origin)
	h.start, h.slope, h.scratch = make([]uint64, n), make([]uint64, n), make([][]uint64, n+1)
	for _, v := range l.vars {
		h.start[v] = f.FromInt(l.origin[v])
	}
	whole := h.expand()[0]
	if !keepsDegree(whole) {
		return nil
	}
	h.factor = h.ring.Monic(h.ring.Image(l.image))
	h.cofactor = h.ring.Quo(whole, h.factor)
	if h.ring.GCD(h.factor, h.cofactor).Degree() > 0 {
		return nil
	}
	h.inverse, h.precision = h.ring.InvMod(h.ring.Rem(h.cofactor, h.factor), h.factor), precision
	return h
}

// aim turns the line so that it reaches a point at t = 1.
func (h *hensel) aim(point []uint64) {
	for _, v := range h.vars {
		h.slope[v] = h.field.Sub(point[v], h.start[v])
	}
}

// lift returns the monic factor on the line: for each power of t, a polynomial in main.
func (h *hensel) lift() []modpoly.Poly {
	f, whole := h.field, h.expand()
	factor, cofactor := make([]modpoly.Poly, h.precision), make([]modpoly.Poly, h.precision)
	factor[0], cofactor[0] = h.factor, h.cofactor
	subtract := func(from, a, b modpoly.Poly) {
		for i, c := range a {
			if c != 0 {
				f.AddMul(from[i:], f.Neg(c), b)
			}
			h.progress.spend(len(b))
		}
	}
	for k := 1; k < h.precision; k++ {
		fault.Poll(h.ctx)
		miss := whole[k]
		for i := 1; i < k; i++ {
			subtract(miss, factor[i], cofactor[k-i])
		}
		factor[k] = h.ring.MulMod(modpoly.From(miss), h.inverse, h.factor)
		subtract(miss, factor[k], h.cofactor)
		cofactor[k] = h.ring.Quo(modpoly.From(miss), h.factor)
	}
	return factor
}

// expand returns the polynomial on the line: for each power of t, untrimmed coefficients in main.
func (h *hensel) expand() []modpoly.Poly {
	n := len(h.coeffs)
	whole, flat := make([]modpoly.Poly, h.precision), make([]uint64, h.precision*n)
	for k := range whole {
		whole[k] = flat[k*n : (k+1)*n]
	}
	for power := range h.coeffs {
		for k, c := range h.horner(&h.coeffs[power], 0, h.coeffs[power].Len(), 0) {
			whole[k][power] = c
		}
	}
	return whole
}

// restrict returns p, which is free of main, on the line.
func (h *hensel) restrict(p Poly) modpoly.Poly {
	return slices.Clone(modpoly.From(h.horner(&p, 0, p.Len(), 0)))
}

// horner evaluates on the line the terms from first to end, which agree in the variables before
// from, leaving those out. The result lasts until the next call with that from.
func (h *hensel) horner(p *Poly, first, end, from int) []uint64 {
	sum := h.scratch[from][:0]
	if first == end {
		return sum
	}
	v, exponent := p.firstPower(p.monomial(first), from)
	if exponent == 0 {
		sum, first = append(sum, h.field.FromInt(p.coefs[first])), end
	}
	for first < end {
		next, below := p.endOfRun(first, end, v, exponent)
		for k, c := range h.horner(p, first, next, v+1) {
			if k == len(sum) {
				sum = append(sum, 0)
			}
			sum[k] = h.field.Add(sum[k], c)
		}
		for range exponent - below {
			sum = timesLinear(h.field, sum, h.start[v], h.slope[v])
			sum = sum[:min(len(sum), h.precision)]
			h.progress.spend(len(sum))
		}
		first, exponent = next, below
	}
	h.scratch[from] = sum
	return sum
}

// endOfRun returns the first term after first in which the falling exponent of variable v is lower,
// with that exponent; or end and 0.
func (p *Poly) endOfRun(first, end, v, exponent int) (next, below int) {
	for next = first + 1; exponent > 0 && next < end; next++ {
		if below = p.get(p.monomial(next), v); below != exponent {
			return next, below
		}
	}
	return end, 0
}
