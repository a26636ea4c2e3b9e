package plot

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

const mostImpulses = 1000

// signal is a formula split into its impulses and the rest.
type signal struct {
	name     string
	rest     numeric.Func
	discrete bool
	singles  []impulseTerm
	trains   []impulseTerm
}

// impulseTerm is weight times a derivative of an impulse at place, which recurs if it has a period.
type impulseTerm struct {
	weight, place, period *expr.Expr
	order                 int
}

// impulse is one arrow of a picture.
type impulse struct {
	at     float64
	order  int
	weight *expr.Expr
	value  complex128
}

func (s signal) value(x float64) complex128 {
	if s.discrete {
		x = math.Round(x)
	}
	return cleaned(s.rest(complex(x, 0)))
}

func newSignal(sc *expr.Scope, e, v *expr.Expr, discrete bool) signal {
	s := signal{name: format.Inline(e), discrete: discrete}
	if e.Any(exprs.IsDirac) {
		var rest []*expr.Expr
		expanded := expr.Distribute(sc, e)
		fault.Check(expanded.Err())
		for _, term := range expanded.Terms() {
			if !term.Any(exprs.IsDirac) {
				rest = append(rest, term)
			} else if t := readImpulse(term, v); t.period == nil {
				s.singles = append(s.singles, t)
			} else {
				s.trains = append(s.trains, t)
			}
		}
		e = expr.Add(rest...)
	}
	s.rest = compile(sc, e, v)
	return s
}

func readImpulse(term, v *expr.Expr) impulseTerm {
	refuseUnless := func(ok bool) {
		if !ok {
			fault.Raise(fault.Unsupported, "%v cannot be plotted: it must be a weight times one impulse at a linear function of %v", term, v)
		}
	}
	factors := term.Factors()
	i := slices.IndexFunc(factors, exprs.IsDirac)
	refuseUnless(i >= 0)
	t := impulseTerm{weight: expr.Mul(slices.Concat(factors[:i], factors[i+1:])...)}
	slope, offset, ok := expr.Linear(factors[i].Arg(0), v)
	refuseUnless(ok && !slope.IsZero() && !t.weight.Any(exprs.IsDirac))
	more := factors[i].Args()[1:]
	if factors[i].Is("comb") {
		t.period, more = expr.Abs(expr.Div(more[0], slope)), more[1:]
	}
	if len(more) > 0 {
		t.order, ok = more[0].Int()
		refuseUnless(ok)
		fault.Bound("the order of an impulse", float64(t.order), 20)
	}
	t.place = expr.Neg(expr.Div(offset, slope))
	t.weight = expr.Div(t.weight, expr.Mul(expr.Abs(slope), expr.PowInt(slope, t.order)))
	return t
}

func (t impulseTerm) places(sc *expr.Scope, over Range) []*expr.Expr {
	if t.period == nil {
		return []*expr.Expr{t.place}
	}
	place, period := Number(sc, t.place, "the place of an impulse"), Number(sc, t.period, "the period of a comb")
	first, last := math.Floor((over.From-place)/period), math.Ceil((over.To-place)/period)
	fault.Bound("the number of impulses in the range", last-first, mostImpulses)
	var places []*expr.Expr
	for m := int(first); m <= int(last); m++ {
		places = append(places, expr.Add(t.place, expr.Mul(expr.Int(m), t.period)))
	}
	return places
}

// impulses returns those in a range from left to right, with the weights at one place added up.
func (s signal) impulses(sc *expr.Scope, v *expr.Expr, over Range) []impulse {
	var all []impulse
	add := func(at float64, order int, weight *expr.Expr) {
		i := slices.IndexFunc(all, func(p impulse) bool { return p.order == order && math.Abs(p.at-at) <= 1e-12*over.width() })
		if i < 0 {
			i, all = len(all), append(all, impulse{at: at, order: order, weight: expr.Zero})
		}
		all[i].weight = expr.Add(all[i].weight, weight)
	}
	for _, t := range slices.Concat(s.singles, s.trains) {
		for _, place := range t.places(sc, over) {
			at := Number(sc, place, "the place of an impulse")
			// Leibniz's rule: the derivatives of the weight go to impulses of lower order.
			for k, weight := 0, t.weight; k <= t.order && over.holds(at); k++ {
				add(at, t.order-k, weightAt(sc, weight, v, place))
				weight = expr.Mul(expr.Frac(k-t.order, k+1), expr.Diff(weight, v))
			}
		}
	}
	for i, p := range all {
		all[i].value = cleaned(valueOf(sc, p.weight))
	}
	slices.SortStableFunc(all, func(a, b impulse) int { return cmp.Compare(a.at, b.at) })
	return slices.DeleteFunc(all, func(p impulse) bool { return p.value == 0 })
}

func weightAt(sc *expr.Scope, weight, v, place *expr.Expr) *expr.Expr {
	value := expr.Subs(weight, v, place)
	if value.Err() != nil {
		value, _ = algebra.Limit(sc.Fork(), weight, v, place, algebra.BothSides) // a failure is reported below
	}
	if value == nil || !finiteComplex(valueOf(sc, value)) {
		fault.Raise(fault.Math, "the impulse at %v = %v has no finite weight", v, place)
	}
	return value
}

// label writes a part of the weight in brackets, exactly if that is short, with a prime for each derivative.
func (p impulse) label(sc *expr.Scope, part part) string {
	height := part.of(p.value)
	text := decimal(height, 3)
	for _, exact := range []*expr.Expr{expr.Re(p.weight), expr.Im(p.weight)} {
		for _, signed := range []*expr.Expr{exact, expr.Neg(exact)} {
			if short := format.Inline(signed); length(strings.TrimPrefix(short, "-")) <= 6 && cmplx.Abs(valueOf(sc, signed)-complex(height, 0)) <= 1e-12*math.Abs(height) {
				text = short
			}
		}
	}
	if p.order > 0 {
		return "(" + text + ")δ" + strings.Repeat("'", p.order)
	}
	return "(" + text + ")"
}
