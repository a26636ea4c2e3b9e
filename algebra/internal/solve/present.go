package solve

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/rational"
)

// present removes repeats, joins families, sorts, and explains the free symbols.
func (s *solver) present(found []solution) [][]*expr.Expr {
	found = s.joinFamilies(s.distinct(found))
	s.sort(found)
	points := make([][]*expr.Expr, len(found))
	for i, c := range found {
		points[i] = exprs.Map(c.values, s.finish)
		for _, free := range c.freedoms {
			if free.IsInteger() {
				s.sc.Note("%v is any integer", free)
			} else {
				s.sc.Note("%v is a free constant", free)
			}
		}
		for _, proviso := range c.provisos {
			if proviso = s.onFreedom(proviso, c.freedoms); len(found) == 1 {
				s.sc.Require(proviso)
			} else {
				s.sc.Note("solution %d holds only where %v", i+1, proviso)
			}
		}
	}
	s.noteOmissions(len(found) == 0)
	return points
}

// onFreedom writes pi*k/2 > 1 as k >= 1.
func (s *solver) onFreedom(proviso *expr.Expr, freedoms []*expr.Expr) *expr.Expr {
	if symbols := proviso.Symbols(); len(symbols) == 1 && slices.ContainsFunc(freedoms, symbols[0].Equal) && (proviso.Is("<") || proviso.Is("<=")) && isRational(proviso) {
		_ = fault.Try(func() { proviso = Inequalities(s.sc.Fork(), proviso, symbols[0]) }) // else it stands as it is
	}
	return proviso
}

func (s *solver) noteOmissions(empty bool) {
	assumed := func(x *expr.Expr) bool { return len(holding(s.sc.Assumptions(), x)) > 0 }
	first, restricted := slices.Index(s.real, true), slices.ContainsFunc(s.shown, assumed)
	if empty {
		kind := "solution"
		if first >= 0 {
			kind = "real solution"
		}
		if restricted {
			kind += " that meets the assumptions"
		}
		s.sc.Note("there is no %s", kind)
	}
	if s.droppedComplex && first >= 0 && !s.onlyReal && !restricted {
		s.sc.Note(`%v is real: assume(%[1]v, "complex") admits complex solutions too`, s.shown[first])
	}
}

func (s *solver) finish(value *expr.Expr) *expr.Expr {
	if isRounded(value) {
		s.sc.MarkInexact()
		return fault.Must(numeric.Round(s.sc.Context(), shownDigits, exprs.Unrounded(value))).Values[0]
	}
	if short := s.tidy(value); short.Size() < value.Size() && !slices.ContainsFunc(value.Symbols(), (*expr.Expr).IsInteger) {
		value = short
	}
	return withRisingLogarithms(rational.ByPowers(s.sc, value))
}

// withRisingLogarithms writes -log(9/11) as log(11/9).
func withRisingLogarithms(e *expr.Expr) *expr.Expr {
	e = e.Map(withRisingLogarithms)
	if e.Kind() != expr.KindProduct || !e.LooksNegative() {
		return e
	}
	for _, factor := range e.Args() {
		if log, _ := factor.Base(); log.Is("log") && log.Arg(0).Kind() == expr.KindNumber && expr.Less(log.Arg(0), expr.One) == expr.True && !log.Arg(0).LooksNegative() {
			return expr.Subs(e, log, expr.Neg(expr.Call("log", expr.PowInt(log.Arg(0), -1))))
		}
	}
	return e
}

// distinct drops each solution that another one includes.
func (s *solver) distinct(found []solution) (kept []solution) {
	for _, c := range found {
		if !slices.ContainsFunc(kept, func(other solution) bool { return s.includes(other, c) }) {
			kept = append(slices.DeleteFunc(kept, func(other solution) bool { return s.includes(c, other) }), c)
		}
	}
	return kept
}

// includes reports whether some choice of the freedoms of wide is proved to give narrow.
func (s *solver) includes(wide, narrow solution) bool {
	fault.Poll(s.sc.Context())
	if slices.EqualFunc(wide.values, narrow.values, (*expr.Expr).Equal) {
		return true
	}
	choices := slices.Clone(wide.freedoms)
	for f, free := range wide.freedoms {
		for i, value := range wide.values {
			slope, offset, ok := expr.Linear(value, free)
			if !ok || slope.IsZero() || slices.ContainsFunc(wide.freedoms, expr.Add(slope, offset).Has) {
				continue
			}
			if choice := s.tidy(expr.Div(expr.Sub(narrow.values[i], offset), slope)); choice.Domain() >= free.Domain() {
				choices[f] = choice
			}
		}
	}
	for i, value := range substituteAll(wide.values, wide.freedoms, choices) {
		if !s.vanishes(expr.Sub(value, narrow.values[i])) {
			return false
		}
	}
	holds, known := s.sc.Decide(expr.And(substituteAll(wide.provisos, wide.freedoms, choices)...))
	return holds && known
}

// joinFamilies replaces two families that lie half a period apart by one, as 2*pi*k and
// pi + 2*pi*k by pi*k.
func (s *solver) joinFamilies(found []solution) []solution {
	for i, c := range found {
		for _, k := range filter(c.freedoms, (*expr.Expr).IsInteger) {
			at := func(index *expr.Expr) solution {
				return solution{values: substituteAll(c.values, []*expr.Expr{k}, []*expr.Expr{index}), freedoms: c.freedoms}
			}
			between := at(expr.Add(k, expr.Frac(1, 2)))
			for j, other := range found {
				if j != i && len(c.provisos)+len(other.provisos) == 0 && s.includes(between, other) && s.includes(other, between) {
					found[i] = at(expr.Div(k, expr.Int(2)))
					return s.joinFamilies(slices.Delete(found, j, j+1))
				}
			}
		}
	}
	return found
}

// sort orders numerical solutions: real ones first, then by value.
func (s *solver) sort(found []solution) {
	values := map[*expr.Expr]complex128{}
	for _, c := range found {
		for _, e := range c.values {
			value := s.enclose(e)
			if !value.IsFinite() {
				return
			}
			values[e] = value.Complex128()
		}
	}
	slices.SortStableFunc(found, func(p, q solution) int {
		return slices.CompareFunc(p.values, q.values, func(a, b *expr.Expr) int {
			u, v := values[a], values[b]
			return cmp.Or(cmp.Compare(nonreal(u), nonreal(v)), cmp.Compare(real(u), real(v)), cmp.Compare(imag(u), imag(v)))
		})
	})
}

func nonreal(v complex128) int {
	if imag(v) == 0 {
		return 0
	}
	return 1
}
