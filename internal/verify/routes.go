package verify

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symsig/symsig/expr"
)

// paired integrates e against a test function of v.
func (c checker) paired(e, v *expr.Expr, p probe) estimate {
	test := p.test(v)
	terms := slices.Clone(e.Terms())
	for i, term := range terms {
		terms[i] = c.finitePart(expr.Mul(term, test), v)
	}
	return c.overReals(expr.Add(terms...), v)
}

// pairedLimit is paired for an e that may be a series or a limit of distributions, which converges
// only once it is paired. The limit is read far out, where Gaussian test functions no longer see a change.
func (c checker) pairedLimit(e, v *expr.Expr, p probe) estimate {
	const farOut = 64
	switch {
	case e.Is("sum"):
		return c.compile(expr.Formal("sum", total(expr.Mul(e.Arg(0), p.test(v)), v, minusInf()), e.Arg(1), e.Arg(2), e.Arg(3)))(nil)
	case e.Is("limit") && e.Arg(2).Equal(expr.Inf):
		return c.paired(expr.Subs(e.Arg(0), e.Arg(1), expr.Int(farOut)), v, p)
	}
	return c.paired(e, v, p)
}

func (c checker) overReals(body, v *expr.Expr) estimate {
	value := c.compile(total(body, v, minusInf()))(nil)
	if value.known() || v.IsInteger() || hasImpulse(body, v) {
		return value
	}
	// Folding the line at 0 takes the principal value of a pole that lies on a kink there.
	return c.compile(total(expr.Add(body, expr.Subs(body, v, expr.Neg(v))), v, expr.Zero))(nil)
}

// finitePart integrates a term by parts until a negative fractional power of v - v0 in it is bounded.
// Over the whole line this keeps a convergent integral, and gives Hadamard's value to a divergent one.
func (c checker) finitePart(term, v *expr.Expr) *expr.Expr {
	for _, factor := range term.Factors() {
		base, exponent := factor.Base()
		if base.Is("abs") {
			base = base.Arg(0)
		}
		slope, offset, linear := expr.Linear(base, v)
		if !linear || slope.IsZero() || !exponent.IsConstant() || exponent.IsInteger() {
			continue
		}
		smooth := expr.Div(term, factor)
		if len(switchesOf(smooth, v)) > 0 || hasImpulse(smooth, v) {
			break
		}
		for range int(math.Ceil(-real(c.compile(exponent)(nil).value))) {
			exponent = expr.Add(exponent, expr.One)
			factor = expr.Mul(factor, expr.Div(expr.Add(v, expr.Div(offset, slope)), exponent))
			smooth = expr.Neg(expr.Diff(smooth, v))
		}
		return expr.Mul(factor, smooth)
	}
	return term
}

// spectrum uses the definition of the transform of a distribution: X paired with a test function is x
// paired with that function's transform. For a DTFT this tests the periodicity too.
func (c checker) spectrum(claim Claim) (report Report) {
	t := claim.Kind.time()
	for _, p := range c.probes(c.landmarks(claim.Right, expr.W), c.landmarks(claim.Left, t)) {
		left := c.overReals(expr.Mul(claim.Left, p.image(t)), t)
		report = worse(report, compare(p.where(expr.W), left, c.paired(claim.Right, expr.W, p)))
	}
	return report
}

func (c checker) series(claim Claim) (report Report) {
	left, right := c.compile(coefficient(claim.Left, claim.Period), "n"), c.compile(claim.Right, "n")
	for n := -4; n <= 5; n++ {
		at := []complex128{complex(float64(n), 0)}
		report = worse(report, compare(fmt.Sprintf("n = %d", n), left(at), right(at)))
	}
	return report
}

// identity compares two sides point by point, or as distributions when they have impulses.
func (c checker) identity(claim Claim) (report Report) {
	both := expr.Formal("claim", claim.Left, claim.Right)
	v := variableOf(both)
	if hasImpulse(both, v) {
		for _, p := range c.probes(c.landmarks(both, v), nil) {
			report = worse(report, compare(p.where(v), c.pairedLimit(claim.Left, v, p), c.pairedLimit(claim.Right, v, p)))
		}
		return report
	}
	symbols := both.Symbols()
	names, points := make([]string, len(symbols)), 1
	for i, symbol := range symbols {
		names[i], points = symbol.Name(), len(abscissas)
	}
	left, right := c.compile(claim.Left, names...), c.compile(claim.Right, names...)
	compareAt := func(at []complex128, where string) {
		// A side that is exactly 0 has no size of its own to measure the other's rounding by.
		report = worse(report, compare(where, left(at).plus(estimate{mass: 1e-3}), right(at)))
	}
	for k := range points {
		compareAt(pointOf(symbols, k))
	}
	if len(symbols) == 1 {
		for _, x := range c.besideLandmarks(both, symbols[0]) {
			compareAt([]complex128{x}, pointName(symbols[0], x))
		}
	}
	return report
}

var abscissas = [...]float64{0.31, -0.23, 0.83, -0.71, 1.37, -1.19, 2.41, -2.03, 3.67, -3.49, 5.3, -6.7, 11.9}

// pointOf returns point number k in the domains of the symbols, and its description.
func pointOf(symbols []*expr.Expr, k int) (at []complex128, where string) {
	for i, symbol := range symbols {
		index := (k + 3*i) % len(abscissas)
		x := complex(abscissas[index], 0)
		switch symbol.Domain() {
		case expr.Integer:
			x = complex(float64(index-len(abscissas)/2), 0)
		case expr.Complex:
			x += complex(0, abscissas[(index+1)%4])
		case expr.Real:
		}
		at, where = append(at, x), where+", "+pointName(symbol, x)
	}
	return at, where
}

func pointName(v *expr.Expr, x complex128) string {
	if imag(x) == 0 {
		return fmt.Sprintf("%s = %.6g", v, real(x))
	}
	return fmt.Sprintf("%s = %.6g%+.4g*j", v, real(x), imag(x))
}

// margin is how far from the edge of a region convergence is tested, in re(s) or log(abs(z)).
const margin = 0.25

// angles are the values of im(s) or arg(z) at which a transform is compared.
var angles = [...]float64{0.7, -1.9, 0.2}

// point returns the value of s, or of z with that logarithm.
func (k Kind) point(growth, angle float64) []complex128 {
	if k.discrete() {
		return []complex128{cmplx.Rect(math.Exp(growth), angle)}
	}
	return []complex128{complex(growth, angle)}
}

// overRegion compares a Laplace or Z transform with its definition inside the region and, if the region
// is claimed to be exact, looks for divergence just outside.
func (c checker) overRegion(claim Claim, exactRegion bool) (report Report) {
	f := claim.Kind.frequency()
	left, right := c.compile(claim.Kind.definition(claim.Left), f.Name()), c.compile(claim.Right, f.Name())
	point := claim.Kind.point
	lower, upper := c.edges(claim)
	if lower >= upper {
		return Report{Verdict: Differs, Reason: "the region is empty"}
	}
	start := lower
	if claim.Kind.oneSided() && !exactRegion {
		start = max(lower, 0)
	}
	for i, growth := range inside(start, upper) {
		at := point(growth, angles[i])
		defined := left(at)
		found := compare(pointName(f, at[0]), defined, right(at))
		if defined.diverges {
			found.Verdict, found.Reason = Differs, "the transform diverges inside the region"
		}
		report = worse(report, found)
	}
	for _, growth := range []float64{lower - margin, upper + margin} {
		if exactRegion && !math.IsInf(growth, 0) {
			at := point(growth, 0.7)
			report = worse(report, divergence(pointName(f, at[0]), left(at)))
		}
	}
	return report
}

func divergence(where string, outside estimate) Report {
	switch {
	case outside.diverges, outside.known() && outside.mass == 0: // the parameters may have made the signal 0
		return Report{}
	case outside.known():
		return Report{Verdict: Differs, Where: where, Reason: "the transform converges outside the region"}
	}
	return Report{Verdict: CannotTell, Where: where, Reason: "divergence outside the region was not confirmed"}
}

// edges returns the bounds of the region on re(s) or log(abs(z)).
func (c checker) edges(claim Claim) (lower, upper float64) {
	if claim.Region.IsZero() {
		return math.Inf(-1), math.Inf(1)
	}
	lower, upper = real(c.compile(claim.Region.Lower)(nil).value), real(c.compile(claim.Region.Upper)(nil).value)
	if claim.Kind.discrete() {
		return math.Log(max(lower, 0)), math.Log(upper)
	}
	return lower, upper
}

// inside returns three places between two bounds, one of them close to each finite bound.
func inside(lower, upper float64) [3]float64 {
	switch {
	case math.IsInf(lower, 0) && math.IsInf(upper, 0):
		return [...]float64{-0.9, 0.3, 1.1}
	case math.IsInf(upper, 0):
		return [...]float64{lower + margin, lower + 0.8, lower + 1.7}
	case math.IsInf(lower, 0):
		return [...]float64{upper - margin, upper - 0.8, upper - 1.7}
	}
	step := min(margin, (upper-lower)/2)
	return [...]float64{lower + step, (lower + upper) / 2, upper - step}
}
