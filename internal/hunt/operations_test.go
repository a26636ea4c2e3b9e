package hunt

import (
	"fmt"
	"testing"
)

func TestOperations(t *testing.T) {
	on := func(a axis, write func(*draft, axis) exercise) func(*draft) exercise {
		return func(d *draft) exercise { return write(d, a) }
	}
	hunt(t,
		exercises("conv-t", 8, on(continuous(), convolution)),
		exercises("conv-n", 12, on(discrete(), convolution)),
		exercises("energy-t", 8, on(continuous(), energy)),
		exercises("energy-n", 12, on(discrete(), energy)),
	)
}

// convolution asks for conv, corr or accumulate, where the defining integral or sum converges.
func convolution(d *draft, a axis) exercise {
	x, y := a.draw(d), d.smooth("t").times(d.gate("t"))
	step := realWave(unitStep, "").withEdges(0)
	if a.variable == "n" {
		y = d.mode().times(d.window())
	}
	input := fmt.Sprintf(pick(d.dice, "conv(%s, %s)", "conv(%[2]s, %[1]s)"), x.text, y.text)
	switch d.IntN(6) {
	case 0:
		input, y = fmt.Sprintf("accumulate(%s)", x.text), step
	case 1, 2:
		input, y = fmt.Sprintf("corr(%s, %s)", x.text, y.text), y.conjugate().mirrored(0)
	}
	return exercise{
		input: input,
		unfit: !a.isDefined(x) || !a.isDefined(y) || !a.fades(x.times(y.mirrored(-11))) || !a.fades(x.times(y.mirrored(11))),
		check: func(r reply) finding {
			return r.matches(a.variable, a.points, func(t complex128) complex128 {
				return a.total(x.times(y.mirrored(real(t))), -a.horizon, a.horizon)
			})
		},
	}
}

// energy asks for an energy or an inner product that is finite.
func energy(d *draft, a axis) exercise {
	x := a.draw(d)
	input, y := fmt.Sprintf("energy(%s)", x.text), x
	if d.oneIn(3) {
		y = a.draw(d)
		input = fmt.Sprintf("inner(%s, %s)", x.text, y.text)
	}
	product := x.times(y.conjugate())
	return exercise{
		input: input,
		unfit: len(x.impulses)+len(y.impulses) > 0 || !a.isDefined(x) || !a.isDefined(y) || !a.fades(product),
		check: func(r reply) finding { return r.equals(a.total(product, -a.horizon, a.horizon)) },
	}
}
