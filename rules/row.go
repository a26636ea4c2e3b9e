package rules

import (
	"errors"
	"io"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// Direction says which way a row may be used.
type Direction uint8

// The directions, as a set of bits.
const (
	Forward  Direction            = 1 << iota // ->
	Backward                                  // <-
	Both     = Forward | Backward             // <->
)

// Row is one line of a rule file.
type Row struct {
	ID          string
	Line        int
	Direction   Direction
	Left, Right Part
	ROC         Part // the region of convergence
	If          Part // what the row needs, and a result may state as a condition
	When        Part // what must be known to hold before the row is used
}

// Part is a formula of a row. Both fields are zero for a clause that the row does not have.
type Part struct {
	Text string
	Expr *expr.Expr
}

// Read reads a rule file: comments after #, an optional first line "version 1", and one row a line,
//
//	id: LEFT <-> RIGHT [roc RELATION] [if RELATION] [when RELATION] [for a, b integer|real|complex]
//
// with -> or <- for a row that goes one way. The clauses come in any order, and "for" may repeat.
// Parameters are complex unless a "for" clause says otherwise. A call of a name that package expr
// does not know, such as laplace(x(t)), becomes an expr.Formal. No two rows may share an id.
// An error has the line of the bad row.
func Read(file io.Reader) (*Set, error) {
	rows, err := readRows(file)
	if err != nil {
		return nil, err
	}
	rules := make([]*Rule, len(rows))
	for i, row := range rows {
		if rules[i], err = New(row); err != nil {
			return nil, err
		}
	}
	return setOf(rules...), nil
}

func readRows(r io.Reader) (rows []Row, err error) {
	defer fault.Catch(&err)
	lines, lineOf, first := syntax.NewLines(r), map[string]int{}, true
	parser, shared := syntax.NewRowParser(formula.Multiplies), map[string]*expr.Expr{}
	for number := 1; ; number++ {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, fault.From(err).At(number, 1)
		}
		src := rowSource(line, number)
		if src.Text == "" {
			continue
		}
		isVersion := first && readVersion(&src)
		if first = false; isVersion {
			continue
		}
		row, err := readRow(parser, &src, shared)
		if err != nil {
			return nil, err
		}
		if earlier, taken := lineOf[row.ID]; taken {
			return nil, src.Place(fault.New(fault.Name, "the id %s is already that of line %d", row.ID, earlier), 0)
		}
		rows, lineOf[row.ID] = append(rows, row), number
	}
}

func rowSource(line string, number int) syntax.Source {
	line, _, _ = strings.Cut(line, "#")
	text := strings.TrimSpace(line)
	return syntax.Source{Text: text, Line: number, Before: line[:strings.Index(line, text)]}
}

// readVersion reports whether a line states the version, and raises if that is not one we read.
func readVersion(src *syntax.Source) bool {
	version, ok := strings.CutPrefix(src.Text, "version ")
	if version = strings.TrimSpace(version); ok && version != "1" {
		fault.Check(src.Place(fault.New(fault.Unsupported, "this rule file has version %s, and only version 1 is known", version), 0))
	}
	return ok
}

func readRow(parser *syntax.RowParser, src *syntax.Source, shared map[string]*expr.Expr) (row Row, err error) {
	defer fault.Catch(&err)
	parsed := fault.Must(parser.Parse(src))
	for name := range parsed.Domains {
		if syntax.IsVariable(name) || formula.Constant(name) != nil {
			return Row{}, src.Place(fault.New(fault.Argument, `a "for" clause declares parameters, not constants or t, n, s, z, w`), 0)
		}
	}
	b := formula.Builder{Source: src, IsFormal: func(string) bool { return true }}
	b.Symbol = func(name string) *expr.Expr { return parameterIn(name, parsed.Domains[name]) }
	if parsed.Domains == nil {
		b.Built = shared
	}
	part := func(p syntax.Part) Part {
		if p.Text == "" {
			return Part{}
		}
		return Part{Text: p.Text, Expr: fault.Must(b.Tree(&p.Node))}
	}
	return Row{
		ID: parsed.ID, Line: src.Line, Direction: directionOf(parsed.Arrow), Left: part(parsed.Left), Right: part(parsed.Right),
		ROC: part(parsed.ROC), If: part(parsed.If), When: part(parsed.When),
	}, nil
}

func parameterIn(name, domain string) *expr.Expr {
	switch {
	case syntax.IsVariable(name), domain == "real":
		return expr.Symbol(name)
	case domain == "integer":
		return expr.SymbolIn(name, expr.Integer)
	}
	return expr.SymbolIn(name, expr.Complex)
}

func directionOf(arrow string) Direction {
	switch arrow {
	case "->":
		return Forward
	case "<-":
		return Backward
	}
	return Both
}
