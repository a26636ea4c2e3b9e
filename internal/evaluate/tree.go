// Package evaluate gives numerical values to expression trees. It knows a tree
// only through an interface, so that the constructors of trees can ask it for
// the sign of a constant.
package evaluate

import "github.com/symsig/symsig/internal/num"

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
