package matrix_test

import (
	"context"
	"fmt"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/matrix"
)

func Example() {
	sc := expr.NewScope(context.Background())
	m, err := matrix.New(2, 2, []*expr.Expr{expr.Symbol("a"), expr.One, expr.Zero, expr.Int(2)})
	if err == nil {
		m, err = matrix.Inverse(sc, m)
	}
	fmt.Println(m, sc.Conditions(), err)
	// Output: [1/a, -1/(2*a); 0, 1/2] [a != 0] <nil>
}
