package expr

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
)

// gaussian is a complex number with rational parts. Products and powers of them are multiplied out.
type gaussian struct{ re, im Rat }

func gaussianOf(e *Expr) (gaussian, bool) {
	switch {
	case e == J:
		return gaussian{im: ratOne}, true
	case e.kind == KindNumber:
		return gaussian{re: e.value}, true
	case len(e.args) != 2 || e.args[0].kind != KindNumber:
	case e.kind == KindProduct && e.args[1] == J:
		return gaussian{im: e.args[0].value}, true
	case e.kind == KindSum:
		imaginary, ok := gaussianOf(e.args[1])
		return gaussian{e.args[0].value, imaginary.im}, ok
	}
	return gaussian{}, false
}

func (g gaussian) times(h gaussian) gaussian {
	return gaussian{g.re.Mul(h.re).Sub(g.im.Mul(h.im)), g.re.Mul(h.im).Add(g.im.Mul(h.re))}
}

func (g gaussian) tree() *Expr { return Add(Number(g.re), Mul(Number(g.im), J)) }

func (g gaussian) power(k int) *Expr {
	if k < 0 {
		norm := g.re.Mul(g.re).Add(g.im.Mul(g.im))
		g, k = gaussian{g.re.Div(norm), g.im.Neg().Div(norm)}, -k
	}
	if bits := float64(k) * float64(max(g.re.BitLen(), g.im.BitLen())); bits > fault.MaxIntegerBits {
		return tooManyBits(bits)
	}
	result := gaussian{re: ratOne}
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			result = result.times(g)
		}
		if k > 1 {
			g = g.times(g)
		}
	}
	return result.tree()
}

// mergeGaussians multiplies out factors such as j and 1 + 2*j, or returns nil when there is at most one.
func mergeGaussians(factors []*Expr) []*Expr {
	product, count := gaussian{re: ratOne}, 0
	for _, factor := range factors {
		if g, ok := gaussianOf(factor); ok {
			product, count = product.times(g), count+1
		}
	}
	if count < 2 {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(factors), func(e *Expr) bool {
		_, ok := gaussianOf(e)
		return ok
	})
	return append(others, product.tree())
}
