package syntax

import (
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/symsig/symsig/internal/fault"
)

// Statement is a formula, with what it is assigned to.
// A command such as "syms a b" is read as the call syms(a, b).
type Statement struct {
	Targets  []string // none for a bare formula; Discard for a result that is not wanted
	Params   []string // of a function being defined
	Discrete bool     // the parameters stand in square brackets
	Place    *Node    // the call before =, as in A(1, :) = v. With Params, it may be a definition instead
	Formula  Node
}

// Discard is the target that drops a result, as in [~, J] = jordan(A).
const Discard = "~"

type assignment struct {
	Targets []string `parser:"( '[' @(Name | '~') (','? @(Name | '~'))* ']' | @Name"`
	Round   []string `parser:"  ( '(' @Name (',' @Name)* ')'"`
	Square  []string `parser:"  | '[' @Name (',' @Name)* ']' )? ) '='"`
}

type command struct {
	Name  string `parser:"@Command"`
	Words []word `parser:"(@@ ','?)*"`
}

type word struct {
	Pos    lexer.Position
	Name   string   `parser:"@Name"`
	Params []string `parser:"('(' @Name (',' @Name)* ')')?"`
}

var (
	assignmentGrammar = sync.OnceValue(buildGrammar[assignment])
	commandGrammar    = sync.OnceValue(buildGrammar[command])
)

// Parse reads a statement that a Reader returned.
func Parse(src *Source, multiplies Multiplies) (statement Statement, err error) {
	defer fault.Catch(&err)
	p := newParser(src, multiplies)
	if call, ok := p.lookUp(); ok {
		return Statement{Formula: call}, nil
	}
	body := 0
	if src.equals > 0 {
		if call, ok := p.declaration(); ok {
			return Statement{Formula: call}, nil
		}
		if statement, body = p.anonymous(); body == 0 {
			statement, body = p.assignment(), src.equals
		}
	} else if isCommand(src.Text) {
		return Statement{Formula: p.command()}, nil
	}
	if params := statement.Params; params != nil {
		p.multiplies = func(name string, spaced bool) bool { return slices.Contains(params, name) || multiplies(name, spaced) }
	}
	statement.Formula = p.formula(body, len(src.Text))
	return statement, nil
}

// ParseFormula reads a source that holds one formula and nothing else.
func ParseFormula(src *Source, multiplies Multiplies) (node Node, err error) {
	defer fault.Catch(&err)
	fault.Bound("the bytes of a statement", float64(len(src.Text)), fault.MaxStatementBytes)
	return newParser(src, multiplies).formula(0, len(src.Text)), nil
}

func (p *parser) assignment() Statement {
	place := p.place()
	if place != nil && slices.ContainsFunc(place.Args, func(arg Node) bool { return arg.Kind != Name }) {
		return Statement{Targets: []string{place.Args[0].Text}, Place: place}
	}
	tokens := tokenList{end: p.src.equals}
	p.seek(0, p.src.equals)
	tokens.addScanned(p)
	if list := tokens.tokens; len(list) > 2 && list[1].Value == "," { // Python's N, D = is [N, D] =
		bracket := func(text string) []lexer.Token { return []lexer.Token{{Type: markType, Value: text}} }
		tokens.tokens = slices.Concat(bracket("["), list[:len(list)-1], bracket("]"), list[len(list)-1:])
	}
	head := match(assignmentGrammar(), tokens, p.src,
		"only a name, x(t), h[n], A(1, 2) or [P, J] may stand before =, not a formula: write == for an equation")
	params := append(head.Round, head.Square...)
	for _, names := range [][]string{head.Targets, head.Square} { // round brackets may hold indices, as in A(k, k)
		for i, name := range names {
			if name != Discard && slices.Contains(names[:i], name) {
				p.src.fail(0, "%s is named twice before =", name)
			}
		}
	}
	return Statement{Targets: head.Targets, Params: params, Discrete: head.Square != nil, Place: place}
}

// place returns what stands before = if that is a name with round brackets, and else nil.
func (p *parser) place() *Node {
	end := p.src.equals - 1
	if !strings.HasSuffix(strings.TrimRightFunc(p.src.Text[:end], isSpace), ")") {
		return nil
	}
	var head Node
	if fault.Try(func() { head = newParser(p.src, func(string, bool) bool { return false }).formula(0, end) }) != nil {
		return nil
	}
	if name, primes := head.Callee(); name == "" || primes > 0 {
		return nil
	}
	return &head
}

// isCommand reports whether text calls a command without brackets.
func isCommand(text string) bool {
	switch name, words := firstWord(text); name {
	case "syms", "who", "whos", "clear", "clearvars":
		return words == "" || len(name)+len(words) < len(text) && !strings.HasPrefix(words, "(")
	}
	return false
}

func (p *parser) command() Node {
	tokens := tokenList{end: len(p.src.Text)}
	p.seek(0, tokens.end)
	tokens.add(commandType, strings.NewReplacer("whos", "who", "clearvars", "clear").Replace(p.tok.text), 0)
	wanted := p.tok.text + " takes names split by spaces"
	p.next()
	tokens.addScanned(p)
	parsed := match(commandGrammar(), tokens, p.src, wanted)
	call := Node{Kind: Call, Text: p.src.Text, Args: []Node{{Kind: Name, Text: parsed.Name}}}
	for _, w := range parsed.Words {
		call.Args = append(call.Args, w.node())
	}
	return call
}

func (w word) node() Node {
	name := Node{Kind: Name, Offset: int32(w.Pos.Offset), Text: w.Name}
	if w.Params == nil {
		return name
	}
	call := Node{Kind: Call, Offset: name.Offset, Text: w.Name, Args: []Node{name}}
	for _, param := range w.Params {
		call.Args = append(call.Args, Node{Kind: Name, Offset: name.Offset, Text: param})
	}
	return call
}
