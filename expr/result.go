package expr

import "github.com/symsig/symsig/internal/fault"

// Result is a value with all that must reach the user beside it.
type Result struct {
	Value      *Expr
	Region     Region
	SampleTime *Expr   // nil unless the value was made with one
	Conditions []*Expr // relations that the value needs and that were not assumed
	Notes      []string
	Steps      []Step
	Exact      bool // false when a number in Value was rounded
}

// Step is one step of a derivation. Rule is a table row's id or an algorithm's name.
type Step struct {
	Rule          string
	Before, After *Expr
}

// Region is a region of convergence: Lower < re(Var) < Upper, or the same bounds on abs(Var) when
// Modulus is set. The zero value stands for no region.
type Region struct {
	Var, Lower, Upper *Expr
	Modulus           bool
}

// Plane returns the region that holds every value of v.
func Plane(v *Expr, modulus bool) Region {
	if modulus {
		return Region{Var: v, Lower: Zero, Upper: Inf, Modulus: true}
	}
	return Region{Var: v, Lower: Neg(Inf), Upper: Inf}
}

// IsZero reports whether r stands for no region.
func (r Region) IsZero() bool { return r.Var == nil }

// Relation returns r as a relation on its variable, which is True for the whole plane.
func (r Region) Relation() *Expr {
	if r.IsZero() {
		return True
	}
	measure := Formal("re", r.Var) // also of a variable that was declared real
	if r.Modulus {
		measure = Abs(r.Var)
	}
	var bounds []*Expr
	if !r.Lower.Equal(Plane(r.Var, r.Modulus).Lower) {
		bounds = append(bounds, Less(r.Lower, measure))
	}
	if r.Upper != Inf {
		bounds = append(bounds, Less(measure, r.Upper))
	}
	return And(bounds...)
}

// String returns r as it is read: "re(s) > -2", "1/2 < abs(z) < 2" or "all s".
func (r Region) String() string {
	relation := r.Relation()
	switch {
	case r.IsZero():
		return "no region"
	case relation == True:
		return "all " + r.Var.String()
	case relation.Is("and"):
		return r.Lower.String() + " < " + relation.args[1].args[0].String() + " < " + r.Upper.String()
	}
	return relation.String()
}

// Intersect returns the part that r and the others share, ignoring zero regions. Bounds whose order
// is not known give max or min, and the condition that something is left. An empty part is a math error.
func (r Region) Intersect(sc *Scope, others ...Region) (Region, error) {
	for _, other := range others {
		switch {
		case other.IsZero():
			continue
		case r.IsZero():
			r = other
			continue
		case !r.Var.Equal(other.Var) || r.Modulus != other.Modulus:
			return Region{}, fault.New(fault.Argument, "the regions %s and %s lie in different planes", r, other)
		case !sc.Require(And(Less(r.Lower, other.Upper), Less(other.Lower, r.Upper))):
			return Region{}, fault.New(fault.Math, "the regions of convergence %s and %s do not overlap", r, other)
		}
		r.Lower = sc.Refine(Call("max", r.Lower, other.Lower))
		r.Upper = sc.Refine(Call("min", r.Upper, other.Upper))
	}
	return r, nil
}
