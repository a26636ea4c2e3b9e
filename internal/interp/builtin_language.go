package interp

import (
	"github.com/symsig/symsig/internal/syntax"
)

func init() {
	register(Algebra, Builtin{
		Name: "subs", Signatures: []string{"subs(x, a, value)", "subs(x, [a, b], [value, value])", "subs(x, a, values)", "subs(x, value)"},
		Least: 2, Most: 3, Lazy: true, Region: ReadsRegion, Run: subs,
		Help:     "x with values in the place of symbols, all at once. The conditions and the region of x follow suit.",
		Examples: []Example{{"subs(a*t, a, 2)", "2*t"}, {"subs(a/b, [a, b], [b, a])", "b/a"}, {"subs(n^2, n, 0:3)", "[0, 1, 4, 9]"}},
	})
	register(Matrices, Builtin{
		Name: "Matrix", Signatures: []string{"Matrix([[a, b], [c, d]])", "Matrix([a, b])"}, Least: 1, Most: 1, Run: pythonMatrix,
		Help:     "SymPy's spelling of a matrix: a list of rows, or a flat list for a column.",
		Examples: []Example{{"Matrix([[1, 2]])", "[1, 2]"}, {"Matrix([1, 2])", "[1; 2]"}},
	})
	register(Tools,
		Builtin{
			Name: "assume", Signatures: []string{"assume(relation, ...)", `assume(a, "integer")`}, Least: 1, Most: Many, Run: assume,
			Help:     `Says what is known of parameters. The words are "real", "integer", "complex", "positive", "negative", "nonnegative" and "nonzero".`,
			Examples: []Example{{"assume(a < 0); abs(a)", "-a"}, {`x = sin(pi*N); assume(N, "integer"); x`, "0"}},
		},
		Builtin{
			Name: "syms", Signatures: []string{"syms a b", "syms a b positive", "syms v(t)"}, Least: 1, Most: Many, Lazy: true, Run: syms,
			Help:     "Makes names stand for fresh symbols or unknown signals, with any of the words that assume takes.",
			Examples: []Example{{"a = 1; syms a positive; abs(a)", "a"}},
		},
		Builtin{
			Name: "signal", Signatures: []string{"signal(v, ...)"}, Least: 1, Most: Many, Lazy: true, Run: declareSignals,
			Help:     "Declares unknown signals and their transforms, v and V, beyond x, y, h, f and g.",
			Examples: []Example{{"signal(v); v'(t)", "v'(t)"}},
		},
		Builtin{
			Name: "clear", Signatures: []string{"clear", "clear a b"}, Most: Many, Lazy: true, Run: clearNames,
			Help:     "Forgets every variable, function and declaration, or those of some names.",
			Examples: []Example{{"a = 1; clear a; a", "a"}},
		},
		Builtin{
			Name: "who", Signatures: []string{"who"}, Run: who,
			Help:     "Lists the variables, functions and declarations.",
			Examples: []Example{{"K = 5; who", "K = 5"}},
		},
		Builtin{
			Name: "help", Signatures: []string{"help", "help name", "help words"}, Most: Many, Lazy: true, Run: help,
			Help:     "Lists the functions by topic, describes one function or topic, or finds the functions whose help has some words.",
			Examples: []Example{{"help sinc", "sinc(x)..."}},
		},
	)
}

func pythonMatrix(c *Call) Value {
	list := &c.Nodes[0]
	isNested := list.Kind == syntax.Matrix && len(list.Args) > 0 && list.Args[0].Args[0].IsList()
	if list.IsList() && !isNested {
		return Matrix(c.Matrix(0).Transpose())
	}
	return Matrix(c.Matrix(0))
}
