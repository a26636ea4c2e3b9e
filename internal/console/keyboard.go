package console

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode/utf8"
)

const (
	ctrlC         = 0x03
	ctrlZ         = 0x1a
	escape        = 0x1b
	ctrlBackslash = 0x1c
	backspace     = 0x7f

	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"
	home, end            = "\x01", "\x05"

	// burst is the longest pause inside an escape sequence or a paste; no typist is as quick.
	burst = 15 * time.Millisecond
)

// keyboard stands between the terminal and the editor, and hands over one key at a time. It makes up
// for what the editor lacks: that reads Ctrl-C as the end of input, drops typed tabs and typed text
// past 4096 characters, stalls on invalid UTF-8, and knows one spelling of Home and End.
type keyboard struct {
	cancel  atomic.Pointer[context.CancelFunc] // of the running task, if any
	arrived chan struct{}
	suspend func()

	mutex   sync.Mutex
	queue   []byte // read from the terminal
	stopped error  // why no more will be read
	dropped bool   // input was thrown away since the last key

	pending                       []byte // taken from the queue
	keys                          string // translated, and not yet read by the editor
	pasting, afterCR, interrupted bool
}

func newKeyboard(suspend func()) *keyboard {
	return &keyboard{arrived: make(chan struct{}, 1), suspend: suspend}
}

// listen reads the terminal until it closes. It never waits for the editor, so that it sees a
// Ctrl-C behind any amount of pasted text.
func (k *keyboard) listen(terminal io.Reader, quit func()) {
	buffer := make([]byte, 4096)
	for {
		n, err := terminal.Read(buffer)
		chunk := buffer[:n]
		cancel := k.cancel.Load()
		if cancel != nil && bytes.IndexByte(chunk, ctrlBackslash) >= 0 {
			quit()
		}
		k.mutex.Lock()
		if at := bytes.LastIndexByte(chunk, ctrlC); at >= 0 && cancel != nil {
			(*cancel)()
			k.queue, k.dropped, chunk = nil, true, chunk[at+1:] // as a terminal drops what was typed ahead
		}
		k.queue, k.stopped = append(k.queue, chunk...), err
		k.mutex.Unlock()
		select {
		case k.arrived <- struct{}{}:
		default:
		}
		if err != nil {
			return
		}
	}
}

// collect moves the queue to the pending input, and reports whether that grew.
func (k *keyboard) collect() (grew bool, stopped error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.dropped {
		k.pending, k.pasting, k.dropped = nil, false, false
	}
	grew = len(k.queue) > 0
	k.pending, k.queue = append(k.pending, k.queue...), nil
	return grew, k.stopped
}

// awaitMore reports whether more input follows within a burst.
func (k *keyboard) awaitMore() bool {
	for timeout := time.After(burst); ; {
		if grew, stopped := k.collect(); grew || stopped != nil {
			return grew
		}
		select {
		case <-k.arrived:
		case <-timeout:
			return false
		}
	}
}

func (k *keyboard) Read(p []byte) (int, error) {
	for k.keys == "" {
		switch _, stopped := k.collect(); {
		case len(k.pending) > 0:
			k.keys = k.translate()
		case stopped != nil:
			return 0, io.EOF // a terminal that hangs up reports an I/O error
		default:
			<-k.arrived
		}
	}
	n := copy(p, k.keys)
	k.keys = k.keys[n:]
	return n, nil
}

func (k *keyboard) take(n int) string {
	taken := string(k.pending[:n])
	k.pending = k.pending[n:]
	return taken
}

func isControl(b byte) bool { return b < ' ' || b == backspace }

// translate consumes one key or one run of text, and returns it as the editor should see it.
func (k *keyboard) translate() string {
	first, afterCR := k.pending[0], k.afterCR
	k.afterCR = first == '\r'
	switch {
	case !isControl(first):
		return k.text()
	case first == escape:
		return k.escapeSequence()
	}
	key := k.take(1)
	switch {
	case first == '\n' && afterCR:
		return ""
	case first == '\n', first == '\r':
		return "\r"
	case first == '\t' && (k.pasting || len(k.pending) > 0 || k.awaitMore()):
		return asPaste(" ") // the gap in [1<TAB>2], not a request to complete
	case first == ctrlC:
		k.interrupted, k.pasting = true, false
		return end + "^C\r"
	case k.pasting:
		return asPaste(" ")
	case first == ctrlZ:
		k.suspend()
		return ""
	}
	return key
}

func (k *keyboard) text() string {
	n := slices.IndexFunc(k.pending, isControl)
	if n < 0 {
		n = len(k.pending)
		last := n - 1
		for last > 0 && n-last < utf8.UTFMax && !utf8.RuneStart(k.pending[last]) {
			last--
		}
		if !utf8.FullRune(k.pending[last:]) {
			if n = last; n == 0 && !k.awaitMore() {
				n = len(k.pending)
			}
		}
	}
	const unreadable = "¤" // which no formula holds, so the parser points at it
	return asPaste(strings.ReplaceAll(strings.ToValidUTF8(k.take(n), unreadable), string(utf8.RuneError), unreadable))
}

// asPaste marks text so that the editor takes all of it.
func asPaste(text string) string { return pasteStart + text + pasteEnd }

func (k *keyboard) escapeSequence() string {
	n := sequenceLength(k.pending)
	if n == 0 {
		if k.awaitMore() {
			return ""
		}
		n = len(k.pending)
	}
	switch sequence := k.take(n); {
	case sequence == pasteStart, sequence == pasteEnd:
		k.pasting = sequence == pasteStart
	case !k.pasting:
		return editingKey(sequence[1:])
	}
	return ""
}

// sequenceLength measures the escape sequence that input starts with. It is 0 if that is cut short.
func sequenceLength(input []byte) int {
	switch {
	case len(input) < 2:
		return 0
	case input[1] != '[' && input[1] != 'O':
		return 2
	}
	if final := slices.IndexFunc(input[2:], func(b byte) bool { return b >= '@' || b < ' ' }); final >= 0 {
		return final + 3
	}
	return 0
}

// editingKey gives the editor's spelling of what follows an escape, or nothing for a key that it lacks.
func editingKey(sequence string) string {
	switch sequence {
	case "[A", "[B", "[C", "[D", "OA", "OB", "OC", "OD":
		return "\x1b[" + sequence[1:]
	case "[H", "OH", "[1~", "[7~":
		return home
	case "[F", "OF", "[4~", "[8~":
		return end
	case "[3~":
		return "\x1b[3~"
	case "[1;3C", "[1;5C", "f":
		return "\x1b[1;3C"
	case "[1;3D", "[1;5D", "b":
		return "\x1b[1;3D"
	}
	return ""
}
