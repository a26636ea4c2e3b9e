package numeric

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// Rounded is the result of Round.
type Rounded struct {
	Values []*expr.Expr // one for each expression given
	Exact  bool         // whether every number was a short integer, and is unchanged
	Notes  []string     // sentences about values that could not be told from 0
}

// Round writes the constants of each expression as decimals of the given number
// of significant digits. It raises the working precision until every digit is
// proved. The roots of a polynomial are isolated once for all the expressions.
//
// Symbols stay, as do integer powers and orders, and the indices of discrete
// signals. Terms that hold conjugate roots are paired into real form: damped
// sines and cosines, or fractions over quadratics.
//
// An algebraic number is proved to be 0 by a separation bound. Otherwise a real or imaginary part is left
// out when it is proved below the other by twice the digits asked for. A whole
// number that stays indistinct from 0 past a thousand digits becomes 0, with a note.
func Round(ctx context.Context, digits int, exprs ...*expr.Expr) (result Rounded, err error) {
	defer fault.Catch(&err)
	if digits < 1 {
		fault.Raise(fault.Argument, "the number of digits must be at least 1, not %d", digits)
	}
	fault.Bound("the number of digits", float64(digits), fault.MaxDigits)
	values := evaluate.New[*expr.Expr](ctx)
	rounded := Rounded{Exact: true}
	for _, e := range exprs {
		fault.Check(e.Err())
		value, last := settle(ctx, values, e, digits)
		rounded.Values = append(rounded.Values, value)
		rounded.Exact = rounded.Exact && !last.inexact
		if note := last.zeroNote(); note != "" && !slices.Contains(rounded.Notes, note) {
			rounded.Notes = append(rounded.Notes, note)
		}
	}
	return rounded, nil
}

const (
	guardBits = 48
	// leastZeroBits is the least depth to which a number is followed before it is taken for 0.
	leastZeroBits = 4096
	// extraBits is how far past that depth the precision may rise.
	extraBits = 1 << 14
)

// settle rounds e at doubling precision until nothing is left in doubt.
func settle(ctx context.Context, values *evaluate.Evaluator[*expr.Expr], e *expr.Expr, digits int) (*expr.Expr, *pass) {
	zeroBits := leastZeroBits
	for prec := ball.DigitBits(digits) + guardBits; ; prec *= 2 {
		p := &pass{ctx: ctx, values: values, arith: ball.At(ctx, prec), digits: digits, zeroBits: zeroBits}
		value := p.round(e)
		if !p.inDoubt {
			fault.Check(value.Err())
			return value, p
		}
		if zeroBits == leastZeroBits { // long numbers can cancel more deeply
			zeroBits += 2*ball.DigitBits(digits) + 4*evaluate.LongestNumber(e)
		}
		if prec > zeroBits+extraBits {
			fault.Raise(fault.Unsupported, "%d bits of working precision do not fix the digits: "+
				"the value may be too large, or lie on a pole, a jump or a branch cut", prec)
		}
	}
}

// pass is one attempt at rounding, at one working precision.
type pass struct {
	ctx      context.Context
	values   *evaluate.Evaluator[*expr.Expr]
	arith    ball.Arith
	digits   int
	zeroBits int
	// rootVariables are those of the rootsums being expanded.
	rootVariables []*expr.Expr

	inDoubt, inexact, tookZero bool
}

func (p *pass) zeroNote() string {
	if !p.tookZero {
		return ""
	}
	return fmt.Sprintf("a number shown as 0 is below 1e-%d in size, but is not proved to be 0", int(leastZeroBits*math.Log10(2)))
}

func (p *pass) value(e *expr.Expr) ball.Complex { return p.values.Settled(e, p.arith.Prec()) }

func (p *pass) round(e *expr.Expr) *expr.Expr {
	fault.Poll(p.ctx)
	switch {
	case p.values.IsNumeric(e):
		return p.number(p.value(e))
	case e.Is("+"), e.Is("*"), p.isExpandable(e):
		return p.assemble(p.collect(p.terms(e)))
	case e.Is("root"), e.Is("rootsum"), e.Discrete(), strings.HasSuffix(e.Head(), "[]"):
		if !p.holdsRootVariable(e) {
			return e
		}
	}
	return e.Map(func(arg *expr.Expr) *expr.Expr {
		r, _ := arg.Rat()
		isSquareRoot := e.Is("^") && arg == e.Arg(1) && r.Mul(num.Whole(2)).IsInt()
		if arg.Kind() == expr.KindNumber && (r.IsInt() || isSquareRoot) {
			return arg
		}
		return p.round(arg)
	})
}

// number is z in decimals.
func (p *pass) number(z ball.Complex) *expr.Expr {
	re, im := p.parts(z)
	return expr.Add(re, times(im, expr.J))
}

// parts are the real and imaginary parts of z in decimals.
func (p *pass) parts(z ball.Complex) (re, im *expr.Expr) {
	if !z.IsZero() && !z.NonZero() && p.arith.Prec() > p.zeroBits && max(z.Re.Log2Bound(), z.Im.Log2Bound()) < -p.zeroBits {
		p.inexact, p.tookZero = true, true
		return expr.Zero, expr.Zero
	}
	return p.part(z.Re, z.Im), p.part(z.Im, z.Re)
}

// part rounds x, which may vanish beside the other part of its number.
func (p *pass) part(x, other ball.Real) *expr.Expr {
	if whole, ok := x.Integer(); ok && whole.BitLen() <= ball.DigitBits(p.digits) && len(whole.Abs().String()) <= p.digits {
		return expr.Number(whole.Rat())
	}
	p.inexact = true
	if x.Sign() == 0 && other.Accuracy() > 0 && x.Log2Bound() < other.Log2Bound()-2*ball.DigitBits(p.digits)-guardBits {
		return expr.Zero
	}
	decimal, ok := p.arith.Decimal(x, p.digits)
	if !ok {
		p.inDoubt = true
		return expr.Decimal(num.Whole(2), p.digits) // harmless wherever it stands, and thrown away
	}
	return expr.Decimal(decimal, p.digits)
}

// times is coefficient*e, without a written factor of 1.
func times(coefficient, e *expr.Expr) *expr.Expr {
	if r, ok := coefficient.Rat(); ok && r.Abs().IsOne() && !e.IsOne() {
		coefficient = expr.Number(r)
	}
	return expr.Mul(coefficient, e)
}
