package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// operateOnSystems applies an operator that has a state-space system among its operands.
func (ev *evaluator) operateOnSystems(n *syntax.Node, operands []Value) (Value, bool) {
	sc := ev.scope
	for i, operand := range operands {
		if !operand.isSystem() {
			ev.operand(&n.Args[i], operand)
		}
	}
	var result Value
	switch n.Kind {
	case syntax.Sum:
		for i, term := range operands {
			if n.Args[i].Op == syntax.Minus {
				term = inSeries.join(sc, term, Scalar(expr.Int(-1)))
			}
			if i > 0 {
				term = inParallel.join(sc, result, term)
			}
			result = term
		}
	case syntax.Product:
		result = operands[0]
		for i := 1; i < len(operands); i++ {
			factor := operands[i]
			switch n.Args[i].Op {
			case syntax.Times:
			case syntax.Over:
				factor = inverseBlock(sc, factor)
			case syntax.Under:
				result = inverseBlock(sc, result)
			default:
				return Value{}, false
			}
			result = inSeries.join(sc, factor, result)
		}
	case syntax.Power:
		return powerOfSystem(sc, operands[0], operands[1], n.Args[1].Op)
	case syntax.Transpose:
		sys := operands[0].realized(sc, nil)
		result = SystemOf(lti.New(sc, sys.A().Transpose(), sys.C().Transpose(), sys.B().Transpose(), sys.D().Transpose(), sys.SampleTime()))
	default:
		return Value{}, false
	}
	return result, true
}

func powerOfSystem(sc *expr.Scope, base, exponent Value, op syntax.Op) (Value, bool) {
	e, isScalar := exponent.Data.(*expr.Expr)
	if !isScalar || op != syntax.Raise {
		return Value{}, false
	}
	sys := base.realized(sc, nil)
	times, whole := e.Int()
	if !whole || !sys.D().IsSquare() {
		fault.Raise(fault.Argument, "a power of a system needs a whole exponent, and as many outputs as inputs")
	}
	if times < 0 {
		base, times = inverseBlock(sc, base), -times
	}
	fault.Bound("the order", float64(times)*float64(max(sys.Order(), 1)), fault.MaxDegree)
	result := MatrixOf(matrix.Eye(sys.D().Rows(), sys.D().Rows()))
	for range times {
		result = inSeries.join(sc, result, base)
	}
	return result, true
}

// inverseBlock inverts a system, in state-space form if it has that form and its inverse is proper.
func inverseBlock(sc *expr.Scope, block Value) Value {
	sampleTime := block.SampleTime
	if sys, ok := block.Data.(lti.System); ok {
		if d := sys.D(); !d.IsSquare() || fault.Must(matrix.Rank(sc.Fork(), d)) == d.Rows() {
			return SystemOf(lti.Inverse(sc, sys))
		}
		sc.Note("D is singular, so the inverse is improper and has no state-space form")
		sampleTime = sys.SampleTime()
	}
	return withSampleTime(MatrixOf(matrix.Inverse(sc, block.transfer(sc))), sampleTime)
}

func invert(c *Call) Value {
	if c.IsSystem(0) {
		return inverseBlock(c.Scope(), c.Arg(0))
	}
	return ofMatrix(matrix.Inverse)(c)
}

// applySystem picks outputs and inputs, as in sys(1, 2), or evaluates the transfer function, as in sys(j*w).
func (ev *evaluator) applySystem(n *syntax.Node, sys lti.System) Value {
	args := ev.indexArguments(n, sys.D())
	if len(args) == 1 {
		return ev.delegate("evalfr", Value{Data: sys}, args[0])
	}
	if len(args) != 2 || !isIndex(args[0]) || !isIndex(args[1]) {
		fault.Raise(fault.Argument, "a state-space system takes outputs and inputs, as in sys(1, 2), or a point, as in sys(j*w)")
	}
	pick := func(m matrix.Matrix, rows, cols Value) matrix.Matrix {
		picked, _ := index(m, []Value{rows, cols}).asMatrix()
		return picked
	}
	d := pick(sys.D(), args[0], args[1])
	return SystemOf(lti.New(ev.scope, sys.A(), pick(sys.B(), everyIndex, args[1]), pick(sys.C(), args[0], everyIndex), d, sys.SampleTime()))
}
