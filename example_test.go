package symsig_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/transform"
)

func Example() {
	sc := expr.NewScope(context.Background(), parse.MustExpr("a > 0"))

	X, err := transform.Laplace(sc, parse.MustExpr("exp(-a*abs(t))"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(X.Value, "for", X.Region)

	m := matrix.MustParse
	spring, err := lti.New(sc, m("[0 1; -k/m -b/m]"), m("[0; 1/m]"), m("[1 0]"), m("0"), nil)
	if err != nil {
		log.Fatal(err)
	}
	H, err := lti.TransferFunction(sc, spring)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(format.LaTeX(H.At(0, 0)))

	_, err = transform.FinalValue(sc, parse.MustExpr("1/(s - a)"))
	if failure, ok := errors.AsType[*expr.Error](err); ok && failure.Kind == expr.MathError {
		fmt.Println(failure.Message)
	}
	// Output:
	// 2*a/(a^2 - s^2) for -a < re(s) < a
	// \frac{1}{m s^{2} + b s + k}
	// no final value: the pole at s = a is in the right half-plane
}
