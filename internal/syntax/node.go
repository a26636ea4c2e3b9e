// Package syntax reads the language: it cuts a stream into statements, and turns statements and
// rule rows into trees that keep what was typed.
//
// The outline of a statement or a row is a participle grammar, to which a whole formula is one
// token. Formulas are read by precedence climbing straight from the text, so that a long one
// costs linear time and no list of tokens.
package syntax

// Kind says what a Node is, and what its Args are.
type Kind uint8

// The kinds of node.
const (
	Integer   Kind = iota // digits alone
	Decimal               // a number with a point or an exponent
	Imaginary             // the i or j that ends 2i, which no variable can hide
	Name                  // Text is spelled in ASCII
	String                // Text is without its quotes
	Sum                   // terms, each with Op Plus or Minus; a negation has one term
	Product               // factors, each with Op Times, Over, Under, DotTimes or DotOver
	Power                 // base, and exponent with Op Raise or DotRaise
	Call                  // callee, then the arguments in round brackets
	Index                 // callee, then the arguments in square brackets
	Prime                 // operand of '
	Transpose             // operand of .'
	Factorial             // operand of !
	Abs                   // operand between bars
	Root                  // operand of the radical sign
	Field                 // owner and Name, as in sys.A
	Relation              // sides, all but the first with the Op that compares it to the one before
	And                   // operands
	Or                    // operands
	Range                 // first, optional step, last; none for a lone colon
	Matrix                // rows
	Row                   // entries
	Monomial              // a later term of a sum, such as "- 12*s^3" with its sign; see Factors
	Integers              // a matrix of small integers, held in Grid
)

// Op is the operator that stands before a node in its parent.
type Op uint8

// The operators.
const (
	None Op = iota
	Plus
	Minus
	Times
	Over
	Under // A\b
	DotTimes
	DotOver
	Raise
	DotRaise
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
)

// Node is a piece of a formula. Chains of one precedence are flat, so depth never grows with length.
type Node struct {
	Kind   Kind
	Op     Op
	Offset int32  // of its first byte in the statement
	Text   string // as typed, but see Name and String
	Args   []Node
	Grid   *Grid
}

// Grid holds the entries of an Integers node, row after row.
type Grid struct {
	Rows, Cols int
	Entries    []int64
}

// Callee returns the name that a Call or Index applies and the number of primes after that name.
// The name is empty for any other node.
func (n *Node) Callee() (name string, primes int) {
	if n.Kind != Call && n.Kind != Index {
		return "", 0
	}
	return n.Args[0].Primed()
}

// Primed reads n as a name followed by any number of primes. The name is empty if it is not one.
func (n *Node) Primed() (name string, primes int) {
	for ; n.Kind == Prime; n = &n.Args[0] {
		primes++
	}
	if n.Kind != Name {
		return "", 0
	}
	return n.Text, primes
}

// Contains reports whether n or a node below it satisfies match.
func (n *Node) Contains(match func(*Node) bool) bool {
	if match(n) {
		return true
	}
	for i := range n.Args {
		if n.Args[i].Contains(match) {
			return true
		}
	}
	return false
}

// IsVariable reports whether name is one of the five variables of signals and transforms.
func IsVariable(name string) bool {
	switch name {
	case "t", "n", "s", "z", "w":
		return true
	}
	return false
}
