package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/group"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// byMode gathers the terms that have the same poles.
func byMode(terms []signal.Term) [][]signal.Term {
	return group.By(terms, func(t signal.Term) uint64 { return t.Rate.Hash() }, func(a, b signal.Term) bool { return a.Rate.Equal(b.Rate) && a.Freq.Equal(b.Freq) })
}

var (
	placeholderBase = expr.SymbolIn("base'", expr.Complex)
	placeholderFreq = expr.SymbolIn("freq'", expr.Real)
)

// ofMode transforms elementary terms with the same poles into one fraction. Each power of n applies
// -z*d/dz to the row of the bare exponential or wave.
func (tr transformer) ofMode(terms []signal.Term, side signal.Side) *expr.Expr {
	trees, order := []*expr.Expr{}, 0
	for _, term := range terms {
		trees, order = append(trees, term.Coef, term.Rate), max(order, term.Power+1)
	}
	k := field.New(tr.Scope, trees...)
	var sum, den field.Poly
	for _, term := range terms {
		var num field.Poly
		num, den = tr.bareFraction(k, term, side)
		for power := 1; power <= term.Power; power++ {
			fault.Poll(tr.Scope.Context())
			slope := k.PolySub(k.PolyScale(k.PolyMul(num, k.PolyDerivative(den)), field.Int(power)), k.PolyMul(k.PolyDerivative(num), den))
			num = k.PolyMul(field.Monomial(field.Int(1), 1), slope)
		}
		if term.Power > 0 && tr.Scope.Tracing() {
			tr.table.Use("differentiation", expr.Formal("ztrans", expr.Mul(tr.Shape(term), tr.Step(side))), fraction(k, num, den, term.Power+1))
		}
		sum = k.PolyAdd(sum, k.PolyScale(k.PolyMul(num, k.PolyPow(den, order-1-term.Power)), k.From(term.Coef)))
	}
	return fraction(k, sum, den, order)
}

// bareFraction returns the row for the exponential and wave of a term, with a monic denominator.
func (tr transformer) bareFraction(k *field.Field, term signal.Term, side signal.Side) (num, den field.Poly) {
	bare := tr.Constant(expr.One)
	bare.Rate, bare.Wave, bare.Freq = placeholderBase, term.Wave, placeholderFreq
	fill := func(e *expr.Expr) *expr.Expr {
		return expr.Subs(expr.Subs(e, placeholderBase, term.Rate), placeholderFreq, term.Freq)
	}
	shape, scratch := expr.Mul(tr.Shape(bare), tr.Step(side)), expr.NewScope(tr.Scope.Context())
	if tr.Scope.Tracing() {
		scratch.Trace()
	}
	image, ok := newTransformer(scratch).table.Pair(shape)
	if !ok {
		tr.refuse(fill(shape))
	}
	for _, step := range scratch.Steps() {
		tr.Scope.Step(step.Rule, fill(step.Before), fill(step.After))
	}
	above, below := lookup.SplitAtBar(image.Value, expr.Z)
	num, numOK := k.PolyFrom(fill(above), expr.Z)
	den, denOK := k.PolyFrom(fill(below), expr.Z)
	if !numOK || !denOK {
		fault.Raise(fault.Unsupported, "the row for %s does not give a rational function", fill(shape))
	}
	return k.PolyScale(num, k.InvGeneric(den.Lead())), k.Monic(den)
}

// fraction writes num/den^power with the powers of z outside. Only rational fractions are cleared,
// so that z - exp(-a*T) stays as tables print it.
func fraction(k *field.Field, num, den field.Poly, power int) *expr.Expr {
	if len(num) == 0 {
		return expr.Zero
	}
	zeros := slices.IndexFunc(num, isNonzero)
	num, outside := num[zeros:], expr.PowInt(expr.Z, zeros)
	if den.IsRational() || den.IsAlgebraic() {
		return expr.Mul(outside, rational.Term(k, num, den, power, expr.Z))
	}
	lead := num.Lead()
	if slices.ContainsFunc(num, func(c field.Elem) bool {
		_, below := k.NumDen(k.DivGeneric(c, lead))
		return !below.IsOne()
	}) {
		lead = field.Int(1)
	}
	above := k.PolyExpr(k.PolyScale(num, k.InvGeneric(lead)), expr.Z)
	return expr.Mul(k.Expr(lead), outside, above, expr.PowInt(k.PolyExpr(den, expr.Z), -power))
}

func isNonzero(c field.Elem) bool { return !c.IsZero() }
