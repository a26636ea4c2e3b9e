package evaluate

import (
	"slices"

	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/internal/fault"
)

// rootSet is what is known of the roots of one polynomial, at one value of its parameters.
type rootSet[T Tree[T]] struct {
	polynomial T
	variable   string
	parameters []binding
	finder     ball.RootFinder
	parts      []squareFreePart // only when some root is repeated

	prec     int            // of the last search
	isolated bool           // whether that succeeded
	roots    []ball.Complex // what it found
	isReal   bool           // whether the coefficients are proved real
	sorted   bool
}

// Roots encloses the roots of the polynomial p in variable, in no
// particular order. It fails when prec bits do not part them.
func (v *Evaluator[T]) Roots(p T, variable string, prec int) ([]ball.Complex, bool) {
	v.start(prec)
	set := v.isolate(p, variable)
	v.raiseUndefined()
	return slices.Clone(set.roots), set.isolated
}

// isolate looks for the roots of p, unless that was done at this precision or above.
func (v *Evaluator[T]) isolate(p T, variable string) *rootSet[T] {
	set := v.rootSetOf(p, variable)
	if set.prec >= v.arith.Prec() {
		return set
	}
	coeffs := v.coefficients(p, variable)
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].IsZero() {
		coeffs = coeffs[:len(coeffs)-1]
	}
	if len(coeffs) == 0 {
		fault.Raise(fault.Math, "every number is a root of the zero polynomial")
	}
	set.roots, set.isolated = v.search(set, coeffs)
	set.isReal = !slices.ContainsFunc(coeffs, func(c ball.Complex) bool { return !c.IsReal() })
	set.prec, set.sorted = v.arith.Prec(), false
	return set
}

// search splits a polynomial with rational coefficients into square-free parts once its roots will not part.
func (v *Evaluator[T]) search(set *rootSet[T], coeffs []ball.Complex) (roots []ball.Complex, ok bool) {
	if set.parts == nil {
		if roots, ok = set.finder.Roots(v.arith, coeffs); ok {
			return roots, true
		}
		if set.parts = v.repeatedParts(set.polynomial, set.variable, coeffs); set.parts == nil {
			v.giveUpIfHopeless(set.polynomial, len(coeffs)-1)
			return nil, false
		}
	}
	roots = nil
	for i := range set.parts {
		part := &set.parts[i]
		found, ok := part.finder.Roots(v.arith, part.coeffs)
		if !ok {
			return nil, false
		}
		roots = append(roots, slices.Repeat(found, part.multiplicity)...)
	}
	return roots, true
}

// giveUpIfHopeless raises once the precision is well past what would part the
// roots of any square-free integer polynomial of this size.
func (v *Evaluator[T]) giveUpIfHopeless(p T, degree int) {
	if v.undefined == nil && v.arith.Prec() > 4096+8*degree*(LongestNumber(p)+16) {
		fault.Raise(fault.Unsupported, "the roots of a polynomial cannot be told apart: some may be repeated")
	}
}

// rootSetOf keeps one set for each polynomial, and starts it afresh when a parameter has changed.
func (v *Evaluator[T]) rootSetOf(p T, variable string) *rootSet[T] {
	i := slices.IndexFunc(v.roots, func(set *rootSet[T]) bool { return set.variable == variable && same(set.polynomial, p) })
	if i < 0 {
		i, v.roots = len(v.roots), append(v.roots, nil)
	}
	var parameters []binding
	for _, b := range v.bindings {
		if b.name != variable && mentions(p, b.name) {
			parameters = append(parameters, b)
		}
	}
	if v.roots[i] == nil || !slices.Equal(v.roots[i].parameters, parameters) {
		v.roots[i] = &rootSet[T]{polynomial: p, variable: variable, parameters: parameters}
	}
	return v.roots[i]
}

func (v *Evaluator[T]) root(p T, variable string, index T) ball.Complex {
	set := v.isolate(p, variable)
	if !set.isolated {
		return ball.Unknown()
	}
	whole, isWhole := v.value(index).Integer()
	k, fits := whole.Int64()
	if !isWhole || !fits || k < 1 || k > int64(len(set.roots)) {
		fault.Raise(fault.Argument, "the number of a root must be an integer from 1 to %d", len(set.roots))
	}
	if !set.sorted {
		v.sort(set)
	}
	if !set.sorted {
		return ball.Unknown()
	}
	return set.roots[k-1]
}

// sort orders the roots, and narrows them first if real parts tie. A tie is proved where a
// separation bound is within reach, and is otherwise presumed from a long agreement.
func (v *Evaluator[T]) sort(set *rootSet[T]) {
	const beyondAnyPrecision = 1 << 30
	if set.sorted = v.arith.SortRoots(set.roots, beyondAnyPrecision); set.sorted {
		return
	}
	bits, ok := v.tieBits(set.polynomial, set.variable)
	if !ok {
		// Longer coefficients can bring unequal real parts closer together.
		bits = 1024 + 4*LongestNumber(set.polynomial)
	}
	defer func(arith ball.Arith) { v.arith = arith }(v.arith)
	for prec := set.prec; set.isolated; prec *= 2 {
		if set.sorted = v.arith.SortRoots(set.roots, bits); set.sorted || prec > 2*bits {
			return
		}
		v.arith = ball.At(v.ctx, 2*prec)
		v.isolate(set.polynomial, set.variable)
	}
}

// rootSum is exactly real when its terms are proved to come in conjugate pairs.
func (v *Evaluator[T]) rootSum(p T, variable string, term T) ball.Complex {
	set := v.isolate(p, variable)
	if !set.isolated {
		return ball.Unknown()
	}
	roots, paired := slices.Clone(set.roots), set.isReal && v.isMirrored(term, variable)
	var sum ball.Complex
	for _, root := range roots {
		if paired && root.Im.Sign() < 0 {
			continue
		}
		z := v.valueAt(term, variable, root)
		if paired && root.Im.Sign() > 0 && z.IsFinite() {
			z = ball.Complex{Re: z.Re}.Shift(1)
		}
		sum = v.arith.Add(sum, z)
	}
	return sum
}

func (v *Evaluator[T]) valueAt(e T, variable string, value ball.Complex) ball.Complex {
	defer v.Bind(variable, value)()
	return v.value(e)
}

// isMirrored reports whether conjugating a variable that is not real conjugates e.
func (v *Evaluator[T]) isMirrored(e T, variable string) bool {
	if !mentions(e, variable) {
		return v.value(e).IsReal()
	}
	args := e.Args()
	switch head := e.Head(); head {
	case "symbol", "+", "*":
	case "^":
		if r, ok := args[1].Rat(); (!ok || !r.IsInt()) && !isSymbol(args[0], variable) {
			return false // the base may lie on the cut
		}
	default:
		if !functions[head].isMirrored {
			return false
		}
	}
	return !slices.ContainsFunc(args, func(arg T) bool { return !v.isMirrored(arg, variable) })
}
