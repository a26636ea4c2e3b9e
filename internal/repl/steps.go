package repl

import (
	"fmt"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
)

func (p *Printer) writtenSteps(steps []expr.Step) {
	for _, step := range steps {
		p.comment("step "+step.Rule, p.format.notation(step.Before)+" -> "+p.format.notation(step.After))
	}
}

func (p *Printer) drawnSteps(steps []expr.Step) {
	for i, step := range steps {
		p.write(p.screen.paint(cyan, fmt.Sprintf("%d. %s", i+1, step.Rule)), "\n")
		p.write(format.Pretty(p.screen.width(), words("   "), step.Before, words("  →  "), step.After), "\n\n")
	}
}
