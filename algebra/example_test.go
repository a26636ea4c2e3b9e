package algebra_test

import (
	"context"
	"fmt"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/parse"
)

func Example() {
	sc := expr.NewScope(context.Background())
	if p, err := parse.Expr("s^2 + (a + b)*s + a*b"); err == nil {
		fmt.Println(algebra.Factor(sc, p))
	}
	// Output: (s + a)*(s + b) <nil>
}
