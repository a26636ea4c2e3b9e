package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/num"
	"github.com/symsig/symsig/internal/syntax"
)

// Parse reads a matrix such as "[0 1; -k/m -b/m]". Each entry is a formula that parse.Expr accepts,
// or a block in its own brackets. A formula without brackets is a 1 by 1 matrix.
func Parse(text string) (_ Matrix, err error) {
	defer fault.Catch(&err)
	node, builder, err := formula.Read(text)
	if err != nil {
		return Matrix{}, err
	}
	return literal(builder, node), nil
}

// MustParse is Parse for a text that is part of the program. It panics with the error.
func MustParse(text string) Matrix {
	m, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return m
}

func literal(builder *formula.Builder, n *syntax.Node) Matrix {
	join := Stack
	switch n.Kind {
	case syntax.Integers:
		return fault.Must(Generate(n.Grid.Rows, n.Grid.Cols, func(i, j int) *expr.Expr {
			return expr.Number(num.Whole(n.Grid.Entries[i*n.Grid.Cols+j]))
		}))
	case syntax.Row:
		join = Beside
	case syntax.Matrix:
	default:
		return Scalar(fault.Must(builder.Tree(n)))
	}
	blocks := make([]Matrix, len(n.Args))
	for i := range n.Args {
		blocks[i] = literal(builder, &n.Args[i])
	}
	joined, err := join(blocks...)
	if err != nil {
		fault.Check(builder.Source.Place(err, int(n.Offset)))
	}
	return joined
}
