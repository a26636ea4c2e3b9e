package sheet

import (
	"fmt"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// notation is how one file writes its numbers.
type notation struct {
	mark     rune
	reason   string // why that is the decimal mark
	topLine  int
	decimals bool
}

func otherMark(mark rune) rune { return '.' + ',' - mark }

// notation takes the decimal mark from the first cell that can be read with only one of the two.
func (r *reader) notation(rows []row) *notation {
	chosen := func(mark rune, reason string) *notation {
		return &notation{mark: mark, reason: reason, topLine: rows[0].line}
	}
	if r.DecimalMark != 0 {
		return chosen(r.DecimalMark, "as was asked")
	}
	doubtful, line := "", 0
	for _, one := range rows {
		fault.Poll(r.ctx)
		for _, cell := range one.cells {
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			point, comma := readAt(one.line, cell, '.') != nil, readAt(one.line, cell, ',') != nil
			switch {
			case point != comma:
				mark := ','
				if point {
					mark = '.'
				}
				return chosen(mark, fmt.Sprintf("as in %s on line %d", quote(cell), one.line))
			case point && (doubtful == "" || r.isUsual(doubtful) && !r.isUsual(cell)):
				doubtful, line = cell, one.line
			}
		}
	}
	switch {
	case doubtful == "":
		return chosen('.', "")
	case !r.isUsual(doubtful):
		fail(line, "%s may be %v or %v: add %s for the first, or %s for the second", quote(doubtful),
			shown(read(doubtful, '.')), shown(read(doubtful, ',')), withPoint, withComma)
	case r.Delimiter == ';':
		r.note("the comma in %s is read as a decimal mark: if it groups thousands, add %s", quote(doubtful), withPoint)
		return chosen(',', "")
	case r.Delimiter == '\t':
		r.note("the point in %s is read as a decimal mark: if it groups thousands, add %s", quote(doubtful), withComma)
	}
	return chosen('.', "")
}

// isUsual reports whether a cell such as 1.234 holds the decimal mark that goes with the delimiter.
func (r *reader) isUsual(cell string) bool {
	return strings.Contains(cell, ",") == (r.Delimiter == ';')
}

func shown(e *expr.Expr) string {
	if text, ok := exactText(e); ok {
		return text
	}
	return e.String()
}

// readAt is read, with a line for a number that is past the limit.
func readAt(line int, cell string, mark rune) *expr.Expr {
	value, err := func() (value *expr.Expr, err error) {
		defer fault.Catch(&err)
		return read(cell, mark), nil
	}()
	if err != nil {
		fault.Check(fault.From(err).At(line, 0))
	}
	return value
}

func (n *notation) entry(cell string, line, column int) *expr.Expr {
	if value := readAt(line, cell, n.mark); value != nil {
		n.decimals = n.decimals || !value.IsInteger() && !strings.Contains(cell, "/") && strings.ContainsAny(cell, ".,eEdD%")
		return value
	}
	fix := ""
	if line == n.topLine {
		fix = fmt.Sprintf(", or if this line is a heading add %s%d", withHeader, line)
	}
	switch {
	case cell == "":
		fail(line, "column %d is empty: write 0 there if that is meant%s", column, fix)
	case kindOf(cell) == missing:
		fail(line, "column %d holds %s, which stands for no value: put a number there%s", column, quote(cell), fix)
	case read(cell, otherMark(n.mark)) != nil:
		fail(line, "%s in column %d does not fit the decimal mark %q, %s: use one mark throughout", quote(cell), column, string(n.mark), n.reason)
	case strings.ContainsAny(cell, " \t,;|") && kindOf(cell) == number:
		fix += `, or if it is several name their "Delimiter"`
	}
	fail(line, "%s in column %d is not a number: correct it%s", quote(cell), column, fix)
	return nil
}
