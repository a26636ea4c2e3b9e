package evaluate

import (
	"slices"

	"github.com/symsig/symsig/internal/num"
)

// numberField collects what the numbers met so far adjoin to the rationals, to bound their degree.
type numberField[T Tree[T]] struct {
	values    *Evaluator[T]
	adjoined  []adjunction[T]
	unity     int64    // the order of a root of unity that generates all those met
	variables []string // those of the polynomials being measured
	steps     int
}

// adjunction is a radical, an absolute value, or a root of a polynomial.
type adjunction[T Tree[T]] struct {
	head       string
	of         T // the radicand, the argument or the polynomial
	index      int64
	conjugated bool
	degree     float64
}

const (
	maxUnityOrder  = 1 << 20
	maxHeightSteps = 1 << 16
)

func (f *numberField[T]) degree() float64 {
	degree := float64(totient(f.unity))
	for _, a := range f.adjoined {
		degree *= a.degree
	}
	return degree
}

func totient(n int64) int64 {
	count := n
	for p := int64(2); n > 1; p++ {
		if p*p > n {
			p = n
		}
		if n%p == 0 {
			count -= count / p
		}
		for n%p == 0 {
			n /= p
		}
	}
	return count
}

func (f *numberField[T]) adjoin(a adjunction[T]) {
	if !slices.ContainsFunc(f.adjoined, func(b adjunction[T]) bool {
		return a.head == b.head && a.index == b.index && a.conjugated == b.conjugated && same(a.of, b.of)
	}) {
		f.adjoined = append(f.adjoined, a)
	}
}

// adjoinUnity adjoins a root of unity of the given order, unless the field would be hopelessly large.
func (f *numberField[T]) adjoinUnity(order num.Int) bool {
	joint, ok := order.LCM(num.NewInt(f.unity)).Int64()
	if ok = ok && joint <= maxUnityOrder; ok {
		f.unity = joint
	}
	return ok
}

func (f *numberField[T]) adjoinJ() bool { return f.adjoinUnity(num.NewInt(4)) }

// height measures e or its conjugate. It fails when e is not plainly algebraic.
func (f *numberField[T]) height(e T, conjugated bool) (height, bool) {
	if f.steps++; f.steps > maxHeightSteps {
		return height{}, false
	}
	args := e.Args()
	switch head := e.Head(); head {
	case "number":
		r, _ := e.Rat()
		return rationalHeight(r), true
	case "j":
		return unitHeight(), f.adjoinJ()
	case "symbol":
		return unitHeight(), slices.Contains(f.variables, e.Name())
	case "+":
		return f.fold(args, conjugated, height.plus)
	case "*":
		return f.fold(args, conjugated, height.times)
	case "^":
		return f.powerHeight(e, conjugated)
	case "root":
		return f.rootHeight(e, conjugated)
	case "conj":
		return f.height(args[0], !conjugated)
	case "re", "im":
		return f.partHeight(args[0], head == "im")
	case "abs":
		h, ok := f.withConjugate(args[0])
		f.adjoin(adjunction[T]{head: head, of: args[0], degree: 2})
		return h.times(h).radical(2), ok
	case "exp":
		return f.exponentialHeight(args[0], num.Whole(1), false, conjugated)
	case "cos", "sin", "tan", "cot", "sec", "csc":
		return f.circularHeight(head, args[0], conjugated)
	}
	return height{}, false
}

func (f *numberField[T]) fold(args []T, conjugated bool, join func(height, height) height) (height, bool) {
	result, ok := f.height(args[0], conjugated)
	for _, arg := range args[1:] {
		h, isAlgebraic := f.height(arg, conjugated)
		if !ok || !isAlgebraic {
			return height{}, false
		}
		result = join(result, h)
	}
	return result, ok
}

// withConjugate returns the height that e shares with its conjugate, and adjoins both.
func (f *numberField[T]) withConjugate(e T) (height, bool) {
	if _, ok := f.height(e, true); !ok {
		return unitHeight(), false
	}
	return f.height(e, false)
}

func (f *numberField[T]) partHeight(e T, imaginary bool) (height, bool) {
	h, ok := f.withConjugate(e)
	if !ok || imaginary && !f.adjoinJ() {
		return height{}, false
	}
	return h.mean(), true
}

func (f *numberField[T]) powerHeight(e T, conjugated bool) (height, bool) {
	base := e.Args()[0]
	exponent, isNumber := e.Args()[1].Rat()
	if !isNumber || exponent.BitLen() > 24 {
		return height{}, false
	}
	h, ok := f.height(base, conjugated)
	if !ok {
		return height{}, false
	}
	count, _ := exponent.Num().Int64()
	if index, _ := exponent.Den().Int64(); index > 1 {
		isOwnConjugate := conjugated && f.isPositive(base)
		if isOwnConjugate {
			f.height(base, false)
		}
		f.adjoin(adjunction[T]{"^", base, index, conjugated && !isOwnConjugate, float64(index)})
		h = h.radical(float64(index))
	}
	return h.power(count), true
}

func (f *numberField[T]) isPositive(e T) bool {
	z := f.values.value(e)
	return z.IsReal() && z.Re.Sign() > 0
}

// rootHeight uses that a root times the leading coefficient is an algebraic integer, which by
// Cauchy's bound is no larger than the sum of the sizes of the coefficients.
func (f *numberField[T]) rootHeight(e T, conjugated bool) (height, bool) {
	p, variable := e.Args()[0], e.Args()[1].Name()
	f.variables = append(f.variables, variable)
	h, ok := f.height(p, conjugated)
	f.variables = f.variables[:len(f.variables)-1]
	if !ok {
		return height{}, false
	}
	coeffs := f.values.coefficients(p, variable)
	root := adjunction[T]{head: "root", of: p, conjugated: conjugated, degree: float64(len(coeffs) - 1)}
	index, _ := e.Args()[2].Rat()
	root.index, _ = index.Int64()
	h = height{h.top, h.top, num.NewInt(1)}
	if integers, ok := f.values.integerMultiple(p, variable, coeffs); ok {
		h = integerRootHeight(integers.Trim())
		root.conjugated = conjugated && !f.values.value(e).IsReal()
		root.degree = max(root.degree-f.rootsOf(p), 1)
	}
	f.adjoin(root)
	return h, true
}

// rootsOf counts the roots of p that are adjoined. Each leaves a cofactor of lower degree for the next.
func (f *numberField[T]) rootsOf(p T) (count float64) {
	for _, a := range f.adjoined {
		// A conjugate may be a root that is counted already.
		if a.head == "root" && !a.conjugated && same(a.of, p) {
			count++
		}
	}
	return count
}

func integerRootHeight(p []num.Int) height {
	var largest float64
	for _, c := range p {
		largest = max(largest, log2Above(c))
	}
	return height{top: largest + 1, scale: p[len(p)-1].Abs()}
}
