package rules_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/parse"
	"github.com/symsig/symsig/rules"
)

func formula(t testing.TB, text string) *expr.Expr {
	t.Helper()
	e, err := parse.Expr(text)
	require.NoError(t, err, text)
	return e
}

func read(t testing.TB, rows ...string) *rules.Set {
	t.Helper()
	var file strings.Builder
	for i, row := range rows {
		fmt.Fprintf(&file, "row.%d: %s\n", i, row)
	}
	set, err := rules.Read(strings.NewReader(file.String()))
	require.NoError(t, err)
	return set
}

// capitalize is the partner of unknown signals, and of u(t).
func capitalize(_ *expr.Scope, name string, body *expr.Expr) (*expr.Expr, error) {
	switch {
	case body.Equal(expr.Call("u", expr.T)):
		return expr.PowInt(expr.S, -1), nil
	case body.Kind() != expr.KindSignal || body.Order() > 0:
		return nil, nil
	case name == strings.ToUpper(name):
		return expr.Signal(strings.ToLower(body.Name()), 0, false, expr.T), nil
	}
	return expr.Signal(strings.ToUpper(body.Name()), 0, false, expr.S), nil
}

// first describes the first match: its value, and any conditions.
func first(t *testing.T, set *rules.Set, direction rules.Direction, subject string) string {
	t.Helper()
	sc := expr.NewScope(t.Context())
	for match, err := range set.Matches(sc, formula(t, subject), rules.Query{Direction: direction, Partner: capitalize}) {
		require.NoError(t, err)
		require.Empty(t, sc.Conditions())
		match.Commit(nil, nil)
		return strings.TrimSuffix(fmt.Sprint(match.Value, " if ", sc.Conditions()), " if []")
	}
	return "none"
}

func TestMatching(t *testing.T) {
	const (
		decay = "t^k*exp(-a*t)*u(t) <-> factorial(k)/(s + a)^(k + 1) when k >= 0 for k integer"
		sine  = "exp(-a*t)*sin(b*t)*u(t) <-> b/((s + a)^2 + b^2) for b real"
		delay = "x(a*t - t0) <-> exp(-s*t0/a)*X(s/a)/a if a > 0"
	)
	for _, c := range []struct{ row, subject, want string }{
		{decay, "3*t^2*exp(2*t)*u(t)", "6/(s - 2)^3"},
		{decay, "u(t)", "1/s"},
		{decay, "t*exp(-a*t - b*t)*u(t)", "1/(s + a + b)^2"},
		{decay, "exp(t*(b + j*c))*u(t)", "1/(s - b - j*c)"},
		{decay, "exp(-2*(t - 1))*u(t)", "exp(2)/(s + 2)"},
		{decay, "sqrt(t)*u(t)", "none"},
		{decay, "u(t)/t", "none"},
		{decay, "exp(-t^2)*u(t)", "none"},
		{decay, "u(t - 1)", "none"},
		{decay, "sin(t)*u(t)", "none"},
		{sine, "sin(w*t)*u(t)", "w/(s^2 + w^2)"},
		{"delta(t - t0) <-> exp(-s*t0)", "delta(t + 3)", "exp(3*s)"},
		{"delta(t - t0) <-> exp(-s*t0)", "delta(t)", "1"},
		{"rect(t/T) -> T*sinc(w*T) if T > 0", "rect(2*t)", "sinc(w/2)/2"},
		{"rect(t/T) -> T if T > 0", "rect(c*t)", "1/c if [c > 0]"},
		{"rect(t/T) -> T if T > 0", "rect(-t)", "none"},
		{"exp(-a*abs(t)) -> a if a > 0", "exp(-(b + j*c)*abs(t))", "none"},
		{"exp(-a*(t - c))*u(t - c) -> a + c*s", "u(t - 2)", "2*s"},
		{"a^n*u[n] <-> z/(z - a)", "u[n]", "z/(z - 1)"},
		{"a^n*u[n] <-> z/(z - a)", "2^(1 - n)*u[n]", "2*z/(z - 1/2)"},
		{"sin(b*t) -> b when number(b)", "sin(c*t)", "none"},
		{"sin(b*t) -> b when number(b) or b > 3", "sin(pi*t)", "pi"},
		{"exp(-a*t)*x(t) <-> X(s + a)", "5*exp(-2*t)*u(t)", "5/(s + 2)"},
		{"exp(-a*t)*x(t) <-> X(s + a)", "u(t)", "none"},
		{"t*x(t) <-> -X'(s)", "t*u(t)", "1/s^2"},
		{"t*x(t) -> x(2*t)", "t^3*cos(t)", "4*t^2*cos(2*t)"},
		{"x'(t) -> s*X(s) - x(0)", "y'(t)", "s*Y(s) - y(0)"},
		{"x'(t) -> X(s)", "y(t)", "none"},
		{delay, "h(2*t - 4)", "exp(-2*s)*H(s/2)/2"},
		{delay, "h(t)", "none"},
		{"x(t - c)*u(t - c) -> x(t)", "t^2*u(t - 1)", "(t + 1)^2"},
		{"conv(x(t), h(t)) <-> X(s)*H(s)", "conv(f(t), u(t))", "F(s)/s"},
		{"conv(x(t), h(t)) -> x(t)*h(t)", "conv(f(t), 1 + u(t))", "(1 + u(t))*f(t)"},
		{"int(x(r), r, -inf, t) -> X(s)/s", "int(y(q), q, -inf, t)", "Y(s)/s"},
		{"x(t)/t -> int(X(r), r, s, inf)", "y(t)/t", "int(Y(r), r, s, inf)"},
	} {
		assert.Equal(t, c.want, first(t, read(t, c.row), rules.Forward, c.subject), "%s on %s", c.row, c.subject)
	}
	for _, c := range []struct{ row, subject, want string }{
		{decay, "1/(s + 2)^3", "t^2*exp(-2*t)*u(t)/2"},
		{decay, "1/(2*s + 3)", "exp(-3*t/2)*u(t)/2"},
		{decay, "1/(T*s + 1)", "exp(-t/T)*u(t)/T if [T != 0]"},
		{decay, "s", "none"},
		{sine, "1/((s + 1)^2 + 4)", "exp(-t)*sin(2*t)*u(t)/2"},
		{sine, "1/(s^2 + 2)", "sqrt(2)*sin(sqrt(2)*t)*u(t)/2"},
		{sine, "1/(s^2 + 4*c^2)", "sin(2*c*t)*u(t)/(2*c) if [c != 0]"},
		{sine, "1/(4*s^2 + 1)", "sin(t/2)*u(t)/2"},
		{sine, "1/(s^2 - 4)", "none"},
		{sine, "1/s^2", "none"},
		{"exp(-a*t)*cos(b*t) <-> (s + a)/((s + a)^2 + b^2)", "(s + 2)/((s + 1)^2 + 9)", "none"},
		{"a^n <-> 1/(1 - a/z)", "1/(2 - 1/z)", "(1/2)^n/2"},
		{"sin(b*n) <-> z*sin(b)/(z^2 - 2*z*cos(b) + 1)", "z/(z^2 + 1)", "sin(pi*n/2)"},
		{"t^(-1/2)*exp(-a*t) <-> 1/sqrt(s + a)", "1/sqrt(1 - s)", "none"},
		{"u(t) <-> pi*delta(w) + 1/(j*w)", "2*pi*delta(w) + 2/(j*w)", "2*u(t)"},
		{"delta(t) <-> 1", "c", "c*delta(t)"},
		{"x(t - c) <-> exp(-c*s)*X(s)", "exp(-3*s)*H(s)", "h(t - 3)"},
		{"exp(-a*t)*x(t) <-> X(s + a)", "H(s - 1)", "exp(t)*h(t)"},
		{"t*x(t) <-> -X'(s)", "H'(s)", "-t*h(t)"},
		{"u(t) -> 1/s", "1/s", "none"},
	} {
		assert.Equal(t, c.want, first(t, read(t, c.row), rules.Backward, c.subject), "%s on %s", c.row, c.subject)
	}
}

// A row whose sides are the same must give back the value of whatever it matches.
func TestAMatchHasTheValueOfItsSubject(t *testing.T) {
	patterns := []string{
		"t^k*exp(-a*t)*sin(b*t + c)", "(t + a)/((t + a)^2 + b^2)", "1/(t + a)^(k + 1)", "t/(1 - a/t)", "sqrt(t + a)*exp(-c*t^2)",
		"n^k*a^n", "a*t^2 + b*t + c", "exp(-a*t)*x(t)", "cos(t/a)^2 + b*t", "sin(a)^2 + cos(b)", "sin(2*a)*cos(a - b)",
	}
	var rows []string
	for _, pattern := range patterns {
		rows = append(rows, pattern+" -> "+pattern)
	}
	set, random, matched := read(t, rows...), rand.New(rand.NewPCG(3, 4)), 0
	values := strings.Fields("0 1 -1 2 -3 1/2 p 2*p p+1 sqrt(2)")
	pick := func() *expr.Expr { return formula(t, values[random.IntN(len(values))]) }
	for range 400 {
		subject := expr.Mul(pick(), formula(t, patterns[random.IntN(len(patterns))]))
		for _, name := range []string{"a", "b", "c", "k"} {
			subject = expr.Subs(subject, expr.Symbol(name), pick())
		}
		subject = expr.Subs(subject, expr.T, expr.Add(expr.Mul(pick(), expr.T), expr.Int(random.IntN(2))))
		subject = expr.Subs(subject, expr.N, expr.Add(expr.Mul(expr.Int(random.IntN(5)-2), expr.N), expr.One))
		if subject.Err() != nil {
			continue
		}
		query := rules.Query{Direction: rules.Forward, Partial: random.IntN(2) == 0}
		for match, err := range set.Matches(expr.NewScope(t.Context()), subject, query) {
			require.NoError(t, err)
			difference := expr.Sub(match.Value, subject)
			for name, value := range map[string]*expr.Expr{"t": expr.Frac(7, 5), "n": expr.Int(3), "p": expr.Frac(5, 7)} {
				difference = expr.Subs(difference, expr.Symbol(name), value)
			}
			require.NotEqual(t, "false", expr.Eq(difference, expr.Zero).String(), "%s takes %s for %s", match.Rule.Left.Text, subject, match.Value)
			matched++
		}
	}
	assert.Greater(t, matched, 300)
}

func TestMatchesComeInOrderWithTheirRegions(t *testing.T) {
	set := read(t, "exp(-a*t)*u(t) <-> 1/(s + a) roc re(s) > -re(a)", "-exp(-a*t)*u(-t) <-> 1/(s + a) roc re(s) < -re(a)")
	var seen []string
	for match, err := range set.Matches(expr.NewScope(t.Context()), formula(t, "3/(s + 2)"), rules.Query{Direction: rules.Backward}) {
		require.NoError(t, err)
		seen = append(seen, fmt.Sprint(match.Rule.ID, match.Scale, match.Param("a"), match.ROC))
	}
	assert.Equal(t, []string{"row.03 2 re(s) > -2", "row.13 2 re(s) < -2"}, seen)
	assert.Equal(t, "-exp(-2*t)*u(-t)", first(t, set.Without("row.0"), rules.Backward, "1/(s + 2)"))
	assert.Equal(t, "t", first(t, set.With(read(t, "t <-> 1/s").Find("row.0")), rules.Backward, "1/s"))
}

func TestBadRowsAreRefusedWithTheirLine(t *testing.T) {
	for row, want := range map[string]string{
		"u(t) -> 1/(s + a)":           "a in 1/(s + a) gets no value",
		"exp(a*t) <-> 1/s":            "a in exp(a*t) gets no value",
		"x(t) -> Y(s)":                "Y in Y(s) gets no value",
		"u(t) -> 1/s if b > 0":        "b in b > 0 gets no value",
		"exp(a*t) -> a when prime(a)": "prime(a) is not made of",
		"exp(a*t) -> a if integer(a)": "integer(a) is not a relation",
		"x(a) -> a":                   "must be a function of",
	} {
		_, err := rules.Read(strings.NewReader("# comment\nbad: " + row))
		require.ErrorContains(t, err, want)
		assert.Equal(t, 2, fault.From(err).Line)
	}
}

func TestRewrite(t *testing.T) {
	const sumOfAngles = "sin(a + b) -> sin(a)*cos(b) + cos(a)*sin(b)"
	for _, c := range []struct{ row, subject, want string }{
		{"sin(a)^2 + cos(a)^2 -> 1", "3*q*sin(t)^2 + 3*q*cos(t)^2 + p", "p + 3*q"},
		{"sin(a)^2 + cos(a)^2 -> 1", "exp(sin(t)^2 + cos(t)^2)", "exp(1)"},
		{"sin(a)^2 + cos(a)^2 -> 1", "sin(t)^2 + 2*cos(t)^2", "sin(t)^2 + 2*cos(t)^2"},
		{"1 - cos(a)^2 -> sin(a)^2", "q - q*cos(t)^2", "q*sin(t)^2"},
		{"sin(2*a) -> 2*sin(a)*cos(a)", "sin(4*t)", "4*sin(t)*cos(t)*cos(2*t)"},
		{"2*sin(a)*cos(a) -> sin(2*a)", "t*sin(t)^2*cos(t)", "t*sin(t)*sin(2*t)/2"},
		{sumOfAngles, "sin(p - q)", "sin(p)*cos(q) - cos(p)*sin(q)"},
		{"log(a*b) -> log(a) + log(b)", "log(p*q*r)", "log(p) + log(q) + log(r)"},
		{"tan(k*a) -> k + a for k integer", "tan(3*p*q)", "p*q + 3"},
		{"x(t)*delta(t - c) -> x(c)*delta(t - c)", "1 + t^2*delta(t - 3)", "1 + 9*delta(t - 3)"},
		{"u(t) - u(-t) -> sgn(t)", "2*u(t) - 2*u(-t) + t + 1", "2*sgn(t) + t + 1"},
		{"t*u(t) -> relu(t)", "t*exp(t)*u(t)", "exp(t)*relu(t)"},
	} {
		got, err := rules.Rewrite(expr.NewScope(t.Context()), read(t, c.row), rules.Forward, formula(t, c.subject))
		require.NoError(t, err)
		assert.Equal(t, formula(t, c.want).String(), got.String(), "%s on %s", c.row, c.subject)
	}
}

func TestRewritingEnds(t *testing.T) {
	sc, subject := expr.NewScope(t.Context()), formula(t, "sin(t)")
	got, err := rules.Rewrite(sc, read(t, "sin(a) <-> cos(a)"), rules.Both, subject)
	require.NoError(t, err)
	assert.Equal(t, "cos(t)", got.String())
	for _, row := range []string{"sin(a) -> sin(a + 1)", "sin(a) -> cos(sin(2*a))", "sin(a) -> sin(a + exp(a))"} {
		_, err = rules.Rewrite(sc, read(t, row), rules.Forward, subject)
		assert.True(t, fault.Is(err, fault.Limit), "%s: %v", row, err)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	_, err = rules.Rewrite(expr.NewScope(stopped), read(t, "sin(a) -> a"), rules.Forward, subject)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestApplyWorksOnceAndRecordsItsStep(t *testing.T) {
	sc := expr.NewScope(t.Context())
	sc.Trace()
	got, err := rules.Apply(sc, read(t, "sin(2*a) <-> 2*sin(a)*cos(a)").Find("row.0"), rules.Forward, formula(t, "1 + sin(4*t)"))
	require.NoError(t, err)
	assert.Equal(t, "1 + 2*sin(2*t)*cos(2*t)", got.String())
	assert.Equal(t, "[{row.0 sin(4*t) 2*sin(2*t)*cos(2*t)}]", fmt.Sprint(sc.Steps()))
}

func BenchmarkMatches(b *testing.B) {
	set := read(b, "t^k*exp(-a*t)*u(t) <-> factorial(k)/(s + a)^(k + 1) for k integer", "exp(-a*t)*sin(b*t)*u(t) <-> b/((s + a)^2 + b^2)")
	sc := expr.NewScope(b.Context())
	for name, subject := range map[string]*expr.Expr{"hit": formula(b, "1/((s + 1)^2 + 4)"), "miss": formula(b, "s/(s^3 + 2)")} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for _, err := range set.Matches(sc, subject, rules.Query{Direction: rules.Backward}) {
					require.NoError(b, err)
				}
			}
		})
	}
}

func ExampleSet_Matches() {
	set, _ := rules.Read(strings.NewReader("sine: sin(b*t)*u(t) <-> b/(s^2 + b^2)  roc re(s) > 0"))
	subject, _ := parse.Expr("1/(s^2 + 9)")
	for match, err := range set.Matches(expr.NewScope(context.Background()), subject, rules.Query{Direction: rules.Backward}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(match.Value, "for", match.ROC)
	}
	// Output: sin(3*t)*u(t)/3 for re(s) > 0
}
