package expr

import "slices"

// system is a set of linear inequalities between atoms, to be solved by Fourier-Motzkin elimination.
type system struct {
	atoms        []*Expr
	inequalities []inequality
}

func (sys *system) column(atom *Expr) int { return slices.IndexFunc(sys.atoms, atom.Equal) }

// register adds the atoms of a form, and what holds of them by definition.
func (sys *system) register(form *Expr) {
	for _, term := range form.Terms() {
		if _, atom := term.Coefficient(); !atom.IsOne() && sys.column(atom) < 0 {
			sys.atoms = append(sys.atoms, atom)
			for _, known := range definition(atom) {
				sys.include(known)
			}
		}
	}
}

func (sys *system) include(fact inequality) {
	sys.inequalities = append(sys.inequalities, fact)
	sys.register(fact.form)
}

// connect includes the facts that bear on the system, and reports whether it has any inequality.
func (sys *system) connect(facts []inequality) bool {
	used := make([]bool, len(facts))
	for grew := true; grew; {
		grew = false
		for i, fact := range facts {
			if !used[i] && slices.ContainsFunc(fact.form.Terms(), sys.bearsOn) {
				used[i], grew = true, true
				sys.include(fact)
			}
		}
	}
	return len(sys.inequalities) > 0
}

func (sys *system) bearsOn(term *Expr) bool {
	if term.IsConstant() {
		return false
	}
	_, atom := term.Coefficient()
	return sys.column(atom) >= 0 || len(definition(atom)) > 0 && slices.ContainsFunc(sys.atoms, atom.Has)
}

// row is an inequality as coefficients: of each atom, then of the value sought, then of 1.
type row struct {
	coefficients []Rat
	strict       bool
}

func (sys *system) row(form *Expr, sought Rat, strict bool) row {
	n := len(sys.atoms)
	coefficients := make([]Rat, n+2)
	coefficients[n] = sought
	for _, term := range form.Terms() {
		if scale, atom := term.Coefficient(); atom.IsOne() {
			coefficients[n+1] = scale
		} else {
			coefficients[sys.column(atom)] = scale
		}
	}
	return row{coefficients, strict}
}

// bound returns the span of a form, given that of each atom.
func (sys *system) bound(form *Expr, spans []span) span {
	n := len(sys.atoms)
	equation := sys.row(form, ratOne.Neg(), false)
	rows := []row{equation, equation.scaled(ratOne.Neg())}
	for _, fact := range sys.inequalities {
		rows = append(rows, sys.row(fact.form, Rat{}, fact.strict))
	}
	for i, s := range spans {
		for side, limit := range [...]end{s.lo, s.hi.neg()} {
			if !limit.infinite {
				coefficients := make([]Rat, n+2)
				coefficients[i], coefficients[n+1] = [...]Rat{ratOne, ratOne.Neg()}[side], limit.value.Neg()
				rows = append(rows, row{coefficients, limit.open})
			}
		}
	}
	for column := cheapestColumn(rows, n); column >= 0; column = cheapestColumn(rows, n) {
		rows = eliminate(rows, column)
	}
	result := realLine
	for _, r := range rows {
		if scale := r.coefficients[n]; !scale.IsZero() {
			limit := end{value: r.coefficients[n+1].Div(scale).Neg(), open: r.strict}
			if scale.Sign() > 0 {
				result = result.meet(between(limit, plusInfinity))
			} else {
				result = result.meet(between(plusInfinity.neg(), limit))
			}
		}
	}
	return result
}

func (r row) scaled(scale Rat) row {
	if scale.IsOne() {
		return r
	}
	coefficients := make([]Rat, len(r.coefficients))
	for i, c := range r.coefficients {
		coefficients[i] = c.Mul(scale)
	}
	return row{coefficients, r.strict}
}

// cheapestColumn returns the atom whose elimination makes the fewest rows, or -1 when none is left.
func cheapestColumn(rows []row, atoms int) int {
	best, least := -1, 0
	for column := range atoms {
		var count [3]int // of the negative, zero and positive coefficients
		for _, r := range rows {
			count[r.coefficients[column].Sign()+1]++
		}
		if made := count[0]*count[2] + count[1]; count[1] < len(rows) && (best < 0 || made < least) {
			best, least = column, made
		}
	}
	return best
}

// eliminate returns consequences of the rows that are free of one atom. Their number can grow
// doubly exponentially, so it is capped: a lost row only weakens the conclusion.
func eliminate(rows []row, column int) []row {
	const mostRows = 200
	var kept, lower, upper []row
	for _, r := range rows {
		switch c := r.coefficients[column]; c.Sign() {
		case 0:
			kept = append(kept, r)
		case 1:
			lower = append(lower, r.scaled(c.Inv()))
		default:
			upper = append(upper, r.scaled(c.Inv().Neg()))
		}
	}
	for _, a := range lower {
		for _, b := range upper {
			if len(kept) >= mostRows {
				return kept
			}
			sum := row{make([]Rat, len(a.coefficients)), a.strict || b.strict}
			for i, c := range a.coefficients {
				sum.coefficients[i] = c.Add(b.coefficients[i])
			}
			if slices.ContainsFunc(sum.coefficients[:len(sum.coefficients)-1], func(c Rat) bool { return !c.IsZero() }) {
				kept = append(kept, sum)
			}
		}
	}
	return kept
}
