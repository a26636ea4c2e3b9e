package signal

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/group"
)

// Wave is the oscillation in a term.
type Wave uint8

// The waves.
const (
	Flat Wave = iota
	Cos
	Sin
)

// Term is Coef * t^Power * exp(Rate*t) * Wave(Freq*t) * Rest. In discrete time Rate is a base: Rate^n.
type Term struct {
	Coef  *expr.Expr
	Power int
	Rate  *expr.Expr
	Wave  Wave
	Freq  *expr.Expr // 0 exactly when Wave is Flat
	Rest  *expr.Expr // the factors outside the class, or 1
}

// Elementary reports whether the term lies inside the class.
func (t Term) Elementary() bool { return t.Rest.IsOne() }

func (t Term) sameShape(other Term) bool {
	return t.Power == other.Power && t.Wave == other.Wave && t.Rate.Equal(other.Rate) &&
		t.Freq.Equal(other.Freq) && t.Rest.Equal(other.Rest)
}

func (t Term) shapeHash() uint64 {
	return ((t.Rate.Hash()*31+t.Freq.Hash())*31+t.Rest.Hash())*31 + uint64(t.Power)*3 + uint64(t.Wave)
}

// Constant returns the term that is coef at all times.
func (a Axis) Constant(coef *expr.Expr) Term {
	term := Term{Coef: coef, Rate: expr.Zero, Freq: expr.Zero, Rest: expr.One}
	if a.Discrete {
		term.Rate = expr.One
	}
	return term
}

// Shape returns the term without its coefficient.
func (a Axis) Shape(t Term) *expr.Expr {
	return expr.Mul(expr.PowInt(a.Var, t.Power), a.growth(t.Rate, a.Var), wave(t, a.Var), t.Rest)
}

// Sum returns the terms as a flat sum.
func (a Axis) Sum(terms []Term) *expr.Expr {
	trees := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		trees[i] = expr.Mul(term.Coef, a.Shape(term))
	}
	return expr.Add(trees...)
}

func (a Axis) growth(rate, time *expr.Expr) *expr.Expr {
	switch {
	case a.Discrete:
		return expr.Pow(rate, time)
	case rate.Kind() == expr.KindSum && allNegative(rate.Args()):
		return expr.Exp(expr.Neg(expr.Mul(expr.Neg(rate), time)))
	}
	return expr.Exp(expr.Mul(rate, time))
}

func allNegative(terms []*expr.Expr) bool {
	for _, term := range terms {
		if !term.LooksNegative() {
			return false
		}
	}
	return true
}

func wave(t Term, time *expr.Expr) *expr.Expr {
	if t.Wave == Flat {
		return expr.One
	}
	return expr.Call([...]string{Cos: "cos", Sin: "sin"}[t.Wave], expr.Mul(t.Freq, time))
}

// Product multiplies two sums of terms. Products of waves become sums.
func (a Axis) Product(left, right []Term) []Term {
	fault.Bound("the number of terms", float64(len(left))*float64(len(right)), fault.MaxTerms)
	terms := make([]Term, 0, len(left)*len(right))
	for _, x := range left {
		fault.Poll(a.Scope.Context())
		for _, y := range right {
			terms = a.appendProduct(terms, x, y)
		}
	}
	if len(terms) > max(len(left), len(right), 2) {
		return mergeLikeTerms(terms)
	}
	return terms
}

func (a Axis) appendProduct(terms []Term, x, y Term) []Term {
	if x.Wave < y.Wave {
		x, y = y, x
	}
	product := x
	product.Coef, product.Rest, product.Power = times(x.Coef, y.Coef), times(x.Rest, y.Rest), x.Power+y.Power
	if a.Discrete {
		product.Rate = times(x.Rate, y.Rate)
	} else {
		product.Rate = expr.Add(x.Rate, y.Rate)
	}
	if y.Wave == Flat {
		return append(terms, product)
	}
	product.Coef = expr.Mul(expr.Frac(1, 2), product.Coef)
	sum, difference := expr.Add(x.Freq, y.Freq), expr.Sub(x.Freq, y.Freq)
	if x.Wave != y.Wave {
		return a.appendWave(a.appendWave(terms, product, Sin, difference), product, Sin, sum)
	}
	terms = a.appendWave(terms, product, Cos, difference)
	if x.Wave == Sin {
		product.Coef = expr.Neg(product.Coef)
	}
	return a.appendWave(terms, product, Cos, sum)
}

func times(x, y *expr.Expr) *expr.Expr {
	switch {
	case x.IsOne():
		return y
	case y.IsOne():
		return x
	}
	return expr.Mul(x, y)
}

// Collect merges like terms, tidies their coefficients, and drops those that vanish.
func (a Axis) Collect(terms []Term) []Term {
	merged := mergeLikeTerms(terms)
	kept := merged[:0]
	for _, term := range merged {
		if term.Coef = Tidy(a.Scope, term.Coef); !term.Coef.IsZero() {
			kept = append(kept, term)
		}
	}
	return kept
}

func mergeLikeTerms(terms []Term) []Term {
	groups := group.By(terms, Term.shapeHash, Term.sameShape)
	merged := make([]Term, len(groups))
	for i, group := range groups {
		if merged[i] = group[0]; len(group) > 1 {
			coefs := make([]*expr.Expr, len(group))
			for k, term := range group {
				coefs[k] = term.Coef
			}
			merged[i].Coef = expr.Add(coefs...)
		}
	}
	return merged
}
