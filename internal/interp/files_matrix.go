package interp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/safefile"
	"github.com/symsig/symsig/internal/sheet"
)

func isSheet(path string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".xls", ".xlsx", ".ods"}, strings.ToLower(filepath.Ext(path)))
}

func readMatrix(c *Call) Value {
	options := c.sheetOptions(1, "Delimiter", "DecimalSeparator", "NumHeaderLines")
	file := c.open(0)
	defer func() { _ = file.Close() }() // it was only read
	content, err := func() (_ sheet.Sheet, err error) {
		defer fault.Catch(&err)
		return sheet.Read(c.Scope().Context(), file, options), nil
	}()
	checkIn(file.Name(), err)
	for _, note := range content.Notes {
		c.Scope().Note("%s", note)
	}
	c.ev.decimals = c.ev.decimals || content.Decimals
	return Matrix(content.Matrix)
}

func writeMatrix(c *Call) Value {
	c.standAlone()
	m, path, delimiter := c.Matrix(0), c.Destination(1), c.sheetOptions(2, "Delimiter").Delimiter
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case strings.HasPrefix(extension, ".xls"), extension == ".ods", extension == ".mat":
		c.Refuse(1, "writes text, and not %s files: name the file .csv", extension)
	case delimiter != 0:
	case extension == ".tsv":
		delimiter = '\t'
	default:
		delimiter = ','
	}
	text, exact := sheet.Write(c.Scope().Context(), m, delimiter)
	fault.Check(safefile.Write(path, text))
	if exact {
		return Value{}
	}
	return Value{Data: Page(fmt.Sprintf("%s has entries rounded to %d digits; save keeps them exact", path, sheet.Digits))}
}

// sheetOptions reads the pairs of a name and a value from argument first on. The names are MATLAB's, in any case.
func (c *Call) sheetOptions(first int, names ...string) (options sheet.Options) {
	for i := first; i < c.Len(); i += 2 {
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, c.Text(i)) })
		if at < 0 {
			c.Choice(i, names...)
		}
		switch names[at] {
		case "Delimiter":
			options.Delimiter = c.delimiter(i + 1)
		case "DecimalSeparator":
			options.DecimalMark = rune(c.Choice(i+1, ".", ",")[0])
		default:
			options.HeaderLines = c.Int(i+1, 0)
		}
	}
	return options
}

func (c *Call) delimiter(i int) rune {
	switch text := c.Text(i); {
	case text == "tab", text == `\t`:
		return '\t'
	case text == "space":
		return ' '
	case text == "comma":
		return ','
	case text == "semi", text == "semicolon":
		return ';'
	case len(text) == 1 && sheet.IsDelimiter(rune(text[0])):
		return rune(text[0])
	}
	c.expected(i, `one of ",", ";", "tab", " ", "|" and ":"`)
	return 0
}
