// Package derivation turns the trace of a computation into the steps that a teacher would write. It folds
// what is trivial or repeated, and adds what the algorithms do without saying: linearity, the coefficients
// of partial fractions, the matrices behind a determinant, and the final assembly.
package derivation

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/verify"
	"github.com/symsig/symsig/matrix"
)

// teller writes one derivation.
type teller struct {
	sc *expr.Scope // only forks of it are used, so that telling adds no conditions or notes
	verify.Call
}

type (
	steps   = []expr.Step
	operand = verify.Operand
)

func step(rule string, before, after *expr.Expr) expr.Step {
	return expr.Step{Rule: rule, Before: before, After: after}
}

// Tell returns the derivation of a call from its trace. The only error is that the context of sc has ended.
func Tell(sc *expr.Scope, call verify.Call) (_ []expr.Step, err error) {
	defer fault.Catch(&err)
	t := teller{expr.NewScope(sc.Context(), slices.Concat(sc.Assumptions(), sc.Conditions())...), call}
	told := call.Steps
	t.optionally(func() { told = t.story() })
	return fold(told), nil
}

// optionally runs a part of the telling that the derivation can do without.
func (t teller) optionally(part func()) bool {
	failure := fault.Try(part)
	fault.Poll(t.sc.Context())
	return failure == nil
}

func giveUp() { fault.Raise(fault.Unsupported, "the trace does not have the expected shape") }

func (t teller) story() steps {
	switch t.Name {
	case "laplace", "ulaplace", "ztrans", "uztrans", "fourier", "dtft":
		return t.forward(t.Name, t.input(), t.result(), t.Steps)
	case "ilaplace", "iztrans":
		return t.inverse(t.Name, t.input(), t.result(), t.Steps)
	case "ifourier", "idtft":
		return t.inverseSpectrum()
	case "fseries":
		return t.fourierSeries()
	case "partfrac":
		return t.partialFractionsCall()
	case "dsolve", "rsolve":
		return t.equations()
	case "conv", "step", "impulse", "response":
		return t.throughTransform()
	case "tf", "resolvent":
		return t.transfer()
	case "eig", "jordan", "realjordan":
		return t.eigen()
	case "expm", "mpower":
		return t.transition()
	case "stability", "isstable", "stablerange":
		return t.stability()
	case "iscontrollable", "isobservable":
		return t.rankTest()
	case "inv":
		return t.matrixInverse()
	case "finalvalue", "initialvalue":
		return t.endValue()
	}
	return t.concluded(t.detailed(t.Steps))
}

func scalar(o operand) *expr.Expr {
	if !o.Matrix.IsScalar() {
		giveUp()
	}
	return o.Matrix.At(0, 0)
}

func (t teller) input() *expr.Expr { return scalar(t.Args[0]) }

func (t teller) result() *expr.Expr { return scalar(t.Results[0]) }

// concluded ends steps with the result, if they do not reach it.
func (t teller) concluded(told steps) steps {
	if len(told) == 0 || len(t.Results) != 1 || !t.Results[0].Matrix.IsScalar() {
		return told
	}
	if last := told[len(told)-1].After; !last.IsRelation() && t.equal(last, t.result()) {
		return append(told, step("simplify", last, t.result()))
	}
	return told
}

// equal reports whether two closed forms are confirmed to have the same values. Every step that is added
// to the trace, and is not true by construction, passes through it.
func (t teller) equal(a, b *expr.Expr) bool {
	return a.Equal(b) || verify.Equation(t.sc, operand{Matrix: matrix.Scalar(a)}, operand{Matrix: matrix.Scalar(b)}).Verdict == verify.Agrees
}

// traced returns a scope of its own for a computation whose steps are wanted.
func (t teller) traced() *expr.Scope {
	sc := t.sc.Fork()
	sc.Trace()
	return sc
}

// fold drops the steps that change nothing, repeat an earlier one or show an algorithm's own symbols.
func fold(told steps) (kept steps) {
	for _, s := range told {
		s.Rule = strings.ReplaceAll(s.Rule, " ", "-")
		if s.Before == nil || s.After == nil || s.Before.Err() != nil || s.After.Err() != nil {
			continue
		}
		trivial := s.Before.Equal(s.After) || s.After == expr.True || s.Before.String() == s.After.String()
		repeated := slices.ContainsFunc(kept, func(other expr.Step) bool { return other.Before.Equal(s.Before) && other.After.Equal(s.After) })
		if !trivial && !repeated && !s.Before.Any(isPlaceholder) && !s.After.Any(isPlaceholder) {
			kept = append(kept, s)
		}
	}
	return kept
}

// isPlaceholder reports whether e is a symbol with a name that no user can type.
func isPlaceholder(e *expr.Expr) bool {
	return e.Kind() == expr.KindSymbol && strings.ContainsAny(e.Name(), "'#$?@%")
}

func withRule(told steps, rule string) int {
	return slices.IndexFunc(told, func(s expr.Step) bool { return s.Rule == rule })
}

// list writes several things side by side.
func list(parts ...*expr.Expr) *expr.Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	return expr.Formal("list", parts...)
}

// ordered is a product whose factors stay as they are written.
func ordered(factors ...*expr.Expr) *expr.Expr { return expr.Formal("ordered", factors...) }

// grid writes a matrix as a tree.
func grid(m matrix.Matrix) *expr.Expr {
	if m.IsScalar() {
		return m.At(0, 0)
	}
	var rows []*expr.Expr
	for row := range slices.Chunk(m.Entries(), max(1, m.Cols())) {
		rows = append(rows, expr.Formal("row", row...))
	}
	return expr.Formal("matrix", rows...)
}
