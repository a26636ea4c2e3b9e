package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

// Terms returns the terms of a sum, or else e alone. The caller must not change the slice.
func (e *Expr) Terms() []*Expr {
	if e.kind == KindSum {
		return e.args
	}
	return e.alone()
}

// Factors returns the factors of a product, or else e alone. The caller must not change the slice.
func (e *Expr) Factors() []*Expr {
	if e.kind == KindProduct {
		return e.args
	}
	return e.alone()
}

// Base returns the base and exponent of a power, or else e and 1.
func (e *Expr) Base() (base, exponent *Expr) {
	if e.kind == KindPower {
		return e.args[0], e.args[1]
	}
	return e, One
}

// Coefficient splits e into its rational factor and the rest.
func (e *Expr) Coefficient() (Rat, *Expr) {
	switch {
	case e.kind == KindNumber:
		return e.value, One
	case e.kind == KindProduct && e.args[0].kind == KindNumber:
		return e.args[0].value, withCoefficient(ratOne, e.args[1:])
	}
	return ratOne, e
}

// Split returns the product of the factors of e that are free of the symbol v, and that of the others.
func (e *Expr) Split(v *Expr) (free, dependent *Expr) {
	var without, with []*Expr
	for _, factor := range e.Factors() {
		if factor.Has(v) {
			with = append(with, factor)
		} else {
			without = append(without, factor)
		}
	}
	switch {
	case len(with) == 0:
		return e, One
	case len(without) == 0:
		return One, e
	}
	return Mul(without...), Mul(with...)
}

// LooksNegative reports whether e reads better negated. It holds for exactly one of e and -e, unless
// e is 0. In a sum, a term with one of the five variables decides, so that t - a does not look negative.
func (e *Expr) LooksNegative() bool {
	switch e.kind {
	case KindNumber, KindDecimal:
		return e.value.Sign() < 0
	case KindProduct:
		// Negating a sum leaves -1 before a decimal that may have its own sign.
		signed := len(e.args) == 2 && e.args[1].kind == KindDecimal && e.args[1].value.Sign() < 0
		return e.args[0].kind == KindNumber && e.args[0].value.Sign() < 0 && !signed
	case KindSum:
		for _, v := range [...]*Expr{T, N, S, Z, W} {
			if i := slices.IndexFunc(e.args, func(t *Expr) bool { return t.Has(v) }); i >= 0 {
				return e.args[i].LooksNegative()
			}
		}
		if i := slices.IndexFunc(e.args, func(t *Expr) bool { return !t.IsConstant() }); i >= 0 {
			return e.args[i].LooksNegative()
		}
		return e.args[0].LooksNegative()
	}
	return false
}

// Size counts the nodes of e.
func (e *Expr) Size() int { return int(e.below) + 1 }

// Any reports whether test holds for e or for any tree below it.
func (e *Expr) Any(test func(*Expr) bool) bool {
	if test(e) {
		return true
	}
	for _, arg := range e.args {
		if arg.Any(test) {
			return true
		}
	}
	return false
}

// boundBy returns the symbol that a call binds, or nil. Of its arguments, the bounds of an integral
// or sum, which follow the symbol, lie outside the binding.
func boundBy(e *Expr) *Expr {
	if e.kind != KindCall || len(e.args) < 3 || e.args[1].kind != KindSymbol {
		return nil
	}
	if e.name == "root" || e.name == "rootsum" || len(e.args) == 4 && (e.name == "int" || e.name == "sum") {
		return e.args[1]
	}
	return nil
}

// outsideBinding returns the arguments of a binding call in which its symbol is still free.
func outsideBinding(e *Expr) []*Expr {
	if e.name == "rootsum" {
		return nil
	}
	return e.args[2:]
}

// Has reports whether part occurs in e. A symbol counts only where it is free.
func (e *Expr) Has(part *Expr) bool {
	if e.symbols&part.symbols != part.symbols {
		return false
	}
	if e.Equal(part) {
		return true
	}
	args := e.args
	if bound := boundBy(e); bound != nil && bound.Equal(part) {
		args = outsideBinding(e)
	}
	for _, arg := range args {
		if arg.Has(part) {
			return true
		}
	}
	return false
}

// Symbols returns the free symbols of e, ordered by name.
func (e *Expr) Symbols() []*Expr {
	var found []*Expr
	var visit func(*Expr)
	visit = func(tree *Expr) {
		if tree.kind == KindSymbol {
			if i, known := slices.BinarySearchFunc(found, tree, Compare); !known {
				found = slices.Insert(found, i, tree)
			}
		}
		for _, arg := range tree.args {
			if arg.symbols != 0 {
				visit(arg)
			}
		}
	}
	visit(e)
	return slices.DeleteFunc(found, func(symbol *Expr) bool { return !e.Has(symbol) })
}

// Map rebuilds e from the images of its children.
func (e *Expr) Map(image func(*Expr) *Expr) *Expr {
	if e.kind == KindUndefined {
		return e
	}
	var args []*Expr
	for i, arg := range e.args {
		if mapped := image(arg); mapped != arg {
			if args == nil {
				args = slices.Clone(e.args)
			}
			args[i] = mapped
		}
	}
	if args == nil {
		return e
	}
	return e.rebuild(args)
}

func (e *Expr) rebuild(args []*Expr) *Expr {
	switch e.kind {
	case KindSum:
		return Add(args...)
	case KindProduct:
		// A step or pulse that is switched off silences a pole beside it: u[n - 1]/n is 0 at n = 0.
		for i, arg := range args {
			if arg.IsZero() && e.args[i].Any(isSwitch) {
				return Zero
			}
		}
		return Mul(args...)
	case KindPower:
		return Pow(args[0], args[1])
	case KindSignal:
		return Signal(e.name, e.Order(), e.discrete, args[0])
	}
	if Callable(e.name) {
		return Call(e.name, args...)
	}
	return Formal(e.name, args...)
}

func isSwitch(e *Expr) bool {
	return isIndicator(e) || e.Is("tri") || e.Is("tri[]") || e.Is("relu") || e.Is("delta")
}

// Replace rebuilds e from the top down. Where image returns a tree, that tree takes the place of
// the one it was given; where it returns nil, Replace goes on below.
func Replace(e *Expr, image func(*Expr) *Expr) *Expr {
	if mapped := image(e); mapped != nil {
		return mapped
	}
	return e.Map(func(arg *Expr) *Expr { return Replace(arg, image) })
}

// Subs puts value in the place of each occurrence of old, which is usually a symbol.
func Subs(e, old, value *Expr) *Expr {
	if e.symbols&old.symbols != old.symbols {
		return e
	}
	if e.Equal(old) {
		return value
	}
	if bound := boundBy(e); bound != nil && (bound.Equal(old) || value.Has(bound)) {
		if !e.Has(old) {
			return e
		}
		e = rebind(e, Fresh("r", bound.domain, e, old, value))
	}
	if e.kind == KindCall && actsOnWholeSignal(e) && e.Has(old) {
		switch time := timeOf(e, old); {
		case !time.Equal(old) && e.Has(time) && value.Has(time):
			return undefined(fault.Unsupported, "a parameter of %s(...) of unknown signals cannot be made to vary with %s", e.name, time)
		case !time.Equal(old):
		case !isShiftOf(value, old):
			return undefined(fault.Unsupported, "%s(...) of unknown signals cannot be taken at a point or on another time scale", e.name)
		case len(e.args) == 2 && value.Has(old):
			return Formal(e.name, Subs(e.args[0], old, value), e.args[1]) // a shift moves one operand only
		}
	}
	return e.Map(func(arg *Expr) *Expr { return Subs(arg, old, value) })
}

// actsOnWholeSignal tells the formal calls whose value at a time is not a function of their
// arguments' values at that time. They commute with a shift, but with no other substitution.
func actsOnWholeSignal(e *Expr) bool {
	return e.name == "conv" || e.name == "cconv" || e.name == "accumulate" || e.name == "int" && len(e.args) == 2
}

// timeOf returns the variable that such a call acts on; its other symbols are parameters. Where
// that variable has been renamed, any symbol that all operands hold may be the one.
func timeOf(e, candidate *Expr) *Expr {
	if e.name == "int" {
		return e.args[1]
	}
	for _, v := range [...]*Expr{T, N, W} {
		if e.Has(v) {
			return v
		}
	}
	if candidate.kind == KindSymbol && !slices.ContainsFunc(e.args, func(operand *Expr) bool { return !operand.Has(candidate) }) {
		return candidate
	}
	return T
}

func isShiftOf(value, v *Expr) bool { return value.kind == KindSymbol || !Sub(value, v).Has(v) }

// rebind renames the symbol that e binds.
func rebind(e, symbol *Expr) *Expr {
	args := slices.Clone(e.args)
	for i := range len(args) - len(outsideBinding(e)) {
		args[i] = Subs(args[i], e.args[1], symbol)
	}
	return node(KindCall, e.name, args...)
}

// withoutNamesake renames the symbol that e binds, if e holds a free one of the same name in another
// domain. They are different trees, but would be printed and evaluated as one.
func withoutNamesake(e *Expr) *Expr {
	bound := boundBy(e)
	if bound == nil {
		return e
	}
	inside := e.args[:len(e.args)-len(outsideBinding(e))]
	for _, domain := range [...]Domain{Real, Integer, Complex} {
		if domain == bound.domain {
			continue
		}
		namesake := SymbolIn(bound.name, domain)
		if slices.ContainsFunc(inside, func(arg *Expr) bool { return arg.Has(namesake) }) {
			return rebind(e, Fresh(bound.name, bound.domain, e))
		}
	}
	return e
}

// Linear writes e as slope*v + offset, with both free of the symbol v.
func Linear(e, v *Expr) (slope, offset *Expr, ok bool) {
	switch {
	case !e.Has(v):
		return Zero, e, true
	case e.kind == KindSymbol:
		return One, Zero, true
	case e.kind == KindSum:
		slopes, offsets := make([]*Expr, len(e.args)), make([]*Expr, len(e.args))
		for i, term := range e.args {
			if slopes[i], offsets[i], ok = Linear(term, v); !ok {
				return nil, nil, false
			}
		}
		return Add(slopes...), Add(offsets...), true
	case e.kind == KindProduct:
		if free, dependent := e.Split(v); dependent.kind != KindProduct {
			if slope, offset, ok = Linear(dependent, v); ok {
				return Mul(free, slope), Mul(free, offset), true
			}
		}
	}
	return nil, nil, false
}
