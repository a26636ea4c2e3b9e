package saved

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

type reader struct {
	*vocabulary
	ctx context.Context
}

// Read returns the record in the arguments of a call, of which there is at least one.
func Read(ctx context.Context, clauses []string) Record {
	r := reader{newVocabulary(), ctx}
	if head, formula, found := strings.Cut(clauses[0], "="); found && !isAssumption(head) {
		return r.variable(head, formula, clauses[1:])
	}
	for _, clause := range r.learn(clauses[1:]) {
		refuse(clause, "belongs to a variable")
	}
	keyword, body := cutKeyword(clauses[0])
	switch words := strings.Fields(body); {
	case keyword == "format":
		return readFormat(body)
	case keyword == "symbol" && len(words) == 2:
		return Symbol{nameIn(words[0]), domainNamed(words[1])}
	case keyword == "signal":
		if name, variable, ok := strings.Cut(strings.TrimSuffix(body, ")"), "("); ok {
			return Signal(nameIn(name) + "(" + nameIn(variable) + ")")
		}
		return Signal(nameIn(body))
	case keyword == "assume":
		return Assumption{r.relation(body)}
	}
	refuse(clauses[0], `is none of "x = formula", "symbol a real", "signal v", "assume relation" and "format 1"`)
	return nil
}

// isAssumption tells the start of "assume a == b" from the left side of a variable named assume.
func isAssumption(head string) bool {
	keyword, body := cutKeyword(head)
	return keyword == "assume" && body != ""
}

func cutKeyword(clause string) (keyword, body string) {
	clause = strings.TrimSpace(clause)
	if end := strings.IndexFunc(clause, unicode.IsSpace); end >= 0 {
		return clause[:end], strings.TrimSpace(clause[end:])
	}
	return clause, ""
}

func refuse(text, why string) { fault.Raise(fault.Argument, "%q %s", syntax.Excerpt(text), why) }

func readFormat(text string) Format {
	version, err := strconv.ParseUint(text, 10, 31)
	switch {
	case err != nil || version == 0:
		refuse(text, "is not the number of a format")
	case version > Version:
		fault.Raise(fault.Unsupported, "this file is in format %d, and this symsig reads up to format %d: install a newer release", version, Version)
	}
	return Format(version)
}

func domainNamed(name string) expr.Domain {
	at := slices.Index(domainNames[:], name)
	if at < 0 {
		refuse(name, "is none of real, integer and complex")
	}
	return expr.Domain(at)
}

func nameIn(text string) string {
	n := parse(text)
	if n.Kind != syntax.Name {
		refuse(text, "is not a name")
	}
	return n.Text
}

// learn takes in the clauses that say what names mean, and returns the others.
func (r reader) learn(clauses []string) (others []string) {
	for _, clause := range clauses {
		switch keyword, body := cutKeyword(clause); keyword {
		case "real", "integer", "complex":
			for _, name := range strings.Fields(body) {
				r.symbols[name] = expr.SymbolIn(name, domainNamed(keyword))
			}
		case "signal":
			for _, name := range strings.Fields(body) {
				r.signals[name] = true
			}
		case "digits":
			r.digits = wholeNumber(parse(body), 1, mostDigits)
		default:
			others = append(others, clause)
		}
	}
	return others
}

func (r reader) variable(head, formula string, clauses []string) Variable {
	name, params := r.heading(head)
	clauses = r.learn(clauses)
	v := Variable{Name: name, Data: r.data(parse(formula))}
	for _, param := range params {
		v.Params = append(v.Params, r.symbols[param])
	}
	for _, clause := range clauses {
		switch keyword, body := cutKeyword(clause); {
		case keyword == "roc":
			v.Region = r.region(body)
		case keyword == "if":
			v.Conditions = append(v.Conditions, r.relation(body))
		case keyword == "Ts":
			v.SampleTime = r.scalar(parse(body))
		case clause == "inexact":
			v.Inexact = true
		case clause == "decimals":
			v.Decimals = true
		default:
			refuse(clause, "starts with none of roc, if, Ts, inexact, decimals, digits, real, integer, complex and signal")
		}
	}
	return v
}

// heading reads x, x(t) or h[n].
func (r reader) heading(head string) (name string, params []string) {
	head = strings.TrimSpace(head)
	open := strings.IndexAny(head, "([")
	if open < 0 {
		return nameIn(head), nil
	}
	discrete, closer := head[open] == '[', ")"
	if discrete {
		closer = "]"
	}
	list, closed := strings.CutSuffix(head[open+1:], closer)
	if !closed {
		refuse(head, "is none of x, x(t) and h[n]")
	}
	for text := range strings.SplitSeq(list, ",") {
		param := nameIn(text)
		if slices.Contains(params, param) {
			refuse(head, "names a parameter twice")
		}
		params = append(params, param)
		r.declareParameter(param, discrete)
	}
	return nameIn(head[:open]), params
}

func (r reader) relation(text string) *expr.Expr {
	relation := r.scalar(parse(text))
	if !relation.IsRelation() {
		refuse(text, "is not a relation")
	}
	return relation
}

// region takes its bounds as they are written, where a relation would be rearranged.
func (r reader) region(text string) expr.Region {
	n := parse(text)
	if n.Kind == syntax.Relation && len(n.Args) == 3 && n.Args[1].Op == syntax.Less && n.Args[2].Op == syntax.Less {
		if measure, _ := n.Args[1].Callee(); (measure == "re" || measure == "abs") && len(n.Args[1].Args) == 2 {
			region := expr.Region{Var: r.scalar(&n.Args[1].Args[1]), Lower: r.scalar(&n.Args[0]), Upper: r.scalar(&n.Args[2]), Modulus: measure == "abs"}
			if region.Var.Kind() == expr.KindSymbol {
				return region
			}
		}
	}
	refuse(text, "is neither lower < re(s) < upper nor lower < abs(z) < upper")
	return expr.Region{}
}

func (r reader) data(n *syntax.Node) fmt.Stringer {
	switch name, _ := n.Callee(); name {
	case "text", "page":
		return Text{Content: textIn(&arguments(n, 1, 1)[0]), Page: name == "page"}
	case "ss":
		args := arguments(n, 4, 5)
		var sampleTime *expr.Expr
		sc := expr.NewScope(r.ctx)
		if len(args) == 5 {
			sampleTime = r.scalar(&args[4])
			sc.Require(expr.Less(expr.Zero, sampleTime)) // which the session's assumptions may have been needed to show
		}
		return fault.Must(lti.New(sc, r.matrix(&args[0]), r.matrix(&args[1]), r.matrix(&args[2]), r.matrix(&args[3]), sampleTime))
	}
	m := r.matrix(n)
	if m.IsScalar() {
		return m.At(0, 0)
	}
	return m
}

func (r reader) matrix(n *syntax.Node) matrix.Matrix {
	switch name, _ := n.Callee(); {
	case name == "empty":
		args := arguments(n, 2, 2)
		return fault.Must(matrix.New(wholeNumber(&args[0], 0, fault.MaxMatrixEntries), wholeNumber(&args[1], 0, fault.MaxMatrixEntries), nil))
	case n.Kind == syntax.Integers:
		return fault.Must(matrix.Generate(n.Grid.Rows, n.Grid.Cols, func(i, j int) *expr.Expr {
			return expr.Number(num.Whole(n.Grid.Entries[i*n.Grid.Cols+j]))
		}))
	case n.Kind != syntax.Matrix:
		return matrix.Scalar(r.scalar(n))
	}
	rows := make([]matrix.Matrix, len(n.Args))
	for i := range rows {
		entries := r.trees(n.Args[i].Args)
		for _, e := range entries {
			fault.Check(e.Err())
		}
		rows[i] = matrix.Row(entries...)
	}
	return fault.Must(matrix.Stack(rows...))
}

func textIn(n *syntax.Node) string {
	text, err := url.PathUnescape(n.Text)
	if n.Kind != syntax.String || err != nil {
		refuse(n.Text, "is not text in single quotes, with %25 for a percent sign")
	}
	return text
}

func wholeNumber(n *syntax.Node, least, most int) int {
	k, err := strconv.Atoi(n.Text)
	if err != nil || k < least || k > most {
		refuse(n.Text, fmt.Sprintf("is not a whole number from %d to %d", least, most))
	}
	return k
}

func arguments(call *syntax.Node, least, most int) []syntax.Node {
	args := call.Args[1:]
	if len(args) < least || len(args) > most {
		refuse(call.Text, "has the wrong number of arguments")
	}
	return args
}
