package repl

import (
	"fmt"
	"io"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

func (p *Printer) failure(file string, src *syntax.Source, err *fault.Error) {
	if p.format == JSON {
		p.write(failureJSON(src, err))
		return
	}
	p.flush()
	text := p.errorScreen.paint(red, string(err.Kind)+" error:") + " " + err.Message + "\n"
	if err.Line > 0 {
		if file != "" {
			file += ":"
		}
		text += pointAt(fmt.Sprintf("  %s%d:%d: ", file, err.Line, err.Column), src.LineText(err.Line), err.Column)
	}
	_, _ = io.WriteString(p.errors, text) // there is nowhere left to report a failure
}

// pointAt shows the part of a line around a column, after a prefix, with a caret under that column.
func pointAt(prefix, line string, column int) string {
	const reach = 50
	var shown strings.Builder
	at, caret := 0, 0
	for _, r := range line {
		switch at++; {
		case at < column-reach:
			continue
		case at > column+reach:
		case r < ' ':
			shown.WriteByte(' ')
		default:
			shown.WriteRune(r)
		}
		if at < column {
			caret++
		}
	}
	return prefix + shown.String() + "\n" + strings.Repeat(" ", len([]rune(prefix))+caret) + "^\n"
}
