package syntax

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// This file reads the statements around the mathematics in a MATLAB or Python script.

// isHousekeeping reports whether a statement only sets up the other program or adorns its plots.
func isHousekeeping(text string) bool {
	word, rest := firstWord(text)
	option, _ := firstWord(rest)
	switch word {
	case "clc", "clf", "tic", "toc", "shg":
		return rest == ""
	case "figure", "close", "legend":
		return rest == "" || option == "all" || isBracketed(rest)
	case "format", "hold", "grid", "axis", "box", "warning", "pkg":
		return slices.Contains(strings.Fields("on off all minor long short longg shortg rat compact loose equal tight square load"), option)
	case "title", "xlabel", "ylabel", "xlim", "ylim", "subplot", "init_printing":
		return isBracketed(rest)
	case "import":
		return option != ""
	case "from":
		return option != "" && strings.Contains(rest, " import ")
	case "plt", "sp", "sympy":
		method, arguments := firstWord(strings.TrimPrefix(rest, "."))
		return strings.HasPrefix(rest, ".") && (method == "show" || method == "grid" || isHousekeeping(method+arguments))
	}
	return false
}

// passesOver reports whether a statement is housekeeping, and not the use of a variable of that name.
func (r *Reader) passesOver(src *Source) bool {
	word, _ := firstWord(src.Text)
	if slices.Contains(r.claimed, word) {
		return false
	}
	if src.equals > 0 && (isHousekeeping(word) || isHousekeeping(word+"()")) {
		r.claimed = append(r.claimed, word)
	}
	return src.equals == 0 && isHousekeeping(src.Text)
}

func isBracketed(text string) bool {
	return strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")")
}

// showsItself reports whether a statement prints even when a semicolon ends it.
func showsItself(text string) bool {
	word, rest := firstWord(text)
	return slices.Contains([]string{"disp", "display", "pretty", "print", "pprint"}, word) && isBracketed(rest)
}

// commaSplits reports whether a comma outside brackets stands between two statements, as in
// "a = 1, b = 2" and "clc, clear". Any other is left to be refused: it may be a decimal comma.
func commaSplits(before, after string, assigns bool) bool {
	after = strings.TrimLeftFunc(after, isSpace)
	if end := strings.IndexAny(after, ",;%"); end >= 0 {
		after = after[:end]
	}
	name, rest := firstWord(after)
	if assigns && name != "" && isLetter(name[0]) && strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, "==") {
		return true
	}
	return before == "clear" || before == "clear all" || isHousekeeping(strings.TrimSpace(after)) ||
		!strings.Contains(before, "import") && isHousekeeping(before)
}

// promptSize returns the size of another program's prompt at the start of a line.
func promptSize(line string) int {
	if number, ok := strings.CutPrefix(line, "In ["); ok {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(number, "0123456789"), "]:"); ok {
			return len(line) - len(rest)
		}
	}
	return prefixSize(line, ">>>", ">>")
}

var (
	declarationPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^([\pL\d_,\s]+)=\s*(?:\w+\.)?(symbols|Symbol|Function|sym)\(\s*r?['"]([^'"]*)['"]((?:\s*,\s*(?:\w+\s*=\s*(?:True|Function)|'\w+'))*)\s*\)(?:\((\w+)\))?$`)
	})
	anonymousPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\w+)\s*=\s*(?:@\s*\(([\w,\s]+)\)|lambda\s+([\w,\s]+):)`)
	})
)

func splitNames(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == '\'' || isSpace(r) })
}

// declaration reads t, a = symbols('t a', positive=True) and its like as a call of syms or signal.
func (p *parser) declaration() (call Node, ok bool) {
	text := p.src.Text
	if right := text[p.src.equals:]; !strings.Contains(right, "ym") && !strings.Contains(right, "Function") {
		return Node{}, false
	}
	parts := declarationPattern().FindStringSubmatch(text)
	if parts == nil || parts[2] == "sym" && parts[3] != strings.TrimSpace(parts[1]) {
		return Node{}, false
	}
	command := "syms"
	if (parts[2] == "Function" || strings.Contains(parts[4], "Function")) && parts[5] == "" {
		command = "signal"
	}
	call = Node{Kind: Call, Text: text, Args: []Node{{Kind: Name, Text: command}}}
	for p.seek(0, len(parts[1])); p.tok.kind != endToken; p.next() {
		if p.tok.kind == nameToken {
			name := word{Name: p.tok.text}
			if parts[5] != "" {
				name.Params = parts[5:]
			}
			call.Args = append(call.Args, name.node())
		}
	}
	for _, option := range splitNames(strings.NewReplacer("=", " ", "True", "", "cls", "", "Function", "").Replace(parts[4])) {
		if !slices.Contains(Properties[:], option) {
			p.src.fail(strings.LastIndex(text, option), "a symbol may be %s, but %s is not known", strings.Join(Properties[:], ", "), option)
		}
		if command == "syms" {
			call.Args = append(call.Args, Node{Kind: Name, Text: option})
		}
	}
	return call, true
}

// Properties are the words that may be declared of a symbol.
var Properties = [...]string{"real", "integer", "complex", "positive", "negative", "nonnegative", "nonzero"}

// anonymous reads the heads f = @(t) and f = lambda t: as f(t) =, and returns where the body starts.
func (p *parser) anonymous() (statement Statement, body int) {
	right := strings.TrimLeftFunc(p.src.Text[p.src.equals:], isSpace)
	if !strings.HasPrefix(right, "@") && !strings.HasPrefix(right, "lambda ") {
		return Statement{}, 0
	}
	parts := anonymousPattern().FindStringSubmatch(p.src.Text)
	if parts == nil || len(splitNames(parts[2]+parts[3])) == 0 {
		return Statement{}, 0
	}
	return Statement{Targets: parts[1:2], Params: splitNames(parts[2] + parts[3])}, len(parts[0])
}
