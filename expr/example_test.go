package expr_test

import (
	"context"
	"fmt"

	"github.com/symsig/symsig/expr"
)

func Example() {
	a := expr.Symbol("a")
	decay := expr.Exp(expr.Neg(expr.Mul(a, expr.T)))
	fmt.Println(expr.Diff(decay, expr.T))
	fmt.Println(expr.Subs(decay, a, expr.Frac(1, 2)))

	sc := expr.NewScope(context.Background(), expr.Less(a, expr.Zero))
	fmt.Println(sc.Refine(expr.Abs(a)))
	// Output:
	// -a*exp(-a*t)
	// exp(-t/2)
	// -a
}
