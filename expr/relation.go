package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

func relations() map[string]function {
	return map[string]function{
		"<":   binary(comparison(func(sign int) bool { return sign < 0 })),
		"<=":  binary(comparison(func(sign int) bool { return sign <= 0 })),
		">":   binary(func(a, b *Expr) *Expr { return Less(b, a) }),
		">=":  binary(func(a, b *Expr) *Expr { return LessEq(b, a) }),
		"==":  binary(equality(True, False)),
		"!=":  binary(equality(False, True)),
		"and": {0, anyCount, connective("and", True, False)},
		"or":  {0, anyCount, connective("or", False, True)},
	}
}

// Less returns the relation a < b, or True or False when a constant difference decides it.
func Less(a, b *Expr) *Expr { return Call("<", a, b) }

// LessEq returns the relation a <= b.
func LessEq(a, b *Expr) *Expr { return Call("<=", a, b) }

// Eq returns the relation a == b.
func Eq(a, b *Expr) *Expr { return Call("==", a, b) }

// NotEq returns the relation a != b.
func NotEq(a, b *Expr) *Expr { return Call("!=", a, b) }

// And returns the relation that holds when all of its parts do.
func And(parts ...*Expr) *Expr { return Call("and", parts...) }

// Or returns the relation that holds when any of its parts does.
func Or(parts ...*Expr) *Expr { return Call("or", parts...) }

// Not returns the negation of a relation.
func Not(relation *Expr) *Expr {
	switch relation.Head() {
	case "true":
		return False
	case "false":
		return True
	case "<":
		return LessEq(relation.args[1], relation.args[0])
	case "<=":
		return Less(relation.args[1], relation.args[0])
	case "==":
		return NotEq(relation.args[0], relation.args[1])
	case "!=":
		return Eq(relation.args[0], relation.args[1])
	case "and", "or":
		parts := make([]*Expr, len(relation.args))
		for i, part := range relation.args {
			parts[i] = Not(part)
		}
		if relation.Is("and") {
			return Or(parts...)
		}
		return And(parts...)
	case "undefined":
		return relation
	}
	return undefined(fault.Argument, "%s is not a relation", relation)
}

// IsRelation reports whether e is true, false, a comparison, or a combination of them.
func (e *Expr) IsRelation() bool {
	switch e.Head() {
	case "true", "false", "<", "<=", "==", "!=", "and", "or":
		return true
	}
	return false
}

func truth(holds bool) *Expr {
	if holds {
		return True
	}
	return False
}

func comparison(holds func(sign int) bool) func(a, b *Expr) *Expr {
	return func(a, b *Expr) *Expr {
		if a.Equal(b) {
			return truth(holds(0))
		}
		for _, side := range [...]*Expr{a, b} {
			if g, ok := gaussianOf(side); ok && !g.im.IsZero() || side.IsRelation() {
				return undefined(fault.Argument, "only real numbers have an order, and %s is not one", side)
			}
		}
		if sign, ok := constantSign(Sub(a, b)); ok {
			return truth(holds(sign))
		}
		return nil
	}
}

func equality(ifEqual, ifUnequal *Expr) func(a, b *Expr) *Expr {
	return func(a, b *Expr) *Expr {
		if a.Equal(b) {
			return ifEqual
		}
		difference := Sub(a, b)
		if isFraction(a) && b.IsInteger() || isFraction(b) && a.IsInteger() {
			return ifUnequal
		}
		if !difference.IsConstant() || difference.kind == KindUndefined {
			return nil
		}
		re, im := rectangular(difference)
		reSign, reKnown := constantSign(re)
		imSign, imKnown := constantSign(im)
		switch {
		case reKnown && reSign != 0 || imKnown && imSign != 0:
			return ifUnequal
		case reKnown && imKnown:
			return ifEqual
		}
		return nil
	}
}

func isFraction(e *Expr) bool { return e.kind == KindNumber && !e.IsInteger() }

// connective flattens and or or, keeping the order in which the parts were given.
func connective(name string, neutral, absorbing *Expr) func([]*Expr) *Expr {
	return func(args []*Expr) *Expr {
		var parts []*Expr
		for _, arg := range args {
			if arg == absorbing {
				return absorbing
			}
			if !arg.IsRelation() && arg.kind != KindCall {
				return undefined(fault.Argument, "%q joins relations, and %s is not one", name, arg)
			}
			inner := arg.alone()
			if arg.Is(name) {
				inner = arg.args
			}
			for _, part := range inner {
				if part != neutral && !slices.ContainsFunc(parts, part.Equal) {
					parts = append(parts, part)
				}
			}
		}
		switch len(parts) {
		case 0:
			return neutral
		case 1:
			return parts[0]
		}
		return node(KindCall, name, parts...)
	}
}
