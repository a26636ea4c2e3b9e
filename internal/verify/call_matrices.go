package verify

import (
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/ball"
	"github.com/symsig/symsig/matrix"
)

// trial is a call with a value for every symbol.
type trial struct {
	caseOf
	values sample
}

func (t trial) numbers(m matrix.Matrix) dense {
	return dense{Arith: t.arith()}.build(m.Rows(), m.Cols(), func(i, j int) ball.Complex { return t.number(t.values.apply(m.At(i, j))) })
}

// arg returns an argument, or the state matrix if it is a system.
func (t trial) arg(i int) dense {
	if i >= len(t.Args) || t.Args[i].Text != "" {
		unsupported()
	}
	if sys := t.Args[i].System; sys != nil {
		return t.numbers(sys.A())
	}
	return t.numbers(t.Args[i].Matrix)
}

func (t trial) out(i int) dense { return t.numbers(t.further(i).Matrix) }

// inTrials makes a route of a comparison of numerical matrices.
func inTrials(name string, open bool, compare func(trial) Report) route {
	return route{name: name, open: open, run: func(k caseOf) Report {
		var trees []*expr.Expr
		for _, operand := range slices.Concat(k.Args, k.Results) {
			trees = append(trees, operand.trees()...)
		}
		k.facts = slices.Concat(k.facts, k.domain())
		return k.sampled(trees, nil, func(values sample) Report { return compare(trial{k, values}) })
	}}
}

// byEquation makes a route of one matrix equation that only the right answer satisfies.
func byEquation(equation string, sides func(t trial) (left, right dense)) route {
	return inTrials("the residual of "+equation, false, func(t trial) Report {
		left, right := sides(t)
		return t.sameMatrix(equation, left, right)
	})
}

// byValue makes a route of another way to compute the result.
func byValue(name string, value func(t trial) dense) route {
	return inTrials(name, false, func(t trial) Report { return t.sameMatrix("the result", value(t), t.out(0)) })
}

func (t trial) single(z ball.Complex) dense { return dense{t.arith(), 1, 1, []ball.Complex{z}} }

func matrixRoute(name string) route {
	const elimination = "Gaussian elimination on numbers"
	switch name {
	case "inv":
		return byEquation("A*X == I", func(t trial) (_, _ dense) {
			if t.Args[0].System != nil {
				unsupported()
			}
			return t.arg(0).times(t.out(0)), t.arg(0).eye()
		})
	case "det":
		return byValue(elimination, func(t trial) dense { return t.single(t.arg(0).det()) })
	case "rank":
		return byValue(elimination, func(t trial) dense { return t.single(ball.Int(t.arg(0).rank())) })
	case "rref":
		return byValue(elimination, func(t trial) dense { r, _, _ := t.arg(0).reduced(t.arg(0).cols); return r })
	case "adj":
		return byValue("cofactors", func(t trial) dense { return t.arg(0).adjugate() })
	case "expm":
		return byValue("the Taylor series of the exponential", func(t trial) dense { return t.arg(0).exp() })
	case "mpower":
		return route{name: "repeated multiplication", run: caseOf.powers}
	case "sqrtm":
		return byEquation("X*X == A", func(t trial) (_, _ dense) { return t.out(0).times(t.out(0)), t.arg(0) })
	case "logm":
		return byEquation("expm(X) == A", func(t trial) (_, _ dense) { return t.out(0).exp(), t.arg(0) })
	case "sylvester":
		return byEquation("A*X + X*B == C", func(t trial) (_, _ dense) { return t.arg(0).times(t.out(0)).plus(t.out(0).times(t.arg(1))), t.arg(2) })
	case "lyap":
		return byEquation("A*X + X*A' == -Q", func(t trial) (_, _ dense) {
			return t.arg(0).times(t.out(0)).plus(t.out(0).times(t.arg(0).adjoint())), t.arg(1).scaled(ball.Int(-1))
		})
	case "dlyap":
		return byEquation("A*X*A' + Q == X", func(t trial) (_, _ dense) {
			return t.arg(0).times(t.out(0)).times(t.arg(0).adjoint()).plus(t.arg(1)), t.out(0)
		})
	case "charpoly":
		return byValue("det(s*I - A) at several points", func(t trial) dense {
			return t.single(t.arg(0).shifted(t.valueOf(t.variableOr(1, expr.S))).det())
		})
	case "pinv":
		return inTrials("the four Penrose conditions", false, trial.penrose)
	case "null", "colspace":
		return inTrials("the ranks of the matrix and the basis", true, trial.basis)
	case "eig", "jordan", "realjordan":
		return inTrials("the characteristic polynomial and the ranks of (A - v*I)^k, or the residual of A*P == P*J", name != "realjordan", trial.similarity)
	case "lu":
		return inTrials("the residual of P*A == L*U, and the triangular forms", false, trial.lu)
	case "qr":
		return inTrials("the residuals of A == Q*R and Q'*Q == I, and the triangular form", false, func(t trial) Report {
			return all(t.sameMatrix("A == Q*R", t.arg(0), t.out(0).times(t.out(1))), t.orthonormal("Q", t.out(0)), triangular("R", t.out(1)))
		})
	case "chol", "cholesky":
		return inTrials("the residual of A == L*L', and the triangular form", false, func(t trial) Report {
			r := t.out(0)
			if name == "cholesky" || len(t.Args) > 1 && t.Args[1].Text == "lower" {
				r = r.adjoint()
			}
			return all(t.sameMatrix("A == L*L'", t.arg(0), r.adjoint().times(r)), triangular("L'", r))
		})
	case "svd":
		return inTrials("the characteristic polynomial of A'*A, or the residual of A == U*S*V'", false, trial.svd)
	}
	return route{}
}

func all(reports ...Report) (report Report) {
	for _, r := range reports {
		report = worse(report, r)
	}
	return report
}

func (k caseOf) variableOr(i int, otherwise *expr.Expr) *expr.Expr {
	if i < len(k.Args) {
		return k.Args[i].scalar()
	}
	return otherwise
}

// valueOf returns the sampled value of v, or any value if the call does not hold v.
func (t trial) valueOf(v *expr.Expr) ball.Complex {
	if value, ok := t.precisely(t.values.apply(v)); ok {
		return value
	}
	return t.generic()
}

// generic returns a point at which no polynomial of a problem is likely to vanish.
func (c checker) generic() ball.Complex { return c.number(gaussianInteger(3719, 5903, 10007)) }

func (m dense) adjugate() dense {
	skip := func(i, omitted int) int { return i + min(1, max(0, i-omitted+1)) }
	return m.build(m.rows, m.cols, func(i, j int) ball.Complex {
		minor := m.build(m.rows-1, m.cols-1, func(a, b int) ball.Complex { return m.at(skip(a, j), skip(b, i)) }).det()
		return m.Mul(ball.Int(1-2*((i+j)%2)), minor)
	})
}

func (k caseOf) powers() (report Report) {
	exponent := k.Args[1].scalar()
	for n := 0; n <= 2*k.result().Rows()+2 && (n == 0 || exponent.Has(expr.N)); n++ {
		power, whole := expr.Subs(exponent, expr.N, expr.Int(n)).Int()
		if !whole {
			unsupported()
		}
		if power < 0 && exponent.Has(expr.N) {
			continue
		}
		report = worse(report, k.sampled(slices.Concat(k.Args[0].trees(), k.Results[0].trees()), []*expr.Expr{expr.N}, func(values sample) Report {
			t := trial{k, append(slices.Clip(values), binding{expr.N, expr.Int(n)})}
			return t.sameMatrix("the power "+expr.Int(power).String(), t.arg(0).power(power), t.out(0))
		}))
	}
	return report
}

func (t trial) penrose() Report {
	a, x := t.arg(0), t.out(0)
	ax, xa := a.times(x), x.times(a)
	return all(t.sameMatrix("A*X*A == A", ax.times(a), a), t.sameMatrix("X*A*X == X", xa.times(x), x),
		t.sameMatrix("(A*X)' == A*X", ax.adjoint(), ax), t.sameMatrix("(X*A)' == X*A", xa.adjoint(), xa))
}

func (t trial) basis() Report {
	a, basis := t.arg(0), t.out(0)
	dimension, length := a.rank(), a.rows
	if t.Name == "null" {
		dimension, length = a.cols-dimension, a.cols
	}
	switch {
	case basis.cols != dimension || basis.rank() != dimension || dimension > 0 && basis.rows != length:
		return wrong("a basis has %d independent columns of length %d", dimension, length)
	case dimension == 0:
		return Report{}
	case t.Name == "null":
		return t.sameMatrix("A*N == 0", a.times(basis).scaled(ball.Int(0)), a.times(basis))
	case a.beside(basis).rank() != dimension:
		return wrong("a column lies outside the column space")
	}
	return Report{}
}

// triangular asks that m be upper triangular.
func triangular(name string, m dense) Report {
	for i, entry := range m.entries {
		if i/m.cols > i%m.cols && entry.NonZero() {
			return wrong("%s is not upper triangular", name)
		}
	}
	return Report{}
}

func (t trial) orthonormal(name string, q dense) Report {
	return t.sameMatrix(name+"'*"+name+" == I", q.adjoint().times(q), q.adjoint().eye())
}

func (t trial) lu() Report {
	l, u, p := t.out(0), t.out(1), t.out(2)
	return all(t.sameMatrix("P*A == L*U", p.times(t.arg(0)), l.times(u)), t.orthonormal("P", p), triangular("U", u), triangular("L'", l.adjoint()))
}
