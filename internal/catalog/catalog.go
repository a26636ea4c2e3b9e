// Package catalog presents the rule tables to a reader: in a textbook's order, searched by word
// or by formula, and laid out for a terminal or as Markdown.
package catalog

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// Subject describes a table.
type Subject struct {
	Name, Title string
	aliases     string
	transform   bool // its rows are pairs and properties, and not identities
}

// subjects has the built-in tables in the order of a course. Any others follow by name.
var subjects = []Subject{
	{"laplace", "Laplace transform", "ilaplace", true},
	{"ulaplace", "One-sided Laplace transform", "", true},
	{"fourier", "Fourier transform", "ifourier ctft ft", true},
	{"ztrans", "Z transform", "z iztrans ztransform z-transform", true},
	{"uztrans", "One-sided Z transform", "uz", true},
	{"dtft", "Discrete-time Fourier transform", "idtft", true},
	{"sampling", "Sampling and changes of rate", "multirate", false},
	{"signal", "Standard signals", "signals", false},
	{"trig", "Circular and hyperbolic functions", "trigonometry trigonometric", false},
	{"log", "Logarithms", "logs logarithms", false},
	{"special", "Special functions", "", false},
	{"series", "Power series", "taylor maclaurin", false},
	{"int", "Antiderivatives", "integrals antiderivatives", false},
	{"definite", "Definite integrals and sums", "", false},
	{"matrix", "Derivatives of matrices", "matrices", false},
}

// Entry is a row of a table.
type Entry struct {
	*rules.Rule
	Subject Subject
	Found   string // the values of its parameters, if a formula was searched for
}

// Entries is a selection of rows, in reading order.
type Entries []Entry

// All returns every row of a library. A transform's pairs come before its properties.
func All(library *tables.Library) Entries {
	names, ordered := library.Names(), slices.Clone(subjects)
	for _, name := range names {
		if !slices.ContainsFunc(subjects, func(s Subject) bool { return s.Name == name }) {
			ordered = append(ordered, Subject{Name: name, Title: "Table " + name})
		}
	}
	var all Entries
	for _, subject := range ordered {
		if !slices.Contains(names, subject.Name) {
			continue
		}
		var properties Entries
		for _, rule := range fault.Must(library.Table(subject.Name)).Rules() {
			if entry := (Entry{Rule: rule, Subject: subject}); entry.kind() == "properties" {
				properties = append(properties, entry)
			} else {
				all = append(all, entry)
			}
		}
		all = append(all, properties...)
	}
	return all
}

// Subjects returns the tables that the entries come from.
func (list Entries) Subjects() []Subject {
	found := make([]Subject, len(list))
	for i, entry := range list {
		found[i] = entry.Subject
	}
	return slices.Compact(found)
}

// Of returns the entries of the table that has the given name or alias.
func (list Entries) Of(name string) Entries {
	name = strings.ToLower(name)
	return list.filter(func(e Entry) bool {
		return strings.ToLower(e.Subject.Name) == name || slices.Contains(strings.Fields(e.Subject.aliases), name)
	})
}

func (list Entries) filter(keep func(Entry) bool) Entries {
	return slices.DeleteFunc(slices.Clone(list), func(e Entry) bool { return !keep(e) })
}

// sections cuts the entries where their heading changes.
func (list Entries) sections() (sections []Entries) {
	for i, entry := range list {
		if i == 0 || entry.heading() != list[i-1].heading() {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], entry)
	}
	return sections
}

func (e Entry) kind() string {
	switch {
	case !e.Subject.transform:
		return "identities"
	case e.Left.Expr.Any(exprs.IsSignal):
		return "properties"
	}
	return "pairs"
}

func (e Entry) heading() string {
	if e.Subject.transform {
		return e.Subject.Title + ": " + e.kind()
	}
	return e.Subject.Title
}

// parameters returns the symbols of a row other than its variables.
func (e Entry) parameters() []*expr.Expr {
	var found []*expr.Expr
	for _, symbol := range slices.Concat(e.Left.Expr.Symbols(), e.Right.Expr.Symbols()) {
		if !isVariable(symbol) && !slices.ContainsFunc(found, symbol.Equal) {
			found = append(found, symbol)
		}
	}
	return found
}

// conditions lists what a row needs, the domains of its parameters included.
func (e Entry) conditions() []string {
	var integers, reals []string
	for _, parameter := range e.parameters() {
		if parameter.IsInteger() {
			integers = append(integers, parameter.Name())
		} else if parameter.IsReal() {
			reals = append(reals, parameter.Name())
		}
	}
	list := []string{e.If.Text, e.When.Text}
	if integers != nil {
		list = append(list, strings.Join(integers, ", ")+" integer")
	}
	if reals != nil {
		list = append(list, strings.Join(reals, ", ")+" real")
	}
	return slices.DeleteFunc(list, func(text string) bool { return text == "" })
}
