package ztrans

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// PhaseCount returns into how many polyphase components x must be split to rid it of one floor, or of
// one periodic part that is no sinusoid. It is 0 when x has neither.
func PhaseCount(x *expr.Expr) (count int) {
	if x.Any(func(e *expr.Expr) bool { return isOperation(e) || e.Is("accumulate") }) {
		return 0
	}
	x.Any(func(e *expr.Expr) bool {
		switch base, _ := e.Base(); {
		case (e.Is("floor") || e.Is("ceil")) && isLinear(e.Args()):
			count = cycle(e.Arg(0), expr.One)
		case e.Is("mod"), e.Is("abs"), e.Is("sgn"), e.Is("u[]"), e.Is("max"), e.Is("min"), e.Is("relu"):
			count = Period(e)
		case isChirp(e) || base.Equal(expr.Int(-1)) && !isLinear(e.Args()):
			count = Period(e)
		}
		return count > 1
	})
	if count < 2 {
		return 0
	}
	return count
}

func isChirp(e *expr.Expr) bool {
	return (e.Is("exp") || exprs.IsSinusoid(e)) && !isLinear(e.Args())
}

func isLinear(trees []*expr.Expr) bool {
	for _, tree := range trees {
		if _, _, ok := expr.Linear(tree, expr.N); !ok {
			return false
		}
	}
	return true
}

// Phase returns x[step*n + offset], without the floors and periodic parts that this makes needless.
func Phase(x *expr.Expr, step, offset int) *expr.Expr {
	divides := func(length int) bool { return length > 0 && step%length == 0 }
	return exprs.Defined(expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Equal(expr.N):
			return expr.Add(expr.Mul(expr.Int(step), expr.N), expr.Int(offset))
		case e.IsRelation() && missesPhase(e, step, offset):
			return expr.False
		case divides(Period(e)):
			return expr.Subs(e, expr.N, expr.Int(offset))
		case (e.Is("floor") || e.Is("ceil")) && divides(cycle(e.Arg(0), expr.One)):
			if slope, _, ok := expr.Linear(e.Arg(0), expr.N); ok {
				return expr.Add(expr.Subs(e, expr.N, expr.Int(offset)), expr.Mul(slope, expr.Int(step), expr.N))
			}
		}
		return nil
	}))
}

// missesPhase reports whether a relation is an equation in n whose one solution is no step*m + offset.
func missesPhase(relation *expr.Expr, step, offset int) bool {
	parts := relation.Comparisons()
	if len(parts) != 1 || parts[0].Operator != "==" {
		return false
	}
	slope, constant, ok := expr.Linear(expr.Sub(parts[0].Left, parts[0].Right), expr.N)
	if !ok || slope.IsZero() {
		return false
	}
	m := expr.Div(expr.Add(expr.Div(constant, slope), expr.Int(offset)), expr.Int(step))
	return m.Kind() == expr.KindNumber && !m.IsInteger()
}

// ofPhases transforms a factor from 0 on as the sum of its polyphase components, expanded and delayed.
func (tr transformer) ofPhases(factor *expr.Expr) (lookup.Image, bool) {
	count := PhaseCount(factor)
	if count == 0 {
		return lookup.Image{}, false
	}
	terms, region := make([]*expr.Expr, count), plane()
	for r := range terms {
		fault.Poll(tr.Scope.Context())
		image := Forward(tr.Scope, expr.Mul(Phase(factor, count, r), tr.Step(signal.Right)))
		terms[r] = expr.Mul(expr.PowInt(expr.Z, -r), expr.Subs(image.Value, expr.Z, expr.PowInt(expr.Z, count)))
		region = tr.overlap(region, exprs.RaisedRegion(image.Region, expr.Frac(1, count)))
	}
	sum := expr.Add(terms...)
	sum = shorter(sum, tr.tidied(sum))
	tr.table.Use("upsampling", expr.Formal("ztrans", expr.Mul(factor, tr.Step(signal.Right))), sum)
	return lookup.Image{Value: sum, Region: region}, true
}

// addExpanded adds a function of z^L as the inverse of that function, with L - 1 zeros after each sample.
func (inv inverter) addExpanded(at, gain, shape *expr.Expr) bool {
	factor := commonStep(shape)
	_, unit := factor.Coefficient()
	isCount := expr.And(exprs.Wholeness(unit), expr.Less(expr.Zero, unit))
	if factor.IsOne() || hasSignalOf(shape, expr.Z) || !inv.Scope.Fork().Require(isCount) {
		return false
	}
	contracted := expr.Replace(shape, func(e *expr.Expr) *expr.Expr {
		if base, exponent := e.Base(); base.Equal(expr.Z) {
			return expr.Pow(expr.Z, expr.Div(exponent, factor))
		}
		return nil
	})
	var x signal.Signal
	err := fault.Try(func() { x = Inverse(inv.Scope, contracted, exprs.RaisedRegion(inv.Region, factor)) })
	if fault.Is(err, fault.Unsupported) || fault.Is(err, fault.Math) { // its message would name points of another plane
		return false
	}
	fault.Check(err)
	inv.Scope.Require(isCount)
	for _, impulse := range x.Impulses {
		inv.addSample(expr.Add(at, expr.Mul(factor, impulse.At)), expr.Mul(gain, impulse.Weight))
	}
	for _, piece := range x.Pieces {
		term := inv.Constant(gain)
		term.Rest = expr.Mul(expr.Subs(inv.Body(piece.Terms), expr.N, expr.Div(expr.N, factor)), comb(expr.N, factor))
		inv.build.Add(piece.Side, expr.Add(at, expr.Mul(factor, piece.At)), term)
	}
	inv.table.Use("upsampling", expr.Formal("iztrans", shape), expr.Formal("upsample", x.Expr(), factor))
	return true
}

// commonStep returns the largest number, or multiple of one parameter, that divides every exponent of z in e.
func commonStep(e *expr.Expr) *expr.Expr {
	var unit *expr.Expr
	step := 0
	expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		base, exponent := part.Base()
		if !base.Equal(expr.Z) {
			return nil
		}
		number, own := exponent.Coefficient()
		power, whole := expr.Number(number).Int()
		if !whole || own.Kind() != expr.KindSymbol && !own.IsOne() || unit != nil && !unit.Equal(own) {
			power, own = 1, expr.One
		}
		unit = own
		for rest := max(power, -power); rest > 0; {
			step, rest = rest, step%rest
		}
		return part
	})
	if step == 0 {
		return expr.One
	}
	return expr.Mul(expr.Int(step), unit)
}
