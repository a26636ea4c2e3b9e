package eigen

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
)

// family is the eigenvalues at one irreducible factor. They are center + scale*y for the roots y of
// minimal. For a quadratic, y is a bare radical such as j or sqrt(3), so that common factors show.
type family struct {
	field.Factor
	center, scale field.Elem
	minimal       field.Poly
	names         []*expr.Expr // of the roots y
	height        *expr.Expr   // for a quadratic read as a conjugate pair, y/j

	root   field.Elem // stands for every y
	chains []chain
}

// eigenvalue is the member of a family that has y as its root.
type eigenvalue struct {
	family   *family
	y, value *expr.Expr
}

// families returns a family for each factor. With inPairs, it settles for each quadratic whether
// its roots are real, by a condition if need be.
func (pr *Problem) families(inPairs bool) []*family {
	var families []*family
	for _, f := range pr.factors {
		for _, p := range pr.splitBySurds(f.Poly, inPairs) {
			families = append(families, pr.newFamily(field.Factor{Poly: p, Power: f.Power}, inPairs))
		}
	}
	return families
}

// splitBySurds splits a cubic or quartic whose roots have simple radicals, as those of s^4 + 1 do.
func (pr *Problem) splitBySurds(p field.Poly, keepReal bool) []field.Poly {
	k, split := pr.k, []field.Poly{p}
	if p.Degree() < 3 || p.Degree() > 4 || !k.PolyIsReal(p) {
		return split
	}
	// Where the split fails, root still names the eigenvalues.
	_ = fault.Try(func() {
		pieces := rational.SplitReal(k, p)
		if len(pieces) == 1 && !keepReal && pr.hasParameters() {
			pieces = splitBiquadratic(k, p)
		}
		if len(pieces) == 1 {
			return
		}
		var irreducible []field.Poly
		for _, piece := range pieces {
			for _, f := range k.Factor(piece, pr.a.Entries...) {
				irreducible = append(irreducible, f.Poly)
			}
		}
		split = irreducible
	})
	return split
}

// splitBiquadratic solves an even quartic for the square of its variable, as is usual for two
// coupled oscillators. It returns any other p alone.
func splitBiquadratic(k *field.Field, p field.Poly) []field.Poly {
	if p.Degree() != 4 || !p[1].IsZero() || !p[3].IsZero() {
		return []field.Poly{p}
	}
	center, square := k.CompleteSquare(field.Poly{p[0], p[2], p[4]})
	even, radius := field.Poly{k.Neg(center), {}, p[4]}, field.Constant(k.EitherSqrt(square))
	return []field.Poly{k.PolyAdd(even, radius), k.PolySub(even, radius)}
}

func (pr *Problem) newFamily(factor field.Factor, inPairs bool) *family {
	k, p := pr.k, factor.Poly
	f := &family{Factor: factor, scale: field.Int(1), minimal: p}
	switch p.Degree() {
	case 1:
		f.center, f.minimal, f.names = k.Neg(p[0]), k.Linear(field.Elem{}), []*expr.Expr{expr.Zero}
	case 2:
		f.solveQuadratic(k, inPairs)
	default:
		f.names = rational.NamedRoots(k, p, pr.variable())
	}
	k.RequireDefined(append([]field.Elem{f.center, f.scale}, f.minimal...)...)
	return f
}

func (f *family) solveQuadratic(k *field.Field, inPairs bool) {
	center, square := k.CompleteSquare(f.Poly)
	var y *expr.Expr
	if inPairs && oscillates(k, f.Poly) {
		f.scale, f.height = splitSqrt(k, k.Neg(square))
		y = expr.Mul(expr.J, f.height)
	} else if f.scale, y = splitSqrt(k, square); y.IsOne() {
		f.scale, y = field.Int(1), k.Expr(f.scale)
	}
	f.center, f.names = center, []*expr.Expr{expr.Neg(y), y}
	f.minimal = field.Poly{k.Neg(k.DivGeneric(square, k.Mul(f.scale, f.scale))), {}, field.Int(1)}
}

func oscillates(k *field.Field, quadratic field.Poly) bool {
	_, ok := poles.ConjugatePair(k, rational.Pole{Factor: quadratic})
	return ok
}

// splitSqrt writes a square root of x as scale*radical, with j and all roots in the second.
func splitSqrt(k *field.Field, x field.Elem) (scale field.Elem, radical *expr.Expr) {
	var root *expr.Expr
	if q, ok := x.Rat(); ok {
		root = expr.Sqrt(expr.Number(q)) // kept out of the field, which every new radical would double
	} else {
		root = k.Expr(k.EitherSqrt(x))
	}
	outside, radical := expr.One, expr.One
	for _, factor := range root.Factors() {
		if factor.Any(isRadical) {
			radical = expr.Mul(radical, factor)
		} else {
			outside = expr.Mul(outside, factor)
		}
	}
	if outside.LooksNegative() {
		outside = expr.Neg(outside)
	}
	return k.From(outside), radical
}

func isRadical(e *expr.Expr) bool {
	_, exponent := e.Base()
	return e.Equal(expr.J) || exponent.Kind() == expr.KindNumber && !exponent.IsInteger()
}

// at writes the polynomial c at the root y.
func at(k *field.Field, c field.Poly, y *expr.Expr) *expr.Expr {
	if len(c) < 2 {
		return k.Expr(c.Coeff(0))
	}
	if len(c) == 2 && y.Kind() == expr.KindSum {
		return k.Expr(k.PolyEval(c, k.From(y)))
	}
	return k.PolyExpr(c, y)
}

// eigenvalues lists the distinct eigenvalues in the order in which they are shown.
func (pr *Problem) eigenvalues(families []*family) []eigenvalue {
	var list []eigenvalue
	for _, f := range families {
		for _, y := range f.names {
			list = append(list, eigenvalue{f, y, at(pr.k, field.Poly{f.center, f.scale}, y)})
		}
	}
	// The roots of one factor come in order already.
	if len(families) > 1 && !sortByValue(pr.k.Scope().Context(), list, func(e eigenvalue) *expr.Expr { return e.value }) {
		slices.SortStableFunc(list, func(a, b eigenvalue) int { return pr.diagonalPlace(a) - pr.diagonalPlace(b) })
	}
	pr.traceEigenvalues(list)
	return list
}

// Sorted puts numbers in the order of eigenvalues, in place, and leaves a list with symbols as it is.
func Sorted(ctx context.Context, values []*expr.Expr) []*expr.Expr {
	sortByValue(ctx, values, func(e *expr.Expr) *expr.Expr { return e })
	return values
}

// sortByValue orders numbers by real part and then imaginary part, and reports false for symbols.
// Only the order of display rests on floating point.
func sortByValue[T any](ctx context.Context, list []T, value func(T) *expr.Expr) bool {
	values := make(map[*expr.Expr]complex128, len(list))
	for _, e := range list {
		z, err := numeric.Complex128(ctx, value(e), nil)
		if err != nil {
			return false
		}
		values[value(e)] = z
	}
	slices.SortStableFunc(list, func(a, b T) int {
		const roundoff = 1e-14
		x, y := values[value(a)], values[value(b)]
		if math.Abs(real(x)-real(y)) <= roundoff*math.Hypot(real(x), imag(x)) {
			return cmp.Compare(imag(x), imag(y))
		}
		return cmp.Compare(real(x), real(y))
	})
	return true
}

// diagonalPlace returns the first row that has e on the diagonal, or the number of rows.
func (pr *Problem) diagonalPlace(e eigenvalue) int {
	for i := range pr.a.Rows {
		if e.family.Poly.Degree() == 1 && pr.k.Equal(pr.a.At(i, i), e.family.center) {
			return i
		}
	}
	return pr.a.Rows
}
