package verify

import (
	"math"
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/ratfunc"
)

// stability watches the transition matrix over doubling times. A finite time cannot refute a verdict, only confirm it.
func (k caseOf) stability() Report {
	if len(k.Args) > 1 {
		unsupported()
	}
	a, discrete := k.Args[0].Matrix, k.Args[0].Matrix.Has(expr.Z)
	switch sys := k.Args[0].System; {
	case sys != nil:
		a, discrete = sys.A(), sys.Discrete()
	case a.Has(expr.S) || discrete:
		a = k.companion(k.Args[0].scalar(), variableOf(k.Args[0].scalar()))
	case a.IsScalar():
		unsupported()
	}
	return k.sampled(a.Entries(), nil, func(values sample) Report {
		transition := trial{k, values}.numbers(a)
		if !discrete {
			transition = transition.exp()
		}
		if seen := transition.fate(); seen != k.Results[0].Text {
			return Report{Verdict: CannotTell, Reason: "the free response was not seen to behave as the verdict says"}
		}
		return Report{}
	})
}

// fate squares m until its powers have died out or blown up, or have done neither for very long.
func (m dense) fate() string {
	const squarings, decisiveBits = 90, 70
	for range squarings {
		if slices.ContainsFunc(m.entries, func(z ball.Complex) bool { return !z.IsFinite() }) {
			return ""
		}
		largest := math.MinInt32
		for _, entry := range m.entries {
			if largest = max(largest, magnitude(entry)); entry.NonZero() && magnitude(entry) > decisiveBits {
				return "unstable"
			}
		}
		if largest < -decisiveBits {
			return "stable"
		}
		m = m.times(m)
	}
	return "marginal"
}

// companion returns a matrix whose minimal polynomial is the denominator of h.
func (k caseOf) companion(h, v *expr.Expr) matrix.Matrix {
	sc := expr.NewScope(k.ctx, k.facts...)
	numerator, denominator, err := ratfunc.NumDen(sc, h)
	fault.Check(err)
	coefficients := fault.Must(algebra.Coeffs(sc, denominator, v))
	order := len(coefficients) - 1
	if fault.Must(algebra.Degree(sc, numerator, v)) > order {
		unsupported()
	}
	return fault.Must(matrix.Generate(order, order, func(i, j int) *expr.Expr {
		switch i {
		case 0:
			return expr.Neg(expr.Div(coefficients[j+1], coefficients[0]))
		case j + 1:
			return expr.One
		}
		return expr.Zero
	}))
}
