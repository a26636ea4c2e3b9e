package eigen

import (
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/field"
	"github.com/symsig/symsig/internal/grid"
	"github.com/symsig/symsig/internal/linalg"
)

// primary is the invariant subspace of one irreducible factor p, on which N = p(A) is nilpotent.
// Its vectors are held as coordinates in basis, so that the work on it is done on small matrices.
type primary struct {
	k         *field.Field
	degree    int
	basis     linalg.Matrix
	a         linalg.Matrix // A on the subspace
	nilpotent linalg.Matrix
	kernels   []linalg.Matrix // bases of the kernels of N, N^2 and so on, until they stop growing
}

// generator is a vector that N^length is the first power to annihilate. It yields a Jordan chain
// of that length for each root of p.
type generator struct {
	vector linalg.Matrix
	length int
}

func (pr *Problem) primary(f field.Factor) primary {
	k := pr.k
	s := primary{k: k, degree: f.Poly.Degree()}
	s.basis, s.a = pr.restrict(f)
	if f.Power > 1 { // or else N is 0, by the Cayley-Hamilton theorem
		s.nilpotent = linalg.PolyAt(k, f.Poly, s.a)
		for power := s.nilpotent; !linalg.IsZero(power); power = linalg.Mul(k, power, s.nilpotent) {
			if s.kernels = append(s.kernels, linalg.Reduce(k, power).Null(k, power.Cols)); len(s.kernels) == f.Power {
				raiseHiddenRelation()
			}
		}
	}
	s.kernels = append(s.kernels, linalg.Identity(s.a.Rows))
	pr.traceKernels(f.Poly, s.kernels)
	return s
}

// restrict returns a basis of the invariant subspace of f, and the matrix of A in it.
func (pr *Problem) restrict(f field.Factor) (basis, restricted linalg.Matrix) {
	k, n, dimension := pr.k, pr.a.Rows, f.Poly.Degree()*f.Power
	if dimension == n {
		return linalg.Identity(n), pr.a
	}
	power := linalg.PolyAt(k, f.Poly, pr.a)
	for exponent := 1; exponent < f.Power; exponent *= 2 {
		power = linalg.Mul(k, power, power)
	}
	echelon := linalg.Reduce(k, power)
	if basis = echelon.Null(k, n); basis.Cols != dimension {
		raiseHiddenRelation()
	}
	// The basis is the identity in the free rows, so those rows of a vector are its coordinates.
	return basis, linalg.Mul(k, pr.a.PickRows(echelon.Free(n)), basis)
}

func raiseHiddenRelation() {
	fault.Raise(fault.Unsupported, "cannot decide which eigenvalues are equal: the entries may be related in a hidden way")
}

// generators returns one generator for each Jordan block of a root, the longest first.
func (s primary) generators() []generator {
	var found []generator
	taken := linalg.Zeros(s.a.Rows, 0) // what the generators so far span at the present length
	for length := len(s.kernels); length > 0; length-- {
		shorter, kernel := linalg.Zeros(s.a.Rows, 0), s.kernels[length-1]
		if length > 1 {
			shorter = s.kernels[length-2]
		}
		for shorter.Cols+taken.Cols < kernel.Cols {
			for _, v := range s.outside(grid.Beside(shorter, taken), s.candidates(length)) {
				found = append(found, generator{v, length})
				taken = grid.Beside(taken, grid.Beside(orbit(s.k, s.a, v, s.degree)...))
			}
		}
		if length > 1 {
			taken = linalg.Mul(s.k, s.nilpotent, taken)
		}
	}
	return found
}

// candidates returns the basis of the kernel of N^length, those first that lead to simple eigenvectors.
func (s primary) candidates(length int) linalg.Matrix {
	kernel := s.kernels[length-1]
	if length == 1 {
		return kernel
	}
	images := kernel
	for range length - 1 {
		images = linalg.Mul(s.k, s.nilpotent, images)
	}
	images = linalg.Mul(s.k, s.basis, images)
	order, costs := grid.Range(0, kernel.Cols), make([]int, kernel.Cols)
	for j := range costs {
		costs[j] = vectorCost(s.k, images.Col(j))
	}
	slices.SortStableFunc(order, func(i, j int) int { return costs[i] - costs[j] })
	return kernel.PickCols(order)
}

// outside returns candidates whose orbits are independent of each other and of an invariant
// subspace. Beyond degree 1 that is known only of the first one outside the subspace.
func (s primary) outside(subspace, candidates linalg.Matrix) []linalg.Matrix {
	pivots := grid.Range(0, candidates.Cols)
	if subspace.Cols > 0 {
		pivots = linalg.RREF(s.k, grid.Beside(subspace, candidates)).Pivots
	}
	var vectors []linalg.Matrix
	for _, col := range pivots {
		if col >= subspace.Cols && (s.degree == 1 || len(vectors) == 0) {
			vectors = append(vectors, grid.Column(candidates.Col(col-subspace.Cols)))
		}
	}
	if len(vectors) == 0 {
		raiseHiddenRelation()
	}
	return vectors
}

// findChains gives f its Jordan chains.
func (pr *Problem) findChains(f *family) {
	k, s := pr.k, pr.primary(f.Factor)
	f.root = k.GenericRoot(f.minimal)
	r := k.Add(f.center, k.Mul(f.scale, f.root))
	for _, g := range s.generators() {
		choices := []chain{s.chainFrom(g, f.Poly, r)}
		if kernel := s.kernels[0]; f.Power == 1 && s.degree > 1 {
			// Any vector of the kernel serves, and the last gives a companion matrix its powers of r.
			last := generator{grid.Column(kernel.Col(kernel.Cols - 1)), 1}
			choices = append(choices, s.chainFrom(last, f.Poly, r))
		}
		f.chains = append(f.chains, f.tidiest(k, choices))
	}
}

// chainFrom returns the chain at the root r of p that ends in q(A)^length*v, where q = p/(x - r).
// As (A - r)*q(A) is N, the chain has the length of the generator.
func (s primary) chainFrom(g generator, p field.Poly, r field.Elem) chain {
	k, v := s.k, g.vector
	if s.degree > 1 {
		q := k.PolyQuo(p, k.Linear(r))
		for range g.length {
			v = linalg.Mul(k, grid.Beside(orbit(s.k, s.a, v, s.degree)...), grid.Column(q))
		}
	}
	c := linalg.Zeros(g.length, v.Rows)
	copy(c.Row(g.length-1), v.Entries)
	for i := g.length - 2; i >= 0; i-- {
		v = linalg.Sub(k, linalg.Mul(k, s.a, v), linalg.Scale(k, r, v))
		copy(c.Row(i), v.Entries)
	}
	return linalg.Mul(k, c, s.basis.Transpose())
}
