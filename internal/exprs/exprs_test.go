package exprs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
)

func TestPolynomial(t *testing.T) {
	coefficients := []*expr.Expr{expr.Int(2), expr.Zero, expr.Int(5)}
	assert.Equal(t, "2*s^2 + 5", exprs.Polynomial(coefficients, expr.S).String())
	assert.Equal(t, "5", exprs.Polynomial(coefficients, expr.Zero).String())
	assert.Equal(t, "0", exprs.Polynomial(nil, expr.S).String())
}

func TestSubstituteSwaps(t *testing.T) {
	swapped := exprs.Substitute(expr.Div(expr.S, expr.Z), []*expr.Expr{expr.S, expr.Z}, []*expr.Expr{expr.Z, expr.S})
	assert.Equal(t, "z/s", swapped.String())
}

func TestFindListsEachPartOnce(t *testing.T) {
	sine, cosine := expr.Call("sin", expr.T), expr.Call("cos", expr.T)
	assert.Equal(t, []*expr.Expr{sine, cosine}, exprs.Find(exprs.IsSinusoid, expr.Exp(sine), sine, cosine))
}
