package saved

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// writer writes one record. It is a reader too, since it tries each formula before it settles on it.
type writer struct{ reader }

// Script returns the text of a file that holds the records.
func Script(ctx context.Context, records []Record) []byte {
	script := []byte(statement(ctx, Format(Version)) + "  # a saved symsig session\n")
	for _, record := range records {
		line, err := checkedStatement(ctx, record)
		if v, ok := record.(Variable); ok && err != nil && ctx.Err() == nil {
			fault.Raise(fault.From(err).Kind, "%s cannot be saved, so no file was written: %s", v.Name, fault.From(err).Message)
		}
		fault.Check(err)
		script = append(append(script, line...), '\n')
	}
	return script
}

func checkedStatement(ctx context.Context, record Record) (line string, err error) {
	defer fault.Catch(&err)
	line = statement(ctx, record)
	return line, fault.Exceeds("the bytes of a statement", float64(len(line)), fault.MaxStatementBytes)
}

func statement(ctx context.Context, record Record) string {
	if v, ok := record.(Variable); ok && v.isPlainNumbers() {
		return v.Name + " = " + v.Data.String() + ";"
	}
	clauses := record.clauses(&writer{reader{newVocabulary(), ctx}})
	Read(ctx, clauses) // a record that is past a limit must fail now, and not when it is needed
	return Command + `("` + strings.Join(clauses, `", "`) + `")`
}

// isPlainNumbers reports whether an assignment restores v: its formula then holds no name to misread.
func (v Variable) isPlainNumbers() bool {
	_, isSystem := v.Data.(lti.System)
	entries := treesOf(v.Data)
	return !isSystem && len(entries) > 0 && len(v.trees()) == len(entries) && !v.Inexact && !v.Decimals &&
		!slices.ContainsFunc(entries, func(e *expr.Expr) bool { return e.Kind() != expr.KindNumber })
}

func treesOf(data fmt.Stringer) []*expr.Expr {
	switch data := data.(type) {
	case *expr.Expr:
		return []*expr.Expr{data}
	case matrix.Matrix:
		return data.Entries()
	case lti.System:
		return slices.Concat(data.A().Entries(), data.B().Entries(), data.C().Entries(), data.D().Entries(), []*expr.Expr{data.SampleTime()})
	}
	return nil
}

// trees returns every expression in v, the parameters first.
func (v Variable) trees() []*expr.Expr {
	all := slices.Concat(v.Params, treesOf(v.Data), v.Conditions, []*expr.Expr{v.SampleTime, v.Region.Var, v.Region.Lower, v.Region.Upper})
	return slices.DeleteFunc(all, func(e *expr.Expr) bool { return e == nil })
}

func (f Format) clauses(*writer) []string { return []string{"format " + strconv.Itoa(int(f))} }

func (s Symbol) clauses(*writer) []string {
	return []string{"symbol " + s.Name + " " + domainNames[s.Domain]}
}

func (s Signal) clauses(*writer) []string { return []string{"signal " + string(s)} }

func (a Assumption) clauses(w *writer) []string {
	names := w.declare([]*expr.Expr{a.Relation})
	return append([]string{"assume " + w.formula(a.Relation)}, names...)
}

func (v Variable) clauses(w *writer) []string {
	heading := w.heading(v)
	names := w.declare(v.trees())
	clauses := []string{heading + " = " + w.data(v.Data)}
	if region := v.Region; !region.IsZero() {
		measure := "re"
		if region.Modulus {
			measure = "abs"
		}
		clauses = append(clauses, fmt.Sprintf("roc %s < %s(%s) < %s", w.bound(region.Lower), measure, w.formula(region.Var), w.bound(region.Upper)))
	}
	for _, condition := range v.Conditions {
		clauses = append(clauses, "if "+w.formula(condition))
	}
	if v.SampleTime != nil {
		clauses = append(clauses, "Ts "+w.formula(v.SampleTime))
	}
	if v.Inexact {
		clauses = append(clauses, "inexact")
	}
	if v.Decimals {
		clauses = append(clauses, "decimals")
	}
	return append(clauses, names...)
}

func (w *writer) bound(e *expr.Expr) string {
	if e.IsRelation() {
		return w.operand(e)
	}
	return w.formula(e)
}

func (w *writer) heading(v Variable) string {
	if v.Params == nil {
		return v.Name
	}
	discrete := !slices.ContainsFunc(v.Params, func(param *expr.Expr) bool { return !param.IsInteger() })
	names := make([]string, len(v.Params))
	for i, param := range v.Params {
		names[i] = param.Name()
		w.declareParameter(param.Name(), discrete)
	}
	if discrete {
		return v.Name + "[" + strings.Join(names, ", ") + "]"
	}
	return v.Name + "(" + strings.Join(names, ", ") + ")"
}

// declare gives each name the meaning that it first has in the trees, and returns the clauses that say so.
func (w *writer) declare(trees []*expr.Expr) (clauses []string) {
	lists, seen := map[string][]string{}, map[string]bool{}
	visit := func(e *expr.Expr) bool {
		switch name := e.Name(); {
		case e.Kind() == expr.KindSymbol && !seen[name]:
			if seen[name] = true; !w.meaning(name).Equal(e) {
				w.symbols[name] = e
				lists[domainNames[e.Domain()]] = append(lists[domainNames[e.Domain()]], name)
			}
		case e.Kind() == expr.KindSignal && !w.signals[name] && !formula.IsSignal(name):
			w.signals[name] = true
			lists["signal"] = append(lists["signal"], name)
		case e.Kind() == expr.KindDecimal && w.digits == 0 && e.Digits() > 0:
			w.digits = e.Digits()
			lists["digits"] = []string{strconv.Itoa(w.digits)}
		}
		return false
	}
	for _, tree := range trees {
		tree.Any(visit)
	}
	for _, keyword := range slices.Sorted(maps.Keys(lists)) {
		clauses = append(clauses, keyword+" "+strings.Join(lists[keyword], " "))
	}
	return clauses
}

func (w *writer) data(data fmt.Stringer) string {
	switch data := data.(type) {
	case *expr.Expr:
		return w.formula(data)
	case matrix.Matrix:
		return w.matrix(data)
	case lti.System:
		parts := []string{w.matrix(data.A()), w.matrix(data.B()), w.matrix(data.C()), w.matrix(data.D())}
		if data.Discrete() {
			parts = append(parts, w.formula(data.SampleTime()))
		}
		return call("ss", parts...)
	case Text:
		if !data.Page {
			return call("text", quoted(data.Content))
		}
	}
	return call("page", quoted(data.String()))
}

func (w *writer) matrix(m matrix.Matrix) string {
	switch {
	case m.IsEmpty():
		return call("empty", strconv.Itoa(m.Rows()), strconv.Itoa(m.Cols()))
	case m.IsScalar():
		return w.formula(m.At(0, 0))
	}
	var rows []string
	for row := range slices.Chunk(m.Entries(), m.Cols()) {
		rows = append(rows, strings.Join(each(row, w.formula), ", "))
	}
	return "[" + strings.Join(rows, "; ") + "]"
}
