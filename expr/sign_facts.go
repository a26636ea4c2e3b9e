package expr

import "slices"

// facts is an immutable set of relations that hold, with what they say in linear form.
type facts struct {
	relations    []*Expr
	inequalities []inequality
	nonzero      []*Expr // each as primitive gives it
	symbols      uint64  // the union of Expr.symbols
}

// inequality says that a linear combination of atoms is positive, or not negative. An atom is a
// term without its rational coefficient: a, b^2, k*m or pi.
type inequality struct {
	form   *Expr
	strict bool
}

func (f *facts) states(relation *Expr) bool { return slices.ContainsFunc(f.relations, relation.Equal) }

func (f *facts) statesNonzero(e *Expr) bool {
	if len(f.nonzero) == 0 || e.symbols&^f.symbols != 0 {
		return false
	}
	return slices.ContainsFunc(f.nonzero, unsigned(e).Equal)
}

// with returns the facts with one more relation.
func (f *facts) with(relation *Expr) *facts {
	if relation.Is("and") {
		for _, part := range relation.args {
			f = f.with(part)
		}
		return f
	}
	if f.states(relation) {
		return f
	}
	next := &facts{
		relations:    append(slices.Clip(f.relations), relation),
		inequalities: slices.Clip(f.inequalities),
		nonzero:      slices.Clip(f.nonzero),
		symbols:      f.symbols | relation.symbols,
	}
	if !relation.IsRelation() || isConnective(relation) || len(relation.args) != 2 {
		return next
	}
	difference := Sub(relation.args[1], relation.args[0])
	switch {
	case difference.kind == KindUndefined:
	case relation.Is("!="):
		next.nonzero = append(next.nonzero, unsigned(difference))
	case isOrder(relation):
		next.addInequality(difference, relation.Is("<"))
	case difference.IsReal():
		next.addInequality(difference, false)
		next.addInequality(Neg(difference), false)
	}
	return next
}

func (f *facts) addInequality(form *Expr, strict bool) {
	if strict && form.kind != KindSum {
		for _, factor := range form.Factors() {
			if base, exponent := factor.Base(); exponent.kind == KindNumber && !base.IsConstant() {
				f.nonzero = append(f.nonzero, unsigned(base))
			}
		}
	}
	form = multipliedOut(form)
	if roots := differenceOfRoots(form); roots != nil {
		f.inequalities = append(f.inequalities, inequality{roots, strict})
	}
	if strict && form.IsInteger() {
		form, strict = Sub(form, One), false
	}
	f.inequalities = append(f.inequalities, inequality{form, strict})
}

// definition returns the inequalities that hold of an atom by its meaning.
func definition(atom *Expr) []inequality {
	var known []inequality
	switch {
	case atom.Is("abs") && atom.args[0].IsReal():
		known = []inequality{{form: Sub(atom, atom.args[0])}, {form: Add(atom, atom.args[0])}}
	case atom.Is("max") && atom.IsReal():
		for _, arg := range atom.args {
			known = append(known, inequality{form: Sub(atom, arg)})
		}
	case atom.Is("min") && atom.IsReal():
		for _, arg := range atom.args {
			known = append(known, inequality{form: Sub(arg, atom)})
		}
	}
	return known
}

// settle finds the span of each atom of the facts. An atom such as a*b depends on others, so the
// spans of one round feed the next.
func (r *reasoner) settle() {
	var all system
	for _, fact := range r.facts.inequalities {
		r.noteReal(fact.form)
		all.include(fact)
	}
	rounds := 1
	if slices.ContainsFunc(all.atoms, func(atom *Expr) bool { return len(atom.args) > 0 }) {
		rounds = 2
	}
	for range rounds {
		for _, atom := range all.atoms {
			if !atom.IsConstant() {
				r.atoms.store(atom, r.plainSpan(atom).meet(r.linearSpan(atom)))
				clear(r.caches[:])
			}
		}
	}
}

// noteReal uses that only reals have an order: if all terms but one are real, that one is too.
func (r *reasoner) noteReal(form *Expr) {
	doubtful := slices.DeleteFunc(slices.Clone(form.Terms()), (*Expr).IsReal)
	if len(doubtful) == 1 {
		_, atom := doubtful[0].Coefficient()
		r.atoms.store(atom, realLine)
	}
}

// linearSpan bounds e by the facts, read as linear inequalities between atoms.
func (r *reasoner) linearSpan(e *Expr) span {
	form := multipliedOut(e)
	var sys system
	sys.register(form)
	own := len(sys.atoms)
	if !sys.connect(r.facts.inequalities) && form == e {
		return span{}
	}
	spans := make([]span, len(sys.atoms))
	for i, atom := range sys.atoms {
		if i < own && !atom.Equal(e) || atom.IsConstant() {
			spans[i] = r.span(atom)
		} else if spans[i], _ = r.atoms.find(atom); !spans[i].real {
			spans[i] = r.plainSpan(atom)
		}
		if !spans[i].real {
			return span{}
		}
	}
	return sys.bound(form, spans)
}

// plainSpan is span without reformulation, which could lead back to the question being asked.
func (r *reasoner) plainSpan(e *Expr) span {
	defer func(detour int) { r.detour = detour }(r.detour)
	r.detour = mostDetours
	return r.span(e)
}
