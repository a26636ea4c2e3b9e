package catalog

import (
	"slices"
	"strings"
	"unicode"
)

// synonyms holds groups of words that find the same rows.
var synonyms = []string{
	"shift shifts shifted shifting delay delayed advance translation",
	"step steps heaviside",
	"impulse impulses delta dirac kronecker",
	"ramp relu",
	"sin sine sines", "cos cosine cosines", "tan tangent",
	"exponential exponentials decay geometric",
	"scale scaling scaled stretch dilation",
	"reversal reversed reverse reflection flip folding",
	"derivative derivatives differentiation differentiate diff",
	"accumulation accumulate accumulated integration integral summation",
	"convolution conv convolve",
	"modulation multiplication product",
	"conjugation conjugate conj",
	"rect rectangle rectangular pulse box boxcar gate window",
	"tri triangle triangular",
	"sgn sign signum",
	"comb train shah",
	"gaussian gauss bell",
	"parseval plancherel rayleigh energy",
	"left anticausal",
	"upsampling upsample expansion", "downsampling downsample compression decimation",
	"pythagoras pythagorean", "add addition", "bessel besselj besseli", "log logarithm ln",
	"pairs pair", "properties property theorem theorems", "identities identity",
}

// fillers are words of a question that no row has to hold.
var fillers = []string{"a", "all", "angle", "formula", "formulas", "function", "in", "of", "rule", "table", "the", "transform", "transforms", "unit"}

func splitWords(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// words returns what a row is found by: its id, its kind, and the names on its left side.
func (e Entry) words() []string { return splitWords(e.ID + " " + e.kind() + " " + e.Left.Text) }

// Vocabulary returns the words that find some of the entries.
func (list Entries) Vocabulary() []string {
	var words []string
	for _, entry := range list {
		words = append(words, splitWords(entry.ID)...)
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// Named returns the entries that text describes: by an id, or by words that must all apply.
// A word that is the name of a table chooses that table, unless one is chosen already.
func (list Entries) Named(text string) Entries {
	if exact := list.filter(func(e Entry) bool { return e.ID == text }); len(exact) > 0 {
		return exact
	}
	if table := list.Of(text); len(table) > 0 {
		return table
	}
	for _, word := range splitWords(text) {
		if table := list.Of(word); len(table) > 0 {
			list = table
		} else if !slices.Contains(fillers, word) {
			list = list.withWord(word)
		}
	}
	return list
}

// withWord looks for a word and its synonyms, and failing that for words that start with it,
// on either side.
func (list Entries) withWord(word string) Entries {
	wanted := []string{word}
	for _, group := range synonyms {
		if members := strings.Fields(group); slices.Contains(members, word) {
			wanted = members
		}
	}
	isWanted := func(own string) bool { return slices.Contains(wanted, own) }
	if found := list.filter(func(e Entry) bool { return slices.ContainsFunc(e.words(), isWanted) }); len(found) > 0 {
		return found
	}
	return list.filter(func(e Entry) bool {
		return slices.ContainsFunc(append(e.words(), splitWords(e.Right.Text)...), func(own string) bool { return strings.HasPrefix(own, word) })
	})
}
