// Package expr has the immutable expression trees that every other package reads and returns.
//
// Trees are built only by constructors, which keep them canonical: sums and products are flat and
// sorted, like terms are collected, and functions take their exact values. A constructor never
// panics. Where there is no value, as for 1/0, it returns a tree whose Err says why, and so does
// every constructor that is given such a tree.
package expr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Kind is the kind of a tree's top node.
type Kind uint8

// The kinds of node, in canonical order.
const (
	KindNumber    Kind = iota // an exact rational
	KindDecimal               // a rounded number, which arithmetic leaves alone
	KindConstant              // pi, j, inf, true or false
	KindSymbol                // a variable or parameter
	KindSum                   // two or more terms; a rational one comes first
	KindProduct               // two or more factors; a rational one comes first
	KindPower                 // base and exponent
	KindCall                  // a function, a relation, or an operation left as written
	KindSignal                // an unknown signal, or a derivative of one, at its one argument
	KindUndefined             // no value
)

// Domain is the set of values that a symbol stands for.
type Domain uint8

// The domains, each inside the one before.
const (
	Complex Domain = iota
	Real
	Integer
)

// Expr is an immutable tree. Compare two with Equal, not with ==.
type Expr struct {
	kind     Kind
	domain   Domain // the narrowest that the structure alone proves
	discrete bool   // of a signal: written x[n]
	rising   bool   // of a sum: printed with its lowest power first, which is no part of its value
	order    int32  // of a signal: how often it is differentiated; of a decimal: its digits
	below    uint32 // the nodes under this one, counting a shared tree wherever it stands
	nesting  uint32 // how deep its brackets go when it is written out
	hash     uint64
	symbols  uint64 // a Bloom filter of the symbols below, so that Has rarely descends
	name     string
	value    num.Rat
	args     []*Expr
}

// Kind returns the kind of the top node.
func (e *Expr) Kind() Kind { return e.kind }

// Head names the top node: "number", "symbol", "signal", "+", "*", "^", or the name of a constant,
// function or relation. Discrete functions end in "[]", as "u[]" does.
func (e *Expr) Head() string {
	switch e.kind {
	case KindNumber, KindDecimal:
		return "number"
	case KindSymbol:
		return "symbol"
	case KindSignal:
		return "signal"
	case KindUndefined:
		return "undefined"
	}
	return e.name
}

// Is reports whether e has the given Head.
func (e *Expr) Is(head string) bool { return e.Head() == head }

// Name returns the name of a symbol, signal, constant or function.
func (e *Expr) Name() string { return e.name }

// Args returns the children, which the caller must not change.
func (e *Expr) Args() []*Expr { return e.args }

// Arg returns child i.
func (e *Expr) Arg(i int) *Expr { return e.args[i] }

// Rat returns the value of a number or a decimal.
func (e *Expr) Rat() (Rat, bool) { return e.value, e.kind <= KindDecimal }

// Int returns the value of an exact integer that fits 32 bits. A tree that is no integer gives 0.
func (e *Expr) Int() (int, bool) {
	v, ok := e.value.Int64()
	if !ok || e.kind != KindNumber {
		return 0, false
	}
	return int(v), v == int64(int32(v))
}

// Order returns how often a signal is differentiated, and 0 for any other tree.
func (e *Expr) Order() int {
	if e.kind != KindSignal {
		return 0
	}
	return int(e.order)
}

// Digits returns the significant digits of a decimal, and 0 for any other tree.
func (e *Expr) Digits() int {
	if e.kind != KindDecimal {
		return 0
	}
	return int(e.order)
}

// Discrete reports whether a signal is written with square brackets.
func (e *Expr) Discrete() bool { return e.discrete }

// Domain returns the narrowest domain that the structure of e proves.
func (e *Expr) Domain() Domain { return e.domain }

// IsReal reports whether the structure of e proves it real.
func (e *Expr) IsReal() bool { return e.domain >= Real }

// IsInteger reports whether the structure of e proves it an integer.
func (e *Expr) IsInteger() bool { return e.domain == Integer }

// IsZero reports whether e is the number 0. It does not look for a hidden zero.
func (e *Expr) IsZero() bool { return e.kind == KindNumber && e.value.IsZero() }

// IsOne reports whether e is the number 1.
func (e *Expr) IsOne() bool { return e.kind == KindNumber && e.value.IsOne() }

// IsConstant reports whether e holds no free symbol and no unknown signal.
func (e *Expr) IsConstant() bool { return e.symbols == 0 }

// Hash is equal for equal trees, and the same on every run.
func (e *Expr) Hash() uint64 { return e.hash }

// Err returns the reason why e has no value, or nil when it has one.
func (e *Expr) Err() error {
	if e.kind != KindUndefined {
		return nil
	}
	return fault.New(fault.Kind(e.args[0].name), "%s", e.name)
}

// Equal reports whether e and other are the same tree.
func (e *Expr) Equal(other *Expr) bool {
	return e == other || e.hash == other.hash && Compare(e, other) == 0
}

// Compare is the total order in which sums and products keep their children.
func Compare(a, b *Expr) int {
	switch {
	case a == b:
		return 0
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.kind <= KindDecimal:
		return a.value.Cmp(b.value)
	case a.name != b.name:
		return strings.Compare(a.name, b.name)
	case a.kind == KindSymbol:
		return cmp.Compare(a.domain, b.domain)
	case a.order != b.order:
		return cmp.Compare(a.order, b.order)
	case a.discrete && !b.discrete:
		return 1
	case b.discrete && !a.discrete:
		return -1
	}
	return slices.CompareFunc(a.args, b.args, Compare)
}

// node builds a tree as given, without canonicalizing it.
func node(kind Kind, name string, args ...*Expr) *Expr {
	return new(Expr).set(kind, name, args)
}

// set fills in a new node and returns it, unless it would pass a limit. Since trees share their parts,
// a few steps could otherwise build one that takes for ever to walk, or overflows the stack.
func (e *Expr) set(kind Kind, name string, args []*Expr) *Expr {
	e.kind, e.name, e.args, e.hash = kind, name, args, hashText(name)+uint64(kind)
	below := uint64(len(args))
	for _, arg := range args {
		e.hash = mix(e.hash, arg.hash)
		e.symbols |= arg.symbols
		below += uint64(arg.below)
		if kind >= KindCall || KindSum <= arg.kind && arg.kind <= kind {
			e.nesting = max(e.nesting, arg.nesting+1)
		} else {
			e.nesting = max(e.nesting, arg.nesting)
		}
	}
	switch e.below = uint32(below); {
	case e.nesting > fault.MaxNesting:
		return failed(fault.Exceeds("the nesting", float64(e.nesting), fault.MaxNesting))
	case below > fault.MaxNodes:
		return failed(fault.Exceeds("the number of parts in one formula", float64(below), fault.MaxNodes))
	case below > fault.MaxTerms && len(args) == 1:
		return failed(fault.Exceeds("the number of parts in the argument of "+name, float64(below), fault.MaxTerms))
	}
	if kind == KindCall && boundBy(e) != nil && len(e.Symbols()) == 0 && !e.Any(isSignal) {
		e.symbols = 0
	}
	e.domain = domainOf(e)
	return e
}

func isSignal(e *Expr) bool { return e.kind == KindSignal }

func mix(hash, more uint64) uint64 {
	hash = (hash ^ more) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

// hashText is FNV-1a.
func hashText(text string) uint64 {
	hash := uint64(0xcbf29ce484222325)
	for i := range len(text) {
		hash = (hash ^ uint64(text[i])) * 0x100000001b3
	}
	return hash
}
