package interp

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
)

// Topic is a heading of the help.
type Topic string

// The topics.
const (
	Elementary Topic = "elementary"
	Signals    Topic = "signals"
	Transforms Topic = "transforms"
	Algebra    Topic = "algebra"
	Matrices   Topic = "matrices"
	Systems    Topic = "systems"
	Sampling   Topic = "sampling"
	Tools      Topic = "tools"
)

var topics = []Topic{Elementary, Signals, Transforms, Algebra, Matrices, Systems, Sampling, Tools}

// RegionUse says what a built-in does with the regions of convergence of its arguments.
type RegionUse uint8

// The uses of a region.
const (
	DropsRegion RegionUse = iota // with a note, if the result still holds the region's variable
	KeepsRegion                  // it rearranges its first argument
	ReadsRegion                  // it sees to regions itself
)

// Many is the Most of a built-in that takes any number of arguments.
const Many = math.MaxInt

// Builtin is the one description of a function of the language. Argument checks, help and the
// test of the examples all read it.
type Builtin struct {
	Name        string
	Aliases     []string
	Topic       Topic
	Signatures  []string
	Help        string
	Examples    []Example
	Least, Most int      // arguments
	Results     []string // the names of its results, if it has several; see Call.Several
	Region      RegionUse
	Sweeps      Sweep
	Lazy        bool // an argument is evaluated only when Run asks for it; Call.Nodes has its syntax
	Discrete    bool // in its arguments, u(n), delta(n) and x(n) mean u[n], delta[n] and x[n]
	Run         func(*Call) Value
}

// Example is statements, and the plain form of the last one's value: "name = value" on a line for
// each if there are several, and nothing for a declaration. An Out that ends in "..." is its start.
type Example struct{ In, Out string }

// builtins is filled while the package starts, and only read afterwards.
var builtins = make(map[string]*Builtin, 256)

// register adds built-ins under a topic. Each file of built-ins calls it from its init.
func register(topic Topic, list ...Builtin) {
	for i := range list {
		b := &list[i]
		b.Topic = topic
		b.enter(b.Name)
		for _, alias := range b.Aliases {
			b.enter(alias)
		}
	}
}

func (b *Builtin) enter(name string) {
	if builtins[name] != nil {
		panic("two built-ins are named " + name)
	}
	builtins[name] = b
}

// lookup finds a built-in by any of its spellings.
func lookup(name string) *Builtin { return builtins[formula.Canonical(name)] }

// Builtins returns every built-in once, ordered by name.
func Builtins() []*Builtin {
	var list []*Builtin
	for _, name := range slices.Sorted(maps.Keys(builtins)) {
		if b := builtins[name]; b.Name == name {
			list = append(list, b)
		}
	}
	return list
}

func (ev *evaluator) invoke(c *Call) Value {
	b := c.builtin
	if c.args == nil {
		c.args = make([]Value, len(c.Nodes))
	}
	b.checkCount(c.Len())
	for i := 0; i < c.Len() && !b.Lazy; i++ {
		c.Arg(i)
	}
	fault.Poll(ev.scope.Context())
	result := b.Run(c)
	results, ok := result.Data.(several)
	if !ok {
		return c.annotate(result)
	}
	for i, value := range results.values {
		results.values[i] = c.annotate(value)
	}
	return result
}

// delegate calls a built-in on behalf of an operator.
func (ev *evaluator) delegate(name string, args ...Value) Value {
	b := builtins[name]
	if b == nil {
		fault.Raise(fault.Unsupported, "this needs %s, which is not available", name)
	}
	return ev.invoke(&Call{ev: ev, builtin: b, args: args, Wanted: 1})
}

func (b *Builtin) checkCount(given int) {
	if b.Least <= given && given <= b.Most {
		return
	}
	wanted := fmt.Sprintf("%d to %d arguments", b.Least, b.Most)
	switch b.Most {
	case b.Least:
		wanted = count(b.Least, "argument")
	case Many:
		wanted = "at least " + count(b.Least, "argument")
	}
	fault.Raise(fault.Argument, "%s takes %s, but got %d: %s", b.Name, wanted, given, b.Signatures[0])
}

// annotate passes the region and the sample time of the arguments on to a result that has none.
func (c *Call) annotate(result Value) Value {
	if result.SampleTime == nil {
		result.SampleTime = inheritSampleTime(c.args, result)
	}
	source := slices.IndexFunc(c.args, Value.hasRegion)
	switch {
	case source < 0, result.hasRegion(), c.builtin.Region == ReadsRegion:
	case c.builtin.Region == KeepsRegion:
		result.Region = c.args[0].Region
	case result.Has(c.args[source].Region.Var):
		c.ev.noteDroppedRegion(c.args)
	}
	return result
}

// count writes "1 name" or "2 names".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
