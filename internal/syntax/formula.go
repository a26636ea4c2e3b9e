package syntax

import (
	"strings"

	"github.com/symsig/symsig/internal/fault"
)

// Multiplies decides whether a name before a round bracket is a factor, as in K(s+1), or is
// applied to what follows. It is asked while parsing since K(s+1)^2 and 1/K(s+1) turn on it.
// spaced says that white space stands between the two.
type Multiplies func(name string, spaced bool) bool

// enclosure is the nearest pair of delimiters around the place being read.
type enclosure uint8

const (
	inBrackets enclosure = iota // or in none
	inMatrix                    // where a space may end an entry
	inBars                      // where a bar after an operand closes
)

// parser reads formulas by precedence climbing. Each method leaves the node it read on the stack.
type parser struct {
	scanner
	multiplies Multiplies
	stack      []Node
	arena      []Node // room for the Args of nodes to come
	chunk      int    // the size of the last arena
	depth      int
	within     enclosure
}

func newParser(src *Source, multiplies Multiplies) *parser {
	return &parser{scanner: scanner{src: src}, multiplies: multiplies, stack: make([]Node, 0, 8)}
}

// seek makes the parser read the source between two offsets.
func (p *parser) seek(from, to int) {
	p.text, p.tok = p.src.Text[:to], token{end: from}
	p.next()
}

// formula reads all that lies between two offsets.
func (p *parser) formula(from, to int) Node {
	p.seek(from, to)
	p.disjunction()
	if p.tok.kind != endToken {
		p.unexpected()
	}
	node := p.stack[0]
	p.stack = p.stack[:0]
	return node
}

// mark is the start of a node: on the stack and in the text.
type mark struct{ height, offset int }

func (p *parser) mark() mark { return mark{len(p.stack), p.tok.start} }
func (p *parser) top() *Node { return &p.stack[len(p.stack)-1] }

// leaf pushes the current token as a node, and passes it.
func (p *parser) leaf(kind Kind) {
	if len(p.stack) == cap(p.stack) {
		p.growStack()
	}
	p.stack = append(p.stack, Node{Kind: kind, Offset: int32(p.tok.start), Text: p.tok.text})
	p.next()
}

// growStack doubles the stack, where append would grow a long one by quarters and copy it often.
// No sum or row may be longer than a matrix, so that bounds the memory that a statement can take.
func (p *parser) growStack() {
	if len(p.stack) > fault.MaxMatrixEntries {
		tooLong := fault.New(fault.Limit, "the formula is over the limits of %d terms and %d matrix entries", fault.MaxTerms, fault.MaxMatrixEntries)
		fault.Check(p.src.Place(tooLong, p.tok.start))
	}
	p.stack = append(make([]Node, 0, min(2*len(p.stack), fault.MaxMatrixEntries+fault.MaxNesting)), p.stack...)
}

// reduce replaces the nodes since m by one that has them as its Args.
func (p *parser) reduce(kind Kind, m mark) {
	count := len(p.stack) - m.height
	if count > len(p.arena) {
		const largestChunk = 512
		p.chunk = min(2*p.chunk+8, largestChunk)
		p.arena = make([]Node, max(count, p.chunk))
	}
	args := p.arena[:count:count]
	p.arena = p.arena[count:]
	copy(args, p.stack[m.height:])
	p.stack = append(p.stack[:m.height], Node{Kind: kind, Offset: int32(m.offset), Text: p.since(m.offset), Args: args})
}

// reduceChain is reduce, but leaves a lone operand as it is.
func (p *parser) reduceChain(kind Kind, m mark) {
	if len(p.stack) > m.height+1 {
		p.reduce(kind, m)
	}
}

// since returns the text from an offset to the end of the last token read.
func (p *parser) since(offset int) string { return p.text[offset:max(offset, p.lastEnd)] }

// descend counts one more level of nesting.
func (p *parser) descend() {
	if p.depth++; p.depth > fault.MaxNesting {
		tooDeep := fault.New(fault.Limit, "the nesting is deeper than the limit of %d", fault.MaxNesting)
		fault.Check(p.src.Place(tooDeep, p.tok.start))
	}
}

func (p *parser) disjunction() {
	m := p.mark()
	p.conjunction()
	for p.tok.kind == orToken || p.atDoubleBar() {
		if p.tok.kind == '|' {
			p.next()
		}
		p.next()
		p.conjunction()
	}
	p.reduceChain(Or, m)
}

// atDoubleBar tells MATLAB's "a || b" from the bars of absolute values.
func (p *parser) atDoubleBar() bool {
	return p.tok.kind == '|' && p.within != inBars && strings.HasPrefix(p.text[p.tok.start:], "|| ")
}

func (p *parser) conjunction() {
	m := p.mark()
	p.relation()
	for p.tok.kind == andToken {
		p.next()
		p.relation()
	}
	p.reduceChain(And, m)
}

func (p *parser) relation() {
	m := p.mark()
	p.span()
	for op := p.tok.op; op >= Equal; op = p.tok.op {
		p.next()
		p.span()
		p.top().Op = op
	}
	p.reduceChain(Relation, m)
}

// span reads first:last or first:step:last.
func (p *parser) span() {
	m := p.mark()
	p.sum()
	for colons := 0; p.tok.kind == ':' && colons < 2; colons++ {
		p.next()
		p.sum()
	}
	p.reduceChain(Range, m)
}

func (p *parser) atSign() bool { return p.tok.op == Plus || p.tok.op == Minus }

// endsEntry reports whether, in a matrix, the current token belongs to the next entry.
func (p *parser) endsEntry() bool {
	if p.within != inMatrix || !p.tok.spaced {
		return false
	}
	return p.tok.onNewLine || p.atOperand() || p.atSign() && !p.spaceFollows()
}

func (p *parser) sum() {
	m := p.mark()
	op := Plus
	if p.atSign() {
		op = p.tok.op
		p.next()
	}
	for p.product(); p.atSign() && !p.endsEntry(); {
		p.top().Op, op = op, p.tok.op
		if p.monomial() {
			op = Plus
			continue
		}
		p.next()
		p.product()
	}
	if len(p.stack) > m.height+1 || op == Minus {
		p.top().Op = op
		p.reduce(Sum, m)
	}
}

func (p *parser) atOperand() bool {
	switch p.tok.kind {
	case integerToken, decimalToken, nameToken, stringToken, rootToken, '(', '[':
		return true
	case '|':
		return p.within != inBars && !p.atDoubleBar()
	}
	return false
}

// atImplicitFactor reports whether a factor follows with no operator before it.
func (p *parser) atImplicitFactor() bool {
	kind := p.tok.kind
	return p.atOperand() && !p.endsEntry() && kind != integerToken && kind != decimalToken && kind != stringToken
}

func (p *parser) product() {
	m := p.mark()
	p.signed((*parser).power)
	divisor := 0
	for {
		op := p.tok.op
		switch {
		case Times <= op && op <= DotOver && !p.endsEntry():
			p.next()
		case p.atImplicitFactor():
			p.refuseAfterDivisor(m.offset, divisor)
			op = Times
		default:
			if len(p.stack) > m.height+1 {
				p.stack[m.height].Op = Times
				p.reduce(Product, m)
			}
			return
		}
		divisor = p.tok.start
		p.signed((*parser).power)
		p.top().Op = op
	}
}

// signed reads an operand after any number of signs.
func (p *parser) signed(operand func(*parser)) {
	if !p.atSign() {
		operand(p)
		return
	}
	m, op := p.mark(), p.tok.op
	p.descend()
	p.next()
	p.signed(operand)
	p.depth--
	if op == Minus {
		p.top().Op = Minus
		p.reduce(Sum, m)
	}
}

// power reads an operand with its exponents and postfix signs.
func (p *parser) power() { p.suffixed(true) }

// exponent is power without transposes, since A^2' is the transpose of A^2.
func (p *parser) exponent() { p.suffixed(false) }

func (p *parser) suffixed(transposes bool) {
	m, depth := p.mark(), p.depth
	p.operand()
	for p.suffix(m, transposes) {
		p.descend()
	}
	p.depth = depth
}

// suffix applies one postfix sign or exponent to the node that starts at m, if one follows.
func (p *parser) suffix(m mark, transposes bool) bool {
	switch kind := p.tok.kind; {
	case p.tok.op == Raise, p.tok.op == DotRaise:
		p.raise(m)
	case kind == superscriptToken:
		p.superscript(m)
	case kind == '.' && !p.tok.spaced && isLetter(p.byteAt(p.tok.end)):
		p.method(m)
	case kind == '!':
		if p.top().Kind == Factorial && p.text[p.lastEnd-1] == '!' {
			p.src.fail(p.tok.start, "!! may be a double factorial, which is not known: for a factorial of a factorial write (n!)!")
		}
		p.next()
		p.reduce(Factorial, m)
	case kind == transposeToken && transposes:
		p.next()
		p.reduce(Transpose, m)
	case transposes:
		return p.prime(m)
	default:
		return false
	}
	return true
}

func (p *parser) prime(m mark) bool {
	kind := p.tok.kind
	if kind != '\'' && kind != doublePrimeToken {
		return false
	}
	p.next()
	if p.reduce(Prime, m); kind == doublePrimeToken {
		p.reduce(Prime, m)
	}
	return true
}

func (p *parser) raise(m mark) {
	op := p.tok.op
	p.descend()
	p.next()
	start := p.tok.start
	if p.tok.kind == '{' {
		outer := p.open(inBrackets)
		p.sum()
		p.close('}', start, outer)
	} else {
		p.signed((*parser).exponent)
		p.refuseAfterExponent(m.offset, start)
	}
	p.depth--
	p.top().Op = op
	p.reduce(Power, m)
}

func (p *parser) superscript(m mark) {
	exponent, text := p.mark(), p.tok.text
	digits := strings.TrimLeft(text, "+-")
	if digits == "" || len(text) > len(digits)+1 || strings.ContainsAny(digits, "+-") {
		p.src.fail(p.tok.start, "this exponent is not a whole number: write it with ^")
	}
	p.tok.text = digits
	if p.leaf(Integer); text[0] == '-' {
		p.top().Op = Minus
		p.reduce(Sum, exponent)
	}
	p.top().Op = Raise
	p.reduce(Power, m)
}
