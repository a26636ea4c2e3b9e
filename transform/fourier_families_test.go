package transform_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/verify"
	"github.com/symsig/symsig/transform"
)

func spectrumOf(t *testing.T, text string) *expr.Expr {
	t.Helper()
	X, err := transform.Fourier(newScope(), formula(t, text))
	require.NoError(t, err, text)
	return X.Value
}

// A stands for a rate or width, B for a frequency and D for a delay.
var fourierSpellings = [][2]string{
	{"rect((t - D)/(2*A))", "u(t - D + A) - u(t - D - A)"},
	{"rect(t/(2*A))*cos(B*t)", "u(A - abs(t))*sin(B*t + pi/2)"},
	{"tri((t - D)/A)", "(abs(t - D + A) - 2*abs(t - D) + abs(t - D - A))/(2*A)"},
	{"exp(-A*abs(t - D))", "exp(-A*(t - D))*u(t - D) + exp(A*(t - D))*u(D - t)"},
	{"exp(-A*t)*cos(B*t)^2*u(t - D)", "(exp(-A*t) + exp(-A*t)*cos(2*B*t))*(1 + sgn(t - D))/4"},
	{"t*exp(A*t)*u(-t)", "t*(cosh(A*t) + sinh(A*t))*(1 - u(t))"},
	{"sinc(A*(t - D))", "sin(pi*A*(t - D))/(pi*A*t - pi*A*D)"},
	{"sinc(A*t)^2", "(1 - cos(2*pi*A*t))/(2*(pi*A*t)^2)"},
	{"exp(-A*(t - D)^2)", "exp(-A*t^2)*exp(2*A*D*t - A*D^2)"},
	{"cos(B*t + pi/4)", "(cos(B*t) - sin(B*t))/sqrt(2)"},
	{"sin(B*t)*u(t - D)", "(exp(j*B*t) - exp(-j*B*t))*(1 - u(D - t))/(2*j)"},
	{"sqrt(abs(t - D))", "sqrt(t - D)*u(t - D) + sqrt(D - t)*u(D - t)"},
	{"2*A/(t^2 + A^2)", "1/(A + j*t) + 1/(A - j*t)"},
	{"comb(t, A)*rect(t/(3*A))", "delta(t + A) + delta(t) + delta(t - A)"},
}

// splitLines separates the impulses of a spectrum, paired with a Gaussian, from the rest.
func splitLines(t *testing.T, X *expr.Expr) (lines complex128, rest *expr.Expr) {
	t.Helper()
	rest = expr.Zero
	for _, term := range expr.Distribute(newScope(), X).Terms() {
		weight, shape := term.Split(expr.W)
		if !shape.Is("delta") {
			rest = expr.Add(rest, term)
			continue
		}
		at := -valueAt(t, shape.Arg(0), "w", 0)
		lines += valueAt(t, weight, "w", 0) * cmplx.Exp(-(at-1)*(at-1)/16)
	}
	return lines, rest
}

func TestSpellingsOfOneSignalHaveOneSpectrum(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	number := func(low int) string { return "(" + strconv.Itoa(low+rng.IntN(6)) + "/2)" }
	for range 2 {
		for _, pair := range fourierSpellings {
			values := strings.NewReplacer("A", number(1), "B", number(1), "D", number(-3))
			first, second := values.Replace(pair[0]), values.Replace(pair[1])
			firstLines, firstRest := splitLines(t, spectrumOf(t, first))
			secondLines, secondRest := splitLines(t, spectrumOf(t, second))
			assert.InDelta(t, 0, cmplx.Abs(firstLines-secondLines), 1e-9, "lines of %s and %s", first, second)
			for _, w := range []complex128{-4.3, -0.9, 0.37, 2.2} {
				assert.InDelta(t, 0, cmplx.Abs(valueAt(t, firstRest, "w", w)-valueAt(t, secondRest, "w", w)), 1e-9, "%s and %s at %v", first, second, w)
			}
		}
	}
}

func TestSpectraAlongBranchCutsAgreeWithTheDefinition(t *testing.T) {
	for _, text := range []string{"sinc(t)*u(t)", "sinc(t - 1)*u(1 - t)", "sinc(t)^2*u(t)", "(1 - cos(t))*u(t)/t"} {
		claim := verify.Claim{Kind: verify.Fourier, Left: formula(t, text), Right: spectrumOf(t, text)}
		report, err := verify.Check(newScope(), claim)
		require.NoError(t, err, text)
		assert.Equal(t, verify.Agrees, report.Verdict, "%s gave %s: %s", text, claim.Right, report)
	}
}

// The integrals of J0(t)*cos(w*t) and J0(t)*sin(w*t) over t > 0 are Weber's.
func TestSpectrumOfCausalBessel(t *testing.T) {
	X := spectrumOf(t, "besselj(0, t)*u(t)")
	for w, want := range map[complex128]complex128{0.6: 1.25, -0.6: 1.25, 1.25: -4i / 3, -1.25: 4i / 3} {
		assert.InDelta(t, 0, cmplx.Abs(valueAt(t, X, "w", w)-want), 1e-12, "at %v", w)
	}
}

// By Frullani's integral, the real part is log(1 + 1/w^2)/2 and the imaginary part -atan(1/w).
func TestSpectrumWithALogarithmicPeak(t *testing.T) {
	X := spectrumOf(t, "(1 - exp(-t))*u(t)/t")
	for _, w := range []float64{-2, -0.3, 0.4} {
		want := complex(math.Log(1+1/(w*w))/2, -math.Atan(1/w))
		assert.InDelta(t, 0, cmplx.Abs(valueAt(t, X, "w", complex(w, 0))-want), 1e-12, "at %v", w)
	}
}

func TestSampledDecayIsAGeometricSeries(t *testing.T) {
	var want complex128
	for at := 0.5; at < 40; at += 2 {
		want += complex(math.Exp(-at), 0) * cmplx.Rect(1, -0.7*at)
	}
	assert.InDelta(t, 0, cmplx.Abs(valueAt(t, spectrumOf(t, "comb(t - 1/2, 2)*exp(-t)*u(t)"), "w", 0.7)-want), 1e-12)
}
