package interp

import (
	"fmt"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/lti"
)

// evaluator is the state of one statement. Its methods raise their errors.
type evaluator struct {
	*Session
	scope    *expr.Scope
	offset   int32        // of the node at work, where an error belongs
	decimals bool         // the input had decimals
	bound    []*expr.Expr // symbols that hide the variables of their names
	end      *expr.Expr   // what "end" means in the index being read
	remarks  []string     // notes on how the input was read
	operands []Value      // a stack, which spares each operator a slice of its own

	generatedNames []string // those typed in the statement that a result may also hold; see asTyped
}

// eval returns the one value of a node.
func (ev *evaluator) eval(n *syntax.Node) Value {
	value := ev.evalWanting(n, 1)
	switch data := value.Data.(type) {
	case nil:
		fault.Raise(fault.Argument, "%s gives no value", syntax.Excerpt(n.Text))
	case several:
		fault.Raise(fault.Argument, "this call has several results: name them first, as in %v = %s", data, syntax.Excerpt(n.Text))
	}
	return value
}

// evalBinding is eval with symbols that stand for themselves, whatever their names were assigned.
func (ev *evaluator) evalBinding(n *syntax.Node, symbols ...*expr.Expr) Value {
	outer := ev.bound
	defer func() { ev.bound = outer }()
	ev.bound = slices.Concat(symbols, outer)
	return ev.eval(n)
}

// evalWanting evaluates a node for a number of names before =. It may give several results, or none.
func (ev *evaluator) evalWanting(n *syntax.Node, wanted int) Value {
	ev.offset = n.Offset
	switch n.Kind {
	case syntax.Integer:
		return Scalar(expr.Number(n.Number()))
	case syntax.Decimal:
		ev.decimals = true
		return Scalar(expr.Number(n.Number()))
	case syntax.Imaginary:
		if unknown := ev.boundSymbol(n.Text); unknown != nil && unknown.Kind() == expr.KindSignal {
			return Scalar(unknown) // 2i in an equation for the current i
		}
		return Scalar(expr.J)
	case syntax.String:
		return Value{Data: Text(n.Text)}
	case syntax.Name:
		return ev.asTyped(ev.name(n.Text))
	case syntax.Monomial:
		return ev.monomial(n)
	case syntax.Integers:
		return integerMatrix(n.Grid)
	case syntax.Matrix:
		return ev.matrixLiteral(n)
	case syntax.Range:
		return ev.span(n)
	case syntax.Field:
		return ev.field(n)
	case syntax.Call, syntax.Index:
		return ev.asTyped(ev.call(n, wanted))
	case syntax.Prime:
		if name, primes := n.Primed(); ev.isDifferentiable(name) {
			return ev.derivative(name, primes)
		}
	}
	return ev.operate(n)
}

// evalAll evaluates some nodes below parent.
func (ev *evaluator) evalAll(parent *syntax.Node, nodes []syntax.Node) []Value {
	values := make([]Value, len(nodes))
	for i := range nodes {
		values[i] = ev.eval(&nodes[i])
	}
	ev.offset = parent.Offset
	return values
}

// scalars returns the expressions of values that must all be scalars. what names their use.
func scalars(what string, values []Value) []*expr.Expr {
	trees := make([]*expr.Expr, len(values))
	for i, value := range values {
		var ok bool
		if trees[i], ok = value.Data.(*expr.Expr); !ok {
			fault.Raise(fault.Argument, "%s takes scalars, not %s", what, value.describe())
		}
	}
	return trees
}

func (ev *evaluator) boundSymbol(name string) *expr.Expr {
	for _, symbol := range ev.bound {
		if symbol.Name() == name {
			return symbol
		}
	}
	return nil
}

// variable returns the variable of a name, unless a bound symbol hides it.
func (ev *evaluator) variable(name string) (variable, bool) {
	v, ok := ev.variables[name]
	return v, ok && ev.boundSymbol(name) == nil
}

// symbol returns the symbol of a name in its declared domain.
func (s *Session) symbol(name string) *expr.Expr {
	if domain, declared := s.domains[name]; declared {
		return expr.SymbolIn(name, domain)
	}
	return expr.Symbol(name)
}

func (ev *evaluator) name(name string) Value {
	if symbol := ev.boundSymbol(name); symbol != nil {
		return Scalar(symbol)
	}
	if v, ok := ev.variables[name]; ok {
		return ev.recall(ev.atOwnParameters(v))
	}
	if signal := ev.declaredWithVariable(name); signal != nil {
		return Scalar(signal)
	}
	if _, declared := ev.domains[name]; declared || syntax.IsVariable(name) {
		return Scalar(ev.symbol(name))
	}
	if constant := formula.Constant(name); constant != nil {
		return Scalar(constant)
	}
	if name == "end" && ev.end != nil {
		return Scalar(ev.end)
	}
	ev.checkNewSymbol(name)
	return Scalar(expr.Symbol(name))
}

// checkNewSymbol looks for a slip behind a name that nothing has declared.
func (ev *evaluator) checkNewSymbol(name string) {
	if len(name) == 1 || syntax.IsGreek(name) {
		return
	}
	if name == lastResult {
		fault.Raise(fault.Name, "there is no result yet for ans to stand for")
	}
	if b := builtins[name]; b != nil {
		fault.Raise(fault.Name, "%s is a function: call it as %s, or make it a symbol with: syms %s", name, b.Signatures[0], name)
	}
	if product := lostProduct(name); product != "" {
		ev.remark("%s is read as one symbol: for a product write %s", name, product)
	}
}

// remark adds a note on how the input was read, once.
func (ev *evaluator) remark(format string, args ...any) {
	const mostRemarks = 10
	if note := fmt.Sprintf(format, args...); len(ev.remarks) < mostRemarks && !slices.Contains(ev.remarks, note) {
		ev.remarks = append(ev.remarks, note)
	}
}

// monomial builds a term of a polynomial directly, unless its variable was given a value.
func (ev *evaluator) monomial(n *syntax.Node) Value {
	negative, coefficient, variable, exponent := n.Factors()
	if _, assigned := ev.variables[variable.Text]; assigned || ev.bound != nil {
		return ev.operate(n.Spelled())
	}
	fault.Poll(ev.scope.Context())
	scale := coefficient.Number()
	if negative {
		scale = scale.Neg()
	}
	return Scalar(expr.Mul(expr.Number(scale), expr.Pow(expr.Symbol(variable.Text), expr.Number(exponent.Number()))))
}

func (ev *evaluator) field(n *syntax.Node) Value {
	if value, ok := ev.attribute(n); ok {
		return value
	}
	owner, name := ev.eval(&n.Args[0]), n.Args[1].Text
	sys, ok := owner.Data.(lti.System)
	if !ok {
		fault.Raise(fault.Argument, "only a state-space system has fields, and %s is %s", n.Args[0].Text, owner.describe())
	}
	switch ev.offset = n.Args[1].Offset; name {
	case "A", "a":
		return Matrix(sys.A())
	case "B", "b":
		return Matrix(sys.B())
	case "C", "c":
		return Matrix(sys.C())
	case "D", "d":
		return Matrix(sys.D())
	case "Ts":
		if sys.Discrete() {
			return Scalar(sys.SampleTime())
		}
		return Scalar(expr.Zero)
	}
	fault.Raise(fault.Name, "a system has the fields A, B, C, D and Ts, but no %s", name)
	return Value{}
}
