package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A transcript in testdata reads like the prompt, in the plain format:
//
//	## A comment.
//	# name-of-the-case
//	> a statement
//	| its next line, if it has more
//	what it prints, errors included, without the place and caret under an error
//
// A case starts at a line "# name" after a blank one, and has a session of its own.
// In expected output, "..." stands for any text within a line.
// Run one with: go test ./cmd/symsig -run 'Transcripts/input/name-of-the-case'
type transcript struct {
	name, format string
	exchanges    []exchange
}

type exchange struct {
	line          int
	input, output string
}

func readTranscripts(t *testing.T, path string) (cases []transcript) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	afterBlank := true
	for i, line := range strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n") {
		switch {
		case line == "" || strings.HasPrefix(line, "##"):
			afterBlank = afterBlank || line == ""
			continue
		case afterBlank && strings.HasPrefix(line, "# "):
			cases = append(cases, transcript{name: line[2:], format: "plain"})
		default:
			require.NotEmpty(t, cases, "%s:%d: a line outside any case", path, i+1)
			cases[len(cases)-1].add(t, line, i+1)
		}
		afterBlank = false
	}
	return cases
}

func (c *transcript) add(t *testing.T, line string, number int) {
	if input, ok := strings.CutPrefix(line, "> "); ok {
		c.exchanges = append(c.exchanges, exchange{line: number, input: input})
		return
	}
	require.NotEmpty(t, c.exchanges, "line %d: output before any input", number)
	last := &c.exchanges[len(c.exchanges)-1]
	if more, ok := strings.CutPrefix(line, "| "); ok && last.output == "" {
		last.input += "\n" + more
	} else {
		last.output += line + "\n"
	}
}

var (
	placeAndCaret = regexp.MustCompile(`(?m)^  \d+:\d+: .*\n *\^\n`)
	blankLines    = regexp.MustCompile(`(?m)^\n`)
	// Which dots of a plot are set depends on how the processor rounds.
	plotDots = regexp.MustCompile(`(?m)([┤│])[ \x{2800}-\x{28ff}]+$`)
)

func (c *transcript) comparable(output string) string {
	if c.format == "pretty" {
		return plotDots.ReplaceAllString(output, "$1")
	}
	return output
}

func (c *transcript) run(t *testing.T, path string) {
	require.NotEmpty(t, c.exchanges)
	var out strings.Builder
	runner := newRunner(settings{format: c.format, keepGoing: true}, &out, &out)
	for _, e := range c.exchanges {
		runner.Script(t.Context(), "", strings.NewReader(e.input))
		require.NoError(t, runner.Printer.Flush())
		got := blankLines.ReplaceAllString(placeAndCaret.ReplaceAllString(out.String(), ""), "")
		pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(c.comparable(e.output)), `\.\.\.`, ".*") + "$"
		if !regexp.MustCompile(pattern).MatchString(c.comparable(got)) {
			t.Errorf("%s:%d: %s\nwant:\n%sgot:\n%s", filepath.Base(path), e.line, e.input, e.output, got)
		}
		out.Reset()
	}
}

func TestTranscripts(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/*.txt")
	require.NoError(t, err)
	assert.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txt"), func(t *testing.T) {
			for _, c := range readTranscripts(t, path) {
				t.Run(c.name, func(t *testing.T) { c.run(t, path) })
			}
		})
	}
}
