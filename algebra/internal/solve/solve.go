// Package solve finds the solutions of equations. A search first lists candidates, by steps that
// may gain solutions but lose none; the candidates are then tested against the equations as given.
// Its functions raise faults.
package solve

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
)

// solver holds one problem, and what the search has met.
type solver struct {
	evaluator      *evaluate.Evaluator[*expr.Expr] // shared, so that roots are isolated once
	sc             *expr.Scope
	equations      []*expr.Expr // each is to be 0
	shown          []*expr.Expr // the unknowns as given
	unknowns       []*expr.Expr // the symbols that stand for them
	real           []bool       // whether each must be real
	onlyReal       bool         // the caller asked for real solutions
	taken          []*expr.Expr // trees whose symbols' names are in use
	integers       []*expr.Expr // the symbols that count periods
	sides          []*expr.Expr // the relations that hold in the case at hand
	depth          int
	lossy          bool // a step such as squaring may have gained solutions
	droppedComplex bool // a candidate was left out for not being real
	partial        bool // solutions may have been missed
}

// point is a value for each unknown. An unknown that is still open is its own value.
type point []*expr.Expr

// System returns the points at which all the expressions are 0, each with a value for every unknown.
func System(sc *expr.Scope, equations, unknowns []*expr.Expr, onlyReal bool) [][]*expr.Expr {
	if matched := byCoefficients(sc, equations, unknowns, onlyReal); matched != nil {
		return matched
	}
	if parts, ok := inRealParts(sc, equations, unknowns); ok {
		equations, onlyReal = parts, true
	}
	s := newSolver(sc, equations, unknowns, onlyReal)
	found := s.solutions()
	if len(found) == 0 && s.partial {
		fault.Raise(fault.Unsupported, "no solution was found, in closed form or numerically, though there may be one")
	}
	return s.present(found)
}

func (s *solver) solutions() []solution {
	found, switched := s.byCases()
	if switched {
		return found
	}
	// Where the conditions of two candidates exclude each other the first wins: let it be the positive one.
	candidates := s.search(s.equations)
	slices.SortStableFunc(candidates, func(p, q point) int {
		return len(filter(p, (*expr.Expr).LooksNegative)) - len(filter(q, (*expr.Expr).LooksNegative))
	})
	named := make([]solution, len(candidates))
	for i, p := range candidates {
		named[i] = s.nameFreedoms(p)
	}
	if len(s.sides) > 0 && !s.lossy {
		named = s.joinFamilies(named) // which their provisos would prevent later
	}
	for _, c := range named {
		found = append(found, s.admit(c)...)
	}
	return found
}

func newSolver(sc *expr.Scope, equations, unknowns []*expr.Expr, onlyReal bool) *solver {
	s := &solver{sc: sc, shown: unknowns, onlyReal: onlyReal, taken: slices.Concat(equations, unknowns, sc.Assumptions())}
	s.evaluator = evaluate.New[*expr.Expr](sc.Context())
	symbols := exprs.Map(unknowns, func(x *expr.Expr) *expr.Expr {
		if x.Kind() == expr.KindSymbol {
			return x
		}
		return s.fresh(x.Name(), x.Domain())
	})
	equations = substituteAll(equations, unknowns, symbols)
	transcendental := slices.ContainsFunc(equations, func(e *expr.Expr) bool { return len(kernels(e, symbols...)) > 0 })
	for i, x := range symbols {
		isReal, domain := onlyReal || x.IsReal() && (transcendental || isOrdered(sc, unknowns[i])), expr.Complex
		if isReal {
			domain = expr.Real
		}
		s.real, s.unknowns = append(s.real, isReal), append(s.unknowns, expr.SymbolIn(x.Name(), domain))
	}
	s.equations = substituteAll(equations, symbols, s.unknowns)
	return s
}

// isOrdered reports whether an inequality is assumed of x.
func isOrdered(sc *expr.Scope, x *expr.Expr) bool {
	bounds := func(e *expr.Expr) bool { return (e.Is("<") || e.Is("<=")) && e.Has(x) }
	return slices.ContainsFunc(sc.Assumptions(), func(a *expr.Expr) bool { return a.Any(bounds) })
}

// realValued reports whether e is real wherever its radicals and logarithms are, which is the
// only place where real solutions are sought.
func realValued(e *expr.Expr) bool {
	return e.IsReal() || !e.Any(func(part *expr.Expr) bool {
		return !part.IsReal() && (len(part.Args()) == 0 || part.Kind() == expr.KindSignal || part.IsConstant())
	})
}

func (s *solver) fresh(name string, domain expr.Domain) *expr.Expr {
	symbol := expr.Fresh(name, domain, s.taken...)
	s.taken = append(s.taken, symbol)
	return symbol
}

// multiples returns period times a new integer symbol.
func (s *solver) multiples(period *expr.Expr) *expr.Expr {
	k := s.fresh("period", expr.Integer)
	s.integers = append(s.integers, k)
	return expr.Mul(period, k)
}

// open returns the unknowns that occur in the trees.
func (s *solver) open(trees ...*expr.Expr) []*expr.Expr {
	return filter(s.unknowns, func(x *expr.Expr) bool { return len(holding(trees, x)) > 0 })
}

// tidy returns e in lowest terms, unless that makes it longer.
func (s *solver) tidy(e *expr.Expr) *expr.Expr {
	best := e
	// A tree that the field cannot read stays as it is.
	_ = fault.Try(func() {
		k := field.New(s.sc.Fork(), e)
		if short := k.Expr(k.From(e)); short.Size() <= e.Size() {
			best = short
		}
	})
	return best
}

// vanishes reports whether e is proved to be 0.
func (s *solver) vanishes(e *expr.Expr) bool {
	return e.Err() == nil && !s.provedNonzero(e) && s.tidy(e).IsZero()
}

func substituteAll(trees, old, values []*expr.Expr) []*expr.Expr {
	return exprs.Map(trees, func(e *expr.Expr) *expr.Expr { return exprs.Substitute(e, old, values) })
}

// kernels returns the largest parts of e that hold one of the symbols and are not rational in them.
func kernels(e *expr.Expr, symbols ...*expr.Expr) []*expr.Expr {
	if e.Kind() == expr.KindSymbol || !slices.ContainsFunc(symbols, e.Has) {
		return nil
	}
	_, exponent := e.Base()
	if _, whole := exponent.Int(); !whole || e.Kind() == expr.KindCall || e.Kind() == expr.KindSignal {
		return []*expr.Expr{e}
	}
	var list []*expr.Expr
	for _, arg := range e.Args() {
		list = appendNew(list, kernels(arg, symbols...)...)
	}
	return list
}

// visit calls f on e and on every tree below it.
func visit(e *expr.Expr, f func(*expr.Expr)) {
	e.Any(func(part *expr.Expr) bool { f(part); return false })
}

func undefined(e *expr.Expr) bool { return e.Err() != nil }

func holding(trees []*expr.Expr, x *expr.Expr) []*expr.Expr {
	return filter(trees, func(e *expr.Expr) bool { return e.Has(x) })
}

func appendNew(list []*expr.Expr, more ...*expr.Expr) []*expr.Expr {
	for _, e := range more {
		if !slices.ContainsFunc(list, e.Equal) {
			list = append(list, e)
		}
	}
	return list
}

func filter(list []*expr.Expr, keep func(*expr.Expr) bool) []*expr.Expr {
	return slices.DeleteFunc(slices.Clone(list), func(e *expr.Expr) bool { return !keep(e) })
}

func without(list []*expr.Expr, i int) []*expr.Expr { return slices.Concat(list[:i], list[i+1:]) }
