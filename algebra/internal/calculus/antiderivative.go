package calculus

import (
	"github.com/symsig/symsig/algebra/internal/series"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/rules"
	"github.com/symsig/symsig/tables"
)

// maxMethods bounds how many substitutions and integrations by parts are tried inside each other.
const maxMethods = 4

// Antiderivative returns an antiderivative of e, which is continuous wherever e has no impulse or pole.
func Antiderivative(sc *expr.Scope, e, v *expr.Expr) *expr.Expr {
	p := problem{Axis: signal.Axis{Scope: sc, Var: v}}
	if v.IsInteger() {
		fault.Raise(fault.Argument, "cannot integrate over the integer %s: use sum", v)
	}
	if !p.HasSwitch(e) {
		return p.mustAntiderivative(e)
	}
	x, build := p.Read(e), p.NewBuilder()
	for _, piece := range x.Pieces {
		body := p.Sum(piece.Terms)
		if p.HasUnknown(body) {
			return expr.Formal("int", e, v)
		}
		primitive := p.mustAntiderivative(body)
		if piece.Side != signal.Always {
			side := series.FromRight
			if piece.Side == signal.Left {
				side = series.FromLeft
			}
			// At a pole there is no value that the pieces must share.
			if err := fault.Try(func() { primitive = expr.Sub(primitive, p.endValue(primitive, e, expr.Zero, side)) }); !fault.Is(err, fault.Math) {
				fault.Check(err)
			}
		}
		build.Add(piece.Side, piece.At, p.Terms(primitive)...)
	}
	for _, impulse := range x.Impulses {
		if impulse.Order.IsZero() {
			build.Add(signal.Right, impulse.At, p.Constant(impulse.Weight))
			continue
		}
		p.nonzero(impulse.Order)
		impulse.Order = expr.Sub(impulse.Order, expr.One)
		build.AddImpulse(impulse)
	}
	return build.Signal().Expr()
}

func (p problem) mustAntiderivative(e *expr.Expr) *expr.Expr {
	if primitive := p.antiderivative(e); primitive != nil {
		return shorter(exprs.Flat(p.Scope, primitive), primitive)
	}
	if !p.HasUnknown(e) {
		fault.Raise(fault.Unsupported, "cannot find an antiderivative of %s", e)
	}
	if e.Kind() == expr.KindSum {
		return e.Map(p.mustAntiderivative)
	}
	gain, body := e.Split(p.Var)
	return expr.Mul(gain, expr.Formal("int", body, p.Var))
}

// antiderivative tries each method on an e without switches. It returns nil when none works.
func (p problem) antiderivative(e *expr.Expr) *expr.Expr {
	fault.Poll(p.Scope.Context())
	gain, body := e.Split(p.Var)
	if e.Err() != nil || p.find(body, exprs.Headed("u", "sgn", "delta", "comb", "floor", "mod", "wrap")) != nil {
		return nil
	}
	if p.find(body, isRootSum) != nil {
		return p.rootByRoot(e, problem.antiderivative)
	}
	for _, method := range []func(problem, *expr.Expr) *expr.Expr{
		problem.ofPower, problem.ofExponentials, problem.ofFraction, problem.byTable, problem.ofGaussian,
		problem.termByTerm, problem.aboutVertex, problem.bySubstitution, problem.ofQuadraticRoot, problem.byParts, problem.multipliedOut, problem.ofTrigFraction,
		problem.ofHyperbolicFraction,
	} {
		if primitive := p.attempt(func(p problem) *expr.Expr { return method(p, body) }); primitive != nil {
			return expr.Mul(gain, primitive)
		}
	}
	return nil
}

// deeper is antiderivative for a problem that a method has led to, in the variable v.
func (p problem) deeper(e, v *expr.Expr) *expr.Expr {
	if p.depth++; p.depth > maxMethods {
		return nil
	}
	p.Var = v
	return p.antiderivative(e)
}

// ofPower integrates a power of a linear base, and a derivative of an unknown signal.
func (p problem) ofPower(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.KindSignal && e.Order() > 0 {
		if slope, _, ok := expr.Linear(e.Arg(0), p.Var); ok {
			return expr.Div(expr.Signal(e.Name(), e.Order()-1, false, e.Arg(0)), p.nonzero(slope))
		}
	}
	base, exponent := e.Base()
	slope, _, ok := expr.Linear(base, p.Var)
	if e.Kind() != expr.KindPower || !ok || exponent.Has(p.Var) || exponent.Equal(minusOne) {
		return nil
	}
	raised := expr.Add(exponent, expr.One)
	return expr.Div(expr.Pow(base, raised), expr.Mul(p.nonzero(raised), p.nonzero(slope)))
}

func (p problem) ofExponentials(e *expr.Expr) *expr.Expr {
	if elementary, others := p.partition(e); len(others) == 0 {
		return p.primitive(elementary)
	}
	return nil
}

func (p problem) termByTerm(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.KindSum {
		return nil
	}
	return addEach(e.Args(), p.antiderivative)
}

// aboutVertex completes the square under a root.
func (p problem) aboutVertex(e *expr.Expr) *expr.Expr {
	radical := p.find(e, func(part *expr.Expr) bool { return part.Kind() == expr.KindPower && !part.Arg(1).IsInteger() })
	if radical == nil {
		return nil
	}
	k := field.New(p.Scope, radical.Arg(0))
	quadratic, ok := k.PolyFrom(radical.Arg(0), p.Var)
	if !ok || quadratic.Degree() != 2 || quadratic[1].IsZero() {
		return nil
	}
	vertex, _ := k.CompleteSquare(k.Monic(quadratic))
	centred := k.PolyExpr(k.PolyShift(quadratic, vertex), p.Var)
	moved := p.at(radical.Arg(0), expr.Add(p.Var, k.Expr(vertex)))
	primitive := p.deeper(expr.Subs(p.at(e, expr.Add(p.Var, k.Expr(vertex))), moved, centred), p.Var)
	if primitive == nil {
		return nil
	}
	return p.at(primitive, expr.Sub(p.Var, k.Expr(vertex)))
}

func (p problem) multipliedOut(e *expr.Expr) *expr.Expr {
	if flat := expr.Distribute(p.Scope, e); e.Kind() != expr.KindSum && flat.Kind() == expr.KindSum {
		return p.deeper(flat, p.Var)
	}
	return nil
}

func (p problem) byTable(e *expr.Expr) *expr.Expr {
	if !p.Var.IsReal() {
		return nil
	}
	parked := expr.Fresh("_t", expr.Real, e) // rows are written in t, which may be a parameter here
	subject := e
	if !p.Var.Equal(expr.T) {
		subject = p.at(expr.Subs(e, expr.T, parked), expr.T)
	}
	rows := fault.Must(tables.From(p.Scope.Context()).Table("int"))
	for match, err := range rows.Matches(p.Scope, subject, rules.Query{Direction: rules.Forward}) {
		if fault.Check(err); match.Scale.Has(expr.T) || match.Value.Err() != nil {
			continue
		}
		primitive := expr.Subs(expr.Subs(match.Value, expr.T, p.Var), parked, expr.T)
		match.Commit(expr.Formal("int", e, p.Var), primitive)
		return primitive
	}
	return nil
}

// gaussian reads exp(-width*(v - center)^2 + height).
func (p problem) gaussian(e *expr.Expr) (width, center, height *expr.Expr, ok bool) {
	if !e.Is("exp") {
		return nil, nil, nil, false
	}
	k := field.New(p.Scope, e.Arg(0))
	exponent, ok := k.PolyFrom(e.Arg(0), p.Var)
	if !ok || exponent.Degree() != 2 {
		return nil, nil, nil, false
	}
	middle, _ := k.CompleteSquare(k.Monic(exponent))
	return k.Expr(k.Neg(exponent.Lead())), k.Expr(middle), k.Expr(k.PolyEval(exponent, middle)), true
}

// ofGaussian integrates a power times a Gaussian, lowering the power by parts.
func (p problem) ofGaussian(e *expr.Expr) *expr.Expr {
	bell := p.find(e, exprs.Headed("exp"))
	if bell == nil {
		return nil
	}
	width, center, height, ok := p.gaussian(bell)
	power, isPower := p.powerOfVariable(expr.Div(e, bell)).Int()
	if !ok || !isPower || power < 0 || !p.Scope.Require(expr.Less(expr.Zero, expr.Re(width))) {
		return nil
	}
	root := p.Scope.Refine(expr.Sqrt(width))
	area := expr.Mul(half, expr.Exp(height), expr.Div(expr.Sqrt(expr.Pi), root), expr.Call("erf", expr.Mul(root, expr.Sub(p.Var, center))))
	before, current := expr.Zero, area
	for i := range power {
		boundary := expr.Sub(expr.Mul(expr.Int(i), before), expr.Mul(expr.PowInt(p.Var, i), bell))
		before, current = current, exprs.Flat(p.Scope, expr.Add(expr.Mul(center, current), expr.Div(boundary, expr.Mul(two, width))))
	}
	return current
}

// powerOfVariable returns k for v^k. For anything else it returns a tree that holds the variable.
func (p problem) powerOfVariable(e *expr.Expr) *expr.Expr {
	if e.IsOne() {
		return expr.Zero
	}
	if base, exponent := e.Base(); base.Equal(p.Var) {
		return exponent
	}
	return p.Var
}
