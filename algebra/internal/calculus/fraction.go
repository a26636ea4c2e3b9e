package calculus

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
)

// fraction is a rational function of the variable, as a polynomial and principal parts.
type fraction struct {
	k          *field.Field
	polynomial field.Poly
	poles      []rational.Pole
}

func (p problem) readFraction(e *expr.Expr) (fraction, bool) {
	if !rational.IsRational(e, p.Var) {
		return fraction{}, false
	}
	k := field.New(p.Scope, e)
	f, ok := rational.From(k, e, p.Var)
	if !ok {
		return fraction{}, false
	}
	f = poles.SplitBySurds(k, f)
	return fraction{k, f.PolynomialPart(k), f.Poles(k)}, true
}

// roots lists the poles one by one, with a conjugate pair as its real and imaginary parts.
func (f fraction) roots() (roots []poles.Root) {
	for _, pole := range f.poles {
		pair, ok := poles.ConjugatePair(f.k, pole)
		if !ok {
			roots = append(roots, poles.Roots(f.k, pole)...)
			continue
		}
		for _, unit := range []*expr.Expr{expr.J, expr.Neg(expr.J)} {
			coefs := make([]*expr.Expr, len(pair.Even))
			for i := range coefs {
				coefs[i] = expr.Mul(half, expr.Sub(pair.Even[i], expr.Mul(unit, pair.Odd[i])))
			}
			roots = append(roots, poles.Root{At: expr.Add(pair.Re, expr.Mul(unit, pair.Im)), Coeffs: func() []*expr.Expr { return coefs }})
		}
	}
	return roots
}

// ofFraction integrates partial fractions, with real logarithms and arctangents for a real variable.
func (p problem) ofFraction(e *expr.Expr) *expr.Expr {
	f, ok := p.readFraction(e)
	if !ok {
		return nil
	}
	total := p.ofExponentials(f.k.PolyExpr(f.polynomial, p.Var))
	for _, pole := range f.poles {
		if pair, ok := poles.ConjugatePair(f.k, pole); ok {
			total = expr.Add(total, p.ofPair(pair, f.k.PolyExpr(pole.Factor, p.Var)))
		} else if pole.Factor.Degree() > 2 {
			total = expr.Add(total, poles.SumOverRoots(f.k, pole, func(root poles.Root) *expr.Expr {
				return p.ofRoot(root, expr.Call("log", expr.Sub(p.Var, root.At)))
			}))
		} else {
			total = expr.Add(total, addEach(poles.Roots(f.k, pole), func(root poles.Root) *expr.Expr { return p.ofRoot(root, p.logFrom(root.At)) }))
		}
	}
	return total
}

func (p problem) ofRoot(root poles.Root, log *expr.Expr) *expr.Expr {
	coefs := root.Coeffs()
	total := expr.Mul(coefs[0], log)
	for i := 1; i < len(coefs); i++ {
		total = expr.Add(total, expr.Mul(coefs[i], expr.Frac(-1, i), expr.PowInt(expr.Sub(p.Var, root.At), -i)))
	}
	return total
}

// logFrom returns an antiderivative of 1/(v - pole) that has no branch cut on the real line.
func (p problem) logFrom(pole *expr.Expr) *expr.Expr {
	if !p.Var.IsReal() {
		return expr.Call("log", expr.Sub(p.Var, pole))
	}
	offset, height := expr.Sub(p.Var, expr.Re(pole)), expr.Im(pole)
	if p.Scope.Sign(pole) != 0 || height.IsZero() {
		return expr.Call("log", expr.Abs(expr.Sub(p.Var, pole)))
	}
	size := expr.Call("log", expr.Add(expr.PowInt(offset, 2), expr.PowInt(height, 2)))
	return expr.Add(expr.Mul(half, size), expr.Mul(expr.J, expr.Call("atan", expr.Div(offset, p.nonzero(height)))))
}

func (p problem) ofPair(pair poles.Pair, quadratic *expr.Expr) *expr.Expr {
	offset := expr.Sub(p.Var, pair.Re)
	angle := expr.Call("atan", p.overCommonDenominator(offset, p.nonzero(pair.Im)))
	power, algebraic := phasor{expr.One, expr.Zero}, expr.Zero
	for i := 1; i < len(pair.Even); i++ {
		power = p.mul(power, phasor{offset, pair.Im})
		above := expr.Add(expr.Mul(pair.Even[i], power.re), expr.Mul(pair.Odd[i], power.im))
		algebraic = expr.Add(algebraic, expr.Mul(expr.Frac(-1, i), above, expr.PowInt(quadratic, -i)))
	}
	return expr.Add(expr.Mul(half, pair.Even[0], expr.Call("log", quadratic)), expr.Mul(pair.Odd[0], angle), p.tidy(algebraic))
}

// overCommonDenominator returns offset/scale with no fraction inside the linear offset.
func (p problem) overCommonDenominator(offset, scale *expr.Expr) *expr.Expr {
	k := field.New(p.Scope, offset)
	linear, _ := k.PolyFrom(offset, p.Var)
	content, primitive := k.Primitive(linear)
	return expr.Mul(p.tidy(expr.Div(k.Expr(content), scale)), k.PolyExpr(primitive, p.Var))
}
