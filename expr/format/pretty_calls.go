package format

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
)

// call draws the functions that have a notation of their own, and the others by name.
func (p pretty) call(e *expr.Expr) row {
	name, discrete := strings.CutSuffix(e.Name(), "[]")
	args := e.Args()
	switch transform, _, isTransform := transformGlyphs(name); {
	case isTransform:
		return append(words(transform), p.list(args).between(leftCurly, rightCurly)...)
	case name == "exp" && args[0].IsOne():
		return words("e")
	case name == "exp":
		return p.raise(words("e"), args[0])
	case name == "abs":
		return p.tree(args[0]).between(bar, bar)
	case name == "floor":
		return p.tree(args[0]).between(leftFloor, rightFloor)
	case name == "factorial":
		return append(p.grouped(args[0], !takesExponent(args[0])), word("!"))
	case name == "besselj" && isNatural(args[0]):
		return p.applied(unicodeName("J"+args[0].String()), false, args[1])
	case name == "delta" && len(args) == 2:
		if primes, ok := primesFor(args[1]); ok {
			return p.applied("δ"+primes, false, args[0])
		}
		if order, ok := superscript(args[1].String()); ok {
			return p.applied("δ⁽"+order+"⁾", false, args[0])
		}
	case name == "conv" && len(args) == 2:
		return slices.Concat(p.grouped(args[0], !takesExponent(args[0])), row{breakable(" ∗ ")}, p.grouped(args[1], !takesExponent(args[1])))
	case name == "matrix":
		return p.grid(writtenGrid(e))
	case name == "list":
		return p.list(args)
	case name == "over":
		return p.quotient(expr.Quotient{Above: heldFactors(args[0]), Below: heldFactors(args[1])}, true)
	case name == "subs" && len(args) == 3:
		return slices.Concat(p.grouped(args[0], args[0].Kind() == expr.KindSum), row{breakable("  at ")}, p.tree(expr.Formal("==", args[1], args[2])))
	case name == "diff" && len(args) == 2:
		return slices.Concat(words("d/d"), p.tree(args[1]), words(" "), p.grouped(args[0], true))
	case name == "ordered":
		return p.ordered(args)
	case p.flat:
	case name == "piecewise":
		if cases := p.cases(e); cases.width() <= p.inner() {
			return cases
		}
	case name == "int" && len(args) == 4:
		sign := around(inline.tree(args[3]).join(), integral.stretched(1, 1), inline.tree(args[2]).join())
		return slices.Concat(p.operated(sign, args[0]), words(" d"), p.tree(args[1]))
	case name == "sum" && len(args) == 4:
		from := slices.Concat(inline.tree(args[1]), words("="), inline.tree(args[2]))
		return p.operated(around(inline.tree(args[3]).join(), word("∑"), from.join()), args[0])
	case name == "rootsum":
		roots := append(inline.tree(args[0]), word(" = 0")).fit(p.inner())
		return p.operated(stack(centred, word("∑"), roots), args[2])
	case name == "limit" && len(args) == 3:
		approach := slices.Concat(inline.tree(args[1]), words("→"), inline.tree(args[2]))
		return p.operated(stack(centred, word("lim"), approach.join()), args[0])
	}
	return p.applied(unicodeFunction(name), discrete, args...)
}

func unicodeFunction(name string) string {
	switch name {
	case "delta":
		return "δ"
	case "gamma":
		return "Γ"
	case "re":
		return "Re"
	case "im":
		return "Im"
	case "log":
		return "ln"
	}
	return name
}

// applied draws name(args). Short arguments stay on one line, since u(t - 1/2) reads best so.
func (p pretty) applied(name string, discrete bool, args ...*expr.Expr) row {
	const longestFlat = 16
	list := inline.list(args)
	if !p.flat && list.width() > longestFlat {
		list = p.list(args)
	}
	if discrete {
		list = list.between(leftSquare, rightSquare)
	} else {
		list = list.between(leftRound, rightRound)
	}
	if call := append(words(name), list...); call.width() > p.inner()/2 {
		return call
	}
	return row{append(words(name), list...).join()} // so that no line ends inside it
}

func (p pretty) list(args []*expr.Expr) (r row) {
	for i, arg := range args {
		part := p.tree(arg)
		if i > 0 {
			r = append(r, word(", "))
			part[0].breaks = true
		}
		r = append(r, part...)
	}
	return r
}

// heldFactors lays out one side of a fraction that must not cancel.
func heldFactors(e *expr.Expr) []expr.Factor {
	if terms := e.Layout(); len(terms) == 1 && !terms[0].Negative && terms[0].Below == nil {
		return terms[0].Above
	}
	return []expr.Factor{{Base: e, Exponent: expr.One}}
}

// ordered draws a product whose factors keep their order, as matrices must.
func (p pretty) ordered(factors []*expr.Expr) (r row) {
	for i, factor := range factors {
		if i > 0 && (factor.Kind() != expr.KindSymbol || factors[i-1].Kind() != expr.KindSymbol) {
			r = append(r, breakable(" "))
		}
		r = append(r, p.grouped(factor, factor.Kind() == expr.KindSum)...)
	}
	return r
}

func (p pretty) operated(sign box, body *expr.Expr) row {
	return append(row{sign, breakable(" ")}, p.grouped(body, isLoose(body) || body.LooksNegative())...)
}

func (p pretty) cases(piecewise *expr.Expr) row {
	var cells [][]box
	for _, b := range branchesOf(piecewise) {
		condition := words("otherwise")
		if b.condition != nil {
			condition = append(words("if "), inline.tree(b.condition)...)
		}
		cells = append(cells, []box{p.tree(b.value).join(), condition.join()})
	}
	cases := table(cells, "   ", flushLeft)
	return row{row{leftCurly.stretched(cases.baseline, cases.depth()), word(" "), cases}.join()}
}
