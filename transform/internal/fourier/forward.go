package fourier

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/rational"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/laplace"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofSignal sends each term of the normal form down the route for its kind.
func (f transformer) ofSignal(x signal.Signal) *expr.Expr {
	f.requireTempered(x)
	var switched, impulses []delayed
	var lasting, fractions, others []*expr.Expr
	for _, impulse := range x.Impulses {
		value := expr.Mul(impulse.Weight, expr.Pow(expr.J, impulse.Order), expr.Pow(expr.W, impulse.Order))
		impulses = append(impulses, delayed{impulse.At, value})
	}
	for _, piece := range x.Pieces {
		var elementary, special []signal.Term
		for _, term := range piece.Terms {
			switch {
			case term.Elementary():
				elementary = append(elementary, term)
			case piece.Side == signal.Always && rational.IsRational(term.Rest, expr.T) && f.onAxis(term):
				fractions = append(fractions, f.Shift(f.Sum(inExponentials(term)), expr.Neg(piece.At)))
			default:
				special = append(special, term)
			}
		}
		others = append(others, expr.Mul(delay(piece.At), f.ofOthers(special, piece.Side)))
		piece.Terms = elementary
		lasting = append(lasting, f.lastingPart(piece))
		if piece.Side != signal.Always && len(elementary) > 0 {
			switched = append(switched, delayed{piece.At, f.ofSwitched(piece)})
		}
	}
	others = []*expr.Expr{f.joinSides(expr.Add(others...)), f.spectralLines(expr.Add(lasting...))}
	if len(fractions) == 0 {
		return expr.Add(append(others, f.assemble(append(switched, impulses...)))...)
	}
	return expr.Add(append(others, f.assemble(switched), f.ofRational(expr.Add(fractions...), f.assemble(impulses)))...)
}

func (f transformer) damping(term signal.Term) *expr.Expr {
	return lookup.Measure(f.Scope, term.Rate, false)
}

func (f transformer) onAxis(term signal.Term) bool { return f.damping(term).IsZero() }

// requireTempered refuses a signal with a tail that grows exponentially.
func (f transformer) requireTempered(x signal.Signal) {
	for _, side := range [...]signal.Side{signal.Right, signal.Left} {
		for _, term := range x.Tail(side) {
			fault.Poll(f.Scope.Context())
			if f.onAxis(term) || !rational.IsRational(term.Rest, expr.T) {
				continue
			}
			growth := f.damping(term)
			if side == signal.Left {
				growth = expr.Neg(growth)
			}
			if !f.Scope.Require(expr.Less(growth, expr.Zero)) {
				f.refuseGrowth(f.Shape(term))
			}
		}
	}
}

// lastingPart returns, in absolute time, the undamped terms of a piece as if always on. A switched
// piece counts half, since u = (1 + sgn)/2 and the principal value is the transform of the sgn half.
func (f transformer) lastingPart(piece signal.Piece) *expr.Expr {
	undamped, _ := f.splitByDamping(piece.Terms)
	body := f.Shift(f.Sum(undamped), expr.Neg(piece.At))
	if piece.Side == signal.Always {
		return body
	}
	return expr.Mul(half, body)
}

func (f transformer) splitByDamping(terms []signal.Term) (undamped, others []signal.Term) {
	for _, term := range terms {
		if term.Elementary() && f.onAxis(term) {
			undamped = append(undamped, term)
		} else {
			others = append(others, term)
		}
	}
	return undamped, others
}

// ofSwitched returns the Laplace formula of a piece moved to 0, at s = j*w.
func (f transformer) ofSwitched(piece signal.Piece) *expr.Expr {
	piece.At = expr.Zero
	return atAxis(laplace.OfSignal(signal.Signal{Axis: f.Axis, Pieces: []signal.Piece{piece}}).Value)
}

// atAxis puts j*w for s, and writes a factor s - a as -(a - j*w).
func atAxis(X *expr.Expr) *expr.Expr {
	return expr.Subs(expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		base, power := e.Base()
		if !power.IsInteger() || !power.LooksNegative() {
			return nil
		}
		if slope, offset, ok := expr.Linear(base, expr.S); ok && base.Has(expr.S) && !slope.LooksNegative() && offset.IsReal() && offset.LooksNegative() {
			return expr.Mul(expr.Pow(expr.Int(-1), power), expr.Pow(expr.Sub(expr.Neg(offset), expr.Mul(slope, jw)), power))
		}
		return nil
	}), expr.S, jw)
}

// spectralLines transforms undamped terms that are always on.
func (f transformer) spectralLines(body *expr.Expr) *expr.Expr {
	var exponentials []signal.Term
	for _, term := range f.Terms(body) {
		exponentials = append(exponentials, inExponentials(term)...)
	}
	var lines []*expr.Expr
	for _, term := range f.Collect(exponentials) {
		order := expr.Int(term.Power)
		line := signal.Axis{Scope: f.Scope, Var: expr.W}.Delta(expr.Im(term.Rate), order)
		line = expr.Mul(twoPi, f.phasor(term.Coef), expr.Pow(expr.J, order), line)
		f.table.Use("exponential", expr.Formal("fourier", f.Sum([]signal.Term{term})), line)
		lines = append(lines, line)
	}
	if sum := expr.Add(lines...); sum.Kind() == expr.KindSum {
		return signal.FactoredSum(sum.Terms()...)
	}
	return expr.Add(lines...)
}

// phasor writes cos(p) + j*sin(p) in a weight as exp(j*p), also where these have turned into surds.
func (f transformer) phasor(weight *expr.Expr) *expr.Expr {
	if re, im := f.flat(expr.Re(weight)), f.flat(expr.Im(weight)); !re.IsZero() && !im.IsZero() && weight.Any(isSurd) {
		angle := expr.Call("atan", signal.Tidy(f.Scope, expr.Div(im, re)))
		if !exprs.HasCall(angle, "atan") {
			return expr.Mul(signal.Tidy(f.Scope, expr.Div(re, expr.Call("cos", angle))), expr.Exp(expr.Mul(expr.J, angle)))
		}
	}
	if polar := f.flat(f.byEuler(weight)); polar.Size() < weight.Size() {
		return polar
	}
	return weight
}

func isSurd(e *expr.Expr) bool {
	base, power := e.Base()
	return base.IsInteger() && base.IsConstant() && power.Equal(half)
}

// byEuler writes the sines and cosines in e as exponentials.
func (f transformer) byEuler(e *expr.Expr) *expr.Expr {
	return expr.Replace(e, func(wave *expr.Expr) *expr.Expr {
		if !exprs.IsSinusoid(wave) {
			return nil
		}
		return identity.InExponentials(f.Scope, wave)
	})
}

// inExponentials writes the wave of a term by Euler's formula.
func inExponentials(term signal.Term) []signal.Term {
	if term.Wave == signal.Flat {
		return []signal.Term{term}
	}
	up, down, turn := term, term, expr.Mul(expr.J, term.Freq)
	up.Wave, up.Freq, up.Rate, up.Coef = signal.Flat, expr.Zero, expr.Add(term.Rate, turn), expr.Mul(half, term.Coef)
	down.Wave, down.Freq, down.Rate, down.Coef = signal.Flat, expr.Zero, expr.Sub(term.Rate, turn), up.Coef
	if term.Wave == signal.Sin {
		up.Coef, down.Coef = expr.Div(up.Coef, expr.J), expr.Mul(down.Coef, expr.J)
	}
	return []signal.Term{up, down}
}

// ofRational transforms modulated rational functions, and adds a smooth spectrum to the result. With
// t = j*s the defining integral is 2*pi times an inverse Laplace transform, read at w.
func (f transformer) ofRational(x, smooth *expr.Expr) *expr.Expr {
	y := laplace.InverseAlongAxis(f.Scope, expr.Subs(expr.Mul(twoPi, x), expr.T, expr.Mul(expr.J, expr.S)))
	build := f.NewBuilder()
	build.AddSignal(y, expr.One, expr.Zero)
	for _, piece := range y.Pieces {
		if piece.Side == signal.Right { // the principal value counts half of a pole on the path
			build.AddAbsolute(signal.Always, expr.Zero, expr.Neg(f.lastingPart(piece)))
		}
	}
	build.AddAbsolute(signal.Always, expr.Zero, expr.Subs(smooth, expr.W, expr.T))
	return expr.Subs(f.write(build.Signal()), expr.T, expr.W)
}
