package bench

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/internal/repl"
)

// answer returns the first line that a script prints.
func answer(t *testing.T, script string) string {
	t.Helper()
	var out strings.Builder
	run(t, repl.Plain, strings.NewReader(script), &out)
	first, _, _ := strings.Cut(out.String(), "\n")
	return first
}

// A long sum takes other routes than a short one. Each term here is a pair from the tables.
func TestLongSumsGoTermByTerm(t *testing.T) {
	const count = 70
	for _, c := range []struct{ call, term, image string }{
		{"ilaplace(%s)", "@/(s + #)^2", "@*t*exp(-#*t)*u(t)"},
		{"ilaplace(%s)", "(s + @)/(s^2 + #^2)", "(cos(#*t) + @/#*sin(#*t))*u(t)"},
		{"ilaplace(%s)", "1/(s + #*a)", "exp(-#*a*t)*u(t)"},
		{"ilaplace((%s)/s)", "#/(s + #)", "(1 - exp(-#*t))*u(t)"},
		{`ilaplace(%s, "stable")`, "2*#/(#^2 - s^2)", "exp(-#*abs(t))"},
		{"iztrans(%s)", "@*z/(z - 1/#)", "@*(1/#)^n*u[n]"},
		{"iztrans(%s)", "@*z^-#", "@*delta[n - #]"},
		{"iztrans((%s)/(1 - 1/(2*z)))", "@*z^-#", "@*(1/2)^(n - #)*u[n - #]"},
		{"dtft(%s)", "#*delta[n - #]", "#*exp(-j*w*#)"},
		{"fourier(%s)", "exp(-#*abs(t))", "2*#/(w^2 + #^2)"},
		{"ifourier(%s)", "@/(j*w + #)", "@*exp(-#*t)*u(t)"},
		{"partfrac(%s)", "1/((s + #)*(s + # + 1))", "1/(s + #) - 1/(s + # + 1)"},
		{"partfrac(%s)", "(s^3 + 1)/(s^2 + #^2)", "s + (1 - #^2*s)/(s^2 + #^2)"},
	} {
		call := ofSum(c.call, c.term)(count)
		assert.Equal(t, "0", answer(t, fmt.Sprintf("expand(%s - (%s))", call, series(c.image, " + ", count))), "%s of %s", c.call, c.term)
	}
}

func TestPolesCancelAcrossALongSum(t *testing.T) {
	telescope := series("1/((s + #)*(s + # + 1))", " + ", 40)
	assert.Equal(t, answer(t, "1/(s + 1) - 1/(s + 41)"), answer(t, "partfrac("+telescope+")"))
	assert.Equal(t, "0", answer(t, "expand(ilaplace("+telescope+", -41 < re(s) < -1) + exp(-t)*u(-t) + exp(-41*t)*u(t))"))
}

// Allocations are counted in place of time, which would depend on the machine.
func TestLongSumsAllocateInProportion(t *testing.T) {
	const small, factor = 100, 4
	for _, j := range sums {
		allocations := func(size int) float64 {
			script := j.script(size)
			return testing.AllocsPerRun(1, func() { run(t, j.format, strings.NewReader(script), new(byteCounter)) })
		}
		assert.Less(t, allocations(factor*small)/allocations(small), 1.5*factor, j.name)
	}
}

// heapWatch is a script of so many statements, which notes the live heap before every thousandth.
type heapWatch struct {
	statements, done int
	live             []uint64
}

func (w *heapWatch) Read(p []byte) (int, error) {
	if w.done == w.statements {
		return 0, io.EOF
	}
	if w.done++; w.done%1000 == 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		w.live = append(w.live, stats.HeapAlloc)
	}
	return copy(p, piece(statement+"\n", w.done)), nil
}

func TestScriptRunsInFlatMemory(t *testing.T) {
	const slack = 64 << 10 // 16 bytes for each statement after the first look
	script := &heapWatch{statements: 6000}
	run(t, repl.Plain, script, new(byteCounter))
	assert.Less(t, script.live[5], script.live[1]+slack)
}

// Each factor of a wave doubles the terms, unless like ones are collected on the way.
func TestHighPowerOfAWave(t *testing.T) {
	assert.Equal(t, "0", answer(t, "together(laplace(sin(t)^60) - factorial(60)/(s*"+series("(s^2 + 4*#^2)", "*", 30)+"))"))
}

func TestSimplifyALongSumOfFractions(t *testing.T) {
	telescope := series("1/((s + #)*(s + # + 1))", " + ", 200)
	assert.Equal(t, answer(t, "1/(s + 1) - 1/(s + 201)"), answer(t, "simplify("+telescope+")"))
	symbolic := series("1/(x + a#)", " + ", 30)
	assert.Equal(t, answer(t, symbolic), answer(t, "simplify("+symbolic+")"))
}
