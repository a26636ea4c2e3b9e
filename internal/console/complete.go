package console

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// complete returns what to add to the name at the end of typed or, if the candidates share no more,
// the candidates. Where no name is being typed, a tab is a space.
func complete(typed string, names []string) (addition string, choices []string) {
	isInName := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	start := strings.TrimLeftFunc(typed[len(strings.TrimRightFunc(typed, isInName)):], unicode.IsDigit)
	if start == "" {
		return " ", nil
	}
	choices = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, start) })
	if len(choices) == 0 {
		return "", nil
	}
	slices.Sort(choices)
	choices = slices.Compact(choices)
	shared := choices[0]
	for !strings.HasPrefix(choices[len(choices)-1], shared) {
		_, size := utf8.DecodeLastRuneInString(shared)
		shared = shared[:len(shared)-size]
	}
	if shared != start || len(choices) == 1 {
		return shared[len(start):], nil
	}
	return "", choices
}

func inColumns(names []string, width int) string {
	column := 2 + len(slices.MaxFunc(names, func(a, b string) int { return len(a) - len(b) }))
	var text strings.Builder
	for line := range slices.Chunk(names, max(1, (width-1)/column)) {
		for _, name := range line {
			fmt.Fprintf(&text, "%-*s", column, name)
		}
		text.WriteByte('\n')
	}
	return text.String()
}
