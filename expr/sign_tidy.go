package expr

import "slices"

// tidy splits a relation into simple ones that together say the same, given the facts.
func (r *reasoner) tidy(relation *Expr) []*Expr {
	switch relation.Head() {
	case "and":
		var parts []*Expr
		for _, part := range relation.args {
			parts = append(parts, r.tidy(part)...)
		}
		return parts
	case "or":
		var cases []*Expr
		for _, part := range relation.args {
			if holds, known := r.decide(part); holds || !known {
				cases = append(cases, And(r.tidy(part)...))
			}
		}
		return Or(cases...).alone()
	case "!=":
		return r.tidyNonzero(Sub(relation.args[0], relation.args[1]))
	case "==":
		return balance("==", unsigned(Sub(relation.args[0], relation.args[1]))).alone()
	case "<", "<=":
		if difference := Sub(relation.args[1], relation.args[0]); difference.kind != KindUndefined {
			return r.tidyPositive(difference, relation.name)
		}
	}
	return relation.alone()
}

// signFactors returns the factors of e, with what the terms of each sum share taken out.
func signFactors(e *Expr) []*Expr {
	var factors []*Expr
	for _, factor := range e.Factors() {
		if base, exponent := factor.Base(); base.kind == KindSum && exponent.kind == KindNumber && exponent.IsInteger() {
			common, rest := commonFactor(base)
			factors = append(factors, Pow(common, exponent), Pow(rest, exponent))
		} else {
			factors = append(factors, factor)
		}
	}
	return Mul(factors...).Factors()
}

func (r *reasoner) tidyNonzero(e *Expr) []*Expr {
	var parts []*Expr
	for _, factor := range signFactors(e) {
		base, exponent := factor.Base()
		switch {
		case r.span(factor).excludesZero():
		case factor.kind == KindPower && r.sign(exponent) == Positive:
			parts = append(parts, r.tidyNonzero(base)...)
		case factor.Is("abs") || factor.Is("conj"):
			parts = append(parts, r.tidyNonzero(factor.args[0])...)
		default:
			parts = append(parts, balance("!=", unsigned(factor)))
		}
	}
	return parts
}

// tidyPositive tidies 0 < e or 0 <= e.
func (r *reasoner) tidyPositive(e *Expr, operator string) []*Expr {
	strict := operator == "<"
	var parts, open []*Expr
	for _, factor := range signFactors(e) {
		base, exponent := factor.Base()
		k, whole := exponent.Int()
		switch signs := r.sign(factor); {
		case signs == Positive:
		case signs == Negative:
			open = append(open, minusOne)
		case strict && signs == Positive|ZeroSign:
			parts = append(parts, r.tidyNonzero(factor)...)
		case whole && k%2 != 0 && (strict || k > 0) && r.sign(base) != 0:
			open = append(open, base)
		default:
			open = append(open, factor)
		}
	}
	core := Mul(open...)
	if base, exponent := core.Base(); exponent.Equal(half) {
		return append(parts, r.tidyPositive(base, operator)...)
	}
	if cases := everyCase(core); cases != nil {
		for _, each := range cases {
			parts = append(parts, r.tidyPositive(each, operator)...)
		}
		return parts
	}
	return append(parts, balance(operator, primitive(r.withoutSquares(core))))
}

// everyCase returns the values that are all positive exactly when c - max(...) or c + min(...) is.
func everyCase(e *Expr) []*Expr {
	for _, term := range e.Terms() {
		if scale, atom := term.Coefficient(); atom.Is("min") && scale.Sign() > 0 || atom.Is("max") && scale.Sign() < 0 {
			cases := make([]*Expr, len(atom.args))
			for i, arg := range atom.args {
				cases[i] = Add(e, Neg(term), Mul(Number(scale), arg))
			}
			return cases
		}
	}
	return nil
}

// withoutSquares turns 1 - zeta^2 into 1 - zeta where zeta is not negative. The sign stays.
func (r *reasoner) withoutSquares(e *Expr) *Expr {
	roots := differenceOfRoots(e)
	if roots == nil {
		return e
	}
	if roots = r.withoutAbs(roots); roots.Any(isRadical) {
		return e
	}
	return roots
}

// withoutAbs drops abs from the values whose sign is known.
func (r *reasoner) withoutAbs(e *Expr) *Expr {
	return Replace(e, func(part *Expr) *Expr {
		if part.Is("abs") {
			return r.unsignedValue(part.args[0])
		}
		return nil
	})
}

// unsignedValue returns abs(x) as x or -x, or nil when the sign of x is open.
func (r *reasoner) unsignedValue(x *Expr) *Expr {
	switch signs := r.sign(x); {
	case signs.Within(Positive | ZeroSign):
		return x
	case signs.Within(Negative | ZeroSign):
		return Neg(x)
	}
	return nil
}

// balance writes "0 operator e" without minus signs, or with a lone term against a constant.
func balance(operator string, e *Expr) *Expr {
	var left, right []*Expr
	if varying := slices.DeleteFunc(slices.Clone(e.Terms()), (*Expr).IsConstant); len(varying) == 1 {
		scale, atom := varying[0].Coefficient()
		limit := scaleTerms(scale.Inv(), Sub(varying[0], e))
		if left, right = limit.alone(), atom.alone(); scale.Sign() < 0 {
			left, right = right, left
		}
	} else {
		for _, term := range e.Terms() {
			if term.LooksNegative() {
				left = append(left, Neg(term))
			} else {
				right = append(right, term)
			}
		}
	}
	a, b := Add(left...), Add(right...)
	if (operator == "==" || operator == "!=") && readsFirst(b, a) {
		a, b = b, a
	}
	return Call(operator, a, b)
}

// multipliedOut distributes e, unless that would make it large.
func multipliedOut(e *Expr) *Expr {
	const mostTerms = 64
	if flat := distribute(e, mostTerms, func() {}); flat.kind != KindUndefined && !flat.Equal(e) {
		return flat
	}
	return e
}

// primitive divides e by the positive rational that leaves its coefficients whole and coprime.
func primitive(e *Expr) *Expr {
	var content Rat
	for _, term := range e.Terms() {
		scale, _ := term.Coefficient()
		content = content.GCD(scale)
	}
	if content.IsZero() || content.IsOne() {
		return e
	}
	return scaleTerms(content.Inv(), e)
}

// unsigned returns the same tree for all rational multiples of e.
func unsigned(e *Expr) *Expr {
	if e.kind == KindSymbol {
		return e
	}
	if e = primitive(multipliedOut(e)); e.LooksNegative() {
		return Neg(e)
	}
	return e
}

// commonFactor writes a sum as common*rest, where rest has no denominator and its terms share no factor.
func commonFactor(sum *Expr) (common, rest *Expr) {
	const mostTerms = 64
	if len(sum.args) > mostTerms {
		return One, sum
	}
	var bases, powers []*Expr
	for _, term := range sum.args {
		for _, factor := range term.Factors() {
			lacks := func(other *Expr) bool { return !slices.ContainsFunc(other.Factors(), factor.Equal) }
			switch base, _ := factor.Base(); {
			case factor.kind <= KindDecimal || slices.ContainsFunc(bases, base.Equal):
			case !base.IsConstant() && !isExp(base):
				bases, powers = append(bases, base), append(powers, PowInt(base, lowestPower(sum.args, base)))
			case factor.IsReal() && !slices.ContainsFunc(sum.args, lacks): // such as pi, which a linear form would take for part of an atom
				bases, powers = append(bases, base), append(powers, factor)
			}
		}
	}
	if common = Mul(powers...); common.IsOne() {
		return One, sum
	}
	return common, multipliedOut(sum.Map(func(term *Expr) *Expr { return Div(term, common) }))
}

func lowestPower(terms []*Expr, base *Expr) int {
	lowest := 0
	for i, term := range terms {
		power := 0
		for _, factor := range term.Factors() {
			if b, exponent := factor.Base(); b.Equal(base) {
				if k, ok := exponent.Int(); ok {
					power = k
				}
			}
		}
		if i == 0 || power < lowest {
			lowest = power
		}
	}
	return lowest
}

// differenceOfRoots turns p^2 - q^2 into abs(p) - abs(q), which has the same sign, or returns nil.
func differenceOfRoots(e *Expr) *Expr {
	if e.kind != KindSum || len(e.args) != 2 || e.IsConstant() || e.args[0].LooksNegative() == e.args[1].LooksNegative() {
		return nil
	}
	var roots [2]*Expr
	for i, term := range e.args {
		scale, atom := term.Coefficient()
		for _, factor := range atom.Factors() {
			if base, exponent := factor.Base(); !atom.IsOne() && (!base.IsReal() || exponent.kind != KindNumber || !isEven(exponent)) {
				return nil
			}
		}
		roots[i] = Mul(Int(scale.Sign()), Sqrt(Number(scale.Abs())), Sqrt(atom))
	}
	return Add(roots[:]...)
}
