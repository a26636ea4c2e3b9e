package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// splitDelays writes X as a sum of exp(-s*at) times a value, one for each delay, wherever the
// exponentials stand. Those under a bar or inside a function stay in the value.
func (l transformer) splitDelays(X *expr.Expr) []lookup.Delayed {
	if !X.Any(isExponentialInS) {
		return lookup.Undelayed(X)
	}
	switch X.Kind() {
	case expr.KindSum:
		var parts []lookup.Delayed
		for _, term := range X.Args() {
			parts = append(parts, l.splitDelays(term)...)
		}
		return lookup.ByInstant(parts, expr.Add)
	case expr.KindProduct:
		parts := lookup.Undelayed(expr.One)
		for _, factor := range X.Args() {
			parts = lookup.MultiplyDelays(l.Scope, parts, l.splitDelays(factor))
		}
		return parts
	case expr.KindPower:
		if k, ok := X.Arg(1).Int(); ok {
			return l.powerOfDelays(X, k)
		}
		if base := X.Arg(0); !base.Has(expr.S) {
			return l.splitExponential(X, expr.Mul(X.Arg(1), expr.Call("log", base)))
		}
	case expr.KindCall:
		switch X.Name() {
		case "exp":
			return l.splitExponential(X, X.Arg(0))
		case "cosh", "sinh":
			return l.splitDelays(identity.InExponentials(l.Scope, X))
		}
	}
	return lookup.Undelayed(X)
}

func isExponentialInS(e *expr.Expr) bool {
	if e.Kind() == expr.KindPower {
		return e.Arg(1).Has(expr.S)
	}
	return (e.Is("exp") || e.Is("cosh") || e.Is("sinh")) && e.Has(expr.S)
}

// splitExponential takes the real multiples of s out of X, which is exp(exponent).
func (l transformer) splitExponential(X, exponent *expr.Expr) []lookup.Delayed {
	var slopes, others []*expr.Expr
	for _, term := range exprs.Flat(l.Scope, exponent).Terms() {
		if slope := expr.Div(term, expr.S); slope.IsReal() {
			slopes = append(slopes, slope)
		} else {
			others = append(others, term)
		}
	}
	if len(slopes) == 0 {
		return lookup.Undelayed(X)
	}
	return []lookup.Delayed{{At: expr.Neg(expr.Add(slopes...)), Value: expr.Exp(expr.Add(others...))}}
}

func (l transformer) powerOfDelays(X *expr.Expr, k int) []lookup.Delayed {
	base := l.splitDelays(X.Arg(0))
	switch {
	case len(base) == 1:
		at := exprs.Flat(l.Scope, expr.Mul(expr.Int(k), base[0].At))
		return []lookup.Delayed{{At: at, Value: expr.PowInt(base[0].Value, k)}}
	case k < 0:
		return lookup.Undelayed(X)
	}
	fault.Bound("the degree", float64(k), fault.MaxDegree)
	power := base
	for range k - 1 {
		power = lookup.MultiplyDelays(l.Scope, power, base)
	}
	return power
}
