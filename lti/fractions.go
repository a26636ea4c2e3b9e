package lti

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/matrix"
)

// fraction is num/den in lowest terms, with a monic den.
type fraction struct{ num, den field.Poly }

// fractions is a rational transfer matrix in v, over a field.
type fractions struct {
	k *field.Field
	v *expr.Expr
	grid.Of[fraction]
}

// sampleTimeOf returns the sample time of the transfer matrix h, which was made with the given one:
// nil for continuous time, and 1 for a matrix in z that was made with none.
func sampleTimeOf(h matrix.Matrix, given *expr.Expr) *expr.Expr {
	if given == nil && h.Has(expr.Z) {
		given = expr.One
	}
	if given != nil && h.Has(expr.S) {
		fault.Raise(fault.Argument, "a transfer function is in s or in z, not in both")
	}
	timeDomainOf(given).checkTransfer(h)
	for _, e := range h.Entries() {
		if e.IsRelation() || e.Has(expr.Inf) {
			fault.Raise(fault.Argument, "%v is not a transfer function", e)
		}
	}
	return given
}

func isRationalIn(h matrix.Matrix, v *expr.Expr) bool {
	for _, e := range h.Entries() {
		if !rational.IsRational(e, v) {
			return false
		}
	}
	return true
}

func readFractions(k *field.Field, h matrix.Matrix, v *expr.Expr) fractions {
	return fractions{k, v, grid.Generate(h.Rows(), h.Cols(), func(i, j int) fraction {
		f, ok := rational.From(k, h.At(i, j), v)
		if !ok {
			fault.Raise(fault.Unsupported, "%v is not rational in %v, so no finite number of states describes it; pade approximates a delay", h.At(i, j), v)
		}
		return fraction{f.Num, k.Product(f.Den)}
	})}
}

func (h fractions) transpose() fractions { return fractions{h.k, h.v, h.Transpose()} }

func (h fractions) column(j int) fractions { return fractions{h.k, h.v, h.PickCols([]int{j})} }

func (h fractions) isProper() bool {
	for _, f := range h.Entries {
		if f.num.Degree() > f.den.Degree() {
			return false
		}
	}
	return true
}

// commonDenominator returns the monic least common denominator.
func (h fractions) commonDenominator() field.Poly {
	k, common := h.k, field.Constant(field.Int(1))
	for _, f := range h.Entries {
		common = leastCommonMultiple(k, common, f.den)
	}
	return common
}

// numeratorsOver returns h times a common denominator.
func (h fractions) numeratorsOver(den field.Poly) linalg.PolyMatrix {
	return grid.Map(h.Of, func(f fraction) field.Poly { return h.k.PolyMul(f.num, quotient(h.k, den, f.den)) })
}

// leastCommonMultiple returns that of two monic polynomials.
func leastCommonMultiple(k *field.Field, p, q field.Poly) field.Poly {
	return k.PolyMul(p, quotient(k, q, k.PolyGCD(p, q)))
}
