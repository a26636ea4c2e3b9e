package syntax

import "strings"

// monomial reads a whole term such as "- 12*s^3" as one node, since long polynomials are mostly
// made of those. It reports false, having read nothing, for a term of any other shape.
func (p *parser) monomial() bool {
	start := p.tok.start
	first := p.tok.end
	if p.byteAt(first) == ' ' {
		first++
	}
	times := p.digits(first)
	if p.within != inBrackets || p.tok.end != start+1 || times == first ||
		p.byteAt(times) != '*' || p.byteAt(times+2) != '^' || !IsVariable(p.text[times+1:times+2]) {
		return false
	}
	end := p.digits(times + 3)
	rest := strings.TrimPrefix(p.text[end:], " ")
	if end == times+3 || rest != "" && strings.IndexByte("+-),", rest[0]) < 0 {
		return false
	}
	p.tok.end, p.tok.text = end, p.text[start:end]
	p.leaf(Monomial)
	return true
}

// Factors returns the parts of a Monomial node: its coefficient without the sign, its variable
// and its exponent.
func (n *Node) Factors() (negative bool, coefficient, variable, exponent Node) {
	first, times := 1, strings.IndexByte(n.Text, '*')
	if n.Text[first] == ' ' {
		first++
	}
	part := func(kind Kind, op Op, from, to int) Node {
		return Node{Kind: kind, Op: op, Offset: n.Offset + int32(from), Text: n.Text[from:to]}
	}
	return n.Text[0] == '-', part(Integer, Times, first, times), part(Name, None, times+1, times+2), part(Integer, Raise, times+3, len(n.Text))
}

// Spelled returns the ordinary tree that a Monomial node stands for.
func (n *Node) Spelled() *Node {
	negative, coefficient, variable, exponent := n.Factors()
	power := Node{Kind: Power, Op: Times, Offset: variable.Offset, Text: n.Text[variable.Offset-n.Offset:], Args: []Node{variable, exponent}}
	product := Node{Kind: Product, Op: Plus, Offset: n.Offset, Text: n.Text, Args: []Node{coefficient, power}}
	if negative {
		product.Op = Minus
	}
	return &Node{Kind: Sum, Offset: n.Offset, Text: n.Text, Args: []Node{product}}
}
