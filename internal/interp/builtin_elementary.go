package interp

import (
	"strings"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/formula"
	"github.com/symsig/symsig/internal/syntax"
	"github.com/symsig/symsig/matrix"
)

func init() {
	register(Elementary,
		function("exp(x)", "The exponential, also written e^x.", "exp(j*pi)", "-1"),
		function("log(x)", "The natural logarithm, on its principal branch.", "log(-1)", "j*pi"),
		function("sqrt(x)", "The principal square root.", "sqrt(8)", "2*sqrt(2)"),
		function("sin(x)", "The sine of an angle in radians.", "sin(pi/6)", "1/2"),
		function("cos(x)", "The cosine of an angle in radians.", "cos(pi)", "-1"),
		function("tan(x)", "The tangent.", "tan(pi/4)", "1"),
		function("cot(x)", "The cotangent.", "cot(pi/4)", "1"),
		function("sec(x)", "The secant, 1/cos(x).", "sec(pi/3)", "2"),
		function("csc(x)", "The cosecant, 1/sin(x).", "csc(pi/6)", "2"),
		function("sinh(x)", "The hyperbolic sine.", "sinh(0)", "0"),
		function("cosh(x)", "The hyperbolic cosine.", "cosh(0)", "1"),
		function("tanh(x)", "The hyperbolic tangent.", "tanh(0)", "0"),
		function("asin(x)", "The inverse sine, in [-pi/2, pi/2].", "asin(1/2)", "pi/6"),
		function("acos(x)", "The inverse cosine, in [0, pi].", "acos(-1)", "pi"),
		function("atan(x)", "The inverse tangent, in (-pi/2, pi/2).", "atan(1)", "pi/4"),
		function("atan2(y, x)", "The angle of the point (x, y), in (-pi, pi].", "atan2(1, -1)", "3*pi/4"),
		complexPart(algebra.Magnitude, function("abs(x)", "The absolute value, also written |x|.", "abs(3 + 4j)", "5")),
		complexPart(algebra.RealPart, function("re(x)", "The real part.", "re(3 + 4j)", "3")),
		complexPart(algebra.ImaginaryPart, function("im(x)", "The imaginary part.", "im(3 + 4j)", "4")),
		function("conj(x)", "The complex conjugate.", "conj(j)", "-j"),
		complexPart(algebra.Phase, function("arg(x)", "The angle of a complex number, in (-pi, pi].", "arg(j)", "pi/2")),
		function("floor(x)", "The largest integer that is not above x.", "floor(-pi)", "-4"),
		function("mod(x, m)", "The remainder x - m*floor(x/m).", "mod(-1, 3)", "2"),
		function("gamma(x)", "The gamma function.", "gamma(1/2)", "sqrt(pi)"),
		function("factorial(n)", "The factorial, also written n!.", "factorial(5)", "120"),
		function("binomial(n, k)", "The binomial coefficient.", "binomial(5, 2)", "10"),
		function("erf(x)", "The error function.", "erf(inf)", "1"),
		function("erfc(x)", "The complementary error function, 1 - erf(x).", "erfc(0)", "1"),
		function("besselj(order, x)", "The Bessel function of the first kind.", "besselj(0, 0)", "1"),
		function("besseli(order, x)", "The modified Bessel function of the first kind, which is written with besselj.", "besseli(0, x)", "besselj(0, j*x)"),
		function("sinint(x)", "The sine integral: that of sin(v)/v from 0 to x.", "sinint(inf)", "pi/2"),
		function("cosint(x)", "The cosine integral: minus that of cos(v)/v from x to inf.", "diff(cosint(x), x)", "cos(x)/x"),
		function("expint(x)", "The exponential integral E1: that of exp(-v)/v from x to inf.", "diff(expint(x), x)", "-exp(-x)/x"),
		function("coth(x)", "The hyperbolic cotangent.", "coth(x)", "1/tanh(x)"),
		function("sech(x)", "The hyperbolic secant.", "sech(x)", "1/cosh(x)"),
		function("csch(x)", "The hyperbolic cosecant.", "csch(x)", "1/sinh(x)"),
		function("acot(x)", "The inverse cotangent, atan(1/x).", "acot(1)", "pi/4"),
		function("asinh(x)", "The inverse hyperbolic sine, which is written with log.", "asinh(3/4)", "log(2)"),
		function("acosh(x)", "The inverse hyperbolic cosine, which is written with log.", "acosh(5/4)", "log(2)"),
		function("atanh(x)", "The inverse hyperbolic tangent, which is written with log.", "atanh(0)", "0"),
		function("acoth(x)", "The inverse hyperbolic cotangent, which is written with log.", "acoth(3)", "log(2)/2"),
		function("ceil(x)", "The smallest integer that is not below x.", "ceil(pi)", "4"),
		extremum("min", "smallest", "1"),
		extremum("max", "largest", "3"),
		Builtin{
			Name: "root", Signatures: []string{"root(p, x, k)"}, Least: 3, Most: 3, Lazy: true, Run: overRoots,
			Help:     "The k-th root of the polynomial p in x, from 1, ordered by real part and then imaginary part.",
			Examples: []Example{{"root(x^3 + x + 1, x, 1)", "root(x^3 + x + 1, x, 1)"}},
		},
		Builtin{
			Name: "rootsum", Signatures: []string{"rootsum(p, r, f)"}, Least: 3, Most: 3, Lazy: true, Run: overRoots,
			Help:     "The sum of f over the roots r of the polynomial p.",
			Examples: []Example{{"rootsum(r^3 + r + 1, r, exp(r))", "rootsum(r^3 + r + 1, r, exp(r))"}},
		},
	)
	register(Signals,
		function("u(t)|u[n]", "The unit step: 1 from 0 on, and 0 before.", "u(0)", "1"),
		function("delta(t)|delta(t, k)|delta[n]", "The Dirac impulse, its k-th derivative, and the unit sample.", "delta[0]", "1"),
		function("kroneckerDelta(n)|kroneckerDelta(n, m)", "MATLAB's name for delta[n] and delta[n - m].", "kroneckerDelta(n, 2)", "delta[n - 2]"),
		function("rect(t)|rect[n/N]", "The pulses u(t + 1/2) - u(t - 1/2) and u[n] - u[n - N].", "rect([-1/2 1/2])", "[1, 0]"),
		function("tri(t)|tri[n/N]", "The triangle max(1 - abs(t), 0).", "tri(1/4)", "3/4"),
		function("relu(t)", "The ramp t*u(t).", "relu([-2 2])", "[0, 2]"),
		function("sgn(t)", "The sign: -1, 0 or 1.", "sgn(-3)", "-1"),
		function("sinc(x)", "sin(pi*x)/(pi*x), and 1 at 0.", "sinc(1/2)", "2/pi"),
		function("diric(w, N)", "The Dirichlet kernel sin((N + 1/2)*w)/sin(w/2), which is not MATLAB's diric.", "diric(0, 2)", "5"),
		function("comb(t, T)|comb(t, T, k)", "The sum of delta(t - m*T) over all integers m, or its k-th derivative.", "comb(1, 2)", "0"),
		function("clamp(x, a, b)", "x held within [a, b].", "clamp(5, 0, 2)", "2"),
		function("wrap(w)|wrap(w, w0)", "w moved by whole turns into [-pi, pi), or into [w0, w0 + 2*pi).", "wrap(3*pi/2)", "-pi/2"),
		Builtin{
			Name: "piecewise", Signatures: []string{"piecewise(condition, value, ..., otherwise)"}, Least: 2, Most: Many, Run: applyEntrywise,
			Help:     "The value after the first condition that holds. Without a last value, it is 0 otherwise.",
			Examples: []Example{{"x(t) = piecewise(t < 1, t, t < 2, 1, 0); x(3/2)", "1"}},
		},
	)
}

// function describes a function that package expr knows. Its signatures, split by bars, give its
// name and its numbers of arguments.
func function(signatures, help, in, out string) Builtin {
	b := Builtin{Signatures: strings.Split(signatures, "|"), Help: help, Examples: []Example{{in, out}}, Least: Many, Run: applyEntrywise}
	b.Name, _, _ = strings.Cut(signatures, "(")
	for _, signature := range b.Signatures {
		arguments := strings.Count(signature, ",") + 1
		b.Least, b.Most = min(b.Least, arguments), max(b.Most, arguments)
	}
	return b
}

// complexPart has a function of a complex value give the form in which a frequency response is printed.
func complexPart(part rearrangement, b Builtin) Builtin {
	b.Run = func(c *Call) Value {
		if c.IsRelation(0) {
			c.expected(0, "a formula")
		}
		return c.Each(0, part)
	}
	return b
}

// ofWholeMatrix names the matrix functions that are easily confused with entrywise ones.
var ofWholeMatrix = map[string]string{"exp": "expm", "log": "logm", "sqrt": "sqrtm"}

// applyEntrywise applies the function under the name that was typed, on which the order of the
// arguments may depend.
func applyEntrywise(c *Call) Value {
	name, _ := c.node.Callee()
	apply := func(args []*expr.Expr) *expr.Expr { return formula.Apply(name, c.node.Kind == syntax.Index, args) }
	allScalars := true
	for i := range c.Len() {
		if c.IsRelation(i) && (name != "piecewise" || i%2 == 1) {
			c.expected(i, "a formula")
		}
		allScalars = allScalars && c.IsScalar(i)
	}
	if allScalars {
		return Scalar(apply(scalars(name, c.args)))
	}
	blocks := make([]matrix.Matrix, c.Len())
	for i := range blocks {
		blocks[i] = c.Matrix(i)
	}
	if whole := ofWholeMatrix[c.builtin.Name]; whole != "" && blocks[0].IsSquare() {
		c.Scope().Note("%s works entry by entry: the function of the matrix as a whole is %s", name, whole)
	}
	return entrywise(c.Scope(), blocks, apply)
}

func extremum(name, superlative, ofExample string) Builtin {
	return Builtin{
		Name: name, Signatures: []string{name + "(a, b, ...)", name + "(v)"}, Least: 1, Most: Many,
		Help:     "The " + superlative + " of its arguments, or of the entries of one vector.",
		Examples: []Example{{name + "([2 1 3])", ofExample}},
		Run: func(c *Call) Value {
			if c.Len() == 1 {
				return Scalar(expr.Call(name, c.List(0)...))
			}
			return applyEntrywise(c)
		},
	}
}

// overRoots binds its second argument, which stands for roots and so is complex.
func overRoots(c *Call) Value {
	if c.Nodes[1].Kind != syntax.Name {
		c.Refuse(1, "needs the name of the polynomial's variable as argument 2")
	}
	name := c.Nodes[1].Text
	root, args := expr.SymbolIn(name, expr.Complex), make([]*expr.Expr, c.Len())
	for i := range args {
		c.args[i] = c.Eval(&c.Nodes[i], root)
		args[i] = expr.Subs(c.Scalar(i), c.ev.symbol(name), root)
	}
	return ScalarOf(algebra.ResolveRoots(c.Scope(), formula.Apply(c.builtin.Name, c.node.Kind == syntax.Index, args)))
}
