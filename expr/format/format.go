// Package format writes values for people and for other programs: as LaTeX, as Unicode drawings for a
// terminal, and as SymPy and MATLAB code. The plain form is each value's own String.
//
// Its functions take an *expr.Expr, an expr.Region, a matrix.Matrix or an lti.System. Any other
// value is text, and is escaped so that it stays text.
package format

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

var half = expr.Frac(1, 2)

// grid is the rows of a matrix.
type grid [][]*expr.Expr

func gridOf(m matrix.Matrix) grid {
	rows := make(grid, m.Rows())
	entries := m.Entries()
	for i := range rows {
		rows[i] = entries[i*m.Cols() : (i+1)*m.Cols()]
	}
	return rows
}

// writtenGrid reads matrix(row(...), ...), the tree that stands for a matrix in a derivation.
func writtenGrid(e *expr.Expr) grid {
	rows := make(grid, len(e.Args()))
	for i, row := range e.Args() {
		rows[i] = row.Args()
	}
	return rows
}

func (g grid) isEmpty() bool { return len(g) == 0 || len(g[0]) == 0 }

// branch is one line of a piecewise definition. The last may have no condition.
type branch struct{ value, condition *expr.Expr }

func branchesOf(piecewise *expr.Expr) (branches []branch) {
	for pair := range slices.Chunk(piecewise.Args(), 2) {
		if len(pair) == 2 {
			branches = append(branches, branch{pair[1], pair[0]})
		} else {
			branches = append(branches, branch{value: pair[0]})
		}
	}
	return branches
}

func isCall(e *expr.Expr, names ...string) bool {
	return e.Kind() == expr.KindCall && slices.Contains(names, e.Name())
}

func isArithmetic(e *expr.Expr) bool {
	switch e.Kind() {
	case expr.KindSum, expr.KindProduct, expr.KindPower:
		return true
	}
	return false
}

// isNatural reports whether e is one of 0, 1, 2, ...
func isNatural(e *expr.Expr) bool {
	return e.Kind() == expr.KindNumber && e.IsInteger() && !e.LooksNegative()
}

func isNumeral(e *expr.Expr) bool { return e.Kind() == expr.KindNumber || e.Kind() == expr.KindDecimal }

// isOpenEnded reports whether the typeset e would swallow a factor that follows it.
func isOpenEnded(e *expr.Expr) bool {
	return isCall(e, "sum", "rootsum", "limit", "piecewise", "diff")
}

// isLoose reports whether the typeset e binds less tightly than a product.
func isLoose(e *expr.Expr) bool {
	return e.Kind() == expr.KindSum || e.IsRelation() || isCall(e, "conv", "cconv")
}

// takesExponent reports whether the typeset e can carry an exponent without brackets.
func takesExponent(e *expr.Expr) bool {
	if e.Kind() == expr.KindNumber {
		return isNatural(e)
	}
	return !isNumeral(e) && !isArithmetic(e) && !isLoose(e) && !isOpenEnded(e) && !isCall(e, "exp", "int", "factorial", "conj")
}

// takesExponentOnName reports whether f is written as sin²(x) is.
func takesExponentOnName(f expr.Factor) bool {
	return isNatural(f.Exponent) && isCall(f.Base, "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "sinc")
}

// link is one operand of a chain of comparisons, with the operator before it.
type link struct {
	operator string
	operand  *expr.Expr
}

// chainOf lays out a relation, with 0 < K and K < 6 joined into 0 < K < 6.
func chainOf(relation *expr.Expr) (chain []link) {
	var before expr.Comparison
	for i, c := range relation.Comparisons() {
		continues := relation.Is("and") && i > 0 && isAscending(before) && isAscending(c) && before.Right.Equal(c.Left)
		switch {
		case i == 0:
			chain = append(chain, link{operand: c.Left})
		case !continues:
			chain = append(chain, link{relation.Name(), c.Left})
		}
		if c.Operator != "" {
			chain = append(chain, link{c.Operator, c.Right})
		}
		before = c
	}
	return chain
}

func isAscending(c expr.Comparison) bool { return c.Operator == "<" || c.Operator == "<=" }

// isComparison tells a relation with operands from the constants true and false.
func isComparison(e *expr.Expr) bool { return e.Kind() == expr.KindCall && e.IsRelation() }

var matrixNames = [...]string{"A", "B", "C", "D"}

func matricesOf(sys lti.System) [4]matrix.Matrix {
	return [...]matrix.Matrix{sys.A(), sys.B(), sys.C(), sys.D()}
}

// primesFor writes a low order of derivative as primes.
func primesFor(order *expr.Expr) (string, bool) {
	const mostPrimes = 3
	if k, ok := order.Int(); ok && k <= mostPrimes {
		return strings.Repeat("'", k), true
	}
	return "", false
}

func startsWithDigit(f expr.Factor) bool {
	if isCall(f.Base, "factorial") {
		return isNumeral(f.Base.Arg(0))
	}
	return isNumeral(f.Base) && !f.Exponent.Equal(half) && (f.Exponent.IsOne() || takesExponent(f.Base))
}

// bracketsFactor reports whether factor i, whose exponent is 1, needs brackets. alone says that the
// product fills its place, as a whole numerator does.
func bracketsFactor(factors []expr.Factor, i int, alone bool) bool {
	base := factors[i].Base
	return isLoose(base) && (!alone || len(factors) > 1) || isOpenEnded(base) && i < len(factors)-1
}

// splitBeside takes out of a numerator the factors that a textbook sets beside the fraction:
// steps, impulses and integrals always, and all functions of a variable if the denominator is constant.
func splitBeside(q expr.Quotient) (above, beside []expr.Factor) {
	isCoefficient := !slices.ContainsFunc(q.Below, func(f expr.Factor) bool { return varies(f.Base) || varies(f.Exponent) })
	first := slices.IndexFunc(q.Above, func(f expr.Factor) bool {
		if isCall(f.Base, "u", "u[]", "delta", "delta[]", "comb", "int", "matrix") || isOpenEnded(f.Base) {
			return true
		}
		return isCoefficient && (varies(f.Exponent) || f.Base.Any(func(e *expr.Expr) bool { return e.Kind() >= expr.KindCall && varies(e) }))
	})
	if first < 0 {
		return q.Above, nil
	}
	return q.Above[:first], q.Above[first:]
}

func varies(e *expr.Expr) bool {
	return e.Has(expr.T) || e.Has(expr.N) || e.Has(expr.S) || e.Has(expr.Z) || e.Has(expr.W)
}
