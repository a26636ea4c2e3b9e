package expr

import (
	"slices"
	"sync/atomic"
)

// Long polynomials are made of terms c*v^k. This file builds and prints those without the general
// machinery, to the same trees and the same text.

const sharedDegrees = 1024

// frequencyPowers shares the small powers of s and z. It fills on demand.
var frequencyPowers [sharedDegrees][2]atomic.Pointer[Expr]

// symbolPower returns symbol^exponent, for an exponent other than 0 and 1.
func symbolPower(symbol, exponent *Expr) *Expr {
	k, whole := exponent.Int()
	if !whole || k < 0 || k >= sharedDegrees || symbol != S && symbol != Z {
		return node(KindPower, "^", symbol, exponent)
	}
	slot := &frequencyPowers[k][0]
	if symbol == Z {
		slot = &frequencyPowers[k][1]
	}
	e := slot.Load()
	if e == nil {
		e = node(KindPower, "^", symbol, exponent)
		slot.Store(e)
	}
	return e
}

// isSymbolPower reports whether e is a symbol or a power of one.
func isSymbolPower(e *Expr) bool {
	return e.kind == KindSymbol || e.kind == KindPower && e.args[0].kind == KindSymbol
}

// monomial returns a number times a power of a symbol, in one allocation.
func monomial(coefficient, power *Expr) *Expr {
	switch {
	case coefficient.value.IsZero():
		return Zero
	case coefficient.value.IsOne():
		return power
	}
	product := new(struct {
		Expr
		factors [2]*Expr
	})
	product.factors = [2]*Expr{coefficient, power}
	return product.set(KindProduct, "*", product.factors[:])
}

// splitMonomial returns the parts of a term c*v^k with a whole k >= 1, or a nil v for any other term.
func splitMonomial(term *Expr) (c Rat, v, k *Expr) {
	c = ratOne
	if term.kind == KindProduct && len(term.args) == 2 && term.args[0].kind == KindNumber {
		c, term = term.args[0].value, term.args[1]
	}
	if v, k = term.Base(); v.kind != KindSymbol || k.kind != KindNumber || !k.value.IsInt() || k.value.Sign() < 0 {
		return c, nil, nil
	}
	return c, v, k
}

// printsByFallingPowers reports whether e is a polynomial in one symbol, with rational
// coefficients, whose Layout is its terms in reverse.
func printsByFallingPowers(e *Expr) bool {
	if e.kind != KindSum || e.rising {
		return false
	}
	lead, variable, _ := splitMonomial(e.args[len(e.args)-1])
	if variable == nil || len(e.args) == 2 && lead.Sign() < 0 {
		return false
	}
	for _, term := range e.args {
		if _, v, _ := splitMonomial(term); term.kind != KindNumber && (v == nil || !v.Equal(variable)) {
			return false
		}
	}
	return true
}

func appendByFallingPowers(text []byte, sum *Expr) []byte {
	for i, term := range slices.Backward(sum.args) {
		first := i == len(sum.args)-1
		if term.kind == KindNumber {
			return term.value.Abs().Append(appendSign(text, first, term.value.Sign() < 0))
		}
		c, v, k := splitMonomial(term)
		text = appendSign(text, first, c.Sign() < 0)
		if above := c.Num().Abs(); !above.IsOne() {
			text = append(above.Append(text), '*')
		}
		if text = append(text, v.name...); !k.IsOne() {
			text = k.value.Append(append(text, '^'))
		}
		if !c.IsInt() {
			text = c.Den().Append(append(text, '/'))
		}
	}
	return text
}
