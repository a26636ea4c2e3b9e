package lti

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/matrix"
)

// Equilibria returns the real points at which x' = f(x) rests, one in each column. A periodic
// family holds an integer k, and a continuum holds free constants c1, c2, ...
func Equilibria(sc *expr.Scope, f, x []*expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	requireRateForEachState(f, x)
	points := fault.Must(algebra.SolveReal(sc, f, x))
	return matrix.Generate(len(x), len(points), func(i, j int) *expr.Expr { return points[j][i] })
}

// Linearize returns the Jacobian of f with respect to x at the given point.
func Linearize(sc *expr.Scope, f, x, point []*expr.Expr) (_ matrix.Matrix, err error) {
	defer fault.Catch(&err)
	if len(point) != len(x) {
		fault.Raise(fault.Argument, "the point needs a value for each of the %d variables, but has %d", len(x), len(point))
	}
	return fault.Must(matrix.Jacobian(sc, matrix.Column(f...), x)).Map(func(e *expr.Expr) (*expr.Expr, error) {
		return valueAtPoint(sc, e, x, point), nil
	})
}

// Classify judges an equilibrium of x' = f(x) by Lyapunov's indirect method. Where parameters leave the verdict open,
// it is the best one that is possible, with its conditions, unless positive parameters make the point a saddle.
func Classify(sc *expr.Scope, f, x, point []*expr.Expr) (_ Verdict, err error) {
	defer fault.Catch(&err)
	requireRateForEachState(f, x)
	a := fault.Must(Linearize(sc, f, x, point))
	if a.Has(expr.T) {
		fault.Raise(fault.Unsupported, "the Jacobian depends on t, so its eigenvalues do not decide stability")
	}
	for i, rate := range f {
		value := valueAtPoint(sc, rate, x, point)
		if k := field.New(sc, value); !k.Vanishes(k.From(value)) && !sc.Require(expr.Eq(value, expr.Zero)) {
			fault.Raise(fault.Math, "the point is not an equilibrium: the derivative of %v is %v there", x[i], value)
		}
	}
	best, positive := sc.Fork(), sc.Fork()
	verdict := classifyJacobian(best, a)
	for _, parameter := range exprs.Symbols(a.Entries()...) {
		if parameter.Domain() == expr.Real {
			positive.Require(expr.Less(expr.Zero, parameter))
		}
	}
	needed := expr.And(best.Conditions()...)
	atZero := expr.Subs(fault.Must(matrix.Charpoly(positive, a, expr.S)), expr.S, expr.Zero)
	if verdict != Unstable && positive.Sign(atZero) == expr.Negative && classifyJacobian(positive, a) == Unstable {
		positive.Note("the verdict is %q where %v", verdict, needed)
		verdict, best = Unstable, positive
	}
	sc.Adopt(best)
	return verdict, nil
}

func classifyJacobian(sc *expr.Scope, a matrix.Matrix) Verdict {
	test := newRootTest(sc, expr.S, "eigenvalue", a.Entries()...)
	boundary, culprit := test.locate(test.factorsOf("characteristic-polynomial", fault.Must(matrix.Charpoly(sc, a, expr.S))))
	if portrait := planarPortrait(sc, a); portrait != "" {
		sc.Note("the linearization is %s", portrait)
	}
	switch {
	case culprit != nil:
		sc.Note("the Jacobian has an eigenvalue %s: %s", test.outside, test.oneRootOf(culprit))
		return Unstable
	case boundary != nil:
		sc.Note("the Jacobian has an eigenvalue %s and none to its right, so the nonlinear terms decide", test.on)
		return Inconclusive
	}
	sc.Note("every eigenvalue of the Jacobian lies %s", test.inside)
	return Stable
}

// planarPortrait names the phase portrait of a 2 by 2 matrix, if the signs that decide it are known.
func planarPortrait(sc *expr.Scope, a matrix.Matrix) string {
	if a.Rows() != 2 {
		return ""
	}
	k := field.New(sc, a.Entries()...)
	at := func(i, j int) field.Elem { return k.From(a.At(i, j)) }
	sign := func(c field.Elem) expr.Signs { return sc.Sign(k.Expr(c)) }
	trace, det := k.Add(at(0, 0), at(1, 1)), k.Sub(k.Mul(at(0, 0), at(1, 1)), k.Mul(at(0, 1), at(1, 0)))
	switch discriminant := sign(k.Sub(k.Mul(trace, trace), k.Mul(field.Int(4), det))); {
	case sign(det) == expr.Negative:
		return "a saddle"
	case sign(det) != expr.Positive:
		return ""
	case trace.IsZero():
		return "a center"
	case sign(trace) != expr.Positive && sign(trace) != expr.Negative:
		return ""
	case discriminant == expr.Positive:
		return "a node"
	case discriminant == expr.Negative:
		return "a spiral (focus)"
	case discriminant != expr.ZeroSign:
		return ""
	case at(0, 1).IsZero() && at(1, 0).IsZero():
		return "a star node"
	case sc.Sign(expr.Add(expr.Abs(a.At(0, 1)), expr.Abs(a.At(1, 0)))) == expr.Positive:
		return "a degenerate node"
	}
	return ""
}

func requireRateForEachState(f, x []*expr.Expr) {
	if len(f) != len(x) || len(x) == 0 {
		fault.Raise(fault.Argument, "f needs an entry for each of the %d states, but has %d", len(x), len(f))
	}
}

// valueAtPoint substitutes all the values at once. A step that switches at the point must not matter there.
func valueAtPoint(sc *expr.Scope, e *expr.Expr, x, point []*expr.Expr) *expr.Expr {
	var undecided []*expr.Expr
	impulse := false
	var at func(*expr.Expr) *expr.Expr
	at = func(part *expr.Expr) *expr.Expr {
		if i := slices.IndexFunc(x, part.Equal); i >= 0 {
			return point[i]
		}
		switches := part.Is("sign") || part.Is("sgn") || part.Is("u") || part.Is("delta")
		if switches && slices.ContainsFunc(x, part.Has) && at(part.Arg(0)).IsZero() {
			impulse = impulse || part.Is("delta")
			undecided = append(undecided, expr.Fresh("side", expr.Real, slices.Concat(undecided, point, []*expr.Expr{e})...))
			return undecided[len(undecided)-1]
		}
		return part.Map(at)
	}
	value := at(e)
	if value.Err() != nil || impulse || slices.ContainsFunc(undecided, value.Has) {
		fault.Raise(fault.Math, "cannot linearize: %v is undefined or may jump at the point", e)
	}
	return fault.Must(algebra.Simplify(sc, value))
}
