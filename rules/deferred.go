package rules

import (
	"strings"
	"sync"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// entry is a place in a Set: a rule, or the line that becomes one when it is first needed.
type entry struct {
	id     string
	source syntax.Source
	reader *rowReader // nil if the rule was there from the start
	once   sync.Once
	rule   *Rule
	err    error
}

// rowReader is what the rows of one file share.
type rowReader struct {
	sync.Mutex
	parser *syntax.RowParser
	built  map[string]*expr.Expr
}

// Lazy is Read for a text that Read is known to accept, such as an embedded file with a test.
// Each row is read when a search first reaches it, so a program that needs few rows starts sooner.
// If a row is bad after all, a search that reaches it ends in its error, and Rules and Find pass it over.
func Lazy(text string) *Set {
	reader := &rowReader{parser: syntax.NewRowParser(formula.Multiplies), built: map[string]*expr.Expr{}}
	store := make([]entry, strings.Count(text, "\n")+1)
	entries, number := make([]*entry, 0, len(store)), 0
	for line := range strings.Lines(text) {
		number++
		src := rowSource(line, number)
		if id, _, isRow := strings.Cut(src.Text, ":"); isRow {
			e := &store[len(entries)]
			e.id, e.source, e.reader = id, src, reader
			entries = append(entries, e)
		}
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
	if e.reader != nil {
		e.once.Do(e.read)
	}
	return e.rule, e.err
}

func (e *entry) read() {
	var row Row
	if row, e.err = e.reader.read(&e.source); e.err == nil {
		e.rule, e.err = New(row)
	}
}

func (r *rowReader) read(src *syntax.Source) (Row, error) {
	r.Lock()
	defer r.Unlock()
	row, err := readRow(r.parser, src, r.built)
	if err != nil {
		r.parser = syntax.NewRowParser(formula.Multiplies) // an error spoils a parser
	}
	return row, err
}
