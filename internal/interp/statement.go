package interp

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// lastResult is the variable that holds the last value that was not assigned.
const lastResult = "ans"

// variable is a value with what its statement knew about it.
type variable struct {
	Value
	params     []*expr.Expr // of a function; nil for a plain variable
	conditions []*expr.Expr
	inexact    bool
	decimals   bool // it came from input with decimals
}

func (ev *evaluator) execute(statement *syntax.Statement, hidden bool) []Result {
	for _, name := range statement.Targets {
		checkAssignable(name)
	}
	ev.generatedNames = generatedNamesIn(statement)
	toEntries := ev.assignsEntries(statement)
	if statement.Params != nil && !toEntries {
		ev.define(statement)
		return nil
	}
	outcome := ev.evalWanting(&statement.Formula, len(statement.Targets))
	if results, loaded := outcome.Data.(transcript); loaded {
		if hidden {
			return nil
		}
		return results
	}
	names, values := ev.distribute(statement.Targets, outcome)
	for i := range values {
		values[i] = ev.settle(&statement.Formula, values[i])
	}
	if toEntries {
		values[0] = ev.withEntries(statement.Place, values[0])
	}
	var results []Result
	for i, value := range values {
		if !hidden && names[i] != syntax.Discard {
			results = append(results, ev.result(names[i], value, len(results) == 0))
		}
	}
	ev.assign(statement.Targets, values)
	return results
}

func checkAssignable(name string) {
	if constant := formula.Constant(name); constant != nil && constant != expr.J && name != "e" {
		fault.Raise(fault.Name, "%s is a constant: choose another name", name)
	}
}

// distribute pairs the results of a formula with the names that they are shown under.
func (ev *evaluator) distribute(targets []string, value Value) (names []string, values []Value) {
	results, isSeveral := value.Data.(several)
	if !isSeveral && value.Data != nil {
		results = several{names: []string{""}, values: []Value{value}}
	}
	switch {
	case len(targets) == 0:
		return results.names, results.values
	case len(targets) > len(results.values):
		fault.Raise(fault.Argument, "%s before =, but the formula gives %s", count(len(targets), "name"), count(len(results.values), "result"))
	case len(targets) == 1 && len(results.values) > 1:
		ev.scope.Note("%s takes the first of the results %v", targets[0], results)
	}
	return targets, results.values[:len(targets)]
}

func (ev *evaluator) assign(targets []string, values []Value) {
	if len(targets) == 0 && len(values) > 0 {
		if _, isPage := values[0].Data.(Page); !isPage {
			targets = []string{lastResult}
		}
	}
	for i, name := range targets {
		if name != syntax.Discard {
			ev.variables[name] = ev.remember(values[i])
		}
	}
}

func (ev *evaluator) remember(value Value) variable {
	inexact := !ev.scope.Exact() && !value.unrounded
	value.unrounded = false
	return variable{Value: value, conditions: ev.scope.Conditions(), inexact: inexact, decimals: ev.decimals}
}

// recall is the reverse of remember: it brings what is known of a variable into the statement.
func (ev *evaluator) recall(v variable) Value {
	for _, condition := range v.conditions {
		if !ev.scope.Require(exprs.Defined(condition)) {
			fault.Raise(fault.Math, "this value holds only if %s, which is false here", condition)
		}
	}
	if v.inexact {
		ev.scope.MarkInexact()
	}
	ev.decimals = ev.decimals || v.decimals
	return v.Value
}

// result prepares a value for showing. Notes and steps go with a statement's first result only.
func (ev *evaluator) result(name string, value Value, first bool) Result {
	r := Result{Value: value, Name: name, Exact: ev.scope.Exact() || value.unrounded, Conditions: ev.scope.Conditions()}
	if first {
		r.Notes, r.Steps = slices.Concat(ev.remarks, ev.scope.Notes()), ev.scope.Steps()
	}
	fault.Bound("the number of characters to show (a closing ; hides them)", value.leastLength(), fault.MaxShownBytes)
	hasRoot := false
	value.any(func(e *expr.Expr) bool {
		hasRoot, r.Exact = hasRoot || isRoot(e), r.Exact && e.Kind() != expr.KindDecimal
		return false
	})
	if hasRoot || r.Exact && ev.decimals {
		r.Approx = ev.decimalReading(value)
	}
	return r
}

// leastLength estimates the length of v in print, from below. Entries share their memory, so a
// value that is cheap to hold can be far too long to write.
func (v Value) leastLength() (length float64) {
	const digitsPerBit = math.Ln2 / math.Ln10
	v.any(func(e *expr.Expr) bool {
		if r, isNumber := e.Rat(); isNumber && e.Kind() == expr.KindNumber {
			length += digitsPerBit * float64(r.BitLen())
		}
		length += float64(len(e.Name()))
		return length > fault.MaxShownBytes
	})
	return length
}

// refuseRecursion lets a function use its own name only to mean an earlier definition.
func (ev *evaluator) refuseRecursion(statement *syntax.Statement) {
	name := statement.Targets[0]
	callsItself := func(n *syntax.Node) bool { callee, _ := n.Callee(); return callee == name }
	if _, earlier := ev.variables[name]; !earlier && lookup(name) == nil && statement.Formula.Contains(callsItself) {
		fault.Raise(fault.Limit, "%s calls itself, which would pass the limit on nesting: write a recurrence as an equation, with ==", name)
	}
}

// define evaluates the body of a function once, with symbols for its parameters.
func (ev *evaluator) define(statement *syntax.Statement) {
	ev.refuseRecursion(statement)
	params := make([]*expr.Expr, len(statement.Params))
	for i, name := range statement.Params {
		switch {
		case slices.Contains(statement.Params[:i], name):
			fault.Raise(fault.Syntax, "%s is named twice before =", name)
		case statement.Discrete:
			params[i] = expr.SymbolIn(name, expr.Integer)
		case syntax.IsVariable(name):
			params[i] = expr.Symbol(name)
		default:
			params[i] = expr.SymbolIn(name, expr.Complex)
		}
	}
	ev.scope = expr.NewScope(ev.scope.Context(), ev.assumptionsWithout(statement.Params...)...)
	body := ev.remember(ev.settle(&statement.Formula, ev.evalBinding(&statement.Formula, params...)))
	for i, param := range params {
		// Variables read by the body hold the ordinary symbol of the same name.
		body = ev.substitute(body, []*expr.Expr{ev.symbol(param.Name())}, params[i:i+1])
		if statement.Discrete {
			body.Value = body.mapData(ev.scope, func(e *expr.Expr) *expr.Expr { return formula.Discrete(e, param) })
		}
	}
	body.params = params
	ev.variables[statement.Targets[0]] = body
}
