package syntax

import (
	"strings"
	"unicode/utf8"
)

// operand reads what binds tighter than any operator.
func (p *parser) operand() {
	m := p.mark()
	switch p.tok.kind {
	case integerToken:
		p.leaf(Integer)
	case decimalToken:
		p.leaf(Decimal)
	case stringToken:
		p.leaf(String)
	case nameToken:
		p.named()
	case '(':
		outer := p.open(inBrackets)
		p.disjunction()
		p.close(')', m.offset, outer)
	case '|':
		outer := p.open(inBars)
		p.sum()
		p.close('|', m.offset, outer)
		p.reduce(Abs, m)
	case '[':
		p.matrix()
	case rootToken:
		p.descend()
		p.next()
		p.exponent()
		p.depth--
		p.refuseAfterRadical(m.offset)
		p.reduce(Root, m)
	default:
		p.missingOperand()
	}
}

// atSignal reports whether the name ahead is primed or applied as a signal is, as in 3i' or 2i(t).
func (p *parser) atSignal() bool {
	next := p.byteAt(p.tok.end)
	return (next == '\'' || next == '(') && !p.multiplies(p.tok.text, false)
}

// named reads a name with its fields, and its arguments if it is applied to any.
func (p *parser) named() {
	m, name, depth := p.mark(), p.tok.text, p.depth
	if (name == "i" || name == "j") && !p.tok.spaced && m.offset > 0 && isDigit(p.text[m.offset-1]) && !p.atSignal() {
		p.leaf(Imaginary)
		return
	}
	p.refuseKeyword()
	if p.leaf(Name); IsVariable(name) || p.poweredFunction(m) {
		return
	}
	for p.tok.kind == '.' && !p.tok.spaced && isLetter(p.byteAt(p.tok.end)) {
		p.descend()
		p.next()
		p.leaf(Name)
		p.reduce(Field, m)
	}
	for p.atPrimedCall() && p.prime(m) {
		p.descend()
	}
	p.depth = depth
	switch {
	case p.tok.kind == '[' && !p.tok.spaced:
		p.arguments(']')
		p.reduce(Index, m)
	case p.tok.kind == '(' && !p.endsEntry() && (p.top().Kind != Name || p.atTextArgument() || !p.multiplies(name, p.tok.spaced)):
		p.arguments(')')
		p.reduce(Call, m)
	}
}

// atTextArgument reports whether a quote follows the bracket ahead. Text is never a factor.
func (p *parser) atTextArgument() bool {
	rest := strings.TrimLeftFunc(p.text[p.tok.end:], isSpace)
	r, _ := utf8.DecodeRuneInString(rest)
	return opensString(rest, 0, r)
}

// atPrimedCall reports whether primes and a bracket follow, as in x'(0).
func (p *parser) atPrimedCall() bool {
	if p.tok.kind != '\'' && p.tok.kind != doublePrimeToken {
		return false
	}
	rest := strings.TrimLeft(p.text[p.tok.start:], "'’′″")
	return strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "[")
}

func (p *parser) arguments(closer tokenKind) {
	start := p.tok.start
	outer := p.open(inBrackets)
	for more := p.tok.kind != closer; more; {
		if m := p.mark(); p.tok.kind == ':' {
			p.next()
			p.reduce(Range, m)
		} else if p.atLimits() {
			p.arguments(')')
		} else if p.disjunction(); p.tok.kind == '=' {
			p.namedArgument()
		}
		if more = p.tok.kind == ','; more {
			p.next()
		}
	}
	p.close(closer, start, outer)
}

// open passes an opening delimiter, and returns the enclosure that close must restore.
func (p *parser) open(inner enclosure) (outer enclosure) {
	p.descend()
	outer, p.within = p.within, inner
	p.next()
	return outer
}

func (p *parser) close(closer tokenKind, opening int, outer enclosure) {
	switch kind := p.tok.kind; {
	case kind == closer:
	case kind == endToken, closer == '|' && (kind == ')' || kind == ']'):
		p.src.fail(opening, "this bracket is never closed: a %c is missing", closer)
	case kind == ')' || kind == ']':
		p.src.fail(p.tok.start, "a %c is needed here, not a %c", closer, kind)
	default:
		p.unexpected()
	}
	p.depth--
	p.within = outer
	p.next()
}

func (p *parser) spelling() string { return Excerpt(p.text[p.tok.start:p.tok.end]) }

func (p *parser) missingOperand() {
	if p.tok.kind == '{' {
		p.unexpected()
	}
	if p.tok.kind == endToken {
		p.src.fail(p.lastEnd, "the formula ends where a value is needed")
	}
	p.src.fail(p.tok.start, "a value is missing before %s", p.spelling())
}

// unexpected refuses a token that stands after a complete formula.
func (p *parser) unexpected() {
	at := p.tok.start
	switch p.tok.kind {
	case '=':
		p.src.fail(at, "= only assigns to a name: write == for an equation")
	case ')', ']':
		p.src.fail(at, "this %s closes nothing", p.spelling())
	case ',':
		p.src.fail(at, "a comma belongs between arguments or matrix entries: decimals take a point, and ; splits statements")
	case '{', '}':
		p.src.fail(at, "braces belong only around an exponent: group with ( ) and list with [ ]")
	case ';':
		p.src.fail(at, "a bracket is still open at this ;")
	case '.':
		p.src.fail(at, "a point belongs in a number, or before a field as in sys.A: multiply with *")
	case integerToken, decimalToken, stringToken:
		p.src.fail(at, "an operator or a comma is missing before %s", p.spelling())
	}
	p.src.fail(at, "%s cannot stand here", p.spelling())
}
