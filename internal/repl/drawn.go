package repl

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/interp"
)

// drawn prints a result in the pretty format.
func (p *Printer) drawn(r *interp.Result) {
	p.drawnSteps(r.Steps)
	parts := []fmt.Stringer{shown(r.Data)}
	if r.Name != "" {
		parts = []fmt.Stringer{words(format.Inline(expr.Symbol(r.Name)) + " = "), parts[0]}
	}
	drawing := format.Pretty(p.screen.width(), parts...)
	p.write(drawing, "\n")
	if r.Approx != nil {
		reading := format.Pretty(p.screen.width(), words("≈ "), r.Approx)
		if strings.Contains(drawing+reading, "\n") {
			p.write("\n")
		}
		p.write(reading, "\n")
	}
	p.drawnRemarks(r)
	if strings.Contains(drawing, "\n") {
		p.write("\n") // or two tall results would run together
	}
}

func (p *Printer) drawnRemarks(r *interp.Result) {
	if !r.Region.IsZero() {
		p.labelled(cyan, "region", format.Inline(r.Region))
	}
	if r.SampleTime != nil {
		p.labelled(cyan, "sample time", format.Inline(r.SampleTime))
	}
	if len(r.Conditions) > 0 {
		conditions := make([]string, len(r.Conditions))
		for i, condition := range r.Conditions {
			conditions[i] = format.Inline(condition)
		}
		p.labelled(yellow, "if", strings.Join(conditions, ", "))
	}
	for _, note := range r.Notes {
		p.labelled(faint, "note", note)
	}
}

// labelled prints "label: text", broken between words to fit the screen.
func (p *Printer) labelled(c colour, label, text string) {
	const indent = "   "
	width, used := p.screen.width(), len(label)+1
	p.write(p.screen.paint(c, label+":"))
	for i, word := range strings.Fields(text) {
		length := 1 + utf8.RuneCountInString(word)
		if used += length; i > 0 && used > width {
			p.write("\n", indent)
			used = len(indent) + length
		}
		p.write(" ", word)
	}
	p.write("\n")
}
