package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

func equationRoute(name string) route {
	switch name {
	case "dsolve":
		return route{name: "substitution into the equation and its conditions", run: caseOf.differential}
	case "rsolve":
		return route{name: "substitution into the recurrence and its starting values", run: caseOf.recurrence}
	case "solve":
		return route{name: "substitution into the equations (which cannot show that a solution is missing)", run: caseOf.solutions, open: true}
	case "roots":
		return route{name: "the product of the linear factors", run: caseOf.roots, open: true}
	}
	return route{}
}

// system is a set of equations in time, with its conditions and the claimed solutions.
type system struct {
	equations, conditions []*expr.Expr // each as left - right
	solutions             map[string]*expr.Expr
}

func residual(equation *expr.Expr) *expr.Expr {
	if equation.Is("==") {
		return expr.Sub(equation.Arg(0), equation.Arg(1))
	}
	if equation.IsRelation() {
		unsupported()
	}
	return equation
}

func (k caseOf) system(time *expr.Expr) system {
	sys := system{solutions: map[string]*expr.Expr{}}
	for _, arg := range k.Args {
		for _, e := range arg.trees() {
			if !e.Has(time) {
				sys.conditions = append(sys.conditions, residual(e))
			} else if !e.Equal(time) {
				sys.equations = append(sys.equations, residual(e))
			}
		}
	}
	var names []string
	for _, signal := range exprs.Find(exprs.IsSignal, sys.equations...) {
		names = append(names, signal.Name())
	}
	slices.Sort(names)
	var values []*expr.Expr
	for _, result := range k.Results {
		values = append(values, result.trees()...)
	}
	if names = slices.Compact(names); len(names) != len(values) {
		unsupported()
	}
	for i, name := range names {
		sys.solutions[name] = values[i]
		// A starting value that was not given is free, and the solution must take it.
		for _, free := range exprs.Find(exprs.IsSignal, values[i]) {
			sys.conditions = append(sys.conditions, expr.Sub(free, placeholder(free)))
			sys.solutions[name] = expr.Subs(sys.solutions[name], free, placeholder(free))
		}
	}
	return sys
}

func placeholder(value *expr.Expr) *expr.Expr { return expr.Symbol(value.String()) }

// given returns what a condition sets a value to, or nil.
func (sys system) given(value *expr.Expr) *expr.Expr {
	for _, condition := range sys.conditions {
		x := expr.Fresh("x", expr.Real, condition)
		if slope, offset, ok := expr.Linear(expr.Subs(condition, value, x), x); ok && !slope.IsZero() && !offset.Any(exprs.IsSignal) {
			return expr.Neg(expr.Div(offset, slope))
		}
	}
	return nil
}

func substituted(e *expr.Expr, image func(signal *expr.Expr) *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !exprs.IsSignal(part) {
			return nil
		}
		return image(part)
	})
}

// afterZero is e for t > 0.
func afterZero(e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Is("u") && part.Arg(0) == expr.T:
			return expr.One
		case part.Is("delta") && part.Arg(0) == expr.T:
			return expr.Zero
		}
		return nil
	})
}

func (k caseOf) differential() (report Report) {
	sys := k.system(expr.T)
	solved := func(signal *expr.Expr) *expr.Expr {
		return expr.Subs(afterZero(derivative(afterZero(sys.solutions[signal.Name()]), expr.T, signal.Order())), expr.T, signal.Arg(0))
	}
	kicked := false
	for _, equation := range sys.equations {
		if equation.Any(bindsVariable) {
			unsupported()
		}
		kicked = kicked || equation.Any(func(e *expr.Expr) bool { return e.Is("delta") && e.Arg(0) == expr.T })
		report = worse(report, k.equal(expr.Zero, afterZero(substituted(equation, solved)), expr.Less(expr.Zero, expr.T)))
	}
	if kicked {
		return worse(report, k.jumps(sys))
	}
	for _, condition := range sys.conditions {
		found := k.equal(expr.Zero, substituted(condition, solved))
		if found.Verdict == Differs && len(sys.equations) > 1 {
			fault.Raise(fault.Unsupported, "coupled equations may force a jump at 0, which substitution cannot judge")
		}
		report = worse(report, found.at("the condition "+condition.String()+" == 0"))
	}
	return report
}

// jumps continues the solution before 0 by its initial values, and asks that the impulses at 0 balance.
func (k caseOf) jumps(sys system) (report Report) {
	step, signals := stepIn(expr.T), exprs.Find(exprs.IsSignal, sys.equations...)
	whole := func(signal *expr.Expr) *expr.Expr {
		before, factorial := expr.Zero, 1
		for order := 0; slices.ContainsFunc(signals, func(e *expr.Expr) bool { return e.Name() == signal.Name() && e.Order() > order }); order++ {
			value := sys.given(expr.Signal(signal.Name(), order, false, expr.Zero))
			if value == nil {
				unsupported()
			}
			before, factorial = expr.Add(before, expr.Mul(value, expr.Frac(1, factorial), expr.PowInt(expr.T, order))), factorial*(order+1)
		}
		return derivative(expr.Add(before, expr.Mul(step, expr.Sub(afterZero(sys.solutions[signal.Name()]), before))), expr.T, signal.Order())
	}
	for _, equation := range sys.equations {
		rest := substituted(equation, whole)
		report = worse(report, k.sampled([]*expr.Expr{rest}, []*expr.Expr{expr.T}, func(values sample) Report {
			return k.sameImpulses(values.apply(rest), expr.Zero, expr.T)
		}))
	}
	if report.Verdict == Differs {
		fault.Raise(fault.Unsupported, "the solution may hold an impulse at 0, which its form for t > 0 does not show")
	}
	return report
}

func (k caseOf) recurrence() (report Report) {
	const leastLast, mostLast = 16, 200
	sys := k.system(expr.N)
	if len(sys.equations) == 0 {
		unsupported()
	}
	index := func(signal *expr.Expr) int {
		i, whole := signal.Arg(0).Int()
		if !whole {
			unsupported()
		}
		return i
	}
	value := func(signal *expr.Expr) *expr.Expr {
		if index(signal) < 0 {
			return sys.given(signal)
		}
		return expr.Subs(sys.solutions[signal.Name()], expr.N, signal.Arg(0))
	}
	for _, condition := range sys.conditions {
		if known := substituted(condition, value); !known.Any(exprs.IsSignal) {
			report = worse(report, k.equal(expr.Zero, known).at("the condition "+condition.String()+" == 0"))
		}
	}
	for _, equation := range sys.equations {
		last, tested := leastLast, 0
		for _, place := range k.landmarks(equation, expr.N) {
			last = max(last, min(int(math.Abs(place))+leastLast, mostLast))
		}
		for n := -leastLast; n <= last; n++ {
			instance := expr.Subs(equation, expr.N, expr.Int(n))
			// The equation gives its latest value, unless that is before 0 or a condition sets it.
			signals := exprs.Find(exprs.IsSignal, instance)
			if len(signals) == 0 {
				continue
			}
			latest := slices.MaxFunc(signals, func(a, b *expr.Expr) int { return index(a) - index(b) })
			if rest := substituted(instance, value); index(latest) >= 0 && sys.given(latest) == nil && !rest.Any(exprs.IsSignal) {
				report, tested = worse(report, k.equal(expr.Zero, rest).at(fmt.Sprintf("n = %d", n))), tested+1
			}
		}
		if tested < leastLast/2 {
			unsupported()
		}
	}
	return report
}

// columns returns the solutions one to a row, whether they came as one matrix or as a column for each unknown.
func columns(results []Operand, unknowns int) (rows [][]*expr.Expr) {
	if len(results) == 1 {
		entries := results[0].trees()
		if len(entries)%unknowns != 0 {
			unsupported()
		}
		return slices.Collect(slices.Chunk(entries, unknowns))
	}
	rows = make([][]*expr.Expr, len(results[0].trees()))
	for _, result := range results {
		for i, value := range result.trees() {
			rows[i] = append(rows[i], value)
		}
	}
	return rows
}

func (k caseOf) solutions() (report Report) {
	var unknowns []*expr.Expr
	if equations := k.Args[0].trees(); len(k.Args) > 1 {
		unknowns = k.Args[1].trees()
	} else if unknowns = freeSymbols(equations...); len(unknowns) != len(equations) {
		unknowns = []*expr.Expr{k.variable(false)}
	}
	rows := columns(k.Results, len(unknowns))
	if len(rows) == 0 && k.reference == nil {
		fault.Raise(fault.Unsupported, "substitution cannot show that there is no solution")
	}
	for _, row := range rows {
		for _, equation := range k.Args[0].trees() {
			rest := expr.Replace(residual(equation), func(part *expr.Expr) *expr.Expr {
				if i := slices.IndexFunc(unknowns, part.Equal); i >= 0 {
					return row[i]
				}
				return nil
			})
			if rest.Err() != nil {
				return wrong("%s is undefined at %v", equation, row)
			}
			report = worse(report, k.equal(expr.Zero, rest).at(fmt.Sprintf("the residual of the solution %v", row)))
		}
	}
	if k.reference == nil || report.Verdict != Agrees {
		return report
	}
	return worse(report, k.sameSolutions(columns(k.reference, len(unknowns)), rows))
}

// sameSolutions looks for each computed solution among the given ones, and the other way round.
func (k caseOf) sameSolutions(computed, given [][]*expr.Expr) Report {
	if len(without(freeSymbols(slices.Concat(computed...)...), freeSymbols(k.Args[0].trees()...)...)) > 0 {
		fault.Raise(fault.Unsupported, "the answer solves the equations, but two families of solutions cannot be compared")
	}
	among := func(rows [][]*expr.Expr, row []*expr.Expr) bool {
		return slices.ContainsFunc(rows, func(other []*expr.Expr) bool {
			return slices.EqualFunc(row, other, func(a, b *expr.Expr) bool {
				found := k.equal(a, b)
				if found.Verdict == CannotTell {
					fault.Raise(fault.Unsupported, "%s", found.Reason)
				}
				return found.Verdict == Agrees
			})
		})
	}
	for _, row := range computed {
		if !among(given, row) {
			if len(freeSymbols(row...)) > 0 {
				fault.Raise(fault.Unsupported, "the answer solves the equations, but %v was not recognized in it", row)
			}
			return wrong("the solution %v is missing", row)
		}
	}
	for _, row := range given {
		if !among(computed, row) {
			fault.Raise(fault.Unsupported, "%v solves the equations, but the domain or an assumption may rule it out", row)
		}
	}
	return Report{}
}

func (k caseOf) roots() Report {
	p, v := expr.Zero, expr.Fresh("x", expr.Complex, k.Args[0].trees()...)
	if k.Args[0].Matrix.IsScalar() {
		p = expr.Subs(residual(k.Args[0].scalar()), k.variable(len(k.Args) > 1), v)
	} else {
		for _, coefficient := range k.Args[0].trees() {
			p = expr.Add(expr.Mul(p, v), coefficient)
		}
	}
	// The roots are all there, each as often as it should be, when what they leave of p is a constant.
	rest := p
	for _, root := range k.Results[0].trees() {
		rest = expr.Div(rest, expr.Sub(v, root))
	}
	report := k.equal(expr.Subs(rest, v, gaussianInteger(37, 59, 101)), rest)
	if report.Verdict == Differs {
		return wrong("the product of the linear factors is no constant multiple of the polynomial")
	}
	return report
}
