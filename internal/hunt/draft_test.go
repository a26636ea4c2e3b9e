package hunt

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/parse"
)

// A draft writes one exercise. Its dice choose the text. Other dice choose the values behind its symbols,
// so the same text can be drafted again with other values.
type draft struct {
	dice
	values  dice
	spare   int // symbols that may still be brought in
	symbols []quantity

	meaningless bool // a part of the text divides by 0, though a zero factor may hide that from the numerics
}

// A quantity is a number or a symbol, and its value. Its text needs no further brackets.
type quantity struct {
	text    string
	value   float64
	literal string // the value, written exactly
}

func (q quantity) String() string { return q.text }

func literal(text string) quantity {
	value := math.Pi
	if r, ok := new(big.Rat).SetString(text); ok {
		value, _ = r.Float64()
	}
	if strings.ContainsAny(text, "-/") {
		return quantity{"(" + text + ")", value, text}
	}
	return quantity{text, value, text}
}

// fixed picks one of the numbers in a list.
func (d *draft) fixed(list string) quantity { return literal(pick(d.dice, strings.Fields(list)...)) }

// number picks one of the numbers in a list, or a symbol with a special value.
func (d *draft) number(list string) quantity { return d.parameter(list, "a b c", "0 1 -1 1 2 1/2 -2") }

// whole is number for a place that takes only integers.
func (d *draft) whole(list string) quantity { return d.parameter(list, "N M L", "0 1 -1 2 3 -2") }

func (d *draft) parameter(list, names, specials string) quantity {
	if d.spare == 0 || !d.oneIn(3) {
		return d.fixed(list)
	}
	name := pick(d.dice, strings.Fields(names)...)
	for _, known := range d.symbols {
		if known.text == name {
			return known
		}
	}
	q := literal(pick(d.values, strings.Fields(specials)...))
	q.text = name
	d.spare--
	d.symbols = append(d.symbols, q)
	return q
}

// An exercise is a problem at one set of values of its symbols.
type exercise struct {
	input      string
	check      func(reply) finding
	impossible bool
	unfit      bool // the input has no meaning at these values, or the numerics cannot judge it
}

// exercises makes a family, in which one problem in three may have symbols. Its answer must then be defined and
// right at all the values tried that meet its conditions.
func exercises(name string, quick int, write func(*draft) exercise) family {
	const valueSets, enough = 40, 6
	return family{name, quick, func(d dice) problem {
		for {
			seed, spare := d.Uint64(), pick(d, 0, 0, 0, 0, 2, 3)
			variant := func(i uint64) (exercise, []quantity) {
				sheet := &draft{dice: dice{rand.New(rand.NewPCG(seed, 0))}, values: dice{rand.New(rand.NewPCG(seed, i+1))}, spare: spare}
				e := write(sheet)
				e.unfit = e.unfit || sheet.meaningless
				return e, sheet.symbols
			}
			first, symbols := variant(0)
			switch {
			case first.unfit, first.impossible && len(symbols) > 0:
				continue
			case len(symbols) == 0:
				return problem{input: first.input, impossible: first.impossible, solvable: !first.impossible,
					judge: func(shown []interp.Result) finding { return mark(first, replyOf(shown, nil)) }}
			}
			solvable := true
			for i := range uint64(2 * enough) {
				e, _ := variant(i)
				solvable = solvable && !e.unfit && !e.impossible
			}
			return problem{input: first.input, solvable: solvable, judge: func(shown []interp.Result) finding {
				var findings []finding
				tried := map[string]bool{}
				for i := uint64(0); i < valueSets && len(findings) < enough; i++ {
					e, symbols := variant(i)
					if r := replyOf(shown, symbols); !tried[r.values()] && !e.unfit && r.applies() {
						tried[r.values()] = true
						findings = append(findings, mark(e, r))
					}
				}
				if len(findings) == 0 {
					return undecidedf("no values that were tried meet the conditions")
				}
				return worst(findings...)
			}}
		}
	}}
}

func mark(e exercise, r reply) finding {
	found := wrongf("no result exists")
	if !e.impossible {
		found = e.check(r)
	}
	if !r.applies() {
		found = wrongf("its conditions do not hold")
	}
	found.reason += r.values()
	return found
}

// A reply is a result with values for its symbols.
type reply struct {
	interp.Result
	symbols []quantity
	shown   []interp.Result // the result and those after it
}

// replyOf gives the first result, under the conditions of them all.
func replyOf(shown []interp.Result, symbols []quantity) reply {
	r := reply{shown[0], symbols, shown}
	for _, later := range shown[1:] {
		r.Conditions = slices.Concat(r.Conditions, later.Conditions)
	}
	return r
}

// where gives one more symbol a value.
func (r reply) where(name string, q quantity) reply {
	q.text = name
	r.symbols = append(slices.Clip(r.symbols), q)
	return r
}

func (r reply) values() (text string) {
	for _, q := range r.symbols {
		text += fmt.Sprintf(", %s = %s", q.text, q.literal)
	}
	return text
}

// valued puts the values in for the symbols, exactly and all at once.
func (r reply) valued(e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		for _, q := range r.symbols {
			if part.Kind() == expr.KindSymbol && part.Name() == q.text {
				value, _ := parse.Expr(q.literal) // a number
				return value
			}
		}
		return nil
	})
}

func (r reply) formula() *expr.Expr { return r.valued(r.Data.(*expr.Expr)) }

// applies reports whether the conditions hold and the region is not empty.
func (r reply) applies() bool {
	for _, c := range r.Conditions {
		if v, err := valueAt(expr.Call("piecewise", r.valued(c), expr.Int(1), expr.Zero), nil); err != nil || v != 1 {
			return false
		}
	}
	lower, upper := r.bounds()
	return lower < upper
}

// bounds gives the region of convergence, in logarithms if it bounds a modulus.
func (r reply) bounds() (lower, upper float64) {
	if r.Region.IsZero() {
		return math.Inf(-1), math.Inf(1)
	}
	bound := func(e *expr.Expr, otherwise float64) float64 {
		v, err := valueAt(r.valued(e), nil)
		switch {
		case err != nil:
			return otherwise
		case r.Region.Modulus:
			return math.Log(real(v))
		}
		return real(v)
	}
	return bound(r.Region.Lower, math.Inf(-1)), bound(r.Region.Upper, math.Inf(1))
}

// matches compares the reply with the truth at some values of its variable.
func (r reply) matches(variable string, points []complex128, truth func(complex128) complex128) finding {
	const tolerance = 1e-6
	formula := r.formula()
	if err := formula.Err(); err != nil {
		return wrongf("undefined: %v", err)
	}
	f, err := numeric.Compile(context.Background(), formula, variable)
	if err != nil {
		return undecidedf("%v", err)
	}
	for _, p := range points {
		got, want := f(p), truth(p)
		if !isFinite(want) {
			return undecidedf("the numerics overflow")
		}
		// Rounding may have put a sample on the wrong side of an edge, or have spoilt a difference of large terms.
		exact := quantity{literal: fmt.Sprintf("%v + (%v)*j", real(p), imag(p))}
		if !near(got, want, tolerance) && r.where(variable, exact).isExactly(want).verdict != confirmed {
			return wrongf("at %s = %.6g: %.8g, not %.8g", variable, p, got, want)
		}
	}
	return finding{}
}

func (r reply) equals(want complex128) finding {
	return r.matches("t", []complex128{0}, func(complex128) complex128 { return want })
}

func isFinite(z complex128) bool { return !cmplx.IsNaN(z) && !cmplx.IsInf(z) }

func re(x float64) complex128 { return complex(x, 0) }
