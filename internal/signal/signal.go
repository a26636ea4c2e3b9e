// Package signal is the normal form behind the transforms, in continuous and in discrete time.
//
// A signal is a sum of pieces, each switched on or off at one instant, and of impulses. A piece is a
// sum of terms c*t^k*exp(p*t), alone or times cos(b*t) or sin(b*t), in the time since that instant.
// Steps, pulses, abs, sgn and piecewise all reduce to this, so equal signals get equal answers
// however they are spelled. A factor outside the class is carried along in the term.
package signal

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
)

// Axis is the time variable, and the scope in which signs are decided. Its methods raise faults.
type Axis struct {
	Scope    *expr.Scope
	Var      *expr.Expr
	Discrete bool
}

// Side says when a piece is on.
type Side uint8

// The sides of a piece.
const (
	Always Side = iota
	Left        // before At: u(At - t), or u[At - 1 - n]
	Right       // from At on
)

// Piece is a sum of terms in the time since At, on one side of At.
type Piece struct {
	Side  Side
	At    *expr.Expr
	Terms []Term
}

// Impulse is Weight times derivative number Order of the impulse at At, or a unit sample there.
type Impulse struct {
	At, Order, Weight *expr.Expr
}

// Signal is the normal form. No two pieces share a side and an instant.
type Signal struct {
	Axis
	Pieces   []Piece
	Impulses []Impulse
}

// Read brings e to normal form. Where the order of two instants or the sign of a width is not known,
// it takes the usual case and records the condition.
func (a Axis) Read(e *expr.Expr) Signal {
	fault.Check(e.Err())
	build := a.NewBuilder()
	for _, part := range a.split(a.inSteps(e), window{}) {
		switch {
		case part.impulse != nil:
			build.addWeighted(*part.impulse, part.body)
		case part.from != nil:
			build.AddAbsolute(Right, part.from, part.body)
			if part.to != nil {
				build.AddAbsolute(Right, part.to, expr.Neg(part.body))
			}
		case part.to != nil:
			build.AddAbsolute(Left, part.to, part.body)
		default:
			build.AddAbsolute(Always, expr.Zero, part.body)
		}
	}
	return build.Signal()
}

// Elementary reports whether no term carries a factor from outside the class.
func (x Signal) Elementary() bool {
	for _, piece := range x.Pieces {
		for _, term := range piece.Terms {
			if !term.Elementary() {
				return false
			}
		}
	}
	return true
}

// IsZero reports whether x has neither pieces nor impulses.
func (x Signal) IsZero() bool { return len(x.Pieces)+len(x.Impulses) == 0 }

// Shift returns e with the time moved on by amount: e(t + amount).
func (a Axis) Shift(e, amount *expr.Expr) *expr.Expr {
	if amount.IsZero() {
		return e
	}
	return exprs.Defined(expr.Subs(e, a.Var, expr.Add(a.Var, amount)))
}

// Step returns the switch of a piece at 0.
func (a Axis) Step(side Side) *expr.Expr {
	switch {
	case side == Always:
		return expr.One
	case a.Discrete && side == Left:
		return expr.Call("u[]", expr.Sub(expr.Int(-1), a.Var))
	case a.Discrete:
		return expr.Call("u[]", a.Var)
	case side == Left:
		return expr.Call("u", expr.Neg(a.Var))
	}
	return expr.Call("u", a.Var)
}

// Delta returns derivative number order of the impulse at an instant, or the unit sample there.
func (a Axis) Delta(at, order *expr.Expr) *expr.Expr {
	if a.Discrete {
		return expr.Call("delta[]", expr.Sub(a.Var, at))
	}
	return expr.Call("delta", expr.Sub(a.Var, at), order)
}

// flat multiplies e out, so that equal rates, frequencies and instants are equal trees.
func (a Axis) flat(e *expr.Expr) *expr.Expr {
	if e.Kind() <= expr.KindSymbol {
		return e
	}
	return exprs.Flat(a.Scope, e)
}
