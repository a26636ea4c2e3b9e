package repl

import (
	"io"
	"os"
	"strconv"

	"golang.org/x/term"
)

// screen is what is known of the place that output goes to.
type screen struct {
	file   *os.File // nil unless it is a terminal
	colour bool
}

func screenOf(out io.Writer) screen {
	file, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return screen{}
	}
	return screen{file: file, colour: os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}

// width is asked anew for each result, since windows are resized.
func (s screen) width() int {
	const usual = 80
	if s.file != nil {
		if columns, _, err := term.GetSize(int(s.file.Fd())); err == nil && columns > 0 {
			return columns
		}
	}
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		return columns
	}
	return usual
}

// Width returns the number of columns that results have.
func (p *Printer) Width() int { return p.screen.width() }

// colour is the parameter of an ANSI escape sequence.
type colour string

const (
	faint  colour = "2"
	red    colour = "31"
	yellow colour = "33"
	cyan   colour = "36"
)

func (s screen) paint(c colour, text string) string {
	if !s.colour {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}
