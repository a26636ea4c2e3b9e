package syntax

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/symsig/symsig/internal/fault"
)

// Lines reads a text file line by line, whatever wrote it: UTF-8 or UTF-16 with or without a byte
// order mark, or Windows-1252; lines that end in LF, CRLF or CR; no line end after the last.
type Lines struct {
	input   *bufio.Reader
	started bool
	afterCR bool
	buffer  []byte
}

// NewLines returns the lines of r. It reads no further than the line asked for needs.
func NewLines(r io.Reader) *Lines {
	size := 32 << 10
	if short, ok := r.(*strings.Reader); ok {
		size = min(size, short.Len())
	}
	return &Lines{input: bufio.NewReaderSize(r, size)}
}

// Next returns the next line in UTF-8 without its ending, or io.EOF.
// A line longer than a statement may be is skipped, with a limit error.
func (l *Lines) Next() (string, error) {
	if !l.started {
		l.started = true
		l.detectEncoding()
	}
	size, err := l.fill()
	switch {
	case err != nil && (size == 0 || !errors.Is(err, io.EOF)):
		return "", err
	case size > fault.MaxStatementBytes:
		return "", fault.Exceeds("the bytes of a statement", float64(size), fault.MaxStatementBytes)
	case utf8.Valid(l.buffer):
		return string(l.buffer), nil
	}
	return charmap.Windows1252.NewDecoder().String(string(l.buffer))
}

// fill reads a line into the buffer, as far as the limit, and returns its full size.
func (l *Lines) fill() (size int, err error) {
	l.buffer = l.buffer[:0]
	for {
		if _, err := l.input.Peek(1); err != nil {
			return size, err
		}
		chunk, _ := l.input.Peek(l.input.Buffered())
		halfOfCRLF := l.afterCR && chunk[0] == '\n'
		if l.afterCR = false; halfOfCRLF {
			l.skip(1)
			continue
		}
		end := lineEnd(chunk)
		if size += end; size <= fault.MaxStatementBytes {
			l.buffer = append(l.buffer, chunk[:end]...)
		}
		if end < len(chunk) {
			l.afterCR = chunk[end] == '\r'
			l.skip(end + 1)
			return size, nil
		}
		l.skip(end)
	}
}

// lineEnd returns the index of the first CR or LF, or else the length.
func lineEnd(chunk []byte) int {
	for _, ending := range []byte{'\n', '\r'} {
		if at := bytes.IndexByte(chunk, ending); at >= 0 {
			chunk = chunk[:at]
		}
	}
	return len(chunk)
}

// skip drops bytes that were peeked at, which cannot fail.
func (l *Lines) skip(count int) { _, _ = l.input.Discard(count) }

// detectEncoding knows UTF-16 by its mark, or by the zero byte in a first character that is ASCII.
func (l *Lines) detectEncoding() {
	head, _ := l.input.Peek(2)
	var order unicode.Endianness
	switch {
	case len(head) < 2:
		return
	case string(head) == "\xff\xfe", head[0] != 0 && head[1] == 0:
		order = unicode.LittleEndian
	case string(head) == "\xfe\xff", head[0] == 0 && head[1] != 0:
		order = unicode.BigEndian
	default:
		if head[0] == 0xef {
			if mark, _ := l.input.Peek(3); string(mark) == "\ufeff" {
				l.skip(3)
			}
		}
		return
	}
	l.input = bufio.NewReader(unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(l.input))
}
