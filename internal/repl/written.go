package repl

import (
	"fmt"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/interp"
)

// notation writes a value on one line, in the formats that have the value first and comments after it.
func (f Format) notation(value fmt.Stringer) string {
	switch f {
	case LaTeX:
		return format.LaTeX(shown(value))
	case SymPy:
		return format.SymPy(shown(value))
	case MATLAB:
		return format.MATLAB(shown(value))
	}
	return value.String()
}

func (p *Printer) written(r *interp.Result) {
	switch {
	case r.Name == "":
	case p.format == LaTeX:
		p.write(format.LaTeX(expr.Symbol(r.Name)), " = ")
	default:
		p.write(r.Name, " = ")
	}
	value := p.format.notation(r.Data)
	p.write(value, "\n")
	if p.format == MATLAB && r.Calls("u", "rect") {
		p.comment("note", "the step is 1 at 0, as heaviside is after sympref('HeavisideAtOrigin', 1)")
	}
	p.writtenRemarks(r)
}

func (p *Printer) writtenRemarks(r *interp.Result) {
	if !r.Region.IsZero() {
		p.comment("roc", p.format.notation(r.Region))
	}
	if r.SampleTime != nil {
		p.comment("sample time", p.format.notation(r.SampleTime))
	}
	if len(r.Conditions) > 0 {
		conditions := make([]string, len(r.Conditions))
		for i, condition := range r.Conditions {
			conditions[i] = p.format.notation(condition)
		}
		p.comment("if", strings.Join(conditions, ", "))
	}
	if r.Approx != nil {
		p.comment("approx", p.format.notation(r.Approx))
	}
	for _, note := range r.Notes {
		p.comment("note", note)
	}
	p.writtenSteps(r.Steps)
}

func (p *Printer) comment(label, text string) {
	mark := "# "
	if p.format == LaTeX || p.format == MATLAB {
		mark = "% "
	}
	p.write(mark, label, ": ", strings.ReplaceAll(text, "\n", "\n"+mark), "\n")
}
