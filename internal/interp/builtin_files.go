package interp

import (
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/saved"
)

func init() {
	register(Tools,
		Builtin{
			Name: "save", Signatures: []string{`save("f.sig")`}, Least: 1, Most: 1, Run: save,
			Help:     "Writes a script that restores every variable, function, declaration and assumption, with regions, conditions and sample times.",
			Examples: []Example{{`x(t) = exp(-t); save("work.sig"); clear; load("work.sig"); x(2)`, "exp(-2)"}},
		},
		Builtin{
			Name: "load", Signatures: []string{`load("f.sig")`}, Least: 1, Most: 1, Run: load,
			Help:     "Runs a script, such as one that save wrote, and shows its results. If a statement fails, no variable changes.",
			Examples: []Example{{`K = 5; save("gain.sig"); K = 6; load("gain.sig"); K`, "5"}},
		},
		Builtin{
			Name: saved.Command, Signatures: []string{`restore("x = formula", "clause", ...)`}, Least: 1, Most: Many, Run: restore,
			Help: `Sets a variable to a formula just as it is written, whatever its names were assigned. Saved sessions are made of these calls. ` +
				`Among the clauses are "roc lower < re(s) < upper", "if relation", "Ts period" and "integer k".`,
			Examples: []Example{{`restore("X = 1/(s - 1)", "roc -inf < re(s) < 1"); ilaplace(X)`, "-exp(t)*u(-t)"}, {`a = 2; restore("b = a + 1"); b`, "a + 1"}},
		},
		Builtin{
			Name: "readmatrix", Signatures: []string{`readmatrix("A.csv")`, `readmatrix("A.csv", "Delimiter", ";", "DecimalSeparator", ",", "NumHeaderLines", 1)`},
			Least: 1, Most: 7, Run: readMatrix,
			Help: "The exact numbers in a text file from a spreadsheet or MATLAB. Titles, headings and labels are skipped, with a note. " +
				"The options are needed only where a file can be read in two ways.",
			Examples: []Example{{`writematrix([1 0.5; 2i 3], "A.csv"); readmatrix("A.csv")`, "[1, 1/2; 2*j, 3]"}},
		},
		Builtin{
			Name: "writematrix", Signatures: []string{`writematrix(A, "A.csv")`, `writematrix(A, "A.txt", "Delimiter", "tab")`}, Least: 2, Most: 4, Run: writeMatrix,
			Help:     "Writes a matrix of numbers for a spreadsheet or MATLAB: exactly where the decimals end, and else to 17 digits.",
			Examples: []Example{{`writematrix([1/8 2], "A.tsv"); readmatrix("A.tsv")`, "[1/8, 2]"}},
		},
	)
}

// standAlone refuses a call whose value is asked for.
func (c *Call) standAlone() {
	if c.Wanted > 0 {
		fault.Raise(fault.Argument, "%s gives no value, and must stand alone", c.builtin.Name)
	}
}
