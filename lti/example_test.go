package lti_test

import (
	"context"
	"fmt"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

func Example() {
	sc := expr.NewScope(context.Background())
	rate := expr.Div(expr.One, expr.Symbol("tau"))
	lag, err := lti.New(sc, matrix.Scalar(expr.Neg(rate)), matrix.Scalar(rate), matrix.Scalar(expr.One), matrix.Scalar(expr.Zero), nil)
	if err == nil {
		fmt.Println(lti.TransferFunction(sc, lag))
	}
	// Output: 1/(tau*s + 1) <nil>
}
