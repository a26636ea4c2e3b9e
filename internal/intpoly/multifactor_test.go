package intpoly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/modular"
)

// irreducibleMulti meets Eisenstein's criterion at 2 in variable 0, and has no content in it: it is
// (2a + 1)*x^n + 2*(b*x + 2*c + 1), where one of the coefficients in x is a constant.
func irreducibleMulti(random *rand.Rand, shape multiShape, n int) Multi {
	shape.first = 1
	x, one, two := multiVar(0), multiInt(1), NewInt(2)
	coeffs := make([]Multi, n+1)
	for i := range coeffs {
		coeffs[i] = shape.draw(random)
	}
	coeffs[random.IntN(n+1)] = multiInt(1 + random.Int64N(9))
	coeffs[0], coeffs[n] = coeffs[0].Scale(two).Add(one), coeffs[n].Scale(two).Add(one)
	p := fault.Must(MultiFromCoeffs(0, coeffs[:n])).Scale(two).Add(multiProduct(coeffs[n], multiPow(x, n)))
	_, p = p.Primitive()
	return p
}

// requireMultiFactors checks that a product of irreducible polynomials gives them back.
func requireMultiFactors(t *testing.T, planted ...Multi) {
	t.Helper()
	product := multiProduct(planted...).Scale(NewInt(-6))
	content, factors, err := MultiFactorize(t.Context(), product)
	require.NoError(t, err)
	var want, got []Multi
	for _, p := range planted {
		_, p = p.Primitive()
		want = append(want, p)
	}
	for _, factor := range factors {
		require.False(t, slices.ContainsFunc(got, factor.Poly.Equal), "a factor is listed twice")
		got = append(got, slices.Repeat([]Multi{factor.Poly}, factor.Power)...)
	}
	requireSameMulti(t, product, multiProduct(got...).Scale(content))
	slices.SortFunc(want, Multi.Compare)
	slices.SortFunc(got, Multi.Compare)
	require.True(t, slices.EqualFunc(want, got, Multi.Equal), "want %v\ngot  %v", want, got)
}

func TestMultiFactorizeFindsPlantedFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for i := range 400 {
		shape := multiShape{0, 2 + random.IntN(4), 1 + random.IntN(2), 1 + random.IntN(3), []int{2, 5, 70}[i%3]}
		var planted []Multi
		for range 1 + random.IntN(3) {
			planted = append(planted, irreducibleMulti(random, shape, 1+random.IntN(3)))
		}
		switch random.IntN(5) {
		case 0:
			planted = append(planted, planted[0])
		case 1:
			planted = append(planted, multiVar(1), multiVar(1).Add(multiVar(2)))
		}
		requireMultiFactors(t, planted...)
	}
}

// wideMulti is irreducible by Eisenstein's criterion at 2, and cubic in each of its variables.
func wideMulti(random *rand.Rand) Multi {
	const vars = 15
	var cubes Multi
	for v := 1; v < vars; v++ {
		cubes = cubes.Add(multiPow(multiVar(v), 3).Scale(NewInt(1 + random.Int64N(9))))
	}
	rest := multiShape{1, vars, 6, 2, 5}.draw(random)
	return multiSum(multiPow(multiVar(0), 3), multiProduct(multiInt(2), multiVar(0), rest), cubes.Scale(NewInt(4)), multiInt(2))
}

// surdNorm is the norm from Q(sqrt(a), sqrt(b)) of x + sqrt(a) + sqrt(b).
func surdNorm(x, a, b Multi) Multi {
	return multiPow(multiPow(x, 2).Sub(a).Sub(b), 2).Sub(multiProduct(multiInt(4), a, b))
}

// ladderDenominator is that of the transfer function of so many RC sections.
func ladderDenominator(sections int) Multi {
	voltage, current := multiInt(1), Multi{}
	for i := range sections {
		current = current.Add(multiProduct(multiVar(0), multiVar(2*i+1), voltage))
		voltage = voltage.Add(multiProduct(multiVar(2*i+2), current))
	}
	return voltage
}

func TestMultiFactorizeSpecialShapes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	x, y, z, w, one := multiVar(0), multiVar(1), multiVar(2), multiVar(30), multiInt(1)
	xx, yy, xy := multiPow(x, 2), multiPow(y, 2), multiProduct(x, y)
	// This vanishes at every small integer, where the factor below has images that split.
	small := one
	for a := range int64(41) {
		small = multiProduct(small, y.Sub(multiInt(a-20)))
	}
	prime := Const(NewInt(int64(modular.PrimesFor(1)[0].P)))
	for name, planted := range map[string][]Multi{
		"constant":          {},
		"monomial":          {x, x, w},
		"ladder":            {ladderDenominator(6)},
		"homogeneous":       {x.Sub(y), x.Add(y), multiSum(xx, xy, yy), multiSum(xx, xy.Neg(), yy)},
		"vandermonde":       {x.Sub(y), x.Sub(z), x.Sub(w), y.Sub(z), y.Sub(w), z.Sub(w)},
		"high power":        slices.Repeat([]Multi{multiSum(x, y, one)}, 20),
		"high degree":       {multiPow(x, 130).Add(y).Add(one), multiPow(y, 140).Sub(x)},
		"square at a point": {xx.Sub(yy).Sub(small)},
		"extraneous":        {multiPow(x, 3).Sub(one).Sub(small), multiPow(x, 4).Sub(yy).Add(small), x.Add(y)},
		"vanishing lead":    {multiProduct(small, xx).Add(one), multiProduct(small, x).Add(multiInt(2))},
		"shared lead":       {multiProduct(yy, z, xx).Add(one), multiProduct(yy, z, z, x).Add(one), multiProduct(y, z, xx).Sub(one)},
		"unlucky prime":     {multiProduct(prime, xx).Add(yy).Add(one), multiSum(xx, yy, one), multiSum(xx, yy, one, prime)},
		"norms":             {surdNorm(x, y, z), surdNorm(x.Add(w), y, z), surdNorm(x, multiInt(2), yy.Add(one))},
		"15 variables":      {wideMulti(random), wideMulti(random)},
	} {
		t.Run(name, func(t *testing.T) { requireMultiFactors(t, planted...) })
	}
	content, factors, err := MultiFactorize(t.Context(), Multi{})
	require.NoError(t, err)
	require.True(t, content.IsZero())
	require.Empty(t, factors)
}

func TestMultiGCDFindsAPlantedDivisor(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 3))
	for i := range 400 {
		shape := multiShape{0, []int{1, 2, 3, 5, 15}[i%5], 1 + random.IntN(7), 1 + random.IntN(4), []int{2, 8, 90}[i%3]}
		gcd, a := shape.draw(random), shape.draw(random)
		// Whatever divides a and a*c + 1 divides 1.
		b := multiProduct(a, shape.draw(random)).Add(multiInt(1))
		got, err := MultiGCD(t.Context(), multiProduct(gcd, a), multiProduct(gcd, b))
		require.NoError(t, err)
		requireSameMulti(t, gcd.Scale(NewInt(int64(gcd.Sign()))), got)
	}
}

func TestMultiGCDSpecialShapes(t *testing.T) {
	x, y, z, one := multiVar(0), multiVar(1), multiVar(100), multiInt(1)
	prime := Const(NewInt(int64(modular.PrimesFor(1)[0].P)))
	sum := multiSum(x, y, one)
	for name, c := range map[string]struct{ gcd, a, b Multi }{
		"zeros":            {Multi{}, x, y},
		"one zero":         {sum, Multi{}, one.Neg()},
		"disjoint":         {multiInt(2), sum, z.Add(one)},
		"private variable": {sum, z.Add(x), x.Sub(y)},
		"shared lead":      {sum, multiProduct(x, y).Add(one), multiProduct(x, y).Sub(one)},
		"equal images":     {x.Sub(y), sum, sum.Add(prime)},
		"vanishing lead":   {multiProduct(prime, x, y).Add(one), sum, x.Sub(y)},
		"vanishing term":   {sum.Add(multiProduct(prime, x, x, z)).Add(multiPow(x, 3)), x.Add(z), x.Sub(y)},
		"wrapping term":    {sum.Add(prime), x.Add(y), x.Sub(y)},
	} {
		t.Run(name, func(t *testing.T) {
			requireSameMulti(t, c.gcd, fault.Must(MultiGCD(t.Context(), multiProduct(c.gcd, c.a), multiProduct(c.gcd, c.b))))
		})
	}
}

func BenchmarkMultiFactorize(b *testing.B) {
	random := rand.New(rand.NewPCG(2, 4))
	x, y, z, w, one := multiVar(0), multiVar(1), multiVar(2), multiVar(3), multiInt(1)
	dense := multiPow(multiSum(x, y, z, w, one), 8)
	for _, c := range []struct {
		name string
		p    Multi
	}{
		{"linear", multiSum(multiProduct(y, x, x), multiProduct(z, x), w)},
		{"quadratic", multiSum(multiPow(x.Add(y), 2), multiPow(z, 2))},
		{"two-quadratic", multiProduct(multiSum(x, y, z), x.Sub(y).Sub(z))},
		{"cube", multiPow(multiSum(multiPow(x, 2), multiPow(y, 2), one), 3)},
		{"irreducible-quartic", surdNorm(x, multiPow(y, 2).Add(one), multiPow(z, 2).Add(y))},
		{"three-factors", multiProduct(multiSum(x, y, z, one), x.Sub(y).Sub(z), multiProduct(x, y).Add(z))},
		{"ladder-6", ladderDenominator(6)},
		{"ladder-10", ladderDenominator(10)},
		{"norm-8", multiProduct(surdNorm(multiSum(x, y, z), y, z), surdNorm(x.Sub(y).Add(z), y, z))},
		{"dense-16", multiProduct(dense.Add(x), dense.Sub(y))},
		{"15-variables", multiProduct(wideMulti(random), wideMulti(random))},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				_, _, _ = MultiFactorize(b.Context(), c.p)
			}
		})
	}
}

func BenchmarkMultiGCD(b *testing.B) {
	random := rand.New(rand.NewPCG(2, 5))
	for name, shape := range map[string]multiShape{"3-variables": {0, 3, 4, 2, 4}, "15-variables": {0, 15, 30, 3, 10}} {
		gcd := shape.draw(random)
		p, q := multiProduct(gcd, shape.draw(random)), multiProduct(gcd, shape.draw(random))
		for outcome, other := range map[string]Multi{"common": q, "coprime": q.Add(multiInt(1))} {
			b.Run(name+"/"+outcome, func(b *testing.B) {
				for b.Loop() {
					_, _ = MultiGCD(b.Context(), p, other)
				}
			})
		}
	}
}
