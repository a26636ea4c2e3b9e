package interp

import (
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
)

func init() {
	matrices, coefficients, factors := []string{"A", "B", "C", "D"}, []string{"num", "den"}, []string{"zeros", "poles", "gain"}
	register(Systems,
		Builtin{
			Name: "ssdata", Signatures: []string{"[A, B, C, D] = ssdata(sys)"}, Least: 1, Most: 1, Results: matrices,
			Run:      func(c *Call) Value { return systemData(c, c.AnySystem(0)) },
			Help:     "The matrices of a system, or of a minimal realization of a transfer function.",
			Examples: []Example{{"[A, B, C, D] = ssdata(3/(s + 2)); [A, B, C, D]", "[-2, 1, 3, 0]"}},
		},
		Builtin{
			Name: "tfdata", Signatures: []string{"[num, den] = tfdata(sys)"}, Least: 1, Most: 2, Results: coefficients, Run: tfdata,
			Help:     `The coefficients in lowest terms, as rows of one length, highest power first, with den monic. MATLAB's "v" may follow.`,
			Examples: []Example{{"[num, den] = tfdata(4/(2*s + 6)); [num; den]", "[0, 2; 1, 3]"}},
		},
		Builtin{
			Name: "zpkdata", Signatures: []string{"[zs, ps, k] = zpkdata(sys)"}, Least: 1, Most: 2, Results: factors, Run: zpkdata,
			Help:     `The zeros, poles and gain that zpk takes. MATLAB's "v" may follow.`,
			Examples: []Example{{"[zs, ps, k] = zpkdata((4*s + 4)/(2*s + 6)); [zs, ps, k]", "[-1, -3, 2]"}},
		},
		Builtin{
			Name: "tf2ss", Signatures: []string{"[A, B, C, D] = tf2ss(num, den)"}, Least: 2, Most: 2, Results: matrices, Run: tf2ss,
			Help:     "The controller form as MATLAB gives it: ccf with its states reversed, so that den is in the first row. num has a row for each output.",
			Examples: []Example{{"[A, B, C, D] = tf2ss([1 3], [1 3 2]); [A, B; C, D]", "[-3, -2, 1; 1, 0, 0; 1, 3, 0]"}},
		},
		Builtin{
			Name: "ss2tf", Signatures: []string{"[num, den] = ss2tf(A, B, C, D)", "[num, den] = ss2tf(A, B, C, D, input)"},
			Least: 4, Most: 5, Results: coefficients, Run: ss2tf,
			Help:     "The coefficients of the transfer function from one input, with a row of num for each output. Nothing is cancelled.",
			Examples: []Example{{"[num, den] = ss2tf([0 1; -2 -3], [0; 1], [1 1], 0); [num; den]", "[0, 1, 1; 1, 3, 2]"}},
		},
	)
}

func systemData(c *Call, sys lti.System) Value {
	return c.Several(Matrix(sys.A()), Matrix(sys.B()), Matrix(sys.C()), Matrix(sys.D()))
}

func skipVectorFlag(c *Call) {
	if c.Len() > 1 {
		c.Choice(1, "v")
	}
}

func tfdata(c *Call) Value {
	skipVectorFlag(c)
	num, den, err := lti.Coefficients(c.Scope(), transferArgument(c))
	return c.Several(MatrixOf(num, err), Matrix(den))
}

func zpkdata(c *Call) Value {
	skipVectorFlag(c)
	h, _ := singleTransfer(c)
	zeros, poles, gain, err := lti.ZerosPolesGain(c.Scope(), h)
	return c.Several(MatrixOf(zeros, err), Matrix(poles), Scalar(gain))
}

func tf2ss(c *Call) Value {
	return systemData(c, fault.Must(lti.RealizeCoefficients(c.Scope(), c.Matrix(0), c.Matrix(1))))
}

func ss2tf(c *Call) Value {
	sys, input := fault.Must(lti.New(c.Scope(), c.Matrix(0), c.Matrix(1), c.Matrix(2), c.Matrix(3), nil)), 1
	if c.Len() == 5 {
		input = c.Int(4, 1)
	} else if sys.B().Cols() > 1 {
		c.Refuse(1, "needs the number of an input as argument 5, since there are %d", sys.B().Cols())
	}
	num, den, err := lti.UnreducedCoefficients(c.Scope(), sys, input-1)
	return c.Several(MatrixOf(num, err), Matrix(den))
}
