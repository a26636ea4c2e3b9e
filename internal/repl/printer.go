package repl

import (
	"bufio"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
)

// Format is a way to print results.
type Format string

// The formats.
const (
	Plain  Format = "plain"
	Pretty Format = "pretty"
	LaTeX  Format = "latex"
	JSON   Format = "json"
	SymPy  Format = "sympy"
	MATLAB Format = "matlab"
)

// Formats lists every format.
var Formats = []Format{Plain, Pretty, LaTeX, JSON, SymPy, MATLAB}

// flushDelay is the longest that a result waits in the buffer: a fast script costs few system
// calls, and yet nothing is held back behind a slow statement or a silent pipe.
const flushDelay = 5 * time.Millisecond

// Printer writes results and errors. Call Flush when done.
type Printer struct {
	format              Format
	errors              io.Writer
	screen, errorScreen screen

	mutex sync.Mutex
	out   *bufio.Writer
	timer *time.Timer // running while the buffer holds something
}

// NewPrinter returns a printer of results to out, and of errors to errors unless the format is JSON.
// An empty format means Pretty on a terminal, and else Plain.
func NewPrinter(format Format, out, errors io.Writer) *Printer {
	p := &Printer{format: format, errors: errors, screen: screenOf(out), errorScreen: screenOf(errors), out: bufio.NewWriterSize(out, 16<<10)}
	if format == "" {
		if p.format = Plain; p.screen.file != nil {
			p.format = Pretty
		}
	}
	return p
}

// redirect sends what is meant for the terminal through the console that has taken it over.
func (p *Printer) redirect(console io.Writer) {
	p.flush()
	if p.out.Reset(console); p.errorScreen.file != nil {
		p.errors = console
	}
}

// Flush writes what is buffered. It returns the first error that any write met.
func (p *Printer) Flush() error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.timer != nil {
		p.timer.Stop()
		p.timer = nil
	}
	return p.out.Flush()
}

// flush is for when the error can wait: the buffer keeps it for the last Flush.
func (p *Printer) flush() { _ = p.Flush() }

func (p *Printer) write(pieces ...string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, piece := range pieces {
		_, _ = p.out.WriteString(piece)
	}
	if p.timer == nil {
		p.timer = time.AfterFunc(flushDelay, p.flush)
	}
}

// say writes at once.
func (p *Printer) say(text string) {
	p.write(text)
	p.flush()
}

func (p *Printer) result(src *syntax.Source, r *interp.Result) {
	switch page, isPage := r.Data.(interp.Page); {
	case p.format == JSON:
		p.write(resultJSON(src, r))
	case isPage:
		p.write(string(page), "\n")
		p.remarks(r)
	case p.format == Pretty:
		p.drawn(r)
	default:
		p.written(r)
	}
}

// remarks prints what goes with a value.
func (p *Printer) remarks(r *interp.Result) {
	if p.format == Pretty {
		p.drawnRemarks(r)
	} else {
		p.writtenRemarks(r)
	}
}

// words is text that a format must neither quote nor read as mathematics.
type words string

func (w words) String() string { return string(w) }

// shown takes the quotes off a string of the language, since each format has its own.
func shown(data fmt.Stringer) fmt.Stringer {
	if text, ok := data.(interp.Text); ok {
		return words(text)
	}
	return data
}

func plainForms[T fmt.Stringer](values []T) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.String()
	}
	return texts
}
