package verify

import (
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/rules"
)

// Row checks a row of a rule file. In the table of a transform, a row that leads from time to frequency
// is a pair. A row of the table int gives an antiderivative. Every other row is an identity.
func Row(sc *expr.Scope, row rules.Row) (Report, error) {
	table, _, _ := strings.Cut(row.ID, ".")
	kind, _ := KindOf(table)
	claim := Claim{Left: row.Left.Expr, Right: row.Right.Expr, signalsOf: kind}
	if table == "sampling" {
		claim.signalsOf = Fourier
	}
	if table == "int" {
		claim.Right = expr.Diff(claim.Right, expr.T)
	} else if isPair(kind, claim.Left, claim.Right) {
		claim.Kind = kind
	}
	if claim.Kind == DTFT && row.Direction == rules.Backward && len(divisorsOf(claim.Right, expr.W)) == 0 && !hasImpulse(claim.Right, expr.W) {
		// The inverse reads a spectrum on one period only.
		// Unlike Subs, this reaches the operands of a periodic convolution.
		claim.Right = exprs.Substitute(claim.Right, []*expr.Expr{expr.W}, []*expr.Expr{expr.Call("wrap", expr.W)})
	}
	for _, clause := range []rules.Part{row.If, row.When} {
		if clause.Expr != nil {
			claim.Conditions = append(claim.Conditions, clause.Expr)
		}
	}
	if row.ROC.Expr != nil {
		region, err := expr.RegionOf(row.ROC.Expr, kind.frequency(), kind.discrete())
		if err != nil {
			return Report{}, err
		}
		claim.Region = region
	}
	return Check(sc, claim)
}

func isPair(kind Kind, left, right *expr.Expr) bool {
	isNumber := left.Any(isEndValue) || left.Is("inner") || left.Is("energy") || left.Is("fseries") || left.Any(exprs.IsSignal) && !right.Has(kind.frequency())
	return !isNumber && !left.Has(kind.frequency()) && !right.Has(kind.time())
}
