package format

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// LaTeX returns a value as a formula for math mode. It needs only the package amsmath.
func LaTeX(value fmt.Stringer) string {
	var l latex
	switch v := value.(type) {
	case *expr.Expr:
		l.tree(v)
	case matrix.Matrix:
		l.grid(gridOf(v))
	case lti.System:
		l.system(v)
	case expr.Region:
		l.region(v)
	default:
		l.lines(v.String())
	}
	return string(l.out)
}

type latex struct {
	out      []byte
	inScript bool // fractions take a slash in exponents and bounds
}

func (l *latex) write(pieces ...string) {
	for _, piece := range pieces {
		l.out = append(l.out, piece...)
	}
}

func (l *latex) tree(e *expr.Expr) {
	switch {
	case e.Kind() == expr.KindNumber && e.IsInteger():
		l.out = e.Append(l.out)
	case e.Kind() == expr.KindDecimal:
		figures, power, scaled := strings.Cut(e.String(), "e")
		if l.write(figures); scaled {
			l.write(` \times 10^{`, power, "}")
		}
	case e.Kind() == expr.KindNumber, isArithmetic(e):
		l.sum(e.Layout())
	case e.Kind() == expr.KindSignal:
		l.name(e.Name())
		l.write(strings.Repeat("'", e.Order()))
		l.arguments(e.Discrete(), e.Args()...)
	case isComparison(e):
		l.relation(e)
	case e.Kind() == expr.KindCall:
		l.call(e)
	case e == expr.Inf:
		l.write(`\infty`)
	case e.Is("eulergamma"):
		l.write(`\gamma`)
	case e == expr.True, e == expr.False, e.Kind() == expr.KindUndefined:
		l.text(e.String())
	default:
		l.name(e.Name())
	}
}

func (l *latex) sum(terms []expr.Quotient) {
	for i, term := range terms {
		l.write(signBefore(i, term))
		l.quotient(term, len(terms) == 1 && !term.Negative)
	}
}

func signBefore(i int, term expr.Quotient) string {
	switch {
	case i > 0 && term.Negative:
		return " - "
	case i > 0:
		return " + "
	case term.Negative:
		return "-"
	}
	return ""
}

func (l *latex) quotient(q expr.Quotient, alone bool) {
	switch {
	case len(q.Below) == 0:
		l.product(q.Above, alone)
	case l.inScript:
		l.product(q.Above, false)
		l.write("/")
		if len(q.Below) == 1 {
			l.product(q.Below, false)
		} else {
			l.write("(")
			l.product(q.Below, false)
			l.write(")")
		}
	default:
		above, beside := splitBeside(q)
		l.write(`\frac{`)
		l.product(above, true)
		l.write("}{")
		l.product(q.Below, true)
		if l.write("}"); len(beside) > 0 {
			l.write(" ")
			l.product(beside, false)
		}
	}
}

// product writes factors side by side. A sum that fills its place alone needs no brackets.
func (l *latex) product(factors []expr.Factor, alone bool) {
	if len(factors) == 0 {
		l.write("1")
	}
	for i, f := range factors {
		switch {
		case i > 0 && startsWithDigit(f):
			l.write(` \cdot `)
		case i > 0 && (isWord(f.Base) || isWord(factors[i-1].Base)):
			l.write(` \, `)
		case i > 0:
			l.write(" ")
		}
		switch {
		case f.Exponent.IsOne():
			l.grouped(f.Base, bracketsFactor(factors, i, alone))
		case f.Exponent.Equal(half):
			l.braced(`\sqrt`, f.Base)
		case takesExponentOnName(f):
			l.operator(f.Base.Name())
			l.script("^", f.Exponent)
			l.arguments(false, f.Base.Args()...)
		default:
			l.grouped(f.Base, !takesExponent(f.Base))
			l.script("^", f.Exponent)
		}
	}
}

// isWord reports whether e is a name of several letters, which must not run into its neighbours.
func isWord(e *expr.Expr) bool {
	if e.Kind() != expr.KindSymbol || len(e.Name()) == 1 {
		return false
	}
	stem, _ := splitSubscript(e.Name())
	_, isGreek := findGreek(stem)
	return len(stem) > 1 && !isGreek
}

func (l *latex) braced(command string, args ...*expr.Expr) {
	l.write(command)
	for _, arg := range args {
		l.write("{")
		l.tree(arg)
		l.write("}")
	}
}

func (l *latex) script(mark string, e *expr.Expr) {
	outer := l.inScript
	l.inScript = true
	l.braced(mark, e)
	l.inScript = outer
}

func (l *latex) grouped(e *expr.Expr, bracketed bool) {
	if bracketed {
		l.fenced("(", ")", e)
	} else {
		l.tree(e)
	}
}

func (l *latex) arguments(discrete bool, args ...*expr.Expr) {
	if discrete {
		l.fenced("[", "]", args...)
	} else {
		l.fenced("(", ")", args...)
	}
}

// fenced writes a list between brackets, which stretch only if something in it is tall.
func (l *latex) fenced(opening, closing string, args ...*expr.Expr) {
	for _, arg := range args {
		if !l.inScript && arg.Any(isTall) {
			opening, closing = `\left`+opening, `\right`+closing
			break
		}
	}
	l.write(opening)
	for i, arg := range args {
		if i > 0 {
			l.write(", ")
		}
		l.tree(arg)
	}
	l.write(closing)
}

func isTall(e *expr.Expr) bool {
	switch e.Kind() {
	case expr.KindNumber:
		return !e.IsInteger()
	case expr.KindPower:
		return e.Arg(1).LooksNegative()
	}
	return isOpenEnded(e) || isCall(e, "int", "matrix", "binomial")
}

func (l *latex) relation(e *expr.Expr) {
	for _, link := range chainOf(e) {
		switch link.operator {
		case "":
		case "and", "or":
			l.write(` \text{ `, link.operator, ` } `)
		case "==":
			l.write(" = ")
		case "!=":
			l.write(` \ne `)
		case "<=":
			l.write(` \le `)
		case ">=":
			l.write(` \ge `)
		default:
			l.write(" ", link.operator, " ")
		}
		l.grouped(link.operand, isComparison(link.operand))
	}
}

func (l *latex) region(r expr.Region) {
	switch relation := r.Relation(); {
	case r.IsZero():
		l.text(r.String())
	case relation == expr.True:
		l.write(`\text{all } `)
		l.tree(r.Var)
	default:
		l.tree(relation)
	}
}

func (l *latex) grid(g grid) {
	const mostBmatrixColumns = 10 // amsmath's MaxMatrixCols
	if g.isEmpty() {
		l.write(`[\,]`)
		return
	}
	opening, closing := `\begin{bmatrix} `, ` \end{bmatrix}`
	if len(g[0]) > mostBmatrixColumns {
		opening, closing = `\left[\begin{array}{`+strings.Repeat("c", len(g[0]))+"} ", ` \end{array}\right]`
	}
	l.write(opening)
	for i, row := range g {
		for j, entry := range row {
			switch {
			case j > 0:
				l.write(" & ")
			case i > 0:
				l.write(` \\ `)
			}
			l.tree(entry)
		}
	}
	l.write(closing)
}

func (l *latex) system(sys lti.System) {
	for i, m := range matricesOf(sys) {
		if i > 0 {
			l.write(`, \quad `)
		}
		l.write(matrixNames[i], " = ")
		l.grid(gridOf(m))
	}
	if sys.Discrete() {
		l.write(`, \quad T_s = `)
		l.tree(sys.SampleTime())
	}
}

func (l *latex) name(name string) {
	if len(name) == 1 && name != "_" {
		l.write(name)
		return
	}
	stem, subscript := splitSubscript(name)
	if l.word(stem); subscript != "" {
		l.write("_{")
		l.word(subscript)
		l.write("}")
	}
}

func (l *latex) word(word string) {
	isAlphanumeric := !strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	switch letter, isGreek := findGreek(word); {
	case isGreek:
		l.write(`\`, letter.name)
	case !isAlphanumeric:
		l.text(word)
	case len(word) == 1, strings.Trim(word, digits) == "":
		l.write(word)
	default:
		l.write(`\mathit{`, word, "}")
	}
}

func (l *latex) lines(page string) {
	if !strings.Contains(page, "\n") {
		l.text(page)
		return
	}
	l.write(`\begin{array}{l} `)
	for line := range strings.SplitSeq(page, "\n") {
		l.text(line)
		l.write(` \\ `)
	}
	l.write(`\end{array}`)
}

// text escapes whatever TeX would obey. A character that plain pdflatex cannot set is given by its code.
func (l *latex) text(words string) {
	const lastLatin1 = 'ÿ'
	l.write(`\text{`)
	for _, r := range words {
		letter, isGreek := findGreek(string(r))
		switch {
		case strings.ContainsRune("{}$&#_%", r):
			l.write(`\`, string(r))
		case r == '\\':
			l.write(`\textbackslash{}`)
		case r == '^', r == '~':
			l.write(`\`, string(r), "{}")
		case r == '<', r == '>', r == '|':
			l.write("$", string(r), "$")
		case isGreek:
			l.write(`$\`, letter.name, "$")
		case unicode.IsSpace(r), unicode.IsControl(r):
			l.write(" ")
		case r < unicode.MaxASCII, r <= lastLatin1 && unicode.IsLetter(r) && !strings.ContainsRune("ÐðÞþ", r):
			l.write(string(r))
		default:
			l.write(fmt.Sprintf("[%U]", r))
		}
	}
	l.write("}")
}
