package intpoly

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/fault"
)

func multiInt(c int64) Multi { return Const(NewInt(c)) }

func multiVar(v int) Multi { return fault.Must(Var(v)) }

func multiPow(p Multi, k int) Multi { return fault.Must(p.Pow(context.Background(), k)) }

func multiSum(parts ...Multi) Multi { return fault.Must(MultiSum(parts)) }

func multiProduct(parts ...Multi) Multi {
	product := multiInt(1)
	for _, part := range parts {
		product = fault.Must(product.Mul(context.Background(), part))
	}
	return product
}

// multiShape describes random polynomials. A term has up to three variables from first to vars-1.
type multiShape struct{ first, vars, terms, degree, bits int }

func (s multiShape) draw(random *rand.Rand) Multi {
	terms := make([]MultiTerm, s.terms)
	for k := range terms {
		terms[k] = MultiTerm{randomInteger(random, s.bits), make([]int, s.vars)}
		for range 3 {
			terms[k].Exps[s.first+random.IntN(s.vars-s.first)] = random.IntN(s.degree + 1)
		}
	}
	return fault.Must(MultiFromTerms(terms))
}

// anyMulti mixes every field width, several word counts, and degrees at the edge of a field.
func anyMulti(random *rand.Rand) Multi {
	pick := func(choices ...int) int { return choices[random.IntN(len(choices))] }
	return multiShape{0, pick(1, 2, 3, 8, 9, 21, plainVars), pick(0, 1, 2, 5, 12),
		pick(0, 1, 3, 127, 128, 32767, 50000), pick(2, 30, 63, 100)}.draw(random)
}

const plainVars = 110

// plainMulti is the reference implementation: a map from exponents to nonzero coefficients.
type plainMulti map[[plainVars]int32]*big.Int

func (m plainMulti) add(exps [plainVars]int32, c *big.Int) {
	if old, ok := m[exps]; ok {
		c = new(big.Int).Add(old, c)
	}
	if m[exps] = c; c.Sign() == 0 {
		delete(m, exps)
	}
}

func toPlainMulti(parts ...Multi) plainMulti {
	m := plainMulti{}
	for _, p := range parts {
		for k := range p.Len() {
			var exps [plainVars]int32
			for v, exponent := range p.Powers(k) {
				exps[v] = int32(exponent)
			}
			m.add(exps, p.Coef(k).Big())
		}
	}
	return m
}

func (m plainMulti) times(n plainMulti) plainMulti {
	product := plainMulti{}
	for a, c := range m {
		for b, d := range n {
			for v := range b {
				b[v] += a[v]
			}
			product.add(b, new(big.Int).Mul(c, d))
		}
	}
	return product
}

func requirePlainMulti(t *testing.T, want plainMulti, got Multi) {
	t.Helper()
	require.Len(t, want, got.Len())
	for exps, c := range toPlainMulti(got) {
		require.True(t, want[exps] != nil && want[exps].Cmp(c) == 0)
	}
}

func requireSameMulti(t *testing.T, want, got Multi) {
	t.Helper()
	require.True(t, want.Equal(got), "want %v\ngot  %v", want, got)
	require.Equal(t, want.Hash(), got.Hash())
	require.Zero(t, want.Compare(got))
}

func TestMultiArithmeticMatchesThePlainImplementation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1500 {
		p, q := anyMulti(random), anyMulti(random)
		requirePlainMulti(t, toPlainMulti(p, q), p.Add(q))
		requireSameMulti(t, p, p.Add(q).Sub(q))
		require.Equal(t, p.Compare(q), -q.Compare(p))
		require.Equal(t, p.Equal(q), p.Compare(q) == 0)
		product := multiProduct(p, q)
		requirePlainMulti(t, toPlainMulti(p).times(toPlainMulti(q)), product)

		quotient, ok, err := product.DivExact(t.Context(), q)
		require.NoError(t, err)
		require.Equal(t, !q.IsZero(), ok)
		if ok {
			requireSameMulti(t, p, quotient)
		}
	}
}

func TestMultiDivExactRejectsNearMultiples(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		shape := multiShape{0, 4, 5, 3, 3}
		p, q := shape.draw(random), shape.draw(random)
		if q.Len() < 3 || q.Degree(0) < 2 {
			continue
		}
		// The error is 0 at 1, and of too low a degree in variable 0 to be a multiple of q.
		miss := multiProduct(multiVar(0), multiVar(1).Sub(multiVar(2)))
		_, ok, err := multiProduct(p, q).Add(miss).DivExact(t.Context(), q)
		require.NoError(t, err)
		require.False(t, ok)
	}
}

func TestMultiDivExactWithGrowingCoefficients(t *testing.T) {
	x, one := multiVar(0), multiInt(1)
	_, ok, err := multiPow(x, fault.MaxDegree).Add(multiInt(2)).DivExact(t.Context(), x.Sub(multiInt(2)))
	require.NoError(t, err)
	require.False(t, ok)

	// The coefficients of this quotient are some 90 bits longer than those of the dividend.
	geometric := fault.Must(MultiFromCoeffs(0, slices.Repeat([]Multi{one}, 32)))
	quotient, ok, err := multiPow(multiPow(x, 32).Sub(one), 24).DivExact(t.Context(), multiPow(x.Sub(one), 24))
	require.NoError(t, err)
	require.True(t, ok)
	requireSameMulti(t, multiPow(geometric, 24), quotient)
}

func TestMultiPowIsRepeatedMultiplication(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 300 {
		p, k := multiShape{0, 1 + random.IntN(10), random.IntN(5), 60, 20}.draw(random), random.IntN(7)
		requireSameMulti(t, multiProduct(slices.Repeat([]Multi{p}, k)...), multiPow(p, k))
	}
	requireSameMulti(t, multiInt(-1), multiPow(multiInt(-1), 1<<30+1))
}

func TestMultiInOneOfItsVariables(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	for range 300 {
		shape := multiShape{0, 1 + random.IntN(10), random.IntN(8), 1 + random.IntN(200), 10}
		p, q, v := shape.draw(random), shape.draw(random), random.IntN(11)
		coeffs := p.Coeffs(v)
		require.Len(t, coeffs, p.Degree(v)+1)
		requireSameMulti(t, p, fault.Must(MultiFromCoeffs(v, coeffs)))
		requireSameMulti(t, multiProduct(p.Derivative(v), q).Add(multiProduct(p, q.Derivative(v))),
			multiProduct(p, q).Derivative(v))

		var value Multi
		for _, c := range slices.Backward(coeffs) {
			require.NotContains(t, c.Vars(), v)
			value = value.Scale(NewInt(-3)).Add(c)
		}
		requireSameMulti(t, value, fault.Must(p.Eval(t.Context(), v, NewInt(-3))))
	}
}

func TestMultiParts(t *testing.T) {
	x, y := multiVar(0), multiVar(9)
	rest := multiProduct(x, x).Scale(NewInt(2)).Sub(y.Scale(NewInt(3)))
	p := multiProduct(multiInt(-2), x, y, y, rest)
	require.Equal(t, []int{0, 9}, p.Vars())
	require.Equal(t, []int{5, 3, 0, 0, 2, -1}, []int{p.TotalDegree(), p.Degree(9), p.Degree(99), p.Degree(-1), p.Exponent(0, 9), p.Sign()})
	content, primitive := p.Primitive()
	require.Equal(t, NewInt(-2), content)
	monomial, got := primitive.MonomialContent()
	requireSameMulti(t, multiProduct(x, y, y), monomial)
	requireSameMulti(t, rest, got)
	requireSameMulti(t, multiInt(-3), rest.Derivative(9))

	c, ok := rest.Derivative(9).Constant()
	require.True(t, ok)
	require.Equal(t, NewInt(-3), c)
	_, ok = y.Constant()
	require.False(t, ok)
	_, ok = rest.DivInt(NewInt(2))
	require.False(t, ok)

	_, ok = p.Dense(0)
	require.False(t, ok)
	square := multiPow(y.Sub(multiInt(1)), 2)
	dense, ok := square.Dense(9)
	require.True(t, ok)
	require.Equal(t, NewDense(1, -2, 1), dense)
	requireSameMulti(t, square, fault.Must(MultiFromDense(9, dense)))
}

func TestMultiRefusesBadInput(t *testing.T) {
	ctx, x := t.Context(), multiVar(0)
	stopped, stop := context.WithCancel(ctx)
	stop()
	high := multiPow(x, fault.MaxDegree)
	linear := multiSum(x, multiVar(1), multiVar(2), multiVar(3), multiInt(1))
	dense := multiPow(linear, 10)
	failure := func(_ Multi, err error) error { return err }
	_, _, factoring := MultiFactorize(stopped, dense)
	for kind, failures := range map[fault.Kind][]error{
		fault.Argument: {
			failure(Var(-1)), failure(x.Pow(ctx, -1)), failure(MultiFromCoeffs(-1, nil)),
			failure(MultiFromTerms([]MultiTerm{{NewInt(1), []int{-1}}})),
		},
		fault.Limit: {
			failure(Var(1 << 30)), failure(high.Mul(ctx, x)), failure(x.Pow(ctx, fault.MaxDegree+1)),
			failure(linear.Pow(ctx, 1000)), failure(multiInt(3).Pow(ctx, 1<<30)),
			failure(high.Eval(ctx, 0, NewInt(2).Pow(1000))),
			failure(dense.Mul(stopped, dense)), failure(MultiGCD(stopped, dense, linear)), factoring,
		},
	} {
		for i, err := range failures {
			require.True(t, fault.Is(err, kind), "%s %d: %v", kind, i, err)
		}
	}
}

func BenchmarkMultiArithmetic(b *testing.B) {
	random, ctx := rand.New(rand.NewPCG(1, 5)), b.Context()
	for _, shape := range []multiShape{{0, 4, 4, 2, 4}, {0, 4, 20, 3, 4}, {0, 21, 200, 2, 4}} {
		p, q := shape.draw(random), shape.draw(random)
		product := multiProduct(p, q)
		other := product.Add(multiProduct(multiVar(0), multiVar(1)))
		name := fmt.Sprintf("%d-terms/", shape.terms)
		b.Run(name+"mul", func(b *testing.B) {
			for b.Loop() {
				_, _ = p.Mul(ctx, q)
			}
		})
		for outcome, dividend := range map[string]Multi{"divide": product, "reject": other} {
			b.Run(name+outcome, func(b *testing.B) {
				for b.Loop() {
					_, _, _ = dividend.DivExact(ctx, q)
				}
			})
		}
	}
}
