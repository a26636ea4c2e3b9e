package poles

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/rational"
)

// Zero is one distinct root of a polynomial.
type Zero struct {
	At           *expr.Expr
	Multiplicity int
	Factor       field.Poly // monic, and irreducible over the field of the coefficients
}

// RootsOf lists the distinct roots of a nonzero p, with surds where they are short and with root(q, s, i)
// otherwise. Numbers come first, by real part and then imaginary part. Roots with parameters follow.
func RootsOf(k *field.Field, p field.Poly) []Zero { return RootsIn(k, p, expr.S) }

// RootsIn is RootsOf with v as the variable inside root, unless a parameter has its name.
func RootsIn(k *field.Field, p field.Poly, v *expr.Expr) []Zero {
	if p.Degree() < 1 {
		return nil
	}
	if !p.IsRational() {
		v = unusedVariable(k, p, v)
	}
	var numbers, others []Zero
	factors := k.Factor(p)
	for _, factor := range factors {
		for _, at := range rootsOfFactor(k, factor.Poly, v) {
			if zero := (Zero{at, factor.Power, factor.Poly}); factor.Poly.IsRational() || at.IsConstant() {
				numbers = append(numbers, zero)
			} else {
				others = append(others, zero)
			}
		}
	}
	if len(numbers) > 1 && (len(factors) > 1 || !numbers[0].At.Is("root")) {
		sortNumbers(k.Scope(), numbers)
	}
	return append(numbers, others...)
}

func unusedVariable(k *field.Field, p field.Poly, v *expr.Expr) *expr.Expr {
	var parameters []*expr.Expr
	for _, c := range p {
		parameters = append(parameters, k.Unfactored(c).Symbols()...)
	}
	if slices.ContainsFunc(parameters, func(symbol *expr.Expr) bool { return symbol.Name() == v.Name() }) {
		return expr.Fresh("r", expr.Complex, parameters...)
	}
	return v
}

func rootsOfFactor(k *field.Field, p field.Poly, v *expr.Expr) []*expr.Expr {
	if roots := surdRoots(k, p); roots != nil {
		return roots
	}
	k.RequireDefined(p...)
	return rational.NamedRoots(k, p, v)
}

// orderBits is the precision at which roots are first compared.
const orderBits = 128

// sortNumbers compares enclosures, and asks the scope only about parts that these do not separate.
func sortNumbers(sc *expr.Scope, zeros []Zero) {
	values, arith := evaluate.New[*expr.Expr](sc.Context()), ball.At(sc.Context(), orderBits)
	enclosures := make(map[*expr.Expr]ball.Complex, len(zeros))
	for _, zero := range zeros {
		if !values.IsNumeric(zero.At) {
			return
		}
		enclosures[zero.At] = values.Value(zero.At, orderBits)
	}
	slices.SortStableFunc(zeros, func(a, b Zero) int {
		if a.At.Is("root") && b.At.Is("root") && a.At.Arg(0).Equal(b.At.Arg(0)) {
			i, _ := a.At.Arg(2).Int()
			j, _ := b.At.Arg(2).Int()
			return cmp.Compare(i, j)
		}
		gap := arith.Sub(enclosures[a.At], enclosures[b.At])
		if gap.Re.Sign() != 0 {
			return gap.Re.Sign()
		}
		difference := expr.Sub(a.At, b.At)
		return cmp.Or(signOf(sc, expr.Re(difference)), gap.Im.Sign(), signOf(sc, expr.Im(difference)))
	})
}

func signOf(sc *expr.Scope, e *expr.Expr) int {
	switch sc.Sign(e) {
	case expr.Positive:
		return 1
	case expr.Negative:
		return -1
	default:
		return 0
	}
}
