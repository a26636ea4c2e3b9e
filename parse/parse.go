// Package parse reads formulas, written in the language of the symsig command, into expression trees.
// Its errors are of type *expr.Error, with a line and a column. Matrices are read by matrix.Parse,
// and rule files by rules.Read.
package parse

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/formula"
)

// Expr reads a scalar formula or relation, such as "t^2 e^(-2t) u(t)" or "-1 < re(s) < 2".
// It knows the elementary and signal functions and unknown signals, but no variables, matrices or
// commands such as laplace. Calls of conv, accumulate, int and sum stay as they are written.
func Expr(text string) (*expr.Expr, error) {
	node, builder, err := formula.Read(text)
	if err != nil {
		return nil, err
	}
	return builder.Tree(node)
}

// MustExpr is Expr for a text that is part of the program. It panics with the error.
func MustExpr(text string) *expr.Expr {
	e, err := Expr(text)
	if err != nil {
		panic(err)
	}
	return e
}
