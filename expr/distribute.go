package expr

import "github.com/symsig/symsig/internal/fault"

// Distribute multiplies out products and positive whole powers of sums. It leaves denominators and
// the arguments of functions as they are. A limit or a stopped scope gives a tree whose Err says so.
func Distribute(sc *Scope, e *Expr) *Expr {
	var result *Expr
	err := func() (err error) {
		defer fault.Catch(&err)
		result = distribute(e, fault.MaxTerms, func() { fault.Poll(sc.Context()) })
		return nil
	}()
	if err != nil {
		return failed(err)
	}
	return result
}

func distribute(e *Expr, maxTerms int, poll func()) *Expr {
	switch e.kind {
	case KindSum:
		return e.Map(func(term *Expr) *Expr { return distribute(term, maxTerms, poll) })
	case KindProduct:
		if !e.Any(func(part *Expr) bool { return part.kind == KindSum }) {
			return e
		}
		product := One
		for _, factor := range e.args {
			product = multiplyOut(product, distribute(factor, maxTerms, poll), maxTerms, poll)
		}
		return product
	case KindPower:
		if k, ok := e.args[1].Int(); ok && k > 1 && e.args[0].kind == KindSum {
			return distributePower(distribute(e.args[0], maxTerms, poll), k, maxTerms, poll)
		}
	}
	return e
}

func distributePower(base *Expr, k, maxTerms int, poll func()) *Expr {
	monomials := 1.0
	for i := 1; i < len(base.Terms()); i++ {
		monomials *= float64(k+i) / float64(i)
	}
	if len(base.Symbols()) > 1 {
		if err := fault.Exceeds("the number of terms", monomials, maxTerms); err != nil {
			return failed(err)
		}
	}
	if err := fault.Exceeds("the degree", float64(k), min(maxTerms, fault.MaxDegree)); err != nil {
		return failed(err)
	}
	power := base
	for range k - 1 {
		power = multiplyOut(power, base, maxTerms, poll)
	}
	return power
}

func multiplyOut(a, b *Expr, maxTerms int, poll func()) *Expr {
	left, right := a.Terms(), b.Terms()
	if err := fault.Exceeds("the number of terms", float64(len(left))*float64(len(right)), maxTerms); err != nil {
		return failed(err)
	}
	products := make([]*Expr, 0, len(left)*len(right))
	for _, x := range left {
		poll()
		for _, y := range right {
			product := Mul(x, y)
			if isProductWithSum(product) { // two equal radicals gave back a sum
				product = distribute(product, maxTerms, poll)
			}
			products = append(products, product)
		}
	}
	return Add(products...)
}
