package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/linalg"
)

// Func returns f(m), where f is an expression in the symbol x. It needs f at each eigenvalue, and
// there as many derivatives as the longest Jordan chain has further vectors; else it is a Math error.
// Where eigenvalues may be complex, x should be a complex symbol: for a real one, sqrt(x^2) is abs(x).
func Func(sc *expr.Scope, m Matrix, f, x *expr.Expr) (_ Matrix, err error) {
	defer fault.Catch(&err)
	if x.Kind() != expr.KindSymbol {
		fault.Raise(fault.Argument, "the variable of the function must be a symbol, not %s", x)
	}
	m.requireSquare("a function of a matrix")
	return m.applied(sc, exprs.Defined(f), x, nil), nil
}

// Sqrt returns the principal square root, whose eigenvalues are the principal roots of those of m.
// A defective eigenvalue 0 is a Math error.
func Sqrt(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("a square root")
	return m.applied(sc, expr.Sqrt(complexX), complexX, func(chain int) {
		if chain == 1 {
			return
		}
		if chainsAtZeroPairUp(m.overField(sc.Fork())) {
			fault.Raise(fault.Math, "the matrix has no principal square root: its eigenvalue 0 is defective, and its square roots are not functions of it")
		}
		fault.Raise(fault.Math, "the matrix has no square root: its eigenvalue 0 is defective, with a Jordan block of size %d", chain)
	}), nil
}

// Log returns the principal logarithm. A singular matrix is a Math error.
func Log(sc *expr.Scope, m Matrix) (_ Matrix, err error) {
	defer fault.Catch(&err)
	m.requireSquare("a logarithm")
	return m.applied(sc, expr.Call("log", complexX), complexX, func(int) {
		fault.Raise(fault.Math, "the matrix is singular, so it has no logarithm")
	}), nil
}

var (
	complexX         = expr.SymbolIn("x", expr.Complex)
	eigenvalueSymbol = expr.SymbolIn("eigenvalue'", expr.Complex) // no input can spell it
)

// constantPower returns the principal power for an exponent that is not a small whole number.
func constantPower(sc *expr.Scope, m Matrix, exponent *expr.Expr) Matrix {
	if exponent.Equal(expr.Frac(1, 2)) {
		return fault.Must(Sqrt(sc, m))
	}
	return m.applied(sc, expr.Pow(complexX, exponent), complexX, func(chain int) {
		if sc.Sign(expr.Sub(expr.Re(exponent), expr.Int(chain-1))) != expr.Positive {
			fault.Raise(fault.Math, "the matrix has no principal power %s: it is singular, with a Jordan block of size %d at 0", exponent, chain)
		}
	})
}

// chainsAtZeroPairUp reports whether a singular matrix has a square root: whether no two of the steps
// by which the nullity of its powers grows are the same odd number (Cross and Lancaster, 1974).
func chainsAtZeroPairUp(k *field.Field, a linalg.Matrix) bool {
	rank, lastStep := a.Rows, 0
	for power := a; ; power = linalg.Mul(k, power, a) {
		step := rank - linalg.Rank(k, power)
		if step == 0 || step == lastStep && step%2 == 1 {
			return step == 0
		}
		rank, lastStep = rank-step, step
	}
}

// applied returns f(m). If m is singular, ifSingular may first refuse, given the longest chain at 0.
func (m Matrix) applied(sc *expr.Scope, f, x *expr.Expr, ifSingular func(chain int)) Matrix {
	if m.IsEmpty() {
		return m
	}
	if s, ok := m.asSpectral(sc); ok {
		if ifSingular != nil && slices.ContainsFunc(s.eigenvalues(), (*expr.Expr).IsZero) {
			ifSingular(1)
		}
		return s.applied(sc, f, x)
	}
	k, a := m.overField(sc)
	res := newResolvent(k, a, append(slices.Clone(m.Entries()), f)...)
	if i := slices.IndexFunc(res.parts, principalPart.isAtZero); i >= 0 && ifSingular != nil {
		ifSingular(len(res.parts[i].coeffs))
	}
	// The variable is renamed, since it may be a parameter of m too.
	f = expr.Subs(f, x, eigenvalueSymbol)
	sums := make([][]*expr.Expr, len(m.Entries()))
	for _, p := range res.parts {
		for _, term := range res.spectralTerms(p) {
			even, odd := taylorSeries{k, f, x, p.factor}.weights(term)
			for entry := range sums {
				sums[entry] = append(sums[entry], term.weighted(entry, even, odd))
			}
		}
	}
	raw := res.assemble(func(entry int) *expr.Expr { return expr.Add(sums[entry]...) })
	return raw.tidied(sc).noFinerThan(sc, m)
}

// noFinerThan returns m in decimals if the source holds rounded numbers.
func (m Matrix) noFinerThan(sc *expr.Scope, source Matrix) Matrix {
	if digits := fewestDigits(source); digits > 0 {
		return m.inDecimals(sc, digits)
	}
	return m
}

// weighted returns one entry of the sum of the term's matrices, each times its weight.
func (term spectralTerm) weighted(entry int, even, odd []*expr.Expr) *expr.Expr {
	var products []*expr.Expr
	for i, weight := range even {
		products = append(products, expr.Mul(term.even[i][entry], weight))
	}
	for i, weight := range odd {
		products = append(products, expr.Mul(term.odd[i][entry], weight))
	}
	return term.summed(expr.Add(products...))
}
