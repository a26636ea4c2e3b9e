package syntax

import (
	"strings"
	"unicode"
)

// lookUp reads help and table without brackets, and the habits "doc name", "?name" and "name?".
// Each word becomes a string, and so does all that is left from the first that is not a word.
func (p *parser) lookUp() (call Node, ok bool) {
	text := p.src.Text
	name, rest := firstWord(text)
	switch {
	case strings.HasPrefix(text, "?") && text != "?":
		name, rest = "help", strings.TrimLeft(text, "? ")
	case rest == "?":
		name, rest = "help", name
	case name == "doc" || name == "lookfor":
		name, ok = "help", true
		fallthrough
	case name == "help" || name == "table":
		if rest != "" && (!startsWord(rest) || text[len(text)-len(rest)-1] > ' ') || ok && rest == "" || p.src.equals > 0 {
			return Node{}, false
		}
	default:
		return Node{}, false
	}
	call = Node{Kind: Call, Text: text, Args: []Node{{Kind: Name, Text: name}}}
	for rest != "" {
		word, after, _ := strings.Cut(rest, " ")
		if strings.ContainsAny(word, "([*/^+") {
			word, after = rest, ""
		}
		call.Args = append(call.Args, Node{Kind: String, Offset: int32(strings.LastIndex(text, rest)), Text: strings.Trim(word, `"',`)})
		rest = strings.TrimSpace(after)
	}
	return call, true
}

func startsWord(text string) bool {
	return isNamePart(text[0]) || text[0] == '"' || text[0] == '\''
}

// firstWord cuts the name that text starts with, if any, from what follows it and its spaces.
func firstWord(text string) (word, rest string) {
	end := 0
	for end < len(text) && isNamePart(text[end]) {
		end++
	}
	return text[:end], strings.TrimLeftFunc(text[end:], unicode.IsSpace)
}
