package interp

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/syntax"
)

// Names returns the names of the built-ins and the variables, in no order, for completion.
func (s *Session) Names() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(builtins)), maps.Keys(s.variables))
}

func who(c *Call) Value {
	var lines []string
	s := c.ev.Session
	for _, name := range slices.Sorted(maps.Keys(s.variables)) {
		lines = append(lines, s.variables[name].heading(name)+" = "+syntax.Excerpt(s.variables[name].Data.String()))
	}
	for _, name := range slices.Sorted(maps.Keys(s.domains)) {
		lines = append(lines, fmt.Sprintf("syms %s %s", name, [...]string{expr.Complex: "complex", expr.Real: "real", expr.Integer: "integer"}[s.domains[name]]))
	}
	for _, assumption := range s.assumptions {
		lines = append(lines, fmt.Sprintf("assume(%s)", assumption))
	}
	var signals, headings []string
	for _, name := range slices.Sorted(maps.Keys(s.signals)) {
		if strings.Contains(name, "(") {
			headings = append(headings, "syms "+name)
		} else {
			signals = append(signals, name)
		}
	}
	if signals != nil {
		lines = append(append(lines, "signal("+strings.Join(signals, ", ")+")"), headings...)
	}
	if lines == nil {
		lines = []string{"nothing is defined"}
	}
	return page(lines)
}

// heading writes the left side of the statement that defined v.
func (v variable) heading(name string) string {
	if v.params == nil {
		return name
	}
	names := make([]string, len(v.params))
	for i, param := range v.params {
		names[i] = param.Name()
	}
	if v.params[0].IsInteger() {
		return name + "[" + strings.Join(names, ", ") + "]"
	}
	return name + "(" + strings.Join(names, ", ") + ")"
}
