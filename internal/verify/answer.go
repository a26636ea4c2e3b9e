package verify

import (
	"slices"

	"github.com/symsig/symsig/expr"
)

// Answer judges an answer to a call. Where only one is right, it is compared with the call's own result far more
// closely than quadrature could, and the verdict stands if the independent route confirms that result.
func Answer(sc *expr.Scope, call Call, answer Operand) Finding {
	k := newCase(sc, call)
	if r, _ := routeOf(call.Name); r.open && !k.isDefinite() {
		k.reference, k.Results = call.Results, []Operand{answer}
		return k.follow()
	}
	confirmed := k.follow()
	if confirmed.Verdict != Agrees {
		if confirmed.Verdict == Differs {
			confirmed.Reason = "the computed result itself fails the check, which is a bug: " + confirmed.String()
		}
		confirmed.Verdict = CannotTell
		return confirmed
	}
	found := k.against(answer)
	if found.Route = confirmed.Route; found.Verdict == Agrees {
		found.Report = confirmed.Report
	}
	return found
}

// Equation compares two values that no call stands behind.
func Equation(sc *expr.Scope, left, right Operand) Finding {
	found := newCase(sc, Call{Results: []Operand{left}}).against(right)
	found.Route = "the values of the two sides"
	return found
}

func (k caseOf) against(answer Operand) (found Finding) {
	found.Report = attempt(func() Report {
		if own := k.Results[0]; own.System != nil || answer.System != nil || len(k.Results) > 1 {
			unsupported()
		} else if (own.Text == "") != (answer.Text == "") {
			return wrong("one side is text, and the other is not")
		} else if own.Text != "" {
			return sameText(own.Text, answer.Text)
		}
		return entrywise(k.result(), answer.Matrix, func(right, given *expr.Expr) Report {
			if right.IsRelation() || given.IsRelation() {
				unsupported()
			}
			report := k.equal(right, given, k.domain()...)
			if report.Verdict == Differs {
				if found.Hint = k.diagnose(right, given); found.Hint != "" && !answer.Matrix.IsScalar() {
					found.Hint = "in this entry, " + found.Hint
				}
			}
			return report
		})
	})
	found.Report = k.allowingForRounding(found.Report)
	return found
}

func sameText(right, given string) Report {
	if right != given {
		return wrong("it is %q", right)
	}
	return Report{}
}

// domain returns the limits within which the result of the call has a meaning.
func (k caseOf) domain() []*expr.Expr {
	switch region := k.Results[0].Region; {
	case k.Name == "dsolve":
		return []*expr.Expr{expr.Less(expr.Zero, expr.T)}
	case k.Name == "rsolve" || k.Name == "mpower":
		return []*expr.Expr{expr.LessEq(expr.Zero, expr.N)}
	case !region.IsZero() && slices.ContainsFunc(k.result().Entries(), hasBranches):
		if region.Modulus {
			return []*expr.Expr{region.Relation()}
		}
		return []*expr.Expr{expr.Less(region.Lower, expr.Re(region.Var)), expr.Less(expr.Re(region.Var), region.Upper)}
	}
	return nil
}

// hasBranches reports whether two spellings of e that agree in a region might differ outside it.
func hasBranches(e *expr.Expr) bool {
	return e.Any(func(part *expr.Expr) bool {
		switch {
		case part.IsConstant():
			return false
		case part.Is("^"):
			return !part.Arg(1).IsInteger()
		}
		return part.Kind() == expr.KindCall && !part.Is("exp")
	})
}
