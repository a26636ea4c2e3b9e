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
	t0 := timeTerm()
	modulus := func(*draft) exercise { return rearranged(anyReals(), "%v", call("sqrt", t0.to("2"))) }
	unequal := func(*draft) exercise { return areEqual(anyReals(), call("abs", t0), t0) }
	fractions := func(*draft) exercise {
		return partfracOf(ratio{at: func(s complex128) complex128 { return 1 / (s*s + s) }}, "complex")
	}
	root := func(*draft) exercise { return solutionsOf(realCall("sqrt", t0.op("+", constant("2"))).op("-", t0)) }
	pole := func(*draft) exercise { return limitOf("", t0.to("-2"), 0, false) }
	holds := func(check func(reply) finding) func(*draft) exercise {
		return func(*draft) exercise { return exercise{check: check} }
	}
	chain, flat := dense{2, 2, []complex128{0, 1, 0, 0}}, dense{2, 2, []complex128{1, 1, 1, 1}}
	jordan := holds(satisfy(func(m ...dense) finding { return worst(isSimilar(chain, m[0], m[1]), isJordanForm(m[1])) }))
	pinv := holds(satisfy(func(m ...dense) finding { return isPseudoinverse(m[0], flat) }))
	eig := holds(satisfy(func(m ...dense) finding { return areRoots(m[0], chain.charpoly) }))
	lag := model{scalar(-1), eye(1), eye(1), zeros(1, 1), false}
	verdictOnChain := holds(say(model{a: chain}.stability()))
	equalEntries := func(d *draft) exercise {
		d.symbols = []quantity{{"a", 1, "1"}}
		return exercise{check: be(flat)}
	}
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
		{"a lost sign", modulus, "abs(t)", "t"},
		{"a new hole", modulus, "abs(t)", "t^2/abs(t)"},
		{"a false proof", unequal, "equal(abs(t), t)", "true"},
		{"an unsplit fraction", fractions, "1/s - 1/(s + 1)", "1/(s^2 + s)"},
		{"an extraneous root", root, "2", "[-1; 2]"},
		{"a lost root", root, "2", "[]"},
		{"the other infinity", pole, "inf", "-inf"},
		{"a singular basis", jordan, "eye(2)\n[0 1; 0 0]", "[1 0; 0 0]\nzeros(2)"},
		{"a mere generalized inverse", pinv, "ones(2)/4", "[1 0; 0 0]"},
		{"a lost multiplicity", eig, "[0; 0]", "0"},
		{"a lost condition in a matrix", equalEntries, "[a 1; 1 1]", "[sin(a - 1)/(a - 1) 1; 1 1]"},
		{"the other kind of time", holds(respond("s", lag.at)), "ss(-1, 1, 1, 0)", "ss(-1, 1, 1, 0, 1)"},
		{"the other hold", holds(respond("z", lag.held(1).at)), "(1 - exp(-1))/(z - exp(-1))", "z/(z - exp(-1))"},
		{"a chain on the axis", verdictOnChain, `"unstable"`, `"marginal"`},
	} {
		for input, want := range map[string]verdict{c.right: confirmed, c.wrong: wrong} {
			p := exercises(c.fault, 1, c.write).draw(diceFor(c.fault, 0))
			p.input = input
			found := attempt(t.Context(), p)
			assert.Equal(t, want, found.verdict, fmt.Sprint(c.fault, ": ", input, ": ", found.reason))
		}
	}
}
