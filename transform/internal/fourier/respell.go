package fourier

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/signal"
)

// respelled writes the functions in x that have a definition by others that the routes know.
func (f transformer) respelled(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		var row string
		switch {
		case !e.Has(expr.T):
			return e
		case e.Is("diric") && e.Arg(1).IsInteger():
			return fault.Must(algebra.ApplyRule(f.Scope, "signal.diric-exponentials", e))
		case e.Is("acos") && e.Arg(0).Is("cos"):
			row = "signal.folded-cosine"
		case e.Is("asin") && e.Arg(0).Is("sin"):
			row = "signal.folded-sine"
		case e.Is("atan") && e.Arg(0).Is("tan"):
			row = "signal.folded-tangent"
		default:
			return nil
		}
		if !e.Arg(0).Arg(0).IsReal() {
			return nil
		}
		return fault.Must(algebra.ApplyRule(f.Scope, row, e))
	})
}

// ofRespelled is the last resort. It looks for a row for x as it stands, moved to its centre or in
// other functions, and then takes a sum apart.
func (f transformer) ofRespelled(x *expr.Expr) (*expr.Expr, bool) {
	if X, ok := f.centredPair(withoutMinus(x, "rect")); ok {
		return X, true
	}
	if X, err := f.attempt(func(f transformer) *expr.Expr { return f.ofWindowed(x) }); err == nil {
		return X, true
	}
	if other := inHyperbolics(f.Scope, f.withoutComplements(f.sincAsSine(x))); !other.Equal(x) {
		X, err := f.attempt(func(f transformer) *expr.Expr { return f.forward(other) })
		return X, err == nil
	}
	if flat := f.flat(x); flat.Kind() == expr.KindSum {
		X, err := f.attempt(func(f transformer) *expr.Expr { return f.withWaves(flat.Map(f.forward)) })
		return X, err == nil
	}
	return nil, false
}

// centredPair finds a row for x, or for x moved to a zero of one of its linear parts.
func (f transformer) centredPair(x *expr.Expr) (X *expr.Expr, found bool) {
	if X, found = f.usualPair(x); found {
		return X, true
	}
	found = x.Any(func(e *expr.Expr) bool {
		slope, offset, ok := expr.Linear(e, expr.T)
		if !ok || slope.IsZero() || offset.IsZero() {
			return false
		}
		centre := f.flat(expr.Neg(expr.Div(offset, slope)))
		if !centre.IsReal() {
			return false
		}
		if X, ok = f.usualPair(f.flatArguments(f.Shift(x, centre))); ok {
			X = expr.Mul(f.table.Delay(centre, X), X)
		}
		return ok
	})
	return X, found
}

// ofWindowed finds a row for a formula that is on between two instants, however the window is spelled.
func (f transformer) ofWindowed(x *expr.Expr) *expr.Expr {
	form := f.Read(x)
	groups := exprs.GroupBy(slices.DeleteFunc(slices.Clone(form.Pieces), func(p signal.Piece) bool { return p.Side == signal.Always }), func(p signal.Piece) *expr.Expr { return p.At })
	if len(groups) != 2 || len(form.Impulses) > 0 {
		f.refuse(x)
	}
	from, to := groups[0][0].At, groups[1][0].At
	if !f.InOrder(from, to) {
		from, to = to, from
	}
	centre, width := f.flat(expr.Mul(half, expr.Add(from, to))), f.flat(expr.Sub(to, from))
	var before, inside, after []*expr.Expr
	for _, piece := range form.Pieces {
		body := f.flatRadicands(f.Shift(f.Sum(piece.Terms), expr.Sub(centre, piece.At)))
		if piece.Side != signal.Right {
			before = append(before, body)
		}
		if piece.Side != signal.Left {
			after = append(after, body)
		}
		if piece.Side == signal.Always || (piece.Side == signal.Right) == piece.At.Equal(from) {
			inside = append(inside, body)
		}
	}
	if !f.flat(expr.Add(before...)).IsZero() || !f.flat(expr.Add(after...)).IsZero() {
		f.refuse(x)
	}
	X := f.pair(expr.Mul(f.flat(expr.Add(inside...)), expr.Call("rect", expr.Div(expr.T, width))))
	return expr.Mul(f.table.Delay(centre, X), X)
}

func (f transformer) flatRadicands(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		if base, power := e.Base(); !power.IsInteger() {
			return expr.Pow(f.flat(base), power)
		}
		return nil
	})
}

// withWaves gathers the common factors of a sum, with sines for its delays where that is shorter.
func (f transformer) withWaves(X *expr.Expr) *expr.Expr {
	plain := signal.FactoredSum(X.Terms()...)
	opened := expr.Replace(X, func(e *expr.Expr) *expr.Expr {
		if !e.Is("exp") {
			return nil
		}
		return expr.Mul(expr.Exp(expr.Re(e.Arg(0))), turn(expr.Div(expr.Im(e.Arg(0)), expr.Pi), expr.One))
	})
	if waves := signal.FactoredSum(f.flat(opened).Terms()...); waves.Size() < plain.Size() {
		return waves
	}
	return plain
}

// withRealWaves joins conjugate exponentials, if that leaves no j.
func (f transformer) withRealWaves(X *expr.Expr) *expr.Expr {
	if !X.Has(expr.J) || !X.Any(exprs.IsSum) || X.Any(isLineOrSeries) {
		return X
	}
	if waves := f.withWaves(X); !waves.Has(expr.J) {
		return waves
	}
	return X
}

// withoutMinus takes the sign out of the argument of rect or of a Bessel function of whole order.
func withoutMinus(x *expr.Expr, head string) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		switch {
		case !e.Is(head) || !e.Arg(len(e.Args())-1).LooksNegative():
		case e.Is("rect"):
			return expr.Call(head, expr.Neg(e.Arg(0)))
		case e.Arg(0).IsInteger():
			return expr.Mul(expr.Pow(expr.Int(-1), e.Arg(0)), expr.Call(head, e.Arg(0), expr.Neg(e.Arg(1))))
		}
		return nil
	})
}

// withoutComplements writes erfc and the square of tanh as 1 less a function that has a row.
func (f transformer) withoutComplements(x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		switch base, power := e.Base(); {
		case !e.Has(expr.T):
			return e
		case e.Is("erfc"):
			return identity.Apply(f.Scope, "special.erfc", e)
		case base.Is("tanh") && power.Equal(expr.Int(2)):
			return identity.Apply(f.Scope, "trig.complement-tanh", e)
		}
		return nil
	})
}

// inHyperbolics writes each divisor that is a sum or difference of two real exponentials with cosh or sinh.
func inHyperbolics(sc *expr.Scope, x *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		base, power := e.Base()
		if base.Kind() != expr.KindSum || len(base.Args()) != 2 || !base.Has(expr.T) || !base.IsReal() || !power.IsInteger() || !power.LooksNegative() {
			return nil
		}
		var signs, logs [2]*expr.Expr
		for i, term := range base.Args() {
			gain, shape := term.Split(expr.T)
			signs[i], logs[i] = sc.Refine(expr.Call("sgn", gain)), expr.Call("log", sc.Refine(expr.Abs(gain)))
			if !signs[i].IsConstant() || !shape.IsOne() && !shape.Is("exp") {
				return nil
			}
			if shape.Is("exp") {
				logs[i] = expr.Add(logs[i], shape.Arg(0))
			}
		}
		name := "sinh"
		if signs[0].Equal(signs[1]) {
			name = "cosh"
		}
		mean, spread := expr.Mul(half, expr.Add(logs[0], logs[1])), expr.Mul(half, expr.Sub(logs[0], logs[1]))
		return expr.Pow(expr.Mul(expr.Int(2), signs[0], expr.Exp(expr.Distribute(sc, mean)), expr.Call(name, expr.Distribute(sc, spread))), power)
	})
}
