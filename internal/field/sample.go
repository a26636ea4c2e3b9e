package field

import (
	"math/rand/v2"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// ProvedNonzero reports whether a is certainly not identically zero. That is !a.IsZero() unless
// the field holds generators or levels that may be related, in which case a is evaluated.
func (k *Field) ProvedNonzero(a Elem) bool {
	if a.more == nil || !k.doubtful && !k.reducible {
		return !a.IsZero()
	}
	return k.nonzeroSomewhere(k.sumExpr(k.flatten(a)))
}

// nonzeroSomewhere reports whether ball arithmetic proves e nonzero at one of a few sample points.
func (k *Field) nonzeroSomewhere(e *expr.Expr) bool {
	const points, precision = 8, 192
	e = withUnknownsAsSymbols(e)
	symbols, evaluator := e.Symbols(), evaluate.New[*expr.Expr](k.sc.Context())
	for point := range points {
		random := rand.New(rand.NewPCG(uint64(point), 1)) //nolint:gosec // The points must repeat from run to run.
		for _, symbol := range symbols {
			evaluator.Bind(symbol.Name(), k.sampleValue(symbol, point, random))
		}
		bits := precision << (point / 2)
		var value ball.Complex
		if fault.Try(func() { value = evaluator.Value(e, bits) }) == nil && value.NonZero() {
			return true
		}
	}
	return false
}

// sampleValue respects the symbol's domain and sign. The first points are small and positive.
func (k *Field) sampleValue(symbol *expr.Expr, point int, random *rand.Rand) ball.Complex {
	value := (0.1 + 0.8*random.Float64()) * float64(1+point*point)
	if symbol.IsInteger() {
		value = float64(random.IntN(4 + point))
	}
	signs := k.sc.Sign(symbol)
	switch {
	case signs&expr.Negative != 0 && (signs&expr.Positive == 0 || point > 1 && random.IntN(2) == 0):
		value = -value
	case value == 0 && signs&expr.ZeroSign == 0:
		value = 1
	}
	if !symbol.IsReal() {
		return ball.FromComplex128(complex(value, random.Float64()))
	}
	return ball.FromComplex128(complex(value, 0))
}

// withUnknownsAsSymbols makes a symbol of each unknown signal, and of each call that holds one and
// is left as written.
func withUnknownsAsSymbols(e *expr.Expr) *expr.Expr {
	isSignal := exprs.IsSignal
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if isSignal(part) || part.Kind() == expr.KindCall && !expr.Callable(part.Head()) && part.Any(isSignal) {
			return expr.SymbolIn(part.String(), expr.Real)
		}
		return nil
	})
}
