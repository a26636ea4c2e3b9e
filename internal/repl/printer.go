package repl

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
)

// Format is a way to print results.
type Format string

// The formats.
const (
	Plain Format = "plain"
	JSON  Format = "json"
)

// Formats lists every format.
var Formats = []Format{Plain, JSON}

// flushDelay is the longest that a result waits in the buffer: a fast script costs few system
// calls, and yet nothing is held back behind a slow statement or a silent pipe.
const flushDelay = 5 * time.Millisecond

// Printer writes results and errors. Call Flush when done.
type Printer struct {
	format Format
	errors io.Writer

	mutex sync.Mutex
	out   *bufio.Writer
	timer *time.Timer // running while the buffer holds something
}

// NewPrinter returns a printer of results to out, and of errors to errors unless the format is JSON.
func NewPrinter(format Format, out, errors io.Writer) *Printer {
	return &Printer{format: format, errors: errors, out: bufio.NewWriterSize(out, 16<<10)}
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
	if p.format == JSON {
		p.write(resultJSON(src, r))
		return
	}
	if r.Name != "" {
		p.write(r.Name, " = ")
	}
	p.write(r.Data.String(), "\n")
	if !r.Region.IsZero() {
		p.write("# roc: ", r.Region.String(), "\n")
	}
	if r.SampleTime != nil {
		p.write("# sample time: ", r.SampleTime.String(), "\n")
	}
	if len(r.Conditions) > 0 {
		p.write("# if: ", strings.Join(plainForms(r.Conditions), ", "), "\n")
	}
	if r.Approx != "" {
		p.write("# approx: ", r.Approx, "\n")
	}
	for _, note := range r.Notes {
		p.write("# note: ", note, "\n")
	}
	for _, step := range r.Steps {
		p.write(fmt.Sprintf("# step %s: %s -> %s\n", step.Rule, step.Before, step.After))
	}
}

func (p *Printer) failure(file string, src *syntax.Source, err *fault.Error) {
	if p.format == JSON {
		p.write(failureJSON(src, err))
		return
	}
	p.flush()
	text := fmt.Sprintf("%s error: %s\n", err.Kind, err.Message)
	if err.Line > 0 {
		if file != "" {
			file += ":"
		}
		text += pointAt(fmt.Sprintf("  %s%d:%d: ", file, err.Line, err.Column), src.LineText(err.Line), err.Column)
	}
	_, _ = io.WriteString(p.errors, text) // there is nowhere left to report a failure
}

// pointAt shows the part of a line around a column, after a prefix, with a caret under that column.
func pointAt(prefix, line string, column int) string {
	const reach = 50
	var shown strings.Builder
	at, caret := 0, 0
	for _, r := range line {
		switch at++; {
		case at < column-reach:
			continue
		case at > column+reach:
		case r < ' ':
			shown.WriteByte(' ')
		default:
			shown.WriteRune(r)
		}
		if at < column {
			caret++
		}
	}
	return prefix + shown.String() + "\n" + strings.Repeat(" ", len([]rune(prefix))+caret) + "^\n"
}

func plainForms[T fmt.Stringer](values []T) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.String()
	}
	return texts
}
