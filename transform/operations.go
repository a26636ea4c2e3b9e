package transform

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// Accumulate returns the integral of a signal from -inf to t, or the sum of a sequence up to n.
func Accumulate(sc *expr.Scope, x *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	d := domainOf(sc, x)
	if d.HasUnknown(x) {
		if total := d.undone(x); total != nil {
			sc.Note("%s is taken to vanish at %s = -inf", total, d.Var)
			return total, nil
		}
		return expr.Formal("accumulate", x), nil
	}
	return d.convolve(x, d.Step(signal.Right), d.totalName()+" from -inf"), nil
}

// undone returns the multiple of an unknown signal whose derivative or backward difference is x, or nil.
func (d domain) undone(x *expr.Expr) *expr.Expr {
	for _, term := range x.Terms() {
		switch gain, applied := term.Split(d.Var); {
		case !exprs.IsSignal(applied) || expr.Sub(applied.Arg(0), d.Var).Has(d.Var):
		case d.Discrete && expr.Sub(term, d.Shift(term, expr.Int(-1))).Equal(x):
			return term
		case !d.Discrete && applied.Order() > 0 && term.Equal(x):
			return expr.Mul(gain, expr.Signal(applied.Name(), applied.Order()-1, false, applied.Arg(0)))
		}
	}
	return nil
}

// Difference returns the forward difference of a sequence, x[n+1] - x[n].
func Difference(sc *expr.Scope, x *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkSignals(x)
	if x.Has(expr.T) && !x.Has(expr.N) {
		fault.Raise(fault.Argument, "a difference is of a sequence in n; for a signal in t use diff")
	}
	d := discreteTime(sc)
	var terms []*expr.Expr
	for _, term := range x.Terms() {
		if gain, sequence := term.Split(expr.N); sequence.Is("accumulate") {
			terms = append(terms, expr.Mul(gain, d.Shift(sequence.Arg(0), expr.One)))
		} else {
			terms = append(terms, d.Shift(term, expr.One), expr.Neg(term))
		}
	}
	return d.tidied(expr.Add(terms...)), nil
}

// Even returns the conjugate-symmetric part of a signal in t or n, or of a spectrum in w.
func Even(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) { return symmetricPart(sc, x, expr.Add) }

// Odd returns the conjugate-antisymmetric part of a signal in t or n, or of a spectrum in w.
func Odd(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) {
	return symmetricPart(sc, x, func(pair ...*expr.Expr) *expr.Expr { return expr.Sub(pair[0], pair[1]) })
}

func symmetricPart(sc *expr.Scope, x *expr.Expr, join func(...*expr.Expr) *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	d := domainOf(sc, x)
	if areSpectra(x) {
		d.Var = expr.W
	}
	return d.withHyperbolics(d.tidied(expr.Div(join(x, d.mirrored(x)), expr.Int(2)))), nil
}

// mirrored returns conj(x(-t)).
func (d domain) mirrored(x *expr.Expr) *expr.Expr {
	return exprs.Defined(expr.Conj(expr.Subs(x, d.Var, expr.Neg(d.Var))))
}

func (d domain) totalName() string {
	if d.Discrete {
		return "the sum"
	}
	return "the integral"
}
