package syntax

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The types of token that the participle grammars see.
const (
	markType lexer.TokenType = iota + 1
	nameType
	formulaType
	commandType
	arrowType
	clauseType
)

// tokenTypes names the types for participle. The tokens themselves come from a tokenList.
type tokenTypes struct{}

func (tokenTypes) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Mark": markType, "Name": nameType, "Formula": formulaType,
		"Command": commandType, "Arrow": arrowType, "Clause": clauseType,
	}
}

func (tokenTypes) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// buildGrammar is called on first use, to keep start-up short.
func buildGrammar[G any]() *participle.Parser[G] {
	return participle.MustBuild[G](participle.Lexer(tokenTypes{}))
}

// tokenList is a lexer over tokens that are already cut.
type tokenList struct {
	tokens []lexer.Token
	end    int // the offset of the end of the text
}

func (l *tokenList) add(kind lexer.TokenType, text string, offset int) {
	l.tokens = append(l.tokens, lexer.Token{Type: kind, Value: text, Pos: lexer.Position{Offset: offset}})
}

// addScanned adds the parser's tokens to the end of its text, or as far as a bound on their
// number that no sensible list of names reaches.
func (l *tokenList) addScanned(p *parser) {
	const mostTokens = 10_000
	for ; p.tok.kind != endToken; p.next() {
		switch {
		case len(l.tokens) > mostTokens:
			p.src.fail(p.tok.start, "too many names in one statement")
		case p.tok.kind == nameToken:
			l.add(nameType, p.tok.text, p.tok.start)
		default:
			l.add(markType, p.spelling(), p.tok.start)
		}
	}
}

func (l *tokenList) Next() (lexer.Token, error) {
	if len(l.tokens) == 0 {
		return lexer.EOFToken(lexer.Position{Offset: l.end}), nil
	}
	first := l.tokens[0]
	l.tokens = l.tokens[1:]
	return first, nil
}

// match parses the tokens by a grammar. When they do not fit, it raises a syntax error that says
// what was wanted, since participle's own messages speak of Go types.
func match[G any](grammar *participle.Parser[G], tokens tokenList, src *Source, wanted string) *G {
	peeker, err := lexer.Upgrade(&tokens)
	var parsed *G
	if err == nil {
		parsed, err = grammar.ParseFromLexer(peeker)
	}
	if err != nil {
		offset := 0
		if placed, ok := errors.AsType[participle.Error](err); ok {
			offset = placed.Position().Offset
		}
		src.fail(offset, "%s", wanted)
	}
	return parsed
}
