package dtft

import "github.com/symsig/symsig/expr"

// ofReciprocals transforms sinusoids over a power of n, such as the ideal differentiator, whose
// spectra are piecewise polynomials. For any other sequence it returns nil.
func (d transformer) ofReciprocals(x *expr.Expr) *expr.Expr {
	atZero, body := d.splitOrigin(x)
	if atZero == nil {
		return nil
	}
	spectra := []*expr.Expr{atZero}
	for _, term := range d.time.Terms(body) {
		carrier := d.angleOf(term.Rate)
		if carrier == nil || term.Elementary() {
			return nil
		}
		image, ok := d.table.Pair(expr.Call("piecewise", atOrigin(), expr.Zero, expr.Mul(expr.PowInt(expr.N, term.Power), term.Rest)))
		if !ok {
			return nil
		}
		for _, tone := range tonesOf(term, carrier) {
			shifted := expr.Subs(image.Value, wrapAround(expr.Pi), wrapAround(expr.Add(expr.Pi, tone.angle)))
			spectra = append(spectra, expr.Mul(tone.weight, shifted))
		}
	}
	return d.flat(expr.Add(spectra...))
}

// withoutNeedlessCase writes a case for n == 0 as a unit sample, where the general formula has a value there.
func withoutNeedlessCase(x *expr.Expr) *expr.Expr {
	gain, shape := x.Split(expr.N)
	if !hasCaseAtOrigin(shape) {
		return x
	}
	jump := expr.Subs(expr.Sub(shape.Arg(1), shape.Arg(2)), expr.N, expr.Zero)
	if jump.Err() != nil {
		return x
	}
	return expr.Mul(gain, expr.Add(shape.Arg(2), expr.Mul(jump, expr.Call("delta[]", expr.N))))
}

func hasCaseAtOrigin(e *expr.Expr) bool {
	return e.Is("piecewise") && len(e.Args()) == 3 && e.Arg(0).Equal(atOrigin())
}

func atOrigin() *expr.Expr { return expr.Eq(expr.N, expr.Zero) }

// splitOrigin returns the sample at 0 and the formula for the others, where x has a case for n == 0
// or is f(n)/n with f(0) == 0. Otherwise atZero is nil.
func (d transformer) splitOrigin(x *expr.Expr) (atZero, body *expr.Expr) {
	gain, shape := x.Split(expr.N)
	if hasCaseAtOrigin(shape) {
		return expr.Mul(gain, expr.Subs(shape.Arg(1), expr.N, expr.Zero)), expr.Mul(gain, shape.Arg(2))
	}
	numerator := expr.Mul(x, expr.N)
	if expr.Subs(x, expr.N, expr.Zero).Err() == nil || d.time.HasSwitch(x) || !expr.Subs(numerator, expr.N, expr.Zero).IsZero() {
		return nil, nil
	}
	// Between the samples (-1)^n is cos(pi*n), which is flat at 0. Any other negative base is ambiguous there.
	numerator = expr.Subs(numerator, expr.Pow(expr.Int(-1), expr.N), expr.One)
	slope := expr.Subs(expr.Diff(numerator, expr.N), expr.N, expr.Zero)
	if slope.Err() != nil || hasNegativeBase(numerator) {
		return nil, nil
	}
	d.sc.Note("the sample at n = 0 is taken to be the limit %s", slope)
	return slope, x
}

func hasNegativeBase(x *expr.Expr) bool {
	return x.Any(func(e *expr.Expr) bool {
		base, exponent := e.Base()
		return exponent.Has(expr.N) && base.LooksNegative()
	})
}
