package field

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/intpoly"
)

// generator is a value that the field takes to be independent of its other generators.
type generator struct {
	name     *expr.Expr
	doubtful bool // its independence is only presumed
}

// binding is a tree that is no sum, product or whole power, with its value.
type binding struct {
	tree  *expr.Expr
	value Elem
}

func (k *Field) recall(e *expr.Expr) (Elem, bool) {
	for _, i := range slices.Backward(k.byHash[e.Hash()]) {
		if k.known[i].tree.Equal(e) {
			return k.known[i].value, true
		}
	}
	return Elem{}, false
}

func (k *Field) remember(e *expr.Expr, value Elem) {
	if k.byHash == nil {
		k.byHash = map[uint64][]int{}
	}
	k.byHash[e.Hash()] = append(k.byHash[e.Hash()], len(k.known))
	k.known = append(k.known, binding{e, value})
}

func (k *Field) addGenerator(name *expr.Expr, doubtful bool) Elem {
	if value, ok := k.recall(name); ok {
		return value
	}
	value := fromMulti(fault.Must(intpoly.Var(len(k.generators))))
	k.generators = append(k.generators, generator{name, doubtful})
	k.doubtful = k.doubtful || doubtful
	k.remember(name, value)
	return value
}

func (k *Field) opaque(e *expr.Expr) Elem { return k.addGenerator(e, true) }

// From returns the value of e. What e divides by needs no condition from then on. A decimal is
// read as the rational that it shows.
func (k *Field) From(e *expr.Expr) Elem {
	if q, ok := e.Rat(); ok {
		return Rational(q)
	}
	k.scan(e)
	return k.read(e)
}

func (k *Field) read(e *expr.Expr) Elem {
	switch e.Kind() {
	case expr.KindUndefined:
		fault.Check(e.Err())
	case expr.KindNumber, expr.KindDecimal:
		q, _ := e.Rat()
		return Rational(q)
	case expr.KindSum:
		k.poll()
		terms := make([]Elem, len(e.Args()))
		for i, term := range e.Args() {
			terms[i] = k.read(term)
		}
		return k.Sum(terms...)
	case expr.KindProduct:
		product := Int(1)
		for _, factor := range e.Args() {
			product = k.Mul(product, k.read(factor))
		}
		return product
	case expr.KindPower:
		if n, ok := e.Arg(1).Int(); ok {
			return k.powGiven(k.read(e.Arg(0)), n)
		}
	default:
	}
	value, ok := k.recall(e)
	if !ok {
		value = k.readLeaf(e)
		if _, ok := k.recall(e); !ok {
			k.remember(e, value)
		}
	}
	return value
}

func (k *Field) powGiven(a Elem, n int) Elem {
	if n < 0 {
		a, n = k.InvGiven(a), -n
	}
	return k.Pow(a, n)
}

func (k *Field) readLeaf(e *expr.Expr) Elem {
	switch {
	case e.Kind() == expr.KindSymbol || e.Is("pi") || e.Is("eulergamma"):
		return k.addGenerator(e, false)
	case e.Is("j"):
		return k.imaginaryUnit()
	case e.Is("inf") || e.IsRelation():
		fault.Raise(fault.Argument, "%s is not a finite number", e)
	case e.Kind() == expr.KindPower:
		return k.readPower(e)
	}
	switch e.Head() {
	case "exp":
		return k.readExponential(nil, e.Arg(0))
	case "sin", "cos", "tan", "cot", "sec", "csc":
		return k.readTrig(e)
	case "sinh", "cosh", "tanh":
		return k.readHyperbolic(e)
	case "log":
		return k.readLog(e)
	case "root":
		return k.readRoot(e)
	case "rootsum":
		if sum, ok := k.RootSum(e); ok {
			return sum
		}
	case "conj":
		return k.readConj(e)
	case "re", "im":
		if part, ok := k.readPartOfPower(e); ok {
			return part
		}
	}
	if refined := k.sc.Refine(e); !refined.Equal(e) {
		return k.From(refined)
	}
	if e.Is("abs") {
		return k.readAbs(e)
	}
	return k.opaque(e)
}

func (k *Field) readPower(e *expr.Expr) Elem {
	base, exponent := e.Base()
	q, ok := exponent.Rat()
	switch {
	case !ok:
		return k.readExponential(base, exponent)
	case q.IsInt():
		fault.Bound("the degree", q.Abs().Float64(), fault.MaxDegree)
		return k.read(expr.Pow(base, expr.Number(q)))
	}
	return k.readRadical(base, q)
}

// PolyFrom reads e as a polynomial in the symbol v, if it is written as one: by sums, products and
// whole powers that are not negative.
func (k *Field) PolyFrom(e, v *expr.Expr) (Poly, bool) { return k.PolyFromTerms(e.Terms(), v) }

// PolyFromTerms is PolyFrom for the sum of the terms.
func (k *Field) PolyFromTerms(terms []*expr.Expr, v *expr.Expr) (Poly, bool) {
	k.Expect(terms...)
	if !slices.ContainsFunc(k.variables, v.Equal) {
		k.variables = append(k.variables, v)
	}
	return k.polyFrom(terms, v)
}

func (k *Field) polyFrom(terms []*expr.Expr, v *expr.Expr) (Poly, bool) {
	sum, one := make(Poly, 0, len(terms)), Poly{Int(1)}
	for _, term := range terms {
		k.poll()
		coefficient, shift, p, ok := k.readTerm(term, v, one)
		if !ok {
			return nil, false
		}
		fault.Bound("the degree", float64(shift+p.Degree()), fault.MaxDegree)
		if missing := shift + len(p) - len(sum); missing > 0 {
			sum = append(sum, make(Poly, missing)...)
		}
		for i, c := range p {
			sum[shift+i] = k.Add(sum[shift+i], k.Mul(c, coefficient))
		}
	}
	return sum.Trim(), true
}

// readTerm reads a product as coefficient*v^shift*p. The caller lends the polynomial 1, so that a
// monomial allocates nothing.
func (k *Field) readTerm(term, v *expr.Expr, one Poly) (coefficient Elem, shift int, p Poly, ok bool) {
	coefficient, p = Int(1), one
	for _, factor := range term.Factors() {
		base, exponent := factor.Base()
		n, whole := exponent.Int()
		switch {
		case whole && n >= 0 && base.Equal(v):
			shift += n
		case !factor.Has(v):
			coefficient = k.Mul(coefficient, k.read(factor))
		case !whole || n < 0:
			return Elem{}, 0, nil, false
		case base.Kind() == expr.KindSum:
			sum, ok := k.polyFrom(base.Args(), v)
			if !ok {
				return Elem{}, 0, nil, false
			}
			p = k.PolyMul(p, k.PolyPow(sum, n))
		default:
			return Elem{}, 0, nil, false
		}
	}
	return coefficient, shift, p, true
}
