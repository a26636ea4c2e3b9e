package lti

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// FeedbackSign is the sign with which a loop adds its return signal to the input.
type FeedbackSign int

// The two kinds of feedback.
const (
	NegativeFeedback FeedbackSign = -1
	PositiveFeedback FeedbackSign = 1
)

// Series returns the system in which first drives second. Like every connection, it keeps all the
// states, those of the first system first. A system with one input and output acts on every channel.
func Series(sc *expr.Scope, first, second System) (System, error) {
	return connect(sc, first, second, func(p, q quadruple) quadruple {
		p, q = p.onChannels(q.d.Cols), q.onChannels(p.d.Rows)
		checkSeries(p.d.Rows, q.d.Cols)
		return p.then(q)
	})
}

// Parallel returns the sum of two systems with a common input. A system with one input and output
// is added to every entry.
func Parallel(sc *expr.Scope, first, second System) (System, error) {
	return connect(sc, first, second, func(p, q quadruple) quadruple {
		p, q = p.inEveryEntry(q.d), q.inEveryEntry(p.d)
		checkParallel(p.d.Rows, p.d.Cols, q.d.Rows, q.d.Cols)
		sum := zeroQuadruple(p.k, p.a.Rows+q.a.Rows, p.d.Cols, p.d.Rows)
		sum.a, sum.d = grid.BlockDiagonal(field.Elem{}, p.a, q.a), linalg.Add(p.k, p.d, q.d)
		sum.b.SetBlock(0, 0, p.b)
		sum.b.SetBlock(p.a.Rows, 0, q.b)
		sum.c.SetBlock(0, 0, p.c)
		sum.c.SetBlock(0, p.a.Rows, q.c)
		return sum
	})
}

// Feedback returns the loop with forward in the forward path and back in the return path.
func Feedback(sc *expr.Scope, forward, back System, sign FeedbackSign) (System, error) {
	return connect(sc, forward, back, func(g, h quadruple) quadruple {
		g, h = g.onChannels(h.d.Rows), h.onChannels(g.d.Rows)
		checkLoop(g.d.Rows, g.d.Cols, h.d.Rows, h.d.Cols)
		k, loop := g.k, g.then(h)
		weight := field.Int(int(sign))
		// The input of g is e*(r + sign*loop.c*x).
		e, ok := linalg.Inverse(k, linalg.Shift(k, linalg.Scale(k, k.Neg(weight), loop.d), field.Int(1)))
		if !ok {
			fault.Raise(fault.Math, "the loop is not well posed: its direct feedthrough leaves the output undetermined")
		}
		gain := linalg.Scale(k, weight, linalg.Mul(k, e, loop.c))
		c := linalg.Zeros(g.c.Rows, loop.a.Rows)
		c.SetBlock(0, 0, g.c)
		return quadruple{
			k, linalg.Add(k, loop.a, linalg.Mul(k, loop.b, gain)), linalg.Mul(k, loop.b, e),
			linalg.Add(k, c, linalg.Mul(k, g.d, gain)), linalg.Mul(k, g.d, e),
		}
	})
}

// Inverse returns the system that gives the input of sys back from its output. D must be invertible.
func Inverse(sc *expr.Scope, sys System) (_ System, err error) {
	defer fault.Catch(&err)
	if !sys.d.IsSquare() {
		fault.Raise(fault.Argument, "only a system with as many outputs as inputs has an inverse, and this one is %s", sys.d.Shape())
	}
	q := sys.quadruple(sc)
	k := q.k
	d, ok := linalg.Inverse(k, q.d)
	if !ok {
		fault.Raise(fault.Math, "D is singular, so the system has no proper inverse: inv(tf(sys)) gives an improper one, if there is any")
	}
	c := linalg.Scale(k, field.Int(-1), linalg.Mul(k, d, q.c))
	return quadruple{k, linalg.Add(k, q.a, linalg.Mul(k, q.b, c)), linalg.Mul(k, q.b, d), c, d}.system(sys.sampleTime), nil
}

func connect(sc *expr.Scope, first, second System, join func(p, q quadruple) quadruple) (_ System, err error) {
	defer fault.Catch(&err)
	sampleTime := commonSampleTime(first, second)
	k := linalg.NewField(sc, slices.Concat(first.matrices(), second.matrices())...)
	joined := join(first.over(k), second.over(k)).system(sampleTime)
	return New(sc, joined.a, joined.b, joined.c, joined.d, sampleTime)
}

// commonSampleTime lets a continuous system without states, which is a plain gain, join any other.
func commonSampleTime(first, second System) *expr.Expr {
	switch {
	case !second.Discrete() && (!first.Discrete() || second.Order() == 0):
		return first.sampleTime
	case !first.Discrete() && first.Order() == 0:
		return second.sampleTime
	case first.Discrete() != second.Discrete():
		fault.Raise(fault.Argument, mixedTimes)
	case !first.sampleTime.Equal(second.sampleTime):
		fault.Raise(fault.Argument, "the sample times differ: %v and %v", first.sampleTime, second.sampleTime)
	}
	return first.sampleTime
}

const mixedTimes = "a continuous system cannot be connected to a discrete one: c2d discretizes it"

func checkSeries(outputs, inputs int) {
	if outputs != inputs {
		fault.Raise(fault.Argument, "systems in series must fit, but one with %d outputs drives one with %d inputs", outputs, inputs)
	}
}

func checkParallel(rows, cols, otherRows, otherCols int) {
	if rows != otherRows || cols != otherCols {
		fault.Raise(fault.Argument, "systems in parallel must have one shape, but these are %d by %d and %d by %d", rows, cols, otherRows, otherCols)
	}
}

func checkLoop(rows, cols, backRows, backCols int) {
	if rows != backCols || cols != backRows {
		fault.Raise(fault.Argument, "the forward path is %d by %d, so the return path must be %d by %d", rows, cols, cols, rows)
	}
}

func zeroQuadruple(k *field.Field, states, inputs, outputs int) quadruple {
	return quadruple{k, linalg.Zeros(states, states), linalg.Zeros(states, inputs), linalg.Zeros(outputs, states), linalg.Zeros(outputs, inputs)}
}

// then returns q followed by next.
func (q quadruple) then(next quadruple) quadruple {
	k, n := q.k, q.a.Rows
	chain := zeroQuadruple(k, n+next.a.Rows, q.d.Cols, next.d.Rows)
	chain.a, chain.d = grid.BlockDiagonal(field.Elem{}, q.a, next.a), linalg.Mul(k, next.d, q.d)
	chain.a.SetBlock(n, 0, linalg.Mul(k, next.b, q.c))
	chain.b.SetBlock(0, 0, q.b)
	chain.b.SetBlock(n, 0, linalg.Mul(k, next.b, q.d))
	chain.c.SetBlock(0, 0, linalg.Mul(k, next.d, q.c))
	chain.c.SetBlock(0, n, next.c)
	return chain
}

// onChannels returns copies of q side by side, if it has one input and one output.
func (q quadruple) onChannels(channels int) quadruple {
	if len(q.d.Entries) != 1 {
		return q
	}
	copies := func(m linalg.Matrix) linalg.Matrix { return grid.Kronecker(linalg.Identity(channels), m, q.k.Mul) }
	return quadruple{q.k, copies(q.a), copies(q.b), copies(q.c), copies(q.d)}
}

// inEveryEntry spreads q over a shape, if it has one input and one output.
func (q quadruple) inEveryEntry(shape linalg.Matrix) quadruple {
	if len(q.d.Entries) != 1 {
		return q
	}
	inputs, outputs := make([]int, shape.Cols), make([]int, shape.Rows)
	return quadruple{q.k, q.a, q.b.PickCols(inputs), q.c.PickRows(outputs), q.d.Pick(outputs, inputs)}
}
