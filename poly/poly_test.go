package poly_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/poly"
)

func Example() {
	p := poly.New(2, 8, 16, 32, 32)
	constant, factors, err := poly.Factor(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(constant.RatString(), factors)

	roots, err := poly.CountLeftHalfPlane(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", roots)
	// Output:
	// 2 [{s + 2 2} {s^2 + 4 1}]
	// {Inside:2 On:2 Outside:0}
}

// The examples of the tests: -s/2 + 1/3, with the root 2/3, and 3*(s - 1)*(s + 1).
var line, square = poly.FromRats(new(big.Rat), big.NewRat(-1, 2), big.NewRat(1, 3)), poly.New(3, 0, -3)

func TestArithmetic(t *testing.T) {
	assert.Equal(t, "[3/1 -1/2 -8/3]", fmt.Sprint(square.Add(line).Coeffs()))
	assert.Equal(t, "[-3/2 1/1 3/2 -1/1]", fmt.Sprint(square.Mul(line).Coeffs()))
	assert.True(t, square.Derivative().Equal(poly.New(6, 0)))
	assert.Equal(t, "-2/3", line.Eval(big.NewRat(2, 1)).String())
	quotient, ok := square.Mul(line).DivExact(line)
	assert.True(t, ok && quotient.Equal(square))
	_, ok = square.DivExact(line)
	assert.False(t, ok)
}

func TestZero(t *testing.T) {
	var zero poly.Poly
	for _, p := range []poly.Poly{poly.New(), poly.New(0, 0), poly.FromRats(new(big.Rat)), line.Sub(line), zero.Add(zero), zero.Mul(line), zero.Derivative()} {
		assert.True(t, p.Equal(zero))
		assert.Equal(t, -1, p.Degree())
		assert.Equal(t, "0", p.String())
	}
	assert.True(t, zero.Add(line).Equal(line))
	_, ok := line.DivExact(zero)
	assert.False(t, ok)
	_, err := poly.CountUnitDisc(t.Context(), zero)
	assert.Error(t, err)
}

func TestDivisorsAndRoots(t *testing.T) {
	gcd, err := poly.GCD(t.Context(), line.Mul(square), line.Mul(line))
	require.NoError(t, err)
	assert.Equal(t, "s - 2/3", gcd.String())

	resultant, err := poly.Resultant(t.Context(), line, square)
	require.NoError(t, err)
	assert.Equal(t, "-5/12", resultant.String()) // (-1/2)^2 times square at 2/3

	constant, factors, err := poly.SquareFree(t.Context(), line.Mul(line).Mul(square))
	require.NoError(t, err)
	assert.Equal(t, "1/12 [{s^2 - 1 1} {3*s - 2 2}]", fmt.Sprint(constant, factors))

	count, err := poly.CountReal(t.Context(), line.Mul(square), poly.Interval{Low: big.NewRat(-1, 1), OpenLow: true})
	require.NoError(t, err)
	assert.Equal(t, 2, count)
}
