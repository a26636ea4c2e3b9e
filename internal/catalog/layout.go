package catalog

import (
	"fmt"
	"strings"

	"github.com/symsig/symsig/rules"
)

const gap = 2 // between columns

func (e Entry) arrow() string {
	return [...]string{rules.Forward: " ->", rules.Backward: "<- ", rules.Both: "<->"}[e.Direction]
}

// remarks writes the region and the conditions of a row.
func (e Entry) remarks() string {
	var parts []string
	if e.ROC.Text != "" {
		parts = append(parts, "roc "+e.ROC.Text)
	}
	if conditions := e.conditions(); len(conditions) > 0 {
		parts = append(parts, "if "+strings.Join(conditions, "; "))
	}
	if e.Found != "" {
		parts = append(parts, "here "+e.Found)
	}
	return strings.Join(parts, "; ")
}

// Lines lays the entries out under their headings, in columns that fit a width.
func (list Entries) Lines(width int) (lines []string) {
	for i, section := range list.sections() {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(append(lines, section[0].heading()), section.bestColumns(width)...)
	}
	return lines
}

// bestColumns puts the arrows in the column that breaks the fewest rows.
func (list Entries) bestColumns(width int) (best []string) {
	left := 0
	for _, e := range list {
		left = max(left, gap+len(e.ID)+gap)
	}
	if left > width/2 {
		left = 2 * gap // each id takes a line of its own
	}
	for _, e := range list {
		lines := list.columns(left, left+len(e.Left.Text)+1, width)
		if best == nil || len(lines) < len(best) {
			best = lines
		}
	}
	return best
}

// columns sets the left sides and the arrows at the given columns, and the remarks in a last
// column if all fit there, or else below.
func (list Entries) columns(left, arrow, width int) []string {
	remarks, longest := 0, 0
	for _, e := range list {
		remarks = max(remarks, arrow+len("<-> ")+len(e.Right.Text)+gap)
		longest = max(longest, len(e.remarks()))
	}
	sheet := sheet{width: width, margin: left + gap}
	for _, e := range list {
		sheet.lines = append(sheet.lines, strings.Repeat(" ", gap)+e.ID)
		sheet.put(left, e.Left.Text)
		sheet.put(arrow, e.arrow()+" "+e.Right.Text)
		if remarks+longest <= width {
			sheet.put(remarks, e.remarks())
		} else {
			sheet.put(sheet.margin, e.remarks())
		}
	}
	return sheet.lines
}

// sheet is lines of a bounded width, on which text that overflows goes on at a margin.
type sheet struct {
	lines         []string
	width, margin int
}

// put writes text at a column: on the last line if that is free there, and else on a new one.
func (s *sheet) put(column int, text string) {
	if text == "" {
		return
	}
	if column+len(text) > s.width || len(s.lines[len(s.lines)-1]) >= column {
		column = min(column, s.margin)
	}
	if len(s.lines[len(s.lines)-1]) >= column {
		s.lines = append(s.lines, "")
	}
	head, rest := text, ""
	if room := max(s.width-column, len("<-> ")+1); len(text) > room {
		cut := breakPoint(text[:room])
		head, rest = strings.TrimRight(text[:cut], " "), strings.TrimLeft(text[cut:], " ")
	}
	s.lines[len(s.lines)-1] = fmt.Sprintf("%-*s%s", column, s.lines[len(s.lines)-1], head)
	s.put(s.margin, rest)
}

// breakPoint returns where a line that starts with text should end: after the last of its
// loosest operators, but not in its first third.
func breakPoint(text string) int {
	cut, shallowest, depth := len(text), len(text)*3, 0
	for i, c := range text {
		binding := strings.IndexRune("; */", c)
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case binding >= 0 && i > len(text)/3 && 3*depth+min(binding, 2) <= shallowest:
			cut, shallowest = i+1, 3*depth+min(binding, 2)
		}
	}
	return cut
}

// Markdown writes the entries as one table under each heading.
func (list Entries) Markdown() string {
	code := func(text string) string {
		if text == "" {
			return ""
		}
		return "`" + strings.ReplaceAll(text, "|", `\|`) + "`"
	}
	var page strings.Builder
	for _, section := range list.sections() {
		fmt.Fprintf(&page, "\n## %s\n\n| Id | Left | | Right | Region | Conditions |\n| --- | --- | --- | --- | --- | --- |\n", section[0].heading())
		for _, e := range section {
			fmt.Fprintf(&page, "| %s | %s | %s | %s | %s | %s |\n", e.ID, code(e.Left.Text), code(strings.TrimSpace(e.arrow())),
				code(e.Right.Text), code(e.ROC.Text), code(strings.Join(e.conditions(), "; ")))
		}
	}
	return page.String()
}
