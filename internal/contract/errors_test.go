package contract

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/transform"
)

func failure[T any](_ T, err error) error { return err }

// These are mistakes that a Go program can make, but the prompt cannot or turns away itself.
func TestErrorsHaveAKindThatCallersCanRead(t *testing.T) {
	sc, f := expr.NewScope(t.Context()), parse.MustExpr
	for name, c := range map[string]struct {
		err  error
		kind expr.ErrorKind
	}{
		"unfinished text":      {failure(parse.Expr("1 +")), expr.SyntaxError},
		"a command":            {failure(parse.Expr("laplace(t)")), expr.NameError},
		"a tree with no value": {failure(algebra.Derivative(sc, expr.Div(expr.One, expr.Zero), expr.T, 0)), expr.MathError},
		"a short formal call":  {expr.Formal("root", expr.S).Err(), expr.ArgumentError},
		"no such side":         {failure(algebra.Limit(sc, expr.T, expr.T, expr.Zero, 2)), expr.ArgumentError},
		"no such transform":    {failure(transform.Estimate(sc, f("1/s"), expr.S, expr.Z, expr.One, 5)), expr.ArgumentError},
		"an empty range":       {failure(transform.EstimateIntegral(sc, expr.T, expr.T, expr.Inf, expr.Inf, 5)), expr.ArgumentError},
		"an empty sum":         {failure(transform.EstimateSum(sc, expr.N, expr.N, expr.Inf, expr.Inf, 5)), expr.ArgumentError},
		"no states":            {failure(lti.DecayRate(sc, matrix.Matrix{}, matrix.Matrix{})), expr.ArgumentError},
	} {
		if found, ok := errors.AsType[*expr.Error](c.err); assert.True(t, ok, name) {
			assert.Equal(t, c.kind, found.Kind, name)
		}
	}
}

func TestAStoppedComputationWrapsTheErrorOfItsContext(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	_, err := transform.InverseLaplace(expr.NewScope(ctx), parse.MustExpr("1/(s^3 + s + 1)"))
	assert.ErrorIs(t, err, context.Canceled)
	if found, ok := errors.AsType[*expr.Error](err); assert.True(t, ok) {
		assert.Equal(t, expr.LimitError, found.Kind)
	}
}
