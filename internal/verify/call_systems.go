package verify

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
	language "github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func systemRoute(name string) route {
	const resolvent = "C*(s*I - A)^-1*B + D at several points"
	switch name {
	case "tf":
		return inTrials(resolvent, false, trial.sameTransfer)
	case "ss", "ccf", "ocf", "modal", "ss2ss", "minreal", "kalmandecomp":
		return inTrials(resolvent+" (the form of the realization is not judged)", false, trial.sameTransfer)
	case "resolvent":
		return byValue("Gaussian elimination at several points", func(t trial) dense { return t.arg(0).shifted(t.frequency()).inverse() })
	case "series", "parallel", "feedback":
		return inTrials("the connection of the values at several points", false, trial.connection)
	case "place":
		return inTrials("the characteristic polynomial of A - B*K", true, func(t trial) Report {
			a, b := t.pair((*lti.System).B)
			return t.hasEigenvalues(a.minus(b.times(t.out(0))), t.arg(len(t.Args)-1).entries)
		})
	case "ctrb", "obsv":
		return byValue("repeated multiplication", trial.krylov)
	case "iscontrollable", "isobservable":
		return route{name: "the rank of the Krylov matrix", run: func(k caseOf) Report {
			claimed := k.Results[0].scalar() == expr.True
			k.Results = []Operand{{}}
			return inTrials("", false, func(t trial) Report {
				if rank := t.krylov().rank(); (rank == t.arg(0).rows) != claimed {
					return wrong("the rank is %d", rank)
				}
				return Report{}
			}).run(k)
		}}
	case "stability":
		return route{name: "the size of the free response after a long time", run: caseOf.stability}
	case "impulse", "step", "response":
		return route{name: "a numerical transform of the response, against the transfer function times the input", run: caseOf.response}
	}
	return route{}
}

// frequency returns the sampled value of s or z.
func (t trial) frequency() ball.Complex {
	for _, b := range t.values {
		if b.symbol == expr.S || b.symbol == expr.Z {
			return t.number(b.value)
		}
	}
	return t.generic()
}

// transfer returns the value of a transfer matrix, or of that of a system.
func (t trial) transfer(operand Operand) dense {
	if sys := operand.System; sys != nil {
		return t.quadruple(t.numbers(sys.A()), t.numbers(sys.B()), t.numbers(sys.C()), t.numbers(sys.D()))
	}
	return t.numbers(operand.Matrix)
}

func (t trial) quadruple(a, b, c, d dense) dense {
	if a.rows == 0 {
		return d
	}
	h := c.times(a.shifted(t.frequency()).inverse()).times(b)
	if len(d.entries) == 1 && d.entries[0].IsZero() {
		return h
	}
	return h.plus(d)
}

func (t trial) sameTransfer() Report {
	var h dense
	switch {
	case len(t.Args) >= 4:
		h = t.quadruple(t.arg(0), t.arg(1), t.arg(2), t.arg(3))
	case len(t.Args) == 1 && t.Args[0].Text == "" || t.Args[0].System != nil:
		h = t.transfer(t.Args[0])
	default:
		unsupported()
	}
	return t.sameMatrix("the transfer function", h, t.transfer(t.Results[0]))
}

func (t trial) connection() Report {
	h, others := t.transfer(t.Args[0]), t.Args[1:]
	switch t.Name {
	case "series":
		for _, next := range others {
			h = t.transfer(next).times(h)
		}
	case "parallel":
		for _, next := range others {
			h = h.plus(t.transfer(next))
		}
	default:
		loop := h
		if len(others) > 0 {
			loop = h.times(t.transfer(others[0]))
		}
		if len(others) > 1 {
			loop = loop.scaled(t.arg(2).at(0, 0).Neg())
		}
		h = loop.eye().plus(loop).inverse().times(h)
	}
	return t.sameMatrix("the transfer function", h, t.transfer(t.Results[0]))
}

// pair returns the state matrix, and the second argument or that part of a system.
func (t trial) pair(part func(*lti.System) matrix.Matrix) (a, second dense) {
	if sys := t.Args[0].System; sys != nil {
		return t.arg(0), t.numbers(part(sys))
	}
	return t.arg(0), t.arg(1)
}

// krylov returns [B, A*B, ...], or its dual for the outputs.
func (t trial) krylov() dense {
	a, block := t.pair((*lti.System).B)
	dual := t.Name == "obsv" || t.Name == "isobservable"
	if dual {
		a, block = t.pair((*lti.System).C)
		a, block = a.adjoint(), block.adjoint()
	}
	blocks := a.rows
	if last := len(t.Args) - 1; last == 2 || last == 1 && t.Args[0].System != nil {
		blocks = count(t.Args[last].scalar())
	}
	whole := block
	for range blocks - 1 {
		block = a.times(block)
		whole = whole.beside(block)
	}
	if dual {
		return whole.adjoint()
	}
	return whole
}

// confirmedTransfer returns the transfer matrix of a system, once elimination has confirmed it.
func (k caseOf) confirmedTransfer(sys lti.System) matrix.Matrix {
	h := fault.Must(lti.TransferFunction(expr.NewScope(k.ctx, k.facts...), sys))
	k.Call = Call{Name: "tf", Args: []Operand{{System: &sys}}, Results: []Operand{{Matrix: h}}}
	if found := k.follow(); found.Verdict != Agrees {
		fault.Raise(fault.Unsupported, "the transfer function of the system was not confirmed")
	}
	return h
}

func (k caseOf) response() Report {
	h, sys := k.Args[0].Matrix, k.Args[0].System
	kind, step, oneSided := Laplace, expr.PowInt(expr.S, -1), "ulaplace"
	if sys != nil {
		h = k.confirmedTransfer(*sys)
	}
	if h.Has(expr.Z) || k.result().Has(expr.N) || sys != nil && sys.Discrete() {
		kind, step, oneSided = Z, expr.Div(expr.Z, expr.Sub(expr.Z, expr.One)), "uztrans"
	}
	switch k.Name {
	case "step":
		h = fault.Must(matrix.Scale(step, h))
	case "response":
		inputs, outputs := k.Args[1].trees(), make([]*expr.Expr, h.Rows())
		if len(inputs) != h.Cols() {
			unsupported()
		}
		for i := range outputs {
			outputs[i] = k.freeResponse(i, kind)
			for j, input := range inputs {
				if kind.discrete() {
					input = language.Discrete(input, expr.N)
				}
				outputs[i] = expr.Add(outputs[i], expr.Mul(h.At(i, j), expr.Formal(oneSided, input)))
			}
		}
		h = matrix.Column(outputs...)
	}
	return entrywise(h, k.result(), func(image, y *expr.Expr) Report {
		return k.claim(Claim{Kind: kind, Left: y, Right: image, inverse: true})
	})
}

// freeResponse returns the transform of what the initial state adds to an output.
func (k caseOf) freeResponse(output int, kind Kind) *expr.Expr {
	sys := k.Args[0].System
	if sys == nil || len(k.Args) < 3 || k.Args[2].Matrix.Equal(matrix.Scalar(expr.Zero)) {
		return expr.Zero
	}
	state := matrix.Column(k.Args[2].trees()...)
	free := k.confirmedTransfer(fault.Must(lti.New(expr.NewScope(k.ctx), sys.A(), state, sys.C(), matrix.Scalar(expr.Zero), sys.SampleTime())))
	if kind.discrete() {
		return expr.Mul(expr.Z, free.At(output, 0))
	}
	return free.At(output, 0)
}
