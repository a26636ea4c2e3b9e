package interp

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/tables"
)

// traced evaluates a formula, and returns the ids of the rows that it used.
func traced(t *testing.T, library *tables.Library, formula string) (matrix.Matrix, []string) {
	t.Helper()
	ev := evaluator{Session: NewSession(Options{}), scope: expr.NewScope(tables.With(t.Context(), library))}
	ev.scope.Trace()
	results, err := ev.guarded(&syntax.Source{Text: formula})
	require.NoError(t, err, formula)
	var ids []string
	for _, step := range results[0].Steps {
		ids = append(ids, step.Rule)
	}
	m, _ := results[0].asMatrix()
	return m, ids
}

func TestEveryMatrixRuleAgreesWithDifferentiatingEachEntry(t *testing.T) {
	uses := map[string]string{
		"matrix.linear":         "jacobian([1 2; 5 -3; a j]*[p; q], [p; q])",
		"matrix.sum-of-squares": "jacobian([p; q]'*[p; q], [p; q])",
		"matrix.quadratic":      "jacobian([p; q]'*[1 j; 5 a]*[p; q], [p; q])",
		"matrix.norm":           "jacobian(norm([p; q]), [p; q])",
		"matrix.norm-squared":   "jacobian(norm([p; q])^2, [p; q])",
		"matrix.exponential":    "diff(expm([1 2; -5 -1]*t), t)",
		"matrix.transpose":      "diff([t^2, j*t, 1; sin(t), 0, t].', t)",
		"matrix.constant":       "diff([1 2; 5 -3]*[t^2, 1; sin(t), t], t)",
	}
	for _, rule := range fault.Must(tables.Builtin().Table("matrix")).Rules() {
		t.Run(rule.ID, func(t *testing.T) {
			require.Contains(t, uses, rule.ID)
			byRule, ids := traced(t, tables.Builtin(), uses[rule.ID])
			assert.Contains(t, ids, rule.ID)
			byEntries, ids := traced(t, tables.Builtin().Without(rule.ID), uses[rule.ID])
			assert.NotContains(t, ids, rule.ID)
			require.Equal(t, byEntries.Shape(), byRule.Shape())
			rank, err := matrix.Rank(expr.NewScope(t.Context()), fault.Must(matrix.Sub(byRule, byEntries)))
			require.NoError(t, err)
			assert.Zero(t, rank, "%v is not %v", byRule, byEntries)
		})
	}
}

func TestMatrixRulesLeaveLookalikesAlone(t *testing.T) {
	for formula, want := range map[string]string{
		"jacobian(2*[p; q], [p; q])":           "[2, 0; 0, 2]",
		"jacobian([p 0; 0 1]*[p; q], [p; q])":  "[2*p, 0; 0, 1]",
		"jacobian([1 2; 3 4]*[q; p], [p; q])":  "[2, 1; 4, 3]",
		"jacobian([2 0; 0 4]\\[p; q], [p; q])": "[1/2, 0; 0, 1/4]",
		"jacobian([2; 3].*[p; q], [p; q])":     "[2, 0; 0, 3]",
		"jacobian([2; 3]*p, p)":                "[2; 3]",
		"jacobian([2 3]*p, p)":                 "[2; 3]",
		"diff([j*t, 1]', t)":                   "[-j; 0]",
	} {
		got, _ := traced(t, tables.Builtin(), formula)
		assert.Equal(t, want, got.String(), formula)
	}
}
