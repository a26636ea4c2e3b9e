package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
)

func init() {
	register(Systems,
		Builtin{
			Name: "ctrb", Signatures: []string{"ctrb(A, B)", "ctrb(A, B, steps)", "ctrb(sys)", "ctrb(sys, steps)"},
			Least: 1, Most: 3, Run: inputSide.matrix,
			Help:     "The controllability matrix [B, A*B, A^2*B, ...], with a block for each state or step. Its columns span what can be reached.",
			Examples: []Example{{"ctrb([0 1; -2 -3], [0; 1])", "[0, 1; 1, -3]"}},
		},
		Builtin{
			Name: "obsv", Signatures: []string{"obsv(A, C)", "obsv(A, C, steps)", "obsv(sys)", "obsv(sys, steps)"},
			Least: 1, Most: 3, Run: outputSide.matrix,
			Help:     "The observability matrix [C; C*A; C*A^2; ...], with a block for each state or step. Its null space is what cannot be seen.",
			Examples: []Example{{"obsv([0 1; -2 -3], [1 1])", "[1, 1; -2, -2]"}},
		},
		Builtin{
			Name: "iscontrollable", Signatures: []string{"iscontrollable(A, B)", "iscontrollable(sys)"},
			Least: 1, Most: 2, Run: inputSide.test(lti.Pair.Complete),
			Help:     "Whether every state can be reached, decided exactly, with the reason in a note. With parameters, true comes with its conditions.",
			Examples: []Example{{"iscontrollable([-1 0; 0 -1], [1; 2])", "false"}},
		},
		Builtin{
			Name: "isobservable", Signatures: []string{"isobservable(A, C)", "isobservable(sys)"},
			Least: 1, Most: 2, Run: outputSide.test(lti.Pair.Complete),
			Help:     "Whether the output determines the state, decided exactly, with the reason in a note. With parameters, true comes with its conditions.",
			Examples: []Example{{"isobservable([0 1; -2 -3], [1 0])", "true"}},
		},
		Builtin{
			Name: "isstabilizable", Signatures: []string{"isstabilizable(A, B)", "isstabilizable(sys)"},
			Least: 1, Most: 2, Run: inputSide.test(lti.Pair.HiddenModesDecay),
			Help:     "Whether every uncontrollable mode is stable. Bare matrices are continuous.",
			Examples: []Example{{"isstabilizable([1 0; 0 -2], [1; 0])", "true"}},
		},
		Builtin{
			Name: "isdetectable", Signatures: []string{"isdetectable(A, C)", "isdetectable(sys)"},
			Least: 1, Most: 2, Run: outputSide.test(lti.Pair.HiddenModesDecay),
			Help:     "Whether every unobservable mode is stable. Bare matrices are continuous.",
			Examples: []Example{{"isdetectable([1 0; 0 -2], [0 1])", "false"}},
		},
		Builtin{
			Name: "pbh", Signatures: []string{"pbh(A, B)", "pbh(sys)", `pbh(A, C, "o")`, `pbh(sys, "o")`}, Least: 1, Most: 3, Run: pbh,
			Help:     `The column of uncontrollable eigenvalues, where [s*I - A, B] loses rank, each listed once. With "o", the unobservable ones.`,
			Examples: []Example{{"pbh([1 0; 0 2], [1; 0])", "2"}, {`pbh([0 1; -2 -3], [1 1], "o")`, "-1"}},
		},
		Builtin{
			Name: "ctrbdecomp", Signatures: []string{"[P, Abar, Bbar, r] = ctrbdecomp(A, B)", "[P, Abar, Bbar, r] = ctrbdecomp(sys)"},
			Least: 1, Most: 2, Results: []string{"P", "Abar", "Bbar", "r"}, Run: inputSide.decompose,
			Help:     "Coordinates whose first r states are the controllable ones: Abar == inv(P)*A*P and Bbar == inv(P)*B.",
			Examples: []Example{{"[P, Abar, Bbar, r] = ctrbdecomp([1 1 0; 0 1 0; 0 1 1], [0 1; 1 0; 0 1]); Abar", "[1, 0, 0; 1, 1, 0; 0, 0, 1]"}},
		},
		Builtin{
			Name: "obsvdecomp", Signatures: []string{"[P, Abar, Cbar, r] = obsvdecomp(A, C)", "[P, Abar, Cbar, r] = obsvdecomp(sys)"},
			Least: 1, Most: 2, Results: []string{"P", "Abar", "Cbar", "r"}, Run: outputSide.decompose,
			Help:     "Coordinates whose first r states are the observable ones: Abar == inv(P)*A*P and Cbar == C*P.",
			Examples: []Example{{"[P, Abar, Cbar, r] = obsvdecomp([0 1; -2 -3], [1 1]); Abar", "[-2, 0; -2, -1]"}},
		},
		Builtin{
			Name: "kalmandecomp", Signatures: []string{"kalmandecomp(sys)", "[sysbar, P] = kalmandecomp(sys)"},
			Least: 1, Most: 1, Results: []string{"sysbar", "P"}, Run: kalmanDecomposition,
			Help: "The system in the coordinates x = P*xbar of its four parts: controllable and observable, controllable only, " +
				"observable only, and neither. A note gives their sizes.",
			Examples: []Example{{"kalmandecomp(ss([-1 0; 0 -2], [0; 1], [1 1], 0))", "ss([-2, 0; 0, -1], [1; 0], [1, 1], 0)"}},
		},
		Builtin{
			Name: "gram", Signatures: []string{`gram(sys, "c")`, `gram(sys, "o")`, `gram(sys, "c", T)`, "gram(A, B)", "gram(A, B, T)"},
			Least: 2, Most: 3, Run: roundingRootSums(gram),
			Help:     "The controllability or observability Gramian, over all time or up to T, which counts steps for a discrete system.",
			Examples: []Example{{`gram(ss([0 1; 0 0], [0; 1], [1 0], 0), "c", T)`, "[T^3/3, T^2/2; T^2/2, T]"}},
		},
		Builtin{
			Name: "minenergy", Signatures: []string{"[v, E] = minenergy(sys, xf, T)", "[v, E] = minenergy(A, B, xf, T)"},
			Least: 3, Most: 4, Results: []string{"v", "E"}, Run: minEnergy,
			Help: "The input v of least energy E that takes the state from rest to xf at time T. It is a formula in t, or has a column " +
				"for each step of a discrete system. With T equal to inf, v is [] and E is the limit.",
			Examples: []Example{{"[v, E] = minenergy(ss([0 1; 0 0], [0; 1], [1 0], 0), [1; 0], 1); v", "6 - 12*t"}},
		},
		Builtin{
			Name: "impulseinput", Signatures: []string{"impulseinput(A, B, xf)", "impulseinput(sys, xf)"}, Least: 2, Most: 3,
			Run: func(c *Call) Value {
				pair, next := inputSide.read(c, 1, 1)
				return MatrixOf(lti.ImpulsiveInput(c.Scope(), pair, c.Matrix(next)))
			},
			Help:     "The sum of delta(t) and its derivatives that makes the state jump from rest to xf.",
			Examples: []Example{{"impulseinput([0 1; 0 0], [0; 1], [1; 0])", "delta(t, 1)"}},
		},
		Builtin{
			Name: "place", Aliases: []string{"acker"}, Signatures: []string{"place(A, B, p)", "place(sys, p)"}, Least: 2, Most: 3,
			Run: roundingRootSums(func(c *Call) Value {
				pair, next := inputSide.read(c, 1, 1)
				return MatrixOf(pair.Place(c.Scope(), c.List(next)))
			}),
			Help: "The gain K for which A - B*K has the eigenvalues p, which may repeat and must hold any uncontrollable mode. " +
				"The gain of an observer is place(A', C', p)'.",
			Examples: []Example{{"place([0 1; 0 0], [0; 1], [-1 + j, -1 - j])", "[2, 2]"}},
		},
	)
}

// side picks one of the two dual pairs of a system: (A, B) or (A, C).
type side bool

const (
	inputSide  side = false
	outputSide side = true
)

// sideAt reads "c" or "o".
func sideAt(c *Call, i int) side { return c.Choice(i, "c", "o") == "o" }

// read takes a system, or two matrices, from the first arguments, and returns the index of the next.
// From least to most arguments may follow.
func (s side) read(c *Call, least, most int) (pair lti.Pair, next int) {
	if !startsWithSystem(c) {
		if c.Len() < 2+least || c.IsText(1) {
			c.Refuse(0, "needs a system, or two matrices in its place")
		}
		build := lti.InputPair
		if s == outputSide {
			build = lti.OutputPair
		}
		pair, next = fault.Must(build(c.Matrix(0), c.Matrix(1))), 2
	} else if sys := c.AnySystem(0); s == outputSide {
		pair, next = sys.OutputPair(), 1
	} else {
		pair, next = sys.InputPair(), 1
	}
	refuseBeyond(c, next+most)
	return pair, next
}

func refuseBeyond(c *Call, most int) {
	if c.Len() > most {
		c.Refuse(most, "takes at most %s when the first is a system, but got %d", count(most, "argument"), c.Len())
	}
}

func (s side) matrix(c *Call) Value {
	pair, next := s.read(c, 0, 1)
	return MatrixOf(pair.Matrix(c.Scope(), Optional(c, next, func(i int) int { return c.Int(i, 1) }, pair.Order())))
}

func (s side) test(property func(lti.Pair, *expr.Scope) (bool, error)) func(*Call) Value {
	return func(c *Call) Value {
		pair, _ := s.read(c, 0, 0)
		return Truth(fault.Must(property(pair, c.Scope())))
	}
}

func (s side) decompose(c *Call) Value {
	pair, _ := s.read(c, 0, 0)
	d := fault.Must(pair.Decompose(c.Scope()))
	return c.Several(Matrix(d.P), Matrix(d.A), Matrix(d.Coupling), Scalar(expr.Int(d.Rank)))
}

func pbh(c *Call) Value {
	s, options := inputSide, 0
	if last := c.Len() - 1; c.IsText(last) {
		s, options = sideAt(c, last), 1
	}
	pair, next := s.read(c, options, 1)
	if c.Len() > next {
		sideAt(c, next)
	}
	return MatrixOf(pair.HiddenModes(c.Scope()))
}

func kalmanDecomposition(c *Call) Value {
	sys, p, _, err := lti.KalmanDecomposition(c.Scope(), c.AnySystem(0))
	if c.Wanted < 2 {
		return SystemOf(sys, err)
	}
	return c.Several(SystemOf(sys, err), Matrix(p))
}

func gram(c *Call) Value {
	s := inputSide
	if c.IsSystem(0) || c.IsText(1) {
		s = sideAt(c, 1)
	}
	pair, next := s.read(c, 0, 2)
	if next == 1 {
		sideAt(c, 1)
	}
	return MatrixOf(pair.Gramian(c.Scope(), Optional(c, 2, c.Scalar, expr.Inf)))
}

func minEnergy(c *Call) Value {
	pair, next := inputSide.read(c, 2, 2)
	input, energy, err := lti.MinimumEnergy(c.Scope(), pair, c.Matrix(next), c.Scalar(next+1))
	return c.Several(MatrixOf(input, err), Scalar(energy))
}
