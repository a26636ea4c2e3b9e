package main

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The manual's examples are of three kinds, and each is run:
//
//   - a code block that starts with "> " is a transcript, in the format that its fence names, or plain;
//   - a code block that starts with "$ " is a shell session of symsig, where cat shows a file;
//   - a table with the columns Example and Result gives a statement and its value in each row.
func TestManual(t *testing.T) {
	t.Setenv("COLUMNS", "72")
	examples := 0
	for path, page := range manualPages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Chdir(t.TempDir())
			for _, b := range codeBlocks(page) {
				switch {
				case strings.HasPrefix(b.lines[0], "> "):
					b.transcript(t).run(t, path)
				case strings.HasPrefix(b.lines[0], "$ "):
					b.runInShell(t)
				default:
					continue
				}
				examples++
			}
			for _, row := range exampleRows(page) {
				var out strings.Builder
				run([]string{"-e", row.input}, nil, &out, &out)
				value, _, _ := strings.Cut(out.String(), "\n")
				assert.Equal(t, row.output, value, "line %d: %s", row.line, row.input)
				examples++
			}
		})
	}
	assert.NotZero(t, examples)
}

// manualPages returns the lines of each page, by its path.
func manualPages(t *testing.T) map[string][]string {
	paths, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	pages := map[string][]string{}
	for _, path := range append(paths, filepath.Join("..", "..", "README.md")) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		pages[path] = strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")
	}
	return pages
}

type codeBlock struct {
	format string
	first  int // line
	lines  []string
}

func codeBlocks(page []string) (blocks []codeBlock) {
	const indent, fence = "    ", "```"
	for i := 0; i < len(page); i++ {
		b := codeBlock{first: i + 1}
		if format, fenced := strings.CutPrefix(page[i], fence); fenced {
			b.format, b.first = format, i+2
			for i++; i < len(page) && page[i] != fence; i++ {
				b.lines = append(b.lines, page[i])
			}
		} else {
			for ; i < len(page) && strings.HasPrefix(page[i], indent); i++ {
				b.lines = append(b.lines, page[i][len(indent):])
			}
		}
		if b.lines != nil {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

func (b codeBlock) transcript(t *testing.T) *transcript {
	c := transcript{format: cmp.Or(b.format, "plain")}
	for i, line := range b.lines {
		if line != "" {
			c.add(t, line, b.first+i)
		}
	}
	return &c
}

func (b codeBlock) runInShell(t *testing.T) {
	word := regexp.MustCompile(`'[^']*'|\S+`)
	for _, step := range strings.Split("\n"+strings.Join(b.lines, "\n"), "\n$ ")[1:] {
		command, shown, _ := strings.Cut(step+"\n", "\n")
		args := word.FindAllString(command, -1)
		for i := range args {
			args[i] = strings.Trim(args[i], "'")
		}
		if args[0] == "cat" {
			require.NoError(t, os.WriteFile(args[1], []byte(shown), 0o600))
			continue
		}
		require.Equal(t, "symsig", args[0])
		var out strings.Builder
		run(args[1:], nil, &out, &out)
		assert.Equal(t, shown, out.String(), command)
	}
}

func exampleRows(page []string) (rows []exchange) {
	code := regexp.MustCompile("`([^`]+)`")
	example, result := -1, -1
	for i, line := range page {
		cells := strings.Split(strings.Trim(line, "| "), " | ")
		switch {
		case !strings.HasPrefix(line, "|"):
			example, result = -1, -1
		case slices.Contains(cells, "Example"):
			example, result = slices.Index(cells, "Example"), slices.Index(cells, "Result")
		case result >= 0 && cells[0] != "---":
			row := exchange{line: i + 1, input: cells[example], output: cells[result]}
			for _, cell := range []*string{&row.input, &row.output} {
				if span := code.FindStringSubmatch(*cell); span != nil {
					*cell = span[1]
				}
			}
			rows = append(rows, row)
		}
	}
	return rows
}
