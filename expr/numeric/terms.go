package numeric

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// term is a product whose constants are still balls, so that they can cancel
// against those of like terms and of a conjugate before they are rounded.
type term struct {
	coefficient ball.Complex
	modes       []mode
	rest        *expr.Expr // the other factors, rounded
}

// mode is a factor in which a root meets a symbol.
type mode struct {
	kind     modeKind
	root     ball.Complex
	argument *expr.Expr // rounded
	order    int        // of a pole
}

type modeKind int

const (
	exponential modeKind = iota // exp(root*argument)
	geometric                   // root^argument
	pole                        // (argument - root)^-order
)

func constantTerm(z ball.Complex) term { return term{coefficient: z, rest: expr.One} }

func (p *pass) product(s, t term) term {
	return term{p.arith.Mul(s.coefficient, t.coefficient), slices.Concat(s.modes, t.modes), expr.Mul(s.rest, t.rest)}
}

// isExpandable reports whether e is a rootsum over roots that are numbers.
func (p *pass) isExpandable(e *expr.Expr) bool {
	if !e.Is("rootsum") {
		return false
	}
	defer p.values.Bind(e.Arg(1).Name(), ball.Complex{})()
	return p.values.IsNumeric(e.Arg(0))
}

func (p *pass) holdsRootVariable(e *expr.Expr) bool {
	return slices.ContainsFunc(p.rootVariables, e.Has)
}

// holdsRoot reports whether e holds one root of a polynomial, whose conjugate may turn up in another term.
func (p *pass) holdsRoot(e *expr.Expr) bool {
	return p.holdsRootVariable(e) || e.Any(func(part *expr.Expr) bool { return part.Is("root") && p.values.IsNumeric(part) })
}

// terms writes e as a sum of terms. It multiplies out only what holds a root.
func (p *pass) terms(e *expr.Expr) []term {
	var all []term
	switch {
	case p.values.IsNumeric(e):
		return []term{constantTerm(p.value(e))}
	case e.Is("+"):
		for _, part := range e.Args() {
			all = append(all, p.terms(part)...)
		}
	case p.isExpandable(e):
		roots, ok := p.values.Roots(e.Arg(0), e.Arg(1).Name(), p.arith.Prec())
		if !ok {
			return []term{constantTerm(ball.Unknown())}
		}
		for _, root := range roots {
			all = append(all, p.termsAt(e.Arg(2), e.Arg(1), root)...)
		}
	default:
		all = []term{constantTerm(ball.Int(1))}
		for _, factor := range e.Factors() {
			all = p.multiply(all, p.factorTerms(factor))
		}
	}
	return all
}

func (p *pass) termsAt(e, variable *expr.Expr, root ball.Complex) []term {
	defer p.values.Bind(variable.Name(), root)()
	outer := p.rootVariables
	defer func() { p.rootVariables = outer }()
	p.rootVariables = append(slices.Clip(outer), variable)
	return p.terms(e)
}

func (p *pass) multiply(left, right []term) []term {
	fault.Bound("the number of terms", float64(len(left))*float64(len(right)), fault.MaxTerms)
	var products []term
	for _, s := range left {
		fault.Poll(p.ctx)
		for _, t := range right {
			products = append(products, p.product(s, t))
		}
	}
	return products
}

func (p *pass) factorTerms(e *expr.Expr) []term {
	switch {
	case p.values.IsNumeric(e):
		return []term{constantTerm(p.value(e))}
	case !p.holdsRoot(e):
	case e.Is("+"):
		return p.collect(p.terms(e))
	case e.Is("exp"):
		return []term{p.exponential(p.collect(p.terms(e.Arg(0))), ball.Int(1))}
	case e.Is("^"):
		if t, ok := p.power(e.Arg(0), e.Arg(1)); ok {
			return []term{t}
		}
	default:
		if terms, ok := p.byEuler(e); ok {
			return terms
		}
	}
	return []term{{coefficient: ball.Int(1), rest: p.round(e)}}
}

// exponential is exp(scale*sum).
func (p *pass) exponential(sum []term, scale ball.Complex) term {
	result := constantTerm(ball.Int(1))
	for _, t := range sum {
		rate := p.arith.Mul(scale, t.coefficient)
		if argument := p.shape(t); argument.IsOne() {
			result.coefficient = p.arith.Mul(result.coefficient, p.arith.Exp(rate))
		} else {
			result.modes = append(result.modes, mode{kind: exponential, root: rate, argument: argument})
		}
	}
	return result
}

// byEuler writes a circular or hyperbolic sine or cosine of a complex argument with exponentials.
func (p *pass) byEuler(e *expr.Expr) ([]term, bool) {
	scale := ball.Int(1)
	switch e.Head() {
	case "sin", "cos":
		scale = scale.TimesJ()
	case "sinh", "cosh":
	default:
		return nil, false
	}
	sum := p.collect(p.terms(e.Arg(0)))
	if !slices.ContainsFunc(sum, func(t term) bool { return t.coefficient.Im.Sign() != 0 }) {
		return nil, false
	}
	up, down := ball.Int(1).Shift(-1), ball.Int(1).Shift(-1)
	if e.Is("sin") || e.Is("sinh") {
		up = p.arith.Div(up, scale)
		down = up.Neg()
	}
	return []term{
		p.product(constantTerm(up), p.exponential(sum, scale)),
		p.product(constantTerm(down), p.exponential(sum, scale.Neg())),
	}, true
}

// maxPoleOrder bounds the poles whose conjugates are put over one denominator.
const maxPoleOrder = 64

// power recognizes root^argument and (slope*argument - root)^-order.
func (p *pass) power(base, exponent *expr.Expr) (term, bool) {
	t := constantTerm(ball.Int(1))
	if p.values.IsNumeric(base) && !p.holdsRoot(exponent) {
		t.modes = []mode{{kind: geometric, root: p.value(base), argument: p.round(exponent)}}
		return t, true
	}
	k, whole := exponent.Int()
	if !whole || k >= 0 || k < -maxPoleOrder {
		return t, false
	}
	sum := p.collect(p.terms(base))
	at := slices.IndexFunc(sum, func(t term) bool { return len(t.modes) == 0 && t.rest.IsOne() })
	if len(sum) != 2 || at < 0 || !sum[1-at].coefficient.NonZero() {
		return t, false
	}
	offset, linear := sum[at].coefficient, sum[1-at]
	t.coefficient = p.arith.Pow(linear.coefficient, ball.Int(k))
	t.modes = []mode{{pole, p.arith.Div(offset, linear.coefficient).Neg(), p.shape(linear), -k}}
	return t, true
}

// collect adds up like terms.
func (p *pass) collect(terms []term) []term {
	var collected []term
	places := map[uint64][]int{}
	for _, t := range terms {
		fault.Poll(p.ctx)
		hash := t.rest.Hash()
		if i := slices.IndexFunc(places[hash], func(i int) bool { return p.alike(collected[i], t) }); i >= 0 {
			like := &collected[places[hash][i]]
			*like = p.covering(*like, t)
			like.coefficient = p.arith.Add(like.coefficient, t.coefficient)
			continue
		}
		places[hash] = append(places[hash], len(collected))
		collected = append(collected, t)
	}
	return collected
}

// alike reports whether two terms may differ only in their coefficients.
func (p *pass) alike(s, t term) bool {
	return s.rest.Equal(t.rest) && slices.EqualFunc(s.modes, t.modes, func(m, n mode) bool {
		return m.kind == n.kind && m.order == n.order && m.argument.Equal(n.argument) && !p.arith.Sub(m.root, n.root).NonZero()
	})
}

// covering is s with its roots widened to hold those of the like term t, so that their digits are right for both.
func (p *pass) covering(s, t term) term {
	s.modes = slices.Clone(s.modes)
	for i := range s.modes {
		s.modes[i].root = p.arith.Hull(s.modes[i].root, t.modes[i].root)
	}
	return s
}
