package interp

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
)

// unknownFunction is the error for a name before a bracket that nothing defines.
func (ev *evaluator) unknownFunction(name string) error {
	if hint := foreignHints()[name]; hint != "" {
		return fault.New(fault.Name, "there is no function %s: %s", name, hint)
	}
	if advice := foreignAdvice(name); advice != "" {
		return fault.New(fault.Name, "there is no function %s that takes these arguments: %s", name, advice)
	}
	if lower := strings.ToLower(name); len(name) > 1 && lookup(lower) != nil {
		return fault.New(fault.Name, "there is no function %s: write %s, in small letters and with round brackets", name, lookup(lower).Signatures[0])
	}
	hint := ""
	if near := nearest(name, slices.AppendSeq(slices.Collect(maps.Keys(builtins)), maps.Keys(ev.variables))); near != nil {
		hint = " did you mean " + strings.Join(near, " or ") + "? Otherwise,"
	}
	if syntax.IsVariable(name[:1]) && formula.IsFunction(name[1:]) {
		hint = " did you mean " + name[:1] + "*" + name[1:] + "(...)? Otherwise,"
	}
	name = syntax.Excerpt(name)
	return fault.New(fault.Name, "there is no function %s:%s for a product write %s*(...), and for an unknown signal declare signal(%s)",
		name, hint, name, name)
}

// nearest returns the few names that are closest to a misspelt one, if any is close.
func nearest(name string, known []string) []string {
	const mostSuggestions = 3
	var found []string
	best := min(len(name)/3, 2)
	slices.Sort(known)
	for _, candidate := range known {
		if len(name) == 1 || len(name) > len(candidate)+best {
			continue
		}
		switch distance := editDistance(strings.ToLower(name), strings.ToLower(candidate)); {
		case distance < best:
			found, best = []string{candidate}, distance
		case distance == best && len(found) < mostSuggestions:
			found = append(found, candidate)
		}
	}
	return found
}

// editDistance counts insertions, deletions, changes and swaps of neighbours (optimal string alignment).
func editDistance(a, b string) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			if i == 0 || j == 0 {
				table[i][j] = i + j
				continue
			}
			change := table[i-1][j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			table[i][j] = min(change, table[i-1][j]+1, table[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				table[i][j] = min(table[i][j], table[i-2][j-2]+1)
			}
		}
	}
	return table[len(a)][len(b)]
}

// runTogether matches an optional j, a coefficient and a variable: at, jw, jw0t, sT, pit.
var runTogether = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(j?)(?:(pi)([fk]0?)|(pi|omega0?|alpha|sigma|[a-z][0-9]?))([tnszw])|(j?)([nsw])(T)|(j)(w0|pi|omega|theta|[0-9]+)|(j)([0-9]+)(pi)?([tnw])?)$`)
})

// lostProduct returns the product that a name may have been meant as, or nothing.
func lostProduct(name string) string {
	usual := []string{"wn", "ws", "fs", "fn", "ts", "dt", "on"}
	if name[0] != 'j' && strings.IndexByte("tnszwT", name[len(name)-1]) < 0 || slices.Contains(usual, name) {
		return ""
	}
	parts := runTogether().FindStringSubmatch(name)
	if parts == nil {
		return ""
	}
	return strings.Join(slices.DeleteFunc(parts[1:], func(part string) bool { return part == "" }), "*")
}
