package intpoly

import (
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/sparse"
)

// MultiTerm is Coef times the product of each variable v to the power Exps[v].
type MultiTerm struct {
	Coef Int
	Exps []int
}

// MultiFromTerms returns the sum of terms, which may come in any order and repeat a monomial.
func MultiFromTerms(terms []MultiTerm) (_ Multi, err error) {
	defer fault.Catch(&err)
	inner := make([]sparse.Term, len(terms))
	for k, term := range terms {
		inner[k] = sparse.Term(term)
	}
	return Multi{sparse.FromTerms(inner)}, nil
}

// MultiSum returns the sum of parts, at a cost near linear in their terms.
func MultiSum(parts []Multi) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{sparse.Sum(unwrapMultis(parts))}, nil
}

// MultiFromDense returns p as a polynomial in variable v.
func MultiFromDense(v int, p Dense) (_ Multi, err error) {
	defer fault.Catch(&err)
	return Multi{sparse.FromDense(v, p)}, nil
}
