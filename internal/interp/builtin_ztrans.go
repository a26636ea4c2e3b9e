package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Transforms,
		Builtin{
			Name:       "ztrans",
			Signatures: []string{"ztrans(x)", "ztrans(x, p)", "ztrans(x, k, p)"},
			Help: "The two-sided Z transform from n (or k) to z (or p), with its region of convergence. " +
				"A term that has no step and no two-sided transform is taken to start at 0.",
			Examples: []Example{{"ztrans(a^n*u[n])", "z/(z - a)"}, {"ztrans(x[n - 1])", "X(z)/z"}},
			Least:    1, Most: 3, Sweeps: OverCausalIndex, Region: ReadsRegion,
			Run: ofSequence(transform.Z),
		},
		Builtin{
			Name:       "uztrans",
			Signatures: []string{"uztrans(x)", "uztrans(x, p)", "uztrans(x, k, p)"},
			Help:       "The one-sided Z transform, from n = 0 on, with the initial values of unknown sequences.",
			Examples:   []Example{{"uztrans(x[n + 1])", "z*X(z) - z*x[0]"}},
			Least:      1, Most: 3, Sweeps: OverCausalIndex, Region: ReadsRegion,
			Run: ofSequence(transform.OneSidedZ),
		},
		Builtin{
			Name:       "iztrans",
			Signatures: []string{"iztrans(X)", "iztrans(X, region)", "iztrans(X, k)", "iztrans(X, p, k, region)"},
			Help: "The sequence for all n. The region is the one X came with, else the right-sided one; " +
				`or give it as 1/2 < abs(z) < 2, "causal", "anticausal" or "stable".`,
			Examples: []Example{{"iztrans(z/(z - 2))", "2^n*u[n]"}, {"iztrans(z/(z - 2), abs(z) < 2)", "-2^n*u[-n - 1]"}},
			Least:    1, Most: 4, Sweeps: OverCircle, Region: ReadsRegion,
			Run: inverseTransform(transform.InverseZ),
		},
		Builtin{
			Name:       "rocs",
			Signatures: []string{"rocs(X)"},
			Help:       "One row [lower, upper, signal] for each region of convergence that a transform in s or z can have. The bounds are on re(s) or abs(z).",
			Examples:   []Example{{"rocs(z/(z - 2))", "[0, 2, -2^n*u[-n - 1]; 2, inf, 2^n*u[n]]"}},
			Least:      1, Most: 1, Region: ReadsRegion,
			Run: regionsOfConvergence,
		},
	)
}

// ofSequence is forwardTransform, where a formula without n that has k in a function or an exponent is a sequence in k.
func ofSequence(f transform.Func) func(*Call) Value {
	return func(c *Call) Value {
		if c.Len() == 3 || c.Arg(0).Has(expr.N) {
			return forwardTransform(f)(c)
		}
		options, k := c.variableOptions(c.Len()), expr.Symbol("k")
		variesWithK := func(e *expr.Expr) bool {
			_, exponent := e.Base()
			return exponent.Has(k) || e.Has(k) && (e.Kind() == expr.KindCall || e.Kind() == expr.KindSignal)
		}
		switch {
		case slices.ContainsFunc(c.Matrix(0).Entries(), func(e *expr.Expr) bool { return e.Any(variesWithK) }):
			c.Scope().Note("the formula holds no n, and is read as a sequence in k")
			c.args[0] = c.Arg(0).mapData(c.Scope(), func(e *expr.Expr) *expr.Expr { return formula.Discrete(e, k) })
			options = append(options, transform.From(k))
		case c.Arg(0).Has(expr.T):
			c.Scope().Note("t is a constant here; for the samples of a signal write sample(x, T)")
		case c.Arg(0).Has(k):
			c.Scope().Note("k is a constant here; for a sequence in k give the variables, as in ztrans(x, k, z)")
		}
		return c.transformed(f, options)
	}
}

func regionsOfConvergence(c *Call) Value {
	var entries []*expr.Expr
	for _, x := range fault.Must(transform.Regions(c.Scope(), c.Scalar(0))) {
		entries = append(entries, x.Region.Lower, x.Region.Upper, x.Value)
	}
	return MatrixOf(matrix.New(len(entries)/3, 3, entries))
}
