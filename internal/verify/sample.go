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

// parameters returns the symbols to draw values for. A variable of an identity is one if a condition restricts it.
func (claim *Claim) parameters(formulas, conditions *expr.Expr) []*expr.Expr {
	return slices.DeleteFunc(expr.Formal("all", formulas, conditions).Symbols(), func(symbol *expr.Expr) bool {
		if formulas.Any(func(e *expr.Expr) bool { return bindsVariable(e) && e.Is("limit") && e.Arg(1).Equal(symbol) }) {
			return true
		}
		return slices.ContainsFunc(claim.variables(), symbol.Equal) && (claim.Kind != Identity || !conditions.Has(symbol))
	})
}

// samples draws distinct values of the parameters under which the conditions hold and the claim is defined.
func (c checker) samples(claim Claim, assumptions []*expr.Expr) []sample {
	trees := slices.Clone(claim.Conditions)
	for _, part := range claim.parts() {
		trees = append(trees, *part)
	}
	symbols := expr.Formal("all", trees...).Symbols()
	conditions := slices.Concat(claim.Conditions, bearingOn(symbols, assumptions))
	parameters := claim.parameters(expr.Formal("all", trees...), expr.Formal("all", conditions...))
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	var found []sample
	for try := 0; try < maxDraws && len(found) < sampleCount; try++ {
		if try == moderateTries && len(found) > 0 {
			break
		}
		fault.Poll(c.ctx)
		values := make(sample, len(parameters))
		for i, symbol := range parameters {
			values[i] = binding{symbol, draw(random, symbol.Domain(), try)}
		}
		if key := values.String(); !seen[key] && c.admits(values, claim, conditions) {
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

func (c checker) admits(values sample, claim Claim, conditions []*expr.Expr) bool {
	if slices.ContainsFunc(conditions, func(condition *expr.Expr) bool { return !c.holds(values.apply(condition)) }) {
		return false
	}
	claim = values.claim(claim)
	return !slices.ContainsFunc(claim.parts(), func(part **expr.Expr) bool { return (*part).Err() != nil || (*part).Any(leavesTheReals) })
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
