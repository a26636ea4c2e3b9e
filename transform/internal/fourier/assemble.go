package fourier

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/group"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// delayed is the transform of something that happens at an instant, without the factor for that delay.
type delayed struct{ at, value *expr.Expr }

// assemble adds up the parts. Instants that lie evenly about a centre give cosines and sines, with
// the delay of the centre outside.
func (f transformer) assemble(parts []delayed) *expr.Expr {
	var sums []delayed
	var instants, plain []*expr.Expr
	for _, group := range exprs.GroupBy(parts, func(d delayed) *expr.Expr { return d.at }) {
		sum := delayed{group[0].at, f.shortest(exprs.Sum(group, func(part delayed) *expr.Expr { return part.value }))}
		sums, instants = append(sums, sum), append(instants, sum.at)
		plain = append(plain, expr.Mul(f.table.Delay(sum.at, sum.value), sum.value))
	}
	if len(sums) < 2 {
		return expr.Add(plain...)
	}
	sum := signal.FactoredSum(plain...)
	centre := f.flat(expr.Div(expr.Add(instants...), expr.Int(len(sums))))
	waves, ok := f.aboutCentre(sums, centre)
	if !ok {
		return sum
	}
	if centred := expr.Mul(delay(centre), waves); !waves.Has(expr.J) || !expr.Mul(expr.J, waves).Has(expr.J) || centred.Size() <= sum.Size() {
		return centred
	}
	return sum
}

func (f transformer) aboutCentre(parts []delayed, centre *expr.Expr) (*expr.Expr, bool) {
	places := make(map[uint64]int, len(parts))
	for i, part := range slices.Backward(parts) {
		places[f.flat(part.at).Hash()] = i
	}
	var terms []*expr.Expr
	for _, part := range parts {
		offset, opposite := f.flat(expr.Sub(part.at, centre)), f.flat(expr.Sub(expr.Add(centre, centre), part.at))
		switch i, found := places[opposite.Hash()]; {
		case !found || !f.flat(parts[i].at).Equal(opposite):
			return nil, false
		case offset.IsZero():
			terms = append(terms, part.value)
		case !offset.LooksNegative():
			angle, mirror := expr.Mul(offset, expr.W), parts[i].value
			terms = append(terms,
				expr.Mul(f.shortest(expr.Add(mirror, part.value)), expr.Call("cos", angle)),
				expr.Mul(f.shortest(expr.Mul(expr.J, expr.Sub(mirror, part.value))), expr.Call("sin", angle)))
		}
	}
	return signal.FactoredSum(expr.Add(terms...).Terms()...), true
}

func (f transformer) flat(e *expr.Expr) *expr.Expr {
	return exprs.Flat(f.Scope, e)
}

// shortest puts a rational spectrum over one bar when that makes it real, imaginary or shorter.
func (f transformer) shortest(X *expr.Expr) *expr.Expr {
	if !rational.IsRational(X, expr.W) || !X.Any(exprs.IsSum) {
		return X
	}
	if summands := rational.Summands(X, expr.W); len(summands) > 1 {
		return f.shortestInPairs(summands)
	}
	k := field.New(f.Scope, X)
	for _, unit := range [...]*expr.Expr{expr.One, expr.J} {
		if joined := k.Factored(k.From(expr.Div(X, unit))); !joined.Has(expr.J) && (X.Has(expr.J) || joined.Size() < X.Size()) {
			return expr.Mul(unit, joined)
		}
	}
	inS := fault.Must(ratfunc.Together(f.Scope, expr.Subs(X, expr.W, expr.Div(expr.S, expr.J))))
	if joined := atAxis(inS); joined.Size() < X.Size() {
		return joined
	}
	return X
}

// shortestInPairs is shortest for a long sum. It joins only fractions whose denominators are mirror
// images, as those from the two sides of exp(-abs(t)) are.
func (f transformer) shortestInPairs(fractions []*expr.Expr) *expr.Expr {
	type keyed struct {
		fraction *expr.Expr
		key      uint64
	}
	items := make([]keyed, len(fractions))
	for i, fraction := range fractions {
		_, below := lookup.SplitAtBar(fraction.Terms()[0], expr.W)
		items[i] = keyed{fraction, below.Hash() + reversed(below).Hash()}
	}
	var terms []*expr.Expr
	for _, pair := range group.By(items, func(item keyed) uint64 { return item.key }, func(a, b keyed) bool { return a.key == b.key }) {
		if len(pair) == 2 {
			terms = append(terms, f.shortest(expr.Add(pair[0].fraction, pair[1].fraction)))
			continue
		}
		for _, item := range pair {
			terms = append(terms, item.fraction)
		}
	}
	return expr.Add(terms...)
}
