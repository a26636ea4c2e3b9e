package contract

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/algebra"
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/expr/numeric"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/repl"
	"github.com/symsig/symsig/lti"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/ratfunc"
	"github.com/symsig/symsig/transform"
)

type call func(sc *expr.Scope) (fmt.Stringer, error)

// sharedCalls returns calls whose inputs are built once, so that goroutines share them.
func sharedCalls() []call {
	transformed := func(f transform.Func, text string) call {
		e := parse.MustExpr(text)
		return func(sc *expr.Scope) (fmt.Stringer, error) {
			result, err := f(sc, e)
			return result.Value, err
		}
	}
	scalar := func(f func(*expr.Scope, *expr.Expr) (*expr.Expr, error), text string) call {
		e := parse.MustExpr(text)
		return func(sc *expr.Scope) (fmt.Stringer, error) { return f(sc, e) }
	}
	ofMatrix := func(f func(*expr.Scope, matrix.Matrix) (matrix.Matrix, error), text string) call {
		m := matrix.MustParse(text)
		return func(sc *expr.Scope) (fmt.Stringer, error) { return f(sc, m) }
	}
	return []call{
		transformed(transform.Laplace, "t*exp(-a*t)*sin(b*t)*u(t) + besselj(0, t)*u(t)"),
		transformed(transform.InverseLaplace, "exp(-s)/((s + a)*(s + b)) + 1/(s^3 + s + 1)"),
		transformed(transform.Z, "n*b^n*cos(pi*n/3)*u[n]"),
		transformed(transform.InverseZ, "z/(z^2 - z - 1)"),
		transformed(transform.Fourier, "exp(-a*abs(t))*cos(3*t) + exp(-t^2)"),
		transformed(transform.DTFT, "(1/2)^abs(n)"),
		scalar(algebra.Simplify, "(sin(x)^4 - cos(x)^4)/(1 - 2*cos(x)^2)"),
		scalar(algebra.Factor, "x^12 - b^12*y^6"),
		scalar(func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
			return ratfunc.PartialFractions(sc, e, expr.S, ratfunc.OverReals)
		}, "1/((s^4 + 1)*(s + b)^2)"),
		scalar(func(sc *expr.Scope, e *expr.Expr) (*expr.Expr, error) {
			rounded, err := numeric.Round(sc.Context(), 400, e) // past the size at which constants are cached
			return expr.Add(rounded.Values...), err
		}, "log(3)*pi + gamma(1/3) + eulergamma"),
		ofMatrix(matrix.Exp, "[0 t 0; 0 0 t; -2t -4t -3t]"),
		ofMatrix(matrix.Inverse, "[2 7 1 8 2; 8 1 8 2 8; 4 5 9 0 4; 5 2 3 5 3; 6 0 2 8 7]"),
		ofMatrix(matrix.Eigenvalues, "[a b; c d]"),
		ofMatrix(func(sc *expr.Scope, h matrix.Matrix) (matrix.Matrix, error) {
			sys, err := lti.Realize(sc, h, nil)
			if err != nil {
				return matrix.Matrix{}, err
			}
			return lti.TransferFunction(sc, sys)
		}, "[1/(s + a), 1/s; 2/(s + b), 1/(s*(s + a))]"),
	}
}

// describe runs a call, and writes all that it gives.
func describe(sc *expr.Scope, run call) (string, error) {
	sc.Trace()
	value, err := run(sc)
	if err != nil {
		return "", err
	}
	return fmt.Sprintln(value, format.LaTeX(value), format.Pretty(80, value), sc.Conditions(), sc.Notes(), sc.Steps()), nil
}

// The goroutines come before any other use of the library, so that they meet in what is built on first use.
func TestGoroutinesAgree(t *testing.T) {
	const goroutines = 6
	calls, parent := sharedCalls(), expr.NewScope(t.Context(), parse.MustExpr("a > 0"), parse.MustExpr("abs(b) < a^2"))
	var texts [goroutines][]string
	var group sync.WaitGroup
	for g := range goroutines {
		texts[g] = make([]string, len(calls))
		group.Go(func() {
			for k := range calls {
				i := (k + g/2*5) % len(calls) // in pairs, to mix equal calls with different ones
				var err error
				texts[g][i], err = describe(parent.Fork(), calls[i])
				assert.NoError(t, err, i)
			}
		})
	}
	group.Wait()
	for i, run := range calls {
		alone, err := describe(parent.Fork(), run)
		require.NoError(t, err)
		for g := range goroutines {
			assert.Equal(t, alone, texts[g][i])
		}
	}
}

const script = `assume(m > 0)
explain(ilaplace(1/((s + a)*(s + b)*(s + c))))
explain(ztrans(n^2*a^n*u[n] + b^n*u[-n - 1]))
conv(rect(t/2), exp(-a*t)*u(t))
factor((x + y + a)^3*(x*y - b)^2 - (x + y + a)*(x*y - b)^4)
solve([x^2 + y^2 == 5, x*y == 2], [x, y])
simplify(sqrt(6)*cos(a + b) + sqrt(2)*sqrt(3)*sin(a)*sin(b))
[P, J] = jordan([a 1 0; 0 b 1; 0 0 c])
tf([0 1; -k/m -b/m], [0; 1/m], [1 0], 0)
vpa(roots(s^5 + s + 3), 40)
pinv([1 a; 2 b; 3 c])
check(fourier(exp(-2*abs(t))))`

// transcript runs the script in a new session.
func transcript(t *testing.T) string {
	t.Helper()
	var text strings.Builder
	runner := repl.Runner{Session: interp.NewSession(interp.Options{}), Printer: repl.NewPrinter(repl.JSON, &text, &text)}
	ok := runner.Script(t.Context(), "", strings.NewReader(script))
	assert.NoError(t, runner.Printer.Flush())
	assert.True(t, ok, text.String())
	return text.String()
}

func TestAScriptGivesTheSameBytesOnEveryRun(t *testing.T) {
	first := transcript(t)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() { assert.Equal(t, first, transcript(t)) })
	}
	group.Wait()
}
