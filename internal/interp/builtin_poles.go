package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Systems,
		Builtin{
			Name: "poles", Aliases: []string{"pole"}, Signatures: []string{"poles(sys)", "poles(f, x)"}, Least: 1, Most: 2, Run: polesOf,
			Help: "The finite poles as a column, each as often as its multiplicity. Those of a state-space system count hidden modes, " +
				"and those of a transfer matrix are the poles of its minimal realization.",
			Examples: []Example{{"poles(1/(s^2 + 2*s + 5))", "[-1 - 2*j; -1 + 2*j]"}, {"poles([1/s, 0; 0, 1/s])", "[0; 0]"}},
		},
		Builtin{
			Name: "zero", Signatures: []string{"zero(sys)", "zeros(sys)", "zero(f, x)"}, Least: 1, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(lti.Zeros(c.Scope(), rationalInPlane(c))) },
			Help:     "The finite zeros of the transfer function as a column. Those of a matrix, of any shape and rank, are its transmission zeros.",
			Examples: []Example{{"zeros((s^2 - 4)/s^3)", "[-2; 2]"}, {"zero([1/(s + 1), 2/(s + 3); 1/(s + 1), 1/(s + 1)])", "1"}},
		},
		Builtin{
			Name: "tzero", Signatures: []string{"tzero(sys)"}, Least: 1, Most: 1, Run: tzero,
			Help:     "The invariant zeros, where [s*I - A, -B; C, D] loses rank. They are the transmission zeros if sys is minimal.",
			Examples: []Example{{"tzero(ss([-1 0; 0 -2], [1; 0], [1 1], 0))", "-2"}},
		},
		Builtin{
			Name: "dcgain", Signatures: []string{"dcgain(sys)", "dcgain(num, den)"}, Least: 1, Most: 4,
			Run:      orParts(0, func(c *Call) Value { return MatrixOf(lti.DCGain(c.Scope(), transferArgument(c))) }),
			Help:     "The gain at s = 0 or z = 1, which is inf or -inf at a pole. It is the final value of the step response if sys is stable.",
			Examples: []Example{{"dcgain((2*s + 3)/(s^2 + s + 4))", "3/4"}, {"dcgain(-1/s)", "-inf"}},
		},
		Builtin{
			Name: "order", Signatures: []string{"order(sys)"}, Least: 1, Most: 1,
			Run:      func(c *Call) Value { return Scalar(expr.Int(c.AnySystem(0).Order())) },
			Help:     "The number of states, which for a proper transfer matrix is its McMillan degree.",
			Examples: []Example{{"order([1/s, 1/s; 1/s, 1/s])", "1"}},
		},
		Builtin{
			Name: "damp", Signatures: []string{"[wn, zeta, p] = damp(sys)", "damp(A)", "damp(den)"},
			Least: 1, Most: 1, Results: []string{"wn", "zeta", "p"}, Run: damp,
			Help:     "The natural frequency and damping ratio of each pole p. A discrete pole counts as log(p)/Ts.",
			Examples: []Example{{"[wn, zeta] = damp(25/(s^2 + 6*s + 25)); zeta", "[3/5; 3/5]"}},
		},
		Builtin{
			Name: "isstable", Signatures: []string{"isstable(sys)"}, Least: 1, Most: 1,
			Run:      func(c *Call) Value { return Truth(stability(c).Data == Text(lti.Stable)) },
			Help:     `Whether stability(sys) is "stable".`,
			Examples: []Example{{"isstable(1/s)", "false"}},
		},
		Builtin{
			Name: "isproper", Signatures: []string{"isproper(sys)"}, Least: 1, Most: 1,
			Run: func(c *Call) Value {
				return Truth(c.IsSystem(0) || fault.Must(lti.IsProper(c.Scope(), transferArgument(c))))
			},
			Help:     "Whether no numerator has a higher degree than its denominator.",
			Examples: []Example{{"isproper(s + 1/s)", "false"}},
		},
		Builtin{
			Name: "evalfr", Signatures: []string{"evalfr(sys, point)"}, Least: 2, Most: 2,
			Run:      func(c *Call) Value { return MatrixOf(lti.Evaluate(c.Scope(), transferArgument(c), c.Scalar(1))) },
			Help:     "The transfer function at a complex point.",
			Examples: []Example{{"evalfr(2/(s + 1), j)", "1 - j"}},
		},
		Builtin{
			Name: "freqresp", Signatures: []string{"freqresp(sys)", "freqresp(sys, w)"}, Least: 1, Most: 2, Run: freqresp,
			Help:     "The transfer function at s = j*w, or z = exp(j*w*Ts). With one input and one output, w may be a vector.",
			Examples: []Example{{"freqresp(2/(s + 1), [0 1])", "[2, 1 - j]"}},
		},
		Builtin{
			Name: "margin", Signatures: []string{"[Gm, Pm, Wcg, Wcp] = margin(L)", "margin(num, den)"}, Least: 1, Most: 4,
			Results: []string{"Gm", "Pm", "Wcg", "Wcp"}, Run: orParts(0, margin),
			Help: "The exact gain margin of the open loop L as a factor, its phase margin in degrees, and the frequencies at which each is measured. " +
				"Without a crossover, the margin is inf and the frequency []. L may hold a delay, and then a phase crossover may be numerical. " +
				"Parameters are taken to be positive.",
			Examples: []Example{{"[Gm, Pm, Wcg] = margin(1/(s*(s + 1)*(s + 2))); [Gm, Wcg]", "[6, sqrt(2)]"}},
		},
	)
}

// rationalInPlane reads a system, or a formula in another variable with s in the place of that.
func rationalInPlane(c *Call) matrix.Matrix {
	h, sampleTime := c.Transfer(0)
	v := Optional(c, 1, c.Symbol, nil)
	if c.IsSystem(0) || sampleTime != nil || h.Has(expr.S) {
		if plane := planeOf(c.Arg(0)); v != nil && !v.Equal(plane) {
			c.Refuse(1, "finds the poles and zeros of this system in %v, not in %v", plane, v)
		}
		return h
	}
	for _, name := range []string{"w", "omega", "x", "t"} {
		if usual := c.ev.symbol(name); v == nil && h.Has(usual) {
			v = usual
			c.Scope().Note("the variable is taken to be %v", v)
		}
	}
	if v == nil {
		c.Scope().Note("a gain that holds neither s nor z has no poles or zeros; " +
			"a second argument names another variable, and eig(A) gives the poles of a state matrix")
		return h
	}
	return fault.Must(h.Map(func(e *expr.Expr) (*expr.Expr, error) { return expr.Subs(e, v, expr.S), nil }))
}

func polesOf(c *Call) Value {
	if c.IsSystem(0) && c.Len() == 1 {
		return MatrixOf(matrix.Eigenvalues(c.Scope(), c.System(0).A()))
	}
	if c.IsSystem(0) {
		c.Refuse(1, "takes no variable with a state-space system")
	}
	return MatrixOf(lti.Poles(c.Scope(), rationalInPlane(c)))
}

func tzero(c *Call) Value {
	if c.IsSystem(0) {
		return MatrixOf(lti.InvariantZeros(c.Scope(), c.System(0)))
	}
	return MatrixOf(lti.Zeros(c.Scope(), transferArgument(c)))
}

func damp(c *Call) Value {
	if !startsWithSystem(c) && c.IsMatrix(0) {
		if a := c.Matrix(0); a.IsVector() {
			c.args[0] = c.ev.delegate("tf", Scalar(expr.One), Matrix(matrix.Row(a.Entries()...)))
		} else {
			c.args[0] = SystemOf(lti.New(c.Scope(), a, a, a, a, nil))
		}
	}
	frequencies, ratios, modes, err := lti.Damping(c.Scope(), c.AnySystem(0))
	return c.Several(MatrixOf(frequencies, err), Matrix(ratios), Matrix(modes))
}

func freqresp(c *Call) Value {
	h, sampleTime := c.Transfer(0)
	if !c.IsMatrix(1) {
		return MatrixOf(lti.FrequencyResponse(c.Scope(), h, sampleTime, Optional(c, 1, c.Scalar, expr.W)))
	}
	if !h.IsScalar() {
		c.Refuse(1, "takes one frequency at a time for a %s system", h.Shape())
	}
	return c.Each(1, func(sc *expr.Scope, w *expr.Expr) (*expr.Expr, error) {
		return fault.Must(lti.FrequencyResponse(sc, h, sampleTime, w)).At(0, 0), nil
	})
}

func margin(c *Call) Value {
	h, sampleTime := singleTransfer(c)
	gain := fault.Must(lti.GainMargin(c.Scope(), h, sampleTime))
	if c.Wanted == 1 {
		return c.Several(Scalar(gain.Value))
	}
	frequency := func(m lti.Margin) Value {
		if m.Frequency == nil {
			return Matrix(matrix.Matrix{})
		}
		return Scalar(m.Frequency)
	}
	trial := c.Scope().Fork()
	phase, err := lti.PhaseMargin(trial, h, sampleTime)
	if c.Wanted == 0 && fault.Is(err, fault.Unsupported) {
		c.Scope().Note("the phase margin is left out: %s", fault.From(err).Message)
		return Value{Data: several{names: []string{"Gm", "Wcg"}, values: []Value{Scalar(gain.Value), frequency(gain)}}}
	}
	fault.Check(err)
	c.Scope().Adopt(trial)
	if gain.Frequency != nil {
		decibels := expr.Div(expr.Mul(expr.Int(20), expr.Call("log", gain.Value)), expr.Call("log", expr.Int(10)))
		noteReading(c, "the gain margin is %v dB at %v rad/s", decibels, gain.Frequency)
	}
	if phase.Frequency != nil {
		noteReading(c, "the phase margin is %v degrees at %v rad/s", phase.Value, phase.Frequency)
	}
	return c.Several(Scalar(gain.Value), Scalar(phase.Value), frequency(gain), frequency(phase))
}

// noteReading notes a margin in the rounded figures that are read off a Bode plot.
func noteReading(c *Call, format string, margin, frequency *expr.Expr) {
	if rounded, err := numeric.Round(c.Scope().Context(), 4, margin, frequency); err == nil && margin.IsConstant() && frequency.IsConstant() {
		c.Scope().Note(format, rounded.Values[0], rounded.Values[1])
	}
}
