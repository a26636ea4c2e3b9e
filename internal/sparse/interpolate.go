package sparse

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/symsig/symsig/internal/modpoly"
	"github.com/symsig/symsig/internal/modular"
)

// solver is the state of one gcd or factoring. Its choices are pseudo-random from a fixed seed.
// They bear on the time taken and never on the answer, which is proved by division.
type solver struct {
	ctx    context.Context
	random rand.PCG
}

func newSolver(ctx context.Context) *solver {
	return &solver{ctx: ctx, random: *rand.NewPCG(0x9e3779b97f4a7c15, 1)}
}

func (s *solver) element(f modular.Field) uint64 { return 1 + s.random.Uint64()%(f.P-1) }

func (s *solver) point(f modular.Field, vars int) []uint64 {
	point := make([]uint64, vars)
	for v := range point {
		point[v] = s.element(f)
	}
	return point
}

// fieldFor returns the first prime of an attempt. Each attempt starts one prime further on, so
// that an unlucky prime is left behind.
func fieldFor(attempt int) (field modular.Field) {
	for field = range modular.Primes() {
		if attempt--; attempt < 0 {
			break
		}
	}
	return field
}

// blackBox is an unknown polynomial that can be evaluated, modulo primes, in all variables but one.
type blackBox struct {
	main   int   // the variable that stays
	bounds []int // the degree in main, and a bound on the degree in each other variable
	// probe returns the images at the points base*ratio^i for i = 1..n, or nil when unlucky.
	// Both base and ratio are 1 at main.
	probe func(f modular.Field, base, ratio []uint64, n int) []modpoly.Poly
}

// image is a polynomial modulo a prime, with its terms in rising order of the main variable.
type image struct {
	layout
	exps   []uint64
	values []uint64
}

func (m *image) monomial(k int) []uint64 { return m.exps[k*m.words():][:m.words()] }

// settledBits is how far below the modulus all coefficients must lie to be worth a trial division.
// The margin grows with each attempt, since a number can be small modulo many neighbouring primes.
const settledBits = 16

// interpolate finds the polynomial in a black box by Zippel's method (1979): the terms that occur
// are found modulo one prime, a variable at a time, and further primes only solve for their
// coefficients. It can fail, and with bad luck be wrong, so the caller must check the result.
func (s *solver) interpolate(box blackBox, attempt int) (Poly, bool) {
	var found *image
	var crt modular.CRT
	margin := settledBits * (1 + attempt)
	for f := range modular.Primes() {
		if attempt--; attempt >= 0 {
			continue
		}
		if found == nil {
			found = s.findTerms(f, box)
		} else if !s.refit(f, box, found) {
			found = nil
		}
		if found == nil {
			break
		}
		crt.Add(f, found.values)
		p := Poly{found.layout, found.exps, crt.Values()}
		if p.height()+margin < crt.Modulus().BitLen() {
			return p.sorted(), true
		}
	}
	return Poly{}, false
}

// findTerms returns the image of the box modulo one prime, or nil.
func (s *solver) findTerms(f modular.Field, box blackBox) *image {
	base, ratio := s.point(f, len(box.bounds)), slices.Repeat([]uint64{1}, len(box.bounds))
	base[box.main] = 1
	first := box.probe(f, base, ratio, 1)
	if first == nil {
		return nil
	}
	found := &image{layout: layoutFor(len(box.bounds), slices.Max(box.bounds))}
	found.spread(make([]uint64, found.words()), box.main, first[0])
	for v, bound := range box.bounds {
		if v == box.main || bound == 0 {
			continue
		}
		if found = s.addVariable(f, box, found, v, base, ratio); found == nil {
			return nil
		}
		base[v], ratio[v] = 1, s.element(f)
	}
	return found
}

// spread appends the terms of monomial times a polynomial in variable v.
func (m *image) spread(monomial []uint64, v int, coeffs []uint64) {
	for exponent, c := range coeffs {
		if c != 0 {
			m.exps, m.values = append(m.exps, monomial...), append(m.values, c)
			m.put(m.monomial(len(m.values)-1), v, exponent)
		}
	}
}

// addVariable turns an image at base[v] into one in which v is free, by Newton's interpolation of
// each coefficient. It stops early once a new value of v changes nothing.
func (s *solver) addVariable(f modular.Field, box blackBox, known *image, v int, base, ratio []uint64) *image {
	ring := modpoly.NewRing(s.ctx, f)
	system := s.newSystem(f, box, known, ratio)
	if system == nil {
		return nil
	}
	coeffs := make([]modpoly.Poly, len(known.values))
	for k, value := range known.values {
		coeffs[k] = append(make(modpoly.Poly, 0, min(box.bounds[v]+1, 8)), value)
	}
	vanishing := modpoly.Poly{1}
	for changed := true; changed && len(vanishing) <= box.bounds[v]; {
		boundWords(len(coeffs)*len(vanishing), layout{})
		vanishing = ring.Mul(vanishing, modpoly.Poly{f.Neg(base[v]), 1})
		base[v] = s.element(f)
		values := system.solve(box.probe(f, base, ratio, system.size))
		scale := ring.Eval(vanishing, base[v])
		if values == nil || scale == 0 {
			return nil
		}
		scale, changed = f.Inv(scale), false
		for k, value := range values {
			miss := f.Sub(value, ring.Eval(coeffs[k], base[v]))
			coeffs[k] = append(coeffs[k], 0)
			f.AddMul(coeffs[k], f.Mul(miss, scale), vanishing)
			changed = changed || miss != 0
		}
	}
	grown := &image{layout: known.layout}
	for k, c := range coeffs {
		grown.spread(known.monomial(k), v, c)
		boundSize(len(grown.values), grown.layout, 0)
	}
	return grown
}

// refit replaces the values of known by those modulo another prime. A spare probe exposes wrong terms.
func (s *solver) refit(f modular.Field, box blackBox, known *image) bool {
	base, ratio := slices.Repeat([]uint64{1}, len(box.bounds)), s.point(f, len(box.bounds))
	ratio[box.main] = 1
	system := s.newSystem(f, box, known, ratio)
	if system == nil {
		return false
	}
	known.values = system.solve(box.probe(f, base, ratio, system.size+1))
	return known.values != nil
}
