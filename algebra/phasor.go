package algebra

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/group"
)

// Phasor writes the sines and cosines of each frequency in e as one cosine with an amplitude and
// a phase. Those with an amplitude that is not known to be real stay as they are.
func Phasor(sc *expr.Scope, e *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	v := phasorVariable(exprs.Defined(e))
	if v == nil {
		return e, nil
	}
	return upwards(e, func(part *expr.Expr) *expr.Expr {
		if exprs.IsSum(part) && part.Any(exprs.IsSinusoid) || part == e {
			return addPhasors(sc, part, v)
		}
		return nil
	}), nil
}

// phasorVariable returns time if an angle holds it, or else the symbol that the most angles hold.
func phasorVariable(e *expr.Expr) (best *expr.Expr) {
	most := 0
	for _, symbol := range e.Symbols() {
		count := 0
		e.Any(func(part *expr.Expr) bool {
			if exprs.IsSinusoid(part) && part.Has(symbol) {
				count++
			}
			return false
		})
		if count > 0 && (symbol.Equal(expr.T) || symbol.Equal(expr.N)) {
			return symbol
		}
		if count > 0 && count >= most {
			best, most = symbol, count
		}
	}
	return best
}

// sinusoid is a term, read as envelope*(cosine*cos(angle) + sine*sin(angle)).
type sinusoid struct{ term, envelope, angle, cosine, sine *expr.Expr }

func readSinusoid(sc *expr.Scope, term, v *expr.Expr) (sinusoid, bool) {
	amplitude, moving := term.Split(v)
	i := slices.IndexFunc(moving.Factors(), exprs.IsSinusoid)
	if i < 0 || sc.Sign(amplitude) == 0 {
		return sinusoid{}, false
	}
	wave := moving.Factors()[i]
	angle, phase := partition(exprs.Flat(sc, wave.Arg(0)), func(part *expr.Expr) bool { return part.Has(v) })
	if angle.LooksNegative() {
		angle, phase = expr.Neg(angle), expr.Neg(phase)
		if wave.Is("sin") {
			amplitude = expr.Neg(amplitude)
		}
	}
	cosine, sine := expr.Call("cos", phase), expr.Neg(expr.Call("sin", phase))
	if wave.Is("sin") {
		cosine, sine = expr.Neg(sine), cosine
	}
	return sinusoid{term, expr.Div(moving, wave), angle, expr.Mul(amplitude, cosine), expr.Mul(amplitude, sine)}, sc.Sign(phase) != 0
}

func addPhasors(sc *expr.Scope, sum, v *expr.Expr) *expr.Expr {
	var waves []sinusoid
	var terms []*expr.Expr
	for _, term := range sum.Terms() {
		if wave, ok := readSinusoid(sc, term, v); ok {
			waves = append(waves, wave)
		} else {
			terms = append(terms, term)
		}
	}
	alike := func(a, b sinusoid) bool { return a.angle.Equal(b.angle) && a.envelope.Equal(b.envelope) }
	for _, members := range group.By(waves, func(wave sinusoid) uint64 { return wave.angle.Hash() }, alike) {
		terms = append(terms, superpose(sc, members))
	}
	return expr.Add(terms...)
}

func superpose(sc *expr.Scope, group []sinusoid) *expr.Expr {
	before, cosine, sine := expr.Zero, expr.Zero, expr.Zero
	for _, wave := range group {
		before, cosine, sine = expr.Add(before, wave.term), expr.Add(cosine, wave.cosine), expr.Add(sine, wave.sine)
	}
	if len(group) == 1 {
		return before
	}
	cosine, sine = simplify(sc, cosine), simplify(sc, sine)
	envelope, angle := group[0].envelope, group[0].angle
	p, q, a := expr.Symbol("p"), expr.Symbol("q"), expr.Symbol("a")
	form := expr.Add(expr.Mul(p, expr.Call("cos", a)), expr.Mul(q, expr.Call("sin", a)))
	if !cosine.IsZero() && !sine.IsZero() {
		if form = family(expr.NewScope(sc.Context()), "trig", "superposition").once(form); form == nil {
			return before
		}
	}
	factors := slices.Clone(exprs.Defined(exprs.Substitute(form, []*expr.Expr{p, q, a}, []*expr.Expr{cosine, sine, angle})).Factors())
	for i, factor := range factors {
		if !exprs.IsSinusoid(factor) {
			factors[i] = simplify(sc, factor)
		} else {
			factors[i] = simplifyInside(sc, factor)
		}
	}
	after := expr.Mul(append(factors, envelope)...)
	if len(group) == 2 { // equal amplitudes meet halfway between their phases
		if product := trigFactor(sc, before); len(product.Terms()) == 1 && after.Any(exprs.Headed("atan", "atan2")) {
			after = shortest(after, product)
		}
	}
	sc.Step("trig.superposition", before, after)
	return after
}
