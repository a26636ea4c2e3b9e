package derivation

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform"
)

// transforms returns the forward transform and the inverse for a variable of time.
func transforms(discrete bool) (op operator, oneSided, inverse transform.Func) {
	if discrete {
		return "ztrans", transform.OneSidedZ, transform.InverseZ
	}
	return "laplace", transform.OneSidedLaplace, transform.InverseLaplace
}

// inverted runs the causal inverse of image, and returns its signal and its derivation.
func (t teller) inverted(discrete bool, image *expr.Expr) (*expr.Expr, steps) {
	op, _, inverse := transforms(discrete)
	sc := t.traced()
	x := fault.Must(inverse(sc, image)).Value
	return x, t.inverse("i"+string(op), image, x, sc.Steps())
}

// throughTransform tells a response or a convolution as the inverse of a product of transforms.
func (t teller) throughTransform() (told steps) {
	y := t.result()
	op, oneSided, _ := transforms(y.Has(expr.N))
	var factors []*expr.Expr
	transformed := func(x *expr.Expr) {
		sc := t.traced()
		image := fault.Must(oneSided(sc, x)).Value
		factors, told = append(factors, image), append(told, t.forward(string(op), x, image, sc.Steps())...)
	}
	worked := t.optionally(func() {
		if t.Name == "conv" {
			transformed(t.input())
		} else if sys := t.Args[0].System; sys != nil {
			h, transfer := t.transferOf(*sys)
			factors, told = append(factors, scalar(operand{Matrix: h})), transfer
		} else {
			factors = append(factors, t.input())
		}
		if t.Name == "step" {
			transformed(stepAtZero(y.Has(expr.N)))
		} else if t.Name != "impulse" {
			transformed(scalar(t.Args[1]))
		}
		image := fault.Must(algebra.Cancel(t.sc.Fork(), expr.Mul(factors...)))
		x, inversion := t.inverted(y.Has(expr.N), image)
		if !t.equal(x, y) {
			giveUp()
		}
		if len(factors) > 1 {
			told = append(told, step(t.property(op, "convolution"), ordered(factors...), image))
		}
		told = append(slices.Concat(told, inversion), step("simplify", x, y))
	})
	if !worked {
		return append(t.detailed(t.Steps), step("assemble", t.asCalled(), y))
	}
	return told
}

// asCalled writes the call, or just its name if its arguments are not formulas.
func (t teller) asCalled() *expr.Expr {
	args := make([]*expr.Expr, len(t.Args))
	for i, arg := range t.Args {
		if args[i] = grid(arg.Matrix); arg.System != nil || arg.Text != "" {
			args[i] = expr.Symbol(cmp.Or(arg.Text, "sys"))
		}
	}
	return expr.Formal(t.Name, args...)
}
