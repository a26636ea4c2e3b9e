package interp

import (
	"context"
	"os"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/syntax"
)

var pastALimit = []string{
	// Nesting and size.
	strings.Repeat("(", 1e6) + "1" + strings.Repeat(")", 1e6), strings.Repeat("-", 1e6) + "1", strings.Repeat("2^", 1e6) + "1", "a" + strings.Repeat("'", 1e6),
	"x = t;" + strings.Repeat("x = sin(x);", 1001), "x = t;" + strings.Repeat("x = x + sin(x);", 60),
	"f(t) = sin(t);" + strings.Repeat("f(t) = f(f(t));", 40), "re(" + strings.Repeat("sin(1 + ", 100) + "s" + strings.Repeat(")", 101),
	"f(t) = f(t - 1)", `load("itself.sig")`, "3^600000*ones(40)",
	// Integers and digits.
	"2^(10^12)", "sqrt(2)^(10^12)", "exp(10^12*log(2))", "subs(t^(10^9), t, 3)", "factorial(10^9)", "gamma(10^9)", "binomial(10^9, 5*10^8)",
	"binomial(1/2, 10^9)", "1e999999999", "1e-999999999", strings.Repeat("9", 4e6), "norm([2 3], 10^9)", "vpa(pi, 10^9)",
	// Degrees, orders and terms.
	"expand((a+b+c+d+e+f)^1000)", "expand((s+1)^(10^9))", "simplify((s+1)^(10^9) + 1)", "combine(sin(t)^(10^9))", "factor(s^(10^9) - 1)",
	"coeffs(s^(10^9))", "roots(s^(10^9) - 1)", "gcd(s^(10^9) - 1, s^2 - 1)", "partfrac(1/(s^(10^9) - 1))", "solve(x^(10^9) == 2, x)",
	"diff(tan(t), t, 10^9)", "taylor(exp(t), t, 0, 10^9)", "int(t^(10^9)*exp(t), t)", "sum(1/k, k, 1, 10^9)", "sum(k^(10^9), k, 1, n)",
	"laplace(t^(10^9)*u(t))", "ilaplace(1/(s+1)^(10^7))", "ztrans(n^(10^9)*u[n])", "fourier(sinc(t)^(10^9))", "fseries(sin(t)^(10^9), 2*pi)",
	"conv(t^(10^9)*u(t), u(t))", "rsolve(y[n + 10^9] == y[n])", "pade(1, 10^9)", "polyphase(1/(z - 1/2), 10^9)", "stem(u[n], 0, 10^9)",
	// Matrix entries.
	"eye(10^6)", "1:10^12", "ones(10^5)", "ones(10^5, 1)*ones(1, 10^5)", "kron(ones(100), ones(100))", "diag(1:10^5)", "diag([1 2], 10^9)",
	"blkdiag(ones(10^5, 1), ones(1, 10^5))", "zeros(10^9, 0)", "null(ones(1, 10^5))", "A = 1; A(10^5, 10^5) = 1",
	"A = [1 2]; A(ones(1, 10^5), ones(1, 10^5))", "upsample([1 2], 10^9)", "dft([1 2], 10^9)", "cconv([1 2], [1 2], 10^9)",
	"ctrb([1 2; 3 4], [1; 0], 10^9)", "ss(1/(s^(10^4) + 1))",
}

func TestSizesAreRefusedBeforeTheWork(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("itself.sig", []byte(`load("itself.sig")`), 0o600))
	for _, script := range pastALimit {
		_, err := runScript(NewSession(Options{}), script)
		if name := syntax.Excerpt(script); assert.NotNil(t, err, name) {
			assert.Equal(t, fault.Limit, err.Kind, name)
			assert.NotContains(t, err.Message, "time limit", name)
		}
	}
}

// cancelledWhen is a context that is cancelled by being polled often enough, which needs no clock.
type cancelledWhen struct {
	context.Context
	cancel    context.CancelFunc
	pollsLeft atomic.Int64
}

func (c *cancelledWhen) Err() error {
	if c.pollsLeft.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestCancellingStopsLongWorkAndItsGoroutines(t *testing.T) {
	s := NewSession(Options{})
	_, failure := runScript(s, "A = reshape(1:90000, 300, 300).^3 + eye(300); p = expand((s + 1)^900 + s);")
	require.Nil(t, failure)
	goroutines := runtime.NumGoroutine()
	for _, statement := range []string{
		"factor(s^2000 - s - 1)", "det(A)", "inv(A)", "charpoly(A)", "qr(A)", "det(1./(reshape(1:400, 20, 20) + a))", "lyap(1./reshape(1:400, 20, 20), eye(20))",
		"roots(s^300 - s - 1)", "vpa(sin(1:10000), 10000)", "expand((a + b + c + d + e + f)^40)", "simplify((sin(a + b + c) + cos(a - b))^30 - 1)",
		"int(t^3000*exp(t)*sin(t), t)", "taylor(tan(tan(t)), t, 0, 1500)", "ilaplace(1/(s^2 + 1)^2000)", "routh(p + K)",
		"check(ilaplace(1/(s^60 + s + 1)))", "plot(sin(1/t)*(1:8), 0, 1)", "sum(1/k^3, k, 1, 10^6)",
	} {
		src, err := syntax.NewReader(strings.NewReader(statement)).Next()
		require.NoError(t, err)
		ctx := &cancelledWhen{}
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		ctx.pollsLeft.Store(30)
		ev := evaluator{Session: s, scope: expr.NewScope(ctx)}
		_, err = ev.guarded(&src)
		ctx.cancel()
		assert.ErrorContains(t, err, "limit error: interrupted", statement)
	}
	// A worker may still be returning after its last job. Eventually runs the condition in one more goroutine.
	assert.Eventually(t, func() bool { return runtime.NumGoroutine() <= goroutines+1 }, time.Minute, time.Millisecond)
}
