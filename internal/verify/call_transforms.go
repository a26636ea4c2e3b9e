package verify

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	language "github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/matrix"
)

func transformRoute(name string) route {
	switch name {
	case "laplace", "ulaplace":
		return route{name: "the defining integral at points of the region", run: caseOf.forward}
	case "ztrans", "uztrans":
		return route{name: "the defining sum at points of the region", run: caseOf.forward}
	case "fourier", "dtft":
		return route{name: "the definition, with Gaussian test functions", run: caseOf.forward}
	case "ilaplace", "iztrans":
		return route{name: "a numerical transform of the signal", run: caseOf.inverse}
	case "ifourier", "idtft":
		return route{name: "the transform of the signal, with Gaussian test functions", run: caseOf.inverse}
	case "fseries":
		return route{name: "the defining integral for n from -4 to 5", run: func(k caseOf) Report {
			return k.each(func(x, c *expr.Expr) Report {
				return k.claim(Claim{Kind: FourierSeries, Left: x, Right: c, Period: k.Args[1].scalar()})
			})
		}}
	case "conv", "corr", "cconv", "energy", "inner", "accumulate", "difference", "even", "odd":
		return route{name: "the definition at several points", run: caseOf.operation}
	case "initialvalue", "finalvalue":
		return route{name: "the theorem's limit, taken numerically (that the signal has a limit is not tested)", run: caseOf.endValue}
	}
	return route{}
}

// forwardName returns the transform that the named inverse undoes, or nothing.
func forwardName(inverse string) string {
	if _, ok := KindOf(inverse[min(1, len(inverse)):]); ok && inverse[0] == 'i' {
		return inverse[1:]
	}
	return ""
}

// renaming returns the map from the variables that a call names, in MATLAB's order, to the usual ones.
func renaming(named []Operand, from, to *expr.Expr) func(*expr.Expr) *expr.Expr {
	given := []*expr.Expr{from, to}
	for i, operand := range named {
		given[2-len(named)+i] = operand.scalar()
	}
	usual := []*expr.Expr{from, to}
	return func(e *expr.Expr) *expr.Expr {
		return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
			if i := slices.IndexFunc(given, part.Equal); i >= 0 {
				return usual[i]
			}
			if slices.ContainsFunc(usual, part.Equal) { // a parameter that has a usual variable's name
				return expr.SymbolIn(part.Name()+"_", part.Domain())
			}
			return nil
		})
	}
}

// withFacts returns k with its facts renamed.
func (k caseOf) withFacts(rename func(*expr.Expr) *expr.Expr) caseOf {
	k.facts = slices.Clone(k.facts)
	for i, fact := range k.facts {
		k.facts[i] = rename(fact)
	}
	return k
}

func (k caseOf) forward() Report {
	kind, _ := KindOf(k.Name)
	if len(k.Args) == 3 && k.Args[1].scalar().Equal(k.Args[2].scalar()) {
		unsupported()
	}
	rename := renaming(k.Args[1:], kind.time(), kind.frequency())
	k = k.withFacts(rename)
	region := k.Results[0].Region
	if !region.IsZero() {
		region.Lower, region.Upper = rename(region.Lower), rename(region.Upper)
	}
	return k.each(func(x, image *expr.Expr) Report {
		if x = rename(x); kind.discrete() {
			x = language.Discrete(x, expr.N)
		}
		// The region of a matrix is only the part that those of its entries share.
		return k.claim(Claim{Kind: kind, Left: k.started(x), Right: rename(image), Region: region, partial: !k.result().IsScalar()})
	})
}

// started returns x as the transform read it, where terms without a step start at 0.
func (k caseOf) started(x *expr.Expr) *expr.Expr {
	for _, step := range k.Steps {
		if step.Rule == "start-at-zero" && step.Before.Equal(x) {
			return step.After
		}
	}
	return x
}

func (k caseOf) inverse() Report {
	kind, _ := KindOf(forwardName(k.Name))
	named, region := k.Args[1:], k.Args[0].Region
	var asked Operand
	if last := k.Args[len(k.Args)-1]; len(named) > 0 && (last.Text != "" || last.scalar().IsRelation()) {
		asked, named = last, named[:len(named)-1]
	}
	from := kind.frequency()
	if !region.IsZero() && !region.Var.Equal(from) {
		unsupported()
	}
	if omega := expr.Symbol("omega"); from == expr.W && len(named) == 0 && !k.Args[0].Matrix.Has(from) {
		named = []Operand{{Matrix: matrix.Scalar(omega)}, {Matrix: matrix.Scalar(kind.time())}}
	}
	rename := renaming(named, from, kind.time())
	k = k.withFacts(rename)
	switch plane := expr.Plane(from, kind.discrete()); {
	case asked.Text == "causal":
		region = plane
	case asked.Text == "anticausal":
		region, region.Upper = plane, plane.Lower
	case asked.Text == "stable":
		axis := expr.Zero
		if kind.discrete() {
			axis = expr.One
		}
		region, region.Lower, region.Upper = plane, axis, axis
	case asked.Matrix.IsScalar():
		region = fault.Must(expr.RegionOf(rename(asked.scalar()), from, kind.discrete()))
	}
	return k.each(func(image, x *expr.Expr) Report {
		if image = rename(image); kind == DTFT {
			image = k.periodic(image)
		}
		return k.claim(Claim{Kind: kind, Left: rename(x), Right: image, Region: region, inverse: !image.Any(exprs.IsSignal)})
	})
}

// periodic extends a spectrum that is read on [-pi, pi) to all frequencies.
func (k caseOf) periodic(spectrum *expr.Expr) *expr.Expr {
	shifted := expr.Subs(spectrum, expr.W, expr.Add(expr.W, exprs.TwoPi()))
	if attempt(func() Report { return k.equal(spectrum, shifted) }).Verdict == Agrees {
		return spectrum
	}
	impulses := k.impulsesOf(spectrum, expr.W)
	terms := []*expr.Expr{expr.Subs(expr.Distribute(expr.NewScope(k.ctx), expr.Sub(spectrum, impulses)), expr.W, expr.Call("wrap", expr.W))}
	for _, term := range impulses.Terms() {
		weight, impulse := term.Split(expr.W)
		if term.IsZero() {
			continue
		}
		slope, offset, linear := expr.Linear(impulse.Arg(0), expr.W)
		if !impulse.Is("delta") || len(impulse.Args()) > 1 || !linear || !slope.IsOne() || !k.holds(expr.Less(expr.Abs(offset), expr.Pi)) {
			unsupported()
		}
		terms = append(terms, expr.Mul(weight, expr.Call("comb", impulse.Arg(0), exprs.TwoPi())))
	}
	return expr.Add(terms...)
}

func (k caseOf) operation() Report {
	args := make([]*expr.Expr, len(k.Args))
	for i, arg := range k.Args {
		args[i] = arg.scalar()
	}
	operation := expr.Formal(k.Name, args...)
	v := variableOf(operation)
	claim := Claim{Left: operation, Right: k.Results[0].scalar()}
	if !operation.Has(v) || claim.Right == expr.Inf {
		unsupported()
	}
	if v == expr.W && (k.Name == "energy" || k.Name == "inner") && k.repeats(expr.Mul(args...)) {
		claim.signalsOf = DTFT
	}
	return k.claim(claim)
}

func (k caseOf) repeats(spectrum *expr.Expr) bool {
	return k.equal(spectrum, expr.Subs(spectrum, expr.W, expr.Add(expr.W, exprs.TwoPi()))).Verdict != Differs
}

func (k caseOf) endValue() Report {
	return k.each(func(image, value *expr.Expr) Report {
		switch initial := k.Name == "initialvalue"; {
		case image.Has(expr.Z) && initial:
			return k.approach(image, expr.Z, expr.Inf, 1, value)
		case image.Has(expr.Z):
			return k.approach(expr.Mul(image, expr.Sub(expr.Z, expr.One)), expr.Z, expr.One, 1, value)
		case initial:
			return k.approach(expr.Mul(image, expr.S), expr.S, expr.Inf, 1, value)
		}
		return k.approach(expr.Mul(image, expr.S), expr.S, expr.Zero, 1, value)
	})
}
