package matrix

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"[0 1; -k/m -b/m]":    "[0, 1; -k/m, -b/m]",
		"[1 2\n3 4]":          "[1, 2; 3, 4]",
		"[1 -2, 1 - 2]":       "[1, -2, -1]",
		"[[1; a], [0.5; 2j]]": "[1, 1/2; a, 2*j]",
		"[]":                  "[]",
		"exp(-t)":             "exp(-t)",
	} {
		assert.Equal(t, want, MustParse(text).String())
	}
}

func TestParseErrorsHaveAPlace(t *testing.T) {
	for _, text := range []string{"[1 2; 3]", "[a b; c]", "[1 2", "[1, 1/0]", "2*[1 2]", "[1:3]", ""} {
		_, err := Parse(text)
		if assert.Error(t, err, text) {
			assert.Regexp(t, `^1:\d+: `, err.Error(), text)
		}
	}
}
