package laplace

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// maxStairs bounds the switches in one period.
const maxStairs = 64

// stair is the argument slope*t + offset of a floor.
type stair struct{ slope, offset *expr.Expr }

// ofStaircase transforms a causal signal whose switches repeat: one made with floor, mod, or the signs
// of sinusoids. It reads period number n as a signal whose coefficients are sequences in n.
func (l transformer) ofStaircase(shape *expr.Expr) (lookup.Image, bool) {
	step := l.Step(signal.Right)
	wave := withFloors(expr.Div(shape, step))
	stairs := stairsIn(wave)
	if len(stairs) == 0 || !slices.ContainsFunc(shape.Factors(), step.Equal) || wave.Has(expr.N) || wave.Has(expr.Z) {
		return lookup.Image{}, false
	}
	var widths []*expr.Expr
	for _, st := range stairs {
		widths = append(widths, expr.Div(expr.Int(l.UsualSign(st.slope)), st.slope))
	}
	period := commonMultiple(widths)
	if period == nil {
		return lookup.Image{}, false
	}
	// A sign that alternates inside another switch is settled only over two periods.
	for _, period := range []*expr.Expr{period, expr.Mul(expr.Int(2), period)} {
		edges := l.edges(stairs, period)
		if edges == nil {
			break
		}
		var image lookup.Image
		if l.attempt(func(l transformer) { image = l.ofRepetitions(l.Read(l.nthPeriod(wave, period, edges)), period) }) {
			l.Scope.Step("periodic", expr.Formal("laplace", shape), image.Value)
			return image, true
		}
	}
	return lookup.Image{}, false
}

// withFloors writes the switches of sinusoids with floor, by sgn(sin(x)) = (-1)^floor(x/pi).
func withFloors(e *expr.Expr) *expr.Expr {
	if !e.Has(expr.T) || len(e.Args()) == 0 {
		return e
	}
	e = e.Map(withFloors)
	x, half := e.Arg(0), expr.Frac(1, 2)
	switch {
	case (e.Is("<") || e.Is("<=")) && len(e.Args()) == 2:
		x = expr.Sub(e.Arg(1), x)
	case (e.Is("max") || e.Is("min")) && len(e.Args()) == 2 && x.IsZero():
		x = e.Arg(1)
	case e.Is("asin") || e.Is("acos"):
		return unfolded(e)
	}
	sign := signOfSinusoid(x)
	switch {
	case sign == nil:
	case e.Is("<") || e.Is("<="):
		return expr.Less(expr.Zero, sign)
	case e.Is("sgn"):
		return sign
	case e.Is("abs"):
		return expr.Mul(sign, x)
	case e.Is("u"):
		return expr.Mul(half, expr.Add(expr.One, sign))
	case e.Is("relu") || e.Is("max") && e.Arg(0).IsZero() && len(e.Args()) == 2:
		return expr.Mul(half, expr.Add(expr.One, sign), x)
	case e.Is("min") && e.Arg(0).IsZero() && len(e.Args()) == 2:
		return expr.Mul(half, expr.Sub(expr.One, sign), x)
	}
	return e
}

// sineAngle returns x for sin(x), x + pi/2 for cos(x), and otherwise nil.
func sineAngle(e *expr.Expr) *expr.Expr {
	switch {
	case !exprs.IsSinusoid(e) || !e.IsReal():
		return nil
	case e.Is("cos"):
		return expr.Add(e.Arg(0), expr.Div(expr.Pi, expr.Int(2)))
	}
	return e.Arg(0)
}

func signOfSinusoid(e *expr.Expr) *expr.Expr {
	gain, wave := e.Split(expr.T)
	angle := sineAngle(wave)
	if angle == nil || !gain.IsReal() {
		return nil
	}
	return expr.Mul(expr.Call("sgn", gain), expr.Pow(expr.Int(-1), expr.Call("floor", expr.Div(angle, expr.Pi))))
}

// unfolded writes the triangular waves asin(sin(x)), acos(cos(x)) and their like with floor.
func unfolded(e *expr.Expr) *expr.Expr {
	angle, quarter := sineAngle(e.Arg(0)), expr.Div(expr.Pi, expr.Int(2))
	if angle == nil {
		return e
	}
	turns := expr.Call("floor", expr.Div(expr.Add(angle, quarter), expr.Pi))
	wave := expr.Mul(expr.Pow(expr.Int(-1), turns), expr.Sub(angle, expr.Mul(expr.Pi, turns)))
	if e.Is("acos") {
		return expr.Sub(quarter, wave)
	}
	return wave
}

// stairOf reads floor(x), or the floor(x/m) in mod(x, m), where that is linear in t.
func stairOf(e *expr.Expr) (stair, bool) {
	if !e.Is("floor") && !e.Is("mod") || !e.Has(expr.T) {
		return stair{}, false
	}
	slope, offset, ok := expr.Linear(e.Arg(0), expr.T)
	if ok && e.Is("mod") {
		slope, offset = expr.Div(slope, e.Arg(1)), expr.Div(offset, e.Arg(1))
	}
	return stair{slope, offset}, ok && slope.IsReal() && !slope.Has(expr.T)
}

func stairsIn(e *expr.Expr) (stairs []stair) {
	e.Any(func(part *expr.Expr) bool {
		if st, ok := stairOf(part); ok {
			stairs = append(stairs, st)
		}
		return false
	})
	return stairs
}

// commonMultiple returns the least common multiple of positive lengths, or nil if they have none.
func commonMultiple(lengths []*expr.Expr) *expr.Expr {
	multiple := lengths[0]
	for _, length := range lengths[1:] {
		ratio, ok := expr.Div(multiple, length).Rat()
		if !ok {
			return nil
		}
		multiple = expr.Mul(multiple, expr.Number(ratio.Den().Rat()))
	}
	return multiple
}

// edges returns the fractions of the period at which a stair rises, in order from 0 to 1. It is nil when
// they are too many, or depend on a parameter.
func (l transformer) edges(stairs []stair, period *expr.Expr) []*expr.Expr {
	edges := []*expr.Expr{expr.Zero, expr.One}
	for _, st := range stairs {
		rises := expr.Mul(st.slope, period)
		count, whole := expr.Abs(rises).Int()
		offset := signal.Tidy(l.Scope, st.offset)
		if !whole || count > maxStairs || !offset.IsConstant() {
			return nil
		}
		for k := range count {
			edge := expr.Div(expr.Sub(expr.Int(k), offset), rises)
			if edge = signal.Tidy(l.Scope, expr.Sub(edge, expr.Call("floor", edge))); !slices.ContainsFunc(edges, edge.Equal) {
				edges = append(edges, edge)
			}
		}
	}
	slices.SortFunc(edges, func(a, b *expr.Expr) int {
		sign, _ := expr.Call("sgn", expr.Sub(a, b)).Int()
		return sign
	})
	return edges
}

// nthPeriod returns the wave at t + n*period, for t in the first period and 0 elsewhere.
func (l transformer) nthPeriod(wave, period *expr.Expr, edges []*expr.Expr) *expr.Expr {
	var stretches []*expr.Expr
	for i, from := range edges[:len(edges)-1] {
		to := edges[i+1]
		body := expr.Replace(wave, func(e *expr.Expr) *expr.Expr {
			if e.Equal(expr.T) {
				return expr.Add(expr.T, expr.Mul(expr.N, period))
			}
			st, ok := stairOf(e)
			if !ok {
				return nil
			}
			rises := expr.Mul(st.slope, period)
			level := expr.Call("floor", signal.Tidy(l.Scope, expr.Add(expr.Mul(rises, expr.Add(from, to), expr.Frac(1, 2)), st.offset)))
			if e.Is("mod") {
				return expr.Sub(e.Arg(0), expr.Mul(e.Arg(1), level))
			}
			return expr.Add(expr.Mul(rises, expr.N), level)
		})
		window := expr.Sub(stepAt(expr.Mul(from, period)), stepAt(expr.Mul(to, period)))
		body = l.withArgumentsExpanded(body)
		for _, piece := range l.Read(body).Pieces { // a switch at a parameter is taken to lie within the period
			if !piece.At.IsConstant() && !piece.At.Has(expr.N) && len(edges) == 2 {
				l.Scope.Require(expr.And(expr.LessEq(expr.Zero, piece.At), expr.LessEq(piece.At, period)))
			}
		}
		stretches = append(stretches, expr.Mul(body, window))
	}
	return expr.Add(stretches...)
}

// withArgumentsExpanded multiplies out the arguments of functions, so that whole periods drop out.
func (l transformer) withArgumentsExpanded(e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.KindCall || part.IsRelation() || part.Is("piecewise") {
			return nil
		}
		return part.Map(func(arg *expr.Expr) *expr.Expr { return expr.Distribute(l.Scope, l.withArgumentsExpanded(arg)) })
	})
}

func stepAt(at *expr.Expr) *expr.Expr { return expr.Call("u", expr.Sub(expr.T, at)) }
