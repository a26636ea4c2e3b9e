package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/matrix"
)

// Verdict is the outcome of a test of stability.
type Verdict string

// The verdicts. Only Classify gives Inconclusive, and it never gives Marginal.
const (
	Stable       Verdict = "stable"
	Marginal     Verdict = "marginal"
	Unstable     Verdict = "unstable"
	Inconclusive Verdict = "inconclusive"
)

// Stability judges the state matrix a, in continuous time if v is s and in discrete time if v is z.
// A note gives the reason. Where parameters leave the verdict open, it is the best one that is
// possible, with its conditions.
func Stability(sc *expr.Scope, a matrix.Matrix, v *expr.Expr) (_ Verdict, err error) {
	defer fault.Catch(&err)
	requireFree(a, v, "a state matrix")
	if a.Has(expr.T) || a.Has(expr.N) && v.Equal(expr.Z) {
		fault.Raise(fault.Unsupported, "the matrix varies with time, so its eigenvalues do not decide stability")
	}
	return widestVerdict(sc, a, func(sc *expr.Scope, a matrix.Matrix) Verdict {
		test := newRootTest(sc, v, "eigenvalue", a.Entries()...)
		factors := test.factorsOf("characteristic-polynomial", fault.Must(matrix.Charpoly(sc, a, v)))
		if slices.ContainsFunc(factors, test.repeatedOnBoundary) {
			factors = test.factorsOf("minimal-polynomial", fault.Must(matrix.Minpoly(sc, a, v)))
		}
		verdict, _ := test.judge(factors, "with a Jordan chain")
		return verdict
	}), nil
}

// TransferStability is Stability for the minimal realization of a causal transfer function matrix in v.
// It may hold delays that are not inside a loop.
func TransferStability(sc *expr.Scope, h matrix.Matrix, v *expr.Expr) (_ Verdict, err error) {
	defer fault.Catch(&err)
	return widestVerdict(sc, h, func(sc *expr.Scope, h matrix.Matrix) Verdict {
		test := newRootTest(sc, v, "pole", h.Entries()...)
		entries := test.functions(h)
		if test.improper(entries) {
			return Unstable
		}
		verdict, deciding := test.judge(test.commonDenominator(entries), "that is repeated")
		for _, factor := range deciding {
			requireUncancelled(test.k, entries, factor)
		}
		return verdict
	}), nil
}

// RegionStability is TransferStability for a system that need not be causal, given the region of
// convergence of h. It is stable when the region holds the imaginary axis or the unit circle.
func RegionStability(sc *expr.Scope, h matrix.Matrix, region expr.Region) (_ Verdict, err error) {
	defer fault.Catch(&err)
	if region.IsZero() {
		fault.Raise(fault.Unsupported, "the region of convergence of %v is not known", h)
	}
	test := newRootTest(sc, region.Var, "pole", h.Entries()...)
	edge, boundary := expr.Zero, "the imaginary axis"
	if test.discrete {
		edge, boundary = expr.One, "the unit circle"
	} else if test.improper(test.functions(h)) {
		return Unstable, nil
	}
	if sc.Require(expr.And(expr.Less(region.Lower, edge), expr.Less(edge, region.Upper))) {
		sc.Note("the region of convergence holds %s", boundary)
		return Stable, nil
	}
	if !sc.Require(expr.And(expr.LessEq(region.Lower, edge), expr.LessEq(edge, region.Upper))) {
		sc.Note("the region of convergence, %v, does not reach %s", region, boundary)
		return Unstable, nil
	}
	// The region ends at the boundary, so only the poles on it decide.
	onBoundary := slices.DeleteFunc(test.commonDenominator(test.functions(h)), func(f field.Factor) bool {
		return !test.symmetric(f.Poly)
	})
	if found, culprit := test.locate(onBoundary); len(found) == 0 || culprit != nil {
		fault.Raise(fault.Unsupported, "cannot tell which poles lie on %s, where the region of convergence ends", boundary)
	}
	if slices.ContainsFunc(onBoundary, test.repeatedOnBoundary) {
		sc.Note("the region of convergence ends at a repeated pole on %s", boundary)
		return Unstable, nil
	}
	sc.Note("the region of convergence ends at simple poles on %s", boundary)
	return Marginal, nil
}

// widestVerdict judges m, and drops each condition x != c where the verdict at x == c is the same.
func widestVerdict(sc *expr.Scope, m matrix.Matrix, judge func(*expr.Scope, matrix.Matrix) Verdict) Verdict {
	generic := sc.Fork()
	verdict := judge(generic, m)
	var exceptions []*expr.Expr
	adoptWithout(sc, generic, func(condition *expr.Expr) bool {
		if !condition.Is("!=") || condition.Arg(0).Kind() != expr.KindSymbol || !condition.Arg(1).IsConstant() {
			return false
		}
		special := expr.NewScope(sc.Context(), sc.Assumptions()...)
		there, err := verdictAt(special, m, condition.Arg(0), condition.Arg(1), judge)
		fault.Poll(sc.Context())
		if err != nil || there != verdict || len(special.Conditions()) > 0 {
			return false
		}
		exceptions = append(exceptions, expr.Not(condition))
		return true
	})
	if exceptions != nil {
		sc.Note("the verdict is the same for %v, which was judged apart", expr.Or(exceptions...))
	}
	return verdict
}

func verdictAt(sc *expr.Scope, m matrix.Matrix, x, value *expr.Expr, judge func(*expr.Scope, matrix.Matrix) Verdict) (_ Verdict, err error) {
	defer fault.Catch(&err)
	return judge(sc, fault.Must(m.Map(func(e *expr.Expr) (*expr.Expr, error) {
		e = expr.Subs(e, x, value)
		return e, e.Err()
	}))), nil
}

// adoptWithout is sc.Adopt(child), less the needless conditions.
func adoptWithout(sc, child *expr.Scope, needless func(condition *expr.Expr) bool) {
	all := child.Conditions()
	kept := slices.DeleteFunc(slices.Clone(all), needless)
	if len(kept) == len(all) {
		sc.Adopt(child)
		return
	}
	for _, condition := range kept {
		sc.Require(condition)
	}
	for _, note := range child.Notes() {
		sc.Note("%s", note)
	}
	for _, step := range child.Steps()[len(sc.Steps()):] {
		sc.Step(step.Rule, step.Before, step.After)
	}
	if !child.Exact() {
		sc.MarkInexact()
	}
}

func (t rootTest) functions(h matrix.Matrix) []rational.Function {
	var entries []rational.Function
	for _, e := range h.Entries() {
		entries = append(entries, t.withoutDelays(e))
	}
	return entries
}

// improper reports whether an entry has a pole at infinity, and if so says so in a note.
func (t rootTest) improper(entries []rational.Function) bool {
	for _, f := range entries {
		if f.Num.Degree() > f.DenDegree() {
			t.k.RequireNonzero(f.Num.Lead())
			t.k.Scope().Note("the transfer function is improper: it has a pole at infinity")
			if len(entries) == 1 && f.DenDegree() == 0 {
				t.k.Scope().Note("to judge the roots of a characteristic polynomial p, ask for the stability of 1/p")
			}
			return true
		}
	}
	return false
}

// commonDenominator returns the factors of the minimal polynomial of a minimal realization.
func (t rootTest) commonDenominator(entries []rational.Function) []field.Factor {
	common := field.Constant(field.Int(1))
	for _, f := range entries {
		common = leastCommonMultiple(t.k, common, t.k.Product(f.Den))
	}
	return t.k.Factor(common)
}

func requireUncancelled(k *field.Field, entries []rational.Function, factor field.Factor) {
	power := k.PolyPow(factor.Poly, factor.Power)
	for _, f := range entries {
		if k.Divides(power, k.Product(f.Den)) {
			k.RequireNonzero(k.Resultant(f.Num, factor.Poly))
			return
		}
	}
}
