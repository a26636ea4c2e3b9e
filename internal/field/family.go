package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// The largest multiple of its family's unit that an exponent or an angle may be. Past it the
// polynomials grow too costly to factor, and the function becomes an opaque generator.
const (
	maxExponentMultiple = 120
	maxAngleMultiple    = 24
)

type familyKind uint8

const (
	exponential familyKind = iota
	circular
	hyperbolic
)

// family gathers the functions of the rational multiples of one direction, such as exp(a) and
// exp(-a/2), or cos(x) and sin(3*x). All are rational in those of the greatest common divisor.
type family struct {
	kind      familyKind
	base      *expr.Expr // of an exponential; nil for exp
	direction *expr.Expr
	unit      num.Rat
	inUse     bool // elements depend on unit, so that it can change only by adjoining a root
	evenSeen  bool // a cosine occurs
	value     Elem // of an exponential, at unit
}

// multiple is one term of an exponent or an angle.
type multiple struct {
	count     num.Rat
	direction *expr.Expr
}

func (m multiple) tree() *expr.Expr { return expr.Mul(expr.Number(m.count), m.direction) }

func (k *Field) multiples(e *expr.Expr) []multiple {
	flat := expr.Distribute(k.sc, e)
	fault.Check(flat.Err())
	var terms []multiple
	for _, term := range flat.Terms() {
		if count, direction := term.Coefficient(); !count.IsZero() {
			terms = append(terms, multiple{count, direction})
		}
	}
	return terms
}

func (k *Field) findFamily(kind familyKind, base, direction *expr.Expr) *family {
	for _, f := range k.families {
		sameBase := f.base == base || f.base != nil && base != nil && f.base.Equal(base)
		if f.kind == kind && sameBase && f.direction.Equal(direction) {
			return f
		}
	}
	return nil
}

// enrol returns the family of m, whose unit divides m unless the family was already in use.
func (k *Field) enrol(kind familyKind, base *expr.Expr, m multiple) *family {
	f := k.findFamily(kind, base, m.direction)
	if f == nil {
		f = &family{kind: kind, base: base, direction: m.direction, unit: m.count}
		k.families = append(k.families, f)
	}
	if !f.inUse {
		// With a negative unit, 1 - exp(-a) is a polynomial and prints as it was written.
		decays := kind == exponential && (f.unit.Sign() < 0 || m.count.Sign() < 0)
		if f.unit = f.unit.GCD(m.count); decays {
			f.unit = f.unit.Neg()
		}
	}
	return f
}

// steps returns m as a whole multiple of the family's unit, if it is one of at most limit.
func (f *family) steps(m multiple, limit int) (int, bool) {
	n, ok := expr.Number(m.count.Div(f.unit)).Int()
	return n, ok && max(n, -n) <= limit
}

// isPlain reports whether a direction is a product of powers of symbols, pi and j. Different plain
// directions are linearly independent over the rationals. A whole multiple of pi is not plain,
// since its functions take only a few values.
func isPlain(direction *expr.Expr) bool {
	if turns := expr.Div(direction, expr.Pi); turns.IsInteger() || expr.Div(turns, expr.J).IsInteger() {
		return false
	}
	return !slices.ContainsFunc(direction.Factors(), func(factor *expr.Expr) bool {
		base, exponent := factor.Base()
		simple := base.Kind() == expr.KindSymbol || base.Kind() == expr.KindConstant || base.IsOne()
		return !simple || exponent.Kind() != expr.KindNumber
	})
}

// scan enrols the exponentials and angles of e in their families.
func (k *Field) scan(e *expr.Expr) {
	switch e.Kind() {
	case expr.KindSum, expr.KindProduct:
		for _, arg := range e.Args() {
			k.scan(arg)
		}
	case expr.KindPower:
		if _, ok := e.Arg(1).Rat(); ok {
			k.scan(e.Arg(0))
		} else {
			k.scanExponential(e.Arg(0), e.Arg(1))
		}
	case expr.KindCall:
		if _, ok := k.recall(e); !ok {
			k.scanCall(e)
		}
	default:
	}
}

func (k *Field) scanCall(e *expr.Expr) {
	switch e.Head() {
	case "exp":
		k.scanExponential(nil, e.Arg(0))
	case "sin", "cos", "tan", "cot", "sec", "csc":
		k.scanAngle(circular, e.Arg(0), !e.Is("sin") && !e.Is("csc"))
	case "sinh", "cosh", "tanh":
		k.scanAngle(hyperbolic, e.Arg(0), !e.Is("sinh"))
	case "log":
		if !slices.ContainsFunc(k.logarithms, e.Arg(0).Equal) {
			k.logarithms = append(k.logarithms, e.Arg(0))
		}
	case "abs":
		k.scan(e.Arg(0))
	}
}

func (k *Field) scanExponential(base, exponent *expr.Expr) {
	for _, part := range k.exponentialParts(base, exponent) {
		k.enrol(exponential, part.base, part.multiple)
	}
}

func (k *Field) scanAngle(kind familyKind, angle *expr.Expr, even bool) {
	if !slices.ContainsFunc(k.angles, angle.Equal) {
		k.angles = append(k.angles, angle)
	}
	for _, m := range k.multiples(angle) {
		f := k.enrol(kind, nil, m)
		f.evenSeen = f.evenSeen || even
	}
}
