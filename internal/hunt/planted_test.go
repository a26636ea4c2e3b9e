package hunt

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The hunt is worth something only if it can fail. Each case types a faulty statement in place of the true one.
func TestPlantedFaultsAreCaught(t *testing.T) {
	causal := realWave(unitStep, "u(t)").withEdges(0)
	fading := decay(1).times(causal)
	improper := ratio{at: func(s complex128) complex128 { return s / (s + 1) }, poles: []complex128{-1}}
	inverse := func(*draft) exercise {
		return exercise{check: func(r reply) finding { return r.isInverse(improper, echo{direct: 1}, 99) }}
	}
	equalRates := func(d *draft) exercise {
		d.symbols = []quantity{{"a", 1, "1"}}
		return exercise{check: func(r reply) finding { return r.equals(2) }}
	}
	laplace := func(*draft) exercise { return transformOf("laplace", continuous(), fading) }
	fourier := func(*draft) exercise { return spectrumOf("fourier", continuous(), causal) }
	for _, c := range []struct {
		fault        string
		write        func(*draft) exercise
		right, wrong string
	}{
		{"a small error", laplace, "laplace(exp(-t)*u(t))", "1.00001*laplace(exp(-t)*u(t))"},
		{"the other region", laplace, "laplace(exp(-t)*u(t))", "laplace(-exp(-t)*u(-t))"},
		{"a false denial", laplace, "laplace(exp(-t)*u(t))", "1/0"},
		{"a lost step", inverse, "delta(t) - exp(-t)*u(t)", "delta(t) - exp(-t)"},
		{"a lost impulse in time", inverse, "delta(t) - exp(-t)*u(t)", "-exp(-t)*u(t)"},
		{"a lost impulse in frequency", fourier, "pi*delta(w) + 1/(j*w)", "1/(j*w)"},
		{"a lost condition", equalRates, "a + 1", "2*sin(a - 1)/(a - 1)"},
	} {
		for input, want := range map[string]verdict{c.right: confirmed, c.wrong: wrong} {
			p := exercises(c.fault, 1, c.write).draw(diceFor(c.fault, 0))
			p.input = input
			found := attempt(t.Context(), p)
			assert.Equal(t, want, found.verdict, fmt.Sprint(c.fault, ": ", input, ": ", found.reason))
		}
	}
}
