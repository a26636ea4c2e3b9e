package verify

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// Operand is an argument or a result of a built-in. A scalar is a 1 by 1 matrix.
type Operand struct {
	Matrix matrix.Matrix
	Text   string
	System *lti.System
	Region expr.Region
}

// Call is a call of a built-in, and what it gave.
type Call struct {
	Name          string
	Args, Results []Operand
	Steps         []expr.Step // tell how the input was read, where a convention changes it
}

// Finding is the outcome of checking a call.
type Finding struct {
	Report
	Route string // what was compared, as a noun phrase
	Hint  string // how a wrong answer is related to the right one
}

// route is the independent way to one built-in's result.
type route struct {
	name string
	run  func(k caseOf) Report
	// open is set if there are many right answers, so that one is judged by the route and not by comparison.
	open bool
}

func routeOf(name string) (route, bool) {
	for _, find := range []func(string) route{transformRoute, calculusRoute, equationRoute, matrixRoute, systemRoute} {
		if found := find(name); found.run != nil {
			return found, true
		}
	}
	return route{}, false
}

// HasRoute reports whether calls of the named built-in can be checked.
func HasRoute(name string) bool {
	_, ok := routeOf(name)
	return ok
}

// caseOf is one call that is being checked.
type caseOf struct {
	checker
	Call
	facts     []*expr.Expr // the assumptions, and the conditions of the result
	reference []Operand    // the computed results, when Results are the user's
}

func newCase(sc *expr.Scope, call Call) caseOf {
	k := caseOf{checker: checker{ctx: sc.Context()}, Call: call, facts: slices.Concat(sc.Assumptions(), sc.Conditions())}
	if !sc.Exact() {
		k.rounding = 1e-10
	}
	return k
}

// Result checks the results of a call by a route that does not share its algorithm. The parameters take
// values that satisfy the assumptions and conditions of sc.
func Result(sc *expr.Scope, call Call) Finding { return newCase(sc, call).follow() }

func (k caseOf) follow() Finding {
	r, ok := routeOf(k.Name)
	if !ok {
		return Finding{Report: Report{Verdict: CannotTell, Reason: "there is no independent route to it"}}
	}
	return Finding{Report: k.allowingForRounding(attempt(func() Report { return r.run(k) })), Route: r.name}
}

// allowingForRounding withdraws a difference that short decimals in the call might explain.
func (c checker) allowingForRounding(report Report) Report {
	const clearly = 0.1
	if c.rounding > 0 && report.Verdict == Differs && report.Error < clearly {
		report.Verdict, report.Reason = CannotTell, "the difference may come from numbers that were rounded"
	}
	return report
}

// attempt turns any failure of a route, the end of its time included, into a verdict.
func attempt(run func() Report) (report Report) {
	var failure error
	func() {
		defer fault.Catch(&failure)
		report = run()
	}()
	if failure != nil {
		return Report{Verdict: CannotTell, Reason: fault.From(failure).Message}
	}
	return report
}

// decisive withdraws a verdict that rests on quadrature, where quadrature is too coarse for it.
func decisive(report Report) Report {
	const clearly = 1e-4
	switch {
	case report.Verdict == Agrees && !report.significant:
		report.Verdict, report.Reason = CannotTell, "too many digits cancel in the numerical route"
	case report.Verdict == Differs && report.Reason == "" && report.Error < clearly:
		report.Verdict, report.Reason = CannotTell, fmt.Sprintf("a relative difference of %.0e may be the error of the numerical route", report.Error)
	}
	return report
}

func (r Report) at(place string) Report {
	r.Where = strings.Trim(r.Where+", "+place, ", ")
	return r
}

// sampled runs a comparison for several values of all symbols but the variables.
func (k caseOf) sampled(trees, variables []*expr.Expr, compare func(values sample) Report) (report Report) {
	conditions := slices.DeleteFunc(bearingOn(without(freeSymbols(trees...), variables...), k.facts), func(fact *expr.Expr) bool {
		return slices.ContainsFunc(variables, fact.Has)
	})
	for _, values := range k.samples(trees, conditions, variables...) {
		if report = worse(report, compare(values).at(values.String())); report.Verdict == Differs {
			break
		}
	}
	return report
}

// claim checks a claim by quadrature.
func (k caseOf) claim(claim Claim) (report Report) {
	facts := k.facts
	if claim.Kind != Identity {
		facts = slices.DeleteFunc(slices.Clone(facts), func(fact *expr.Expr) bool { return slices.ContainsFunc(claim.variables(), fact.Has) })
	}
	for _, values := range k.samplesFor(claim, facts) {
		if report = worse(report, k.carefully(values.claim(claim)).at(values.String())); report.Verdict == Differs {
			break
		}
	}
	both := expr.Formal("both", slices.Concat(claim.Left.Args(), []*expr.Expr{claim.Right})...)
	switch {
	case report.Verdict != Differs:
	case both.Any(exprs.IsSignal) || exprs.IsSignal(claim.Left):
		return Report{Verdict: CannotTell, Reason: "the signals that stand in for unknown ones may not meet what the result takes for granted"}
	case both.Any(bindsVariable):
		return Report{Verdict: CannotTell, Reason: "quadrature cannot see the switches inside a sum or an integral"}
	}
	report.significant = report.significant || claim.Left.IsZero() || claim.Right.IsZero()
	return decisive(report)
}

// carefully lets a difference stand only if quadrature finds the same values from a much finer start,
// since it can miss a narrow peak altogether.
func (c checker) carefully(claim Claim) Report {
	first := c.instance(claim)
	if first.Verdict != Differs {
		return first
	}
	c.fine = true
	second := c.instance(claim)
	same := func(a, b complex128) bool { return compare("", exactly(a), exactly(b)).Verdict == Agrees }
	if second.Verdict == Differs && second.Reason == "" && (second.Left == 0 || !same(first.Left, second.Left) || !same(first.Right, second.Right)) {
		second.Verdict, second.Reason = CannotTell, "quadrature did not settle on a value"
	}
	return second
}

// equal compares two closed forms wherever the facts and the further limits allow.
func (k caseOf) equal(left, right *expr.Expr, limits ...*expr.Expr) Report {
	both := expr.Formal("both", left, right)
	if isInfinite := func(e *expr.Expr) bool { return e == expr.Inf || e.Equal(minusInf()) }; isInfinite(left) || isInfinite(right) {
		if left.Equal(right) {
			return Report{}
		}
		return Report{Verdict: Differs, Reason: fmt.Sprintf("%s is not %s", right, left)}
	}
	if both.Any(exprs.IsSignal) {
		kind, _ := KindOf(cmp.Or(forwardName(k.Name), k.Name))
		standIns := standInsFor(Claim{Kind: kind, Left: left, Right: right})
		left, right = standIns.spellOut(left), standIns.spellOut(right)
	}
	v := mainVariable(left, right)
	k.facts = slices.Concat(k.facts, limits)
	restrictions := slices.DeleteFunc(slices.Clone(k.facts), func(fact *expr.Expr) bool { return !fact.Has(v) })
	return k.sampled(append([]*expr.Expr{left, right}, restrictions...), []*expr.Expr{v}, func(values sample) Report {
		return k.same(values.apply(left), values.apply(right), v, func(point *expr.Expr) bool {
			return k.holds(expr.Subs(values.apply(expr.And(restrictions...)), v, point))
		})
	})
}

// mainVariable returns the symbol along which closed forms are compared most closely.
func mainVariable(trees ...*expr.Expr) *expr.Expr {
	symbols := freeSymbols(trees...)
	if len(symbols) == 0 {
		return expr.T
	}
	if v := variableOf(expr.Formal("all", symbols...)); slices.ContainsFunc(symbols, v.Equal) {
		return v
	}
	return symbols[len(symbols)-1]
}

// entrywise compares two matrices of one shape entry by entry.
func entrywise(a, b matrix.Matrix, compare func(a, b *expr.Expr) Report) (report Report) {
	if a.Rows() != b.Rows() || a.Cols() != b.Cols() {
		return Report{Verdict: Differs, Reason: fmt.Sprintf("the answer is %s, and should be %s", b.Shape(), a.Shape())}
	}
	for i, entry := range a.Entries() {
		found := compare(entry, b.Entries()[i])
		if !a.IsScalar() {
			found = found.at(fmt.Sprintf("entry (%d, %d)", i/a.Cols()+1, i%a.Cols()+1))
		}
		if report = worse(report, found); report.Verdict == Differs {
			break
		}
	}
	return report
}

// each compares the entries of the first argument with those of the result.
func (k caseOf) each(compare func(input, result *expr.Expr) Report) Report {
	return entrywise(k.Args[0].Matrix, k.result(), compare)
}

func (k caseOf) result() matrix.Matrix { return k.Results[0].Matrix }

func (o Operand) scalar() *expr.Expr {
	if !o.Matrix.IsScalar() {
		unsupported()
	}
	return o.Matrix.At(0, 0)
}

func (o Operand) trees() []*expr.Expr {
	if sys := o.System; sys != nil {
		return slices.Concat(sys.A().Entries(), sys.B().Entries(), sys.C().Entries(), sys.D().Entries())
	}
	return o.Matrix.Entries()
}

func unsupported() {
	fault.Raise(fault.Unsupported, "there is no independent route to this form of the call")
}

func wrong(format string, args ...any) Report {
	return Report{Verdict: Differs, Reason: fmt.Sprintf(format, args...)}
}
