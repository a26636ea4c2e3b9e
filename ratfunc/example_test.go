package ratfunc_test

import (
	"context"
	"fmt"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/ratfunc"
)

func ExamplePartialFractions() {
	e, err := parse.Expr("1/(s^2 + (a + b)*s + a*b)")
	if err != nil {
		fmt.Println(err)
		return
	}
	sc := expr.NewScope(context.Background())
	sum, err := ratfunc.PartialFractions(sc, e, expr.S, ratfunc.OverCoefficients)
	fmt.Println(sum, sc.Conditions(), err)
	// Output: 1/((b - a)*(s + a)) - 1/((b - a)*(s + b)) [a != b] <nil>
}
