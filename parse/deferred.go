package parse

import (
	"strings"
	"sync"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/syntax"
)

// DeferredRow is a row of which only the id is known until Read is called.
type DeferredRow struct {
	ID     string
	source syntax.Source
	reader *rowReader
}

// rowReader is what the rows of one file share.
type rowReader struct {
	sync.Mutex
	parser *syntax.RowParser
	built  map[string]*expr.Expr
}

// DeferredRules finds the rows of a rule file without reading their formulas. It checks nothing,
// so it is for text that Rules is known to accept.
func DeferredRules(text string) []DeferredRow {
	reader := &rowReader{parser: syntax.NewRowParser(multiplies), built: map[string]*expr.Expr{}}
	rows, number := make([]DeferredRow, 0, strings.Count(text, "\n")), 0
	for line := range strings.Lines(text) {
		number++
		src := rowSource(line, number)
		if id, _, isRow := strings.Cut(src.Text, ":"); isRow {
			rows = append(rows, DeferredRow{id, src, reader})
		}
	}
	return rows
}

// Read returns the row. It is safe for concurrent use.
func (d *DeferredRow) Read() (Row, error) {
	d.reader.Lock()
	defer d.reader.Unlock()
	row, err := readRow(d.reader.parser, &d.source, d.reader.built)
	if err != nil {
		d.reader.parser = syntax.NewRowParser(multiplies) // an error spoils a parser
	}
	return row, err
}
