package lti

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/field"
)

// Past these sizes a polynomial is shown by powers of its variable, since its factors would take
// longer to find than the transfer function did.
const (
	maxFactoredDegree = 8
	maxFactoredSize   = 60
)

// writer turns ratios of polynomials in v into trees.
type writer struct {
	k            *field.Field
	v            *expr.Expr
	denominators []written // the entries of a matrix mostly share one
}

// written is the polynomial p as content*tree.
type written struct {
	p       field.Poly
	content field.Elem
	tree    *expr.Expr
}

// ratio returns num/den, for nonzero polynomials, with no fraction above or below the bar.
func (w *writer) ratio(num, den field.Poly) *expr.Expr {
	i := slices.IndexFunc(w.denominators, func(d written) bool { return w.k.PolyEqual(d.p, den) })
	if i < 0 {
		i, w.denominators = len(w.denominators), append(w.denominators, w.write(den))
	}
	above, below := w.write(num), w.denominators[i]
	gain := w.k.Expr(w.k.DivGeneric(above.content, below.content))
	return expr.Mul(gain, above.tree, expr.PowInt(below.tree, -1))
}

func (w *writer) write(p field.Poly) written {
	if isSmall(p) {
		content, product := w.k.FactoredPolyExpr(p, w.v)
		return written{p, content, product}
	}
	atOrigin := slices.IndexFunc(p, func(c field.Elem) bool { return !c.IsZero() })
	content, primitive := w.k.Primitive(p[atOrigin:])
	return written{p, content, expr.Mul(expr.PowInt(w.v, atOrigin), w.k.FlatPolyExpr(primitive, w.v))}
}

func isSmall(p field.Poly) bool {
	size := 0
	for _, c := range p {
		size += c.Size()
	}
	return p.Degree() <= maxFactoredDegree && size <= maxFactoredSize
}

// nameRoots words the roots of a monic p for a note: "the mode at s = 1, the modes where s^2 + 1 = 0".
func nameRoots(k *field.Field, p field.Poly, v *expr.Expr, noun string) string {
	factors := []field.Factor{{Poly: p, Power: 1}}
	if isSmall(p) {
		factors = k.Factor(p)
	}
	names := make([]string, len(factors))
	for i, f := range factors {
		if f.Poly.Degree() == 1 {
			names[i] = fmt.Sprintf("the %s at %v = %v", noun, v, k.Expr(k.Neg(f.Poly[0])))
		} else {
			_, primitive := k.Primitive(f.Poly)
			names[i] = fmt.Sprintf("the %ss where %v = 0", noun, k.FlatPolyExpr(primitive, v))
		}
		if f.Power > 1 {
			names[i] += fmt.Sprintf(" (%d times)", f.Power)
		}
	}
	return strings.Join(names, ", ")
}
