package interp

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
)

// operate evaluates the operands of a node and applies its operator.
func (ev *evaluator) operate(n *syntax.Node) Value {
	fault.Poll(ev.scope.Context())
	fault.Bound("the number of terms", float64(len(n.Args)), fault.MaxTerms)
	height, allScalars, annotated := len(ev.operands), true, false
	ev.operands = slices.Grow(ev.operands, len(n.Args))
	for i := range n.Args {
		operand := ev.eval(&n.Args[i])
		_, isScalar := operand.Data.(*expr.Expr)
		allScalars = allScalars && isScalar
		annotated = annotated || operand.hasRegion() || operand.SampleTime != nil
		ev.operands = append(ev.operands, operand)
	}
	ev.offset = n.Offset
	operands := ev.operands[height:]
	var result Value
	if allScalars {
		result = Scalar(formula.Operate(n, scalars("", operands)))
	} else {
		result = ev.operateOnMatrices(n, operands)
	}
	if annotated {
		result.Region = ev.combineRegions(n, operands, result)
		result.SampleTime = inheritSampleTime(operands, result)
	}
	ev.operands = ev.operands[:height]
	return result
}

// inheritSampleTime returns the sample time that a result in z takes from its sources.
func inheritSampleTime(sources []Value, result Value) (shared *expr.Expr) {
	for _, source := range sources {
		own := source.SampleTime
		if sys, ok := source.Data.(lti.System); ok {
			own = sys.SampleTime()
		}
		switch {
		case own == nil:
		case shared == nil:
			shared = own
		case !shared.Equal(own):
			fault.Raise(fault.Argument, "the sample times differ: %s and %s", shared, own)
		}
	}
	if shared == nil || !result.Has(expr.Z) {
		return nil
	}
	return shared
}

func (ev *evaluator) operateOnMatrices(n *syntax.Node, operands []Value) Value {
	if equal, ok := compareTexts(n, operands); ok {
		return equal
	}
	if slices.ContainsFunc(operands, Value.isSystem) {
		if connected, ok := ev.operateOnSystems(n, operands); ok {
			return connected
		}
	}
	blocks := make([]matrix.Matrix, len(operands))
	for i, operand := range operands {
		blocks[i] = ev.operand(&n.Args[i], operand)
		if n.Kind == syntax.Product || n.Kind == syntax.Sum {
			blocks[i] = masked(blocks[i])
		}
	}
	switch n.Kind {
	case syntax.Prime:
		return Matrix(blocks[0].Adjoint())
	case syntax.Transpose:
		return Matrix(blocks[0].Transpose())
	case syntax.Product:
		product := blocks[0]
		for i := 1; i < len(blocks); i++ {
			ev.refuseChainedIndex(n, i, product)
			product = fault.Must(ev.multiply(n.Args[i].Op, product, blocks[i]))
		}
		return Matrix(product)
	case syntax.Power:
		if n.Args[1].Op == syntax.Raise {
			return ev.matrixPower(blocks[0], blocks[1])
		}
	case syntax.Sum:
		ev.refuseIdentityAsI(n, blocks)
	case syntax.Abs:
		fault.Raise(fault.Argument, "bars around a matrix can be read in several ways: write det(A), norm(A) or abs(A)")
	}
	return entrywise(ev.scope, blocks, func(entries []*expr.Expr) *expr.Expr { return formula.Operate(n, entries) })
}

// masked reads a matrix of truths as ones and zeros, as in MATLAB's exp(-t).*(t >= 0).
func masked(m matrix.Matrix) matrix.Matrix {
	if m.IsEmpty() || !m.At(0, 0).IsRelation() {
		return m
	}
	return fault.Must(m.Map(func(e *expr.Expr) (*expr.Expr, error) {
		switch e {
		case expr.True:
			return expr.One, nil
		case expr.False:
			return expr.Zero, nil
		}
		return nil, fault.New(fault.Argument, "%s is a relation, and arithmetic needs a number or a formula", e)
	}))
}

func compareTexts(n *syntax.Node, operands []Value) (Value, bool) {
	if n.Kind != syntax.Relation || len(operands) != 2 || n.Args[1].Op > syntax.NotEqual {
		return Value{}, false
	}
	a, aIsText := operands[0].Data.(Text)
	b, bIsText := operands[1].Data.(Text)
	return Truth((a == b) == (n.Args[1].Op == syntax.Equal)), aIsText && bIsText
}

// operand returns a value that an operator or a matrix literal can use.
func (ev *evaluator) operand(n *syntax.Node, value Value) matrix.Matrix {
	m, ok := value.asMatrix()
	if ok {
		return m
	}
	ev.offset = n.Offset
	if _, isSystem := value.Data.(lti.System); isSystem {
		fault.Raise(fault.Argument, "a scalar or a matrix is needed here, not a state-space system: tf(sys) gives one")
	}
	fault.Raise(fault.Argument, "a scalar or a matrix is needed here, not %s", value.describe())
	return m
}

// refuseChainedIndex catches eig(A)(2), which is an index in Octave and would be a product here.
func (ev *evaluator) refuseChainedIndex(product *syntax.Node, i int, left matrix.Matrix) {
	factor := &product.Args[i]
	before, bracketed := strings.CutSuffix(product.Text[:factor.Offset-product.Offset], "(")
	if bracketed && factor.Kind == syntax.Integer && !left.IsScalar() && strings.ContainsAny(before[len(before)-1:], ")]'") {
		ev.offset = factor.Offset
		fault.Raise(fault.Syntax, "(%s) after a matrix can be read in two ways: for a product write *%s, and for an index give the matrix a name first",
			factor.Text, factor.Text)
	}
}

// refuseIdentityAsI catches s*I - A, which would add j*s to every entry.
func (ev *evaluator) refuseIdentityAsI(sum *syntax.Node, terms []matrix.Matrix) {
	square := slices.IndexFunc(terms, func(m matrix.Matrix) bool { return m.IsSquare() && !m.IsScalar() })
	if _, assigned := ev.variable("I"); assigned || square < 0 {
		return
	}
	for i, term := range terms {
		if term.IsScalar() && sum.Args[i].Contains(func(n *syntax.Node) bool { return n.Kind == syntax.Name && n.Text == "I" }) {
			ev.offset = sum.Args[i].Offset
			fault.Raise(fault.Argument, "I is the imaginary unit: for the identity matrix write eye(%d)", terms[square].Rows())
		}
	}
}

// entrywise combines the entries at each place of matrices of one shape, and of scalars.
func entrywise(sc *expr.Scope, blocks []matrix.Matrix, combine func(entries []*expr.Expr) *expr.Expr) Value {
	shape := blocks[0]
	for _, block := range blocks {
		if shape.IsScalar() {
			shape = block
		} else if !block.IsScalar() && (block.Rows() != shape.Rows() || block.Cols() != shape.Cols()) {
			fault.Raise(fault.Argument, "the shapes differ: one matrix is %s and the other is %s", shape.Shape(), block.Shape())
		}
	}
	return MatrixOf(matrix.Generate(shape.Rows(), shape.Cols(), func(i, j int) *expr.Expr {
		fault.Poll(sc.Context())
		entries := make([]*expr.Expr, len(blocks))
		for k, block := range blocks {
			entries[k] = block.At(min(i, block.Rows()-1), min(j, block.Cols()-1))
		}
		return combine(entries)
	}))
}

func (ev *evaluator) multiply(op syntax.Op, a, b matrix.Matrix) (matrix.Matrix, error) {
	switch {
	case op == syntax.Times:
		return matrix.Mul(ev.scope, a, b)
	case op == syntax.DotTimes:
		return matrix.Zip(a, b, func(x, y *expr.Expr) *expr.Expr { return expr.Mul(x, y) })
	case op == syntax.DotOver, op == syntax.Over && b.IsScalar():
		return matrix.Zip(a, b, expr.Div)
	case op == syntax.Under && a.IsScalar():
		return matrix.Zip(b, a, expr.Div)
	case op == syntax.Under:
		return ev.leftDivide(a, b)
	case a.Cols() != b.Cols():
		return a, fault.New(fault.Argument, "cannot divide a %s matrix by a %s one: inv(A) inverts, and ./ divides entry by entry", a.Shape(), b.Shape())
	}
	quotient, err := ev.leftDivide(b.Transpose(), a.Transpose())
	return quotient.Transpose(), err
}

// leftDivide solves a*x == b, by least squares if there are more equations than unknowns and they disagree.
func (ev *evaluator) leftDivide(a, b matrix.Matrix) (matrix.Matrix, error) {
	trial := ev.scope.Fork()
	x, err := matrix.Solve(trial, a, b)
	if a.Rows() <= a.Cols() || !fault.Is(err, fault.Math) {
		ev.scope.Adopt(trial)
		return x, err
	}
	ev.scope.Note("the equations are inconsistent, so this is the least-squares solution")
	return matrix.Mul(ev.scope, fault.Must(matrix.Pinv(ev.scope, a)), b)
}

// matrixPower leaves all but whole powers to the built-ins mpower and expm.
func (ev *evaluator) matrixPower(base, exponent matrix.Matrix) Value {
	switch {
	case exponent.IsScalar():
		if k, whole := exponent.At(0, 0).Int(); whole {
			return MatrixOf(matrix.Power(ev.scope, base, expr.Int(k)))
		}
		return ev.delegate("mpower", Matrix(base), Matrix(exponent))
	case !base.IsScalar():
		fault.Raise(fault.Argument, "a matrix cannot be raised to a matrix: .^ works entry by entry")
	}
	return ev.delegate("expm", MatrixOf(matrix.Scale(expr.Call("log", base.At(0, 0)), exponent)))
}
