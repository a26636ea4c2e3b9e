package transform

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Energy returns the inner product of a signal or spectrum with itself.
func Energy(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) { return Inner(sc, x, x) }

// Inner returns the integral or sum of x*conj(y) over all time. Of two spectra in w it returns the
// other side of Parseval's theorem: the integral over 2*pi, and over one period if they are periodic.
func Inner(sc *expr.Scope, x, y *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	d := domainOf(sc, x, y)
	if areSpectra(x, y) {
		return plainNumber(sc, innerOfSpectra(sc, x, y)), nil
	}
	if !d.Discrete {
		return plainNumber(sc, d.inner(x, y)), nil
	}
	return withWholeLengths(sc, func(sc *expr.Scope, pair []*expr.Expr) *expr.Expr {
		total := plainNumber(sc, discreteTime(sc).inner(pair[0], pair[1]))
		exprs.ExcludeZeroDivisors(sc, total, expr.N, pair...)
		return total
	}, x, y), nil
}

// plainNumber writes an inner product with simple roots, and with sines if that makes it real.
func plainNumber(sc *expr.Scope, value *expr.Expr) *expr.Expr {
	if value.Has(expr.J) {
		if waves, err := algebra.RewriteAsTrig(sc, value); err == nil {
			if flat := expr.Distribute(sc, waves); !flat.Has(expr.J) {
				value = flat
			}
		}
	}
	return continuousTime(sc).withPositiveWidths(signal.SplitRoots(sc, value))
}

func timesConjugate(x, y *expr.Expr) *expr.Expr { return exprs.Defined(expr.Mul(x, expr.Conj(y))) }

func overTwoPi(e *expr.Expr) *expr.Expr { return expr.Div(e, exprs.TwoPi()) }

func (d domain) inner(x, y *expr.Expr) *expr.Expr {
	product := d.withoutRealConjugates(timesConjugate(x, y))
	form := d.Read(product)
	if !form.Elementary() {
		form = d.Read(expr.Distribute(d.Scope, product))
	}
	if form.Elementary() && d.Discrete && !form.IsBrief() && d.Lasting(product).IsZero() {
		// The sum is finite, though a shift such as L/2 has kept the tails from cancelling.
		fault.Raise(fault.Unsupported, "cannot find the sum of %s; give its ends as whole numbers or as plain symbols", product)
	}
	if form.Elementary() {
		return d.total(form)
	}
	if d.HasUnknown(product) {
		return d.formalTotal(product, d.Var, expr.Neg(expr.Inf), expr.Inf)
	}
	if !product.Has(expr.W) {
		if value, err := d.attempt(func(d domain) *expr.Expr { return d.innerByParseval(x, y) }); err == nil {
			return value
		}
	}
	value, err := d.attempt(func(d domain) *expr.Expr { return d.totalByTransform(product) })
	if err != nil {
		return fault.Must(d.overAllTime(product, d.Var))
	}
	return value
}

// overAllTime is the defining integral or sum, for what no transform gives.
func (d domain) overAllTime(body, v *expr.Expr) (*expr.Expr, error) {
	if d.Discrete {
		return algebra.Sum(d.Scope, body, v, expr.Neg(expr.Inf), expr.Inf)
	}
	return algebra.IntegrateOver(d.Scope, body, v, expr.Neg(expr.Inf), expr.Inf)
}

// withoutRealConjugates reads conj(sqrt(t)) as sqrt(t) in a product that is switched on at 0.
func (d domain) withoutRealConjugates(product *expr.Expr) *expr.Expr {
	step := d.Step(signal.Right)
	if !slices.ContainsFunc(product.Factors(), func(e *expr.Expr) bool { base, _ := e.Base(); return base.Equal(step) }) {
		return product
	}
	return expr.Replace(product, func(e *expr.Expr) *expr.Expr {
		if e.Is("conj") {
			if base, exponent := e.Arg(0).Base(); base.Equal(d.Var) && exponent.IsReal() {
				return e.Arg(0)
			}
		}
		return nil
	})
}

// totalByTransform evaluates the transform of x at s = 0 or z = 1, which must lie inside its region.
func (d domain) totalByTransform(x *expr.Expr) *expr.Expr {
	d.reserveVariable(d.plane.Var, x)
	image, at := d.image(d.Read(x)), lookup.StableLine(d.plane).Upper
	if image.Region.IsZero() || !d.Scope.Require(expr.Less(image.Region.Lower, at)) || !d.Scope.Require(expr.Less(at, image.Region.Upper)) {
		fault.Raise(fault.Unsupported, "the transform of %s does not reach %s", x, at)
	}
	return expr.Subs(image.Value, d.plane.Var, at)
}

// innerByParseval serves signals such as sinc, whose spectra are simpler than they are.
func (d domain) innerByParseval(x, y *expr.Expr) *expr.Expr {
	X, Y := d.spectrum(d.Scope, x), d.spectrum(d.Scope, y)
	product := timesConjugate(X, Y)
	table := "fourier"
	if d.Discrete {
		table = "dtft"
	}
	lookup.Open(d.Scope, table, d.Var, expr.W).Use("parseval", expr.Formal("inner", x, y), expr.Formal("inner", X, Y))
	if d.Discrete {
		return expr.Subs(d.fromSpectrum(d.Scope, product), d.Var, expr.Zero)
	}
	form := d.Read(expr.Subs(product, expr.W, d.Var))
	if !form.Elementary() {
		fault.Raise(fault.Unsupported, "cannot integrate %s", product)
	}
	return overTwoPi(d.total(form))
}

func innerOfSpectra(sc *expr.Scope, X, Y *expr.Expr) *expr.Expr {
	d, product := continuousTime(sc), timesConjugate(X, Y)
	if (signal.Axis{Scope: sc, Var: expr.W}).HasUnknown(product) {
		return overTwoPi(d.formalTotal(product, expr.W, expr.Neg(expr.Inf), expr.Inf))
	}
	if isPeriodic(sc, X) && isPeriodic(sc, Y) {
		d = discreteTime(sc)
	} else if form := d.Read(expr.Subs(product, expr.W, d.Var)); form.Elementary() {
		return overTwoPi(d.total(form))
	}
	value, err := d.attempt(func(d domain) *expr.Expr { return d.inner(d.fromSpectrum(d.Scope, X), d.fromSpectrum(d.Scope, Y)) })
	if fault.Is(err, fault.Unsupported) && !d.Discrete {
		return overTwoPi(fault.Must(d.overAllTime(withRealDivisors(sc, product), expr.W)))
	}
	return fault.Must(value, err)
}

// withRealDivisors multiplies out the divisors of a product, so that conjugate ones become real.
func withRealDivisors(sc *expr.Scope, product *expr.Expr) *expr.Expr {
	above, below := lookup.SplitAtBar(product, expr.W)
	return expr.Div(above, expr.Distribute(sc, below))
}

// isPeriodic reports whether a spectrum is seen to repeat every 2*pi.
func isPeriodic(sc *expr.Scope, X *expr.Expr) bool {
	period := exprs.TwoPi()
	shifted := expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if e.Equal(expr.W) {
			return expr.Add(e, period)
		}
		if !e.Is("wrap") && !e.Is("diric") && (!e.Is("comb") || !e.Arg(1).Equal(period)) {
			return nil
		}
		if slope, _, ok := expr.Linear(e.Arg(0), expr.W); ok && slope.IsInteger() {
			return e
		}
		return nil
	})
	return shifted.Equal(X) || signal.Tidy(sc, expr.Sub(shifted, X)).IsZero()
}

// total returns the integral or sum of an elementary signal: the level at which its accumulation settles.
func (d domain) total(x signal.Signal) *expr.Expr {
	d.reserveVariable(d.plane.Var, x.Expr())
	for _, term := range x.Tail(signal.Right) {
		fault.Poll(d.Scope.Context())
		bound := lookup.StableLine(d.plane).Upper
		if !d.Scope.Require(expr.Less(lookup.Measure(d.Scope, term.Rate, d.Discrete), bound)) {
			fault.Raise(fault.Math, "%s diverges: %s does not die away as %s grows", d.totalName(), d.Shape(term), d.Var)
		}
	}
	for _, term := range d.convolveHalves(x, d.Read(d.Step(signal.Right)), d.totalName()).Tail(signal.Right) {
		if d.isConstant(term) {
			return signal.Tidy(d.Scope, term.Coef)
		}
	}
	return expr.Zero
}

// formalTotal returns an integral or sum that stays as written.
func (d domain) formalTotal(body, v, from, to *expr.Expr) *expr.Expr {
	if d.Discrete {
		return expr.Formal("sum", body, v, from, to)
	}
	return expr.Formal("int", body, v, from, to)
}
