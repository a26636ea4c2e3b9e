package plot

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// Transfer is a transfer function or a matrix of them.
type Transfer struct {
	H          matrix.Matrix
	SampleTime *expr.Expr // nil in continuous time
}

func (t Transfer) variable() *expr.Expr {
	if t.SampleTime != nil {
		return expr.Z
	}
	return expr.S
}

// period checks that t holds only numbers, and returns its sample time, or 0 in continuous time.
func (t Transfer) period(sc *expr.Scope) float64 {
	if t.H.Has(expr.T) || t.H.Has(expr.N) || t.H.Has(expr.W) && !t.H.Has(t.variable()) {
		fault.Raise(fault.Argument, "this plot needs a transfer function in s or z; plot draws a signal or a spectrum")
	}
	requireNumbers(t.H.Entries(), t.variable())
	if t.SampleTime == nil {
		return 0
	}
	return Number(sc, t.SampleTime, "the sample time")
}

func (t Transfer) title(kind string) string {
	if !t.H.IsScalar() {
		return kind
	}
	return titled(kind, t.H.At(0, 0))
}

// titled names the subject of a plot, if that is short enough to read.
func titled(kind string, subject fmt.Stringer) string {
	if text := format.Inline(subject); length(text) <= 56 {
		return kind + " of " + text
	}
	return kind
}

// factored is gain*prod(v - zeros)/prod(v - poles)*exp(-delay*v). Equal roots are equal floats,
// and a root on the imaginary axis is exactly there, since the roots are found exactly and then rounded.
type factored struct {
	zeros, poles []complex128
	gain         complex128
	delay        float64
}

func factor(sc *expr.Scope, h *expr.Expr) (f factored, err error) {
	defer fault.Catch(&err)
	if h.IsZero() {
		return f, nil
	}
	var rational []*expr.Expr
	for _, part := range h.Factors() {
		if part.Is("exp") {
			if slope, offset, ok := expr.Linear(part.Arg(0), expr.S); ok && slope.IsReal() {
				f.delay, part = f.delay-Number(sc, slope, "a delay"), expr.Exp(offset)
			}
		}
		if rational = append(rational, part); part.Any(func(e *expr.Expr) bool { return e.Is("exp") && e.Has(expr.S) }) {
			fault.Raise(fault.Unsupported, "%v is not a rational function times one delay; pade gives one that is close", h)
		}
	}
	zeros, poles, gain, err := lti.ZerosPolesGain(sc.Fork(), expr.Mul(rational...))
	fault.Check(err)
	f.zeros, f.poles, f.gain = rounded(sc, zeros), rounded(sc, poles), rounded(sc, matrix.Scalar(gain))[0]
	return f, nil
}

func rounded(sc *expr.Scope, numbers matrix.Matrix) []complex128 {
	requireNumbers(numbers.Entries())
	values := make([]complex128, len(numbers.Entries()))
	for i, e := range numbers.Entries() {
		if values[i] = cleaned(valueOf(sc, e)); !(cmplx.Abs(values[i]) < math.Sqrt(largest)) {
			fault.Raise(fault.Limit, "%s is too large to draw in double precision", shortened(e.String(), 40))
		}
	}
	return values
}

// repeated is a root and its multiplicity.
type repeated struct {
	at    complex128
	times int
}

func distinct(roots []complex128) []repeated {
	var list []repeated
	for _, z := range roots {
		if i := slices.IndexFunc(list, func(r repeated) bool { return r.at == z }); i >= 0 {
			list[i].times++
		} else {
			list = append(list, repeated{z, 1})
		}
	}
	return list
}
