package lti

import (
	"math"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/evaluate"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
	"github.com/symsig/symsig/matrix"
)

// zeroBits is how far below 1 an entry is followed before it is shown as 0.
const zeroBits = 1024

// rounded is riccati.solve in ball arithmetic, at a precision that doubles until all digits are proved.
func (e riccati) rounded(h linalg.Matrix, factors []field.Factor, digits int) Regulator {
	sc := e.k.Scope()
	if slices.ContainsFunc(slices.Concat(e.a.Entries, e.b.Entries, e.q.Entries, e.r.Entries), func(x field.Elem) bool { return !e.k.IsConstant(x) }) {
		fault.Raise(fault.Unsupported, "square roots cannot write the solution of this Riccati equation; give the parameters values for one in decimals")
	}
	if digits < 1 {
		fault.Raise(fault.Argument, "the number of digits must be at least 1, not %d", digits)
	}
	fault.Bound("the number of digits", float64(digits), fault.MaxDigits)
	values := evaluate.New[*expr.Expr](sc.Context())
	for prec := 2*ball.DigitBits(digits) + 64; prec < 1<<18; prec *= 2 {
		in := enclosures{ball.At(sc.Context(), prec), e.k, values}
		image, ok := in.stableImage(in.of(h), factors)
		if !ok {
			continue
		}
		n := e.a.Rows
		rows := in.add(image.Block(n, 0, n, 2*n), grid.Map(image.Block(0, 0, n, 2*n), ball.Complex.Neg))
		cost := in.solve(rows.Block(0, n, n, n), grid.Map(rows.Block(0, 0, n, n), ball.Complex.Neg))
		weight, right := in.of(e.r), in.mul(in.of(e.b).Transpose(), cost)
		if e.discrete {
			weight, right = in.add(weight, in.mul(right, in.of(e.b))), in.mul(right, in.of(e.a))
		}
		if all, ok := in.decimals(grid.Stack(cost, in.solve(weight, right)), digits); ok {
			sc.MarkInexact()
			sc.Note("square roots cannot write the solution, so it is rounded")
			return Regulator{fault.Must(matrix.New(e.b.Cols, n, all[n*n:])), fault.Must(matrix.New(n, n, all[:n*n]))}
		}
	}
	fault.Raise(fault.Unsupported, "cannot fix the digits of the solution of the Riccati equation")
	return Regulator{}
}

type ballMatrix = grid.Of[ball.Complex]

// enclosures is matrix arithmetic with error bounds, at one precision.
type enclosures struct {
	ball.Arith
	k      *field.Field
	values *evaluate.Evaluator[*expr.Expr]
}

func (in enclosures) of(m linalg.Matrix) ballMatrix {
	return grid.Map(m, func(x field.Elem) ball.Complex { return in.values.Value(in.k.Unfactored(x), in.Prec()) })
}

func (in enclosures) add(x, y ballMatrix) ballMatrix {
	return grid.Generate(x.Rows, x.Cols, func(i, j int) ball.Complex { return in.Add(x.At(i, j), y.At(i, j)) })
}

func (in enclosures) mul(x, y ballMatrix) ballMatrix {
	return grid.Generate(x.Rows, y.Cols, func(i, j int) ball.Complex {
		fault.Poll(in.k.Scope().Context())
		sum := ball.Int(0)
		for l, entry := range x.Row(i) {
			sum = in.Add(sum, in.Mul(entry, y.At(l, j)))
		}
		return sum
	})
}

// solve is Gauss-Jordan elimination. A pivot that may be zero makes the result unknown.
func (in enclosures) solve(m, right ballMatrix) ballMatrix {
	all := grid.Beside(m, right).Clone()
	size := func(z ball.Complex) int {
		if !z.NonZero() {
			return math.MinInt
		}
		return in.Abs(z).Re.Log2Bound()
	}
	for col := range m.Cols {
		fault.Poll(in.k.Scope().Context())
		for i := col + 1; i < m.Rows; i++ {
			if size(all.At(i, col)) > size(all.At(col, col)) {
				all.SwapRows(i, col)
			}
		}
		top := all.Row(col)
		if !top[col].NonZero() {
			return grid.Map(right, func(ball.Complex) ball.Complex { return ball.Unknown() })
		}
		for j := col + 1; j < all.Cols; j++ {
			top[j] = in.Div(top[j], top[col])
			for i := range all.Rows {
				if i != col {
					all.Set(i, j, in.Sub(all.At(i, j), in.Mul(all.At(i, col), top[j])))
				}
			}
		}
	}
	return all.Block(0, m.Cols, right.Rows, right.Cols)
}

// stableImage returns the spectral factor at h: the product of h + sqrt(u)*I over the roots u of the factors.
func (in enclosures) stableImage(h ballMatrix, factors []field.Factor) (ballMatrix, bool) {
	eye := in.of(linalg.Identity(h.Rows))
	image := eye
	for _, factor := range factors {
		roots, ok := new(ball.RootFinder).Roots(in.Arith, in.of(grid.Column(factor.Poly)).Entries)
		if !ok {
			return image, false
		}
		for _, u := range slices.Repeat(roots, factor.Power) {
			if u.IsReal() && u.Re.Sign() < 0 {
				refuseUnweightedMode()
			}
			root := in.Sqrt(u)
			if root.Re.Sign() <= 0 {
				return image, false
			}
			image = in.mul(image, in.add(h, grid.Map(eye, func(z ball.Complex) ball.Complex { return in.Mul(z, root) })))
		}
	}
	return image, true
}

// decimals rounds the entries of a matrix that is known to be real, if they are narrow enough.
func (in enclosures) decimals(m ballMatrix, digits int) ([]*expr.Expr, bool) {
	rounded, tookZero := make([]*expr.Expr, len(m.Entries)), false
	for i, z := range m.Entries {
		switch value, fixed := in.Decimal(z.Re, digits); {
		case z.Re.IsZero():
			rounded[i] = expr.Zero
		case fixed:
			rounded[i] = expr.Decimal(value, digits)
		case z.Re.IsFinite() && z.Re.Sign() == 0 && z.Re.Log2Bound() < -zeroBits:
			rounded[i], tookZero = expr.Zero, true
		default:
			return nil, false
		}
	}
	if tookZero {
		in.k.Scope().Note("a number shown as 0 is below 2^-%d in size, but is not proved to be 0", zeroBits)
	}
	return rounded, true
}
