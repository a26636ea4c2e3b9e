package interp

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
)

// inFolder moves the test to a new folder that holds the files.
func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
}

func mustRun(t *testing.T, s *Session, script string) []Result {
	t.Helper()
	results, err := runScript(s, script)
	require.Nil(t, err, script)
	return results
}

// state writes out all that a session holds. The hashes and domains tell apart trees that print alike.
func state(s *Session) string {
	var out strings.Builder
	trees := func(trees ...*expr.Expr) {
		for _, tree := range trees {
			if tree != nil {
				fmt.Fprintf(&out, " %v #%x ", tree, tree.Hash())
				tree.Any(func(e *expr.Expr) bool { fmt.Fprint(&out, e.Kind(), e.Domain(), e.Order(), e.Digits()); return false })
			}
		}
		out.WriteString(" |")
	}
	fmt.Fprintln(&out, s.domains, s.signals)
	trees(s.assumptions...)
	for _, name := range slices.Sorted(maps.Keys(s.variables)) {
		v := s.variables[name]
		fmt.Fprintf(&out, "\n%s: %s %T %q %v %v %v", name, v.describe(), v.Data, v.Data, v.inexact, v.decimals, v.Region.Modulus)
		for _, part := range [][]*expr.Expr{v.params, v.trees(), v.conditions, {v.SampleTime}, {v.Region.Var, v.Region.Lower, v.Region.Upper}} {
			trees(part...)
		}
	}
	return out.String()
}

func TestRandomSessionsComeBackExactly(t *testing.T) {
	inFolder(t, nil)
	names := strings.Fields("a b k j i e I ans s t x H v sin exp u re ss text symbol rounded assume syms signal conv rising save load restore")
	statements := []string{
		"? = ? + 2*?", "? = 2*(? + ?)/(3*? - 1)", "? = -(? - 1)*(? + 1i)^2", "? = [? 1; 0.5 exp(?)]", "? = 3/4", "? = zeros(0, 2)", "?^?",
		"?(?) = ? + sin(?)*1i", "?[?] = u[?]*?^?", "?(?, ?) = ?*? + exp(1)", "?(t) = ?'(t - ?)", "? = ?[n - 1]",
		"? = laplace(exp(-?*abs(t)))", "? = ztrans(-?^n*u[-n - 1])", "? = laplace(delta(t))", "? = tf([1], [1 ?], ?)",
		"? = ss([? 1; 0 ?], [0; 1], [1 0], 0, ?)", "? = ss(2)", "? = vpa(pi*? + 1/3, 5)", "? = [vpa(2*pi/3, 40) vpa(10^9*pi, 3) vpa(1 + pi/10^9, 3)]",
		"? = sum(x[?], ?, -inf, n) + ?", "? = conv(x(t), h(t - ?))", "? = roots(s^3 + s + 1)", "? = taylor(exp(?*t), t, 0, 3)",
		"? = piecewise(t < ?, 1/t, 2)", "? = ? < 1 or ? == 2", `? = 'a "b” 5%; # c'`, "? = who()",
		"syms ? integer", "syms ? complex", "syms ?", "signal(?)", "assume(? > 0)", "assume(? != ?)", "clear ?",
	}
	rng := rand.New(rand.NewPCG(1, 6))
	for range 100 {
		original, typed := NewSession(Options{}), ""
		for range 20 {
			statement, few := statements[rng.IntN(len(statements))], rng.Perm(len(names))[:3]
			for strings.Contains(statement, "?") {
				statement = strings.Replace(statement, "?", names[few[rng.IntN(len(few))]], 1)
			}
			if _, err := runScript(original, statement); err == nil {
				typed += statement + "\n"
			}
		}
		mustRun(t, original, `save("f.sig")`)
		file, err := os.ReadFile("f.sig")
		require.NoError(t, err)
		want, loaded := state(original), NewSession(Options{})
		_, failure := runScript(loaded, `load("f.sig"); load("f.sig")`)
		require.Nil(t, failure, "%s\n%s", typed, file)
		require.Equal(t, want, state(loaded), "%s\n%s", typed, file)

		lines := strings.Split(string(file), "\n")
		slices.Reverse(lines)
		backward := NewSession(Options{})
		mustRun(t, backward, strings.Join(lines, "\n"))
		backward.assumptions = loaded.assumptions // a list in the order given
		require.Equal(t, want, state(backward), "%s\n%s", typed, file)
	}
}

func TestASampleTimeThatRestsOnAnAssumptionComesBack(t *testing.T) {
	inFolder(t, nil)
	results := mustRun(t, NewSession(Options{}), `assume(a > 0); S = ss(1, 1, 1, 0, sqrt(a)); save("f.sig"); clear; load("f.sig"); S`)
	assert.Equal(t, "ss(1, 1, 1, 0, sqrt(a))", shown(results))
}

func TestADeclarationLeavesTheSampleTimeOfAGain(t *testing.T) {
	results := mustRun(t, NewSession(Options{}), `restore("K = 2", "Ts 3"); restore("symbol a integer"); K`)
	require.NotNil(t, results[0].SampleTime)
	assert.Equal(t, "3", results[0].SampleTime.String())
}

// The fixture holds every form of format 1, and must never be changed.
func TestFormat1StillLoads(t *testing.T) {
	s := NewSession(Options{})
	mustRun(t, s, `load("testdata/format1.sig")`)
	for script, want := range map[string]string{
		"K*A": "[5, 10; 15, 5/2]", "size(E)": "[0, 3]", "S.Ts": "T", "d": "1/4", "ans": "2*s", "j + sin + assume + a": "10",
		"abs(zeta)": "zeta", "cos(2*pi*N)": "1", "conj(p)": "conj(p)", "Q(s)": "Q(s)", "h[N + 1]": "(1/2)^(N + 1)", "f(1, 0)": "exp(1) + j",
		"x(-1)": "q'(-1)", "ty": "1 + t + t^2/2 + t^3/6", "subs(m, k, 1) - m + k": "1", "zz": "conv(u'(t), 1.047)", "pg": "two\nlines",
		"cv": "conv(y(t), g(t))", "txt": `"say ""hi” 50%"`,
	} {
		results, err := runScript(s, "out = "+script)
		require.Nil(t, err, script)
		assert.Equal(t, want, shown(results), script)
	}
	X := mustRun(t, s, "X")[0]
	assert.Equal(t, "-a < re(s) < a; [a > 0]", fmt.Sprintf("%v; %v", X.Region, X.Conditions))
	assert.Equal(t, "1/10", mustRun(t, s, "H")[0].SampleTime.String())
	v := mustRun(t, s, "v")[0]
	assert.Equal(t, "[3.1416, 2, 0.33333*t]", v.Data.String())
	assert.False(t, v.Exact)
}

func TestLoadShowsResultsAndFindsFilesBesideTheScript(t *testing.T) {
	inFolder(t, map[string]string{
		"lab/main.sig": "load(\"parts/gain.sig\");\nK + 1\nL = 2*K", "lab/parts/gain.sig": `K = readmatrix("k.csv")`, "lab/parts/k.csv": "7", "k.csv": "8",
	})
	s := NewSession(Options{})
	assert.Equal(t, " = 8\nL = 14", shown(mustRun(t, s, `load("lab/main.sig")`)))
	assert.Empty(t, mustRun(t, s, `load("lab/main.sig");`))
	assert.Equal(t, "8", shown(mustRun(t, s, "ans")))
}

func TestAFailedLoadChangesNothing(t *testing.T) {
	inFolder(t, map[string]string{
		"bad.sig": "clear\nK = 2; assume(a < 0); signal(v)\nL = 1 + 1/0", "outer.sig": "K = 3\n  load(\"bad.sig\")",
		"ping.sig": `load("pong.sig")`, "pong.sig": `K = 4; load("./ping.sig")`, "new.sig": "restore(\"format 2\")\nK = 5",
	})
	s := NewSession(Options{})
	mustRun(t, s, "K = 1; syms b integer")
	before := state(s)
	for _, c := range []struct {
		script  string
		kind    fault.Kind
		message string
	}{
		{`load("bad.sig")`, fault.Math, "bad.sig:3:9: division by zero"},
		{`load("outer.sig")`, fault.Math, "outer.sig:2:3: bad.sig:3:9: division by zero"},
		{`load("ping.sig")`, fault.Limit, "ping.sig loads itself"},
		{`load("new.sig")`, fault.Unsupported, "format 2, and this symsig reads up to format 1"},
		{`load("absent.sig")`, fault.Argument, "cannot read absent.sig"},
		{`load(".")`, fault.Argument, "it is a directory"},
		{`K = load("bad.sig")`, fault.Argument, "must stand alone"},
		{`save("absent/f.sig")`, fault.Argument, "cannot write absent/f.sig"},
		{`load("A.csv")`, fault.Argument, "use readmatrix"},
		{`save("A.CSV")`, fault.Argument, "use writematrix"},
		{`restore("K = sine(t)")`, fault.Argument, "no function"},
		{`restore("K = 1/s", "roc re(s) > 0")`, fault.Argument, "lower < re(s) < upper"},
		{`restore("K = 1", "colour red")`, fault.Argument, "starts with none of"},
		{`writematrix([1 a], "A.csv")`, fault.Argument, "the entry a is not a number"},
	} {
		_, err := runScript(s, c.script)
		require.ErrorContains(t, err, c.message, c.script)
		assert.Equal(t, c.kind, err.Kind, c.script)
		assert.Equal(t, before, state(s), c.script)
	}
}

func TestReadmatrixTakesTheOptionsThatItsErrorsOffer(t *testing.T) {
	inFolder(t, map[string]string{"A.csv": "1;2\n1.234;5"})
	s := NewSession(Options{})
	_, err := runScript(s, `readmatrix("A.csv")`)
	assert.ErrorContains(t, err, `A.csv:2: "1.234" may be 1.234 or 1234: add "DecimalSeparator", "." for the first`)
	assert.Equal(t, "[617/500, 5]", shown(mustRun(t, s, `readmatrix("A.csv", "DecimalSeparator", ".", "numheaderlines", 1, "Delimiter", "semi")`)))
}

func FuzzRestore(f *testing.F) {
	f.Add("f(j) = ss([j, rounded(1/3, 2)], empty(0, 1), 1, 0)", "roc 0 < abs(z) < inf")
	f.Add("x = rising(1 + t, t)*formal('limit', signal('v', 1, t), symbol('k', 'integer'))", "if a > 0")
	f.Add("assume constant('pi') < k", "integer k")
	f.Fuzz(func(t *testing.T, first, second string) {
		if _, err := runScript(NewSession(Options{}), fmt.Sprintf("restore(%v, %v)", Text(first), Text(second))); err != nil {
			assert.NotContains(t, err.Message, bugNotice)
		}
	})
}
