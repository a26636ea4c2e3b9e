package expr

import "github.com/symsig/symsig/internal/fault"

// Result is a value with all that must reach the user beside it.
type Result struct {
	Value      *Expr
	Region     Region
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

// RegionOf reads a relation such as -1 < re(s) < 2 or abs(z) > a as a region of the variable v.
// The edge never belongs to a region, so <= is read as <.
func RegionOf(relation, v *Expr, modulus bool) (Region, error) {
	region, measure := Plane(v, modulus), Re(v)
	if modulus {
		measure = Abs(v)
	}
	if relation == True {
		return region, nil
	}
	bounds := relation.alone()
	if relation.Is("and") {
		bounds = relation.args
	}
	x := Fresh("x", Real, relation)
	for _, bound := range bounds {
		if !isOrder(bound) {
			return Region{}, fault.New(fault.Argument, "a region is given by bounds on %s, not by %s", measure, bound)
		}
		slope, offset, ok := Linear(Subs(Sub(bound.args[1], bound.args[0]), measure, x), x)
		sign, known := 0, false
		if ok && !offset.Has(v) {
			sign, known = constantSign(slope)
		}
		switch {
		case !known || sign == 0:
			return Region{}, fault.New(fault.Argument, "a region is given by bounds on %s, not by %s", measure, bound)
		case sign > 0 && modulus && region.Lower.IsZero() && !offset.IsConstant():
			region.Lower = Div(Neg(offset), slope)
		case sign > 0:
			region.Lower = Call("max", region.Lower, Div(Neg(offset), slope))
		default:
			region.Upper = Call("min", region.Upper, Div(Neg(offset), slope))
		}
	}
	return region, nil
}
