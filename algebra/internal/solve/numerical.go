package solve

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

const (
	precision    = 400 // bits of every numerical test
	halvings     = 160 // of a bracket, which then fixes heldDigits
	heldDigits   = 45
	shownDigits  = 16
	mostRoots    = 10
	mostBrackets = 100
	reach        = 1e9 // roots are sought no further from 0
)

// enclose evaluates a constant. The ball is unknown for anything else.
func (s *solver) enclose(e *expr.Expr) ball.Complex {
	value := ball.Unknown()
	if e.Err() == nil && e.IsConstant() {
		// What cannot be evaluated stays unknown.
		_ = fault.Try(func() { value = s.evaluator.Value(e, precision) })
	}
	return value
}

func (s *solver) provedNonzero(e *expr.Expr) bool { return s.enclose(e).NonZero() }

func (s *solver) provedNonreal(e *expr.Expr) bool { return s.enclose(e).Im.Sign() != 0 }

func isRounded(e *expr.Expr) bool {
	return e.Any(exprs.IsDecimal)
}

// jumps reports whether e is a call that may change sign without passing through 0.
func jumps(e *expr.Expr) bool {
	continuous := []string{"exp", "log", "abs", "sinh", "cosh", "tanh", "asin", "acos", "atan", "sinc", "erf", "erfc", "gamma", "besselj", "rootsum"}
	return e.Kind() == expr.KindCall && !isTrigonometric(e) && !slices.Contains(continuous, e.Head())
}

// numericalRoots returns the real zeros of e nearest to 0 that a scan finds and a sign change proves.
func (s *solver) numericalRoots(e, x *expr.Expr) (roots []*expr.Expr) {
	if e.Any(func(part *expr.Expr) bool { return part.Has(x) && jumps(part) }) {
		fault.Raise(fault.Unsupported, "no closed form was found for %v, and %v is not known to be continuous, as a numerical root needs", x, e)
	}
	s.partial = true
	f := evaluate.Compile(s.sc.Context(), e, x.Name())
	at := func(v float64) float64 { return real(f([]complex128{complex(v, 0)})) }
	if s.vanishes(expr.Subs(e, x, expr.Zero)) {
		roots = append(roots, expr.Zero)
	}
	near, brackets := 0.0, 0
	for far := 1e-12; near < reach && len(roots) < mostRoots && brackets < mostBrackets; near, far = far, nextSample(far) {
		for _, side := range []float64{1, -1} {
			a, b := at(side*near), at(side*far)
			if crosses := a < 0 && b >= 0 || a > 0 && b <= 0; !crosses || !s.mayHold(x, side*near) && !s.mayHold(x, side*far) {
				continue
			}
			brackets++
			// The bracket reaches a little further, for a root that lies on the sample.
			if root := s.bisect(e, x, side*near, side*(far+(far-near)/1024)); root != nil {
				roots = append(roots, root)
			}
		}
	}
	s.sc.Note("no closed form was found for %v == 0: the roots are numerical, sought by sign changes for real %v from %.3g to %.3g, and there may be others",
		e, x, -near, near)
	return roots
}

// nextSample steps by 1/64 from 1 to 8, and in proportion elsewhere.
func nextSample(v float64) float64 { return v + max(min(v/16, 1.0/64), v/512) }

// mayHold reports whether the assumptions allow the value for x.
func (s *solver) mayHold(x *expr.Expr, v float64) bool {
	const scale = 1 << 30
	value := expr.Frac(int(v*scale), scale)
	return !slices.ContainsFunc(slices.Concat(s.sc.Assumptions(), substituteAll(s.sides, s.unknowns, s.shown)), func(a *expr.Expr) bool {
		holds, known := s.sc.Decide(expr.Subs(a, s.shown[slices.IndexFunc(s.unknowns, x.Equal)], value))
		return known && !holds
	})
}

// bisect returns the zero of e between two numbers, or nil if the signs there do not prove one.
func (s *solver) bisect(e, x *expr.Expr, from, to float64) *expr.Expr {
	arith, evaluator := ball.At(s.sc.Context(), precision), evaluate.New[*expr.Expr](s.sc.Context())
	at := func(v ball.Complex) ball.Complex {
		defer evaluator.Bind(x.Name(), v)()
		var value ball.Complex
		if fault.Try(func() { value = evaluator.Value(e, precision) }) != nil || !value.IsReal() {
			return ball.Unknown()
		}
		return value
	}
	a, b := ball.FromComplex128(complex(from, 0)), ball.FromComplex128(complex(to, 0))
	sign := at(a).Re.Sign()
	if sign*at(b).Re.Sign() >= 0 {
		return nil
	}
	for range halvings {
		middle := arith.Add(a, b).Shift(-1)
		switch at(middle).Re.Sign() {
		case sign:
			a = middle
		case -sign:
			b = middle
		}
	}
	bracket := arith.Hull(a, b)
	if !at(bracket).IsFinite() { // a pole, not a zero
		return nil
	}
	simple := expr.Frac(int(math.Round(12*bracket.Re.Float64())), 12)
	if !arith.Sub(s.enclose(simple), bracket).NonZero() && s.vanishes(expr.Subs(e, x, simple)) {
		return simple
	}
	for digits := heldDigits; digits > 2*shownDigits; digits-- {
		if value, ok := arith.Decimal(bracket.Re, digits); ok {
			return expr.Decimal(value, digits)
		}
	}
	return nil
}
