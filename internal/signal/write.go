package signal

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/group"
	"github.com/symsig/symsig/internal/num"
)

// Expr writes x as a textbook would: one step for each instant, terms gathered by their exponential,
// common factors outside, and abs(t) for a signal whose two sides mirror each other.
func (x Signal) Expr() *expr.Expr {
	if x.Discrete {
		return x.shortSequence()
	}
	return x.written()
}

func (x Signal) written() *expr.Expr {
	var trees []*expr.Expr
	for _, impulse := range x.Impulses {
		trees = append(trees, expr.Mul(impulse.Weight, x.Delta(impulse.At, impulse.Order)))
	}
	atSameInstant := func(p, q Piece) bool { return p.At.Equal(q.At) }
	for _, members := range group.By(x.joinSides().Pieces, func(p Piece) uint64 { return p.At.Hash() }, atSameInstant) {
		var sides [3][]Term
		for _, piece := range members {
			sides[piece.Side] = piece.Terms
		}
		back := expr.Neg(members[0].At)
		if mirrored := x.mirrored(sides[Left], sides[Right]); mirrored != nil {
			trees = append(trees, x.Shift(mirrored, back))
			sides[Left], sides[Right] = nil, nil
		}
		for side, terms := range sides {
			if len(terms) > 0 {
				trees = append(trees, x.Shift(expr.Mul(x.Body(terms), x.Step(Side(side))), back))
			}
		}
	}
	return expr.Add(trees...)
}

// joinSides moves a term that stands on both sides of an instant into the piece that is always on.
func (x Signal) joinSides() Signal {
	if !slices.ContainsFunc(x.Pieces, func(p Piece) bool { return p.Side == Left }) {
		return x
	}
	build := x.NewBuilder()
	for _, piece := range x.Pieces {
		build.Add(piece.Side, piece.At, piece.Terms...)
		right := slices.IndexFunc(x.Pieces, func(p Piece) bool { return p.Side == Right && p.At.Equal(piece.At) })
		if piece.Side != Left || right < 0 {
			continue
		}
		shared := slices.DeleteFunc(slices.Clone(piece.Terms), func(term Term) bool {
			return x.twinSign(term, x.Pieces[right].Terms) != 1
		})
		build.Add(Left, piece.At, Negated(shared)...)
		build.Add(Right, piece.At, Negated(shared)...)
		build.Add(Always, expr.Zero, x.Reorigin(shared, piece.At, expr.Zero)...)
	}
	return build.Signal()
}

// twinSign returns 1 when term is among the others, -1 when its negative is, and else 0.
func (a Axis) twinSign(term Term, others []Term) int {
	if i := slices.IndexFunc(others, term.sameShape); i >= 0 {
		for _, sign := range [...]int{1, -1} {
			if Tidy(a.Scope, expr.Sub(term.Coef, expr.Mul(expr.Int(sign), others[i].Coef))).IsZero() {
				return sign
			}
		}
	}
	return 0
}

// mirrored writes two sides with abs(t) and sgn(t), or returns nil when they are not mirror images.
func (a Axis) mirrored(left, right []Term) *expr.Expr {
	if len(left) == 0 || len(left) != len(right) {
		return nil
	}
	distance := expr.Abs(a.Var)
	terms := make([]Term, len(right))
	for i, term := range right {
		image := term
		if image.Rate = expr.Neg(term.Rate); a.Discrete {
			image.Rate = expr.PowInt(term.Rate, -1)
		}
		sign := a.twinSign(image, left)
		switch {
		case sign == 0 || !term.Elementary():
			return nil
		case sign > 0:
		case term.Power > 0:
			term.Power, term.Rest = term.Power-1, distance
		case term.Wave == Sin:
			term.Rest, term.Wave = wave(term, distance), Flat
		case a.Discrete: // the right side holds n = 0, where sgn is 0
			return nil
		default:
			term.Rest = expr.Call("sgn", a.Var)
		}
		terms[i] = term
	}
	return a.gather(terms, distance)
}

// Body writes a sum of terms, gathered by their exponential and with common factors outside.
func (a Axis) Body(terms []Term) *expr.Expr { return a.gather(terms, a.Var) }

// gather is Body with the exponentials taken at the given time.
func (a Axis) gather(terms []Term, time *expr.Expr) *expr.Expr {
	steady := a.Constant(expr.One).Rate
	common, terms := withoutCommonFactor(terms, steady)
	if len(terms) > 1 && isPoleInTime(terms[0].Rest, a.Var) && !slices.ContainsFunc(terms, func(t Term) bool { return !t.Rest.Equal(terms[0].Rest) }) {
		common, terms = expr.Mul(common, terms[0].Rest), slices.Clone(terms)
		for i := range terms {
			terms[i].Rest = expr.One
		}
	}
	sameRate := func(p, q Term) bool { return p.Rate.Equal(q.Rate) }
	var trees []*expr.Expr
	for _, members := range group.By(terms, func(t Term) uint64 { return t.Rate.Hash() }, sameRate) {
		growth, factor := a.growth(members[0].Rate, time), expr.One
		if !growth.IsOne() {
			factor, members = withoutCommonFactor(members, steady)
		}
		trees = append(trees, expr.Mul(factor, growth, a.gatherWaves(members)))
	}
	return expr.Mul(common, expr.Add(trees...))
}

// isPoleInTime reports whether e is a negative power of time, over which a textbook writes a whole sum.
func isPoleInTime(e, time *expr.Expr) bool {
	base, exponent := e.Base()
	return base.Equal(time) && exponent.LooksNegative()
}

// gatherWaves writes terms of one rate, without it, as a polynomial times each wave and other factor.
func (a Axis) gatherWaves(terms []Term) *expr.Expr {
	sameWave := func(p, q Term) bool { return p.Wave == q.Wave && p.Freq.Equal(q.Freq) && p.Rest.Equal(q.Rest) }
	var trees []*expr.Expr
	for _, members := range group.By(terms, func(t Term) uint64 { return t.Freq.Hash() }, sameWave) {
		monomials := make([]*expr.Expr, len(members))
		for i, term := range members {
			monomials[i] = expr.Mul(term.Coef, expr.PowInt(a.Var, term.Power))
		}
		trees = append(trees, expr.Mul(expr.Add(monomials...), members[0].Rest, wave(members[0], a.Var)))
	}
	return expr.Add(trees...)
}

// FactoredSum adds up products, with the factors that they all share outside.
func FactoredSum(products ...*expr.Expr) *expr.Expr {
	terms := make([]Term, 0, len(products))
	for _, product := range products {
		if !product.IsZero() {
			terms = append(terms, Term{Coef: product, Rate: expr.One})
		}
	}
	common, terms := withoutCommonFactor(terms, expr.Zero)
	rests := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		rests[i] = term.Coef
	}
	return expr.Mul(common, expr.Add(rests...))
}

// withoutCommonFactor takes out the factors that all coefficients share, and their rational content
// where that leaves a coefficient of 1 or -1 and, among several modes, fewer numerals. A constant term has the steady rate.
func withoutCommonFactor(terms []Term, steady *expr.Expr) (*expr.Expr, []Term) {
	if len(terms) < 2 {
		return expr.One, terms
	}
	terms = withAlignedSigns(terms)
	content, rest := terms[0].Coef.Coefficient()
	shared, negative := slices.Clone(rest.Factors()), true
	for _, term := range terms {
		coefficient, rest := term.Coef.Coefficient()
		content, negative = content.GCD(coefficient), negative && coefficient.Sign() < 0
		shared = slices.DeleteFunc(shared, func(f *expr.Expr) bool { return !slices.ContainsFunc(rest.Factors(), f.Equal) })
	}
	hasUnit := slices.ContainsFunc(terms, func(term Term) bool {
		coefficient, _ := term.Coef.Coefficient()
		return coefficient.Abs().Equal(content)
	})
	constant := slices.IndexFunc(terms, func(term Term) bool { return term.Power == 0 && term.Wave == Flat && term.Rate.Equal(steady) })
	if slices.ContainsFunc(terms, func(term Term) bool { return !term.Rate.Equal(terms[0].Rate) }) {
		hasUnit = hasUnit && savesNumerals(terms, content)
	}
	if negative || len(terms) == 2 && hasUnit && constant >= 0 && terms[constant].Coef.LooksNegative() && !content.IsOne() {
		shared = append(shared, expr.Int(-1))
	}
	if hasUnit && !slices.ContainsFunc(terms, func(term Term) bool { return term.Coef.IsOne() || expr.Neg(term.Coef).IsOne() }) {
		shared = append(shared, expr.Number(content))
	}
	common := expr.Mul(shared...)
	if common.IsOne() {
		return common, terms
	}
	for i := range terms {
		terms[i].Coef = divideFactors(terms[i].Coef, shared)
	}
	return common, terms
}

// savesNumerals reports whether the coefficients take fewer numerals with their content outside:
// 2*(1 - x) and (4 - x)/3 do, and (4 - x)/2 does not.
func savesNumerals(terms []Term, content num.Rat) bool {
	saved := -numerals(content)
	for _, term := range terms {
		coefficient, _ := term.Coef.Coefficient()
		saved += numerals(coefficient) - numerals(coefficient.Div(content))
	}
	return saved > 0
}

// numerals counts the numerator and the denominator of a factor, where they are not 1.
func numerals(q num.Rat) (count int) {
	if !q.Num().Abs().IsOne() {
		count++
	}
	if !q.IsInt() {
		count++
	}
	return count
}

// withAlignedSigns returns a copy in which the coefficients do not mix b - a with a - b.
func withAlignedSigns(terms []Term) []Term {
	terms, coefs := slices.Clone(terms), make([]*expr.Expr, len(terms))
	for i, term := range terms {
		coefs[i] = term.Coef
	}
	field.AlignSigns(coefs)
	for i := range terms {
		terms[i].Coef = coefs[i]
	}
	return terms
}

// divideFactors inverts each factor alone and multiplies once. A product on the way could spread its
// number over a sum, which would then no longer cancel.
func divideFactors(e *expr.Expr, factors []*expr.Expr) *expr.Expr {
	return expr.Mul(append(exprs.Map(factors, func(factor *expr.Expr) *expr.Expr { return expr.PowInt(factor, -1) }), e)...)
}
