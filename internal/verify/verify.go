// Package verify compares a claimed transform or identity with its definition, numerically. It uses no
// table, no transform and no normal form, so that it shares no mistake with them.
package verify

import (
	"cmp"
	"fmt"
	"math/cmplx"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// Kind says how the two sides of a claim are related.
type Kind uint8

// The kinds of claim. In all but Identity, Left is a signal in t or n and Right is its transform.
const (
	Identity Kind = iota
	Laplace
	OneSidedLaplace
	Z
	OneSidedZ
	Fourier
	DTFT
	FourierSeries // Right is the coefficient, in n
)

// Claim is a statement to be checked. An unknown signal X in it is the transform of the unknown signal x.
type Claim struct {
	Kind        Kind
	Left, Right *expr.Expr
	Region      expr.Region  // of a Laplace or Z transform; the zero value is the whole plane
	Period      *expr.Expr   // of a Fourier series
	Conditions  []*expr.Expr // relations on the parameters, and the guards of rule files

	signalsOf Kind // the transform that links x and X in an identity
	partial   bool // Region may be only a part of the region of convergence
	inverse   bool // Region is only what an inverse was asked for, so the signal's own may be wider or narrower
}

// Verdict is the outcome of a check.
type Verdict uint8

// The verdicts, from the best to the worst.
const (
	Agrees Verdict = iota
	CannotTell
	Differs
)

func (v Verdict) String() string { return [...]string{"agrees", "cannot tell", "differs"}[v] }

// Report describes the worst of the comparisons that were made.
type Report struct {
	Verdict     Verdict
	Error       float64    // the relative difference
	Left, Right complex128 // what the two sides give
	Where       string     // the point, and the values of the parameters
	Reason      string     // set when there are no two numbers to compare

	significant bool // some value that was compared stood well above the noise of its computation
}

func (r Report) String() string {
	text := r.Verdict.String()
	if r.Where != "" {
		text += " at " + r.Where
	}
	if r.Reason != "" {
		return text + ": " + r.Reason
	}
	return fmt.Sprintf("%s: %.8g against %.8g (relative error %.1e)", text, r.Left, r.Right, r.Error)
}

func worse(a, b Report) Report {
	a.significant = a.significant || b.significant
	b.significant = a.significant
	if b.Verdict > a.Verdict || b.Verdict == a.Verdict && b.Verdict != CannotTell && b.Error > a.Error {
		return b
	}
	return a
}

// Two numbers agree within a share of their size, plus a share of what cancelled in computing them.
const (
	relativeTolerance = 1e-6
	noiseTolerance    = 1e-9
	leastShare        = 1e-5 // of what cancelled, for a value to have a few right digits
)

func compare(where string, left, right estimate) Report {
	report := Report{Where: where, Left: left.value, Right: right.value}
	if !left.known() || !right.known() {
		report.Verdict, report.Reason = CannotTell, "no finite value was found"
		return report
	}
	size := max(cmplx.Abs(left.value), cmplx.Abs(right.value)) + (left.mass+right.mass)*noiseTolerance/relativeTolerance
	if size > 0 {
		report.Error = cmplx.Abs(left.value-right.value) / size
	}
	report.significant = cmplx.Abs(left.value) >= leastShare*left.mass && cmplx.Abs(right.value) >= leastShare*right.mass
	if report.Error > relativeTolerance {
		report.Verdict = Differs
	}
	return report
}

// Check tests a claim at several values of its parameters, drawn reproducibly among those that satisfy
// its conditions and the assumptions of sc. The only error is that the context of sc has ended.
func Check(sc *expr.Scope, claim Claim) (report Report, err error) {
	defer fault.Catch(&err)
	c := checker{ctx: sc.Context()}
	failure := fault.Try(func() {
		for _, values := range c.samplesFor(claim, sc.Assumptions()) {
			found := c.instance(values.claim(claim)).at(values.String())
			if report = worse(report, found); report.Verdict == Differs {
				return
			}
		}
	})
	fault.Poll(sc.Context())
	if failure != nil {
		return Report{Verdict: CannotTell, Reason: fault.From(failure).Message}, nil
	}
	return report, nil
}

// instance checks a claim that has no parameters left.
func (c checker) instance(claim Claim) Report {
	// The region of a property holds for every signal, so it may be smaller than that of the one tried.
	exactRegion := !claim.Left.Any(exprs.IsSignal) && !claim.partial
	standIns := standInsFor(claim)
	claim.Left, claim.Right = standIns.spellOut(claim.Left), standIns.spellOut(claim.Right)
	fault.Check(cmp.Or(claim.Left.Err(), claim.Right.Err()))
	switch claim.Kind {
	case Identity:
		return c.identity(claim)
	case Fourier, DTFT:
		return c.spectrum(claim)
	case FourierSeries:
		return c.series(claim)
	}
	if claim.inverse {
		return c.roundTrip(claim)
	}
	return c.overRegion(claim, exactRegion)
}
