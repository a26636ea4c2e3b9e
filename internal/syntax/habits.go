package syntax

import "strings"

// This file reads the notations inside a formula that come from textbooks, LaTeX and Python.

// refuseKeyword stops a word of prose or of a program from being multiplied in as a symbol.
func (p *parser) refuseKeyword() {
	switch p.tok.text {
	case "for", "if", "when", "where", "while", "else", "elseif", "elif", "otherwise":
		p.src.fail(p.tok.start, "%s has no meaning here: switch a signal on with *u(t), list cases with piecewise(t < 1, a, b), "+
			"and state facts with assume(a > 0)", p.tok.text)
	}
}

// poweredFunction reads the rest of sin^2(t) or sin²(t), whose name is on the stack, as sin(t)^2.
func (p *parser) poweredFunction(m mark) bool {
	if p.tok.op != Raise && p.tok.kind != superscriptToken {
		return false
	}
	switch p.top().Text {
	case "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch", "sinc":
	default:
		return false
	}
	ahead := p.scanner
	if ahead.tok.op == Raise {
		ahead.next()
	}
	exponent := Node{Kind: Integer, Op: Raise, Offset: int32(ahead.tok.start), Text: ahead.tok.text}
	if exponent.Text == "" || ahead.tok.kind == stringToken || strings.Trim(exponent.Text, "0123456789") != "" {
		return false
	}
	if ahead.next(); ahead.tok.kind != '(' || p.multiplies(p.top().Text, false) {
		return false
	}
	p.scanner = ahead
	p.arguments(')')
	p.reduce(Call, m)
	p.stack = append(p.stack, exponent)
	p.reduce(Power, m)
	return true
}

// method reads the .diff(t) or .T after the node that starts at m.
func (p *parser) method(m mark) {
	p.next()
	p.leaf(Name)
	p.reduce(Field, m)
	if p.tok.kind == '(' && !p.tok.spaced {
		p.arguments(')')
		p.reduce(Call, m)
	}
}

// atLimits reports whether SymPy's (t, 0, 1) follows, whose items are arguments of the call around it.
func (p *parser) atLimits() bool {
	if p.tok.kind != '(' {
		return false
	}
	name, rest := firstWord(strings.TrimLeft(p.text[p.tok.end:], " "))
	return name != "" && isLetter(name[0]) && strings.HasPrefix(rest, ",")
}

// namedArgument is called at the = after an argument. It drops SymPy's noconds=True, which asks
// for the bare transform, and refuses any other.
func (p *parser) namedArgument() {
	name := p.top()
	if name.Kind != Name || name.Text != "noconds" {
		p.src.fail(p.tok.start, "= only assigns to a name: write == for an equation, and give arguments by position, without names")
	}
	p.stack = p.stack[:len(p.stack)-1]
	p.next()
	p.next()
}

// plainLetters replaces the mathematical italic and bold letters, which is what an equation editor
// or a PDF gives for x and ω, by the ordinary ones.
func plainLetters(line string) string {
	const latin, greek, digits, end = 0x1d400, 0x1d6a8, 0x1d7ce, 0x1d800
	const greekAlphabet = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ"
	if !strings.Contains(line, "\xf0\x9d") && !strings.Contains(line, "ℎ") {
		return line
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r == 'ℎ':
			return 'h'
		case r < latin || r >= end:
			return r
		case r >= digits:
			return '0' + (r-digits)%10
		case r >= greek:
			letters := []rune(greekAlphabet)
			return letters[int(r-greek)%len(letters)]
		case (r-latin)%52 < 26:
			return 'A' + (r-latin)%52
		}
		return 'a' + (r-latin)%52 - 26
	}, line)
}
