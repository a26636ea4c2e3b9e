package format

import (
	"slices"
	"strings"
)

type greekLetter struct{ name, glyph string }

// greek holds the letters that LaTeX has a command for.
var greek = [...]greekLetter{
	{"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"}, {"zeta", "ζ"}, {"eta", "η"},
	{"theta", "θ"}, {"iota", "ι"}, {"kappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"}, {"nu", "ν"}, {"xi", "ξ"}, {"pi", "π"},
	{"rho", "ρ"}, {"sigma", "σ"}, {"tau", "τ"}, {"upsilon", "υ"}, {"phi", "φ"}, {"chi", "χ"}, {"psi", "ψ"}, {"omega", "ω"},
	{"Gamma", "Γ"}, {"Delta", "Δ"}, {"Theta", "Θ"}, {"Lambda", "Λ"}, {"Xi", "Ξ"}, {"Pi", "Π"}, {"Sigma", "Σ"},
	{"Phi", "Φ"}, {"Psi", "Ψ"}, {"Omega", "Ω"},
}

// findGreek looks a letter up by its name or by its glyph.
func findGreek(word string) (greekLetter, bool) {
	if len(word) > 1 {
		if i := slices.IndexFunc(greek[:], func(g greekLetter) bool { return g.name == word || g.glyph == word }); i >= 0 {
			return greek[i], true
		}
	}
	return greekLetter{}, false
}

const digits = "0123456789"

// splitSubscript reads x1 and omega_n as a stem and a subscript.
func splitSubscript(name string) (stem, subscript string) {
	if stem, subscript, _ = strings.Cut(name, "_"); stem != "" && subscript != "" {
		return stem, subscript
	}
	if stem = strings.TrimRight(name, digits); stem == "" {
		return name, ""
	}
	return stem, name[len(stem):]
}

// unicodeName writes Greek letters and numeric subscripts as glyphs.
func unicodeName(name string) string {
	stem, subscript := splitSubscript(name)
	if letter, ok := findGreek(stem); ok {
		stem = letter.glyph
	}
	if lowered, ok := transliterate(subscript, digits, "₀₁₂₃₄₅₆₇₈₉"); ok {
		return stem + lowered
	}
	return stem + "_" + subscript
}

// superscript writes an integer or n in raised glyphs. Other raised letters are too small to read.
func superscript(exponent string) (string, bool) {
	return transliterate(exponent, digits+"-n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ")
}

// transliterate replaces each character by the glyph at its place in the ASCII alphabet from.
func transliterate(word, from, to string) (string, bool) {
	glyphs := []rune(to)
	var result strings.Builder
	for _, r := range word {
		i := strings.IndexRune(from, r)
		if i < 0 {
			return "", false
		}
		result.WriteRune(glyphs[i])
	}
	return result.String(), true
}

// transformGlyphs gives the operator that stands for a transform in a derivation.
func transformGlyphs(name string) (unicode, latex string, ok bool) {
	switch name {
	case "laplace", "ulaplace":
		return "ℒ", `\mathcal{L}`, true
	case "ilaplace":
		return "ℒ⁻¹", `\mathcal{L}^{-1}`, true
	case "fourier":
		return "ℱ", `\mathcal{F}`, true
	case "ifourier":
		return "ℱ⁻¹", `\mathcal{F}^{-1}`, true
	case "ztrans", "uztrans":
		return "Z", `\mathcal{Z}`, true
	case "iztrans":
		return "Z⁻¹", `\mathcal{Z}^{-1}`, true
	case "dtft":
		return "DTFT", `\operatorname{DTFT}`, true
	case "idtft":
		return "DTFT⁻¹", `\operatorname{DTFT}^{-1}`, true
	}
	return "", "", false
}
