package interp

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed foreign.txt
var foreignFile string

type signature struct {
	name  string
	arity int
}

// foreignRows calls visit for each name of the rows of foreign.txt that have a separator.
func foreignRows(separator string, visit func(name, text string)) {
	for line := range strings.Lines(foreignFile) {
		if names, text, ok := strings.Cut(line, separator); ok && line[0] != '#' {
			for name := range strings.FieldsSeq(names) {
				visit(name, strings.TrimSpace(text))
			}
		}
	}
}

// foreignForms holds the formulas that calls are read as, with $1, $2, ... for their arguments.
var foreignForms = sync.OnceValue(func() map[signature]string {
	forms := map[signature]string{}
	foreignRows(" => ", func(name, form string) {
		arity := 0
		for _, after := range strings.Split(form, "$")[1:] {
			arity = max(arity, int(after[0]-'0'))
		}
		forms[signature{name, arity}] = form
	})
	return forms
})

// foreignHints holds what to do instead of a call that has no such reading.
var foreignHints = sync.OnceValue(func() map[string]string {
	hints := map[string]string{}
	foreignRows(" :: ", func(name, hint string) { hints[name] = hint })
	return hints
})
