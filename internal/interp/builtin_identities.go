package interp

import (
	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

func init() {
	register(Algebra,
		Builtin{
			Name: "simplify", Signatures: []string{"simplify(x)"}, Least: 1, Most: 1, Region: KeepsRegion, Run: rearranging(algebra.Simplify),
			Help: "The shortest of several forms of a formula, relation, matrix or system: in lowest terms, with identities and known signs used, " +
				"and with steps and impulses gathered. It adds no condition. A signal may change its value at the instant of a jump.",
			Examples: []Example{{"simplify(sin(t)^2 + cos(t)^2)", "1"}, {"simplify((s^2 - 1)/(s + 1))", "s - 1"}, {"simplify(u(t)*u(t - 1))", "u(t - 1)"}},
		},
		Builtin{
			Name: "combine", Signatures: []string{"combine(x)"}, Least: 1, Most: 1, Region: KeepsRegion, Run: rearranging(algebra.Combine),
			Help:     "x with products and powers of sin, cos, sinh and cosh as sums, and with logarithms of positive values joined.",
			Examples: []Example{{"combine(2*sin(t)*cos(t))", "sin(2*t)"}},
		},
		Builtin{
			Name: "trigfactor", Signatures: []string{"trigfactor(x)"}, Least: 1, Most: 1, Region: KeepsRegion, Run: rearranging(algebra.TrigFactor),
			Help:     "x with sums of sines and cosines of equal amplitude as products.",
			Examples: []Example{{"trigfactor(cos(9*t) + cos(11*t))", "2*cos(t)*cos(10*t)"}},
		},
		Builtin{
			Name: "phasor", Signatures: []string{"phasor(x)"}, Least: 1, Most: 1, Region: KeepsRegion, Run: rearranging(algebra.Phasor),
			Help:     "x with the real sines and cosines of each frequency added up to one, with an amplitude and a phase.",
			Examples: []Example{{"phasor(cos(t) + sin(t))", "sqrt(2)*cos(t - pi/4)"}},
		},
		Builtin{
			Name: "rewrite", Signatures: []string{`rewrite(x, "exp")`, `rewrite(x, "trig")`, `rewrite(x, "polar")`}, Least: 2, Most: 2, Region: KeepsRegion, Run: rewrite,
			Help: `Euler's formulas. "exp" writes circular and hyperbolic functions as exponentials. ` +
				`"trig" writes imaginary exponents as cos and sin or, if x has neither, real ones as cosh and sinh. "polar" writes x as its magnitude times exp(j*angle).`,
			Examples: []Example{{`rewrite(exp(j*t), "trig")`, "cos(t) + j*sin(t)"}, {`rewrite(1 + j, "polar")`, "sqrt(2)*exp(j*pi/4)"}},
		},
		Builtin{
			Name: "apply", Signatures: []string{`apply("rule.id", x)`}, Least: 2, Most: 2, Region: ReadsRegion, Run: applyRule,
			Help:     "x with one identity used once on each outermost part that it matches. A row with <-> is tried from left to right, and then the other way.",
			Examples: []Example{{`apply("trig.double-cos-by-sin", cos(2*t))`, "1 - 2*sin(t)^2"}},
		},
		Builtin{
			Name: "equal", Signatures: []string{"equal(a, b)"}, Least: 2, Most: 2, Run: equal,
			Help: `true when a and b are proved equal wherever both are defined, false with a point where they differ in a note, and otherwise "unknown". ` +
				"Signals that differ only at the instant of a jump are equal. Regions of convergence are not compared.",
			Examples: []Example{{"equal(sin(2*t), 2*sin(t)*cos(t))", "true"}, {"equal(sqrt(a^2), a)", "false"}},
		},
	)
}

type rearrangement func(*expr.Scope, *expr.Expr) (*expr.Expr, error)

// rearranged applies f to each formula in argument i, which keeps its region and sample time.
func (c *Call) rearranged(i int, f rearrangement) Value {
	if !c.IsSystem(i) {
		c.Matrix(i)
	}
	return c.Arg(i).mapData(c.Scope(), func(e *expr.Expr) *expr.Expr { return fault.Must(f(c.Scope(), e)) })
}

func rearranging(f rearrangement) func(*Call) Value {
	return func(c *Call) Value { return c.rearranged(0, f) }
}

func rewrite(c *Call) Value {
	switch c.Choice(1, "exp", "trig", "polar") {
	case "exp":
		return c.rearranged(0, algebra.RewriteAsExp)
	case "polar":
		return c.rearranged(0, algebra.Polar)
	}
	return c.rearranged(0, algebra.RewriteAsTrig)
}

func applyRule(c *Call) Value {
	id := c.Text(0)
	return c.rearranged(1, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) { return algebra.ApplyRule(sc, id, e) })
}

func equal(c *Call) Value {
	a, b := c.Matrix(0), c.Matrix(1)
	if a.Shape() != b.Shape() {
		c.Scope().Note("they differ in size: %s and %s", a.Shape(), b.Shape())
		return Truth(false)
	}
	verdict, others := Truth(true), b.Entries()
	for i, entry := range a.Entries() {
		same, known, err := algebra.Equal(c.Scope(), entry, others[i])
		switch fault.Check(err); {
		case !known:
			verdict = Value{Data: Text("unknown")}
		case !same:
			if !a.IsScalar() {
				c.Scope().Note("the entries %v and %v are not equal", entry, others[i])
			}
			return Truth(false)
		}
	}
	return verdict
}
