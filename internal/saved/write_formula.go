package saved

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// formula returns the plain form of e where that reads back as the very same tree. Otherwise it
// spells out the top node, and tries again below it.
func (w *writer) formula(e *expr.Expr) string {
	fault.Poll(w.ctx)
	if e.Kind() == expr.KindUndefined {
		return "1/0"
	}
	plain := e.String()
	if e.Kind() == expr.KindNumber {
		return plain
	}
	back := w.readBack(plain)
	if back == nil || !identical(back, e) {
		return w.spellOut(e)
	}
	if back.String() == plain {
		return plain
	}
	for _, v := range e.Symbols() {
		if expr.Rising(back, v).String() == plain {
			return call("rising", plain, w.formula(v))
		}
	}
	return w.spellOut(e)
}

func (w *writer) readBack(text string) (e *expr.Expr) {
	if fault.Try(func() { e = w.scalar(parse(text)) }) != nil {
		return nil
	}
	return e
}

// identical is Equal, but it also compares the digits of rounded numbers.
func identical(a, b *expr.Expr) bool { return a.Equal(b) && sameDigits(a, b) }

func sameDigits(a, b *expr.Expr) bool {
	return a.Digits() == b.Digits() && slices.EqualFunc(a.Args(), b.Args(), sameDigits)
}

func (w *writer) spellOut(e *expr.Expr) string {
	if e.Kind() != expr.KindCall && e.Kind() != expr.KindSignal && slices.ContainsFunc(e.Args(), (*expr.Expr).IsRelation) {
		return w.formal(e) // substitution can put a relation where no operator would take it
	}
	switch e.Kind() {
	case expr.KindDecimal:
		value, _ := e.Rat()
		return call("rounded", value.String(), strconv.Itoa(e.Digits()))
	case expr.KindConstant:
		return call("constant", quoted(e.Name()))
	case expr.KindSymbol:
		return call("symbol", quoted(e.Name()), quoted(domainNames[e.Domain()]))
	case expr.KindSum:
		return w.sum(e)
	case expr.KindProduct:
		return strings.Join(each(e.Args(), w.operand), "*")
	case expr.KindPower:
		return strings.Join(each(e.Args(), w.operand), "^")
	case expr.KindSignal:
		if e.Discrete() {
			return call("sequence", quoted(e.Name()), w.formula(e.Arg(0)))
		}
		return call("signal", quoted(e.Name()), strconv.Itoa(e.Order()), w.formula(e.Arg(0)))
	}
	if !e.IsRelation() && !w.signals[e.Name()] && (expr.Callable(e.Head()) || isOperation(e.Head(), len(e.Args()))) && !strings.HasSuffix(e.Head(), "[]") {
		return call(e.Head(), each(e.Args(), w.formula)...)
	}
	return w.formal(e)
}

func (w *writer) formal(e *expr.Expr) string {
	return call("formal", append([]string{quoted(e.Head())}, each(e.Args(), w.formula)...)...)
}

// sum keeps the rising order of a series.
func (w *writer) sum(e *expr.Expr) string {
	text := strings.Join(each(e.Args(), func(term *expr.Expr) string {
		if text := w.formula(term); !strings.HasPrefix(text, "-") {
			return text
		}
		return w.operand(term)
	}), " + ")
	if usual, plain := expr.Add(e.Args()...), e.String(); usual.String() != plain {
		for _, v := range e.Symbols() {
			if expr.Rising(usual, v).String() == plain {
				return call("rising", text, w.formula(v))
			}
		}
	}
	return text
}

// operand is formula, in brackets unless it is a name, a call or a natural number.
func (w *writer) operand(e *expr.Expr) string {
	text := w.formula(e)
	if e.Kind() == expr.KindCall && !e.IsRelation() || e.Kind() == expr.KindSignal || !strings.ContainsAny(text, "+-*/^ ") {
		return text
	}
	return "(" + text + ")"
}

func each(trees []*expr.Expr, write func(*expr.Expr) string) []string {
	texts := make([]string, len(trees))
	for i, tree := range trees {
		texts[i] = write(tree)
	}
	return texts
}

func call(name string, args ...string) string { return name + "(" + strings.Join(args, ", ") + ")" }

// quoted writes quotes, percent signs and what cannot be printed as in a URL.
func quoted(text string) string {
	out := []byte{'\''}
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsPrint(r) && !strings.ContainsRune("%\"'“”‘’\ufffd", r) {
			out = append(out, text[:size]...)
		} else {
			for _, b := range []byte(text[:size]) {
				out = fmt.Appendf(out, "%%%02X", b)
			}
		}
		text = text[size:]
	}
	return string(append(out, '\''))
}
