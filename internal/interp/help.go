package interp

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

const pageWidth = 78

func page(lines []string) Value { return Value{Data: Page(strings.Join(lines, "\n"))} }

func help(c *Call) Value {
	if c.Len() == 0 {
		return page(overview())
	}
	name := c.word(0)
	if b := lookup(name); b != nil {
		return page(b.manual())
	}
	if !slices.Contains(topics, Topic(name)) {
		hint := "help lists them all"
		if near := nearest(name, slices.Collect(maps.Keys(builtins))); near != nil {
			hint = "did you mean " + strings.Join(near, " or ") + "?"
		}
		fault.Raise(fault.Name, "there is no function or topic %s: %s", syntax.Excerpt(name), hint)
	}
	var lines []string
	for _, b := range Builtins() {
		if b.Topic == Topic(name) {
			lines = append(append(lines, strings.Join(b.Signatures, ", ")), wrap(b.Help, "    ")...)
		}
	}
	return page(lines)
}

func overview() []string {
	names := map[Topic][]string{}
	for _, b := range Builtins() {
		names[b.Topic] = append(names[b.Topic], b.Name)
	}
	lines := []string{"Type a formula, or help and the name of a function or a topic."}
	for _, topic := range topics {
		if names[topic] != nil {
			lines = append(append(lines, "", string(topic)), wrap(strings.Join(names[topic], " "), "    ")...)
		}
	}
	return lines
}

func (b *Builtin) manual() []string {
	lines := slices.Concat(b.Signatures, wrap(b.Help, "    "))
	if b.Aliases != nil {
		lines = append(lines, "    Also called "+strings.Join(b.Aliases, ", ")+".")
	}
	for _, example := range b.Examples {
		lines = append(lines, "", "> "+example.In, example.Out)
	}
	return lines
}

// wrap breaks text into indented lines that fit the page.
func wrap(text, indent string) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= pageWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, indent+word)
		}
	}
	return lines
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
	if len(s.signals) > 0 {
		lines = append(lines, "signal("+strings.Join(slices.Sorted(maps.Keys(s.signals)), ", ")+")")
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
