package syntax

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/symsig/symsig/internal/fault"
)

// RuleRow is one line of a rule file.
type RuleRow struct {
	ID          string
	Arrow       string // "<->", "->" or "<-"
	Left, Right Part
	Clauses     map[string]Part   // by keyword: "roc", "if", "when"
	Domains     map[string]string // of the names in "for" clauses: "integer", "real", "complex"
}

// Part is a formula of a row, with its text.
type Part struct {
	Text string
	Node Node
}

// rowOutline holds the row's tokens in order, since each capture costs participle much reflection.
type rowOutline struct {
	Tokens []lexer.Token
	Arrow  string `parser:"Name Formula @Arrow Formula (Clause Formula)*"`
}

var rowGrammar = sync.OnceValue(buildGrammar[rowOutline])

const rowShape = `a row reads "id: LEFT <-> RIGHT", then any of "roc RELATION", "if RELATION", "when RELATION" and "for a, b integer"`

// ParseRow reads a source that holds one row and no comment.
func ParseRow(src *Source, multiplies Multiplies) (row RuleRow, err error) {
	defer fault.Catch(&err)
	outline := match(rowGrammar(), rowTokens(src), src, rowShape)
	p, tokens := newParser(src, multiplies), outline.Tokens
	part := func(t lexer.Token) Part {
		return Part{Text: t.Value, Node: p.formula(t.Pos.Offset, t.Pos.Offset+len(t.Value))}
	}
	row = RuleRow{ID: tokens[0].Value, Arrow: outline.Arrow, Left: part(tokens[1]), Right: part(tokens[3])}
	for rest := tokens[4:]; len(rest) > 0; rest = rest[2:] {
		keyword, body := rest[0], rest[1]
		if _, twice := row.Clauses[keyword.Value]; twice {
			src.fail(keyword.Pos.Offset, "a row has one %q clause: join relations with \"and\"", keyword.Value)
		}
		if keyword.Value == "for" {
			row.declare(p, body)
			continue
		}
		if row.Clauses == nil {
			row.Clauses = map[string]Part{}
		}
		row.Clauses[keyword.Value] = part(body)
	}
	return row, nil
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

// rowTokens cuts a row at its colon, and at its arrow and keywords outside brackets.
func rowTokens(src *Source) tokenList {
	text := src.Text
	id, _, found := strings.Cut(text, ":")
	if !found || id == "" || strings.ContainsFunc(id, notInID) {
		src.fail(0, "a row starts with an id of letters, digits, . and -, then a colon")
	}
	tokens := tokenList{tokens: make([]lexer.Token, 0, 8), end: len(text)}
	tokens.add(nameType, id, 0)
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
			tokens.addFormula(text, start, at)
			tokens.add(kind, text[at:at+size], at)
			start, at, hasArrow = at+size, at+size-1, true
		}
	}
	tokens.addFormula(text, start, len(text))
	return tokens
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
