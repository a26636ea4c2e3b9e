package signal

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/group"
)

// Tail returns the terms that are left once every switch has passed, going to the Right or to the
// Left. Terms of one rate and frequency share an origin, but those of different ones need not.
func (x Signal) Tail(side Side) []Term {
	var singles []Piece
	for _, piece := range x.Pieces {
		if piece.Side == side || piece.Side == Always {
			for i, term := range piece.Terms {
				single := piece.Terms[i : i+1]
				if term.Rate.IsConstant() && slices.ContainsFunc(term.Rate.Terms(), holdsSum) { // j*(1 + pi) must meet j + j*pi
					term.Rate = expr.Distribute(x.Scope, term.Rate)
					single = []Term{term}
				}
				singles = append(singles, Piece{At: piece.At, Terms: single})
			}
		}
	}
	hash := func(p Piece) uint64 { return p.Terms[0].Rate.Hash() ^ p.Terms[0].Freq.Hash()<<1 }
	sameMode := func(p, q Piece) bool {
		return p.Terms[0].Rate.Equal(q.Terms[0].Rate) && p.Terms[0].Freq.Equal(q.Terms[0].Freq)
	}
	var tail []Term
	for _, members := range group.By(singles, hash, sameMode) {
		var terms []Term
		for _, single := range members {
			terms = append(terms, x.Reorigin(single.Terms, single.At, members[0].At)...)
		}
		if len(members) > 1 {
			terms = x.survivors(terms)
		}
		tail = append(tail, terms...)
	}
	return tail
}

// IsBrief reports whether x is 0 outside a finite stretch.
func (x Signal) IsBrief() bool { return len(x.Tail(Left)) == 0 && len(x.Tail(Right)) == 0 }

// Instants returns where the pieces and impulses of x stand.
func (x Signal) Instants() (instants []*expr.Expr) {
	for _, piece := range x.Pieces {
		instants = append(instants, piece.At)
	}
	for _, impulse := range x.Impulses {
		instants = append(instants, impulse.At)
	}
	return instants
}

// AbsoluteTail is Tail with all its terms in absolute time.
func (x Signal) AbsoluteTail(side Side) []Term {
	var terms []Term
	for _, piece := range x.Pieces {
		if piece.Side == side || piece.Side == Always {
			terms = append(terms, x.Reorigin(piece.Terms, piece.At, expr.Zero)...)
		}
	}
	return x.survivors(terms)
}

// survivors is Collect, but leaves as it is a long constant that evaluation proves not to be zero.
// Many switches give such a sum, with a generator of the field for each.
func (a Axis) survivors(terms []Term) (kept []Term) {
	const longSum = 32
	for _, term := range mergeLikeTerms(terms) {
		if c := term.Coef; len(c.Terms()) < longSum || !c.IsConstant() || !a.isNonzero(expr.Re(c)) && !a.isNonzero(expr.Im(c)) {
			if term.Coef = Tidy(a.Scope, c); a.isHiddenZero(term.Coef) {
				continue
			}
		}
		if !term.Coef.IsZero() {
			kept = append(kept, term)
		}
	}
	return kept
}

// isHiddenZero reports whether a sum of sines vanishes through a relation that its lowest terms do not show.
// A tail that is taken for a true one would narrow the region of convergence.
func (a Axis) isHiddenZero(coef *expr.Expr) (zero bool) {
	if holdsSum(coef) && (coef.Any(exprs.IsSinusoid) || coef.Any(isTurningPower) && exprs.HasCall(coef, "exp")) {
		coef = expr.Replace(coef, func(e *expr.Expr) *expr.Expr {
			if !isTurningPower(e) {
				return nil
			}
			base, exponent := e.Base()
			return expr.Mul(expr.Pow(expr.Abs(base), exponent), exprs.Cis(expr.Mul(expr.Call("arg", base), exponent)))
		})
		_ = fault.Try(func() { // a coefficient that no field can hold is kept
			k := field.New(a.Scope.Fork(), coef)
			zero = k.Vanishes(k.From(coef))
		})
	}
	return zero
}

// isTurningPower reports whether e is a symbolic power of a complex or negative number. A shift leaves j^M beside exp(j*pi*M/2).
func isTurningPower(e *expr.Expr) bool {
	base, exponent := e.Base()
	return !exponent.IsConstant() && base.IsConstant() && (base.Has(expr.J) || base.LooksNegative())
}

func (a Axis) isNonzero(e *expr.Expr) bool {
	sign := a.Scope.Sign(e)
	return sign == expr.Positive || sign == expr.Negative
}

// Halves splits x at 0 into a part that is 0 from then on, and one that is 0 before, apart from a
// finite stretch. It needs no knowledge of the order of the switches.
func (x Signal) Halves() (left, right Signal) {
	before, after := x.NewBuilder(), x.NewBuilder()
	after.impulses = slices.Clone(x.Impulses)
	for _, piece := range x.Pieces {
		if piece.Side != Right {
			before.Add(Left, piece.At, piece.Terms...)
		}
		if piece.Side != Left {
			after.Add(Right, piece.At, piece.Terms...)
		}
	}
	return before.Signal(), after.Signal()
}

// FromZero returns x from 0 on, with the impulses at 0, and nothing before.
func (x Signal) FromZero() Signal {
	build := x.NewBuilder()
	for _, piece := range x.Pieces {
		started := piece.Side == Always || !x.InOrder(expr.Zero, piece.At)
		if started == (piece.Side != Left) {
			build.Add(Right, expr.Zero, x.Reorigin(piece.Terms, piece.At, expr.Zero)...)
		}
		switch {
		case started:
		case piece.Side == Right:
			build.Add(Right, piece.At, piece.Terms...)
		default:
			build.Add(Right, piece.At, Negated(piece.Terms)...)
		}
	}
	for _, impulse := range x.Impulses {
		if x.InOrder(expr.Zero, impulse.At) {
			build.AddImpulse(impulse)
		}
	}
	return build.Signal()
}

// ReachesBeforeZero reports whether x has a piece or impulse that is known to lie before 0.
func (x Signal) ReachesBeforeZero() bool {
	early := func(at *expr.Expr) bool { return x.Scope.Sign(at) == expr.Negative }
	return slices.ContainsFunc(x.Pieces, func(p Piece) bool { return p.Side == Right && early(p.At) }) ||
		slices.ContainsFunc(x.Impulses, func(i Impulse) bool { return early(i.At) }) ||
		len(x.Tail(Left)) > 0
}

// Negated returns the terms with their signs changed.
func Negated(terms []Term) []Term {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].Coef = expr.Neg(terms[i].Coef)
	}
	return terms
}

// Derivative returns the derivative of a continuous signal, with an impulse at each jump.
func (x Signal) Derivative() Signal {
	build := x.NewBuilder()
	for _, piece := range x.Pieces {
		body := x.Sum(piece.Terms)
		build.Add(piece.Side, piece.At, x.expand(expr.Diff(body, x.Var))...)
		if piece.Side == Always {
			continue
		}
		jump := expr.Subs(x.justOutside(body, piece.Side), x.Var, expr.Zero)
		if jump.Err() != nil {
			fault.Raise(fault.Unsupported, "cannot differentiate %s where it is switched: it has no value there", body)
		}
		if piece.Side == Left {
			jump = expr.Neg(jump)
		}
		build.AddImpulse(Impulse{piece.At, expr.Zero, jump})
	}
	for _, impulse := range x.Impulses {
		build.AddImpulse(Impulse{impulse.At, expr.Add(impulse.Order, expr.One), impulse.Weight})
	}
	return build.Signal()
}

// justOutside gives each stair in the body of a piece the value that it has just before the piece starts, or just
// after it ends. A jump of its own at that instant is among the impulses of its derivative.
func (a Axis) justOutside(body *expr.Expr, side Side) *expr.Expr {
	body = body.Map(func(arg *expr.Expr) *expr.Expr { return a.justOutside(arg, side) })
	if !exprs.Headed("floor", "mod", "wrap", "u", "sgn")(body) || !body.Has(a.Var) {
		return body
	}
	arg := body.Arg(0)
	level, drift := expr.Subs(arg, a.Var, expr.Zero), expr.Subs(expr.Diff(arg, a.Var), a.Var, expr.Zero)
	if side == Right {
		drift = expr.Neg(drift)
	}
	value, period := expr.Subs(body, a.Var, expr.Zero), body.Arg(len(body.Args())-1)
	switch {
	case value.Err() != nil || drift.Err() != nil:
	case exprs.Headed("u", "sgn")(body) && level.IsZero():
		return expr.Call(body.Head(), expr.Int(a.UsualSign(drift)))
	case body.Is("floor") && level.IsInteger() && a.UsualSign(drift) < 0:
		return expr.Sub(value, expr.One)
	case body.Is("mod") && value.IsZero() && a.UsualSign(drift) < 0:
		return period
	case body.Is("wrap") && (len(body.Args()) == 2 && value.Equal(period) || len(body.Args()) == 1 && value.Equal(expr.Neg(expr.Pi))) && a.UsualSign(drift) < 0:
		return expr.Add(value, exprs.TwoPi())
	}
	return value
}

// HasSwitch reports whether e holds a step, pulse, sign, absolute value, impulse or case in time.
func (a Axis) HasSwitch(e *expr.Expr) bool {
	return a.anyInTime(e, func(tree *expr.Expr) bool {
		switch tree.Head() {
		case "u", "u[]", "delta", "delta[]", "rect", "rect[]", "tri", "tri[]", "relu", "sgn", "abs",
			"piecewise", "clamp", "min", "max":
			return true
		}
		return false
	})
}

// HasUnknown reports whether e holds an unknown signal of time.
func (a Axis) HasUnknown(e *expr.Expr) bool {
	return a.anyInTime(e, exprs.IsSignal)
}

// anyInTime reports whether a part of e that varies in time passes the test. An integral over all of t does not vary.
func (a Axis) anyInTime(e *expr.Expr, test func(*expr.Expr) bool) bool {
	if e.IsConstant() || e.Kind() == expr.KindCall && !e.Has(a.Var) {
		return false
	}
	return test(e) && e.Has(a.Var) || slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return a.anyInTime(arg, test) })
}

// StartAtZero switches on at 0 each term that has no switch once products are multiplied out, unless
// twoSided wants it as written. It reports whether there was such a term.
func (a Axis) StartAtZero(e *expr.Expr, twoSided func(term *expr.Expr) bool) (started *expr.Expr, changed bool) {
	factors := e.Factors()
	isSum := func(f *expr.Expr) bool { return f.Kind() == expr.KindSum }
	mixed := func(f *expr.Expr) bool { return isSum(f) && (a.HasSwitch(f) || a.HasUnknown(f) || twoSided(f)) }
	switch {
	case e.IsZero():
		return e, false
	case isSum(e):
		started = e.Map(func(term *expr.Expr) *expr.Expr {
			term, again := a.StartAtZero(term, twoSided)
			changed = changed || again
			return term
		})
		return started, changed
	case slices.ContainsFunc(factors, func(f *expr.Expr) bool { return !isSum(f) && (a.HasSwitch(f) || a.HasUnknown(f)) }):
		return e, false
	case slices.ContainsFunc(factors, mixed):
		return a.StartAtZero(distributeOver(factors, slices.IndexFunc(factors, mixed)), twoSided)
	case twoSided(e):
		return e, false
	}
	return expr.Mul(e, a.Step(Right)), true
}
