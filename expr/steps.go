package expr

// InSteps writes the top node of e with unit steps, when it is a pulse, ramp, sign, extremum or
// piecewise function, or the absolute value of something real. Otherwise it returns nil. The two
// agree at the switching points too.
func InSteps(e *Expr) *Expr {
	if e.kind != KindCall || len(e.args) == 0 {
		return nil
	}
	x := e.args[0]
	ramp := func(x *Expr) *Expr { return Mul(x, step(x)) }
	switch e.name {
	case "relu":
		return ramp(x)
	case "sgn":
		return Sub(step(x), step(Neg(x)))
	case "abs":
		if x.IsReal() {
			return Sub(Mul(two, ramp(x)), x)
		}
	case "rect":
		return Sub(step(Add(x, half)), step(Sub(x, half)))
	case "rect[]":
		return Sub(step(x), step(Sub(x, One)))
	case "tri", "tri[]":
		return Add(ramp(Add(x, One)), Mul(Int(-2), ramp(x)), ramp(Sub(x, One)))
	case "clamp":
		return Add(e.args[1], ramp(Sub(x, e.args[1])), Neg(ramp(Sub(x, e.args[2]))))
	case "max":
		rest := Call("max", e.args[1:]...)
		return Add(x, ramp(Sub(rest, x)))
	case "min":
		rest := Call("min", e.args[1:]...)
		return Sub(x, ramp(Sub(x, rest)))
	case "piecewise":
		value := e.args[len(e.args)-1]
		for i := len(e.args) - 3; i >= 0; i -= 2 {
			on := indicator(e.args[i])
			value = Add(Mul(on, e.args[i+1]), Mul(Sub(One, on), value))
		}
		return value
	}
	return nil
}

func step(x *Expr) *Expr { return Call("u", x) }

// indicator is 1 where a relation holds and 0 elsewhere.
func indicator(relation *Expr) *Expr {
	switch relation.Head() {
	case "<=":
		return step(Sub(relation.args[1], relation.args[0]))
	case "==":
		difference := Sub(relation.args[0], relation.args[1])
		return Add(step(difference), step(Neg(difference)), minusOne)
	case "and":
		product := One
		for _, part := range relation.args {
			product = Mul(product, indicator(part))
		}
		return product
	}
	return Sub(One, indicator(Not(relation)))
}
