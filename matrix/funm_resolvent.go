package matrix

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
)

// resolvent holds the partial fractions of inv(s*I - A). If Z/(s - r)^(i+1) is one of them, then f(A)
// has the term Z times the Taylor coefficient i of f at r (Sylvester's formula).
type resolvent struct {
	k     *field.Field
	size  int
	parts []principalPart
	root  *expr.Expr // the symbol that a rootsum binds
}

// principalPart is the share of every root r of an irreducible factor: the sum of
// coeffs[i](r)/(divisor(r)*(s - r)^(i+1)). Each coeffs[i] is a matrix, listed by rows, and the last is not 0.
type principalPart struct {
	factor  field.Poly
	coeffs  [][]field.Poly
	divisor field.Poly // 1 unless the factor has degree 3 or more
}

// newResolvent expands the resolvent of a. The symbol of its rootsums occurs in none of the trees.
func newResolvent(k *field.Field, a linalg.Matrix, trees ...*expr.Expr) resolvent {
	eye := linalg.Identity(a.Rows)
	adjugate, det := linalg.Transfer(k, a, eye, eye)
	res := resolvent{k: k, size: a.Rows, root: expr.Fresh("r", expr.Complex, trees...)}
	reciprocal := rational.New(k, field.Constant(field.Int(1)), det)
	if slices.ContainsFunc(reciprocal.Den, func(f field.Factor) bool { return f.Poly.Degree() > 2 }) && field.Poly(a.Entries).IsAlgebraic() {
		reciprocal = reciprocal.Over(k, a.Entries...) // a triangular matrix of roots shows its eigenvalues
	}
	reciprocal = poles.SplitBySurds(k, reciprocal)
	if sc := k.Scope(); sc.Tracing() {
		charpoly := k.Monic(det)
		content, factors := k.FactoredPolyExpr(charpoly, expr.S)
		sc.Step("characteristic-polynomial", k.PolyExpr(charpoly, expr.S), expr.Mul(k.Expr(content), factors))
	}
	for _, part := range reciprocal.Parts(k) {
		res.parts = append(res.parts, principalPartOf(k, adjugate.Entries, part))
	}
	return res
}

// principalPartOf multiplies one partial fraction of 1/det by the Taylor series of the adjugate,
// so that one inversion modulo the factor serves all entries.
func principalPartOf(k *field.Field, adjugate []field.Poly, part rational.Part) principalPart {
	p := principalPart{factor: part.Factor, divisor: field.Constant(field.Int(1))}
	weights := part.Numerators
	if part.Factor.Degree() > 2 && len(weights) == 1 {
		// The residue is left as a quotient, since dividing would bring in the discriminant.
		p.divisor = k.PolyDerivative(part.Factor)
	} else {
		weights = part.Pole(k).Coeffs
	}
	p.coeffs = zeroCoeffs(len(weights), len(adjugate))
	for entry, derivative := range adjugate {
		fault.Poll(k.Scope().Context())
		for order := range weights {
			taylor := k.PolyRem(derivative, p.factor)
			for i, weight := range weights[order:] {
				p.coeffs[i][entry] = k.PolyAdd(p.coeffs[i][entry], p.times(k, taylor, weight))
			}
			derivative = k.PolyScale(k.PolyDerivative(derivative), k.InvGeneric(field.Int(order+1)))
		}
	}
	for !slices.ContainsFunc(p.coeffs[len(p.coeffs)-1], func(c field.Poly) bool { return slices.ContainsFunc(c, k.ProvedNonzero) }) {
		if p.coeffs = p.coeffs[:len(p.coeffs)-1]; len(p.coeffs) == 0 {
			fault.Raise(fault.Unsupported, "cannot decide whether two eigenvalues are the same")
		}
	}
	return p
}

func zeroCoeffs(orders, entries int) [][]field.Poly {
	coeffs := make([][]field.Poly, orders)
	for i := range coeffs {
		coeffs[i] = make([]field.Poly, entries)
	}
	return coeffs
}

// times multiplies two polynomials in the root.
func (p principalPart) times(k *field.Field, a, b field.Poly) field.Poly {
	return k.PolyRem(k.PolyMul(a, b), p.factor)
}

func (p principalPart) isAtZero() bool { return p.factor.Degree() == 1 && p.factor[0].IsZero() }

// spectralTerm is a principal part written out at one eigenvalue, at a conjugate pair, or at the
// symbol of a rootsum. Its matrices are indexed by order and then by entry.
type spectralTerm struct {
	at        *expr.Expr // the eigenvalue, or the real part of a pair
	pair      *poles.Pair
	even, odd [][]*expr.Expr // as in a poles.Pair; a single eigenvalue has its coefficients in even
	rootsOf   *expr.Expr     // the polynomial of a rootsum
}

// spectralTerms writes out a principal part, and adds the conditions under which it is defined.
func (res resolvent) spectralTerms(p principalPart) []spectralTerm {
	byOrder := func(flat []*expr.Expr) [][]*expr.Expr { return slices.Collect(slices.Chunk(flat, res.size*res.size)) }
	k, pole := res.k, rational.Pole{Factor: p.factor, Coeffs: slices.Concat(p.coeffs...)}
	if p.factor.Degree() > 2 {
		polynomial := rational.NamedRoots(k, p.factor, res.root)[0].Arg(0)
		return []spectralTerm{{at: res.root, even: byOrder(res.residues(pole, p.divisor)), rootsOf: polynomial}}
	}
	if pair, ok := poles.ConjugatePair(k, pole); ok {
		return []spectralTerm{{at: pair.Re, pair: &pair, even: byOrder(pair.Even), odd: byOrder(pair.Odd)}}
	}
	var terms []spectralTerm
	for _, root := range poles.Roots(k, pole) {
		terms = append(terms, spectralTerm{at: root.At, even: byOrder(root.Coeffs())})
	}
	return terms
}

// residues writes each coefficient of the pole over the divisor, in the symbol of a rootsum.
func (res resolvent) residues(pole rational.Pole, divisor field.Poly) []*expr.Expr {
	k := res.k
	pole.RequireDefined(k)
	if !pole.Factor.IsRational() {
		k.RequireNonzero(k.Resultant(pole.Factor, divisor))
	}
	return grid.Map(grid.Column(pole.Coeffs), func(c field.Poly) *expr.Expr { return rational.Quotient(k, c, divisor, res.root) }).Entries
}

// summed returns the rootsum of body, if the term stands for all roots of a polynomial, and else body.
func (term spectralTerm) summed(body *expr.Expr) *expr.Expr {
	if term.rootsOf == nil || body.IsZero() {
		return body
	}
	return expr.Call("rootsum", term.rootsOf, term.at, body)
}

// assemble returns the matrix with the given entries, which are counted by rows.
func (res resolvent) assemble(entry func(index int) *expr.Expr) Matrix {
	return checked(grid.Generate(res.size, res.size, func(i, j int) *expr.Expr {
		fault.Poll(res.k.Scope().Context())
		return entry(i*res.size + j)
	}))
}
