package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Sampling,
		Builtin{
			Name:       "upsample",
			Signatures: []string{"upsample(x, L)"},
			Help:       "Puts L - 1 zeros after each sample. x is a signal in n, a vector, a transform in z or a spectrum in w.",
			Examples:   []Example{{"upsample([1 2 3], 2)", "[1, 0, 2, 0, 3, 0]"}},
			Least:      2, Most: 2, Region: ReadsRegion,
			Run: rateChange{transform.Upsample, signal.UpsampleList, -1}.run,
		},
		Builtin{
			Name:       "downsample",
			Signatures: []string{"downsample(x, M)"},
			Help: "Keeps the samples at the multiples of M. x is a signal in n, a vector, a transform in z, " +
				"which stays rational, or a spectrum in w.",
			Examples: []Example{{"downsample(z/(z - a), 3)", "z/(z - a^3)"}},
			Least:    2, Most: 2, Region: ReadsRegion,
			Run: rateChange{transform.Downsample, signal.DownsampleList, 1}.run,
		},
	)
}

// rateChange is upsample or downsample. The radii of a region are raised to factor^regionPower.
type rateChange struct {
	ofFormula   func(*expr.Scope, *expr.Expr, int) (*expr.Expr, error)
	ofSamples   func([]*expr.Expr, int) []*expr.Expr
	regionPower int
}

func (r rateChange) run(c *Call) Value {
	c.readOmega()
	given, factor := c.Arg(0), c.Int(1, 1)
	if c.IsMatrix(0) && !given.Has(expr.N) && !given.Has(expr.Z) && !given.Has(expr.W) {
		return c.likeSamples(r.ofSamples(c.List(0), factor))
	}
	region := given.Region
	if !region.IsZero() && !given.Has(expr.Z) && region.Modulus { // a constant transform is an impulse at 0
		return given
	}
	value := c.Each(0, func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
		if given.Has(expr.Z) && !e.Has(expr.Z) || given.Has(expr.W) && !given.Has(expr.N) && !given.Has(expr.Z) && !e.Has(expr.W) {
			return e, nil
		}
		return r.ofFormula(sc, e, factor)
	})
	if !region.IsZero() {
		value.Region = exprs.RaisedRegion(region, expr.PowInt(expr.Int(factor), r.regionPower))
	}
	return value
}

// likeSamples returns a row or a column, as the first argument is.
func (c *Call) likeSamples(samples []*expr.Expr) Value {
	if c.Matrix(0).Rows() > 1 {
		return Matrix(matrix.Column(samples...))
	}
	return Matrix(matrix.Row(samples...))
}
