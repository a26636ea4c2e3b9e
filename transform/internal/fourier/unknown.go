package fourier

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/identity"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// ofUnknown goes by the properties. Where none serves, the defining integral stays as written.
func (f transformer) ofUnknown(x *expr.Expr) *expr.Expr {
	if x.Kind() == expr.KindSum {
		return f.tidied(x.Map(f.forward))
	}
	if flat := f.flat(x); flat.Kind() == expr.KindSum {
		return f.forward(flat)
	}
	if form := f.Read(x); len(form.Pieces) == 0 {
		return f.ofSignal(form)
	}
	if image, ok := f.table.Forward(x); ok {
		return f.tidied(image.Value)
	}
	if gain, call := x.Split(expr.T); call.Is("conv") {
		product, err := f.attempt(func(f transformer) *expr.Expr { return expr.Mul(f.forward(call.Arg(0)), f.forward(call.Arg(1))) })
		if err == nil {
			f.table.Use("convolution", expr.Formal("fourier", call), product)
			return expr.Mul(gain, product)
		}
	}
	return overAllReals(expr.Mul(x, delay(expr.T)), expr.T)
}

func (f transformer) inverseOfUnknown(X *expr.Expr) *expr.Expr {
	if X.Kind() == expr.KindSum {
		return X.Map(func(term *expr.Expr) *expr.Expr { return f.discrete.Inverse(f.Scope, term) })
	}
	if x, ok := f.table.Inverse(X, lookup.NewSides(f.Scope, expr.Region{})); ok {
		return x
	}
	if gain, call := X.Split(expr.W); call.Is("conv") {
		return expr.Mul(twoPi, gain, f.discrete.Inverse(f.Scope, call.Arg(0)), f.discrete.Inverse(f.Scope, call.Arg(1)))
	}
	if flat := f.flat(X); flat.Kind() == expr.KindSum {
		return f.discrete.Inverse(f.Scope, flat)
	}
	return expr.Div(overAllReals(expr.Mul(X, expr.Exp(expr.Mul(jw, expr.T))), expr.W), twoPi)
}

func overAllReals(integrand, v *expr.Expr) *expr.Expr {
	return expr.Formal("int", integrand, v, expr.Neg(expr.Inf), expr.Inf)
}

// tidied multiplies out what nested properties have built, when that is shorter.
func (f transformer) tidied(X *expr.Expr) *expr.Expr {
	if flat := signal.FactoredSum(f.flat(X).Terms()...); flat.Size() < X.Size() {
		return flat
	}
	return X
}

// asOperations writes real and imaginary parts of unknown signals with conj, and their running
// integrals and other convolution integrals as the operations for which the table has rows.
func (f transformer) asOperations(x, v *expr.Expr) *expr.Expr {
	return expr.Replace(x, func(e *expr.Expr) *expr.Expr {
		switch {
		case !e.Has(v) || !e.Any(exprs.IsSignal):
		case e.Is("re"), e.Is("im"):
			return identity.Apply(f.Scope, "signal.parts-"+e.Head(), e)
		case e.Is("int") && len(e.Args()) == 4 && v.Equal(expr.T):
			return integralAsOperation(e.Arg(0), e.Arg(1), e.Arg(2), e.Arg(3))
		}
		return nil
	})
}

func integralAsOperation(body, v, from, to *expr.Expr) *expr.Expr {
	fixed, moving := body.Split(expr.T)
	if v.Equal(expr.T) {
		fixed, moving = body, expr.One
	}
	fixed = expr.Subs(fixed, v, expr.T)
	lagged := expr.Subs(expr.Subs(moving, expr.T, expr.Add(expr.T, v)), v, expr.Zero)
	follows := func(end *expr.Expr) bool { return !end.Has(expr.Inf) && !expr.Sub(end, expr.T).Has(expr.T) }
	switch fromStart := from.Equal(expr.Neg(expr.Inf)); {
	case !fromStart && moving.IsOne() && follows(from) && follows(to):
		return expr.Formal("conv", fixed, expr.Sub(expr.Call("u", to), expr.Call("u", from)))
	case !fromStart:
	case moving.IsOne() && follows(to):
		return expr.Formal("accumulate", expr.Subs(fixed, expr.T, to))
	case to.Equal(expr.Inf) && expr.Subs(lagged, expr.T, expr.Sub(expr.T, v)).Equal(moving):
		return expr.Formal("conv", fixed, lagged)
	}
	return nil
}

func isSpectrumName(name string) bool { return name[:1] != strings.ToLower(name[:1]) }

// byDuality applies a transform to an e that may hold a spectrum in t, as X(t), or a signal in w, as
// x(w). Each goes through under a marked name, and its partner then becomes 2*pi*x(-w) or X(-t)/(2*pi).
func (f transformer) byDuality(e, v *expr.Expr, transform func(*expr.Expr) *expr.Expr) *expr.Expr {
	const mark = "_dual"
	inTime, weight := v.Equal(expr.T), twoPi
	if !inTime {
		weight = expr.PowInt(twoPi, -1)
	}
	var names []string
	marked := expr.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !exprs.IsSignal(part) || !part.Has(v) || isSpectrumName(part.Name()) != inTime {
			return nil
		}
		names = append(names, part.Name())
		return expr.Signal(lookup.PartnerName(part.Name())+mark, part.Order(), false, part.Arg(0))
	})
	if len(names) == 0 {
		return transform(e)
	}
	result := expr.Replace(transform(marked), func(part *expr.Expr) *expr.Expr {
		name, ok := strings.CutSuffix(part.Name(), mark)
		switch {
		case !ok || !exprs.IsSignal(part):
			return nil
		case slices.Contains(names, name):
			partner := expr.Signal(lookup.PartnerName(name), part.Order(), false, f.flat(expr.Neg(part.Arg(0))))
			return expr.Mul(weight, expr.PowInt(expr.Int(-1), part.Order()), partner)
		}
		return expr.Signal(lookup.PartnerName(name), part.Order(), false, part.Arg(0))
	})
	f.table.Use("duality", e, result)
	return result
}

// ofOperation transforms a convolution or an accumulation of known signals that has no formula in time.
// It is refused where an impulse or a pole in one spectrum could meet a break in the other.
func (f transformer) ofOperation(x *expr.Expr) (*expr.Expr, bool) {
	if !x.Is("conv") && !x.Is("accumulate") {
		return nil, false
	}
	X := f.forward(x.Arg(0))
	if x.Is("conv") {
		Y := f.forward(x.Arg(1))
		if product := expr.Mul(X, Y); !product.Any(isLineOrSeries) && !exprs.HasCall(product, "comb") &&
			(!X.Any(f.mayVanishBelow) || !Y.Any(f.mayVanishBelow)) {
			f.table.Use("convolution", expr.Formal("fourier", x), product)
			return product, true
		}
		f.refuse(x)
	}
	mean, err := algebra.Limit(f.Scope, X, expr.W, expr.Zero, algebra.BothSides)
	if err != nil || mean.Has(expr.Inf) || X.Any(isLineOrSeries) {
		f.refuse(x)
	}
	X = expr.Add(expr.Div(X, jw), expr.Mul(expr.Pi, mean, expr.Call("delta", expr.W)))
	f.table.Use("accumulation", expr.Formal("fourier", x), X)
	return X, true
}
