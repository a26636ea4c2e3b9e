package dtft

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// Upsample puts factor - 1 zeros after each sample. The variable v, one of n, z and w, says what e is.
func Upsample(sc *expr.Scope, e, v *expr.Expr, factor int) *expr.Expr {
	d, L := newTransformer(sc), expr.Int(factor)
	switch v {
	case expr.Z:
		return expr.Subs(e, v, expr.Pow(v, L))
	case expr.W:
		return expr.Subs(d.periodic(e), v, expr.Mul(L, v))
	}
	if form := d.time.Read(e); len(form.Pieces) == 0 {
		spread := d.time.NewBuilder()
		for _, impulse := range form.Impulses {
			impulse.At = expr.Mul(L, impulse.At)
			spread.AddImpulse(impulse)
		}
		return spread.Signal().Expr()
	}
	return expr.Call("piecewise", expr.Eq(expr.Call("mod", v, L), expr.Zero), expr.Subs(e, v, expr.Div(v, L)), expr.Zero)
}

// Downsample keeps the samples at the multiples of factor. The variable v, one of n, z and w, says what e is.
func Downsample(sc *expr.Scope, e, v *expr.Expr, factor int) *expr.Expr {
	d := newTransformer(sc)
	if v == expr.N {
		kept := d.phase(e, factor, 0)
		if form := d.time.Read(kept); form.Elementary() {
			return form.Expr()
		}
		return kept
	}
	fault.Bound("the factor", float64(factor), fault.MaxDegree)
	if v == expr.W {
		return d.downsampleSpectrum(e, factor)
	}
	if X, ok := d.downsampleRational(e, factor); ok {
		return X
	}
	return meanOfAliases(factor, func(shift *expr.Expr) *expr.Expr {
		return expr.Subs(e, v, expr.Mul(expr.Pow(v, expr.Frac(1, factor)), exprs.Cis(expr.Neg(shift))))
	})
}

// periodic returns the spectrum that is X on [-pi, pi).
func (d transformer) periodic(X *expr.Expr) *expr.Expr {
	if _, ok := d.inZ(X); ok || isPeriodic(X) {
		return X
	}
	if exprs.HasCall(X, "delta") {
		return d.forward(d.inverse(X))
	}
	terms := make([]*expr.Expr, len(X.Terms()))
	for i, term := range X.Terms() {
		periodic, others := d.splitPeriodic(term)
		terms[i] = expr.Mul(periodic, expr.Subs(others, expr.W, wrapAround(expr.Zero)))
	}
	return expr.Add(terms...)
}

func (d transformer) downsampleSpectrum(X *expr.Expr, factor int) *expr.Expr {
	X, M := d.periodic(X), expr.Int(factor)
	if parts, ok := d.inZ(X); ok && len(parts) == 1 && parts[0].at.IsZero() {
		if kept, ok := d.downsampleRational(parts[0].value, factor); ok {
			return d.writeRational(kept, true)
		}
	}
	if exprs.HasCall(X, "comb") && !d.freq.HasUnknown(X) {
		return d.forward(d.phase(d.inverse(X), factor, 0))
	}
	band := expr.Subs(X, wrapAround(expr.Zero), expr.W)
	if low, high, ok := d.support(band); ok && d.sc.Require(expr.And(expr.LessEq(expr.Neg(expr.Pi), low), expr.LessEq(high, expr.Pi))) {
		return d.alias(expr.Div(expr.Subs(band, expr.W, expr.Div(expr.W, M)), M))
	}
	return meanOfAliases(factor, func(shift *expr.Expr) *expr.Expr {
		return expr.Subs(X, expr.W, expr.Sub(expr.Div(expr.W, M), shift))
	})
}

// meanOfAliases averages alias over count shifts that divide a turn evenly.
func meanOfAliases(count int, alias func(shift *expr.Expr) *expr.Expr) *expr.Expr {
	aliases := make([]*expr.Expr, count)
	for m := range aliases {
		aliases[m] = exprs.Defined(alias(expr.Mul(expr.Frac(m, count), exprs.TwoPi())))
	}
	return expr.Div(expr.Add(aliases...), expr.Int(count))
}

// downsampleRational extends the fraction until its denominator is a polynomial in z^factor; the
// numerator's terms in such powers then belong to the samples that are kept. No root is computed.
func (d transformer) downsampleRational(X *expr.Expr, factor int) (*expr.Expr, bool) {
	k := field.New(d.sc, X)
	f, ok := rational.From(k, X, expr.Z)
	if !ok {
		return nil, false
	}
	fault.Bound("the degree", float64(f.DenDegree())*float64(factor), fault.MaxDegree)
	below := k.Product(f.Den)
	raised := withRootsRaised(k, below, factor)
	spread := make(field.Poly, raised.Degree()*factor+1)
	for i := range spread {
		spread[i] = field.Int(0)
		if i%factor == 0 {
			spread[i] = raised[i/factor]
		}
	}
	cofactor := k.PolyQuo(spread, below)
	return rational.New(k, everyNth(k.PolyMul(f.Num, cofactor), factor), raised).Expr(k, expr.Z), true
}

// withRootsRaised returns the monic polynomial whose roots are the given powers of those of the
// monic p, by Newton's identities in both directions.
func withRootsRaised(k *field.Field, p field.Poly, power int) field.Poly {
	degree := p.Degree()
	sums := make([]field.Elem, degree*power+1)
	for m := 1; m < len(sums); m++ {
		fault.Poll(k.Scope().Context())
		sum := field.Int(0)
		if m <= degree {
			sum = k.Mul(field.Int(m), p[degree-m])
		}
		for i := 1; i < m && i <= degree; i++ {
			sum = k.Add(sum, k.Mul(p[degree-i], sums[m-i]))
		}
		sums[m] = k.Neg(sum)
	}
	raised := make(field.Poly, degree+1)
	raised[degree] = field.Int(1)
	for m := 1; m <= degree; m++ {
		sum := field.Int(0)
		for i := range m {
			sum = k.Add(sum, k.Mul(raised[degree-i], sums[(m-i)*power]))
		}
		raised[degree-m] = k.Div(sum, field.Int(-m))
	}
	return raised
}
