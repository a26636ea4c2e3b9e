package calculus

import (
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/ratfunc"
)

// bySpectralFactors integrates a rational power spectrum with parameters over the whole line, or half of it.
// In s = j*v its denominator splits into stable factors and their mirror images, and the residues of the
// stable ones add up without their roots.
func (p problem) bySpectralFactors(e *expr.Expr, s span) *expr.Expr {
	if !s.openRight() || len(e.Symbols()) < 2 || !rational.IsRational(e, p.Var) {
		return nil
	}
	if !s.openLeft() {
		if !s.from.IsZero() || !p.isEven(e) {
			return nil
		}
		return times(half, p.bySpectralFactors(e, span{minusInf, expr.Inf}))
	}
	y := expr.Fresh("_s", expr.Complex, e)
	// The sum is continuous where poles meet, so the conditions of the partial fractions are not needed.
	generic := p.Scope.Fork()
	k := field.New(generic, e)
	spectrum := k.Expr(k.From(p.at(e, expr.Div(y, expr.J))))
	if spectrum.Has(expr.J) {
		return nil
	}
	var left, right []*expr.Expr
	for _, term := range fault.Must(ratfunc.PartialFractions(generic, spectrum, y, ratfunc.OverCoefficients)).Terms() {
		f, _ := rational.From(k, term, y)
		if len(f.Den) != 1 {
			return nil
		}
		factor, residue := k.Monic(f.Den[0].Poly), series.Limit(generic, expr.Mul(y, term), y, expr.Inf)
		side := &left
		if k.Expr(factor[factor.Degree()-1]).LooksNegative() {
			side, factor = &right, mirrored(k, factor)
		}
		if residue.Has(expr.Inf) || !p.requireStable(k, factor) {
			return nil
		}
		*side = append(*side, residue)
	}
	total := p.tidy(expr.Add(left...))
	if !p.tidy(expr.Add(append(right, total)...)).IsZero() {
		return nil
	}
	return expr.Mul(turn, total)
}

// mirrored returns the monic polynomial whose roots are the negatives of those of q.
func mirrored(k *field.Field, q field.Poly) field.Poly {
	image := make(field.Poly, len(q))
	for i, c := range q {
		if image[i] = c; (q.Degree()-i)%2 == 1 {
			image[i] = k.Neg(c)
		}
	}
	return image
}

// requireStable requires that the first column of the Routh array of a monic q is positive.
func (p problem) requireStable(k *field.Field, q field.Poly) bool {
	q = append(field.Poly(nil), q...)
	for n := q.Degree(); n > 0; n-- {
		pivot := k.Expr(q[n-1])
		if !pivot.IsReal() || !p.Scope.Require(expr.Less(expr.Zero, pivot)) {
			return false
		}
		ratio := k.DivGeneric(q[n], q[n-1])
		for i := n - 2; i > 0; i -= 2 {
			q[i] = k.Sub(q[i], k.Mul(ratio, q[i-1]))
		}
	}
	return true
}
