package bench

import (
	"fmt"
	"math"
	"testing"

	"github.com/symsig/symsig/internal/repl"
)

var (
	terms     = []int{1000, 10000}
	megabytes = []int{1, 10}
	orders    = []int{30, 300}
)

var sums = []job{
	{name: "laplace-rates", sizes: terms, script: ofSum("laplace(%s)", "@*exp(-#*t)*u(t)")},
	{name: "laplace-delays", sizes: terms, script: ofSum("laplace(%s)", "@*exp(-(t - #))*u(t - #)")},
	{name: "ilaplace-rates", sizes: terms, script: ofSum("ilaplace(%s)", "@/(s + #)")},
	{name: "ilaplace-delays", sizes: terms, script: ofSum("ilaplace(%s)", "@*exp(-#*s)/(s + 1)")},
	{name: "ztrans-rates", sizes: terms, script: ofSum("ztrans(%s)", "@*(1/#)^n*u[n]")},
	{name: "ztrans-delays", sizes: terms, script: ofSum("ztrans(%s)", "@*(1/2)^(n - #)*u[n - #]")},
	{name: "iztrans-rates", sizes: terms, script: ofSum("iztrans(%s)", "@*z/(z - 1/#)")},
	{name: "iztrans-delays", sizes: terms, script: ofSum("iztrans(%s)", "@*z^-#*z/(z - 1/2)")},
	{name: "fourier-rates", sizes: terms, script: ofSum("fourier(%s)", "@*exp(-#*t)*u(t)")},
	{name: "fourier-delays", sizes: terms, script: ofSum("fourier(%s)", "@*exp(-(t - #))*u(t - #)")},
	{name: "ifourier-rates", sizes: terms, script: ofSum("ifourier(%s)", "@/(j*w + #)")},
	{name: "ifourier-delays", sizes: terms, script: ofSum("ifourier(%s)", "@*exp(-#*j*w)/(j*w + 1)")},
}

func BenchmarkSum(b *testing.B) { measure(b, sums) }

func BenchmarkParse(b *testing.B) {
	sumOf := func(term string) func(int) string {
		return func(size int) string { return "x = " + filling(term, " + ", size) + ";" }
	}
	matrixOf := func(suffix string) func(int) string {
		return func(size int) string {
			side := int(math.Sqrt(float64(size) * 1e6 / (3.5 + float64(len(suffix)))))
			return "A = " + denseMatrix(side, side, suffix) + ";"
		}
	}
	measure(b, []job{
		{name: "sum", sizes: megabytes, script: sumOf("@*exp(-#*t)")},
		{name: "polynomial", sizes: megabytes, script: sumOf("#@#@#@*s^#")},
		{name: "integers", sizes: megabytes, script: matrixOf("")},
		{name: "decimals", sizes: megabytes, script: matrixOf(".125")},
	})
}

func BenchmarkOrder(b *testing.B) {
	for _, call := range []string{"ilaplace", "partfrac"} {
		measure(b, []job{
			{name: call + "-rational", sizes: orders, script: ofProduct(call+"(1/(%s))", "(s + #)", 1)},
			{name: call + "-expanded", sizes: orders, script: ofProduct(call+"(1/expand(%s))", "(s + #)", 1)},
			{name: call + "-quadratics", sizes: orders, script: ofProduct(call+"(1/(%s))", "(s^2 + 2*s + 1 + #)", 2)},
			{name: call + "-irreducible", sizes: orders, script: ofSize(call + "(1/(s^# + 2*s + 2))")},
			{name: call + "-repeated", sizes: orders, script: func(order int) string {
				return piece(call+"(1/((s + 1)^#*(s^2 + 4)^#))", order/3)
			}},
		})
	}
}

func BenchmarkTransfer(b *testing.B) {
	sections := []int{4, 8, 10}
	measure(b, []job{
		{name: "dense", sizes: []int{20, 200}, script: func(n int) string {
			return fmt.Sprintf("tf(%s, %s, %s, 0)", denseMatrix(n, n, ""), denseMatrix(n, 1, ""), denseMatrix(1, n, ""))
		}},
		{name: "ladder", sizes: sections, script: func(n int) string { return "tf(" + ladder(n) + ")" }},
		{name: "dividers", sizes: sections, script: dividers},
	})
}

func BenchmarkFactor(b *testing.B) {
	measure(b, []job{
		{name: "swinnerton-dyer", sizes: []int{32, 64}, script: func(n int) string { return "factor(" + swinnertonDyer(n) + ")" }},
		{name: "cyclotomic", sizes: []int{100, 1000}, script: ofSize("factor(s^# - 1)")},
	})
}

const statement = "x = laplace(@*exp(-#*t)*u(t))"

func BenchmarkScript(b *testing.B) {
	measure(b, []job{{name: "statements", sizes: []int{10000, 100000}, script: func(n int) string { return series(statement, "\n", n) }}})
}

func BenchmarkFormat(b *testing.B) {
	for _, format := range repl.Formats {
		measure(b, []job{{name: string(format), sizes: terms, script: ofSum("%s", "@*exp(-#*s)/(s + #)"), format: format}})
	}
}

// BenchmarkEveryday has ordinary input that is a little larger than a textbook's.
func BenchmarkEveryday(b *testing.B) {
	measure(b, []job{
		{name: "expand-product", sizes: []int{50, 500}, script: ofProduct("expand(%s)", "(s + #)", 1)},
		{name: "laplace-symbols", sizes: orders, script: ofSum("laplace(%s)", "exp(-a#*t)*u(t)")},
		{name: "together", sizes: []int{100, 1000}, script: ofSum("together(%s)", "@/(s + #)")},
		{name: "expand-power", sizes: []int{200, 2000}, script: ofSize("expand((s + 1)^#)")},
		{name: "simplify-fractions", sizes: []int{20, 200}, script: ofSum("simplify(%s)", "@/(s + #)")},
		{name: "simplify-waves", sizes: []int{20, 200}, script: ofSum("simplify(%s)", "@*exp(-#*t)*cos(#*t)")},
		{name: "simplify-delays", sizes: []int{20, 200}, script: ofSum("simplify(%s)", "exp(-#*s)/(s + #)")},
		{name: "diff-product", sizes: []int{5, 50}, script: ofProduct("diff(%s, s)", "(s + #)", 1)},
		{name: "sine-power", sizes: []int{10, 100}, script: ofSize("laplace(sin(t)^#)")},
		{name: "dtft-taps", sizes: []int{100, 1000}, script: ofSum("dtft(%s)", "@*delta[n - #]")},
		{name: "conv-pulses", sizes: []int{20, 200}, script: ofSum("x = %s; conv(x, x)", "@*rect(t - 2*#)")},
		{name: "conv-chain", sizes: []int{10, 20}, script: func(n int) string {
			return "x = rect(t);" + series("x = conv(x, rect(t));", " ", n-1) + " x"
		}},
		{name: "expm", sizes: []int{6, 12}, script: func(n int) string { return "expm(" + denseMatrix(n, n, "") + "*t)" }},
		{name: "fft", sizes: []int{64, 256}, script: ofSize("fft(1:#)")},
	})
}
