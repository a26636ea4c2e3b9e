package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/rational"
)

// spectral is a matrix of rootsums recognized as g(base), such as an exponential or a logarithm. No field
// knows the relations between its entries, but its inverse, powers and functions are functions of base too.
type spectral struct {
	base  Matrix // its eigenvalues are the roots of the polynomial of the rootsums
	g, x  *expr.Expr
	roots []*expr.Expr

	k         *field.Field
	charpoly  field.Poly
	root      field.Elem    // stands for every eigenvalue of base
	projector linalg.Matrix // onto the eigenvector of root
}

// asSpectral recognizes a matrix whose entries sum one mode over the roots of one polynomial.
func (m Matrix) asSpectral(sc *expr.Scope) (spectral, bool) {
	sums, ok := m.likeRootSums()
	if !ok {
		return spectral{}, false
	}
	first, k := sums[0], field.New(sc.Fork())
	p, ok := k.PolyFrom(first.Polynomial, first.Root)
	if !ok || !p.IsRational() || p.Degree() != m.Rows() || k.Factor(p)[0].Poly.Degree() != m.Rows() {
		return spectral{}, false
	}
	above, below := make([]field.Poly, len(sums)), make([]field.Poly, len(sums))
	for i, sum := range sums {
		if p, above[i], below[i], ok = sum.InField(k); !ok || above[i].IsAlgebraic() || !below[i].IsRational() {
			return spectral{}, false
		}
	}
	s := spectral{k: k, charpoly: p, root: k.GenericRoot(p)}
	weights := grid.Generate(m.Rows(), m.Cols(), func(i, j int) field.Elem {
		return k.DivGeneric(k.PolyEval(above[i*m.Cols()+j], s.root), k.PolyEval(below[i*m.Cols()+j], s.root))
	})
	scale := diagonalSum(k, weights)
	if scale.IsZero() {
		return spectral{}, false
	}
	s.projector = linalg.Scale(k, k.InvGeneric(scale), weights)
	base := grid.Map(s.projector, func(z field.Elem) field.Elem {
		return k.PolyRem(k.PolyMul(k.Coordinates(k.Mul(z, s.root), s.root), k.PolyDerivative(p)), p).Coeff(p.Degree() - 1)
	})
	if value, ok := s.eigenvalueOf(base); !ok || !k.Equal(value, s.root) || !field.Poly(base.Entries).IsRational() {
		return spectral{}, false
	}
	domain := expr.Real
	for i := range p.Degree() {
		s.roots = append(s.roots, expr.Call("root", first.Polynomial, first.Root, expr.Int(i+1)))
		if sc.Sign(expr.Im(s.roots[i])) != expr.ZeroSign {
			domain = expr.Complex
		}
	}
	s.base, s.x = fromField(k, base), expr.SymbolIn("root'", domain)
	s.g = expr.Mul(s.inX(scale), expr.Subs(first.Mode, first.Root, s.x))
	return s, true
}

// likeRootSums reads every entry of a square matrix as a rootsum like the first.
func (m Matrix) likeRootSums() ([]rational.RootSum, bool) {
	i := slices.IndexFunc(m.Entries(), func(e *expr.Expr) bool { return !e.IsZero() })
	if i < 0 || !m.IsSquare() {
		return nil, false
	}
	var sums []rational.RootSum
	first, ok := rational.AsRootSum(m.Entries()[i])
	for i := 0; ok && i < len(m.Entries()); i++ {
		s := rational.RootSum{Polynomial: first.Polynomial, Root: first.Root, Weight: expr.Zero, Mode: first.Mode}
		if e := m.Entries()[i]; !e.IsZero() {
			s, ok = rational.AsRootSum(e)
		}
		sums, ok = append(sums, s), ok && s.IsLike(first)
	}
	return sums, ok
}

func diagonalSum(k *field.Field, a linalg.Matrix) (sum field.Elem) {
	for i := range a.Rows {
		sum = k.Add(sum, a.At(i, i))
	}
	return sum
}

// eigenvalueOf returns the factor by which a multiplies the projector from either side, if it does.
func (s spectral) eigenvalueOf(a linalg.Matrix) (field.Elem, bool) {
	k := s.k
	left, right := linalg.Mul(k, a, s.projector), linalg.Mul(k, s.projector, a)
	value := diagonalSum(k, left)
	scaled := linalg.Scale(k, value, s.projector)
	return value, slices.EqualFunc(left.Entries, scaled.Entries, k.Equal) && slices.EqualFunc(right.Entries, scaled.Entries, k.Equal)
}

func (s spectral) inX(a field.Elem) *expr.Expr { return s.k.PolyExpr(s.k.Coordinates(a, s.root), s.x) }

// applied returns f of the matrix, where f is written in x.
func (s spectral) applied(sc *expr.Scope, f, x *expr.Expr) Matrix {
	composed := expr.Replace(exprs.Defined(expr.Subs(f, x, s.g)), func(e *expr.Expr) *expr.Expr {
		if e.Is("log") && e.Arg(0).Is("exp") && s.isInPrincipalStrip(sc, e.Arg(0).Arg(0)) {
			return e.Arg(0).Arg(0)
		}
		return nil
	})
	return s.base.applied(sc, composed, s.x, nil)
}

// isInPrincipalStrip reports whether log(exp(u)) is u at every root.
func (s spectral) isInPrincipalStrip(sc *expr.Scope, u *expr.Expr) bool {
	return !slices.ContainsFunc(s.roots, func(root *expr.Expr) bool {
		return sc.Sign(expr.Sub(expr.Pi, expr.Abs(expr.Im(expr.Subs(u, s.x, root))))) != expr.Positive
	})
}

// eigenvalues lists g at each root.
func (s spectral) eigenvalues() []*expr.Expr {
	return grid.Map(grid.Column(s.roots), func(root *expr.Expr) *expr.Expr { return exprs.Defined(expr.Subs(s.g, s.x, root)) }).Entries
}

// det multiplies the eigenvalues. Exponents add up to a trace, and the bases of whole powers give the determinant of base.
func (s spectral) det(sc *expr.Scope) *expr.Expr {
	product := expr.One
	for _, factor := range s.g.Factors() {
		base, exponent := factor.Base()
		switch p, isPolynomial := s.k.PolyFrom(base, s.x); {
		case factor.Is("exp"):
			p, r := s.roots[0].Arg(0), s.roots[0].Arg(1)
			sum := rational.RootSum{Polynomial: p, Root: r, Weight: expr.Subs(factor.Arg(0), s.x, r), Mode: expr.One}
			product = expr.Mul(product, expr.Exp(sum.Reduced(sc)))
		case isPolynomial && exponent.IsInteger() && !exponent.Has(s.x):
			product = expr.Mul(product, expr.Pow(s.k.Expr(s.k.Resultant(s.charpoly, p)), exponent))
		default:
			for _, root := range s.roots {
				product = expr.Mul(product, expr.Subs(factor, s.x, root))
			}
		}
	}
	return exprs.Defined(product)
}

// spectralProduct multiplies two functions of matrices that commute.
func spectralProduct(sc *expr.Scope, a, b Matrix) (Matrix, bool) {
	if _, ok := b.likeRootSums(); !ok {
		return Matrix{}, false
	}
	left, ok := a.asSpectral(sc)
	if !ok {
		return Matrix{}, false
	}
	right, ok := b.asSpectral(sc)
	if !ok {
		return Matrix{}, false
	}
	value, commute := left.eigenvalueOf(linalg.From(left.k, right.base))
	if !commute {
		return Matrix{}, false
	}
	return left.base.applied(sc, expr.Mul(left.g, expr.Subs(right.g, right.x, left.inX(value))), left.x, nil), true
}

func isRootSum(e *expr.Expr) bool { return e.Is("rootsum") }

// requireNonzeroAtRoots reports whether f can differ from 0 at each root v of p, and adds those conditions.
func requireNonzeroAtRoots(sc *expr.Scope, f, p, v *expr.Expr, degree int) bool {
	for i := range degree {
		if !requireNonzero(sc, expr.Subs(f, v, expr.Call("root", p, v, expr.Int(i+1)))) {
			return false
		}
	}
	return true
}

// requireNonzero reports whether e can differ from 0, and adds that condition. Like a field, it
// adds none for a function of s or z, but it spares building the tower of the roots in e.
func requireNonzero(sc *expr.Scope, e *expr.Expr) bool {
	return !slices.ContainsFunc(e.Factors(), func(factor *expr.Expr) bool {
		base, _ := factor.Base()
		return !base.Has(expr.S) && !base.Has(expr.Z) && !sc.Require(expr.NotEq(base, expr.Zero))
	})
}
