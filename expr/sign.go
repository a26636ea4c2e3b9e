package expr

import "slices"

// Signs is the set of signs that a real value may still have.
type Signs uint8

// The members of Signs.
const (
	Negative Signs = 1 << iota
	ZeroSign
	Positive

	AnySign = Negative | ZeroSign | Positive
)

// Within reports whether the value is proved real, with its sign among the allowed ones.
func (s Signs) Within(allowed Signs) bool { return s != 0 && s&^allowed == 0 }

// Sign returns the signs that e may have where it is defined, or 0 when e is not proved real.
func (sc *Scope) Sign(e *Expr) Signs {
	if sign, ok := constantSign(e); ok {
		return Negative << (sign + 1)
	}
	return sc.reasoner().sign(e)
}

// Decide reports whether a relation holds, when that follows from what is assumed and required.
func (sc *Scope) Decide(relation *Expr) (holds, known bool) {
	if relation == True || relation == False {
		return relation == True, true
	}
	return sc.reasoner().decide(relation)
}

func (sc *Scope) reasoner() *reasoner {
	switch {
	case sc.signs == nil || !slices.Equal(sc.signs.facts.inequalities, sc.facts.inequalities):
		sc.signs = newReasoner(sc.facts)
	case sc.signs.facts != sc.facts:
		sc.signs = &reasoner{facts: sc.facts, atoms: sc.signs.atoms}
	}
	return sc.signs
}

// reasoner draws conclusions from one set of facts. It is sound, and does not try to be complete.
type reasoner struct {
	facts  *facts
	atoms  spanTable                  // what the inequalities say of their terms; fixed once settled
	caches [mostDetours + 1]spanTable // by detour, since deeper questions get less effort
	detour int                        // how many reformulations deep the current question is
}

func newReasoner(known *facts) *reasoner {
	r := &reasoner{facts: &facts{inequalities: known.inequalities, symbols: known.symbols}}
	r.settle()
	r.facts = known
	return r
}

func (r *reasoner) sign(e *Expr) Signs { return r.span(e).signs() }

func (r *reasoner) decide(relation *Expr) (holds, known bool) {
	switch {
	case relation == True || r.facts.states(relation):
		return true, true
	case relation == False:
		return false, true
	case !relation.IsRelation():
		return false, false
	case isConnective(relation):
		return r.decideParts(relation.args, relation.Is("or"))
	}
	difference := r.span(Sub(relation.args[1], relation.args[0]))
	signs, wanted := difference.signs(), wantedSigns(relation)
	switch {
	case signs.Within(wanted):
		return true, true
	case signs.Within(AnySign &^ wanted):
		return false, true
	case difference.nonzero && !isOrder(relation):
		return relation.Is("!="), true
	}
	return false, len(r.facts.relations) > 0 && r.facts.states(Not(relation))
}

// wantedSigns gives the signs of right - left for which a comparison holds.
func wantedSigns(comparison *Expr) Signs {
	switch comparison.name {
	case "<":
		return Positive
	case "<=":
		return Positive | ZeroSign
	case "==":
		return ZeroSign
	}
	return Positive | Negative
}

// decideParts decides an "or", where one true part is decisive, or an "and", where a false one is.
func (r *reasoner) decideParts(parts []*Expr, decisive bool) (holds, known bool) {
	allKnown := true
	for _, part := range parts {
		holds, known := r.decide(part)
		if known && holds == decisive {
			return decisive, true
		}
		allKnown = allKnown && known
	}
	return allKnown && !decisive, allKnown
}

// Refine resolves the absolute values, signs, extrema, roots of squares, steps and relations in e
// that known signs decide. A step, impulse or relation in t or n is always kept.
func (sc *Scope) Refine(e *Expr) *Expr {
	if e.IsConstant() || e.kind == KindSymbol {
		return e
	}
	if bound := boundBy(e); bound != nil && sc.facts.symbols&bound.symbols != 0 {
		return e // what is assumed of a symbol does not hold where it is bound
	}
	e = e.Map(sc.Refine)
	var refined *Expr
	switch e.kind {
	case KindPower:
		refined = sc.refinePower(e.args[0], e.args[1])
	case KindCall:
		refined = sc.refineCall(e)
	}
	if refined == nil {
		return e
	}
	return refined
}

// refinePower takes positive factors out of a root, and joins a power of a power of one.
func (sc *Scope) refinePower(base, exponent *Expr) *Expr {
	if exponent.IsInteger() {
		return nil
	}
	if base.kind == KindPower && base.args[1].IsReal() && sc.Sign(base.args[0]).Within(Positive|ZeroSign) {
		return Pow(base.args[0], Mul(base.args[1], exponent))
	}
	if exponent.Equal(half) && sc.Sign(base) == Negative {
		return Mul(J, sc.Refine(Sqrt(Neg(base))))
	}
	return nil
}

func (sc *Scope) refineCall(e *Expr) *Expr {
	if len(e.args) == 0 {
		return nil
	}
	x := e.args[0]
	switch e.name {
	case "abs":
		return sc.reasoner().unsignedValue(x)
	case "re", "conj":
		if sc.Sign(x) != 0 {
			return x
		}
	case "im":
		if sc.Sign(x) != 0 {
			return Zero
		}
	case "min", "max":
		return sc.refineExtremum(e)
	case "arg", "sgn", "u", "u[]", "delta", "delta[]", "relu":
		if !e.Has(T) && !e.Has(N) {
			return valueBySign(e, sc.Sign(x))
		}
	case "<", "<=", "==", "!=":
		if holds, known := sc.Decide(e); known && !e.Has(T) && !e.Has(N) {
			return truth(holds)
		}
	}
	return nil
}

// valueBySign evaluates a function of one sign, when all the signs left give it the same value.
func valueBySign(e *Expr, signs Signs) *Expr {
	if e.Is("relu") && signs.Within(Positive|ZeroSign) {
		return e.args[0]
	}
	var value *Expr
	for i, sample := range [...]*Expr{minusOne, Zero, One} {
		if signs&(Negative<<i) == 0 {
			continue
		}
		next := Call(e.name, sample)
		if next.kind == KindUndefined || value != nil && !value.Equal(next) {
			return nil
		}
		value = next
	}
	return value
}

func (sc *Scope) refineExtremum(e *Expr) *Expr {
	if len(e.args) > mostRivals {
		return e
	}
	beaten := Negative | ZeroSign
	if e.name == "min" {
		beaten = Positive | ZeroSign
	}
	kept := slices.Clone(e.args)
	for i := len(kept) - 1; i >= 0; i-- {
		loses := func(other *Expr) bool { return other != kept[i] && sc.Sign(Sub(kept[i], other)).Within(beaten) }
		if slices.ContainsFunc(kept, loses) {
			kept = slices.Delete(kept, i, i+1)
		}
	}
	return Call(e.name, kept...)
}
