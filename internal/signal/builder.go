package signal

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/group"
)

// Builder sums pieces and impulses into a normal form.
type Builder struct {
	axis     Axis
	pieces   []Piece
	impulses []Impulse
}

// NewBuilder starts from the zero signal.
func (a Axis) NewBuilder() *Builder { return &Builder{axis: a} }

// Add adds terms that are written in the time since at.
func (b *Builder) Add(side Side, at *expr.Expr, terms ...Term) {
	b.pieces = append(b.pieces, Piece{side, at, terms})
}

// AddAbsolute adds a body without switches that is written in absolute time.
func (b *Builder) AddAbsolute(side Side, at, body *expr.Expr) {
	b.Add(side, at, b.axis.expand(b.axis.Shift(body, at))...)
}

// AddImpulse adds an impulse.
func (b *Builder) AddImpulse(impulse Impulse) { b.impulses = append(b.impulses, impulse) }

// AddSignal adds gain times x, delayed.
func (b *Builder) AddSignal(x Signal, gain, delay *expr.Expr) {
	for _, piece := range x.Pieces {
		terms := slices.Clone(piece.Terms)
		for i := range terms {
			terms[i].Coef = times(gain, terms[i].Coef)
		}
		if piece.Side == Always {
			b.Add(Always, expr.Zero, b.axis.Reorigin(terms, delay, expr.Zero)...)
		} else {
			b.Add(piece.Side, expr.Add(piece.At, delay), terms...)
		}
	}
	for _, impulse := range x.Impulses {
		b.AddImpulse(Impulse{expr.Add(impulse.At, delay), impulse.Order, times(gain, impulse.Weight)})
	}
}

// Reorigin rewrites terms in the time since one instant in the time since another.
func (a Axis) Reorigin(terms []Term, from, to *expr.Expr) []Term {
	if from.Equal(to) {
		return terms
	}
	return a.expand(a.Shift(a.Sum(terms), expr.Sub(to, from)))
}

// addWeighted adds weight(t) times an impulse, by Leibniz's rule when that is differentiated.
func (b *Builder) addWeighted(impulse Impulse, weight *expr.Expr) {
	a := b.axis
	order, known := impulse.Order.Int()
	if !weight.Has(a.Var) {
		b.AddImpulse(Impulse{impulse.At, impulse.Order, expr.Mul(impulse.Weight, weight)})
		return
	}
	if !known {
		fault.Raise(fault.Unsupported, "cannot multiply an impulse of the symbolic order %s by %s", impulse.Order, weight)
	}
	for m := 0; m <= order && !weight.IsZero(); m++ {
		fault.Poll(a.Scope.Context())
		value := a.Scope.Refine(a.continuedAt(weight, impulse.At))
		if err := value.Err(); err != nil {
			fault.Raise(fault.Math, "the factor %s of the impulse at %s has no value there", weight, impulse.At)
		}
		count := expr.Mul(expr.PowInt(expr.Int(-1), m), expr.Call("binomial", impulse.Order, expr.Int(m)))
		b.AddImpulse(Impulse{impulse.At, expr.Int(order - m), expr.Mul(count, impulse.Weight, value)})
		if m < order {
			weight = exprs.Defined(expr.Diff(weight, a.Var))
		}
	}
}

// continuedAt returns the value of e at an instant. A quotient of smooth functions that is 0/0 there,
// as sin(t)/t is, gets its limit by l'Hopital's rule.
func (a Axis) continuedAt(e, at *expr.Expr) *expr.Expr {
	const highestZero = 4
	value := expr.Subs(e, a.Var, at)
	if value.Err() == nil || a.Discrete || a.HasSwitch(e) || e.Any(isBroken) {
		return value
	}
	above, below := expr.One, expr.One
	for _, factor := range Tidy(a.Scope, e).Factors() {
		if _, exponent := factor.Base(); exponent.LooksNegative() {
			below = expr.Div(below, factor)
		} else {
			above = expr.Mul(above, factor)
		}
	}
	for i := 0; i < highestZero && expr.Subs(above, a.Var, at).IsZero() && expr.Subs(below, a.Var, at).IsZero(); i++ {
		above, below = expr.Diff(above, a.Var), expr.Diff(below, a.Var)
	}
	return expr.Div(expr.Subs(above, a.Var, at), expr.Subs(below, a.Var, at))
}

var isBroken = exprs.Headed("floor", "mod", "wrap", "arg", "atan2")

// Signal returns the sum of all that was added.
func (b *Builder) Signal() Signal {
	x := Signal{Axis: b.axis}
	samePlace := func(p, q Piece) bool { return p.Side == q.Side && p.At.Equal(q.At) }
	for _, members := range group.By(b.pieces, func(p Piece) uint64 { return p.At.Hash() }, samePlace) {
		piece := Piece{Side: members[0].Side, At: members[0].At}
		for _, same := range members {
			piece.Terms = append(piece.Terms, same.Terms...)
		}
		if piece.Terms = b.axis.Collect(piece.Terms); len(piece.Terms) > 0 {
			x.Pieces = append(x.Pieces, piece)
		}
	}
	sameImpulse := func(p, q Impulse) bool { return p.At.Equal(q.At) && p.Order.Equal(q.Order) }
	for _, members := range group.By(b.impulses, func(p Impulse) uint64 { return p.At.Hash() }, sameImpulse) {
		weights := make([]*expr.Expr, len(members))
		for i, same := range members {
			weights[i] = same.Weight
		}
		if weight := Tidy(b.axis.Scope, expr.Add(weights...)); !weight.IsZero() {
			x.Impulses = append(x.Impulses, Impulse{members[0].At, members[0].Order, weight})
		}
	}
	return x
}
