package dtft

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// writer writes polynomials in exp(-j*w). The field's variable z stands for that factor.
type writer struct{ k *field.Field }

// writeRational writes a function of z on the unit circle as a textbook does: in powers of exp(-j*w),
// or in sines and cosines behind a linear phase when the signal is symmetric or two-sided.
func (d transformer) writeRational(X *expr.Expr, twoSided bool) *expr.Expr {
	inDelays := expr.Subs(X, expr.Z, expr.PowInt(expr.Z, -1))
	w := writer{field.New(d.sc.Fork(), inDelays)}
	f, ok := rational.From(w.k, inDelays, expr.Z)
	if !ok {
		return expr.Subs(X, expr.Z, exprs.Cis(expr.W))
	}
	above := f.Num.Trim()
	if len(above) == 0 {
		return expr.Zero
	}
	lag := slices.IndexFunc(above, func(c field.Elem) bool { return !c.IsZero() })
	above = above[lag:]
	var below []field.Factor
	for _, factor := range f.Den {
		if factor.Poly.Coeff(0).IsZero() {
			lag -= factor.Power
		} else {
			below = append(below, factor)
		}
	}
	switch paired := w.pairMirrored(below); {
	case len(below) == 0 && (len(above) < 3 && lag >= 0 || !w.symmetric(above)):
		return w.inPowers(above, lag)
	case len(below) == 0 || twoSided && paired != nil:
		return w.centred(above, paired, lag)
	}
	return w.causal(above, below, lag)
}

// causal writes a quotient whose denominator's factors start with 1.
func (w writer) causal(above field.Poly, below []field.Factor, lag int) *expr.Expr {
	factors := []*expr.Expr{delay(expr.Int(lag))}
	for _, factor := range below {
		scale := w.k.InvGeneric(factor.Poly.Coeff(0))
		above = w.k.PolyScale(above, w.k.Pow(scale, factor.Power))
		factors = append(factors, expr.PowInt(w.inPowers(w.k.PolyScale(factor.Poly, scale), 0), -factor.Power))
	}
	if above[0].IsOne() {
		return expr.Mul(append(factors, w.inPowers(above, 0))...)
	}
	content, primitive := w.primitive(above, 0)
	return expr.Mul(append(factors, w.k.Expr(content), w.inPowers(primitive, 0))...)
}

// centred writes a quotient in sines and cosines, behind its linear phase.
func (w writer) centred(above field.Poly, below []field.Factor, lag int) *expr.Expr {
	var factors []*expr.Expr
	halfSamples := 2*lag + above.Degree()
	for _, factor := range below {
		content, primitive := w.primitive(factor.Poly, factor.Poly.Degree()/2)
		above = w.k.PolyScale(above, w.k.Pow(w.k.InvGeneric(content), factor.Power))
		factors = append(factors, expr.PowInt(expr.Add(w.inWaves(primitive)...), -factor.Power))
		halfSamples -= factor.Power * factor.Poly.Degree()
	}
	waves := w.inWaves(above)
	sum := expr.Add(waves...)
	if len(below) > 0 || !sum.IsReal() {
		sum = signal.FactoredSum(waves...)
	}
	return expr.Mul(append(factors, delay(expr.Frac(halfSamples, 2)), sum)...)
}

// primitive clears the fractions of p, with the sign that makes coefficient i look positive.
func (w writer) primitive(p field.Poly, i int) (field.Elem, field.Poly) {
	content, primitive := w.k.Primitive(p)
	if w.k.Expr(primitive.Coeff(i)).LooksNegative() {
		return w.k.Neg(content), w.k.PolyScale(primitive, field.Int(-1))
	}
	return content, primitive
}

// pairMirrored multiplies the factors of each multiplicity. It returns nil unless every product is symmetric.
func (w writer) pairMirrored(factors []field.Factor) []field.Factor {
	var paired []field.Factor
	for _, factor := range factors {
		if i := slices.IndexFunc(paired, func(f field.Factor) bool { return f.Power == factor.Power }); i >= 0 {
			paired[i].Poly = w.k.PolyMul(paired[i].Poly, factor.Poly)
		} else {
			paired = append(paired, factor)
		}
	}
	if slices.ContainsFunc(paired, func(f field.Factor) bool { return !w.symmetric(f.Poly) }) {
		return nil
	}
	return paired
}

// symmetric reports whether p read backwards is p or -p.
func (w writer) symmetric(p field.Poly) bool {
	mirror := slices.Clone(p)
	slices.Reverse(mirror)
	return w.k.PolyEqual(p, mirror) || w.k.PolyEqual(p, w.k.PolyScale(mirror, field.Int(-1)))
}

func (w writer) inPowers(p field.Poly, lag int) *expr.Expr {
	terms := make([]*expr.Expr, len(p))
	for i, c := range p {
		terms[i] = expr.Mul(w.k.Expr(c), delay(expr.Int(lag+i)))
	}
	return expr.Add(terms...)
}

// inWaves returns the terms of p once it is advanced by half its degree.
func (w writer) inWaves(p field.Poly) []*expr.Expr {
	var terms []*expr.Expr
	for low, high := 0, p.Degree(); low <= high; low, high = low+1, high-1 {
		if low == high {
			terms = append(terms, w.k.Expr(p[low]))
			break
		}
		angle := expr.Mul(expr.Frac(high-low, 2), expr.W)
		terms = append(terms,
			expr.Mul(w.k.Expr(w.k.Add(p[low], p[high])), expr.Call("cos", angle)),
			expr.Mul(expr.J, w.k.Expr(w.k.Sub(p[low], p[high])), expr.Call("sin", angle)))
	}
	return slices.DeleteFunc(terms, (*expr.Expr).IsZero)
}
