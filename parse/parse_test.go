package parse_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/parse"
)

func TestExpr(t *testing.T) {
	a, tt, s := expr.Symbol("a"), expr.T, expr.S
	for text, want := range map[string]*expr.Expr{
		"t^2 e^(-2t) u(t)":     expr.Mul(expr.PowInt(tt, 2), expr.Exp(expr.Mul(expr.Int(-2), tt)), expr.Call("u", tt)),
		"0.1 + 0.2 - 0.3":      expr.Zero,
		"-2^2 + 2^-1":          expr.Frac(-7, 2),
		"(1 + 2i)(3 - 1j)":     expr.Add(expr.Int(5), expr.Mul(expr.Int(5), expr.J)),
		"pi(s+1)^2":            expr.Mul(expr.Pi, expr.PowInt(expr.Add(s, expr.One), 2)),
		`2*a\s`:                expr.Div(s, expr.Mul(expr.Int(2), a)),
		"0 < a <= 1":           expr.And(expr.Less(expr.Zero, a), expr.LessEq(a, expr.One)),
		"y''":                  expr.Signal("y", 2, false, tt),
		"x1[n]":                expr.Signal("x1", 0, true, expr.N),
		"dirac(2, t)":          expr.Call("delta", tt, expr.Int(2)),
		"DiracDelta(t, 2)":     expr.Call("delta", tt, expr.Int(2)),
		"kroneckerDelta(n, 1)": expr.Call("delta[]", expr.Sub(expr.N, expr.One)),
		"sin'(2t)":             expr.Call("cos", expr.Mul(expr.Int(2), tt)),
		"3! |t|":               expr.Mul(expr.Int(6), expr.Abs(tt)),
	} {
		got, err := parse.Expr(text)
		if assert.NoError(t, err, text) {
			assert.True(t, want.Equal(got), "%s gave %v", text, got)
		}
	}
}

func TestExprErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":               "1:1: syntax error",
		"1 + 1/(s - s)":  "1:5: math error: division by zero",
		"2 + laplace(t)": "1:5: name error",
		"[1 2]":          "argument error: [1 2] is not a scalar",
		"(a < 1) + 1":    "argument error",
		"1e99999999999":  "limit error",
		"sin[n]":         "round brackets",
	} {
		_, err := parse.Expr(text)
		assert.ErrorContains(t, err, want, text)
	}
}
