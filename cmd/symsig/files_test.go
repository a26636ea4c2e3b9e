package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
}

func runWith(args ...string) (output string, status int) {
	var out strings.Builder
	status = run(args, strings.NewReader(""), &out, &out)
	return out.String(), status
}

// The rows are false on purpose: no algorithm could give their results.
func TestAUsersRowsReachEveryTransform(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "pairs.rules", `laplace.mine: erf(t)^3*u(t) <-> erf(s)^5  roc re(s) > 7
fourier.mine: exp(-a*t^4) <-> erf(w/a)^2  if a > 0
ztrans.mine: erf(n)^3*u[n] <-> erf(1/z)^3  roc abs(z) > 7
dtft.mine: exp(-n^4) <-> erf(cos(w))^3
own.cube: erf(a)^3 -> a`)
	writeFile(t, "more.rules", "own.cube: erf(a)^3 -> 5*a\nint.mine: erf(t)^3 -> erf(t)^7")
	for statement, want := range map[string]string{
		"laplace(2*exp(-t)*erf(t)^3*u(t))": "2*erf(s + 1)^5\n# roc: re(s) > 6\n",
		"ulaplace(erf(t)^3)":               "erf(s)^5\n",
		"ilaplace(erf(s)^5)":               "erf(t)^3*u(t)\n",
		"fourier(exp(-2*t^4))":             "erf(w/2)^2\n",
		"ifourier(erf(w/3)^2)":             "exp(-3*t^4)\n",
		"ztrans(erf(n)^3*u[n])":            "erf(1/z)^3\n# roc: abs(z) > 7\n",
		"uztrans(erf(n)^3)":                "erf(1/z)^3\n",
		"iztrans(erf(1/z)^3/z)":            "erf(n - 1)^3*u[n - 1]\n",
		"dtft(exp(-n^4))":                  "erf(cos(w))^3\n",
		"idtft(erf(cos(w))^3)":             "exp(-n^4)\n",
		"int(erf(t)^3, t)":                 "erf(t)^7\n",
		`apply("own.cube", erf(2*b)^3)`:    "10*b\n",
		"explain(dtft(exp(-n^4)))":         "dtft.mine",
		`table("laplace", "mine")`:         "laplace.mine",
	} {
		output, status := runWith("--rules", "pairs.rules", "-e", statement, "--rules", "more.rules")
		assert.Equal(t, succeeded, status, statement)
		assert.Contains(t, output, want, statement)
	}
}

func TestABadRowIsAWrongCall(t *testing.T) {
	t.Chdir(t.TempDir())
	for row, cause := range map[string]string{
		"laplace.mine: u(t) <-> b/s":                    "b in b/s gets no value",
		"laplace.mine u(t) <-> 1/s":                     "a row starts with an id",
		"laplace.mine: u(t) <-> 1/s":                    "add its region",
		"ztrans.mine: u[n] <-> z/(z - 1)":               "as in roc abs(z) > 1",
		"laplace.mine: 1/s <-> u(t) roc re(s) > 0":      "goes on the left",
		"laplace.mine: u(t) <-> 1/s roc abs(z) > 0":     "re(s)",
		"laplce.mine: u(t) <-> 1/s roc re(s) > 0":       `starts with "laplace."`,
		"uztrans.mine: 2^n -> z/(z - 2) roc abs(z) > 2": "in the ztrans table",
	} {
		writeFile(t, "bad.rules", "# mine\n"+row)
		output, status := runWith("--rules", "bad.rules", "-e", "1")
		assert.Equal(t, wrongCall, status, row)
		assert.Contains(t, output, "symsig: bad.rules:2:", row)
		assert.Contains(t, output, cause, row)
	}
	for _, path := range []string{"absent.rules", "."} {
		output, status := runWith("--rules", path, "-e", "1")
		assert.Equal(t, wrongCall, status)
		assert.Contains(t, output, "cannot read "+path)
	}
}

func TestTheBuiltinTablesPassAsAUsersRules(t *testing.T) {
	paths, err := filepath.Glob("../../tables/*.rules")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		output, _ := runWith("--rules", path, "-e", "1")
		assert.Equal(t, "1\n", output)
	}
}

func TestScriptsAndRulesReadTheSameHoweverTheyWereSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	const script, rules = "# Größe\nK = 3·2;\napply(\"own.cube\", erf(K)^3)\n", "# Größe\nversion 1\nown.cube: erf(a)³ -> 5·a\n"
	replacing := func(pairs ...string) func(string) (string, error) {
		return func(text string) (string, error) { return strings.NewReplacer(pairs...).Replace(text), nil }
	}
	for name, convert := range map[string]func(string) (string, error){
		"BOM":              unicode.UTF8BOM.NewEncoder().String,
		"UTF-16":           unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		"UTF-16, no mark":  unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String,
		"Windows-1252":     charmap.Windows1252.NewEncoder().String,
		"CRLF":             replacing("\n", "\r\n"),
		"CR":               replacing("\n", "\r"),
		"curly quotes":     replacing(`("`, "(“", `",`, "”,"),
		"no final newline": replacing(")\n", ")", "a\n", "a"),
	} {
		for file, text := range map[string]string{"s.sig": script, "r.rules": rules} {
			converted, err := convert(text)
			require.NoError(t, err)
			writeFile(t, file, converted)
		}
		output, _ := runWith("--rules", "r.rules", "-e", `load("s.sig")`, "s.sig")
		assert.Equal(t, "30\n30\n", output, name)
	}
}
