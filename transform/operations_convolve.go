package transform

import (
	"cmp"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/transform/internal/lookup"
)

// Convolve returns the convolution of two signals in t or in n, taken as written, or of two spectra
// in w. One of an unknown signal stays a call, unless the other is made of impulses.
func Convolve(sc *expr.Scope, x, y *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if areSpectra(x, y) {
		return inFrequency(sc, Convolve, x, y)
	}
	return domainOf(sc, x, y).convolve(x, y, "the convolution"), nil
}

// Correlate returns the convolution of x(t) and conj(y(-t)), or the same in n.
func Correlate(sc *expr.Scope, x, y *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	if areSpectra(x, y) {
		return inFrequency(sc, Correlate, x, y)
	}
	d := domainOf(sc, x, y)
	return d.convolve(x, d.mirrored(y), "the correlation"), nil
}

// inFrequency applies an operation on two signals in t to two spectra in w.
func inFrequency(sc *expr.Scope, operation func(sc *expr.Scope, x, y *expr.Expr) (*expr.Expr, error), X, Y *expr.Expr) (*expr.Expr, error) {
	value, err := operation(sc, expr.Subs(X, expr.W, expr.T), expr.Subs(Y, expr.W, expr.T))
	if err != nil {
		return nil, err
	}
	return rename(value, [][2]*expr.Expr{{expr.T, expr.W}}), nil
}

// ConvolvePeriodic returns the integral of X(v)*Y(w - v) over one period, for two spectra of sequences.
func ConvolvePeriodic(sc *expr.Scope, X, Y *expr.Expr) (_ *expr.Expr, err error) {
	defer fault.Catch(&err)
	checkSignals(X, Y)
	if exprs.AnyHas(expr.T, X, Y) || exprs.AnyHas(expr.N, X, Y) {
		fault.Raise(fault.Argument, "a periodic convolution is of two spectra in w; for signals in t or n use conv")
	}
	if frequency := (signal.Axis{Scope: sc, Var: expr.W}); frequency.HasUnknown(X) || frequency.HasUnknown(Y) {
		return expr.Formal("cconv", X, Y), nil
	}
	d := discreteTime(sc)
	product := expr.Mul(d.fromSpectrum(sc, X), d.fromSpectrum(sc, Y))
	return exprs.Defined(expr.Mul(expr.Int(2), expr.Pi, d.spectrum(sc, product))), nil
}

// ConvolveLists returns the coefficients of the product of two polynomials, given theirs.
func ConvolveLists(sc *expr.Scope, a, b []*expr.Expr) (_ []*expr.Expr, err error) {
	defer fault.Catch(&err)
	if len(a) == 0 || len(b) == 0 {
		fault.Raise(fault.Argument, "cannot convolve an empty vector")
	}
	result := make([]*expr.Expr, len(a)+len(b)-1)
	for k := range result {
		fault.Poll(sc.Context())
		var products []*expr.Expr
		for i := max(0, k-len(b)+1); i <= min(k, len(a)-1); i++ {
			products = append(products, expr.Mul(a[i], b[k-i]))
		}
		result[k] = signal.Tidy(sc, exprs.Defined(expr.Add(products...)))
	}
	return result, nil
}

// convolve names itself as what in its errors.
func (d domain) convolve(x, y *expr.Expr, what string) (value *expr.Expr) {
	if d.Discrete {
		value = withWholeLengths(d.Scope, func(sc *expr.Scope, pair []*expr.Expr) *expr.Expr {
			return discreteTime(sc).convolveByAnyRoute(pair[0], pair[1], what)
		}, x, y)
	} else {
		value = d.convolveByAnyRoute(x, y, what)
	}
	exprs.ExcludeZeroDivisors(d.Scope, value, d.Var, x, y)
	return value
}

// convolveByAnyRoute tries impulses, then the Laplace or Z transform, then spectra.
func (d domain) convolveByAnyRoute(x, y *expr.Expr, what string) *expr.Expr {
	first, second := d.Read(x), d.Read(y)
	switch {
	case len(first.Pieces) == 0:
		return d.echoes(y, second, first.Impulses)
	case len(second.Pieces) == 0:
		return d.echoes(x, first, second.Impulses)
	case d.HasUnknown(x) || d.HasUnknown(y):
		return expr.Formal("conv", x, y)
	case first.Elementary() && second.Elementary():
		d.reserveVariable(d.plane.Var, x, y)
		return withTriangle(d.convolveHalves(first, second, what))
	}
	d.reserveVariable(d.plane.Var, x, y)
	value, err := d.attempt(func(d domain) *expr.Expr { return d.convolveHalves(d.Read(x), d.Read(y), what).Expr() })
	if err != nil {
		value, err = d.attempt(func(d domain) *expr.Expr { return d.convolveSpectra(x, y) })
	}
	if err == nil && !d.Discrete {
		return d.plainest(value, x, y)
	}
	if err != nil {
		if train := cmp.Or(d.repeated(first, y), d.repeated(second, x)); train != nil {
			return train
		}
		if direct, failed := d.attempt(func(d domain) *expr.Expr { return d.convolveDirectly(x, y) }); failed == nil {
			return direct
		}
		fault.Raise(fault.Unsupported, "cannot find %s: %s", what, fault.From(err).Message)
	}
	return value
}

// convolveDirectly works out the defining integral or sum. It must hold at all times, so an answer
// that puts a condition on the time is refused.
func (d domain) convolveDirectly(x, y *expr.Expr) *expr.Expr {
	v := expr.Fresh("v", d.Var.Domain(), x, y)
	value := fault.Must(d.overAllTime(expr.Mul(expr.Subs(x, d.Var, v), expr.Subs(y, d.Var, expr.Sub(d.Var, v))), v))
	if exprs.AnyHas(d.Var, d.Scope.Conditions()...) {
		fault.Raise(fault.Unsupported, "%s depends on the order of %s and the switches", d.totalName(), d.Var)
	}
	return value
}

// throughImpulses sums the delayed derivatives of x that the impulses pick out.
func throughImpulses(x signal.Signal, impulses []signal.Impulse) signal.Signal {
	build := x.NewBuilder()
	for _, impulse := range impulses {
		order, ok := impulse.Order.Int()
		if !ok {
			fault.Raise(fault.Unsupported, "cannot take a derivative of the symbolic order %s", impulse.Order)
		}
		derivative := x
		for range order {
			derivative = derivative.Derivative()
		}
		build.AddSignal(derivative, impulse.Weight, impulse.At)
	}
	return build.Signal()
}

// convolveHalves multiplies transforms half by half, so that a signal with no transform of its own,
// such as a sinusoid, has a convolution wherever the integral converges.
func (d domain) convolveHalves(x, y signal.Signal, what string) signal.Signal {
	images := d.imagesOfHalves
	if d.Discrete && isFewSteps(x) && isFewSteps(y) {
		images = d.imagesOfPieces
	}
	build, others := d.NewBuilder(), images(y)
	for _, a := range images(x) {
		for _, b := range others {
			region, err := a.Region.Intersect(d.Scope, b.Region)
			if err != nil {
				fault.Raise(fault.Math, "%s diverges: %s", what, fault.From(err).Message)
			}
			if region.IsZero() || region.Upper == expr.Inf {
				region = expr.Region{}
			} else if region.Lower.Equal(d.plane.Lower) {
				region.Upper = region.Lower
			}
			build.AddSignal(d.original(d.Scope, expr.Mul(a.Value, b.Value), region), expr.One, expr.Zero)
		}
	}
	return build.Signal()
}

// isFewSteps reports whether a sequence is switched on at one or two known instants, and is more than a few samples.
func isFewSteps(x signal.Signal) bool {
	const fewSamples = 3
	_, listed := x.AsSamples(fewSamples)
	return x.Elementary() && !listed && len(x.Impulses) == 0 && len(x.Pieces) <= 2 &&
		!slices.ContainsFunc(x.Pieces, func(piece signal.Piece) bool { return piece.Side != signal.Right || !piece.At.IsConstant() })
}

// imagesOfPieces keeps the steps apart, so that a convolution has one formula from each edge of a pulse on.
func (d domain) imagesOfPieces(x signal.Signal) (images []lookup.Image) {
	for _, piece := range x.Pieces {
		images = append(images, d.image(signal.Signal{Axis: x.Axis, Pieces: []signal.Piece{piece}}))
	}
	return images
}

func (d domain) imagesOfHalves(x signal.Signal) []lookup.Image {
	halves := []signal.Signal{x}
	if x.Elementary() {
		left, right := x.Halves()
		halves = []signal.Signal{left, right}
	}
	var images []lookup.Image
	for _, half := range halves {
		if !half.IsZero() {
			images = append(images, d.image(half))
		}
	}
	return images
}

func (d domain) convolveSpectra(x, y *expr.Expr) *expr.Expr {
	d.reserveVariable(expr.W, x, y)
	X, Y := d.spectrum(d.Scope, x), d.spectrum(d.Scope, y)
	if hasImpulses(X) && hasImpulses(Y) {
		fault.Raise(fault.Unsupported, "both spectra, %s and %s, hold impulses", X, Y)
	}
	return d.withSinc(d.fromSpectrum(d.Scope, exprs.Defined(expr.Mul(X, Y))))
}

// repeated writes the convolution of a pulse and a comb as a sum of copies, and is nil for other signals.
func (d domain) repeated(pulse signal.Signal, train *expr.Expr) *expr.Expr {
	gain, comb := train.Split(d.Var)
	if !comb.Is("comb") || len(comb.Args()) != 2 || !pulse.Elementary() || !pulse.IsBrief() {
		return nil
	}
	slope, offset, ok := expr.Linear(comb.Arg(0), d.Var)
	if !ok || !slope.IsOne() {
		return nil
	}
	shape := pulse.Expr()
	k := expr.Fresh("k", expr.Integer, shape, train)
	copied := d.Shift(shape, expr.Sub(offset, expr.Mul(k, comb.Arg(1))))
	return expr.Mul(gain, expr.Formal("sum", copied, k, expr.Neg(expr.Inf), expr.Inf))
}

func hasImpulses(X *expr.Expr) bool {
	return X.Any(exprs.IsDirac)
}
