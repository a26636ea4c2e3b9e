package interp

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	for _, name := range [...]string{"dft", "fft"} {
		register(Transforms,
			Builtin{
				Name:       name,
				Signatures: []string{name + "(x)", name + "(x, N)"},
				Help: "The exact discrete Fourier transform of a vector, or of each column of a matrix, cut or padded with zeros " +
					"to N samples. A formula in n is sampled from 0 to N - 1.",
				Examples: []Example{{name + "([1 2 3 4])", "[10, -2 + 2*j, -2, -2 - 2*j]"}, {name + "(cos(pi*n/2), 4)", "[0, 2, 0, 2]"}},
				Least:    1, Most: 2,
				Run: onSamples(transform.DFT),
			},
			Builtin{
				Name:       "i" + name,
				Signatures: []string{"i" + name + "(X)", "i" + name + "(X, N)"},
				Help:       "The inverse of " + name + ", with the factor 1/N.",
				Examples:   []Example{{"i" + name + "([4 0 0 0])", "[1, 1, 1, 1]"}},
				Least:      1, Most: 2,
				Run: onSamples(transform.InverseDFT),
			},
		)
	}
	register(Transforms, Builtin{
		Name:       "filter",
		Signatures: []string{"filter(b, a, x)", "[y, zf] = filter(b, a, x, zi)"},
		Help: "The output of a(1)*y[n] + a(2)*y[n - 1] + ... == b(1)*x[n] + b(2)*x[n - 1] + ... for a vector x, from rest " +
			"or from the state zi of the transposed direct form II. For a formula in n it is the causal filter's output in closed form.",
		Examples: []Example{{"filter(1, [1 -1/2], [1 0 0 0])", "[1, 1/2, 1/4, 1/8]"}, {"filter(1, [1 -1], u[n])", "(n + 1)*u[n]"}},
		Least:    3, Most: 4,
		Run: filter,
	})
}

// onSamples applies f to a vector, to each column of a matrix, or to the first samples of a formula in n.
func onSamples(f func(*expr.Scope, []*expr.Expr) ([]*expr.Expr, error)) func(*Call) Value {
	return func(c *Call) Value {
		if c.IsScalar(0) && c.Arg(0).Has(expr.N) {
			return Matrix(matrix.Row(fault.Must(f(c.Scope(), c.firstSamples()))...))
		}
		return c.alongColumns(0, func(x []*expr.Expr) []*expr.Expr {
			if c.Len() == 2 {
				length := c.sampleCount(1)
				x = slices.Concat(x, slices.Repeat([]*expr.Expr{expr.Zero}, length))[:length]
			}
			return fault.Must(f(c.Scope(), x))
		})
	}
}

func (c *Call) sampleCount(i int) int {
	count := c.Int(i, 1)
	fault.Bound("the number of samples", float64(count), fault.MaxTerms)
	return count
}

func (c *Call) firstSamples() []*expr.Expr {
	if c.Len() < 2 {
		c.Refuse(0, "needs the number of samples after a formula in n")
	}
	c.args[0] = c.sequence(c.Arg(0))
	samples := make([]*expr.Expr, c.sampleCount(1))
	for m := range samples {
		fault.Poll(c.Scope().Context())
		samples[m] = exprs.Defined(expr.Subs(c.Scalar(0), expr.N, expr.Int(m)))
	}
	return samples
}

// alongColumns applies f to argument i if that is a row, and otherwise to each of its columns.
func (c *Call) alongColumns(i int, f func([]*expr.Expr) []*expr.Expr) Value {
	m := c.Matrix(i)
	if m.IsEmpty() {
		return Matrix(m)
	}
	if m.Rows() == 1 {
		return Matrix(matrix.Row(f(m.Entries())...))
	}
	var columns []matrix.Matrix
	for column := range slices.Chunk(m.Transpose().Entries(), m.Rows()) {
		columns = append(columns, matrix.Column(f(column)...))
	}
	return MatrixOf(matrix.Beside(columns...))
}

func filter(c *Call) Value {
	b, a := c.List(0), c.List(1)
	if c.IsScalar(2) && c.Arg(2).Has(expr.N) {
		if c.Len() == 4 {
			c.Refuse(3, "takes a state only with a vector; for a formula with starting values use rsolve")
		}
		c.args[2] = c.sequence(c.Arg(2))
		return ScalarOf(transform.FilterSequence(c.Scope(), b, a, c.Scalar(2)))
	}
	state := Optional(c, 3, c.List, nil)
	if len(state) == 0 {
		state = nil
	}
	var finals []matrix.Matrix
	y := c.alongColumns(2, func(x []*expr.Expr) []*expr.Expr {
		output, final, err := transform.Filter(c.Scope(), b, a, x, state)
		fault.Check(err)
		finals = append(finals, matrix.Column(final...))
		return output
	})
	if c.Wanted < 2 {
		return y
	}
	return Value{Data: several{names: []string{"y", "zf"}, values: []Value{y, MatrixOf(matrix.Beside(finals...))}}}
}

// circularConvolution takes two spectra, or two vectors and a length that is by default their convolution's.
func circularConvolution(c *Call) Value {
	if c.Len() == 2 && !c.IsMatrix(0) && !c.IsMatrix(1) {
		return onSignalPair(transform.ConvolvePeriodic)(c)
	}
	c.checkSampleVectors()
	a, b := c.List(0), c.List(1)
	return c.likeOperands(fault.Must(transform.ConvolveCircular(c.Scope(), a, b, Optional(c, 2, c.sampleCount, len(a)+len(b)-1))))
}

// correlation takes two signals, or two vectors whose correlation is listed by rising lag.
func correlation(c *Call) Value {
	if !c.IsMatrix(0) && !c.IsMatrix(1) {
		return onSignalPair(transform.Correlate)(c)
	}
	c.checkSampleVectors()
	mirrored := signal.MirroredList(c.List(1))
	c.Scope().Note("this is the correlation of two sequences that start at n = 0, from the lag %d on", 1-len(mirrored))
	return c.likeOperands(fault.Must(transform.ConvolveLists(c.Scope(), c.List(0), mirrored)))
}

func (c *Call) checkSampleVectors() {
	for i := range 2 {
		if c.Arg(i).Has(expr.T) || c.Arg(i).Has(expr.N) || c.Arg(i).Has(expr.W) {
			c.Refuse(i, "takes two formulas, or two vectors of samples without t, n or w")
		}
	}
}

// likeOperands returns a column if the first two arguments are columns, and otherwise a row.
func (c *Call) likeOperands(entries []*expr.Expr) Value {
	if c.Matrix(0).Cols() == 1 && c.Matrix(1).Cols() == 1 {
		return Matrix(matrix.Column(entries...))
	}
	return Matrix(matrix.Row(entries...))
}
