package verify

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

// standIns puts concrete signals, complex and without symmetry, in the place of unknown ones.
type standIns struct {
	kind      Kind
	names     []string // of the signals, in lower case
	settling  bool     // the claim is about initial or final values, and needs causal signals with a limit
	vanishing bool     // the claim divides by t, and needs signals that are 0 at 0
}

func isEndValue(e *expr.Expr) bool { return e.Is("initialvalue") || e.Is("finalvalue") }

func standInsFor(claim Claim) standIns {
	both := expr.Formal("claim", claim.Left, claim.Right)
	s := standIns{kind: claim.Kind, settling: both.Any(isEndValue), vanishing: claim.Left.Has(expr.PowInt(expr.T, -1))}
	if claim.signalsOf != Identity {
		s.kind = claim.signalsOf
	}
	both.Any(func(e *expr.Expr) bool {
		if exprs.IsSignal(e) && !slices.Contains(s.names, strings.ToLower(e.Name())) {
			s.names = append(s.names, strings.ToLower(e.Name()))
		}
		return false
	})
	return s
}

func gaussianInteger(re, im, denominator int) *expr.Expr {
	return expr.Add(expr.Frac(re, denominator), expr.Mul(expr.J, expr.Frac(im, denominator)))
}

// at returns the value of an unknown signal, or of its transform when the name has a capital.
func (s standIns) at(signal, point *expr.Expr) *expr.Expr {
	name := strings.ToLower(signal.Name())
	index := slices.Index(s.names, name)
	if name != signal.Name() && s.kind != Identity && s.kind != FourierSeries {
		f := s.kind.frequency()
		return expr.Subs(derivative(s.transform(index), f, signal.Order()), f, point)
	}
	if signal.Discrete() {
		return expr.Subs(s.sequence(index), expr.N, point)
	}
	return expr.Subs(derivative(s.waveform(index), expr.T, signal.Order()), expr.T, point)
}

// bell returns the parameters of the waveform height*exp(-t^2 + drift*t).
func bell(index int) (height, drift *expr.Expr) {
	return gaussianInteger(4+index, 3-2*index, 5), gaussianInteger(3-5*index, 4+index, 7)
}

func (s standIns) waveform(index int) *expr.Expr {
	height, drift := bell(index)
	if s.settling {
		return expr.Add(height, expr.Mul(drift, expr.Exp(expr.Neg(expr.T))))
	}
	if s.vanishing {
		height = expr.Mul(height, expr.T)
	}
	return expr.Mul(height, expr.Exp(expr.Sub(expr.Mul(drift, expr.T), expr.PowInt(expr.T, 2))))
}

// taps adds up the samples of a short sequence from the given time on, each times a tree for its time.
func taps(index, first int, basis func(k *expr.Expr) *expr.Expr) *expr.Expr {
	const last = 4
	var terms []*expr.Expr
	for k := first; k <= last; k++ {
		terms = append(terms, expr.Mul(gaussianInteger(2+(k*k+3*index+k+6)%5, k+index-2, 3), basis(expr.Int(k))))
	}
	return expr.Add(terms...)
}

const firstTap = -3

func (s standIns) sequence(index int) *expr.Expr {
	if s.settling {
		height, drift := bell(index)
		return expr.Add(height, expr.Mul(drift, expr.Pow(expr.Frac(1, 2), expr.N)))
	}
	return taps(index, firstTap, func(k *expr.Expr) *expr.Expr { return expr.Call("delta[]", expr.Sub(expr.N, k)) })
}

func (s standIns) transform(index int) *expr.Expr {
	height, drift := bell(index)
	f := s.kind.frequency()
	if f == expr.W {
		f = expr.Mul(expr.J, f)
	}
	power := func(k *expr.Expr) *expr.Expr { return expr.Pow(f, expr.Neg(k)) }
	switch {
	case s.settling && s.kind.discrete():
		return expr.Mul(f, expr.Add(expr.Div(height, expr.Sub(f, expr.One)), expr.Div(drift, expr.Sub(f, expr.Frac(1, 2)))))
	case s.settling:
		return expr.Add(expr.Div(height, f), expr.Div(drift, expr.Add(f, expr.One)))
	case s.kind == OneSidedLaplace:
		return s.kind.definition(s.waveform(index))
	case s.kind == OneSidedZ:
		return taps(index, 0, power)
	case s.kind == Z:
		return taps(index, firstTap, power)
	case s.kind == DTFT:
		return taps(index, firstTap, func(k *expr.Expr) *expr.Expr { return expr.Exp(expr.Neg(expr.Mul(f, k))) })
	}
	return expr.Mul(height, expr.Sqrt(expr.Pi), expr.Exp(expr.Mul(expr.Frac(1, 4), expr.PowInt(expr.Sub(drift, f), 2))))
}

// endValue reads initialvalue(X) or finalvalue(X) off the signal itself. It returns nil for any other tree.
func (s standIns) endValue(e *expr.Expr) *expr.Expr {
	if !isEndValue(e) || !exprs.IsSignal(e.Arg(0)) {
		return nil
	}
	x, t := s.waveform(0), s.kind.time()
	if s.kind.discrete() {
		x = s.sequence(0)
	}
	if e.Is("initialvalue") {
		return expr.Subs(x, t, expr.Zero)
	}
	return expr.Formal("limit", x, t, expr.Inf)
}
