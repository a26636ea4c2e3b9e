package evaluate

import (
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/internal/ball"
)

// overRoots compiles root and rootsum. Roots that depend on no symbol are found once.
func (c compiler[T]) overRoots(e T) Func {
	if c.constants.IsNumeric(e) {
		return constant(toFloat(func(prec int) ball.Complex { return c.constants.Value(e, prec) }))
	}
	p, variable := e.Args()[0], e.Args()[1].Name()
	inner := compiler[T]{append(slices.Clip(c.symbols), variable), c.constants}
	inner.compile(p) // raises now what would otherwise be a NaN at every point
	term := inner.compile(e.Args()[2])
	if e.Head() == "rootsum" {
		if roots, ok := c.fixedRoots(p, variable); ok {
			return sumOverRoots(term, roots, len(c.symbols))
		}
	}
	ctx := c.constants.ctx
	return func(x []complex128) complex128 {
		v := New[T](ctx)
		for i, name := range c.symbols {
			v.Bind(name, ball.FromComplex128(x[i]))
		}
		return toFloat(func(prec int) ball.Complex { return v.Value(e, prec) })
	}
}

// fixedRoots are the roots of a polynomial without parameters, if they are far enough apart for floats.
func (c compiler[T]) fixedRoots(p T, variable string) ([]complex128, bool) {
	const leastGap = 1e-3
	unbind := c.constants.Bind(variable, ball.Complex{})
	fixed := c.constants.IsNumeric(p)
	unbind()
	if !fixed {
		return nil, false
	}
	balls, ok := c.constants.Roots(p, variable, 2*firstFloatBits)
	var roots []complex128
	for _, b := range balls {
		z := b.Complex128()
		crowded := slices.ContainsFunc(roots, func(w complex128) bool { return cmplx.Abs(z-w) < leastGap*cmplx.Abs(z) })
		ok = ok && !crowded && isFinite(z) && b.Accuracy() >= mantissaBits
		roots = append(roots, z)
	}
	return roots, ok
}

// sumOverRoots adds the imaginary parts of conjugates first, so that they cancel exactly.
func sumOverRoots(term Func, roots []complex128, symbols int) Func {
	return func(x []complex128) (sum complex128) {
		values := append(x[:symbols:symbols], 0)
		at := func(root complex128) complex128 {
			values[symbols] = root
			return term(values)
		}
		for i := 0; i < len(roots); i++ {
			z := at(roots[i])
			if i+1 < len(roots) && roots[i+1] == cmplx.Conj(roots[i]) {
				i++
				z += at(roots[i])
			}
			sum += z
		}
		return sum
	}
}
