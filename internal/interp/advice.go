package interp

import (
	"regexp"
	"sync"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

// typedByHand bounds the statements that are searched for slips. Longer ones come from programs.
const typedByHand = 2000

// habit is a notation from elsewhere, and what to type for it. The advice may quote the groups of
// the pattern, of which the first is where the caret goes.
type habit struct {
	pattern *regexp.Regexp
	advice  string
}

var habits = sync.OnceValue(func() (list []habit) {
	const (
		functions = `sinh?|cosh?|tanh?|cot|sec|csc|sinc|exp|log|ln|sqrt`
		argument  = `[\pL\d.]+`
		inverse   = `\s*(?:\^\s*[({]?[-−]1[)}]?|⁻¹)\s*`
		braced    = `[{\[]([^{}]*(?:\{[^{}]*\}[^{}]*)*)[}\]]`
		start     = `(?:^|[^\pL\d_])`
	)
	for _, row := range [][2]string{
		{`^(for|while)\b`, "there are no loops: write sum(x, k, a, b) for a sum, or subs(x, k, 1:5) for a row of values"},
		{`^(if|else|elif|elseif|switch)\b`, "there are no branches: write piecewise(t < 1, a, b) for cases, or assume(a > 0) for what is known"},
		{`^(def|function)\s+\S`, "a function is one formula: write f(t) = ..."},
		{start + `([Lℒ])` + inverse + braced, "write ilaplace($2)"},
		{start + `([Z])` + inverse + braced, "write iztrans($2)"},
		{start + `([Fℱ])` + inverse + braced, "write ifourier($2)"},
		{start + `([Lℒ])\s*` + braced, "write laplace($2), or ulaplace($2) for the one-sided transform"},
		{start + `(Z)\s*` + braced, "write ztrans($2), or uztrans($2) for the one-sided transform"},
		{start + `([Fℱ])\s*\{(.*)\}`, "write fourier($2)"},
		{`(\\[dt]?frac)\{([^{}]*)\}\{([^{}]*)\}`, "LaTeX commands are not read: write ($2)/($3)"},
		{`(?:^|[^\w)\]'])(\\[a-zA-Z]{2,})|^(\$)`, "LaTeX commands are not read: leave out \\ and $$, and write (a)/(b) for a fraction"},
		{`\b(sin|cos|tan)(h?)` + inverse, "this can be read in two ways: write a$1$2(x) for the inverse function, or 1/$1$2(x)"},
		{`\b(` + functions + `)(?:\^(\d) +|\^(\d)\b|²\s*)(` + argument + `)`, "$1 needs brackets, with the power after them, as in $1($4)^2"},
		{`\b(` + functions + `) +(` + argument + `)`, "$1 needs brackets around its argument, as in $1($2)"},
		{`(∫)`, "write int(x, t), or int(x, t, a, b) with limits"},
		{`(∑)`, "write sum(x, k, a, b)"},
		{`([\d.]+)\s*°`, "angles are in radians: write $1*pi/180"},
		{`(∠)`, "write r*exp(j*angle), with the angle in radians"},
		{`([±∓])`, "write the two cases as a list: [a + b, a - b]"},
		{`([½⅓¼¾⅔])`, "write the fraction with /, as in (1/2)"},
		{`([ᵗⁿˢᵃᵏʲⁱˣ])`, "raised letters are not read: write the exponent in brackets after ^, as in e^(-2*t)"},
		{`([ẋẏẍÿ\x{307}\x{308}])`, "write a derivative with primes: y' or y''"},
		{`(\w+)_\{(\w+)\}`, "write the subscript without braces: ${1}_$2"},
		{`(\{)\s*\w+\s*:|(/\.\s)`, "write subs(x, a, 2), or subs(x, [a, b], [2, 3]) for several"},
		{`^\w+\[n\]\s*=\s*(\{)`, "write a short sequence with impulses, as in delta[n] + 2*delta[n - 1], or as a vector [1 2]"},
		{`\(\s*0\s*(\^?\{?[-−⁻]\}?)\s*\)`, "write y(0): initial values are taken at 0-"},
		{`\b(ics)\s*=`, "list the initial values as equations: dsolve(eq, y(0) == 1, y'(0) == 0)"},
		{`\w\s*(->|→)`, "give the variable and its value as arguments, as in limit(x, t, 0) or subs(x, t, 0)"},
		{`,\s*(\w+)\s*=\s*([^=,]+?)\.\.\s*([^=,)]+)`, "give the variable and its limits as arguments: $1, $2, $3"},
		{`^([xyv]\d?'*\([\d.]+\))\s*=\s*([^=]+)$`, "an initial value goes into the call that solves the equation: dsolve(eq, $1 == $2)"},
		{`\b(Re|Im)\{([^{}]*)\}`, "write $1($2)"},
		{`(:=)`, "assign with = alone"},
		{`^(\w+)\s*([-+*/])=\s*(.*)`, "write $1 = $1 $2 ($3)"},
		{`(//)`, "write floor(a/b) for a whole quotient; a comment starts with # or %"},
		{`(@\(|\blambda \w+:)`, "give the function a name first: f(t) = ..."},
		{`^(\w+)\s*=\s*([^=(),<>!~]+?)\s*=\s*([^=]+)$`, "a statement has one =: assign one name at a time, or write == for an equation"},
		{`^([^=(]*\w'[^=<>!~]*?)\s*=\s*([^=,;]+)$`, "= only assigns to a name: to solve this equation write dsolve($1 == $2)"},
		{`^([^=(]*\w\[n\s*[-+][^=<>!~]*?)\s*=\s*([^=,;]+)$`, "= only assigns to a name: to solve this equation write rsolve($1 == $2)"},
		{`(,)\s*[tn]\s*(?:>|≥)`, "switch a signal on with a step, as in exp(-t)*u(t), or list cases with piecewise(t < 1, a, b)"},
	} {
		list = append(list, habit{regexp.MustCompile(row[0]), row[1]})
	}
	return list
})

// advise replaces the message for a statement that could not be read, if it shows a known habit.
// An unknown name counts only if its offset lies within that.
func advise(src *syntax.Source, err error, offset int) error {
	if len(src.Text) > typedByHand || !fault.Is(err, fault.Syntax) && !fault.Is(err, fault.Name) {
		return err
	}
	for _, h := range habits() {
		match := h.pattern.FindStringSubmatchIndex(src.Text)
		if match != nil && (fault.Is(err, fault.Syntax) || match[0] <= offset && offset < match[1]) {
			advice := h.pattern.ExpandString(nil, h.advice, src.Text, match)
			return src.Place(fault.New(fault.From(err).Kind, "%s", advice), max(match[0], match[2]))
		}
	}
	return err
}
