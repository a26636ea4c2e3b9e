package expr

import (
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/symsig/symsig/internal/fault"
)

// function describes one function of the language.
type function struct {
	least, most int
	// value returns the exact value or a canonical form of the call, or nil to leave it as it is.
	value func(args []*Expr) *Expr
}

func unary(value func(x *Expr) *Expr) function {
	return function{1, 1, func(args []*Expr) *Expr { return value(args[0]) }}
}

func binary(value func(x, y *Expr) *Expr) function {
	return function{2, 2, func(args []*Expr) *Expr { return value(args[0], args[1]) }}
}

// functions is filled on first use: its entries call the constructors, which read it.
var functions struct {
	once   sync.Once
	byName map[string]function
}

func functionTable() map[string]function {
	functions.once.Do(func() {
		functions.byName = elementaryFunctions()
		maps.Copy(functions.byName, specialFunctions())
		maps.Copy(functions.byName, complexFunctions())
		maps.Copy(functions.byName, signalFunctions())
		maps.Copy(functions.byName, relations())
	})
	return functions.byName
}

// Callable reports whether name is a function or relation that Call accepts.
func Callable(name string) bool {
	_, ok := functionTable()[name]
	return ok
}

// Call applies a function or relation of the language, by its Head.
func Call(name string, args ...*Expr) *Expr {
	f, ok := functionTable()[name]
	switch {
	case !ok:
		return undefined(fault.Name, "there is no function %s", name)
	case len(args) < f.least:
		return undefined(fault.Argument, "%s needs at least %d argument(s), but got %d", name, f.least, len(args))
	case len(args) > f.most:
		return undefined(fault.Argument, "%s takes at most %d argument(s), but got %d", name, f.most, len(args))
	}
	// A branch of piecewise that is not taken may be undefined, and so may a relation that another one guards.
	if bad := firstUndefined(args); bad != nil && name != "piecewise" {
		switch {
		case name == "and" && slices.Contains(args, False):
			return False
		case name == "or" && slices.Contains(args, True):
			return True
		}
		return bad
	}
	args = slices.Clone(args)
	if value := f.value(args); value != nil {
		return value
	}
	return withoutNamesake(node(KindCall, name, args...))
}

// Formal returns a call that stays as written, such as conv(x(t), h(t)).
// The four-argument "int" and "sum" bind their second argument.
func Formal(name string, args ...*Expr) *Expr {
	if len(args) < functionTable()[name].least {
		return Call(name, args...) // which says what is missing
	}
	if bad := firstUndefined(args); bad != nil {
		return bad
	}
	return withoutNamesake(node(KindCall, name, slices.Clone(args)...))
}

const anyCount = math.MaxInt

// Exp returns exp(x).
func Exp(x *Expr) *Expr {
	if x.kind == KindUndefined {
		return x
	}
	if value := expValue(x); value != nil {
		return value
	}
	return node(KindCall, "exp", x)
}

// Abs returns the absolute value.
func Abs(x *Expr) *Expr { return Call("abs", x) }

// Conj returns the complex conjugate.
func Conj(x *Expr) *Expr { return Call("conj", x) }

// Re returns the real part.
func Re(x *Expr) *Expr { return Call("re", x) }

// Im returns the imaginary part.
func Im(x *Expr) *Expr { return Call("im", x) }
