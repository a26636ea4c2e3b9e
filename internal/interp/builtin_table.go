package interp

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/catalog"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/tables"
)

func init() {
	register(Tools, Builtin{
		Name: "table", Signatures: []string{"table()", `table("laplace")`, `table("z", "cos")`, `table("laplace.decay")`, "table(x)", `table("laplace", x)`},
		Most: Many, Lazy: true, Region: ReadsRegion, Run: table,
		Help: "The transform pairs, properties and identities, with their ids, regions and conditions. Each argument narrows the list: " +
			`the name of a table, an id, words such as "shift" or "properties", or a formula that one side of a row matches. ` +
			"An arrow shows the directions in which the row is used.",
		Examples: []Example{
			{`table("laplace.step")`, "Laplace transform: pairs\n  laplace.step  u(t) <-> 1/s  roc re(s) > 0"},
			{`table("fourier", exp(-2*abs(t)))`, "Fourier transform: pairs\n  fourier.two-sided-decay..."},
		},
	})
}

func table(c *Call) Value {
	all := catalog.All(tables.From(c.Scope().Context()))
	if c.Len() == 0 {
		return page(append(append(all.Lines(c.width()), ""), tableIndex(all)...))
	}
	found := all
	for i := range c.Len() {
		var narrowed catalog.Entries
		words, subject := c.searchTerm(i)
		if subject != nil {
			narrowed = found.Matching(c.Scope(), subject)
		} else {
			narrowed = found.Named(words)
		}
		if len(narrowed) == 0 {
			return page(append(append(wrap(noRowFound(found, words, subject), ""), ""), tableIndex(all)...))
		}
		found = narrowed
	}
	return page(found.Lines(c.width()))
}

// searchTerm reads an argument as words, or else as a formula. Either may stand in quotes or not.
func (c *Call) searchTerm(i int) (words string, subject *expr.Expr) {
	if n := &c.Nodes[i]; n.Kind == syntax.Name {
		if _, assigned := c.ev.variable(n.Text); !assigned && (n.Text == "z" || !syntax.IsVariable(n.Text)) {
			return n.Text, nil
		}
	}
	if !c.IsText(i) {
		return "", c.Scalar(i)
	}
	text := strings.TrimSpace(c.Text(i))
	if !strings.ContainsAny(text, "()[]*/^+") {
		return text, nil
	}
	subject, err := parse.Expr(text)
	if err != nil {
		c.Refuse(i, "cannot read the formula %s: %s", syntax.Excerpt(text), fault.From(err).Message)
	}
	return "", formula.Discrete(subject, expr.N)
}

func noRowFound(searched catalog.Entries, words string, subject *expr.Expr) string {
	if subject != nil {
		return fmt.Sprintf("No row matches %s as it is written. A transform takes a formula apart before it looks up the pieces: "+
			"explain(laplace(...)) and its like name the rows that are used, and partfrac splits a fraction.", syntax.Excerpt(subject.String()))
	}
	hint := `Try fewer words, or one such as "step", "ramp", "cos", "shift" or "convolution".`
	for _, word := range strings.FieldsFunc(words, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if near := nearest(word, searched.Vocabulary()); near != nil && len(searched.Named(word)) == 0 {
			hint = `Did you mean "` + strings.Join(near, `" or "`) + `"?`
		}
	}
	return fmt.Sprintf("No row fits %q. %s", syntax.Excerpt(words), hint)
}

// tableIndex lists the tables, and says how to search them.
func tableIndex(all catalog.Entries) (lines []string) {
	for _, subject := range all.Subjects() {
		lines = append(lines, fmt.Sprintf("  %-19s %s, %s", fmt.Sprintf("table(%q)", subject.Name), subject.Title, count(len(all.Of(subject.Name)), "row")))
	}
	return append(lines, wrap(`Search by word, table("z", "cos"), or by formula, table(1/(s + 1)).`, "")...)
}
