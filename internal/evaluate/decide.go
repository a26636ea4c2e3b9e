package evaluate

import (
	"context"
	"math"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Constructors of trees ask these questions and have no context, so the work is capped.
const (
	firstDecisionBits = 128
	lastDecisionBits  = 2048
	maxDecisionDegree = 200
)

// Sign returns the sign of a constant that is proved real. A hidden zero is found where
// Settled finds it. Sign fails for anything else, and never raises.
func Sign[T Tree[T]](e T) (sign int, ok bool) {
	if r, ok := e.Rat(); ok {
		return r.Sign(), true
	}
	if sign := infinity(e); sign != 0 {
		return sign, true
	}
	if x, ok := enclose(e); ok && x.sign() != 0 {
		return x.sign(), true
	}
	return decide(e, func(_ ball.Arith, x ball.Real) (int, bool) { return x.Sign(), x.Sign() != 0 || x.IsZero() })
}

// Floor returns the floor of a constant that is proved real. It fails as Sign does.
func Floor[T Tree[T]](e T) (num.Int, bool) {
	if r, ok := e.Rat(); ok {
		return r.Floor(), true
	}
	if x, ok := enclose(e); ok && math.Floor(x.lo) == math.Floor(x.hi) {
		return num.NewInt(int64(math.Floor(x.lo))), true
	}
	return decide(e, ball.Arith.Floor)
}

// decide raises the precision until the question has an answer.
func decide[T Tree[T], Answer any](e T, question func(ball.Arith, ball.Real) (Answer, bool)) (answer Answer, ok bool) {
	v := New[T](context.Background())
	v.maxDegree = maxDecisionDegree
	if !v.IsNumeric(e) {
		return answer, false
	}
	var ignored error
	defer fault.Catch(&ignored)
	for prec := firstDecisionBits; prec <= lastDecisionBits && !ok; prec *= 4 {
		z := v.Settled(e, prec)
		if z.Im.Sign() != 0 {
			break
		}
		if z.IsReal() {
			answer, ok = question(v.arith, z.Re)
		}
	}
	return answer, ok
}
