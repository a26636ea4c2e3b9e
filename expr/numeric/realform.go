package numeric

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// assemble rounds a sum of terms, and writes each with its conjugate in real form.
func (p *pass) assemble(terms []term) *expr.Expr {
	var sum []*expr.Expr
	for len(terms) > 0 {
		fault.Poll(p.ctx)
		t := terms[0]
		terms = terms[1:]
		i := -1
		if t.oscillates() {
			mirror := t.mirrored()
			i = slices.IndexFunc(terms, func(other term) bool { return p.alike(mirror, other) })
		}
		if i < 0 {
			sum = append(sum, times(p.number(t.coefficient), p.shape(t)))
			continue
		}
		sum = append(sum, p.pair(t, terms[i]))
		terms = slices.Delete(terms, i, i+1)
	}
	return expr.Add(sum...)
}

// oscillates reports whether t has a real form together with its mirror image.
func (t term) oscillates() bool {
	hasPole := slices.ContainsFunc(t.modes, func(m mode) bool { return m.kind == pole })
	return slices.ContainsFunc(t.modes, mode.isComplex) && (!hasPole || len(t.modes) == 1)
}

func (m mode) isComplex() bool { return m.root.Im.Sign() != 0 }

// mirrored is t with its roots conjugated.
func (t term) mirrored() term {
	t.modes = slices.Clone(t.modes)
	for i, m := range t.modes {
		t.modes[i].root = m.root.Conj()
	}
	return t
}

// shape is t without its coefficient.
func (p *pass) shape(t term) *expr.Expr {
	factors := []*expr.Expr{t.rest}
	for _, m := range t.modes {
		factors = append(factors, p.factor(m))
	}
	return expr.Mul(factors...)
}

func (p *pass) factor(m mode) *expr.Expr {
	switch m.kind {
	case exponential:
		return expr.Exp(times(p.number(m.root), m.argument))
	case geometric:
		return geometricFactor(p.number(m.root), m.argument)
	}
	return expr.PowInt(expr.Add(m.argument, p.number(m.root.Neg())), -m.order)
}

func geometricFactor(base, exponent *expr.Expr) *expr.Expr {
	if r, ok := base.Rat(); ok && r.IsOne() {
		return expr.One
	}
	return expr.Pow(base, exponent)
}

// pair is the sum of a term and its mirror image, whose coefficient may be anything.
func (p *pass) pair(upper, lower term) *expr.Expr {
	if upper.modes[slices.IndexFunc(upper.modes, mode.isComplex)].root.Im.Sign() < 0 {
		upper, lower = lower, upper
	}
	upper = p.covering(upper, lower.mirrored())
	if upper.modes[0].kind == pole {
		return expr.Mul(upper.rest, p.overQuadratic(upper.modes[0], upper.coefficient, lower.coefficient))
	}
	envelope, phase := []*expr.Expr{upper.rest}, expr.Zero
	for _, m := range upper.modes {
		size, frequency := p.polar(m)
		envelope, phase = append(envelope, size), expr.Add(phase, times(frequency, m.argument))
	}
	cos, sin := p.waveWeights(upper.coefficient, lower.coefficient)
	wave := expr.Add(times(cos, expr.Call("cos", phase)), times(sin, expr.Call("sin", phase)))
	return expr.Mul(append(envelope, wave)...)
}

// polar writes a mode as size*exp(j*frequency*argument).
func (p *pass) polar(m mode) (size, frequency *expr.Expr) {
	switch {
	case m.kind == exponential:
		rate, frequency := p.parts(m.root)
		return expr.Exp(times(rate, m.argument)), frequency
	case !m.isComplex():
		return p.factor(m), expr.Zero
	}
	return geometricFactor(p.number(p.arith.Abs(m.root)), m.argument), p.number(p.arith.Arg(m.root))
}

// waveWeights writes up*exp(j*x) + down*exp(-j*x) as cos*cos(x) + sin*sin(x).
func (p *pass) waveWeights(up, down ball.Complex) (cos, sin *expr.Expr) {
	a := p.arith
	if a.Sub(up, down.Conj()).NonZero() {
		return p.number(a.Add(up, down)), p.number(a.Sub(up, down).TimesJ())
	}
	return p.parts(a.Hull(up.Conj(), down).Shift(1))
}

// overQuadratic is up/(x - root)^k + down/(x - conj(root))^k over one denominator.
func (p *pass) overQuadratic(m mode, up, down ball.Complex) *expr.Expr {
	a, x := p.arith, m.argument
	var numerator []*expr.Expr
	for i := 0; i <= m.order; i++ {
		weight := a.Mul(a.Binomial(ball.Int(m.order), ball.Int(i)), a.Pow(m.root.Neg(), ball.Int(i)))
		coefficient := a.Add(a.Mul(up, weight.Conj()), a.Mul(down, weight))
		numerator = append(numerator, times(p.number(coefficient), expr.PowInt(x, m.order-i)))
	}
	linear, _ := p.parts(m.root.Shift(1).Neg())
	size := a.Abs(m.root)
	quadratic := expr.Add(expr.PowInt(x, 2), times(linear, x), p.number(a.Mul(size, size)))
	return expr.Div(expr.Add(numerator...), expr.PowInt(quadratic, m.order))
}
