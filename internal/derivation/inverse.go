package derivation

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/transform"
)

func isInversion(s expr.Step) bool {
	return (s.Before.Is("ilaplace") || s.Before.Is("iztrans")) && !s.After.Any(isOperator)
}

// detailed spells out the partial fractions and the inversions of a trace.
func (t teller) detailed(trace steps) (told steps) {
	trace = t.inSinglePairs(t.withRepeatedPoles(trace))
	for i, s := range trace {
		switch {
		case s.Rule == "partial-fractions":
			told = append(told, t.fractionsInTrace(s, trace[i+1:])...)
		case isInversion(s):
			if s.Before.Is("iztrans") {
				s.Before = expr.Formal("iztrans", t.withMonicDivisors(s.Before.Arg(0), expr.Z))
			}
			s.Rule = t.simplestRow(operator(s.Before.Head()), s.After, s.Rule)
			told = append(told, s)
		default:
			told = append(told, s)
		}
	}
	return told
}

// withRepeatedPoles joins the two steps by which a repeated pair of poles is inverted into one true pair.
func (t teller) withRepeatedPoles(trace steps) (joined steps) {
	for _, s := range trace {
		last := len(joined) - 1
		if s.Rule != "repeated-pole" || last < 0 {
			joined = append(joined, s)
			continue
		}
		once := joined[last]
		joined = joined[:last]
		t.optionally(func() {
			factors := once.After.Factors()
			x := expr.Mul(s.After, factors[max(0, slices.IndexFunc(factors, func(f *expr.Expr) bool { return f.Is("u") }))])
			image := fault.Must(transform.Laplace(t.sc.Fork(), x)).Value
			joined = append(joined, step(s.Rule, expr.Formal("ilaplace", image), x))
		})
	}
	return joined
}

// inSinglePairs parts the inverse Z transform at one pole, which the trace has as a whole, into pairs of the table.
func (t teller) inSinglePairs(trace steps) (parted steps) {
	for _, s := range trace {
		pairs := steps{s}
		if isInversion(s) && s.Before.Is("iztrans") && t.simplestRow("ztrans", s.After, "") == "" {
			t.optionally(func() {
				var single steps
				for _, x := range expr.Distribute(t.sc, s.After).Terms() {
					rule := s.Rule
					if slices.ContainsFunc(x.Factors(), isPowerOfN) {
						rule = "repeated-pole"
					}
					single = append(single, step(rule, expr.Formal("iztrans", fault.Must(transform.Z(t.sc.Fork(), x)).Value), x))
				}
				pairs = single
			})
		}
		parted = append(parted, pairs...)
	}
	return parted
}

func isPowerOfN(factor *expr.Expr) bool {
	base, _ := factor.Base()
	return base == expr.N
}

func (t teller) fractionsInTrace(s expr.Step, rest steps) steps {
	told := steps{s}
	t.optionally(func() {
		switch {
		case s.Before.Has(expr.Z) && len(rest) > 0 && rest[0].Before.Is("iztrans"):
			s.After = t.withMonicDivisors(s.After, expr.Z)
			over := func(e *expr.Expr) *expr.Expr { return expr.Div(e, expr.Z) }
			quotient, fractions := over(s.Before), exprs.Sum(s.After.Terms(), over)
			told = t.partialFractions(quotient, fractions, expr.Z)
			told = slices.Concat(steps{step("divide-by-z", s.Before, ordered(expr.Z, quotient))}, told,
				steps{step("multiply-by-z", ordered(expr.Z, told[len(told)-1].After), s.After)})
		case s.Before.Has(expr.S):
			told = t.partialFractions(s.Before, s.After, expr.S)
		}
	})
	return append(told, t.regrouped(s.After, rest)...)
}

// withMonicDivisors writes z/(2*z - 1) as z/(z - 1/2)/2, in which the pole can be read.
func (t teller) withMonicDivisors(sum, v *expr.Expr) *expr.Expr {
	return exprs.Sum(sum.Terms(), func(term *expr.Expr) *expr.Expr {
		monic := expr.One
		for _, factor := range term.Factors() {
			base, exponent := factor.Base()
			if coefficients, err := algebra.Coeffs(t.sc.Fork(), base, v); isDivisor(factor, v) && exponent.IsInteger() && err == nil {
				lead := coefficients[0]
				factor = expr.Mul(expr.Pow(lead, exponent), expr.Pow(exprs.Sum(base.Terms(), func(e *expr.Expr) *expr.Expr { return expr.Div(e, lead) }), exponent))
			}
			monic = expr.Mul(monic, factor)
		}
		return monic
	})
}

// regrouped leads from a sum of fractions to those that the next steps invert, as by completing a square.
func (t teller) regrouped(sum *expr.Expr, next steps) steps {
	var inverted []*expr.Expr
	for _, s := range next {
		if !isInversion(s) {
			break
		}
		fraction := s.Before.Arg(0)
		if s.Before.Is("iztrans") {
			fraction = t.withMonicDivisors(fraction, expr.Z)
		}
		inverted = append(inverted, fraction)
	}
	if table := expr.Add(inverted...); len(inverted) > 0 && t.equal(sum, table) {
		return steps{step("table-form", sum, table)}
	}
	return nil
}

// inverse tells an inverse Laplace or Z transform.
func (t teller) inverse(name string, image, result *expr.Expr, trace steps) steps {
	op, told := operator(name), t.detailed(trace)
	if slices.ContainsFunc(t.Args[1:], func(o operand) bool { return t.Name == name && o.Matrix.IsScalar() && !scalar(o).IsRelation() }) {
		return told // the trace is in the usual variables, and the call in its own
	}
	told = slices.Concat(t.regrouped(image, told), told)
	var signals []*expr.Expr
	for _, s := range told {
		if isInversion(s) {
			signals = append(signals, s.After)
		}
	}
	sum := expr.Add(signals...)
	switch {
	case len(told) > 0 && told[len(told)-1].After.Equal(result):
		return told
	case len(told) > 0 && told[0].After.Is("delay") && t.equal(expr.Subs(sum, op.time(), expr.Sub(op.time(), told[0].After.Arg(1))), result):
		return append(told, step("delay", expr.Formal("delay", sum, told[0].After.Arg(1)), result))
	case len(signals) == 1 && t.equal(sum, result):
		return append(told, step("simplify", sum, result))
	case len(signals) > 1 && t.equal(sum, result):
		return append(told, step(t.property(op, "linearity"), op.of(image), result))
	}
	return append(told, step("assemble", op.of(image), result))
}

// inverseSpectrum tells an inverse Fourier transform or DTFT: as a Laplace or Z transform if the trace went that
// way, or as a pair of the table read from right to left.
func (t teller) inverseSpectrum() steps {
	op, spectrum, x := operator(t.Name), t.input(), t.result()
	if len(t.Args) > 1 {
		return t.detailed(t.Steps)
	}
	through, forward, point := operator("ilaplace"), transform.Fourier, expr.Mul(expr.J, expr.W)
	if t.Name == "idtft" {
		through, forward, point = "iztrans", transform.DTFT, unitCircle()
	}
	trace := slices.DeleteFunc(slices.Clone(t.Steps), func(s expr.Step) bool { return s.Rule == "fourier.duality" })
	if image := subjectOf(trace); image != nil && t.equal(expr.Subs(image, through.frequency(), point), spectrum) {
		opening := step("substitute", spectrum, at(image, through.frequency(), point))
		return append(steps{opening}, t.inverse(string(through), image, x, trace)...)
	}
	told := t.unsplit(op, spectrum, x, t.Steps)
	if withRule(t.Steps, "fourier.duality") < 0 && len(told) == 1 && told[0].Rule != "assemble" {
		return told
	}
	t.optionally(func() {
		sc := t.traced()
		if image := fault.Must(forward(sc, x)).Value; t.equal(image, spectrum) {
			pairs := fold(t.forward(op.table(), x, image, sc.Steps()))
			if len(pairs) > 0 && withRule(pairs, "definition") < 0 && !slices.ContainsFunc(pairs, isInversion) && pairs[0].Rule != "assemble" {
				told = append(pairs, step("pair-backwards", op.of(spectrum), x))
			}
		}
	})
	return told
}

// subjectOf returns the first transform that a trace inverts, or nil.
func subjectOf(trace steps) *expr.Expr {
	for i, s := range trace {
		switch {
		case s.Rule == "partial-fractions":
			return s.Before
		case isInversion(s):
			sum := expr.Zero
			for _, next := range trace[i:] {
				if isInversion(next) {
					sum = expr.Add(sum, next.Before.Arg(0))
				}
			}
			return sum
		case s.Before.Is("ilaplace") || s.Before.Is("iztrans"):
			return s.Before.Arg(0)
		}
	}
	return nil
}
