package format_test

import (
	"fmt"

	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/parse"
)

func Example() {
	H, _ := parse.Expr("k/(s^2 + 2*zeta*s + 1)")
	fmt.Println(format.LaTeX(H))
	fmt.Println(format.MATLAB(H))
	fmt.Println(format.Inline(H))
	// Output:
	// \frac{k}{s^{2} + 2 \zeta s + 1}
	// k/(s^2 + 2*zeta*s + 1)
	// k/(s² + 2ζ·s + 1)
}
