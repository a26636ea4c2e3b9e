package ztrans

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// inverter gathers the sequence of one transform in one region.
type inverter struct {
	transformer
	*lookup.Sides
	build      *signal.Builder
	binomials  map[int][]signal.Term
	forReading bool // the result is shown, and not computed with
}

// Inverse returns the sequence whose transform is X in the region, read as lookup.Sides reads it.
func Inverse(sc *expr.Scope, X *expr.Expr, region expr.Region) signal.Signal {
	return newInverter(sc, region).invert(X)
}

// InverseForReading is Inverse with the forms that suit only a reader: a convolution that stays written
// as a sum, and a resonator's response as one sine.
func InverseForReading(sc *expr.Scope, X *expr.Expr, region expr.Region) signal.Signal {
	inv := newInverter(sc, region)
	inv.forReading = true
	return inv.invert(X)
}

func (inv inverter) invert(X *expr.Expr) signal.Signal {
	for _, part := range inv.splitDelays(X) {
		if !part.At.IsZero() && inv.Scope.Tracing() {
			inv.table.Use("time-shift", expr.Formal("iztrans", withDelay(part)), expr.Formal("delay", expr.Formal("iztrans", part.Value), part.At))
		}
		inv.add(part)
	}
	x := inv.build.Signal()
	inv.CheckRegion(x)
	return x
}

func newInverter(sc *expr.Scope, region expr.Region) inverter {
	tr := newTransformer(sc)
	return inverter{tr, lookup.NewSides(sc, region), tr.NewBuilder(), map[int][]signal.Term{}, false}
}

func (inv inverter) add(part lookup.Delayed) {
	if !part.Value.Has(expr.Z) {
		inv.addSample(part.At, part.Value)
		return
	}
	if inv.addComb(part) {
		return
	}
	if rational.IsRational(part.Value, expr.Z) {
		for _, summand := range rational.Summands(part.Value, expr.Z) {
			inv.addRational(lookup.Delayed{At: part.At, Value: summand})
		}
		return
	}
	if terms := part.Value.Terms(); len(terms) > 1 {
		for _, term := range terms {
			inv.add(lookup.Delayed{At: part.At, Value: term})
		}
		return
	}
	gain, shape := part.Value.Split(expr.Z)
	for _, added := range [...]func(at, gain, shape *expr.Expr) bool{inv.addProduct, inv.addExpanded, inv.addLogarithm, inv.addRow, inv.addConvolutionSum} {
		if added(part.At, gain, shape) {
			return
		}
	}
	fault.Raise(fault.Unsupported, "no row of the Z table matches %s; vpa(subs(iztrans(X), n, 1)) estimates a sample", shape)
}

func (inv inverter) addSample(at, weight *expr.Expr) {
	inv.table.Use("impulse", expr.Formal("iztrans", weight), expr.Mul(weight, inv.Delta(expr.Zero, expr.Zero)))
	inv.build.AddImpulse(signal.Impulse{At: at, Order: expr.Zero, Weight: weight})
}

// addRow adds the row that matches the shape as it stands, or with its linear factor written in 1/z.
func (inv inverter) addRow(at, gain, shape *expr.Expr) bool {
	if _, order := shape.Base(); order.IsInteger() && !order.IsConstant() && !order.LooksNegative() {
		inv.Scope.Require(expr.LessEq(expr.Zero, order))
	}
	x, ok := inv.table.Inverse(shape, inv.Sides)
	if !ok {
		return inv.addPowerOfLine(at, gain, shape)
	}
	if x.Any(isOperation) && !at.IsZero() {
		x, at = expr.Formal("conv", inv.Delta(at, expr.Zero), x), expr.Zero
	}
	inv.build.AddSignal(inv.Read(x), gain, at)
	return true
}

// addPowerOfLine rewrites (z - a)^k for a whole k, and (z/(z - a))^p, as powers of 1 - a/z.
func (inv inverter) addPowerOfLine(at, gain, shape *expr.Expr) bool {
	base, exponent := shape.Base()
	if exponent.IsOne() || exponent.Has(expr.Z) {
		return false
	}
	for _, form := range [...]struct{ sign, degree int }{{1, 1}, {-1, 0}, {1, 0}} {
		k := field.New(inv.Scope, base)
		f, ok := rational.From(k, expr.Mul(expr.PowInt(base, form.sign), expr.PowInt(expr.Z, 1-form.degree)), expr.Z)
		if !ok || f.Num.Degree() != 1 || len(f.Den) > 0 {
			continue
		}
		lead, power := k.Expr(f.Num[1]), expr.Mul(expr.Int(form.sign), exponent)
		if !exponent.IsInteger() && (form.degree == 1 || inv.Scope.Sign(lead) != expr.Positive) {
			continue
		}
		line := expr.Add(expr.One, expr.Div(k.Expr(k.Div(f.Num[0], f.Num[1])), expr.Z))
		if x, ok := inv.table.Inverse(expr.Pow(line, power), inv.Sides); ok {
			inv.build.AddSignal(inv.Read(x), expr.Mul(gain, expr.Pow(lead, power)), expr.Sub(at, expr.Mul(expr.Int(form.degree), power)))
			return true
		}
	}
	return false
}

// addProduct adds the convolution of an unknown sequence with the inverse of the other factors.
func (inv inverter) addProduct(at, gain, shape *expr.Expr) bool {
	factors := shape.Factors()
	i := slices.IndexFunc(factors, exprs.IsSignal)
	if i < 0 || len(factors) == 1 {
		return false
	}
	x := Inverse(inv.Scope, factors[i], expr.Region{}).Expr()
	h := Inverse(inv.Scope, withDelay(lookup.Delayed{At: at, Value: expr.Div(shape, factors[i])}), inv.Region).Expr()
	both := expr.Formal("conv", h, x)
	if h.Equal(inv.Step(signal.Right)) {
		both = expr.Formal("accumulate", x)
	}
	inv.table.Use("convolution", expr.Formal("iztrans", withDelay(lookup.Delayed{At: at, Value: shape})), both)
	term := inv.Constant(gain)
	term.Rest = both
	inv.build.Add(signal.Always, expr.Zero, term)
	return true
}

// addLogarithm adds the logarithm of a rational function, as one row for each of its zeros and poles.
func (inv inverter) addLogarithm(at, gain, shape *expr.Expr) bool {
	if !shape.Is("log") {
		return false
	}
	k := field.New(inv.Scope, shape.Arg(0))
	f, ok := rational.From(k, shape.Arg(0), expr.Z)
	if !ok {
		return false
	}
	roots := poles.RootsOf(k, f.Num)
	for _, pole := range poles.RootsOf(k, k.Product(f.Den)) {
		pole.Multiplicity = -pole.Multiplicity
		roots = append(roots, pole)
	}
	constant, winding := k.Expr(f.Num.Lead()), 0
	for _, root := range roots {
		line, side := expr.Sub(expr.One, expr.Div(root.At, expr.Z)), signal.Right
		switch {
		case root.At.IsZero():
			winding += root.Multiplicity
			continue
		case inv.sideOfBranch(root.At) == signal.Right:
			winding += root.Multiplicity
		default:
			side = signal.Left
			line, constant = expr.Sub(expr.One, expr.Div(expr.Z, root.At)), expr.Mul(constant, expr.PowInt(expr.Neg(root.At), root.Multiplicity))
		}
		_, x := inv.table.SidedInverse(expr.Call("log", line), side)
		inv.build.AddSignal(inv.Read(x), expr.Mul(gain, expr.Int(root.Multiplicity)), at)
	}
	if winding != 0 {
		fault.Raise(fault.Math, "%s is no Z transform in this region: it does not return to its value around a circle", shape)
	}
	inv.addSample(at, expr.Mul(gain, expr.Call("log", signal.Tidy(inv.Scope, constant))))
	return true
}

// sideOfBranch is Side for a branch point, which nothing can cancel.
func (inv inverter) sideOfBranch(point *expr.Expr) signal.Side {
	side, outside := inv.SharedSide(slices.Repeat([]poles.Root{{At: point}}, 3))
	if !outside {
		fault.Raise(fault.Math, "the region %s holds the branch point at z = %s", inv.Region, point)
	}
	return side
}

// hasPlainRoot reports whether the modulus of a has a root of that order without a radical.
func hasPlainRoot(sc *expr.Scope, a, order *expr.Expr) bool {
	return !expr.Pow(lookup.Measure(sc, a, true), expr.PowInt(order, -1)).Any(func(e *expr.Expr) bool {
		_, exponent := e.Base()
		return !exponent.IsInteger()
	})
}

// addComb adds a polynomial over 1 - a*z^-N as combs, where that is shorter than its N poles.
func (inv inverter) addComb(part lookup.Delayed) bool {
	const shortestComb = 5
	above, below := lookup.SplitAtBar(signal.FactoredSum(part.Value.Terms()...), expr.Z)
	if len(below.Terms()) != 2 || !inv.Region.IsZero() && inv.Region.Upper != expr.Inf {
		return false
	}
	taps := inv.peel(above)
	if slices.ContainsFunc(taps, func(tap lookup.Delayed) bool { return tap.Value.Has(expr.Z) }) {
		return false
	}
	ends := inv.peel(below)
	if len(ends) != 2 || ends[0].Value.Has(expr.Z) || ends[1].Value.Has(expr.Z) {
		return false
	}
	if inv.UsualSign(expr.Sub(ends[1].At, ends[0].At)) < 0 {
		slices.Reverse(ends)
	}
	length, ratio := expr.Sub(ends[1].At, ends[0].At), expr.Neg(expr.Div(ends[1].Value, ends[0].Value))
	if samples, ok := length.Int(); ok && (samples < 3 || (samples < shortestComb || len(taps) > 1) && hasPlainRoot(inv.Scope, ratio, length)) {
		return false
	}
	radius := expr.Pow(lookup.Measure(inv.Scope, ratio, true), expr.PowInt(length, -1))
	if !inv.Region.IsZero() && !inv.Scope.Require(expr.LessEq(radius, inv.Region.Lower)) {
		return false
	}
	for _, tap := range taps {
		term := inv.Constant(expr.Div(tap.Value, ends[0].Value))
		term.Rest = expr.Mul(expr.Pow(ratio, expr.Div(expr.N, length)), comb(expr.N, length))
		inv.table.Use("damped-comb", expr.Formal("iztrans", expr.Div(tap.Value, expr.Mul(below, expr.Pow(expr.Z, ends[0].At)))), inv.Sum([]signal.Term{term}))
		inv.build.Add(signal.Right, expr.Sub(expr.Add(part.At, tap.At), ends[0].At), term)
	}
	return true
}
