package matrix

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

func random(r *rand.Rand, n int, atoms ...*expr.Expr) Matrix {
	return fault.Must(Generate(n, n, func(int, int) *expr.Expr {
		if len(atoms) > 0 && r.IntN(3) == 0 {
			return atoms[r.IntN(len(atoms))]
		}
		return expr.Int(r.IntN(19) - 9)
	}))
}

func TestProductsWithTheInverseComeOutAsTheIdentity(t *testing.T) {
	r, a := rand.New(rand.NewPCG(1, 1)), expr.Symbol("a")
	for _, atoms := range [][]*expr.Expr{
		nil, {expr.J}, {expr.Sqrt(expr.Int(2)), expr.Pi}, {a, expr.Div(a, expr.Symbol("b"))}, {expr.Call("sin", a), expr.Call("cos", a)},
	} {
		for n := 2; n <= 4; n++ {
			sc, m := expr.NewScope(t.Context()), random(r, n, atoms...)
			inverse, err := Inverse(sc, m)
			require.NoError(t, err, m)
			assert.Equal(t, identity(n).String(), fault.Must(Mul(sc, m, inverse)).String(), m)
		}
	}
}

func TestTheNumericPathAgreesWithTheGeneralOne(t *testing.T) {
	r, x, value := rand.New(rand.NewPCG(2, 2)), expr.Symbol("x"), expr.Frac(17, 5)
	at := func(e *expr.Expr) *expr.Expr { return expr.Subs(e, x, value) }
	for _, n := range []int{2, 5, 9, 13} {
		sc, general := expr.NewScope(t.Context()), random(r, n, x)
		numeric := general.mapped(at)
		assert.Equal(t, fault.Must(Det(sc, numeric)).String(), at(fault.Must(Det(sc, general))).String())
		assert.Equal(t, fault.Must(Charpoly(sc, numeric, expr.S)).String(), at(fault.Must(Charpoly(sc, general, expr.S))).String())
		assert.Equal(t, fault.Must(Inverse(sc, numeric)).String(), fault.Must(Inverse(sc, general)).mapped(at).String())
	}
}

func TestPowersAgreeWithRepeatedProducts(t *testing.T) {
	sc, m := expr.NewScope(t.Context()), random(rand.New(rand.NewPCG(3, 3)), 3)
	product := identity(3)
	for k := range 12 {
		assert.True(t, product.Equal(fault.Must(wholePower(sc, m, k))), k)
		assert.True(t, identity(3).Equal(mul(sc, product, fault.Must(wholePower(sc, m, -k)))), -k)
		product = mul(sc, product, m)
	}
}

func TestLongDenominatorsPrintAsTheirEntriesDo(t *testing.T) {
	small, other := expr.PowInt(expr.Int(3), -50), expr.PowInt(expr.Int(-7), -51)
	assert.Equal(t, "["+small.String()+", "+other.String()+", "+small.String()+"]", Row(small, other, small).String())
}

func TestBadInputIsAnError(t *testing.T) {
	sc, wide := expr.NewScope(t.Context()), Row(expr.One, expr.T)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	errorOf := func(_ Matrix, err error) error { return err }
	for _, c := range []struct {
		err  error
		kind fault.Kind
		text string
	}{
		{errorOf(New(2, 2, nil)), fault.Argument, "has 4 entries"},
		{errorOf(New(1, 1, []*expr.Expr{nil})), fault.Argument, "missing"},
		{errorOf(Eye(-1, 2)), fault.Argument, "-1 by 2"},
		{errorOf(Eye(math.MaxInt, 2)), fault.Limit, "entries"},
		{errorOf(Diag(wide, math.MinInt)), fault.Limit, "offset"},
		{errorOf(Mul(sc, wide, wide)), fault.Argument, "a 1 by 2 matrix by a 1 by 2"},
		{errorOf(Add(wide, wide.Transpose())), fault.Argument, "1 by 2 and the other is 2 by 1"},
		{errorOf(Stack(wide, Scalar(expr.One))), fault.Argument, "1 by 2 matrix above a 1 by 1"},
		{errorOf(wide.Pick([]int{1}, nil)), fault.Argument, "no row 2"},
		{errorOf(Zip(wide, Scalar(expr.Zero), expr.Div)), fault.Math, "zero"},
		{errorOf(Inverse(expr.NewScope(stopped), random(rand.New(rand.NewPCG(4, 4)), 5, expr.T))), fault.Limit, ""},
	} {
		assert.ErrorContains(t, c.err, c.text)
		assert.True(t, fault.Is(c.err, c.kind), c.err)
	}
}
