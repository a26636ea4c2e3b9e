package evaluate

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// truth is ordered so that "and" is the least of its parts and "or" the greatest.
type truth int

const (
	no truth = iota
	undecided
	yes
)

func (v *Evaluator[T]) truth(e T) truth {
	head, args := e.Head(), e.Args()
	switch head {
	case "true", "and":
		answer := yes
		for _, part := range args {
			answer = min(answer, v.truth(part))
		}
		return answer
	case "false", "or":
		answer := no
		for _, part := range args {
			answer = max(answer, v.truth(part))
		}
		return answer
	}
	test := mustCompare(head)
	order, known := v.order(head, args[0], args[1])
	switch {
	case !known:
		return undecided
	case test(order):
		return yes
	}
	return no
}

// comparisons test the sign of left - right.
var comparisons = map[string]func(order int) bool{
	"<":  func(order int) bool { return order < 0 },
	"<=": func(order int) bool { return order <= 0 },
	"==": func(order int) bool { return order == 0 },
	"!=": func(order int) bool { return order != 0 },
}

func mustCompare(head string) func(order int) bool {
	test, known := comparisons[head]
	if !known {
		fault.Raise(fault.Argument, "a condition must be a relation, not %s", head)
	}
	return test
}

func isEquality(head string) bool { return head == "==" || head == "!=" }

// order is the sign of left - right; for an equality, any nonzero number when they differ.
func (v *Evaluator[T]) order(head string, left, right T) (order int, known bool) {
	if l, r := infinity(left), infinity(right); l != 0 || r != 0 {
		return cmp.Compare(l, r), (l != 0 || v.value(left).IsFinite()) && (r != 0 || v.value(right).IsFinite())
	}
	gap := v.arith.Sub(v.value(left), v.value(right))
	if isEquality(head) && gap.NonZero() {
		return 1, true
	}
	if !isEquality(head) {
		gap = v.real(gap, head)
	}
	return gap.Re.Sign(), gap.IsZero() || gap.Re.Sign() != 0
}

// infinity is 1 for inf, -1 for -inf, and 0 for anything else.
func infinity[T Tree[T]](e T) int {
	if args := e.Args(); e.Head() == "*" && len(args) == 2 {
		r, _ := args[0].Rat()
		return r.Sign() * infinity(args[1])
	}
	if e.Head() == "inf" {
		return 1
	}
	return 0
}

// piecewise takes condition, value, ..., and perhaps a last value. An undecided condition keeps both ways open.
func (v *Evaluator[T]) piecewise(args []T) ball.Complex {
	switch len(args) {
	case 0:
		return ball.Complex{}
	case 1:
		return v.value(args[0])
	}
	switch v.truth(args[0]) {
	case yes:
		return v.value(args[1])
	case no:
		return v.piecewise(args[2:])
	}
	if v.undefined != nil {
		return ball.Unknown()
	}
	either := v.arith.Hull(v.value(args[1]), v.piecewise(args[2:]))
	v.undefined = nil // more precision may rule out the branch that has no value
	return either
}

func (v *Evaluator[T]) isNumericPiecewise(args []T) bool {
	for ; len(args) >= 2; args = args[2:] {
		if !v.isDecidable(args[0]) || !v.IsNumeric(args[1]) {
			return false
		}
	}
	return len(args) == 0 || v.IsNumeric(args[0])
}

// isDecidable reports whether e is a relation between numbers.
func (v *Evaluator[T]) isDecidable(e T) bool {
	switch e.Head() {
	case "true", "false", "and", "or":
		return !slices.ContainsFunc(e.Args(), func(part T) bool { return !v.isDecidable(part) })
	}
	_, known := comparisons[e.Head()]
	return known && !slices.ContainsFunc(e.Args(), func(side T) bool { return infinity(side) == 0 && !v.IsNumeric(side) })
}
