package series

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
)

// growth finds limits as x tends to infinity by Gruntz's algorithm: it expands in the most rapidly
// varying exponential, with all that is slower in the coefficients.
type growth struct {
	sc     *expr.Scope
	x      *expr.Expr
	phases []phase
	depth  int
}

// phase is a symbol that stands for an unbounded angle, so that its sine counts as a bounded constant.
type phase struct{ symbol, angle *expr.Expr }

const maxDepth = 40

// IsInfinite reports whether a limit or a bound is inf or -inf.
func IsInfinite(e *expr.Expr) bool {
	return e.Has(expr.Inf) && e.Kind() != expr.KindCall && e.Size() <= 3
}

func (g *growth) descend() (ascend func()) {
	fault.Poll(g.sc.Context())
	if g.depth++; g.depth > maxDepth {
		fault.Raise(fault.Unsupported, "cannot compare the rates of growth in this limit")
	}
	return func() { g.depth-- }
}

func (g *growth) limit(e *expr.Expr) *expr.Expr {
	if !e.Has(g.x) {
		return e
	}
	if e.Equal(g.x) {
		return expr.Inf
	}
	defer g.descend()()
	lead := g.leading(e)
	switch constantSign(g.sc, lead.power) {
	case 1:
		return expr.Zero
	case -1:
		return expr.Mul(expr.Int(g.sign(lead.coef)), expr.Inf)
	}
	return g.limit(lead.coef)
}

// sign returns the sign that e has in the end.
func (g *growth) sign(e *expr.Expr) int {
	if e.Equal(g.x) {
		return 1
	}
	if e.Has(g.x) {
		defer g.descend()()
		return g.sign(g.leading(e).coef)
	}
	if signs := g.sc.Sign(e); g.oscillates(e) && signs != expr.Positive && signs != expr.Negative {
		fault.Raise(fault.Unsupported, "cannot find a limit that depends on the sign of an oscillation")
	}
	return constantSign(g.sc, e)
}

func (g *growth) oscillates(e *expr.Expr) bool {
	return slices.ContainsFunc(g.phases, func(p phase) bool { return e.Has(p.symbol) })
}

func (g *growth) divisor(c *expr.Expr) {
	switch {
	case g.oscillates(c):
		g.sign(c)
	case !c.Has(g.x):
		requireNonzero(g.sc, c)
	}
}

func requireNonzero(sc *expr.Scope, c *expr.Expr) {
	if !sc.Require(expr.NotEq(c, expr.Zero)) {
		fault.Raise(fault.Unsupported, "cannot expand where %s is 0", c)
	}
}

// leading returns the first term of e in a scale that tends to 0.
func (g *growth) leading(e *expr.Expr) term {
	defer g.descend()()
	fastest := g.fastest(e)
	if len(fastest) == 0 {
		return term{e, expr.Zero}
	}
	if slices.ContainsFunc(fastest, g.x.Equal) {
		return g.leading(exprs.Defined(expr.Subs(e, g.x, expr.Exp(g.x))))
	}
	log := logOf(slices.MinFunc(fastest, func(a, b *expr.Expr) int { return logOf(a).Size() - logOf(b).Size() }))
	if g.sign(log) > 0 {
		log = expr.Neg(log)
	}
	r := ring{sc: g.sc, small: expr.Fresh("scale", expr.Real, e), log: log, slow: g.x, length: 3, divisor: g.divisor}
	var rewrite func(*expr.Expr) *expr.Expr
	rewrite = func(part *expr.Expr) *expr.Expr {
		if !slices.ContainsFunc(fastest, part.Equal) {
			return nil
		}
		power := g.limit(expr.Div(logOf(part), log))
		slower := expr.Distribute(g.sc, expr.Sub(expr.Replace(logOf(part), rewrite), expr.Mul(power, log)))
		return expr.Mul(expr.Exp(slower), expr.Pow(r.small, power))
	}
	scaled := signal.Tidy(g.sc, exprs.Defined(expr.Replace(e, rewrite)))
	if s := r.expandUntil(scaled, func(s series) bool { return len(s.terms) > 0 }); len(s.terms) > 0 {
		return s.terms[0]
	}
	return term{expr.Zero, expr.Zero}
}

// fastest returns the most rapidly varying parts of e: x, or exponentials.
func (g *growth) fastest(e *expr.Expr) []*expr.Expr {
	switch {
	case !e.Has(g.x):
		return nil
	case e.Equal(g.x):
		return []*expr.Expr{e}
	}
	var set []*expr.Expr
	if e.Is("exp") || e.Kind() == expr.KindPower && e.Arg(1).Has(g.x) {
		if IsInfinite(g.limit(logOf(e))) {
			set = []*expr.Expr{e}
		}
		return g.faster(set, g.fastest(logOf(e)))
	}
	for _, arg := range e.Args() {
		set = g.faster(set, g.fastest(arg))
	}
	return set
}

func (g *growth) faster(a, b []*expr.Expr) []*expr.Expr {
	if len(a) == 0 || len(b) == 0 || slices.ContainsFunc(a, b[0].Equal) {
		return slices.Concat(a, b)
	}
	if g.outgrowsVariable(a[0], b[0]) {
		return a
	}
	if g.outgrowsVariable(b[0], a[0]) {
		return b
	}
	switch ratio := g.limit(expr.Div(logOf(a[0]), logOf(b[0]))); {
	case ratio.IsZero():
		return b
	case IsInfinite(ratio):
		return a
	}
	return slices.Concat(a, b)
}

// outgrowsVariable knows the one comparison on which the others rest: exp(c*x) varies faster than x.
func (g *growth) outgrowsVariable(e, other *expr.Expr) bool {
	if !other.Equal(g.x) {
		return false
	}
	_, _, linear := expr.Linear(logOf(e), g.x)
	return linear
}

// logOf returns the logarithm of an exponential, or of a power of a positive base.
func logOf(e *expr.Expr) *expr.Expr {
	if e.Is("exp") {
		return e.Arg(0)
	}
	base, exponent := e.Base()
	return expr.Mul(exponent, expr.Call("log", base))
}
