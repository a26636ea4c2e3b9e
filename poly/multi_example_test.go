package poly_test

import (
	"context"
	"fmt"

	"github.com/symsig/symsig/poly"
)

func ExampleMultiFactorize() {
	// 2*s^2 - 8*a^2, where s is variable 0 and a is variable 1.
	p, _ := poly.MultiFromTerms([]poly.MultiTerm{
		{Coef: poly.NewInt(2), Exps: []int{2}},
		{Coef: poly.NewInt(-8), Exps: []int{0, 2}},
	})
	content, factors, _ := poly.MultiFactorize(context.Background(), p)
	fmt.Println(content)
	for _, factor := range factors {
		fmt.Printf("%v*s + %v*a\n", factor.Poly.Coef(0), factor.Poly.Coef(1))
	}
	// Output:
	// 2
	// 1*s + -2*a
	// 1*s + 2*a
}
