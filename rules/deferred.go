package rules

import (
	"sync"

	"github.com/symsig/symsig/parse"
)

// entry is a place in a Set: a rule, or the row that becomes one when it is first needed.
type entry struct {
	id   string
	row  *parse.DeferredRow
	once sync.Once
	rule *Rule
	err  error
}

// Deferred is Read for a text that Read is known to accept, such as an embedded file with a test.
// Each row is read when a search first reaches it, so a program that needs few rows starts sooner.
// If a row is bad after all, Matches yields the error, and the methods that return none panic.
func Deferred(text string) *Set {
	rows := parse.DeferredRules(text)
	store, entries := make([]entry, len(rows)), make([]*entry, len(rows))
	for i := range rows {
		store[i].id, store[i].row, entries[i] = rows[i].ID, &rows[i], &store[i]
	}
	return &Set{entries}
}

func setOf(rules ...*Rule) *Set {
	entries := make([]*entry, len(rules))
	for i, rule := range rules {
		entries[i] = &entry{id: rule.ID, rule: rule}
	}
	return &Set{entries}
}

func (e *entry) load() (*Rule, error) {
	if e.row != nil {
		e.once.Do(e.read)
	}
	return e.rule, e.err
}

func (e *entry) read() {
	var row parse.Row
	if row, e.err = e.row.Read(); e.err == nil {
		e.rule, e.err = New(row)
	}
}
