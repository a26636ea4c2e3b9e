package solve

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// maxDepth ends a search whose rewritings lead in a circle.
const maxDepth = 200

// descend counts one level of the search, until the returned function is called.
func (s *solver) descend() (ascend func()) {
	fault.Poll(s.sc.Context())
	if s.depth >= maxDepth {
		fault.Raise(fault.Unsupported, "the equations do not reduce to simpler ones")
	}
	s.depth++
	return func() { s.depth-- }
}

// search returns points among which are all the common zeros of eqs.
func (s *solver) search(eqs []*expr.Expr) []point {
	defer s.descend()()
	if slices.ContainsFunc(eqs, undefined) {
		return nil
	}
	if points, ok := s.linear(eqs); ok {
		return points
	}
	var factored [][]*expr.Expr
	for _, e := range eqs {
		factors, identity := s.factors(e)
		if !identity {
			factored = append(factored, factors)
		}
		if !identity && len(factors) == 0 {
			return nil
		}
	}
	return s.branch(nil, factored)
}

// branch searches each way of choosing one factor of every equation.
func (s *solver) branch(chosen []*expr.Expr, factored [][]*expr.Expr) []point {
	if len(factored) == 0 {
		return s.reduce(chosen)
	}
	var points []point
	for _, factor := range factored[0] {
		points = append(points, s.branch(appendNew(slices.Clone(chosen), factor), factored[1:])...)
	}
	return points
}

// factors returns the factors of the numerator of e that hold an unknown, and requires the others
// not to be 0. It reports instead when e is 0 whatever the unknowns are.
func (s *solver) factors(e *expr.Expr) (factors []*expr.Expr, identity bool) {
	parts := kernels(e, s.unknowns...)
	names := exprs.Map(parts, func(*expr.Expr) *expr.Expr { return s.fresh("kernel", expr.Complex) })
	rational := exprs.Substitute(e, parts, names)
	k := field.New(s.sc, rational)
	value := k.From(rational)
	if !k.ProvedNonzero(value) || len(parts) > 1 && s.vanishes(e) {
		return nil, true
	}
	numerator, _ := k.NumDen(value)
	for _, factor := range k.Factored(numerator).Factors() {
		if base, exponent := factor.Base(); exponent.Kind() == expr.KindNumber && exponent.IsInteger() {
			factor = base
		}
		if factor = exprs.Substitute(factor, names, parts); len(s.open(factor)) > 0 {
			factors = append(factors, factor)
		} else {
			s.requireNonzero(factor)
		}
	}
	return factors, false
}

func (s *solver) requireNonzero(e *expr.Expr) {
	if slices.ContainsFunc(s.integers, e.Has) && !provedNonzeroBySign(s.sc, e) {
		fault.Raise(fault.Unsupported, "the equations tie the periods of their solutions together")
	}
	k := field.New(s.sc, e)
	k.RequireNonzero(k.From(e))
}

func provedNonzeroBySign(sc *expr.Scope, e *expr.Expr) bool {
	return sc.Sign(e).Within(expr.Negative | expr.Positive)
}

// linear solves eqs by row reduction, if they are linear in the unknowns.
func (s *solver) linear(eqs []*expr.Expr) (_ []point, ok bool) {
	xs := s.open(eqs...)
	if len(xs) == 0 || slices.ContainsFunc(s.integers, func(k *expr.Expr) bool { return len(holding(eqs, k)) > 0 }) {
		return nil, false
	}
	k := field.New(s.sc, eqs...)
	var rows [][]field.Elem
	for _, e := range eqs {
		var row []field.Elem
		for _, x := range xs {
			slope, offset, isLinear := expr.Linear(e, x)
			if !isLinear || len(s.open(slope)) > 0 {
				return nil, false
			}
			row, e = append(row, k.From(slope)), offset
		}
		rows = append(rows, append(row, k.Neg(k.From(e))))
	}
	a := grid.Generate(len(rows), len(xs), func(i, j int) field.Elem { return rows[i][j] })
	b := grid.Generate(len(rows), 1, func(i, _ int) field.Elem { return rows[i][len(xs)] })
	general, solvable := linalg.Solve(k, a, b)
	if !solvable {
		linalg.Rank(k, grid.Beside(a, b)) // for the condition under which the equations contradict
		return nil, true
	}
	values := make([]*expr.Expr, len(xs))
	for i := range xs {
		terms := []*expr.Expr{k.Expr(general.X.At(i, 0))}
		for j, free := range general.Free {
			terms = append(terms, field.Times(k.Expr(general.Null.At(i, j)), xs[free]))
		}
		values[i] = expr.Add(terms...)
	}
	return []point{substituteAll(s.unknowns, xs, values)}, true
}

// reduce removes one unknown from equations that do not factor, by the cheapest way there is.
func (s *solver) reduce(eqs []*expr.Expr) []point {
	if len(eqs) == 0 {
		return []point{s.unknowns}
	}
	slices.SortStableFunc(eqs, func(a, b *expr.Expr) int { return cmp.Compare(a.Size(), b.Size()) })
	xs := s.open(eqs...)
	for i, e := range eqs {
		for _, x := range xs {
			if slope, _, ok := expr.Linear(e, x); ok && e.Has(x) && len(s.open(slope)) == 0 {
				return s.isolate(eqs, i, x)
			}
		}
	}
	for _, x := range xs {
		alone := filter(eqs, func(e *expr.Expr) bool { return e.Has(x) && len(s.open(e)) == 1 })
		if len(alone) > 0 {
			return s.continueFrom(s.bind(x, s.commonZeros(alone, x)), filter(eqs, func(e *expr.Expr) bool {
				return !slices.Contains(alone, e)
			}))
		}
	}
	if projection := s.project(eqs); len(projection) > 0 {
		return s.continueFrom(s.search(projection), eqs)
	}
	return s.isolateAny(eqs)
}

// commonZeros solves equations in the one unknown x.
func (s *solver) commonZeros(eqs []*expr.Expr, x *expr.Expr) []*expr.Expr {
	if len(eqs) == 1 {
		return s.zerosOrNumbers(eqs[0], x)
	}
	k := field.New(s.sc, eqs...)
	var gcd field.Poly
	for _, e := range eqs {
		p, ok := k.PolyFrom(e, x)
		if !ok {
			s.lossy = true // the final test applies the other equations
			return s.zerosOrNumbers(eqs[0], x)
		}
		if common := k.PolyGCD(gcd, p); common.Degree() == 0 && gcd.Degree() > 0 {
			s.requireNonzero(k.Expr(k.Resultant(gcd, p)))
			return nil
		}
		gcd = k.PolyGCD(gcd, p)
	}
	return (&inversion{solver: s}).roots(k, gcd)
}

func (s *solver) zerosOrNumbers(e, x *expr.Expr) (values []*expr.Expr) {
	err := fault.Try(func() { values = (&inversion{solver: s}).zeros(e, x) })
	if err == nil {
		return values
	}
	modulus := !x.IsReal() && exprs.HasCall(e, "abs")
	if modulus || len(e.Symbols()) > 1 || !fault.Is(err, fault.Unsupported) {
		fault.Check(err)
	}
	return s.numericalRoots(e, x)
}

// isolate solves equation i for x in terms of the other unknowns, and the rest after it.
// Where that divides by something that holds unknowns, the zeros of the divisor are searched apart.
func (s *solver) isolate(eqs []*expr.Expr, i int, x *expr.Expr) []point {
	in := &inversion{solver: s}
	points := s.continueFrom(s.bind(x, in.zeros(eqs[i], x)), without(eqs, i))
	for _, divisor := range in.divisors {
		points = append(points, s.continueFrom(s.search([]*expr.Expr{divisor}), eqs)...)
	}
	return points
}

// isolateAny tries each equation and unknown, first those in which the equation is linear.
func (s *solver) isolateAny(eqs []*expr.Expr) (points []point) {
	var err error
	for _, wantLinear := range []bool{true, false} {
		for i, e := range eqs {
			for _, x := range s.open(e) {
				if _, _, isLinear := expr.Linear(e, x); isLinear != wantLinear {
					continue
				}
				if err = fault.Try(func() { points = s.isolate(eqs, i, x) }); err == nil {
					return points
				}
			}
		}
	}
	fault.Check(err)
	return nil
}

// project returns consequences of eqs that lack one unknown, by resultants. It takes the unknown of
// lowest degree among those in which all are polynomials, and returns nothing if there is none.
func (s *solver) project(eqs []*expr.Expr) []*expr.Expr {
	k := field.New(s.sc.Fork(), eqs...)
	var best []field.Poly
	var projection []*expr.Expr
	for _, x := range s.open(eqs...) {
		if polys := polynomialsIn(k, holding(eqs, x), x); polys != nil && (best == nil || polys[0].Degree() < best[0].Degree()) {
			best, projection = polys, filter(eqs, func(e *expr.Expr) bool { return !e.Has(x) })
		}
	}
	for i := 1; i < len(best); i++ {
		if resultant := k.Resultant(best[0], best[i]); k.ProvedNonzero(resultant) {
			projection = append(projection, k.Unfactored(resultant))
		}
	}
	return filter(projection, func(e *expr.Expr) bool { return !s.vanishes(e) })
}

// polynomialsIn reads eqs as polynomials in x, by rising degree, or returns nil.
func polynomialsIn(k *field.Field, eqs []*expr.Expr, x *expr.Expr) []field.Poly {
	var polys []field.Poly
	for _, e := range eqs {
		p, ok := k.PolyFrom(e, x)
		if !ok {
			return nil
		}
		polys = append(polys, p)
	}
	slices.SortStableFunc(polys, func(p, q field.Poly) int { return p.Degree() - q.Degree() })
	return polys
}

func (s *solver) bind(x *expr.Expr, values []*expr.Expr) []point {
	var points []point
	for _, value := range values {
		points = append(points, substituteAll(s.unknowns, []*expr.Expr{x}, []*expr.Expr{value}))
	}
	return points
}

// continueFrom solves eqs for the unknowns that each of the starts leaves open.
func (s *solver) continueFrom(starts []point, eqs []*expr.Expr) []point {
	var points []point
	for _, start := range starts {
		if s.provedComplex(start) {
			continue
		}
		for _, rest := range s.search(exprs.Map(substituteAll(eqs, s.unknowns, start), withoutHalfTurns)) {
			if p := substituteAll(start, s.unknowns, rest); !slices.ContainsFunc(p, undefined) {
				points = append(points, p)
			}
		}
	}
	return points
}
