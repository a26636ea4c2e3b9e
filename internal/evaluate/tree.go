// Package evaluate gives numerical values to expression trees. It knows a tree
// only through an interface, so that the constructors of trees can ask it for
// the sign of a constant.
package evaluate

import (
	"slices"

	"github.com/symsig/symsig/internal/num"
)

// Tree is a node of an expression.
type Tree[T any] interface {
	// Head is "number", "symbol", a constant, an operator or a function's name.
	Head() string
	// Name is the name of a symbol.
	Name() string
	// Args are the operands, which are not changed.
	Args() []T
	// Rat is the value of a number.
	Rat() (num.Rat, bool)
}

// same reports whether two trees are equal. Shared subtrees are not walked.
func same[T Tree[T]](a, b T) bool {
	x, y := a.Args(), b.Args()
	if a.Head() != b.Head() || len(x) != len(y) {
		return false
	}
	if len(x) > 0 {
		return &x[0] == &y[0] || slices.EqualFunc(x, y, same[T])
	}
	p, _ := a.Rat()
	q, _ := b.Rat()
	return p.Equal(q) && a.Name() == b.Name()
}

// holds reports whether test is true of e or of any tree below it.
func holds[T Tree[T]](e T, test func(T) bool) bool {
	return test(e) || slices.ContainsFunc(e.Args(), func(arg T) bool { return holds(arg, test) })
}

func mentions[T Tree[T]](e T, symbol string) bool {
	return holds(e, func(part T) bool { return isSymbol(part, symbol) })
}

func isSymbol[T Tree[T]](e T, name string) bool { return e.Head() == "symbol" && e.Name() == name }

// LongestNumber is the length in bits of the longest number in e.
func LongestNumber[T Tree[T]](e T) int {
	r, _ := e.Rat()
	bits := r.BitLen()
	for _, arg := range e.Args() {
		bits = max(bits, LongestNumber(arg))
	}
	return bits
}
