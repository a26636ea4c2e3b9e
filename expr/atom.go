package expr

import (
	"fmt"
	"sync/atomic"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// The constants, and the five variables of the language. Nothing may assign to them.
var (
	Zero  = newNumber(num.Rat{})
	One   = newNumber(num.Whole(1))
	Pi    = constant("pi", Real)
	J     = constant("j", Complex)
	Inf   = constant("inf", Real)
	True  = constant("true", Complex)
	False = constant("false", Complex)

	EulerGamma = constant("eulergamma", Real)

	T = SymbolIn("t", Real)
	W = SymbolIn("w", Real)
	N = SymbolIn("n", Integer)
	S = SymbolIn("s", Complex)
	Z = SymbolIn("z", Complex)
)

var (
	minusOne = newNumber(num.Whole(-1))
	two      = newNumber(num.Whole(2))
	half     = newNumber(num.NewRat(1, 2))
)

const sharedIntegers = 1024

// smallIntegers shares the nodes that large matrices and polynomials are made of. It fills on demand.
var smallIntegers [2 * sharedIntegers]atomic.Pointer[Expr]

// Int returns an integer.
func Int(v int) *Expr { return Number(num.Whole(int64(v))) }

// Frac returns numerator/denominator.
func Frac(numerator, denominator int) *Expr {
	if denominator == 0 {
		return divisionByZero()
	}
	return Number(num.NewRat(int64(numerator), int64(denominator)))
}

// Number returns an exact rational.
func Number(v Rat) *Expr {
	small, ok := v.Int64()
	if !ok || small < -sharedIntegers || small >= sharedIntegers {
		if v.BitLen() > fault.MaxIntegerBits {
			return tooManyBits(float64(v.BitLen()))
		}
		return newNumber(v)
	}
	slot := &smallIntegers[small+sharedIntegers]
	e := slot.Load()
	if e == nil {
		e = newNumber(v)
		slot.Store(e)
	}
	return e
}

func newNumber(v Rat) *Expr {
	e := &Expr{kind: KindNumber, domain: Real, value: v, hash: mix(1, v.Hash())}
	if v.IsInt() {
		e.domain = Integer
	}
	return e
}

// Decimal returns a rounded number, which prints as a decimal of at most the given significant digits.
func Decimal(v Rat, digits int) *Expr {
	return &Expr{kind: KindDecimal, domain: Real, value: v, order: int32(digits), hash: mix(2, v.Hash())}
}

func constant(name string, domain Domain) *Expr {
	return &Expr{kind: KindConstant, domain: domain, name: name, hash: hashText(name)}
}

// Symbol returns a symbol in its usual domain: n is an integer, s and z are complex, others are real.
func Symbol(name string) *Expr {
	switch name {
	case "t":
		return T
	case "w":
		return W
	case "n":
		return N
	case "s":
		return S
	case "z":
		return Z
	}
	return SymbolIn(name, Real)
}

// SymbolIn returns a symbol in the given domain. Symbols of one name in two domains are two symbols.
func SymbolIn(name string, domain Domain) *Expr {
	hash := mix(hashText(name), 3)
	return &Expr{kind: KindSymbol, domain: domain, name: name, hash: hash, symbols: 1 << (hash % 63)}
}

// Fresh returns a symbol whose name occurs in none of the trees: name, name1, name2 and so on.
func Fresh(name string, domain Domain, trees ...*Expr) *Expr {
	taken := map[string]bool{}
	for _, tree := range trees {
		tree.Any(func(e *Expr) bool {
			taken[e.name] = true
			return false
		})
	}
	candidate := name
	for i := 1; taken[candidate]; i++ {
		candidate = fmt.Sprint(name, i)
	}
	return SymbolIn(candidate, domain)
}

// signalBit marks, among the bits of Expr.symbols, a tree that holds an unknown signal.
const signalBit = 1 << 63

// Signal returns derivative number order of an unknown signal at arg: x'(arg), or x[arg] when discrete.
func Signal(name string, order int, discrete bool, arg *Expr) *Expr {
	if arg.kind == KindUndefined {
		return arg
	}
	e := node(KindSignal, name, arg)
	if e.kind == KindUndefined {
		return e
	}
	e.order, e.discrete = int32(order), discrete
	e.hash = mix(e.hash, uint64(order))
	e.symbols |= signalBit
	return e
}

func undefined(kind fault.Kind, format string, args ...any) *Expr {
	message := fmt.Sprintf(format, args...)
	return &Expr{kind: KindUndefined, name: message, hash: hashText(message), args: []*Expr{constant(string(kind), Complex)}}
}

func failed(err error) *Expr {
	cause := fault.From(err)
	return undefined(cause.Kind, "%s", cause.Message)
}

func divisionByZero() *Expr { return undefined(fault.Math, "division by zero") }

func tooManyBits(bits float64) *Expr {
	return failed(fault.Exceeds("the number of bits in one integer", bits, fault.MaxIntegerBits))
}

func firstUndefined(trees []*Expr) *Expr {
	for _, e := range trees {
		if e.kind == KindUndefined {
			return e
		}
	}
	return nil
}
