package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/poles"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
)

// The placeholders of exp(-depth*root)/(root + offset), where root stands for sqrt(s).
var (
	placeholderRoot   = expr.SymbolIn("root'", expr.Complex)
	placeholderOffset = expr.SymbolIn("offset'", expr.Real)
	placeholderDepth  = expr.SymbolIn("depth'", expr.Real)
)

// inRoot writes e in the placeholder for the square root of radicand, which is s plus a constant.
func inRoot(e, radicand *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if base, exponent := part.Base(); base.Equal(radicand) {
			if twice, whole := expr.Mul(expr.Int(2), exponent).Int(); whole {
				return expr.PowInt(placeholderRoot, twice)
			}
		}
		if part.Equal(expr.S) {
			return expr.Add(expr.PowInt(placeholderRoot, 2), expr.Sub(expr.S, radicand))
		}
		return nil
	})
}

// splitDepth writes e as exp(-depth*root) times a value.
func splitDepth(e *expr.Expr) (depth, value *expr.Expr) {
	for _, factor := range e.Factors() {
		if !factor.Is("exp") {
			continue
		}
		if slope, offset, ok := expr.Linear(factor.Arg(0), placeholderRoot); ok && !slope.IsZero() {
			return expr.Neg(slope), expr.Mul(expr.Div(e, factor), expr.Exp(offset))
		}
	}
	return expr.Zero, e
}

// addRadicals inverts a rational function of sqrt(s), alone or times exp(-depth*sqrt(s)), by partial
// fractions in sqrt(s). It reports whether X is of that kind, with a causal signal.
func (inv inverter) addRadicals(at, X *expr.Expr) bool {
	depth, value := splitDepth(inRoot(X, expr.S))
	if !rational.IsRational(value, placeholderRoot) || !depth.IsReal() || inv.Side(expr.Zero) != signal.Right ||
		!depth.IsZero() && !inv.Scope.Require(expr.Less(expr.Zero, depth)) {
		return false
	}
	k := field.New(inv.Scope, value)
	f, _ := rational.From(k, value, placeholderRoot)
	f = poles.SplitBySurds(k, f)
	kernel := inv.rootKernel(depth)
	parts, ok := kernel.ofPolynomial(k, f.PolynomialPart(k))
	if !ok {
		return false
	}
	for _, pole := range f.Poles(k) {
		for _, root := range poles.Roots(k, pole) {
			// A root left of the axis is no value of sqrt(s), so it gives no pole in s.
			if inv.Scope.Sign(expr.Re(root.At)) != expr.Negative && inv.Side(expr.PowInt(root.At, 2)) != signal.Right {
				return false
			}
			parts = append(parts, kernel.ofRoot(root)...)
		}
	}
	x := withErfForOpposites(inv.Scope, expr.Add(parts...))
	inv.Scope.Step(kernel.rule, expr.Formal("ilaplace", X), x)
	inv.build.AddSignal(inv.Read(x), expr.One, at)
	return true
}

// rootKernel is the table's inverse of exp(-depth*sqrt(s))/(sqrt(s) + offset) after t = 0, in the
// placeholders. It is entire in the offset, so it serves for complex roots too.
type rootKernel struct {
	rule        string
	body, depth *expr.Expr
}

func (inv inverter) rootKernel(depth *expr.Expr) rootKernel {
	fraction := expr.PowInt(expr.Add(expr.Sqrt(expr.S), placeholderOffset), -1)
	if !depth.IsZero() {
		fraction = expr.Mul(fraction, expr.Exp(expr.Neg(expr.Mul(placeholderDepth, expr.Sqrt(expr.S)))))
	}
	scratch := newTransformer(expr.NewScope(inv.Scope.Context(), expr.Less(expr.Zero, placeholderDepth)))
	rule, x := scratch.table.SidedInverse(fraction, signal.Right)
	return rootKernel{rule, expr.Div(x, inv.Step(signal.Right)), depth}
}

func (r rootKernel) at(body, offset *expr.Expr) *expr.Expr {
	return expr.Mul(expr.Subs(expr.Subs(body, placeholderOffset, offset), placeholderDepth, r.depth), expr.Call("u", expr.T))
}

// ofRoot inverts a principal part. Each derivative in the offset raises the order of the pole.
func (r rootKernel) ofRoot(root poles.Root) []*expr.Expr {
	var parts []*expr.Expr
	body := r.body
	for i, c := range root.Coeffs() {
		if i > 0 {
			body = expr.Div(expr.Diff(body, placeholderOffset), expr.Int(-i))
		}
		parts = append(parts, expr.Mul(c, r.at(body, expr.Neg(root.At))))
	}
	return parts
}

// ofPolynomial inverts a polynomial in sqrt(s). Each derivative in the depth multiplies by -sqrt(s).
// With no depth, even powers are impulses and odd ones have no signal.
func (r rootKernel) ofPolynomial(k *field.Field, p field.Poly) (parts []*expr.Expr, ok bool) {
	body := expr.Subs(r.body, placeholderOffset, expr.Zero)
	for power, c := range p {
		body = expr.Neg(expr.Diff(body, placeholderDepth))
		k.RequireDefined(c)
		switch {
		case c.IsZero():
		case !r.depth.IsZero():
			parts = append(parts, expr.Mul(k.Expr(c), r.at(body, expr.Zero)))
		case power%2 == 0:
			parts = append(parts, expr.Mul(k.Expr(c), expr.Call("delta", expr.T, expr.Int(power/2))))
		default:
			return nil, false
		}
	}
	return parts, true
}

// withErfForOpposites writes erfc(y) and erfc(-y) with erf where both occur, so that they combine.
func withErfForOpposites(sc *expr.Scope, x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if !e.Is("erfc") || !x.Has(expr.Call("erfc", expr.Neg(e.Arg(0)))) {
			return nil
		}
		return identity.Apply(sc, "special.erfc", e)
	})
}

// joinRadicals puts a sum of transforms with roots in lowest terms, where that is shorter.
func (l transformer) joinRadicals(X *expr.Expr) *expr.Expr {
	var radicand *expr.Expr
	if !X.Any(func(e *expr.Expr) bool { radicand, _ = e.Base(); return isRadical(e) }) {
		return X
	}
	forms := []*expr.Expr{X}
	if slope, _, ok := expr.Linear(radicand, expr.S); ok && slope.IsOne() {
		value := inRoot(X, radicand)
		k := field.New(l.Scope.Fork(), value)
		forms = append(forms, expr.Subs(k.Factored(k.From(value)), placeholderRoot, expr.Sqrt(radicand)))
	} else {
		forms = append(forms, exprs.Flat(l.Scope, X), signal.Tidy(l.Scope.Fork(), X))
	}
	return slices.MinFunc(forms, func(a, b *expr.Expr) int { return len(a.String()) - len(b.String()) })
}
