package verify

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

const (
	sampleCount   = 5
	genericTries  = 100
	moderateTries = 1000
	maxDraws      = 3000
)

type binding struct{ symbol, value *expr.Expr }

// sample gives each parameter a value.
type sample []binding

func (s sample) String() string {
	parts := make([]string, len(s))
	for i, b := range s {
		parts[i] = b.symbol.String() + " = " + b.value.String()
	}
	return strings.Join(parts, ", ")
}

func (s sample) apply(e *expr.Expr) *expr.Expr {
	if e == nil {
		return nil
	}
	for _, b := range s {
		e = expr.Subs(e, b.symbol, b.value)
	}
	return e
}

func (s sample) claim(claim Claim) Claim {
	for _, part := range claim.parts() {
		*part = s.apply(*part)
	}
	return claim
}

// parts returns the places of the formulas that the claim has.
func (claim *Claim) parts() []**expr.Expr {
	all := []**expr.Expr{&claim.Left, &claim.Right, &claim.Period, &claim.Region.Lower, &claim.Region.Upper}
	return slices.DeleteFunc(all, func(part **expr.Expr) bool { return *part == nil })
}

// variables returns the symbols that the routes themselves give values to.
func (claim *Claim) variables() []*expr.Expr {
	switch claim.Kind {
	case Identity:
		return []*expr.Expr{expr.T, expr.W, expr.N, expr.S, expr.Z}
	case FourierSeries:
		return []*expr.Expr{expr.T, expr.N}
	}
	return []*expr.Expr{claim.Kind.time(), claim.Kind.frequency()}
}

// freeSymbols returns the symbols that no integral, sum, limit or root binds, in order.
func freeSymbols(trees ...*expr.Expr) (symbols []*expr.Expr) {
	for _, e := range trees {
		switch {
		case e.Kind() == expr.KindSymbol:
			symbols = append(symbols, e)
		case bindsVariable(e):
			symbols = slices.Concat(symbols, without(freeSymbols(e.Arg(0)), e.Arg(1)), freeSymbols(e.Args()[2:]...))
		case e.Is("root") || e.Is("rootsum"):
			symbols = append(symbols, without(freeSymbols(e.Args()...), e.Arg(1))...)
		case !e.IsConstant():
			symbols = append(symbols, freeSymbols(e.Args()...)...)
		}
	}
	slices.SortFunc(symbols, expr.Compare)
	return slices.CompactFunc(symbols, (*expr.Expr).Equal)
}

func without(symbols []*expr.Expr, unwanted ...*expr.Expr) []*expr.Expr {
	return slices.DeleteFunc(symbols, func(symbol *expr.Expr) bool { return slices.ContainsFunc(unwanted, symbol.Equal) })
}

// samplesFor draws the parameters of a claim. A variable of an identity is one if a condition restricts it.
func (c checker) samplesFor(claim Claim, assumptions []*expr.Expr) []sample {
	var trees []*expr.Expr
	for _, part := range claim.parts() {
		trees = append(trees, *part)
	}
	conditions := slices.Concat(claim.Conditions, bearingOn(freeSymbols(slices.Concat(trees, claim.Conditions)...), assumptions))
	variables := claim.variables()
	if claim.Kind == Identity {
		variables = without(variables, freeSymbols(conditions...)...)
	}
	return c.samples(trees, conditions, variables...)
}

// samples draws distinct values of all symbols but the variables, under which the conditions hold and the trees are defined.
func (c checker) samples(trees, conditions []*expr.Expr, variables ...*expr.Expr) []sample {
	parameters := without(freeSymbols(slices.Concat(trees, conditions)...), variables...)
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	var found []sample
	for try := 0; try < maxDraws && len(found) < sampleCount; try++ {
		if len(found) > 0 && (try == moderateTries || len(parameters) == 0) {
			break
		}
		fault.Poll(c.ctx)
		values := make(sample, len(parameters))
		for i, symbol := range parameters {
			values[i] = binding{symbol, draw(random, symbol.Domain(), try)}
		}
		if key := values.String(); !seen[key] && c.admits(values, trees, conditions) {
			seen[key], found = true, append(found, values)
		}
	}
	if len(found) == 0 {
		fault.Raise(fault.Unsupported, "no values of the parameters were found that satisfy the conditions")
	}
	return found
}

// bearingOn returns the assumptions that are linked to the symbols, directly or through each other.
func bearingOn(symbols, assumptions []*expr.Expr) []*expr.Expr {
	var linked []*expr.Expr
	for range assumptions {
		for _, assumption := range assumptions {
			if !slices.Contains(linked, assumption) && slices.ContainsFunc(symbols, assumption.Has) {
				linked, symbols = append(linked, assumption), slices.Concat(symbols, assumption.Symbols())
			}
		}
	}
	return linked
}

// draw prefers generic values of moderate size. Later tries also bring the halves, whole numbers and
// larger values that a condition may ask for.
func draw(random *rand.Rand, domain expr.Domain, try int) *expr.Expr {
	spread := 1
	if try > moderateTries {
		spread += random.IntN(20)
	}
	generic := func() *expr.Expr { return expr.Frac((1-2*random.IntN(2))*(4+random.IntN(28*spread)), 13) }
	switch {
	case domain == expr.Integer:
		return expr.Int(random.IntN(8*spread) - 3*spread)
	case try > genericTries && random.IntN(2) == 0:
		return expr.Frac(random.IntN(15)-6, 2)
	case domain == expr.Complex && random.IntN(3) > 0:
		return expr.Add(generic(), expr.Mul(expr.Frac(1, 2), expr.J, generic()))
	}
	return generic()
}

func (c checker) admits(values sample, trees, conditions []*expr.Expr) bool {
	if slices.ContainsFunc(conditions, func(condition *expr.Expr) bool { return !c.holds(values.apply(condition)) }) {
		return false
	}
	return !slices.ContainsFunc(trees, func(e *expr.Expr) bool {
		e = values.apply(e)
		return e.Err() != nil || e.Any(leavesTheReals)
	})
}

// leavesTheReals reports whether e is a function of real numbers that was given a complex one.
func leavesTheReals(e *expr.Expr) bool {
	return slices.Contains([]string{"wrap", "clamp", "floor", "mod", "min", "max", "atan2"}, e.Head()) &&
		slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return arg.IsConstant() && !arg.IsReal() })
}

func (c checker) holds(condition *expr.Expr) bool {
	switch condition.Head() {
	case "and":
		return !slices.ContainsFunc(condition.Args(), func(part *expr.Expr) bool { return !c.holds(part) })
	case "or":
		return slices.ContainsFunc(condition.Args(), c.holds)
	case "number":
		return len(condition.Args()) == 1 && condition.Arg(0).Kind() == expr.KindNumber
	case "integer":
		return condition.Arg(0).IsInteger()
	case "real":
		return condition.Arg(0).IsReal()
	}
	if condition.Err() != nil {
		return false
	}
	holds, known := expr.NewScope(c.ctx).Decide(condition)
	return holds && known
}
