package syntax

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/symsig/symsig/internal/fault"
)

// RuleRow is one line of a rule file.
type RuleRow struct {
	ID            string
	Arrow         string // "<->", "->" or "<-"
	Left, Right   Part
	ROC, If, When Part              // without text where the row has no such clause
	Domains       map[string]string // of the names in "for" clauses: "integer", "real", "complex"
}

// Part is a formula of a row, with its text.
type Part struct {
	Text string
	Node Node
}

type rowOutline struct {
	Valid bool `parser:"Name Formula @Arrow Formula (Clause Formula)*"`
}

var rowGrammar = sync.OnceValue(buildGrammar[rowOutline])

const rowShape = `a row reads "id: LEFT <-> RIGHT", then any of "roc RELATION", "if RELATION", "when RELATION" and "for a, b integer"`

// RowParser reads the rows of one file. Tables load before a first answer, so the rows share
// memory, and the grammar is asked only once about each sequence of token types.
type RowParser struct {
	parser   *parser
	tokens   tokenList
	accepted map[string]bool
}

// NewRowParser returns a parser of rows.
func NewRowParser(multiplies Multiplies) *RowParser {
	return &RowParser{parser: newParser(nil, multiplies), accepted: map[string]bool{}}
}

// Parse reads a source that holds one row and no comment. After an error, r is of no more use.
func (r *RowParser) Parse(src *Source) (row RuleRow, err error) {
	defer fault.Catch(&err)
	r.parser.src = src
	tokens := r.outline(src)
	row = RuleRow{ID: tokens[0].Value, Arrow: tokens[2].Value, Left: r.part(tokens[1]), Right: r.part(tokens[3])}
	for rest := tokens[4:]; len(rest) > 0; rest = rest[2:] {
		keyword, body := rest[0], rest[1]
		switch clause := row.clause(keyword.Value); {
		case clause == nil:
			row.declare(r.parser, body)
		case clause.Text != "":
			src.fail(keyword.Pos.Offset, `a row has one %q clause: join relations with "and"`, keyword.Value)
		default:
			*clause = r.part(body)
		}
	}
	return row, nil
}

func (r *RowParser) outline(src *Source) []lexer.Token {
	r.tokens = tokenList{tokens: r.tokens.tokens[:0], end: len(src.Text)}
	r.tokens.addRow(src)
	types := make([]byte, 0, 16)
	for _, t := range r.tokens.tokens {
		types = append(types, byte(t.Type))
	}
	if !r.accepted[string(types)] {
		r.accepted[string(types)] = match(rowGrammar(), r.tokens, src, rowShape).Valid
	}
	return r.tokens.tokens
}

func (r *RowParser) part(t lexer.Token) Part {
	return Part{Text: t.Value, Node: r.parser.formula(t.Pos.Offset, t.Pos.Offset+len(t.Value))}
}

// clause returns the part that a keyword starts, or nil for "for".
func (r *RuleRow) clause(keyword string) *Part {
	switch keyword {
	case "roc":
		return &r.ROC
	case "if":
		return &r.If
	case "when":
		return &r.When
	}
	return nil
}

// declare reads "a, b integer".
func (r *RuleRow) declare(p *parser, body lexer.Token) {
	var names []string
	for p.seek(body.Pos.Offset, body.Pos.Offset+len(body.Value)); p.tok.kind == nameToken; {
		names = append(names, p.tok.text)
		if p.next(); p.tok.kind != ',' {
			break
		}
		p.next()
	}
	domain := p.text[p.tok.start:]
	if domain != "integer" && domain != "real" && domain != "complex" {
		p.src.fail(p.tok.start, `a "for" clause lists names, then one of integer, real and complex`)
	}
	if r.Domains == nil {
		r.Domains = map[string]string{}
	}
	for _, name := range names {
		if _, twice := r.Domains[name]; twice {
			p.src.fail(body.Pos.Offset, "%s is declared twice", name)
		}
		r.Domains[name] = domain
	}
}

// addRow cuts a row at its colon, and at its arrow and keywords outside brackets.
func (l *tokenList) addRow(src *Source) {
	text := src.Text
	id, _, found := strings.Cut(text, ":")
	if !found || id == "" || strings.ContainsFunc(id, notInID) {
		src.fail(0, "a row starts with an id of letters, digits, . and -, then a colon")
	}
	l.add(nameType, id, 0)
	start, depth, hasArrow := len(id)+1, 0, false
	for at := start; at < len(text); at++ {
		kind, size := clauseType, 0
		switch c := text[at]; {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case depth > 0:
		case !hasArrow:
			kind, size = arrowType, prefixSize(text[at:], "<->", "->", "<-")
		case text[at-1] == ' ' || text[at-1] == '\t':
			size = prefixSize(text[at:], "roc", "if", "when", "for")
			if at+size < len(text) && isNamePart(text[at+size]) {
				size = 0
			}
		}
		if size > 0 {
			l.addFormula(text, start, at)
			l.add(kind, text[at:at+size], at)
			start, at, hasArrow = at+size, at+size-1, true
		}
	}
	l.addFormula(text, start, len(text))
}

func notInID(r rune) bool {
	return r > 'z' || !isLetter(byte(r)) && !isDigit(byte(r)) && r != '.' && r != '-'
}

// prefixSize returns the size of the first of the prefixes that text has, or 0.
func prefixSize(text string, prefixes ...string) int {
	for _, prefix := range prefixes {
		if text[0] == prefix[0] && strings.HasPrefix(text, prefix) {
			return len(prefix)
		}
	}
	return 0
}

// addFormula adds the text between two offsets, unless it is blank.
func (l *tokenList) addFormula(text string, from, to int) {
	if formula := strings.TrimLeftFunc(text[from:to], isSpace); formula != "" {
		l.add(formulaType, strings.TrimRightFunc(formula, isSpace), to-len(formula))
	}
}
