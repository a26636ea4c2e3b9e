package verify

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

func (k Kind) discrete() bool { return k == Z || k == OneSidedZ || k == DTFT }

func (k Kind) oneSided() bool { return k == OneSidedLaplace || k == OneSidedZ }

func (k Kind) time() *expr.Expr {
	if k.discrete() {
		return expr.N
	}
	return expr.T
}

func (k Kind) frequency() *expr.Expr {
	switch k {
	case Laplace, OneSidedLaplace:
		return expr.S
	case Z, OneSidedZ:
		return expr.Z
	}
	return expr.W
}

// over returns the sum of body(m) over an integer variable, or its integral over any other.
func over(v, from, to *expr.Expr, body func(m *expr.Expr) *expr.Expr) *expr.Expr {
	m := expr.Fresh("m", v.Domain(), body(v), from, to)
	if v.IsInteger() {
		return expr.Formal("sum", body(m), m, from, to)
	}
	return expr.Formal("int", body(m), m, from, to)
}

// total adds up e over the values of v from a start on.
func total(e, v, from *expr.Expr) *expr.Expr {
	return over(v, from, expr.Inf, func(m *expr.Expr) *expr.Expr { return expr.Subs(e, v, m) })
}

func minusInf() *expr.Expr { return expr.Neg(expr.Inf) }

// definition returns the integral or sum that defines the transform of x.
func (k Kind) definition(x *expr.Expr) *expr.Expr {
	t, f, from := k.time(), k.frequency(), minusInf()
	kernel := expr.Exp(expr.Neg(expr.Mul(f, t)))
	switch f {
	case expr.Z:
		kernel = expr.Pow(f, expr.Neg(t))
	case expr.W:
		kernel = expr.Exp(expr.Neg(expr.Mul(expr.J, f, t)))
	}
	if k.oneSided() {
		from = expr.Zero
	}
	return total(expr.Mul(x, kernel), t, from)
}

// innerProduct is taken over all time or, for spectra, is the other side of Parseval's theorem.
func (k Kind) innerProduct(x, y, v *expr.Expr) *expr.Expr {
	product := expr.Mul(x, expr.Conj(y))
	switch {
	case v != expr.W:
		return total(product, v, minusInf())
	case k.discrete():
		return expr.Formal("int", expr.Div(product, exprs.TwoPi()), v, expr.Neg(expr.Pi), expr.Pi)
	}
	return total(expr.Div(product, exprs.TwoPi()), v, minusInf())
}

// coefficient returns the integral that defines term n of a Fourier series.
func coefficient(x, period *expr.Expr) *expr.Expr {
	kernel := expr.Exp(expr.Neg(expr.Div(expr.Mul(expr.J, exprs.TwoPi(), expr.N, expr.T), period)))
	return expr.Formal("int", expr.Div(expr.Mul(x, kernel), period), expr.T, expr.Zero, period)
}

// spellOut replaces the unknown signals in e, and writes its operations as integrals and sums.
func (s standIns) spellOut(e *expr.Expr) *expr.Expr {
	if value := s.endValue(e); value != nil {
		return value
	}
	if exprs.IsSignal(e) {
		return s.at(e, s.spellOut(e.Arg(0)))
	}
	if len(e.Args()) == 0 {
		return e
	}
	v := variableOf(e)
	e = e.Map(s.spellOut)
	if e.Kind() != expr.KindCall || expr.Callable(e.Head()) {
		return e
	}
	if meaning := s.meaningOf(strings.TrimSuffix(e.Head(), "[]"), e.Args(), v); meaning != nil {
		return meaning
	}
	return e
}

// variableOf returns the variable that an operation on whole signals acts on.
func variableOf(e *expr.Expr) *expr.Expr {
	candidates := []*expr.Expr{expr.T, expr.N, expr.W, expr.S, expr.Z}
	return candidates[max(0, slices.IndexFunc(candidates, e.Has))]
}

func derivative(e, v *expr.Expr, order int) *expr.Expr {
	for range order {
		e = expr.Diff(e, v)
	}
	return e
}

// meaningOf defines an operation on signals in v. It returns nil for one that it does not know.
func (s standIns) meaningOf(name string, args []*expr.Expr, v *expr.Expr) *expr.Expr {
	x, y := args[0], args[len(args)-1]
	at := func(e, point *expr.Expr) *expr.Expr { return expr.Subs(e, v, point) }
	mirrored := func(e *expr.Expr) *expr.Expr { return expr.Conj(at(e, expr.Neg(v))) }
	convolution := func(y, end *expr.Expr) *expr.Expr {
		if hasImpulse(y, v) {
			x, y = y, x
		}
		return over(v, expr.Neg(end), end, func(m *expr.Expr) *expr.Expr { return expr.Mul(at(x, m), at(y, expr.Sub(v, m))) })
	}
	switch name {
	case "diff":
		if len(args) == 3 {
			return derivative(x, args[1], count(y))
		}
		if len(args) == 2 {
			v = y
		}
		return expr.Diff(x, v)
	case "conv":
		return convolution(y, expr.Inf)
	case "corr":
		return convolution(mirrored(y), expr.Inf)
	case "cconv":
		return convolution(y, expr.Pi)
	case "accumulate":
		return over(v, minusInf(), v, func(m *expr.Expr) *expr.Expr { return at(x, m) })
	case "difference":
		return expr.Sub(at(x, expr.Add(v, expr.One)), x)
	case "even":
		return expr.Mul(expr.Frac(1, 2), expr.Add(x, mirrored(x)))
	case "odd":
		return expr.Mul(expr.Frac(1, 2), expr.Sub(x, mirrored(x)))
	case "energy", "inner":
		return s.kind.innerProduct(x, y, v)
	case "fseries":
		return coefficient(x, y)
	case "comb":
		return expr.Call("delta[]", expr.Call("mod", x, y))
	case "downsample":
		return at(x, expr.Mul(y, v))
	case "upsample":
		return expr.Call("piecewise", expr.Eq(expr.Call("mod", v, y), expr.Zero), at(x, expr.Call("floor", expr.Div(v, y))), expr.Zero)
	}
	if kind, ok := KindOf(name); ok && len(args) == 1 {
		return kind.definition(x)
	}
	return samplingMeaning(name, args)
}

// KindOf returns the kind of the transform that a built-in or a table of the given name stands for.
func KindOf(name string) (Kind, bool) {
	i := slices.Index([]string{"laplace", "ulaplace", "ztrans", "uztrans", "fourier", "dtft"}, name)
	return Kind(i + 1), i >= 0
}
