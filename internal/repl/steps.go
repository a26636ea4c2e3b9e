package repl

import (
	"fmt"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/derivation"
	"github.com/symsig/symsig/tables"
)

func (p *Printer) writtenSteps(steps []expr.Step) {
	for i, step := range steps {
		p.comment(fmt.Sprintf("step %d, %s", i+1, step.Rule), p.format.notation(step.Before)+" -> "+p.format.notation(step.After))
	}
}

func (p *Printer) drawnSteps(steps []expr.Step) {
	for i, step := range steps {
		p.labelled(cyan, fmt.Sprintf("%d. %s", i+1, step.Rule), caption(step.Rule))
		width := p.screen.width() - len(stepIndent)
		drawing := format.Pretty(width, step.Before, words("  →  "), step.After)
		if drawing != format.Pretty(2*width, step.Before, words("  →  "), step.After) { // a line that must break does so at the arrow
			drawing = format.Pretty(width, step.Before) + "\n\n" + format.Pretty(width, words("→  "), step.After)
		}
		for line := range strings.SplitSeq(drawing+"\n", "\n") {
			p.write(strings.TrimRight(stepIndent+line, " "), "\n")
		}
	}
}

const stepIndent = "   "

// caption states the row of a table, or says what an algorithm does.
func caption(rule string) string {
	if title := derivation.Title(rule); title != "" {
		return title
	}
	row, err := tables.Builtin().Find(rule)
	if err != nil || row == nil {
		return ""
	}
	return format.Inline(row.Left.Expr) + " ↔ " + format.Inline(row.Right.Expr)
}
