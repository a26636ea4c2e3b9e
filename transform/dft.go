package transform

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/intpoly"
	"github.com/symsig/symsig/internal/num"
)

// maxDFTLength bounds an exact DFT, each of whose values can have a term for every sample.
const maxDFTLength = 512

// DFT returns the discrete Fourier transform of N samples: the sums of x[m]*exp(-2*j*pi*k*m/N), exactly.
func DFT(sc *expr.Scope, x []*expr.Expr) (_ []*expr.Expr, err error) {
	defer fault.Catch(&err)
	return harmonicSums(sc, x, -1, expr.One), nil
}

// InverseDFT returns the samples whose DFT is X.
func InverseDFT(sc *expr.Scope, X []*expr.Expr) (_ []*expr.Expr, err error) {
	defer fault.Catch(&err)
	return harmonicSums(sc, X, 1, expr.PowInt(expr.Int(len(X)), -1)), nil
}

// harmonicSums returns gain times the sum of x[m]*exp(sign*2*j*pi*k*m/N), for each k.
func harmonicSums(sc *expr.Scope, x []*expr.Expr, sign int, gain *expr.Expr) []*expr.Expr {
	fault.Bound("the length of an exact DFT", float64(len(x)), maxDFTLength)
	samples := make([][]phasor, len(x))
	for m, sample := range x {
		samples[m] = phasorsOf(sc, exprs.Defined(expr.Mul(gain, sample)), len(x))
	}
	sums, circle := make([]*expr.Expr, len(x)), unitRoots{sc: sc, points: map[[2]int][]*expr.Expr{}}
	for k := range sums {
		fault.Poll(sc.Context())
		var turned []phasor
		for m, sample := range samples {
			twiddle := expr.Frac(sign*k*m%len(x), len(x))
			for _, p := range sample {
				turned = append(turned, phasor{p.weight, expr.Add(p.turns, twiddle)})
			}
		}
		sums[k] = circle.sum(turned)
	}
	return sums
}

// phasor is weight*exp(2*j*pi*turns), for a rational number of turns.
type phasor struct{ weight, turns *expr.Expr }

// phasorsOf opens the sines, cosines and exponentials of rational parts of a turn, and the radicals
// that the roots of unity of a length have.
func phasorsOf(sc *expr.Scope, e *expr.Expr, length int) (all []phasor) {
	for _, term := range expr.Distribute(sc, e).Terms() {
		product := []phasor{{expr.One, expr.Zero}}
		var factors [][]phasor
		for _, factor := range term.Factors() {
			factors = append(factors, radicalAsPhasors(factor, length)...)
		}
		for _, factor := range factors {
			var next []phasor
			for _, q := range factor {
				for _, p := range product {
					next = append(next, phasor{expr.Mul(p.weight, q.weight), expr.Add(p.turns, q.turns)})
				}
			}
			fault.Bound("the number of terms", float64(len(next)), fault.MaxTerms)
			product = next
		}
		all = append(all, product...)
	}
	return all
}

// radicalAsPhasors returns sums of phasors whose product is the factor. Square roots open as Gauss sums.
func radicalAsPhasors(factor *expr.Expr, length int) (sums [][]phasor) {
	if factor.Equal(expr.J) {
		return [][]phasor{{{expr.One, expr.Frac(1, 4)}}}
	}
	base, exponent := factor.Base()
	radicand, whole := base.Int()
	if !whole || radicand < 2 || !exponent.Equal(expr.Frac(1, 2)) {
		return [][]phasor{factorAsPhasors(factor)}
	}
	for _, root := range [...]struct {
		prime, order int
		sum          []phasor
	}{
		{2, 8, []phasor{{expr.One, expr.Frac(1, 8)}, {expr.One, expr.Frac(-1, 8)}}},
		{3, 3, []phasor{{expr.One, expr.Frac(1, 12)}, {expr.One, expr.Frac(-1, 12)}}},
		{5, 5, []phasor{{expr.One, expr.Zero}, {expr.Int(2), expr.Frac(1, 5)}, {expr.Int(2), expr.Frac(-1, 5)}}},
	} {
		if radicand%root.prime == 0 && length%root.order == 0 {
			radicand, sums = radicand/root.prime, append(sums, root.sum)
		}
	}
	return append(sums, []phasor{{expr.Sqrt(expr.Int(radicand)), expr.Zero}})
}

func factorAsPhasors(factor *expr.Expr) []phasor {
	if factor.Is("exp") || factor.Is("cos") || factor.Is("sin") {
		turns, half := expr.Div(factor.Arg(0), exprs.TwoPi()), expr.Frac(1, 2)
		if factor.Is("exp") {
			turns = expr.Div(turns, expr.J)
		}
		switch {
		case turns.Kind() != expr.KindNumber:
		case factor.Is("exp"):
			return []phasor{{expr.One, turns}}
		case factor.Is("cos"):
			return []phasor{{half, turns}, {half, expr.Neg(turns)}}
		default:
			late := expr.Sub(turns, expr.Frac(1, 4))
			return []phasor{{half, late}, {half, expr.Neg(late)}}
		}
	}
	return []phasor{{factor, expr.Zero}}
}

// unitRoots adds up phasors. It remembers the points of the circle that it has met.
type unitRoots struct {
	sc     *expr.Scope
	points map[[2]int][]*expr.Expr // by power and order, the terms of a root of unity
}

// sum writes the phasors in rectangular form. As a polynomial in one root of unity they are reduced by
// its cyclotomic polynomial, which shows the sums that vanish.
func (u unitRoots) sum(phasors []phasor) *expr.Expr {
	order := commonOrder(phasors)
	if order == 0 {
		return u.rectangular(phasors)
	}
	groups := make([][]*expr.Expr, order)
	for _, p := range phasors {
		power, _ := expr.Call("mod", expr.Mul(p.turns, expr.Int(order)), expr.Int(order)).Int()
		groups[power] = append(groups[power], p.weight)
	}
	weights := make([]*expr.Expr, order)
	for power, group := range groups {
		weights[power] = expr.Add(group...)
	}
	k := field.New(u.sc.Fork(), weights...)
	p := make(field.Poly, order)
	for power, weight := range weights {
		p[power] = k.From(weight)
	}
	var forms []*expr.Expr
	for _, form := range [...]field.Poly{p, k.PolyRem(p.Trim(), field.FromDense(num.Whole(1), intpoly.Cyclotomic(order)))} {
		var terms []*expr.Expr
		for power, c := range form {
			if c.IsZero() {
				continue
			}
			weight := k.Expr(c)
			for _, term := range u.point(power, order) {
				terms = append(terms, expr.Distribute(u.sc, expr.Mul(weight, term)))
			}
		}
		forms = append(forms, expr.Add(terms...))
	}
	return slices.MinFunc(forms, func(a, b *expr.Expr) int { return a.Size() - b.Size() })
}

// commonOrder returns the least number of times that brings every phasor full circle, or 0 when that is large.
func commonOrder(phasors []phasor) int {
	order := 1
	for _, p := range phasors {
		for step := order; !expr.Mul(p.turns, expr.Int(order)).IsInteger(); order += step {
			if order > 4*maxDFTLength {
				return 0
			}
		}
	}
	return order
}

// point returns the terms of exp(2*j*pi*power/order) in rectangular form.
func (u unitRoots) point(power, order int) []*expr.Expr {
	key := [2]int{power, order}
	if u.points[key] == nil {
		u.points[key] = u.rectangular([]phasor{{expr.One, expr.Frac(power, order)}}).Terms()
	}
	return u.points[key]
}

func (u unitRoots) rectangular(phasors []phasor) *expr.Expr {
	terms := make([]*expr.Expr, len(phasors))
	for i, p := range phasors {
		angle := expr.Mul(expr.Int(2), expr.Pi, p.turns)
		terms[i] = expr.Mul(p.weight, expr.Add(expr.Call("cos", angle), expr.Mul(expr.J, expr.Call("sin", angle))))
	}
	return expr.Distribute(u.sc, expr.Add(terms...))
}
