package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/group"
	"github.com/symsig/symsig/internal/num"
)

// Vanishes reports whether a is proved to be identically zero, be it through a relation between
// generators that the field does not know. Where it and ProvedNonzero both fail, a is undecided.
func (k *Field) Vanishes(a Elem) bool {
	if a.more == nil || !k.doubtful && !k.reducible {
		return a.IsZero()
	}
	if a.Size() > maxIdentitySize {
		return false
	}
	if a.level() == 0 && k.nonzeroSomewhere(k.Unfactored(a)) {
		return false // the usual case, which needs no factoring
	}
	e := k.sumExpr(k.flatten(a))
	return !k.nonzeroSomewhere(e) && k.isIdentity(e)
}

// maxIdentitySize is the size of the largest element that is searched for a hidden zero.
const maxIdentitySize = 400

// isIdentity tries to prove e zero: a constant by a separation bound, and anything else by writing
// it in fewer functions.
func (k *Field) isIdentity(e *expr.Expr) bool {
	if k.cancelsAsExponentials(e) || k.cancelsInConstants(e) || k.cancelsByResidues(e) {
		return true
	}
	for _, factor := range e.Factors() {
		if factor.IsConstant() && k.sc.Sign(factor) == expr.ZeroSign {
			return true
		}
	}
	reduced := InFewerFunctions(e)
	if reduced.Equal(e) {
		return false
	}
	proved := false
	err := fault.Try(func() {
		other := New(k.sc.Fork(), reduced)
		a := other.From(reduced)
		proved = a.IsZero() || other.IsConstant(a) && other.sc.Sign(other.Unfactored(a)) == expr.ZeroSign
	})
	return err == nil && proved
}

// cancelsInConstants proves a sum zero by showing that each product of parameters in it has the coefficient 0.
func (k *Field) cancelsInConstants(e *expr.Expr) bool {
	if e.IsConstant() || e.Kind() != expr.KindSum {
		return false
	}
	varying := func(term *expr.Expr) *expr.Expr {
		return expr.Mul(slices.DeleteFunc(slices.Clone(term.Factors()), (*expr.Expr).IsConstant)...)
	}
	hash := func(term *expr.Expr) uint64 { return varying(term).Hash() }
	for _, like := range group.By(e.Terms(), hash, func(a, b *expr.Expr) bool { return varying(a).Equal(varying(b)) }) {
		if k.sc.Sign(exprs.Sum(like, func(term *expr.Expr) *expr.Expr { return expr.Div(term, varying(term)) })) != expr.ZeroSign {
			return false
		}
	}
	return true
}

// cancelsByResidues proves e zero in each residue class of an integer m, where waves such as cos(pi*m/3) are constants.
func (k *Field) cancelsByResidues(e *expr.Expr) bool {
	const longestPeriod = 24
	for _, m := range slices.DeleteFunc(e.Symbols(), func(v *expr.Expr) bool { return !v.IsInteger() }) {
		halfPeriod := num.NewInt(1)
		waves := exprs.Find(func(part *expr.Expr) bool { return exprs.IsSinusoid(part) && part.Has(m) }, e)
		for _, wave := range waves {
			if turns, ok := expr.Div(expr.Diff(wave.Arg(0), m), expr.Pi).Rat(); ok {
				halfPeriod = halfPeriod.LCM(turns.Den())
			}
		}
		half, fits := halfPeriod.Int64()
		if !fits || half == 1 || 2*half > longestPeriod {
			continue
		}
		period := 2 * int(half)
		for residue := range period {
			value := expr.Subs(e, m, expr.Add(expr.Mul(expr.Int(period), m), expr.Int(residue)))
			zero := false
			if err := fault.Try(func() { other := New(k.sc.Fork(), value); zero = other.From(value).IsZero() }); err != nil || !zero {
				return false
			}
		}
		return true
	}
	return false
}

// cancelsAsExponentials proves e zero by Euler's formula. Exponents simply add, so this sees the relation between
// cos(200), cos(199) and cos(1), which lie too far apart to be polynomials in one generator.
func (k *Field) cancelsAsExponentials(e *expr.Expr) (proved bool) {
	opened := expr.Replace(e, func(wave *expr.Expr) *expr.Expr {
		if !exprs.IsSinusoid(wave) || expr.Div(wave.Arg(0), expr.Pi).Kind() == expr.KindNumber {
			return nil
		}
		up, down := k.turnBy(wave.Arg(0)), k.turnBy(expr.Neg(wave.Arg(0)))
		if wave.Is("cos") {
			return expr.Div(expr.Add(up, down), expr.Int(2))
		}
		return expr.Div(expr.Sub(up, down), expr.Mul(expr.Int(2), expr.J))
	})
	if opened.Equal(e) {
		return false
	}
	err := fault.Try(func() {
		flat := expr.Distribute(k.sc, opened)
		proved = New(k.sc.Fork(), flat).From(flat).IsZero()
	})
	return err == nil && proved
}

// turnBy returns exp(j*angle), with a rational multiple of pi in the angle as an algebraic factor.
func (k *Field) turnBy(angle *expr.Expr) *expr.Expr {
	var factors []*expr.Expr
	for _, m := range k.multiples(angle) {
		if part := m.tree(); m.direction.Is("pi") {
			factors = append(factors, expr.Add(expr.Call("cos", part), expr.Mul(expr.J, expr.Call("sin", part))))
		} else {
			factors = append(factors, expr.Exp(expr.Mul(expr.J, part)))
		}
	}
	return expr.Mul(factors...)
}

// InFewerFunctions replaces functions by related ones, wherever both sides are defined.
func InFewerFunctions(e *expr.Expr) *expr.Expr {
	e = e.Map(InFewerFunctions)
	if e.Kind() != expr.KindCall || len(e.Args()) == 0 {
		return e
	}
	x, quarterTurn := e.Arg(0), expr.Div(expr.Pi, expr.Int(2))
	switch e.Head() {
	case "erfc":
		return expr.Sub(expr.One, expr.Call("erf", x))
	case "acos":
		return expr.Sub(quarterTurn, expr.Call("asin", x))
	case "sinc":
		return expr.Div(expr.Call("sin", expr.Mul(expr.Pi, x)), expr.Mul(expr.Pi, x))
	case "gamma":
		return reducedGamma(x)
	case "factorial":
		return reducedGamma(expr.Add(x, expr.One))
	case "binomial":
		factorial := func(n *expr.Expr) *expr.Expr { return reducedGamma(expr.Add(n, expr.One)) }
		if !x.IsInteger() && !e.Arg(1).IsInteger() {
			return expr.Div(factorial(x), expr.Mul(factorial(e.Arg(1)), factorial(expr.Sub(x, e.Arg(1)))))
		}
	case "sin", "cos", "tan":
		return throughInverse(e)
	}
	return e
}

// reducedGamma writes gamma(x) through an argument whose rational part lies from 0 to 1, and
// reflects a rational above 1/2.
func reducedGamma(x *expr.Expr) *expr.Expr {
	const farthest = 64
	shift := 0
	for _, term := range x.Terms() {
		if term.Kind() == expr.KindNumber {
			shift, _ = expr.Call("floor", term).Int()
		}
	}
	if max(shift, -shift) > farthest {
		return expr.Call("gamma", x)
	}
	base := expr.Sub(x, expr.Int(shift))
	result := expr.Call("gamma", base)
	if base.Kind() == expr.KindNumber && expr.Less(expr.Frac(1, 2), base) == expr.True {
		result = expr.Div(expr.Pi, expr.Mul(expr.Call("sin", expr.Mul(expr.Pi, base)), expr.Call("gamma", expr.Sub(expr.One, base))))
	}
	for i := range shift {
		result = expr.Mul(result, expr.Add(base, expr.Int(i)))
	}
	for i := shift; i < 0; i++ {
		result = expr.Div(result, expr.Add(base, expr.Int(i)))
	}
	return result
}

// throughInverse opens a sine, cosine or tangent whose angle holds a whole multiple of atan or asin.
func throughInverse(e *expr.Expr) *expr.Expr {
	const mostTurns = 8
	for _, term := range e.Arg(0).Terms() {
		coefficient, angle := term.Coefficient()
		count, whole := expr.Number(coefficient).Int()
		if !whole || max(count, -count) > mostTurns || !angle.Is("atan") && !angle.Is("asin") {
			continue
		}
		if count < 0 {
			angle = expr.Neg(angle)
		}
		rest := expr.Sub(e.Arg(0), term)
		sin, cos := throughInverseOf("sin", rest), throughInverseOf("cos", rest)
		s, c := expr.Call("sin", angle), expr.Call("cos", angle)
		for range max(count, -count) {
			sin, cos = expr.Add(expr.Mul(sin, c), expr.Mul(cos, s)), expr.Sub(expr.Mul(cos, c), expr.Mul(sin, s))
		}
		return map[string]*expr.Expr{"sin": sin, "cos": cos, "tan": expr.Div(sin, cos)}[e.Head()]
	}
	return e
}

func throughInverseOf(name string, angle *expr.Expr) *expr.Expr {
	e := expr.Call(name, angle)
	if e.Is(name) {
		return throughInverse(e)
	}
	return e
}
