package interp

import (
	"maps"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

// properties are the words that assume and syms take.
var properties = syntax.Properties[:]

// declare makes a change to a copy of the session, which takes its place only if all went well.
func (c *Call) declare(change func(ev *evaluator)) Value {
	c.standAlone()
	original := c.ev.Session
	draft := *original
	draft.variables, draft.domains, draft.signals = maps.Clone(draft.variables), maps.Clone(draft.domains), maps.Clone(draft.signals)
	draft.assumptions = slices.Clone(draft.assumptions)
	c.ev.Session = &draft
	defer func() { c.ev.Session = original }()
	change(c.ev)
	*original = draft
	return Value{}
}

func assume(c *Call) Value {
	return c.declare(func(ev *evaluator) {
		if c.IsText(1) {
			for _, symbol := range c.Symbols(0) {
				for i := 1; i < c.Len(); i++ {
					ev.assumeProperty(symbol.Name(), c.Choice(i, properties...))
				}
			}
			return
		}
		for i := range c.Len() {
			for _, relation := range c.List(i) {
				if !relation.IsRelation() {
					c.expected(i, "a relation such as a > 0")
				}
				ev.assumeRelation(relation)
			}
		}
	})
}

func (ev *evaluator) assumeRelation(relation *expr.Expr) {
	if relation.Is("and") {
		for _, part := range relation.Args() {
			ev.assumeRelation(part)
		}
		return
	}
	fault.Poll(ev.scope.Context())
	holds, known := expr.NewScope(ev.scope.Context(), ev.assumptions...).Decide(relation)
	switch {
	case relation == expr.False:
		fault.Raise(fault.Math, "this assumption is false: if it names a variable, clear that first")
	case known && !holds:
		fault.Raise(fault.Math, "%s contradicts what is known: clear its symbols to assume afresh", relation)
	case !known:
		ev.assumptions = append(ev.assumptions, relation)
	}
}

func (ev *evaluator) assumeProperty(name, property string) {
	switch symbol := ev.symbol(name); property {
	case "real":
		ev.setDomain(name, expr.Real)
	case "integer":
		ev.setDomain(name, expr.Integer)
	case "complex":
		ev.setDomain(name, expr.Complex)
	case "positive":
		ev.assumeRelation(expr.Less(expr.Zero, symbol))
	case "negative":
		ev.assumeRelation(expr.Less(symbol, expr.Zero))
	case "nonnegative":
		ev.assumeRelation(expr.LessEq(expr.Zero, symbol))
	case "nonzero":
		ev.assumeRelation(expr.NotEq(symbol, expr.Zero))
	}
}

// setDomain declares a symbol. The five variables keep their domains, which the transforms rely on.
func (ev *evaluator) setDomain(name string, domain expr.Domain) {
	old := ev.symbol(name)
	if syntax.IsVariable(name) {
		if domain != old.Domain() && (domain != expr.Real || !old.IsReal()) {
			fault.Raise(fault.Argument, "t and w are always real, n is an integer, and s and z are complex: choose another name than %s", name)
		}
		return
	}
	ev.domains[name] = domain
	ev.replaceSymbol(old, ev.symbol(name))
}

// replaceSymbol carries a symbol's change of domain into all that was stored earlier.
func (ev *evaluator) replaceSymbol(old, symbol *expr.Expr) {
	if old.Equal(symbol) {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(ev.variables)) {
		if v := ev.variables[name]; !slices.ContainsFunc(v.params, func(param *expr.Expr) bool { return param.Name() == old.Name() }) {
			ev.variables[name] = ev.substitute(v, []*expr.Expr{old}, []*expr.Expr{symbol})
		}
	}
	for i, assumption := range ev.assumptions {
		ev.assumptions[i] = exprs.Defined(expr.Subs(assumption, old, symbol))
	}
}

func (s *Session) assumptionsWithout(names ...string) []*expr.Expr {
	return slices.DeleteFunc(slices.Clone(s.assumptions), func(assumption *expr.Expr) bool {
		return assumption.Any(func(e *expr.Expr) bool { return e.Kind() == expr.KindSymbol && slices.Contains(names, e.Name()) })
	})
}

// forget drops a name's value and all that was declared of it.
func (ev *evaluator) forget(name string) {
	old := ev.symbol(name)
	ev.assumptions = ev.assumptionsWithout(name)
	delete(ev.variables, name)
	ev.forgetSignal(name)
	delete(ev.domains, name)
	ev.replaceSymbol(old, ev.symbol(name))
}

// word returns an argument that is a bare name, or a name in quotes.
func (c *Call) word(i int) string {
	n := &c.Nodes[i]
	if n.Kind != syntax.Name && n.Kind != syntax.String || n.Text == "" {
		c.Refuse(i, "takes names, not %s", syntax.Excerpt(n.Text))
	}
	return n.Text
}

func syms(c *Call) Value {
	return c.declare(func(ev *evaluator) {
		var names []string
		for i := range c.Nodes {
			if name, _ := c.Nodes[i].Callee(); name != "" {
				ev.declareSignal(name)
				if args := c.Nodes[i].Args[1:]; len(args) == 1 && args[0].Kind == syntax.Name {
					ev.signals[name+"("+args[0].Text+")"] = true
				}
			} else if word := c.word(i); slices.Contains(properties, word) {
				for _, name := range names {
					if name != "s" && name != "z" { // scripts declare these along with t, and they stay complex
						ev.assumeProperty(name, word)
					}
				}
			} else {
				checkAssignable(word)
				ev.forget(word)
				ev.setDomain(word, expr.Symbol(word).Domain())
				names = append(names, word)
			}
		}
	})
}

func declareSignals(c *Call) Value {
	return c.declare(func(ev *evaluator) {
		for i := range c.Nodes {
			ev.declareSignal(c.word(i))
		}
	})
}

// declareSignal also declares the name of the signal's transform, where that is free.
func (ev *evaluator) declareSignal(name string) {
	isFree := func(name string) bool { return !syntax.IsVariable(name) && lookup(name) == nil }
	if !isFree(name) {
		fault.Raise(fault.Name, "%s has a meaning already, and cannot be an unknown signal", name)
	}
	checkAssignable(name)
	delete(ev.variables, name)
	ev.forgetSignal(name)
	ev.signals[name] = true
	if capital := strings.ToUpper(name[:1]) + name[1:]; isFree(capital) {
		ev.signals[capital] = true
	}
}

func (s *Session) forgetSignal(name string) {
	maps.DeleteFunc(s.signals, func(key string, _ bool) bool { return key == name || strings.HasPrefix(key, name+"(") })
}

// declaredWithVariable returns the y(t) that a bare y stands for after syms y(t), or nil.
func (ev *evaluator) declaredWithVariable(name string) *expr.Expr {
	if !ev.signals[name] {
		return nil
	}
	for heading := range ev.signals { // at most one fits
		if variable, ok := strings.CutPrefix(heading, name+"("); ok {
			at := ev.symbol(strings.TrimSuffix(variable, ")"))
			return expr.Signal(name, 0, at.Equal(expr.N), at)
		}
	}
	return nil
}

func clearNames(c *Call) Value {
	return c.declare(func(ev *evaluator) {
		if c.Len() == 0 || c.word(0) == "all" || c.word(0) == "variables" {
			*ev.Session = *NewSession(ev.options)
		}
		for i := range c.Nodes {
			ev.forget(c.word(i))
		}
	})
}
