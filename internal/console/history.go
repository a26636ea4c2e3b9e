package console

import (
	"os"
	"path/filepath"
	"strings"
)

const (
	historyLines       = 1000
	longestHistoryLine = 4096
)

// history is the lines typed in this and earlier runs. Each is appended to the file at once, so
// that a crash loses none and two runs can share it. A file that cannot be used is done without.
type history struct {
	path      string
	lines     []string
	abandoned func() bool // whether the line being added was given up
}

// historyPath is $SYMSIG_HISTORY, where an empty value turns the file off, or else in the user's configuration.
func historyPath() string {
	if path, set := os.LookupEnv("SYMSIG_HISTORY"); set {
		return path
	}
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "symsig", "history")
}

func openHistory(path string, abandoned func() bool) *history {
	h := &history{path: path, abandoned: abandoned}
	saved, _ := os.ReadFile(path)
	h.lines = strings.FieldsFunc(string(saved), func(r rune) bool { return r == '\n' || r == '\r' })
	if len(h.lines) > 2*historyLines {
		h.lines = h.lines[len(h.lines)-historyLines:]
		if os.WriteFile(path+".new", []byte(strings.Join(h.lines, "\n")+"\n"), 0o600) == nil {
			_ = os.Rename(path+".new", path)
		}
	}
	return h
}

func (h *history) Len() int { return len(h.lines) }

func (h *history) At(age int) string { return h.lines[len(h.lines)-1-age] }

func (h *history) Add(line string) {
	if h.abandoned() || strings.TrimSpace(line) == "" || h.Len() > 0 && h.At(0) == line {
		return
	}
	h.lines = append(h.lines, line)
	if h.path == "" || len(line) > longestHistoryLine || os.MkdirAll(filepath.Dir(h.path), 0o700) != nil {
		return
	}
	if file, err := os.OpenFile(h.path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		_, _ = file.WriteString(line + "\n")
		_ = file.Close()
	}
}
