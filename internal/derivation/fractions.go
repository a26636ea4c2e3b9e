package derivation

import (
	"slices"
	"strconv"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/ratfunc"
)

// fraction is one term of the form of an expansion.
type fraction struct {
	factor           *expr.Expr // monic
	power, order     int        // of the factor in this term, and in the denominator
	unknowns, values []*expr.Expr
}

func polynomialOf(coefficients []*expr.Expr, v *expr.Expr) *expr.Expr {
	sum := expr.Zero
	for i, c := range coefficients {
		sum = expr.Add(sum, expr.Mul(c, expr.PowInt(v, len(coefficients)-1-i)))
	}
	return sum
}

func (f fraction) over(numerator *expr.Expr) *expr.Expr {
	return expr.Mul(numerator, expr.PowInt(f.factor, -f.power))
}

func (t teller) partialFractionsCall() steps {
	x := t.input()
	var v *expr.Expr
	if len(t.Args) > 1 && t.Args[1].Text == "" {
		v = scalar(t.Args[1])
	} else {
		v = fault.Must(algebra.DefaultVariable(x))
	}
	told := steps{step("partial-fractions", x, t.result())}
	t.optionally(func() { told = t.partialFractions(x, t.result(), v) })
	return told
}

// partialFractions tells how x becomes the given sum: division, factors, the form, and each coefficient.
func (t teller) partialFractions(x, sum, v *expr.Expr) (told steps) {
	sc := t.sc.Fork()
	fractions, polynomial := t.fractionsOf(sum, v)
	denominator := expr.One
	for _, f := range fractions {
		if f.power == f.order {
			denominator = expr.Mul(denominator, expr.PowInt(f.factor, f.order))
		}
	}
	cleared := func(e *expr.Expr) *expr.Expr {
		numerator, rest, err := ratfunc.NumDen(sc, expr.Mul(e, denominator))
		if fault.Check(err); rest.Has(v) {
			giveUp()
		}
		return fault.Must(algebra.Expand(sc, expr.Div(numerator, rest)))
	}
	whole, numerator := expr.Div(cleared(x), denominator), cleared(expr.Sub(x, polynomial))
	proper := expr.Div(numerator, denominator)
	if !sameDenominator(x, whole, v) {
		told = append(told, step("factor-denominator", x, whole))
	}
	if !polynomial.IsZero() {
		told = append(told, step("polynomial-division", whole, expr.Add(polynomial, proper)))
	}
	if len(fractions) == 1 {
		return append(told, step("partial-fractions", expr.Add(polynomial, proper), sum))
	}
	nameUnknowns(fractions, x, v)
	form, identity := expr.Zero, expr.Zero
	var covered steps
	var remaining []*expr.Expr
	for _, f := range fractions {
		term := f.over(polynomialOf(f.unknowns, v))
		form, identity = expr.Add(form, term), expr.Add(identity, expr.Mul(term, denominator))
		if len(f.unknowns) == 1 {
			covered = append(covered, f.coverUp(proper, v))
			continue
		}
		for i, unknown := range f.unknowns {
			remaining = append(remaining, expr.Formal("==", unknown, f.values[i]))
		}
	}
	told = slices.Concat(told, steps{step("partial-fraction-form", proper, form)}, covered)
	if len(remaining) > 0 {
		told = append(told, step("match-coefficients", expr.Formal("==", numerator, identity), list(remaining...)))
	}
	return append(told, step("partial-fractions", x, sum))
}

func sameDenominator(a, b, v *expr.Expr) bool {
	below := func(e *expr.Expr) *expr.Expr {
		return expr.Mul(slices.DeleteFunc(slices.Clone(e.Factors()), func(f *expr.Expr) bool { return !isDivisor(f, v) })...)
	}
	return below(a).Equal(below(b))
}

func isDivisor(factor, v *expr.Expr) bool {
	base, exponent := factor.Base()
	return base.Has(v) && exponent.LooksNegative()
}

// coverUp is Heaviside's formula for the coefficient over a linear factor.
func (f fraction) coverUp(proper, v *expr.Expr) expr.Step {
	rest, rule := expr.Mul(proper, expr.PowInt(f.factor, f.order)), "cover-up"
	scale := expr.One
	if k := f.order - f.power; k > 0 {
		rule, scale = "cover-up-derivative", expr.Call("factorial", expr.Int(k))
		if args := []*expr.Expr{rest, v, expr.Int(k)}; k == 1 {
			rest = expr.Formal("diff", args[:2]...)
		} else {
			rest = expr.Formal("diff", args...)
		}
	}
	root := expr.Neg(expr.Subs(f.factor, v, expr.Zero))
	return step(rule, expr.Div(at(rest, v, root), scale), expr.Formal("==", f.unknowns[0], f.values[0]))
}

// fractionsOf reads a sum of partial fractions. Powers that it lacks get the coefficient 0.
func (t teller) fractionsOf(sum, v *expr.Expr) (fractions []fraction, polynomial *expr.Expr) {
	const mostFractions = 12
	sc := t.sc.Fork()
	polynomial = expr.Zero
	for _, term := range inPrintedOrder(sum) {
		i := slices.IndexFunc(term.Factors(), func(f *expr.Expr) bool { return isDivisor(f, v) })
		if i < 0 {
			polynomial = expr.Add(polynomial, term)
			continue
		}
		base, exponent := term.Factors()[i].Base()
		power, whole := expr.Neg(exponent).Int()
		if !whole || power > mostFractions {
			giveUp()
		}
		coefficients := fault.Must(algebra.Coeffs(sc, base, v))
		factor := exprs.Sum(base.Terms(), func(e *expr.Expr) *expr.Expr { return expr.Div(e, coefficients[0]) })
		values := fault.Must(algebra.Coeffs(sc, expr.Mul(term, expr.PowInt(expr.Div(base, coefficients[0]), power)), v))
		degree := len(coefficients) - 1
		if len(values) > degree {
			giveUp()
		}
		for k := 1; k <= power; k++ {
			at := slices.IndexFunc(fractions, func(f fraction) bool { return f.factor.Equal(factor) && f.power == k })
			if at < 0 {
				at, fractions = len(fractions), append(fractions, fraction{factor: factor, power: k, values: slices.Repeat([]*expr.Expr{expr.Zero}, degree)})
			}
			for j := 0; k == power && j < len(values); j++ {
				place := &fractions[at].values[degree-len(values)+j]
				*place = expr.Add(*place, values[j])
			}
		}
	}
	if len(fractions) == 0 || len(fractions) > mostFractions {
		giveUp()
	}
	for i := range fractions {
		for _, other := range fractions {
			if other.factor.Equal(fractions[i].factor) {
				fractions[i].order = max(fractions[i].order, other.power)
			}
		}
	}
	return fractions, polynomial
}

func inPrintedOrder(sum *expr.Expr) (terms []*expr.Expr) {
	for _, quotient := range sum.Layout() {
		term := expr.One
		if quotient.Negative {
			term = expr.Int(-1)
		}
		for _, f := range quotient.Above {
			term = expr.Mul(term, expr.Pow(f.Base, f.Exponent))
		}
		for _, f := range quotient.Below {
			term = expr.Mul(term, expr.Pow(f.Base, expr.Neg(f.Exponent)))
		}
		terms = append(terms, term)
	}
	return terms
}

// nameUnknowns calls the coefficients A, B, C, ..., or c1, c2, ... if they are many, and avoids the names in x.
func nameUnknowns(fractions []fraction, x, v *expr.Expr) {
	const letters = "ABCDEFGH"
	total, used := 0, 0
	for _, f := range fractions {
		total += len(f.values)
	}
	numbered := total > len(letters) || slices.ContainsFunc(x.Symbols(), func(e *expr.Expr) bool { return len(e.Name()) == 1 && e.Name() <= "H" })
	for i := range fractions {
		for range fractions[i].values {
			name := "c" + strconv.Itoa(used+1)
			if !numbered {
				name = letters[used : used+1]
			}
			fractions[i].unknowns, used = append(fractions[i].unknowns, expr.Fresh(name, expr.Real, x, v)), used+1
		}
	}
}
