package rules

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// sum is a pattern as a free part plus terms that hold the row's variables.
type sum struct {
	free  *expr.Expr
	terms []*product // one with a constant coefficient comes first, if there is one
}

// product is a pattern as a free coefficient times factors that hold the row's variables.
type product struct {
	coefficient *expr.Expr
	factors     []*factor // signals come last
}

// factor is a pattern base^exponent.
type factor struct {
	base     *expr.Expr
	exponent *sum
	inner    *sum   // the base, unless it is a variable, a function or a signal
	args     []*sum // of a function or signal
}

func (r *Rule) compile(tree *expr.Expr) side {
	s := side{tree: tree, allowed: ^heads(0)}
	if len(r.variables) > 0 {
		s.pattern = r.compileProduct(r.split(tree))
	}
	var present heads
	tree.Any(func(e *expr.Expr) bool {
		present |= headOf(e)
		return false
	})
	if !tree.Any(exprs.IsSignal) {
		s.allowed = present | headOf(expr.Exp(expr.T))
	}
	for _, f := range tree.Factors() {
		if base, exponent := f.Base(); exponent.IsConstant() && (s.pattern == nil || r.varies(base) && !base.Is("exp")) {
			s.required |= headOf(base)
		}
	}
	return s
}

func (r *Rule) compileSum(tree *expr.Expr) *sum {
	free, terms := r.collect(tree)
	s := &sum{free: free}
	for _, t := range terms {
		s.terms = append(s.terms, r.compileProduct(t))
	}
	slices.SortStableFunc(s.terms, func(a, b *product) int {
		return rank(!a.coefficient.IsConstant()) - rank(!b.coefficient.IsConstant())
	})
	return s
}

func (r *Rule) compileProduct(t term) *product {
	p := &product{coefficient: t.coefficient}
	for _, tree := range t.factors {
		base, exponent := tree.Base()
		f := &factor{base: base, exponent: r.compileSum(exponent)}
		switch {
		case r.varies(base) && base.Kind() >= expr.KindCall:
			for _, arg := range base.Args() {
				f.args = append(f.args, r.compileSum(arg))
			}
		case !isVariable(base):
			f.inner = r.compileSum(base)
		}
		p.factors = append(p.factors, f)
	}
	slices.SortStableFunc(p.factors, func(a, b *factor) int { return rank(exprs.IsSignal(a.base)) - rank(exprs.IsSignal(b.base)) })
	return p
}

func rank(late bool) int {
	if late {
		return 1
	}
	return 0
}

// term is an expression as a free coefficient times factors that hold the row's variables.
type term struct {
	coefficient *expr.Expr
	factors     []*expr.Expr
}

func (t term) tree() *expr.Expr { return expr.Mul(t.coefficient, expr.Mul(t.factors...)) }

func (r *Rule) split(e *expr.Expr) term {
	factors := e.Factors()
	if !slices.ContainsFunc(factors, func(f *expr.Expr) bool { return !r.varies(f) }) {
		return term{expr.One, factors}
	}
	var free, varying []*expr.Expr
	for _, f := range factors {
		if r.varies(f) {
			varying = append(varying, f)
		} else {
			free = append(free, f)
		}
	}
	return term{expr.Mul(free...), varying}
}

// collect writes e as a free part plus unlike terms, so that a*t + b*(t - 1) is -b + (a + b)*t.
func (r *Rule) collect(e *expr.Expr) (free *expr.Expr, terms []term) {
	free = expr.Zero
	add := func(t term) {
		like := func(other term) bool { return slices.EqualFunc(t.factors, other.factors, (*expr.Expr).Equal) }
		if i := slices.IndexFunc(terms, like); i >= 0 {
			terms[i].coefficient = expr.Add(terms[i].coefficient, t.coefficient)
		} else {
			terms = append(terms, t)
		}
	}
	for _, part := range e.Terms() {
		if !r.varies(part) {
			free = expr.Add(free, part)
			continue
		}
		t := r.split(part)
		if len(t.factors) > 1 || t.factors[0].Kind() != expr.KindSum {
			add(t)
			continue
		}
		innerFree, innerTerms := r.collect(t.factors[0])
		free = expr.Add(free, expr.Mul(t.coefficient, innerFree))
		for _, inner := range innerTerms {
			add(term{expr.Mul(t.coefficient, inner.coefficient), inner.factors})
		}
	}
	return free, terms
}

// without returns a copy of items that lacks item i.
func without[T any](items []T, i int) []T {
	switch i {
	case 0:
		return items[1:]
	case len(items) - 1:
		return items[:i:i]
	}
	return slices.Concat(items[:i], items[i+1:])
}

// surplus returns what is left of the power e when a smaller whole power is taken from it, or nil.
func surplus(e, taken *expr.Expr) *expr.Expr {
	base, exponent := e.Base()
	have, whole := exponent.Int()
	want, alsoWhole := taken.Int()
	if !whole || !alsoWhole || (have > 0) != (want > 0) || max(have, -have) <= max(want, -want) {
		return nil
	}
	return expr.PowInt(base, have-want)
}
