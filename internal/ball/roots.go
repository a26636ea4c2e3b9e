package ball

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/symsig/symsig/internal/fault"
)

// RootFinder isolates the roots of one square-free polynomial. It keeps its
// guesses, so a call at a higher precision goes on where the last one stopped.
// The zero value is ready. It is not safe for concurrent use.
type RootFinder struct {
	guesses []Complex
	prec    int // at which the guesses were found
}

const floatBits = 56

// Roots returns disjoint balls that each hold one root of every polynomial with
// coefficients in coeffs, lowest first. Of a real polynomial, the real roots are
// exactly real, the others come as exact conjugates, and if it is even or odd
// those on the imaginary axis are exactly there. Roots fails when the precision
// does not part the roots, as it never does a repeated one.
func (f *RootFinder) Roots(a Arith, coeffs []Complex) ([]Complex, bool) {
	if !coeffs[len(coeffs)-1].NonZero() || slices.ContainsFunc(coeffs, func(c Complex) bool { return !c.IsFinite() }) {
		return nil, false
	}
	switch {
	case len(coeffs) == 1:
		return nil, true
	case coeffs[0].IsZero():
		if !coeffs[1].NonZero() {
			return nil, false
		}
		roots, ok := f.Roots(a, coeffs[1:])
		roots = append(roots, Complex{})
		return roots, ok && a.disjoint(roots)
	}
	p := newPolynomial(coeffs)
	slope := a.derivative(p)
	if len(f.guesses) != p.degree() {
		f.guesses, f.prec = startingPoints(p), floatBits
		a.floatGuesses(p, f.guesses)
	}
	for {
		if roots, ok := a.prove(p, slope, f.guesses, min(2*f.prec, a.prec)); ok {
			f.prec = a.prec
			for i, root := range roots {
				f.guesses[i] = root.center()
			}
			return roots, true
		}
		if f.prec >= a.prec {
			return nil, false
		}
		f.prec = min(2*f.prec, a.prec)
		Arith{a.ctx, f.prec}.improveGuesses(p, slope, f.guesses)
	}
}

// prove turns guesses into balls that each hold a root. As many disjoint balls
// as the degree hold exactly one each, and then a ball that is its own mirror
// image, under a symmetry of the roots, has its root on the mirror.
func (a Arith) prove(p, slope *polynomial, guesses []Complex, startPrec int) ([]Complex, bool) {
	if p.isReal() {
		guesses = slices.DeleteFunc(slices.Clone(guesses), func(z Complex) bool {
			return z.Im.midSign() < 0 && z.Im.exponent() > z.Re.exponent()-10
		})
	}
	roots := make([]Complex, len(guesses))
	inParallel(len(guesses), func(i int) { roots[i] = a.polish(p, slope, guesses[i], startPrec) })
	mirrorsLeft := p.isReal() && p.isEven()
	if p.isReal() {
		roots = mirrored(roots, mirrorsLeft)
	}
	if len(roots) != p.degree() || !a.disjoint(roots) {
		return nil, false
	}
	for i, root := range roots {
		if p.isReal() && root.Im.mid == nil {
			roots[i].Im = Real{}
		}
		if mirrorsLeft && root.Re.mid == nil {
			roots[i].Re = Real{}
		}
	}
	return roots, true
}

// mirrored rebuilds the lower half-plane from the upper. It centers a ball that
// touches the real axis on it, and likewise the imaginary axis if asked.
func mirrored(roots []Complex, bothAxes bool) []Complex {
	var all []Complex
	for _, root := range roots {
		if bothAxes && root.Re.Sign() == 0 {
			root.Re = Real{rad: root.Re.upper()}
		}
		switch root.Im.Sign() {
		case 0:
			all = append(all, Complex{root.Re, Real{rad: root.Im.upper()}})
		case 1:
			all = append(all, root.Conj(), root)
		}
	}
	return all
}

// polish runs Newton's method at doubling precision, and returns a ball that holds a root.
func (a Arith) polish(p, slope *polynomial, guess Complex, prec int) Complex {
	best := Unknown()
	for ; ; prec = min(2*prec, a.prec) {
		fault.Poll(a.ctx)
		next, root, converged := Arith{a.ctx, prec}.newtonStep(p, slope, guess)
		if !root.radius().less(best.radius().shift(-2)) {
			return best
		}
		if converged && prec == a.prec {
			return root
		}
		guess, best = next, root
	}
}

// newtonStep returns the next guess, a ball that holds a root, and whether
// another step at this precision would be of no use.
//
// Some root lies within reach = degree*|p/p'| of any z. By Taylor's theorem it
// is also within M*reach^2/(2|p'|) of z - p/p', where M bounds the second derivative.
func (a Arith) newtonStep(p, slope *polynomial, guess Complex) (next, root Complex, converged bool) {
	z := newPoint(guess, a.prec)
	derivative := a.valueAt(slope, z)
	step := a.Div(a.valueAt(p, z), derivative)
	if !step.IsFinite() {
		return guess, Unknown(), false
	}
	next = a.Sub(z.value, step)
	reach := step.upper().times(float64(p.degree()))
	if reach.isZero() {
		return next, next, true
	}
	far := z.value.upper().add(reach)
	curvature := majorant(slope.sizes, far.log2()).times(float64(p.degree())).div(far)
	miss := curvature.mul(reach).mul(reach).div(derivative.lower()).shift(-1)
	if reach.less(miss) {
		return next, z.value.widen(reach), !step.NonZero()
	}
	return next, next.widen(miss), miss.less(next.radius())
}

// disjoint reports whether no two of the balls meet.
func (a Arith) disjoint(balls []Complex) bool {
	centers, reaches := make([]complex128, len(balls)), make([]float64, len(balls))
	for i, b := range balls {
		if !b.IsFinite() {
			return false
		}
		centers[i] = b.Complex128()
		reaches[i] = b.radius().shift(1).add(b.upper().shift(-40)).float64() + 0x1p-1000
		if !isFinite(centers[i]) {
			reaches[i] = math.Inf(1)
		}
	}
	for i := range balls {
		fault.Poll(a.ctx)
		for k := range i {
			gap := centers[i] - centers[k]
			plainlyApart := max(math.Abs(real(gap)), math.Abs(imag(gap))) > reaches[i]+reaches[k]
			if !plainlyApart && !a.Sub(balls[i], balls[k]).NonZero() {
				return false
			}
		}
	}
	return true
}

// SortRoots orders the result of Roots by real part, and then by imaginary part.
// Real parts are equal when they are so by symmetry, or else when they agree to
// equalBits bits of the distance between the roots. It fails when the balls are too wide to tell.
func (a Arith) SortRoots(roots []Complex, equalBits int) bool {
	slices.SortFunc(roots, func(z, w Complex) int { return compareMidpoints(z.Re, w.Re) })
	for start, end := 0, 1; start < len(roots); start, end = end, end+1 {
		for ; end < len(roots) && a.sub(roots[end].Re, roots[end-1].Re).Sign() == 0; end++ {
			z, w := roots[end-1], roots[end]
			// Conjugates share the very same real part, as do roots on the imaginary axis.
			if z.Re != w.Re && a.sub(z.Re, w.Re).Log2Bound() > a.Sub(z, w).exponent()-equalBits {
				return false
			}
		}
		slices.SortFunc(roots[start:end], func(z, w Complex) int { return compareMidpoints(z.Im, w.Im) })
	}
	return true
}

func compareMidpoints(x, y Real) int {
	if x.mid == nil || y.mid == nil {
		return cmp.Compare(x.midSign(), y.midSign())
	}
	return x.mid.Cmp(y.mid)
}

// inParallel calls work for each index below count, on all cores if there are enough to share.
func inParallel(count int, work func(i int)) {
	const perWorker = 8
	// A raise or a bug in a worker goes on in the caller, where it can be caught.
	panics := make([]any, min(runtime.GOMAXPROCS(0), count/perWorker+1))
	share := func(worker int) {
		defer func() { panics[worker] = recover() }()
		for i := worker; i < count; i += len(panics) {
			work(i)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < len(panics); worker++ {
		group.Go(func() { share(worker) })
	}
	share(0)
	group.Wait()
	for _, r := range panics {
		if r != nil {
			panic(r)
		}
	}
}
