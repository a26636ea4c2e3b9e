package solve

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// solution is a point, which may depend on free constants and integers.
type solution struct {
	values   point
	freedoms []*expr.Expr
	provisos []*expr.Expr // relations that this solution alone needs
}

// nameFreedoms calls the open unknowns of p c1, c2, ... and its integers k, k1, ...
func (s *solver) nameFreedoms(p point) solution {
	var old, names []*expr.Expr
	for _, k := range s.integers {
		if len(holding(p, k)) > 0 {
			old, names = append(old, k), append(names, expr.Fresh("k", expr.Integer, slices.Concat(s.taken, names)...))
		}
	}
	for i, x := range s.unknowns {
		if len(holding(p, x)) == 0 {
			continue
		}
		// Taking c itself makes the names start at c1.
		used := slices.Concat(s.taken, names, []*expr.Expr{expr.Symbol("c")})
		old, names = append(old, x), append(names, expr.Fresh("c", min(s.shown[i].Domain(), expr.Real), used...))
	}
	return solution{values: substituteAll(p, old, names), freedoms: names}
}

// provedComplex reports whether p gives a value that is not real to an unknown that must be.
func (s *solver) provedComplex(p point) bool {
	for i, value := range p {
		if s.real[i] && s.provedNonreal(value) {
			s.droppedComplex = true
			return true
		}
	}
	return false
}

// admit tests a candidate. It returns it with what it needs, or nothing, or the members of a
// family that the assumptions leave.
func (s *solver) admit(c solution) []solution {
	if s.provedComplex(c.values) {
		return nil
	}
	trial := s.sc.Fork()
	for _, need := range s.needs(c.values) {
		holds, known := trial.Decide(need)
		switch {
		case undefined(need) || known && !holds:
			return nil
		case known:
		case need.Is("==") && !slices.ContainsFunc(c.freedoms, need.Has) && isRational(need) && s.sc.Require(expr.Not(need)):
			return nil // a solution only for special values of the parameters
		case slices.ContainsFunc(c.freedoms, need.Has) || need.Is("=="):
			c.provisos = appendNew(c.provisos, need)
		case !trial.Require(need):
			return nil
		}
	}
	s.sc.Adopt(trial)
	if members, ok := s.narrow(c); ok {
		return members
	}
	for i, k := range c.freedoms {
		if first, last, ok := s.bounds(c.provisos, k); ok {
			var members []solution
			for m := first; m <= last; m++ {
				values := substituteAll(c.values, []*expr.Expr{k}, []*expr.Expr{expr.Int(m)})
				members = append(members, s.admit(solution{values: values, freedoms: without(c.freedoms, i)})...)
			}
			return members
		}
	}
	return []solution{c}
}

// narrow solves a proviso that is an equation in the free constants, as when a complex curve has
// only a few real points.
func (s *solver) narrow(c solution) (members []solution, ok bool) {
	i := slices.IndexFunc(c.provisos, func(r *expr.Expr) bool { return r.Is("==") && isRational(r) })
	if i < 0 {
		return nil, false
	}
	equation := expr.Sub(c.provisos[i].Arg(0), c.provisos[i].Arg(1))
	constants := filter(c.freedoms, func(e *expr.Expr) bool { return !e.IsInteger() && equation.Has(e) })
	if len(constants) == 0 {
		return nil, false
	}
	inner := newSolver(s.sc, []*expr.Expr{equation}, constants, true)
	inner.taken = slices.Concat(inner.taken, s.taken, c.freedoms)
	kept := filter(c.freedoms, func(e *expr.Expr) bool { return !slices.Contains(constants, e) })
	for _, choice := range inner.solutions() {
		values := substituteAll(c.values, constants, choice.values)
		members = append(members, s.admit(solution{values: values, freedoms: slices.Concat(kept, choice.freedoms)})...)
	}
	return members, true
}

func isRational(relation *expr.Expr) bool {
	return len(kernels(expr.Sub(relation.Arg(0), relation.Arg(1)), relation.Symbols()...)) == 0 && !relation.IsConstant()
}

// bounds returns a short range outside which the integer k breaks one of the relations.
func (s *solver) bounds(relations []*expr.Expr, k *expr.Expr) (first, last int, ok bool) {
	const longest = 200
	low, high := math.Inf(-1), math.Inf(1)
	for _, r := range relations {
		if !r.Is("<") && !r.Is("<=") && !r.Is("==") {
			continue
		}
		slope, offset, linear := expr.Linear(expr.Sub(r.Arg(0), r.Arg(1)), k)
		if !linear {
			continue
		}
		if edge := s.enclose(expr.Neg(expr.Div(offset, slope))); edge.IsFinite() {
			rising := s.enclose(slope).Re.Sign() > 0
			if rising || r.Is("==") {
				high = min(high, edge.Re.Float64())
			}
			if !rising || r.Is("==") {
				low = max(low, edge.Re.Float64())
			}
		}
	}
	if !k.IsInteger() || high-low > longest || max(-low, high) > math.MaxInt32 {
		return 0, 0, false
	}
	return int(math.Floor(low)), int(math.Ceil(high)), true
}

// needs returns the relations under which p is a solution.
func (s *solver) needs(p point) (needs []*expr.Expr) {
	values := exprs.Map(p, exprs.Unrounded)
	for i, value := range values {
		needs = append(needs, s.domainOf(value, s.real[i], nil)...)
		if s.real[i] && !value.IsConstant() && value.Any(mayBeComplex) {
			needs = append(needs, expr.Eq(s.tidy(expr.Im(value)), expr.Zero))
		}
		if s.shown[i].IsInteger() && !s.tidy(value).IsInteger() {
			needs = append(needs, s.wholeness(s.shown[i], value))
		}
	}
	for _, assumption := range s.sc.Assumptions() {
		if slices.ContainsFunc(s.shown, assumption.Has) {
			needs = append(needs, s.assumedOf(assumption, values)...)
		}
	}
	needs = append(needs, substituteAll(s.sides, s.unknowns, values)...)
	for _, e := range s.equations {
		needs = append(needs, s.domainOf(e, !slices.Contains(s.real, false), values)...)
		residual := exprs.Substitute(e, s.unknowns, values)
		if undefined(residual) {
			return []*expr.Expr{expr.False}
		}
		if s.lossy {
			needs = append(needs, s.vanishing(residual, slices.ContainsFunc(p, isRounded)))
		}
	}
	return needs
}

// mayBeComplex reports whether e can make a value complex in a way that domainOf does not see.
func mayBeComplex(e *expr.Expr) bool {
	return e.Equal(expr.J) || e.Is("root") && !e.IsReal()
}

func (s *solver) wholeness(x, value *expr.Expr) *expr.Expr {
	sine := expr.Call("sin", expr.Mul(expr.Pi, value))
	if s.provedNonzero(sine) {
		s.sc.Note("%v == %v is left out, since %v is an integer", x, value, x)
		return expr.False
	}
	return expr.Eq(sine, expr.Zero)
}

// assumedOf returns the parts of an assumption at the given values. An order implies real values.
func (s *solver) assumedOf(assumption *expr.Expr, values point) (parts []*expr.Expr) {
	if assumption.Is("and") {
		for _, part := range assumption.Args() {
			parts = append(parts, s.assumedOf(part, values)...)
		}
		return parts
	}
	if assumption.Is("<") || assumption.Is("<=") {
		gap := exprs.Substitute(expr.Sub(assumption.Arg(0), assumption.Arg(1)), s.shown, values)
		if s.provedNonreal(gap) || gap.Has(expr.J) && provedNonzeroBySign(s.sc, expr.Im(gap)) {
			return []*expr.Expr{expr.False}
		}
	}
	return []*expr.Expr{exprs.Substitute(assumption, s.shown, values)}
}

// domainOf returns the relations under which e is defined, and real if asked. Given values, it
// looks only at the parts of e that hold unknowns, and puts the values in.
func (s *solver) domainOf(e *expr.Expr, onlyReal bool, values point) (needs []*expr.Expr) {
	visitUpward(e, func(part *expr.Expr) { // a root has a sign only once it is known to be real
		if len(part.Args()) == 0 || part.Kind() == expr.KindSum || part.Kind() == expr.KindProduct {
			return
		}
		arg := part.Arg(0)
		if values == nil && arg.IsConstant() || values != nil && len(s.open(arg)) == 0 {
			return
		}
		ordered := onlyReal && !arg.Has(expr.J)
		at := func(e *expr.Expr) *expr.Expr {
			if values != nil {
				e = exprs.Substitute(e, s.unknowns, values)
			}
			return s.tidy(e)
		}
		_, exponent := part.Base()
		switch {
		case part.Is("log") && ordered:
			needs = append(needs, expr.Less(expr.Zero, at(arg)))
		case (part.Is("asin") || part.Is("acos")) && ordered:
			needs = append(needs, expr.LessEq(expr.Int(-1), at(arg)), expr.LessEq(at(arg), expr.One))
		case part.Is("tan") || part.Is("sec"):
			needs = append(needs, s.nonzero(at(expr.Call("cos", arg))))
		case part.Is("cot") || part.Is("csc"):
			needs = append(needs, s.nonzero(at(expr.Call("sin", arg))))
		case part.Is("log") || exponent.Kind() == expr.KindNumber && exponent.LooksNegative():
			needs = append(needs, s.nonzero(at(arg)))
		}
		if ordered && exponent.Kind() == expr.KindNumber && !exponent.IsInteger() {
			needs = append(needs, expr.LessEq(expr.Zero, at(arg)))
		}
	})
	return needs
}

func visitUpward(e *expr.Expr, f func(*expr.Expr)) {
	for _, arg := range e.Args() {
		visitUpward(arg, f)
	}
	f(e)
}

// nonzero returns the relation e != 0. One in s or z holds for a function of them.
func (s *solver) nonzero(e *expr.Expr) *expr.Expr {
	switch {
	case e.IsConstant() && s.enclose(e).IsFinite():
		return truth(s.provedNonzero(e))
	case e.Has(expr.S) || e.Has(expr.Z) || s.dividesBy(e):
		return expr.True
	case e.Kind() == expr.KindProduct:
		return expr.And(exprs.Map(e.Factors(), s.nonzero)...)
	case e.Kind() == expr.KindPower:
		return s.nonzero(e.Arg(0))
	}
	if symbols := e.Symbols(); len(symbols) == 1 && symbols[0].IsInteger() {
		if slope, offset, ok := expr.Linear(e, symbols[0]); ok && s.provedNonzero(slope) {
			zero := s.tidy(expr.Neg(expr.Div(offset, slope)))
			if s.provedNonzero(expr.Call("sin", expr.Mul(expr.Pi, zero))) {
				return expr.True
			}
			return expr.NotEq(symbols[0], zero)
		}
	}
	return expr.NotEq(e, expr.Zero)
}

// dividesBy reports whether the equations as given divide by e.
func (s *solver) dividesBy(e *expr.Expr) bool {
	isReciprocal := func(part *expr.Expr) bool {
		base, exponent := part.Base()
		return base.Equal(e) && exponent.Kind() == expr.KindNumber && exponent.LooksNegative()
	}
	return slices.ContainsFunc(s.equations, func(eq *expr.Expr) bool { return eq.Any(isReciprocal) })
}

func truth(holds bool) *expr.Expr {
	if holds {
		return expr.True
	}
	return expr.False
}

// vanishing returns the relation under which the residual of a candidate is 0. A candidate solves
// the equation on some branch of its functions, so a constant residual only has to tell branches apart.
func (s *solver) vanishing(residual *expr.Expr, rounded bool) *expr.Expr {
	if value := s.enclose(residual); value.IsFinite() {
		const roundingError = 1e-20
		return truth(!value.NonZero() || rounded && cmplx.Abs(value.Complex128()) < roundingError)
	}
	residual = s.tidy(s.sc.Refine(expr.Replace(residual, func(part *expr.Expr) *expr.Expr {
		if part.Kind() == expr.KindPower || part.Kind() == expr.KindCall {
			return part.Map(s.tidy)
		}
		return nil
	})))
	var moduli []*expr.Expr
	visit(residual, func(part *expr.Expr) {
		if part.Is("abs") && part.Arg(0).IsReal() {
			moduli = appendNew(moduli, part)
		}
	})
	if len(moduli) == 1 {
		for _, g := range []*expr.Expr{moduli[0].Arg(0), expr.Neg(moduli[0].Arg(0))} {
			if s.vanishes(expr.Subs(residual, moduli[0], g)) {
				return expr.LessEq(expr.Zero, g)
			}
		}
	}
	parameters := exprs.Map(moduli, func(e *expr.Expr) *expr.Expr { return e.Arg(0) })
	isParameter := func(e *expr.Expr) bool { return e.Kind() == expr.KindSymbol && len(holding(s.equations, e)) > 0 }
	if len(moduli) > 1 && len(filter(parameters, isParameter)) == len(moduli) && s.vanishes(exprs.Substitute(residual, moduli, parameters)) {
		return expr.And(exprs.Map(parameters, func(e *expr.Expr) *expr.Expr { return expr.LessEq(expr.Zero, e) })...) // the usual case
	}
	return expr.Eq(residual, expr.Zero)
}
