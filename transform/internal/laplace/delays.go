package laplace

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// splitDelays writes X as a sum of exp(-s*at) times a value, one for each delay, wherever the
// exponentials stand. Those under a bar or inside a function stay in the value.
func (l transformer) splitDelays(X *expr.Expr) []delayed {
	if !X.Any(isExponentialInS) {
		return []delayed{{expr.Zero, X}}
	}
	switch X.Kind() {
	case expr.KindSum:
		var parts []delayed
		for _, term := range X.Args() {
			parts = append(parts, l.splitDelays(term)...)
		}
		return byInstant(parts, expr.Add)
	case expr.KindProduct:
		parts := []delayed{{expr.Zero, expr.One}}
		for _, factor := range X.Args() {
			parts = l.multiplyDelays(parts, l.splitDelays(factor))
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
			up, down := expr.Exp(X.Arg(0)), expr.Exp(expr.Neg(X.Arg(0)))
			if X.Is("sinh") {
				down = expr.Neg(down)
			}
			return l.splitDelays(expr.Mul(expr.Frac(1, 2), expr.Add(up, down)))
		}
	}
	return []delayed{{expr.Zero, X}}
}

func isExponentialInS(e *expr.Expr) bool {
	if e.Kind() == expr.KindPower {
		return e.Arg(1).Has(expr.S)
	}
	return (e.Is("exp") || e.Is("cosh") || e.Is("sinh")) && e.Has(expr.S)
}

// splitExponential takes the real multiples of s out of X, which is exp(exponent).
func (l transformer) splitExponential(X, exponent *expr.Expr) []delayed {
	var slopes, others []*expr.Expr
	for _, term := range signal.Defined(expr.Distribute(l.Scope, exponent)).Terms() {
		if slope := expr.Div(term, expr.S); slope.IsReal() {
			slopes = append(slopes, slope)
		} else {
			others = append(others, term)
		}
	}
	if len(slopes) == 0 {
		return []delayed{{expr.Zero, X}}
	}
	return []delayed{{expr.Neg(expr.Add(slopes...)), expr.Exp(expr.Add(others...))}}
}

func (l transformer) powerOfDelays(X *expr.Expr, k int) []delayed {
	base := l.splitDelays(X.Arg(0))
	switch {
	case len(base) == 1:
		at := signal.Defined(expr.Distribute(l.Scope, expr.Mul(expr.Int(k), base[0].at)))
		return []delayed{{at, expr.PowInt(base[0].value, k)}}
	case k < 0:
		return []delayed{{expr.Zero, X}}
	}
	fault.Bound("the degree", float64(k), fault.MaxDegree)
	power := base
	for range k - 1 {
		power = l.multiplyDelays(power, base)
	}
	return power
}

func (l transformer) multiplyDelays(left, right []delayed) []delayed {
	fault.Bound("the number of terms", float64(len(left))*float64(len(right)), fault.MaxTerms)
	var parts []delayed
	for _, a := range left {
		fault.Poll(l.Scope.Context())
		for _, b := range right {
			parts = append(parts, delayed{expr.Add(a.at, b.at), expr.Mul(a.value, b.value)})
		}
	}
	return byInstant(parts, expr.Add)
}
