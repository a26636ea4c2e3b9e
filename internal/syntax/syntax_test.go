package syntax

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/symsig/symsig/internal/fault"
)

func onlyK(name string, _ bool) bool { return name == "K" }

func parseFirst(text string) (Statement, error) {
	src, err := NewReader(strings.NewReader(text)).Next()
	if err != nil {
		return Statement{}, err
	}
	return Parse(&src, onlyK)
}

// bracketed writes a tree with brackets around every inner node.
func bracketed(n *Node) string {
	op := [...]string{"", "+", "-", "*", "/", `\`, ".*", "./", "^", ".^", "==", "!=", "<", "<=", ">", ">="}[n.Op]
	head := map[Kind]string{
		Call: "call ", Index: "index ", Prime: "prime ", Transpose: "transpose ", Factorial: "! ", Abs: "abs ", Root: "root ",
		Field: "field ", And: "and ", Or: "or ", Range: ": ", Matrix: "matrix ", Row: "row ",
	}[n.Kind]
	switch {
	case n.Kind == Integers:
		return op + fmt.Sprintf("%dx%d%v", n.Grid.Rows, n.Grid.Cols, n.Grid.Entries)
	case n.Kind == Monomial:
		return op + bracketed(n.Spelled())
	case n.Kind == Imaginary:
		return op + "<j>"
	case n.Kind <= String:
		return op + n.Text
	}
	var parts []string
	for i := range n.Args {
		parts = append(parts, bracketed(&n.Args[i]))
	}
	return op + "(" + head + strings.Join(parts, " ") + ")"
}

var readings = [][2]string{
	{"3s^2 + 2s - 1", "(+(*3 *(s ^2)) +(*2 *s) -1)"},
	{"1 - 2*s^3+4*z^5 - 6*s^7 (t) + 8*s^9.5", "(+1 +(-(*2 *(s ^3))) +(+(*4 *(z ^5))) -(*6 *(s ^7) *t) +(*8 *(s ^9.5)))"},
	{"s(s+1)^2", "(*s *((+s +1) ^2))"},
	{"K(s+1)^2", "(*K *((+s +1) ^2))"},
	{"f(s+1)^2", "((call f (+s +1)) ^2)"},
	{"f(a) = a(s+1)", "(*a *(+s +1))"},
	{"-2^2", "(-(2 ^2))"},
	{"2^-3**2", "(2 ^(-(3 ^2)))"},
	{"a*-b", "(*a *(-b))"},
	{"1/2 t", "(*1 /2 *t)"},
	{"t^2u(t)", "(*(t ^2) *(call u t))"},
	{"e^(-2t)cos(t)", "(*(e ^(-(*2 *t))) *(call cos t))"},
	{"a^n u[n -1]", "(*(a ^n) *(index u (+n -1)))"},
	{"2|t||a|", "(*2 *(abs t) *(abs a))"},
	{"||a| - 1|", "(abs (+(abs a) -1))"},
	{"2e-t + 2e-3 + 2.*x", "(+(*2 *e) -t +2e-3 +(*2 .*x))"},
	{"1 + 2i", "(+1 +(*2 *<j>))"},
	{"y'' + 3y'(0)", "(+(prime (prime y)) +(*3 *(call (prime y) 0)))"},
	{"A^2'", "(prime (A ^2))"},
	{`A.'\b`, `(*(transpose A) \b)`},
	{"n! != 2^n!", "((! n) !=(2 ^(! n)))"},
	{"0 < a <= 1 and b ~= 2 || c", "(or (and (0 <a <=1) (b !=2)) c)"},
	{"sys.A(:, 1:2:end)", "(call (field sys A) (: ) (: 1 2 end))"},
	{"[0 1; -2 -3]", "2x2[0 1 -2 -3]"},
	{"[1, 2\n 3, 4;]", "2x2[1 2 3 4]"},
	{"[1 - 2]", "(matrix (row (+1 -2)))"},
	{"[1-2]", "(matrix (row (+1 -2)))"},
	{"[a -b + c, f (1) g(1 -2)]", "(matrix (row a (-b +c) f 1 (call g (+1 -2))))"},
	{"[a' 'b''c']", "(matrix (row (prime a) b'c))"},
	{"[a b % first\n -c ...\n d]", "(matrix (row a b) (row (-c) d))"},
	{"[[1, 2], [3, a]]", "(matrix (row 1x2[1 2]) (row (matrix (row 3 a))))"},
	{"[[1 2] [3 4]]", "(matrix (row 1x2[1 2] 1x2[3 4]))"},
	{"[]", "(matrix )"},
	{"ω₀t − jωn·z⁻¹", "(+(*omega0 *t) -(*j *omega *n *(z ^(-1))))"},
	{"√2×s² ≤ ∞", "((*(root 2) *(s ^2)) <=inf)"},
	{"f(‘a’, “b”, y’)", "(call f a b (prime y))"},
	{"syms a x(t) positive", "(call syms a (call x t) positive)"},
	{"who", "(call who)"},
}

func TestReadings(t *testing.T) {
	for _, c := range readings {
		statement, err := parseFirst(c[0])
		if assert.NoError(t, err, c[0]) {
			assert.Equal(t, c[1], bracketed(&statement.Formula), c[0])
		}
	}
}

var refusals = [][2]string{
	{"1/2s", "1:4: syntax error: 1/2s can be read in two ways: write 1/(2*s) or (1/2)*s"},
	{"1/s (s+1)", "write 1/(s*(s+1)) or (1/s)*(s+1)"},
	{"1/(s+1)(s+2)", "write 1/((s+1)*(s+2)) or (1/(s+1))*(s+2)"},
	{"1/K(s+1)", "two ways"},
	{"t/2 u(t)", "two ways"},
	{"e^-2t", "write e^(-2*t) or (e^-2)*t"},
	{"e^-2(t-1)", "two ways"},
	{"2^3n", "write 2^(3*n) or (2^3)*n"},
	{"√2t", "write √(2*t) or (√2)*t"},
	{"δ(exp(-t)", "1:2: syntax error: this bracket is never closed"},
	{"[1 2\n3 4)", "2:4: syntax error: a ] is needed"},
	{"[1,,2]", "a value is missing before ,"},
	{"1 +", "1:4: syntax error: the formula ends"},
	{"2 3", "operator or a comma is missing"},
	{"1.2.3", "operator or a comma is missing"},
	{"x + 1 = 2", "1:3: syntax error: only a name"},
	{"solve(x = 2)", "write =="},
	{"[a, a] = f(1)", "named twice"},
	{"f('abc)", "never closed"},
	{"n!!", "double factorial"},
	{"x⁻", "not a whole number"},
	{"a $ b", "no meaning"},
	{"syms 3", "takes names"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		_, err := parseFirst(c[0])
		assert.ErrorContains(t, err, c[1], c[0])
	}
}

func TestAssignments(t *testing.T) {
	statement, err := parseFirst("[~ J, K] = f(a == b)")
	require.NoError(t, err)
	assert.Equal(t, []string{Discard, "J", "K"}, statement.Targets)
	statement, err = parseFirst("h[n, m] = n")
	require.NoError(t, err)
	assert.Equal(t, []string{"n", "m"}, statement.Params)
	assert.True(t, statement.Discrete)
}

func TestNestingIsLimitedButLengthIsNot(t *testing.T) {
	for _, piece := range []string{"(", "[", "-", "2^", "|", "√", "f("} {
		_, err := parseFirst(strings.Repeat(piece, 100_000) + "1")
		assert.True(t, fault.Is(err, fault.Limit), "%s: %v", piece, err)
	}
	for _, piece := range []string{"'", ".b", "²!"} {
		_, err := parseFirst("a" + strings.Repeat(piece, 100_000))
		assert.True(t, fault.Is(err, fault.Limit), "%s: %v", piece, err)
	}
	_, err := parseFirst(strings.Repeat("(", 1000) + "1" + strings.Repeat(")", 1000))
	require.NoError(t, err)
	statement, err := parseFirst(strings.Repeat("2*s^2 + ", 50_000) + "1")
	require.NoError(t, err)
	assert.Len(t, statement.Formula.Args, 50_001)
}

func TestNumbersAreExact(t *testing.T) {
	for _, text := range []string{"0.1", "1e-7", ".5E+2", "12.", "9223372036854775808", strings.Repeat("1234567", 900)} {
		statement, err := parseFirst(text)
		require.NoError(t, err)
		want, _ := new(big.Rat).SetString(text)
		assert.Zero(t, want.Cmp(statement.Formula.Number().Big()), text)
	}
}

func allStatements(t *testing.T, r io.Reader) (found []string) {
	for reader := NewReader(r); ; {
		src, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return found
		}
		require.NoError(t, err)
		found = append(found, fmt.Sprint(src.Line, " ", src.Text, " ", src.Hidden))
	}
}

func TestScriptsReadTheSameInEveryEncoding(t *testing.T) {
	script := "a = 'x;%'; b' # c\n\n[1;\n2] ; ;1 + ... d\n2²"
	want := []string{"1 a = 'x;%' true", "1 b' false", "3 [1;\n2] true", "4 1 + ... d\n2² false"}
	files := []string{
		script, "\ufeff" + script + "\n", strings.ReplaceAll(script, "\n", "\r\n"),
		strings.ReplaceAll(script, "\n", "\r"), strings.ReplaceAll(script, "²", "\xb2"),
	}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			files = append(files, fault.Must(unicode.UTF16(order, mark).NewEncoder().String(script)))
		}
	}
	for _, file := range files {
		assert.Equal(t, want, allStatements(t, iotest.OneByteReader(strings.NewReader(file))), "%q", file)
	}
}

func FuzzScript(f *testing.F) {
	for _, c := range append(readings, refusals...) {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, script string) {
		reader := NewReader(strings.NewReader(script))
		for src, err := reader.Next(); err == nil; src, err = reader.Next() {
			if _, err := Parse(&src, onlyK); err != nil {
				assert.GreaterOrEqual(t, fault.From(err).Line, src.Line)
				assert.Positive(t, fault.From(err).Column)
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, c := range [][2]string{
		{"call", "laplace(t*exp(-2*t)*u(t))"},
		{"assignment", "[P, J] = jordan(A)"},
		{"matrix-200", "det([" + strings.Repeat(strings.Repeat("-7,3,", 99)+"1,2;", 200) + "])"},
		{"sum-1MB", strings.Repeat("1234*s^256 + ", 80_000) + "1"},
		{"sum-10MB", strings.Repeat("1234*s^256 + ", 800_000) + "1"},
	} {
		b.Run(c[0], func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := parseFirst(c[1])
				require.NoError(b, err)
			}
		})
	}
}
