package transform

import (
	"slices"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform/internal/laplace"
)

// Solution is what an unknown signal turned out to be.
type Solution struct {
	Name  string
	Value *expr.Expr
}

// SolveDifferential solves linear differential equations with constant coefficients for t > 0. They may
// hold integrals, convolutions and delays of the unknowns, and one of first order, or of Euler-Cauchy type, may have
// coefficients that vary. The conditions give values at 0-, as in y'(0) == 1, or at other times; initial values that they leave
// open stay in the solutions, which come in alphabetical order.
func SolveDifferential(sc *expr.Scope, equations, conditions []*expr.Expr) (_ []Solution, err error) {
	defer fault.Catch(&err)
	if solution, ok := continuousTime(sc).solveVarying(equations, conditions); ok {
		return []Solution{solution}, nil
	}
	if solution, ok := continuousTime(sc).solveEulerCauchy(equations, conditions); ok {
		return []Solution{solution}, nil
	}
	return readSystem(continuousTime(sc), equations, conditions).solve(conditions), nil
}

// SolveDifference is SolveDifferential for difference equations and n >= 0. The starting values may
// be y[-1], y[-2], ... or y[0], y[1], ...
func SolveDifference(sc *expr.Scope, equations, conditions []*expr.Expr) (_ []Solution, err error) {
	defer fault.Catch(&err)
	if solution, ok := discreteTime(sc).solveVaryingRecurrence(equations, conditions); ok {
		return []Solution{solution}, nil
	}
	sys := readSystem(discreteTime(sc), equations, conditions)
	sys.alignWith(conditions)
	return sys.solve(conditions), nil
}

// response is the general solution for one unknown: forced + driven + the sum of state[i]*modes[i].
type response struct {
	forced signal.Signal   // to the known forcing
	driven *expr.Expr      // to the inputs
	modes  []signal.Signal // to each initial value
}

// transformed is the equations after the one-sided transform: operator*Y = forcing + initial*state.
type transformed struct {
	operator [][]*expr.Expr
	state    []*expr.Expr
	initial  [][]*expr.Expr // for each initial value, its factor in each equation
	forcing  []*expr.Expr
	inputs   []*expr.Expr // the forcing that is left in time
}

func (sys *system) solve(conditions []*expr.Expr) []Solution {
	var image transformed
	var responses []response
	_, err := sys.attempt(func(d domain) *expr.Expr {
		trial := system{d, sys.unknowns, sys.equations}
		image = trial.transform(d.HasUnknown)
		responses = trial.respond(image, d.drive)
		return expr.Zero
	})
	if err != nil && sys.avoidsZero(conditions) {
		return sys.solveAwayFromZero(conditions)
	}
	if err != nil {
		image = sys.transform(sys.needsIntegral)
		responses = sys.respond(image, sys.drive)
	}
	values := sys.fit(image.state, responses, conditions)
	solutions := make([]Solution, len(responses))
	for i, r := range responses {
		solutions[i] = Solution{sys.unknowns[i], sys.write(sys.unknowns[i], r, values)}
	}
	return solutions
}

// write sums a response, keeping apart what the open initial values add.
func (sys *system) write(name string, r response, values []*expr.Expr) *expr.Expr {
	fixed, open := sys.NewBuilder(), sys.NewBuilder()
	fixed.AddSignal(r.forced, expr.One, expr.Zero)
	for k, mode := range r.modes {
		for _, term := range values[k].Terms() {
			if sys.hasUnknown(term) {
				open.AddSignal(mode, term, expr.Zero)
			} else {
				fixed.AddSignal(mode, term, expr.Zero)
			}
		}
	}
	sum := r.driven
	for _, part := range []signal.Signal{fixed.Signal(), open.Signal()} {
		if part.ReachesBeforeZero() {
			fault.Raise(fault.Unsupported, "the equations do not give %s from its earlier values", name)
		}
		if !sys.Discrete && slices.ContainsFunc(part.Impulses, atZero) {
			sys.Scope.Note("%s also has an impulse at t = 0", name)
		}
		sum = expr.Add(sum, afterStart(part))
	}
	return exprs.Defined(sum)
}

func atZero(impulse signal.Impulse) bool { return impulse.At.IsZero() }

// needsIntegral reports whether a forcing term is unknown, or is not elementary but is finite at 0.
func (d domain) needsIntegral(term *expr.Expr) bool {
	return d.HasUnknown(term) || !hasImpulses(term) && !d.Read(term).Elementary() && expr.Subs(term, d.Var, expr.Zero).Err() == nil
}

func zeros(count int) []*expr.Expr { return slices.Repeat([]*expr.Expr{expr.Zero}, count) }

// transform leaves in time the forcing terms for which isInput holds.
func (sys *system) transform(isInput func(*expr.Expr) bool) transformed {
	var image transformed
	size, v := len(sys.unknowns), sys.plane.Var
	for row, eq := range sys.equations {
		operator := zeros(size)
		for _, term := range eq.taps {
			operator[term.unknown] = expr.Add(operator[term.unknown], expr.Mul(term.coef, expr.PowInt(v, term.order)))
			for k := min(term.order, 0); k < max(term.order, 0); k++ {
				value, factor := sys.initialTerm(term, k)
				at := slices.IndexFunc(image.state, value.Equal)
				if at < 0 {
					at = len(image.state)
					image.state, image.initial = append(image.state, value), append(image.initial, zeros(size))
				}
				image.initial[at][row] = expr.Add(image.initial[at][row], expr.Mul(term.coef, factor))
			}
		}
		var known, inputs []*expr.Expr
		for _, term := range eq.forcing.Terms() {
			if isInput(term) {
				inputs = append(inputs, term)
			} else {
				known = append(known, term)
			}
		}
		image.operator = append(image.operator, operator)
		image.forcing = append(image.forcing, sys.oneSided(expr.Add(known...)))
		image.inputs = append(image.inputs, expr.Add(inputs...))
	}
	return image
}

func (d domain) oneSided(x *expr.Expr) *expr.Expr {
	if d.Discrete {
		return d.image(d.Read(x).FromZero()).Value
	}
	return laplace.OneSided(d.Scope, x).Value
}

// initialTerm returns initial value number k of a tap, and its factor once it has moved to the right side.
func (sys *system) initialTerm(term tap, k int) (value, factor *expr.Expr) {
	name := sys.unknowns[term.unknown]
	if !sys.Discrete {
		return expr.Signal(name, k, false, expr.Zero), expr.PowInt(expr.S, term.order-1-k)
	}
	factor = expr.PowInt(expr.Z, term.order-k)
	if k < 0 {
		factor = expr.Neg(factor)
	}
	return expr.Signal(name, 0, true, expr.Int(k)), factor
}

// respond solves the transformed equations by Cramer's rule, and inverts each part.
func (sys *system) respond(image transformed, drive func(h signal.Signal, input *expr.Expr) *expr.Expr) []response {
	sc, size := sys.Scope, len(sys.unknowns)
	det, adjugate := image.operator[0][0], []*expr.Expr{expr.One}
	if size > 1 {
		operator := fault.Must(matrix.New(size, size, slices.Concat(image.operator...)))
		det, adjugate = fault.Must(matrix.Det(sc, operator)), fault.Must(matrix.Adjugate(sc, operator)).Entries()
	}
	if signal.Tidy(sc, det).IsZero() {
		fault.Raise(fault.Math, "the equations do not determine their unknowns")
	}
	responses := make([]response, size)
	for i := range responses {
		row, r := adjugate[i*size:][:size], &responses[i]
		invert := func(side []*expr.Expr) signal.Signal {
			fault.Poll(sc.Context())
			return sys.original(sc, expr.Div(dot(row, side), det), expr.Region{})
		}
		if sc.Tracing() {
			sys.showTransform(i, row, det, image)
		}
		r.forced, r.driven = invert(image.forcing), expr.Zero
		for _, side := range image.initial {
			r.modes = append(r.modes, invert(side))
		}
		for k, input := range image.inputs {
			if !input.IsZero() {
				r.driven = expr.Add(r.driven, drive(sys.original(sc, expr.Div(row[k], det), expr.Region{}), input))
			}
		}
	}
	return responses
}

// showTransform records the transform of unknown i, unless inputs add to it.
func (sys *system) showTransform(i int, row []*expr.Expr, det *expr.Expr, image transformed) {
	if exprs.AnyHas(sys.Var, image.inputs...) {
		return
	}
	numerator := dot(row, image.forcing)
	for k, side := range image.initial {
		numerator = expr.Add(numerator, expr.Mul(image.state[k], dot(row, side)))
	}
	sys.Scope.Step("transform-equation", expr.Signal(sys.unknowns[i], 0, sys.Discrete, sys.Var), expr.Div(numerator, det))
}

func dot(a, b []*expr.Expr) *expr.Expr {
	products := make([]*expr.Expr, len(a))
	for i := range a {
		products[i] = expr.Mul(a[i], b[i])
	}
	return expr.Add(products...)
}

// drive returns the response from rest to an input, as a convolution from 0 that stays written.
func (d domain) drive(h signal.Signal, input *expr.Expr) *expr.Expr {
	if h.ReachesBeforeZero() {
		fault.Raise(fault.Unsupported, "the response to %s depends on its later values", input)
	}
	direct := expr.Zero
	for _, impulse := range h.Impulses {
		term := throughImpulses(d.Read(input), []signal.Impulse{impulse}).Expr()
		if !atZero(impulse) {
			term = expr.Mul(term, d.Shift(d.Step(signal.Right), expr.Neg(impulse.At)))
		}
		direct = expr.Add(direct, term)
	}
	h.Impulses = nil
	if h.IsZero() {
		return direct
	}
	kernel, name, last := afterStart(h), "tau", d.Var
	if d.Discrete {
		name = "k"
		if first := h.Pieces[0]; len(h.Pieces) == 1 && first.At.IsOne() {
			kernel, last = d.Shift(d.Body(first.Terms), expr.Int(-1)), expr.Sub(d.Var, expr.One)
		}
	}
	v := expr.Fresh(name, d.Var.Domain(), kernel, input)
	body := expr.Mul(expr.Subs(kernel, d.Var, expr.Sub(d.Var, v)), expr.Subs(input, d.Var, v))
	if !d.Discrete && !d.HasUnknown(input) && !d.HasSwitch(input) && !d.HasSwitch(kernel) {
		if value, err := d.attempt(func(d domain) *expr.Expr { return d.integralFromZero(body, v) }); err == nil {
			return expr.Add(direct, value)
		}
	}
	if d.Discrete && !d.HasUnknown(input) {
		if closed, err := d.attempt(func(d domain) *expr.Expr { return d.closedSum(body, v, last) }); err == nil {
			return expr.Add(direct, closed)
		}
	}
	return expr.Add(direct, d.formalTotal(body, v, expr.Zero, last))
}

// closedSum sums body from 0 to last, by a formula that also holds for the empty sum.
func (d domain) closedSum(body, index, last *expr.Expr) *expr.Expr {
	end := expr.Fresh("m", expr.Integer, body)
	within := d.Scope.Fork()
	within.Require(expr.LessEq(expr.Zero, end))
	known := len(within.Conditions())
	sum := fault.Must(algebra.Sum(within, body, index, expr.Zero, end))
	if len(within.Conditions()) > known || !signal.Tidy(within, exprs.Defined(expr.Subs(sum, end, expr.Int(-1)))).IsZero() {
		fault.Raise(fault.Unsupported, "the sum of %s has no closed form for every n", body)
	}
	return expr.Subs(sum, end, last)
}

// integralFromZero integrates a smooth body over v from 0 to t, by an antiderivative for each function of t in it.
func (d domain) integralFromZero(body, v *expr.Expr) *expr.Expr {
	total := expr.Zero
	for _, term := range d.openedUp(body).Terms() {
		outside, inside := term.Split(v)
		primitive := d.primitive(inside, v)
		total = expr.Add(total, expr.Mul(outside, expr.Sub(expr.Subs(primitive, v, d.Var), expr.Subs(primitive, v, expr.Zero))))
	}
	return fault.Must(algebra.Simplify(d.Scope, exprs.Defined(total)))
}

// afterStart writes a causal signal for t > 0 or n >= 0, where it needs no step at 0.
func afterStart(x signal.Signal) *expr.Expr {
	build := x.NewBuilder()
	for _, piece := range x.Pieces {
		if piece.Side == signal.Right && piece.At.IsZero() {
			piece.Side = signal.Always
		}
		build.Add(piece.Side, piece.At, piece.Terms...)
	}
	for _, impulse := range x.Impulses {
		if x.Discrete || !atZero(impulse) {
			build.AddImpulse(impulse)
		}
	}
	return build.Signal().Expr()
}
