package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/num"
)

// maxCircleParts is the largest d for which cos(pi/d) becomes a level.
const maxCircleParts = 40

// rotation is the cosine and sine of one angle, or its cosh and sinh.
type rotation struct{ even, odd Elem }

// names returns the even and the odd function, and the sign in even^2 - sign*odd^2 = 1.
func (kind familyKind) names() (even, odd string, sign Elem) {
	if kind == hyperbolic {
		return "cosh", "sinh", Int(1)
	}
	return "cos", "sin", Int(-1)
}

// compose adds two angles.
func (k *Field) compose(kind familyKind, a, b rotation) rotation {
	_, _, sign := kind.names()
	return rotation{
		even: k.Add(k.Mul(a.even, b.even), k.Mul(sign, k.Mul(a.odd, b.odd))),
		odd:  k.Add(k.Mul(a.odd, b.even), k.Mul(a.even, b.odd)),
	}
}

func (k *Field) repeat(kind familyKind, step rotation, n int) rotation {
	if n < 0 {
		step.odd, n = k.Neg(step.odd), -n
	}
	total := rotation{even: Int(1)}
	for range n {
		total = k.compose(kind, total, step)
	}
	return total
}

func (k *Field) readTrig(e *expr.Expr) Elem {
	turn := k.rotation(circular, e.Arg(0))
	switch e.Head() {
	case "sin":
		return turn.odd
	case "cos":
		return turn.even
	case "tan":
		return k.Mul(turn.odd, k.InvGiven(turn.even))
	case "cot":
		return k.Mul(turn.even, k.InvGiven(turn.odd))
	case "sec":
		return k.InvGiven(turn.even)
	}
	return k.InvGiven(turn.odd)
}

func (k *Field) readHyperbolic(e *expr.Expr) Elem {
	turn := k.rotation(hyperbolic, e.Arg(0))
	switch e.Head() {
	case "sinh":
		return turn.odd
	case "cosh":
		return turn.even
	}
	return k.Mul(turn.odd, k.InvGiven(turn.even))
}

// rotation expands a sum of angles only when some other function shares one of its terms.
func (k *Field) rotation(kind familyKind, angle *expr.Expr) rotation {
	terms := k.multiples(angle)
	if len(terms) > 1 && !slices.ContainsFunc(terms, func(m multiple) bool { return k.isShared(m.direction, angle) }) {
		return k.freeRotation(kind, angle, k.enrol(kind, nil, terms[0]).evenSeen, true)
	}
	total := rotation{even: Int(1)}
	for _, m := range terms {
		total = k.compose(kind, total, k.rotationBy(kind, m))
	}
	return total
}

func (k *Field) isShared(direction, angle *expr.Expr) bool {
	holds := func(other *expr.Expr) bool {
		return !other.Equal(angle) &&
			slices.ContainsFunc(k.multiples(other), func(m multiple) bool { return m.direction.Equal(direction) })
	}
	return direction.Is("pi") || slices.ContainsFunc(k.angles, holds) ||
		k.findFamily(exponential, nil, direction) != nil && k.findFamily(hyperbolic, nil, direction) != nil ||
		k.findFamily(exponential, nil, expr.Mul(expr.J, direction)) != nil
}

func (k *Field) rotationBy(kind familyKind, m multiple) rotation {
	if kind == circular && m.direction.Is("pi") {
		return k.rotationByPi(m.count)
	}
	if kind == hyperbolic && k.findFamily(exponential, nil, m.direction) != nil {
		growth, half := k.readExponentialPart(exponentialPart{nil, m}), Rational(num.NewRat(1, 2))
		decay := k.InvGiven(growth)
		return rotation{k.Mul(half, k.Add(growth, decay)), k.Mul(half, k.Sub(growth, decay))}
	}
	f := k.enrol(kind, nil, m)
	n, ok := f.steps(m, maxAngleMultiple)
	if !ok {
		return k.freeRotation(kind, m.tree(), f.evenSeen, true)
	}
	f.inUse = true
	twin := m.direction
	if kind == circular {
		twin = expr.Mul(expr.J, twin)
	}
	// An exponential of the same direction that was read earlier has a generator of its own.
	rival := k.findFamily(exponential, nil, twin)
	doubtful := !isPlain(m.direction) || m.direction.Has(expr.J) || rival != nil && rival.inUse
	return k.repeat(kind, k.freeRotation(kind, multiple{f.unit, f.direction}.tree(), f.evenSeen, doubtful), n)
}

// freeRotation makes one of the two functions a generator, and the other a square root over it.
func (k *Field) freeRotation(kind familyKind, angle *expr.Expr, evenFirst, doubtful bool) rotation {
	if angle.LooksNegative() {
		return k.repeat(kind, k.freeRotation(kind, expr.Neg(angle), evenFirst, doubtful), -1)
	}
	evenName, oddName, sign := kind.names()
	evenTree, oddTree := expr.Call(evenName, angle), expr.Call(oddName, angle)
	if !evenTree.Is(evenName) || !oddTree.Is(oddName) {
		return rotation{k.read(evenTree), k.read(oddTree)}
	}
	var turn rotation
	if evenFirst {
		turn.even = k.addGenerator(evenTree, doubtful)
		turn.odd = k.partner(k.Mul(sign, k.Sub(k.Mul(turn.even, turn.even), Int(1))), oddTree)
	} else {
		turn.odd = k.addGenerator(oddTree, doubtful)
		turn.even = k.partner(k.Add(Int(1), k.Mul(sign, k.Mul(turn.odd, turn.odd))), evenTree)
	}
	return turn
}

// partner adjoins a sine or cosine by its square, which no named root can yet involve.
func (k *Field) partner(square Elem, name *expr.Expr) Elem {
	root, ok := k.recall(name)
	if !ok {
		root = k.addLevel(level{minimal: Poly{k.Neg(square), {}, Int(1)}, name: name, partner: true})
		k.remember(name, root)
	}
	return root
}

// rotationByPi turns by q*pi, through cos(pi/d), which is a root of the Chebyshev polynomial T_d + 1.
func (k *Field) rotationByPi(q num.Rat) rotation {
	angle := expr.Mul(expr.Number(q), expr.Pi)
	cosine, sine := expr.Call("cos", angle), expr.Call("sin", angle)
	isCall := func(e *expr.Expr) bool { return e.Kind() == expr.KindCall }
	if !cosine.Any(isCall) && !sine.Any(isCall) {
		return rotation{k.read(cosine), k.read(sine)}
	}
	parts, ok := expr.Number(q.Den().Rat()).Int()
	if !ok || parts > maxCircleParts {
		signed := func(e *expr.Expr) Elem {
			sign, call := e.Coefficient()
			return k.Mul(Rational(sign), k.opaque(call))
		}
		return rotation{signed(cosine), signed(sine)}
	}
	var step rotation
	angle = expr.Div(expr.Pi, expr.Int(parts))
	if cosine = expr.Call("cos", angle); cosine.Is("cos") {
		minimal := k.factorWithRoot(k.Factor(k.PolyAdd(k.chebyshev(parts), Poly{Int(1)})), cosine)
		step.even = k.Adjoin(minimal, cosine)
	} else {
		step.even = k.read(cosine)
	}
	step.odd = k.namedSqrt(k.Sub(Int(1), k.Mul(step.even, step.even)), expr.Call("sin", angle))
	return k.repeat(circular, step, int(num.ModWord(q.Num(), uint64(2*parts))))
}

func (k *Field) chebyshev(n int) Poly {
	current, next := Poly{Int(1)}, Monomial(Int(1), 1)
	for range n {
		current, next = next, k.PolySub(k.PolyMul(Monomial(Int(2), 1), next), current)
	}
	return current
}
