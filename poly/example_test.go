package poly_test

import (
	"context"
	"fmt"
	"log"

	"github.com/symsig/symsig/poly"
)

func Example() {
	ctx := context.Background()
	p := poly.NewDense(32, 32, 16, 8, 2) // 2*(s + 2)^2*(s^2 + 4), lowest power first

	content, factors, err := poly.Factorize(ctx, p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(content, factors)

	roots, err := poly.CountLeftHalfPlane(ctx, p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", roots)
	// Output:
	// 2 [{[2 1] 2} {[4 0 1] 1}]
	// {Inside:2 On:2 Outside:0}
}
