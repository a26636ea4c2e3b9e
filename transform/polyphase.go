package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/transform/internal/dtft"
)

// Polyphase returns the components E[k], with H(z) the sum of z^-k*E[k](z^factor).
// For a sequence h in n they are the sequences h[factor*n + k].
func Polyphase(sc *expr.Scope, H *expr.Expr, factor int) (_ []*expr.Expr, err error) {
	defer fault.Catch(&err)
	checkRateChange(H, factor)
	fault.Bound("the factor", float64(factor), fault.MaxDegree)
	if !H.Has(expr.N) {
		checkFilter(H)
	}
	parts := make([]*expr.Expr, factor)
	for k := range parts {
		fault.Poll(sc.Context())
		if H.Has(expr.N) {
			parts[k] = dtft.Downsample(sc, expr.Subs(H, expr.N, expr.Add(expr.N, expr.Int(k))), expr.N, factor)
		} else {
			parts[k] = filterPhase(sc, H, factor, k)
		}
		useSampling(sc, "polyphase", H, parts[k])
	}
	return parts, nil
}

// Noble returns G with G(z^factor) == H(z): the filter that does the work of H at the low rate.
func Noble(sc *expr.Scope, H *expr.Expr, factor int) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkRateChange(H, factor)
	checkFilter(H)
	G := inLowRate(H, factor)
	if G == nil {
		k := field.New(sc, H)
		if _, ok := rational.From(k, H, expr.Z); !ok {
			fault.Raise(fault.Unsupported, "cannot tell whether %s is a function of z^%d", H, factor)
		}
		G = filterPhase(sc, H, factor, 0)
		if !k.Vanishes(k.From(expr.Sub(H, dtft.Upsample(sc, G, expr.Z, factor)))) {
			fault.Raise(fault.Math, "%s is not a function of z^%d, so no noble identity applies; polyphase splits it into parts that are", H, factor)
		}
	}
	useSampling(sc, "noble-down", H, G)
	useSampling(sc, "noble-up", H, G)
	return G, nil
}

func checkFilter(H *expr.Expr) {
	if H.Has(expr.N) || H.Has(expr.W) || H.Has(expr.T) || H.Has(expr.S) {
		fault.Raise(fault.Argument, "%s is not a transfer function in z", H)
	}
}

// inLowRate writes z for z^factor. It returns nil when H, as written, holds another power of z.
func inLowRate(H *expr.Expr, factor int) *expr.Expr {
	fits := true
	G := expr.Replace(H, func(e *expr.Expr) *expr.Expr {
		base, exponent := e.Base()
		if !base.Equal(expr.Z) {
			return nil
		}
		exponent = expr.Div(exponent, expr.Int(factor))
		fits = fits && exponent.IsInteger()
		return expr.Pow(base, exponent)
	})
	if !fits {
		return nil
	}
	return G
}

// filterPhase returns the transform of h[factor*n + k]. A sum of delays stays one.
func filterPhase(sc *expr.Scope, H *expr.Expr, factor, k int) *expr.Expr {
	advance := expr.PowInt(expr.Z, k)
	var taps []*expr.Expr
	for _, term := range expr.Distribute(sc, H).Terms() {
		_, delay := term.Split(expr.Z)
		base, exponent := delay.Base()
		if _, whole := exponent.Int(); !delay.IsOne() && (!whole || !base.Equal(expr.Z)) {
			return dtft.Downsample(sc, expr.Mul(advance, H), expr.Z, factor)
		}
		if tap := inLowRate(expr.Mul(advance, term), factor); tap != nil {
			taps = append(taps, tap)
		}
	}
	return expr.Add(taps...)
}
