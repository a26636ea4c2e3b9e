package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// Pretty draws values side by side in Unicode, with stacked fractions and aligned matrices. What is
// wider than width columns goes on over more lines; a width of 0 sets no bound.
func Pretty(width int, values ...fmt.Stringer) string {
	const narrowest = 20
	p := pretty{width: max(width, narrowest)}
	if width <= 0 {
		p.width = math.MaxInt32
	}
	var r row
	for _, value := range values {
		part := p.value(value)
		part[0].breaks = true
		r = append(r, part...)
	}
	return r.fit(p.width).String()
}

// Inline writes a value in Unicode on one line, as in Re(s) > -2.
func Inline(value fmt.Stringer) string { return inline.value(value).join().String() }

type pretty struct {
	width int
	flat  bool // everything stays on one line
}

var inline = pretty{width: math.MaxInt32, flat: true}

// inner leaves room for the indent and the brackets around a part that cannot be broken.
func (p pretty) inner() int { return p.width - 4 }

func (p pretty) value(value fmt.Stringer) row {
	switch v := value.(type) {
	case *expr.Expr:
		return p.tree(v)
	case matrix.Matrix:
		return p.grid(gridOf(v))
	case lti.System:
		return p.system(v)
	case expr.Region:
		if relation := v.Relation(); relation != expr.True {
			return p.tree(relation)
		}
	}
	var lines []box
	for line := range strings.SplitSeq(value.String(), "\n") {
		lines = append(lines, word(line))
	}
	return row{stack(flushLeft, lines...)}
}

func (p pretty) tree(e *expr.Expr) row {
	switch {
	case e.Kind() == expr.KindNumber && e.IsInteger(), e.Kind() == expr.KindDecimal:
		return p.numeral(e.String())
	case e.Kind() == expr.KindNumber, isArithmetic(e):
		return p.sum(e.Layout())
	case e.Kind() == expr.KindSignal:
		return p.applied(unicodeName(e.Name())+strings.Repeat("'", e.Order()), e.Discrete(), e.Args()...)
	case isComparison(e):
		return p.relation(e)
	case e.Kind() == expr.KindCall:
		return p.call(e)
	case e == expr.Inf:
		return words("∞")
	case e.Is("eulergamma"):
		return words("γ")
	}
	return words(unicodeName(e.String()))
}

// numeral cuts a number that is longer than a line into pieces that fit.
func (p pretty) numeral(figures string) (r row) {
	for piece := range slices.Chunk([]byte(figures), p.inner()-2) {
		r = append(r, word(string(piece)))
	}
	return r
}

func (p pretty) sum(terms []expr.Quotient) (r row) {
	for i, term := range terms {
		part := p.quotient(term, len(terms) == 1 && !term.Negative)
		switch sign := signBefore(i, term); {
		case i > 0:
			r = append(r, breakable(sign))
		case term.Negative && len(term.Below) > 0 && !p.flat:
			r = append(r, word("- ")) // apart from the bar
		case term.Negative:
			r = append(r, word(sign))
		}
		r = append(r, part...)
	}
	return r
}

func (p pretty) quotient(q expr.Quotient, alone bool) row {
	switch {
	case len(q.Below) == 0:
		return p.product(q.Above, alone)
	case p.flat && len(q.Below) == 1:
		return slices.Concat(p.product(q.Above, false), words("/"), p.product(q.Below, false))
	case p.flat:
		return slices.Concat(p.product(q.Above, false), words("/("), p.product(q.Below, false), words(")"))
	}
	above, beside := splitBeside(q)
	narrower := pretty{width: max(p.inner(), 12)}
	top, bottom := narrower.product(above, true).fit(narrower.width), narrower.product(q.Below, true).fit(narrower.width)
	r := row{around(top, word(strings.Repeat("─", max(top.width, bottom.width))), bottom)}
	if len(beside) > 0 {
		r = append(append(r, word(" ")), p.product(beside, false)...)
	}
	return r
}

func (p pretty) product(factors []expr.Factor, alone bool) (r row) {
	if len(factors) == 0 {
		return words("1")
	}
	for i, f := range factors {
		if i > 0 {
			r = append(r, word(p.times(factors[i-1], f)))
		}
		if f.Exponent.IsOne() {
			r = append(r, p.grouped(f.Base, bracketsFactor(factors, i, alone))...)
		} else {
			r = append(r, p.power(f)...)
		}
	}
	return r
}

// times is the sign between two factors: none in 2t and (s + 1)(s + 2), and otherwise a dot.
func (p pretty) times(before, after expr.Factor) string {
	isBracket := func(f expr.Factor) bool { return f.Base.Kind() == expr.KindSum && isNatural(f.Exponent) }
	isCoefficient := isNumeral(before.Base) && before.Exponent.IsOne() && !strings.Contains(before.Base.String(), "e")
	isLetter := after.Base.Kind() == expr.KindSymbol || after.Base.Kind() == expr.KindConstant
	if isCoefficient && (isLetter || isBracket(after) || after.Exponent.Equal(half)) || isBracket(before) && isBracket(after) {
		return ""
	}
	return "·"
}

func (p pretty) power(f expr.Factor) row {
	switch {
	case f.Exponent.Equal(half):
		return append(words("√"), p.grouped(f.Base, !takesExponent(f.Base))...)
	case takesExponentOnName(f):
		raised, _ := superscript(f.Exponent.String())
		return p.applied(f.Base.Name()+raised, false, f.Base.Args()...)
	case f.Base.Kind() == expr.KindNumber && !takesExponent(f.Base):
		return p.raise(inline.grouped(f.Base, true), f.Exponent)
	}
	return p.raise(p.grouped(f.Base, !takesExponent(f.Base)), f.Exponent)
}

func (p pretty) raise(base row, exponent *expr.Expr) row {
	written := inline.tree(exponent)
	above, _ := base.extent()
	var mark box
	switch glyphs, ok := superscript(written.join().String()); {
	case ok:
		mark = word(glyphs).raised(above)
	case p.flat: // laying the exponent out again would double the work with each storey of a tower
		if !takesExponent(exponent) {
			written = written.between(leftRound, rightRound)
		}
		return slices.Concat(base, words("^"), written)
	case written.width() > p.inner()/2:
		return slices.Concat(base, words("^"), p.grouped(exponent, !takesExponent(exponent)))
	default:
		mark = written.join().raised(above + 1)
	}
	last := len(base) - 1
	return append(base[:last], row{base[last], mark}.join())
}

func (p pretty) grouped(e *expr.Expr, bracketed bool) row {
	if bracketed {
		return p.tree(e).between(leftRound, rightRound)
	}
	return p.tree(e)
}

func (p pretty) relation(e *expr.Expr) (r row) {
	glyphs := strings.NewReplacer("==", "=", "!=", "≠", "<=", "≤", ">=", "≥")
	for _, link := range chainOf(e) {
		if link.operator != "" {
			r = append(r, breakable(" "+glyphs.Replace(link.operator)+" "))
		}
		r = append(r, p.grouped(link.operand, isComparison(link.operand))...)
	}
	return r
}
