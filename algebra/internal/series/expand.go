package series

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// The parts of erfc and of log(gamma) that have a power series at infinity.
const (
	scaledErfc   = "erfcx"    // exp(x^2)*erfc(x)
	stirlingRest = "stirling" // log(gamma(x)) less Stirling's approximation
)

func (r *ring) expand(e *expr.Expr) series {
	if !e.Has(r.small) {
		return r.add(constant(e))
	}
	switch e.Kind() {
	case expr.KindSymbol:
		return series{terms: []term{{expr.One, expr.One}}}
	case expr.KindSum:
		var parts []series
		for _, arg := range e.Args() {
			parts = append(parts, r.expand(arg))
		}
		return r.add(parts...)
	case expr.KindProduct:
		product := constant(expr.One)
		for _, arg := range e.Args() {
			product = r.mul(product, r.expand(arg))
		}
		return product
	case expr.KindPower:
		return r.power(e.Base())
	}
	return r.function(e)
}

func (r *ring) power(base, exponent *expr.Expr) series {
	if exponent.Has(r.small) || r.slow != nil && exponent.Has(r.slow) {
		return r.exp(r.mul(r.expand(exponent), r.logarithm(base)))
	}
	s := r.expand(base)
	if k, ok := exponent.Int(); ok && k > 0 {
		product := constant(expr.One)
		for ; k > 1; k, s = k/2, r.mul(s, s) {
			if k%2 == 1 {
				product = r.mul(product, s)
			}
		}
		return r.mul(product, s)
	}
	lead, rest := r.factor(s)
	if !exponent.IsInteger() {
		r.avoidCut(lead.coef, rest)
	}
	binomial := expr.One
	sum := r.compose(rest, func(i int) *expr.Expr {
		if i > 0 {
			binomial = expr.Mul(binomial, expr.Sub(exponent, expr.Int(i-1)), expr.Frac(1, i))
		}
		return binomial
	})
	return r.scale(sum, expr.Pow(lead.coef, exponent), expr.Mul(lead.power, exponent))
}

// avoidCut refuses to approach the negative axis from off it, where logarithms and roots jump.
func (r *ring) avoidCut(lead *expr.Expr, rest series) {
	if signs := r.sc.Sign(lead); signs&expr.Negative == 0 {
		return
	}
	for _, t := range rest.terms {
		if t.coef.Has(expr.J) {
			fault.Raise(fault.Unsupported, "cannot expand on the branch cut of a logarithm or root")
		}
	}
}

func (r *ring) logarithm(arg *expr.Expr) series {
	lead, rest := r.factor(r.expand(arg))
	r.avoidCut(lead.coef, rest)
	coefficient := standard(r.sc, "series.log")
	return r.compose(rest, func(i int) *expr.Expr {
		if i == 0 {
			return expr.Add(expr.Call("log", lead.coef), expr.Mul(lead.power, r.log))
		}
		return coefficient(i)
	})
}

func (r *ring) exp(s series) series {
	center, rest, bounded := r.split(s)
	if !bounded {
		fault.Raise(fault.Unsupported, "there is no power series at an essential singularity")
	}
	return r.scale(r.compose(rest, standard(r.sc, "series.exp")), expr.Exp(center), expr.Zero)
}

func (r *ring) function(e *expr.Expr) series {
	arg := e.Arg(len(e.Args()) - 1)
	switch e.Head() {
	case "exp":
		return r.exp(r.expand(arg))
	case "log":
		return r.logarithm(arg)
	case "gamma":
		return r.gamma(arg)
	case "sinint":
		if center, rest, bounded := r.split(r.expand(arg)); bounded && center.IsZero() {
			return r.compose(rest, standard(r.sc, "series.sinint"))
		}
		return r.analytic(e, arg)
	case scaledErfc:
		return r.oddInInverse(arg, func(m int) *expr.Expr {
			return expr.Div(expr.Mul(expr.PowInt(expr.Frac(-1, 4), m), exprs.Factorial(2*m)), expr.Mul(exprs.Factorial(m), expr.Sqrt(expr.Pi)))
		})
	case stirlingRest:
		bernoulli := Bernoulli(r.sc, r.length+1)
		return r.oddInInverse(arg, func(m int) *expr.Expr { return expr.Mul(bernoulli[2*m+2], expr.Frac(1, (2*m+2)*(2*m+1))) })
	case "sin", "cos", "sinh", "cosh", "atan", "asin", "acos", "erf", "erfc", "besselj", "signal":
		if len(e.Args()) == 1 || !e.Arg(0).Has(r.small) {
			return r.analytic(e, arg)
		}
	}
	fault.Raise(fault.Unsupported, "cannot find a series of %s", e.Name())
	return series{}
}

// oddInInverse returns the sum of coefficient(m)/arg^(2*m + 1), for an unbounded arg.
func (r *ring) oddInInverse(arg *expr.Expr, coefficient func(m int) *expr.Expr) series {
	inverse := r.power(arg, expr.Int(-1))
	if r.compare(inverse.valuation(), expr.Zero) <= 0 {
		fault.Raise(fault.Unsupported, "cannot expand a special function whose argument grows so slowly")
	}
	return r.compose(inverse, func(i int) *expr.Expr {
		if i%2 == 0 {
			return expr.Zero
		}
		return coefficient(i / 2)
	})
}

// analytic expands a function of its last argument by Taylor's formula.
func (r *ring) analytic(e, arg *expr.Expr) series {
	center, rest, bounded := r.split(r.expand(arg))
	if !bounded {
		fault.Raise(fault.Unsupported, "cannot find a series of %s where its argument is unbounded", e.Name())
	}
	y := expr.Fresh("y", expr.Complex, e)
	derivative := e.Map(func(child *expr.Expr) *expr.Expr { return expr.Subs(child, arg, y) })
	return r.compose(rest, func(i int) *expr.Expr {
		value := expr.Subs(derivative, y, center)
		if value.Err() != nil {
			fault.Raise(fault.Unsupported, "cannot find a series of %s at %s", e.Name(), center)
		}
		derivative = expr.Distribute(r.sc, expr.Diff(derivative, y))
		return expr.Div(value, exprs.Factorial(i))
	})
}

// gamma gives the leading term alone, since the next needs the digamma function.
func (r *ring) gamma(arg *expr.Expr) series {
	center, rest, bounded := r.split(r.expand(arg))
	if !bounded {
		fault.Raise(fault.Unsupported, "cannot find a series of gamma where its argument is unbounded")
	}
	if k, ok := center.Int(); ok && k <= 0 {
		fault.Bound("the pole of gamma", float64(-k), fault.MaxNesting)
		return r.mul(r.gamma(expr.Add(arg, expr.One)), r.power(arg, expr.Int(-1)))
	}
	return series{constant(expr.Call("gamma", center)).terms, rest.valuation()}
}

// Bernoulli returns the Bernoulli numbers up to the given index. The one of index 1 is -1/2.
func Bernoulli(sc *expr.Scope, last int) []*expr.Expr {
	numbers := []*expr.Expr{expr.One}
	for m := 1; m <= last; m++ {
		fault.Poll(sc.Context())
		terms := make([]*expr.Expr, m)
		for i, number := range numbers {
			terms[i] = expr.Mul(expr.Call("binomial", expr.Int(m+1), expr.Int(i)), number)
		}
		numbers = append(numbers, expr.Mul(expr.Frac(-1, m+1), expr.Add(terms...)))
	}
	return numbers
}
