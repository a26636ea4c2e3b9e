package expr

import "strings"

// String returns the plain form: ASCII, in a textbook's order, and reading back to the same value.
func (e *Expr) String() string { return string(e.Append(make([]byte, 0, 64))) }

// Append adds the plain form of e to text.
func (e *Expr) Append(text []byte) []byte {
	switch e.kind {
	case KindNumber:
		return e.value.Append(text)
	case KindDecimal:
		return appendDecimal(text, e.value, e.Digits())
	case KindConstant, KindSymbol:
		return append(text, e.name...)
	case KindSum, KindProduct, KindPower:
		if printsByFallingPowers(e) {
			return appendByFallingPowers(text, e)
		}
		return appendLayout(text, e)
	case KindSignal:
		text = append(append(text, e.name...), strings.Repeat("'", e.Order())...)
		return appendArguments(text, e.args, e.discrete)
	case KindUndefined:
		return append(text, "undefined"...)
	}
	if e.IsRelation() {
		return appendRelation(text, e)
	}
	switch e.name { // the notations of a derivation
	case "matrix":
		return append(appendJoined(append(text, '['), e.args, "; ", false), ']')
	case "row", "list":
		return appendJoined(text, e.args, ", ", false)
	case "over":
		return appendGrouped(append(appendGrouped(text, e.args[0], !printsAsUnit(e.args[0])), '/'), e.args[1], !printsAsUnit(e.args[1]))
	case "ordered":
		return appendJoined(text, e.args, "*", true)
	}
	name, discrete := strings.CutSuffix(e.name, "[]")
	return appendArguments(append(text, name...), e.args, discrete)
}

func appendJoined(text []byte, parts []*Expr, separator string, factors bool) []byte {
	for i, part := range parts {
		if i > 0 {
			text = append(text, separator...)
		}
		text = appendGrouped(text, part, factors && (part.kind == KindSum || i > 0 && !printsAsUnit(part)))
	}
	return text
}

func appendArguments(text []byte, args []*Expr, discrete bool) []byte {
	brackets := "()"
	if discrete {
		brackets = "[]"
	}
	text = append(text, brackets[0])
	for i, arg := range args {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = arg.Append(text)
	}
	return append(text, brackets[1])
}

func appendGrouped(text []byte, e *Expr, bracketed bool) []byte {
	if !bracketed {
		return e.Append(text)
	}
	return append(e.Append(append(text, '(')), ')')
}

func appendSign(text []byte, first, negative bool) []byte {
	switch {
	case !first && negative:
		return append(text, " - "...)
	case !first:
		return append(text, " + "...)
	case negative:
		return append(text, '-')
	}
	return text
}

func appendLayout(text []byte, e *Expr) []byte {
	for i, term := range e.Layout() {
		text = appendFactors(appendSign(text, i == 0, term.Negative), term.Above)
		switch len(term.Below) {
		case 0:
		case 1:
			text = appendFactors(append(text, '/'), term.Below)
		default:
			text = append(appendFactors(append(text, "/("...), term.Below), ')')
		}
	}
	return text
}

func appendFactors(text []byte, factors []Factor) []byte {
	if len(factors) == 0 {
		return append(text, '1')
	}
	for i, f := range factors {
		if i > 0 {
			text = append(text, '*')
		}
		switch {
		case f.Exponent.IsOne():
			text = appendGrouped(text, f.Base, f.Base.kind == KindSum || f.Base.IsRelation())
		case f.Exponent.Equal(half):
			text = appendGrouped(append(text, "sqrt"...), f.Base, true)
		default:
			text = append(appendGrouped(text, f.Base, !printsAsUnit(f.Base)), '^')
			text = appendGrouped(text, f.Exponent, !printsAsUnit(f.Exponent))
		}
	}
	return text
}

// printsAsUnit reports whether e can stand on either side of ^ without brackets.
func printsAsUnit(e *Expr) bool {
	switch e.kind {
	case KindNumber:
		return e.value.IsInt() && e.value.Sign() >= 0
	case KindDecimal, KindSum, KindProduct, KindPower:
		return false
	}
	return !e.IsRelation()
}

func appendRelation(text []byte, e *Expr) []byte {
	if !isConnective(e) {
		return appendComparison(text, e.Comparisons()[0])
	}
	for i, part := range e.Comparisons() {
		if i > 0 {
			text = append(append(append(text, ' '), e.name...), ' ')
		}
		if part.Operator == "" {
			text = appendGrouped(text, part.Left, isConnective(part.Left))
		} else {
			text = appendComparison(text, part)
		}
	}
	return text
}

func appendComparison(text []byte, c Comparison) []byte {
	text = appendGrouped(text, c.Left, c.Left.IsRelation())
	text = append(append(append(text, ' '), c.Operator...), ' ')
	return appendGrouped(text, c.Right, c.Right.IsRelation())
}
