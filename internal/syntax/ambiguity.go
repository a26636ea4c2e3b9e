package syntax

// This file refuses the implicit products that people read in two ways.

func isNumber(n *Node) bool { return n.Kind == Integer || n.Kind == Decimal }

// refuseAfterDivisor is called before an implicit factor. Only 1/2 t may go on after a division.
// The offsets are those of the product and of its last factor.
func (p *parser) refuseAfterDivisor(product, divisor int) {
	last := p.top()
	if last.Op != Over && last.Op != DotOver {
		return
	}
	if p.tok.spaced && isNumber(last) && isNumber(&p.stack[len(p.stack)-2]) {
		return
	}
	p.ambiguous(product, p.text[product:divisor], divisor)
}

// refuseAfterExponent is called with a base and its exponent on the stack. The power of a number,
// of which e is one, may not touch a name; nor may a numerical power of e touch a bracket.
func (p *parser) refuseAfterExponent(power, exponent int) {
	if p.tok.spaced || !p.atImplicitFactor() || p.text[p.lastEnd-1] == ')' {
		return
	}
	base := &p.stack[len(p.stack)-2]
	isE := base.Kind == Name && base.Text == "e"
	touchesName := p.tok.kind != '(' && p.tok.kind != '['
	if touchesName && (isE || isNumerical(base)) || isE && isNumerical(p.top()) {
		p.ambiguous(power, p.text[power:exponent], exponent)
	}
}

// refuseAfterRadical refuses √2t, which on paper has a bar that shows how far the root reaches.
func (p *parser) refuseAfterRadical(radical int) {
	if !p.tok.spaced && p.tok.kind == nameToken && p.text[p.lastEnd-1] != ')' {
		p.ambiguous(radical, "√", radical+len("√"))
	}
}

func isNumerical(n *Node) bool {
	return !n.Contains(func(part *Node) bool { return part.Kind == Name || part.Kind == Monomial })
}

// ambiguous raises the error for head, an operand that was just read, and the implicit factors
// that come next, which may or may not belong to that operand.
func (p *parser) ambiguous(start int, head string, operand int) {
	at, inner := p.tok.start, Excerpt(p.since(operand))
	for p.power(); p.atImplicitFactor() && !p.tok.spaced; {
		p.power()
	}
	head, rest := Excerpt(head), Excerpt(p.since(at))
	p.src.fail(at, "%s can be read in two ways: write %s(%s*%s) or (%s%s)*%s",
		Excerpt(p.since(start)), head, inner, rest, head, inner, rest)
}
