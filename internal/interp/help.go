package interp

import (
	"embed"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

const pageWidth = 78

func page(lines []string) Value { return Value{Data: Page(strings.Join(lines, "\n"))} }

func help(c *Call) Value {
	if c.Len() == 0 {
		return page(overview())
	}
	words := make([]string, c.Len())
	for i := range words {
		words[i] = c.word(i)
	}
	name := strings.TrimSuffix(strings.Join(words, " "), "()")
	if b := lookup(name); b != nil {
		return page(b.manual())
	}
	if text := guide(strings.ToLower(name)); text != "" {
		return Value{Data: Page(text)}
	}
	if topic := Topic(strings.ToLower(name)); slices.Contains(topics, topic) {
		return page(summaries(inTopic(topic)))
	}
	if b := lookup(strings.ToLower(name)); b != nil {
		return page(b.manual())
	}
	if advice := foreignAdvice(name); advice != "" {
		return page(wrap(advice+".", ""))
	}
	if found := mentioning(strings.Fields(strings.ToLower(name))); found != nil {
		return page(append([]string{fmt.Sprintf("The help of these functions mentions %q:", name), ""}, summaries(found)...))
	}
	hint := "help lists them all"
	known := slices.Concat(slices.Collect(maps.Keys(builtins)), guideNames())
	for _, topic := range topics {
		known = append(known, string(topic))
	}
	if near := nearest(name, known); near != nil {
		hint = "did you mean " + strings.Join(near, " or ") + "?"
	}
	fault.Raise(fault.Name, "there is no function or topic %s: %s", syntax.Excerpt(name), hint)
	return Value{}
}

func inTopic(topic Topic) []*Builtin {
	return slices.DeleteFunc(Builtins(), func(b *Builtin) bool { return b.Topic != topic })
}

// mentioning returns the built-ins whose help holds each of the words, in the singular or the plural.
func mentioning(words []string) (found []*Builtin) {
	const shortest = 4
	for _, b := range Builtins() {
		text := strings.ToLower(strings.Join(slices.Concat(b.Signatures, b.Aliases, []string{b.Help}), " "))
		if !slices.ContainsFunc(words, func(word string) bool {
			if len(word) > shortest {
				word = strings.TrimSuffix(word, "s")
			}
			return !strings.Contains(text, word)
		}) {
			found = append(found, b)
		}
	}
	return found
}

// summaries gives the signatures of each built-in, and the first sentence of its help.
func summaries(list []*Builtin) (lines []string) {
	for _, b := range list {
		sentence, _, _ := strings.Cut(b.Help, ". ")
		lines = slices.Concat(lines, wrap(strings.Join(b.Signatures, ", "), ""), wrap(strings.TrimSuffix(sentence, ".")+".", "    "))
	}
	return append(lines, "", "help NAME says more, with examples.")
}

func overview() []string {
	lines := []string{guide("start")}
	for _, topic := range topics {
		var names []string
		for _, b := range inTopic(topic) {
			names = append(names, b.Name)
		}
		lines = append(append(lines, "", "help "+string(topic)), wrap(strings.Join(names, " "), "    ")...)
	}
	return append(lines, "", guide("more"))
}

//go:embed guides/*.txt
var guides embed.FS

// guide returns a page of prose by its name, or nothing.
func guide(name string) string {
	switch name {
	case "syntax", "operators":
		name = "input"
	case "roc", "region":
		name = "regions"
	case "exit", "quit", "prompt", "history":
		name = "keys"
	case "paste", "python", "mathematica":
		name = "pasting"
	case "examples":
		name = "start"
	}
	text, _ := guides.ReadFile("guides/" + name + ".txt") // any other name has no page
	return strings.TrimSpace(string(text))
}

func guideNames() []string { return []string{"input", "regions", "conventions", "pasting", "keys"} }

// width returns the number of columns that a page may fill.
func (c *Call) width() int {
	if c.ev.options.Width != nil {
		return c.ev.options.Width()
	}
	return pageWidth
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
