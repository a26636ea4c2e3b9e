package expr

func complexFunctions() map[string]function {
	return map[string]function{
		"conj": unary(conjValue),
		"re":   unary(func(x *Expr) *Expr { re, _ := rectangular(x); return re }),
		"im":   unary(func(x *Expr) *Expr { _, im := rectangular(x); return im }),
		"abs":  unary(absValue),
		"arg":  unary(argValue),
	}
}

func conjValue(x *Expr) *Expr {
	switch {
	case x.IsReal():
		return x
	case x == J:
		return Neg(J)
	case x.kind == KindSum || x.kind == KindProduct:
		return x.Map(Conj)
	case x.kind == KindPower && (x.args[1].IsInteger() || offBranchCut(x.args[0])):
		return x.Map(Conj)
	case x.kind != KindCall:
		return nil
	}
	switch x.name {
	case "conj":
		return x.args[0]
	case "exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "gamma", "erf", "erfc", "sinint", "sinc":
		return x.Map(Conj)
	case "piecewise":
		return mapBranches(x, Conj)
	case "rootsum":
		if hasRealCoefficients(x.args[0], x.args[1]) {
			root := x.args[1]
			return Call("rootsum", x.args[0], root, Subs(Conj(x.args[2]), Conj(root), root))
		}
	}
	return nil
}

func hasRealCoefficients(p, v *Expr) bool { return Subs(p, v, SymbolIn(v.name, Real)).IsReal() }

// offBranchCut reports whether x is proved not to be a negative real number.
func offBranchCut(x *Expr) bool {
	if isNonnegative(x) {
		return true
	}
	re, im := rectangular(x)
	sign, ok := constantSign(im)
	return ok && sign != 0 || isNonnegative(re)
}

// rectangular returns the real and imaginary parts, leaving re and im calls on what it cannot split.
func rectangular(x *Expr) (re, im *Expr) {
	switch {
	case x.IsReal():
		return x, Zero
	case x == J:
		return Zero, One
	case x.kind == KindSum:
		res, ims := make([]*Expr, len(x.args)), make([]*Expr, len(x.args))
		for i, term := range x.args {
			res[i], ims[i] = rectangular(term)
		}
		return Add(res...), Add(ims...)
	case x.kind == KindProduct:
		return rectangularProduct(x.args)
	case x.kind == KindPower:
		if re, im = rectangularPower(x.args[0], x.args[1]); re != nil {
			return re, im
		}
	case x.kind == KindCall && len(x.args) == 1:
		if re, im = rectangularCall(x.name, x.args[0]); re != nil {
			return re, im
		}
	case x.Is("piecewise"):
		return mapBranches(x, Re), mapBranches(x, Im)
	}
	if _, isReal := constantSign(x); isReal {
		return x, Zero
	}
	return node(KindCall, "re", x), node(KindCall, "im", x)
}

func rectangularProduct(factors []*Expr) (re, im *Expr) {
	var realFactors []*Expr
	re, im = One, Zero
	for _, factor := range factors {
		if factor.IsReal() {
			realFactors = append(realFactors, factor)
			continue
		}
		a, b := rectangular(factor)
		re, im = Sub(Mul(re, a), Mul(im, b)), Add(Mul(re, b), Mul(im, a))
	}
	scale := Mul(realFactors...)
	return Mul(scale, re), Mul(scale, im)
}

func rectangularPower(base, exponent *Expr) (re, im *Expr) {
	const largestExpanded = 8
	if k, ok := exponent.Int(); ok && k > 2 && base.Is("root") {
		return nil, nil // the expansion would repeat the root's polynomial many times
	}
	if k, ok := exponent.Int(); ok && max(k, -k) <= largestExpanded {
		a, b := rectangular(base)
		scale := One
		if k < 0 {
			b, scale, k = Neg(b), PowInt(Add(PowInt(a, 2), PowInt(b, 2)), k), -k
		}
		re, im = a, b
		for range k - 1 {
			re, im = Sub(Mul(re, a), Mul(im, b)), Add(Mul(re, b), Mul(im, a))
		}
		return Mul(scale, re), Mul(scale, im)
	}
	if !base.IsConstant() {
		return nil, nil
	}
	angle, modulus := Call("arg", base), Abs(base)
	if angle.Is("arg") {
		return nil, nil
	}
	a, b := rectangular(exponent)
	size, turn := Mul(Pow(modulus, a), Exp(Neg(Mul(angle, b)))), Add(Mul(angle, a), Mul(b, Call("log", modulus)))
	return Mul(size, Call("cos", turn)), Mul(size, Call("sin", turn))
}

func rectangularCall(name string, x *Expr) (re, im *Expr) {
	switch name {
	case "log":
		return Call("log", Abs(x)), Call("arg", x)
	case "conj":
		return Re(x), Neg(Im(x))
	case "exp", "sin", "cos", "sinh", "cosh":
	default:
		return nil, nil
	}
	a, b := rectangular(x)
	pair := func(f, g string) *Expr { return Mul(Call(f, a), Call(g, b)) }
	switch name {
	case "exp":
		return pair("exp", "cos"), pair("exp", "sin")
	case "sin":
		return pair("sin", "cosh"), pair("cos", "sinh")
	case "cos":
		return pair("cos", "cosh"), Neg(pair("sin", "sinh"))
	case "sinh":
		return pair("sinh", "cos"), pair("cosh", "sin")
	}
	return pair("cosh", "cos"), pair("sinh", "sin")
}

func absValue(x *Expr) *Expr {
	if sign, ok := constantSign(x); ok {
		return Mul(Int(sign), x)
	}
	switch {
	case isNonnegative(x):
		return x
	case x.kind == KindProduct:
		return x.Map(Abs)
	case x.kind == KindPower && x.args[1].IsReal():
		return Pow(Abs(x.args[0]), x.args[1])
	case isExp(x):
		return Exp(Re(x.args[0]))
	case x.Is("conj"):
		return Abs(x.args[0])
	case x.LooksNegative():
		return Abs(Neg(x))
	}
	if re, im, ok := explicitParts(x); ok && !im.IsZero() {
		return hypot(re, im)
	}
	return nil
}

// explicitParts is rectangular where that leaves no re or im call.
func explicitParts(x *Expr) (re, im *Expr, ok bool) {
	re, im = rectangular(x)
	isPart := func(e *Expr) bool { return e.Is("re") || e.Is("im") }
	return re, im, !re.Any(isPart) && !im.Any(isPart)
}

func argValue(x *Expr) *Expr {
	if isNonnegative(x) {
		return Zero
	}
	if re, im, ok := explicitParts(x); ok && (!im.IsZero() || re.IsConstant()) {
		return Call("atan2", im, re)
	}
	return nil
}
