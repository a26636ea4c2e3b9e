// Package console is a terminal with line editing, history, completion and safe pasting.
//
// The editor is that of x/term. The terminal stays raw while a statement runs, since a cooked one
// would echo and cut the rest of a long paste; so Ctrl-C arrives as a key, and is handled here.
package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"golang.org/x/term"
)

// ErrInterrupted says that the user gave up a line with Ctrl-C.
var ErrInterrupted = errors.New("interrupted")

// Console is an open terminal. Call Close to give it back as it was.
type Console struct {
	in, out  *os.File
	cooked   *term.State
	keyboard *keyboard
	editor   *term.Terminal
}

// Supports reports whether in and out are a terminal that can be edited on.
func Supports(in, out *os.File) bool {
	return term.IsTerminal(int(in.Fd())) && term.IsTerminal(int(out.Fd())) && os.Getenv("TERM") != "dumb"
}

// Open takes over a terminal. names gives the names that Tab completes.
func Open(in, out *os.File, names func() []string) (*Console, error) {
	c := &Console{in: in, out: out}
	c.keyboard = newKeyboard(c.suspend)
	c.editor = term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{c.keyboard, out}, "")
	c.editor.History = openHistory(historyPath(), func() bool { return c.keyboard.interrupted })
	c.editor.AutoCompleteCallback = func(line string, at int, key rune) (string, int, bool) {
		if key != '\t' {
			return "", 0, false
		}
		addition, choices := complete(line[:at], names())
		if len(choices) > 0 {
			c.show(inColumns(choices, c.width()))
		}
		return line[:at] + addition + line[at:], at + len(addition), true
	}
	if err := c.take(); err != nil {
		return nil, err
	}
	go c.keyboard.listen(in, c.quit)
	return c, nil
}

func (c *Console) take() (err error) {
	if c.cooked, err = term.MakeRaw(int(c.in.Fd())); err == nil {
		c.editor.SetBracketedPasteMode(true)
	}
	return err
}

// Close restores the terminal.
func (c *Console) Close() error {
	c.editor.SetBracketedPasteMode(false)
	return term.Restore(int(c.in.Fd()), c.cooked)
}

// quit does what Ctrl-\ does on a cooked terminal: it ends the program, whatever that is doing.
func (c *Console) quit() {
	const statusAfterSIGQUIT = 131
	_ = c.Close()
	os.Exit(statusAfterSIGQUIT)
}

func (c *Console) suspend() {
	if c.Close() == nil {
		stopUntilResumed()
		_ = c.take() // a terminal that is gone fails the next read
		c.show("")
	}
}

// Write prints above the line that is being edited.
func (c *Console) Write(text []byte) (int, error) { return c.editor.Write(text) }

// show is Write for what can be lost without harm.
func (c *Console) show(text string) { _, _ = io.WriteString(c, text) }

func (c *Console) width() int {
	const usual = 80
	if columns, _, err := term.GetSize(int(c.out.Fd())); err == nil && columns > 0 {
		return columns
	}
	return usual
}

// ReadLine returns a line, io.EOF after Ctrl-D, or ErrInterrupted after Ctrl-C.
func (c *Console) ReadLine(prompt string) (string, error) {
	c.editor.SetPrompt(prompt)
	if err := c.editor.SetSize(c.width(), 0); err != nil {
		return "", err
	}
	c.keyboard.interrupted = false
	line, err := c.editor.ReadLine()
	switch {
	case c.keyboard.interrupted:
		return "", ErrInterrupted
	case errors.Is(err, term.ErrPasteIndicator):
		return line, nil
	case errors.Is(err, io.EOF):
		c.editor.SetPrompt("")
		_, _ = io.WriteString(c.out, "\r\n") // past the editor, which would draw its prompt again
	}
	return line, err
}

// Work runs a task that Ctrl-C cancels, and shows how long it has run once that passes a second.
func (c *Console) Work(ctx context.Context, task func(context.Context)) {
	ctx, cancel := signal.NotifyContext(ctx, os.Interrupt)
	defer cancel()
	c.keyboard.cancel.Store(&cancel)
	defer c.keyboard.cancel.Store(nil)

	finished, erased := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(erased)
		c.showProgress(finished)
	}()
	task(ctx)
	close(finished)
	<-erased
}

func (c *Console) showProgress(finished <-chan struct{}) {
	const eraseLine = "\r\x1b[K"
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	for seconds := 0; ; {
		select {
		case <-ticker.C:
			seconds++
			c.show(fmt.Sprintf("%sworking, %d s (Ctrl-C stops it)", eraseLine, seconds))
		case <-finished:
			if seconds > 0 {
				c.show(eraseLine)
			}
			return
		}
	}
}
