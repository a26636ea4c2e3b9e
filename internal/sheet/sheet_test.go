package sheet

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/matrix"
)

func readText(ctx context.Context, text string, options Options) (_ Sheet, err error) {
	defer fault.Catch(&err)
	return Read(ctx, strings.NewReader(text), options), nil
}

const square = "[3/2, -2; 3000, 1/4]"

var readable = []struct{ name, text, want, note string }{
	{name: "commas", text: "1.5,-2\n3000,0.25\n", want: square},
	{name: "spaces after commas", text: "1.5, -2\r\n3000,\t\"0.25\"", want: square},
	{name: "decimal commas", text: "1,5;-2\r3.000;0,25\r", want: square},
	{name: "semicolons with points", text: "1.5;-2\n3,000;.25", want: square},
	{name: "tabs", text: "1,5\t-2\t\n3\u00a0000\t0,25\t\n", want: square},
	{name: "bars", text: "| 1.5 | -2 |\n| 3000 | 0.25 |", want: square},
	{name: "save -ascii", text: "   1.5000000e+00  -2.0000000e+00\n   3.0000000e+03   2.5000000e-01\n", want: square},
	{name: "spaces with decimal commas", text: "1,5 -2\n3000 0,25", want: square},
	{name: "rows as MATLAB ends them", text: "1.5 -2;\n3D3 0.25;", want: square},
	{name: "quoted thousands", text: "\"1.5\",\"−2\"\n\"3,000\",25%", want: square},
	{name: "accounts", text: "$1.50,($2.00)\n\"$3,000.00\",=\"0.25\"", want: square},
	{name: "fractions", text: "1 1/2,-4/2\n3'000,1/4", want: square},
	{name: "margins", text: ",,,\n,1.5,-2,\n,3000,0.25,\n,,,\n", want: square},
	{name: "sep", text: "\ufeffsep=;\n1,5;-2\n3000;0,25", want: square},
	{name: "UTF-16", text: "\xff\xfe1\x00\t\x002\x00\r\x00\n\x00", want: "[1, 2]"},
	{name: "Windows-1252", text: "Gr\xf6\xdfe;\xb5\n1,5;\x962\n3000;0,25", want: square, note: `line 1, "Größe;µ"`},
	{name: "title and heading", text: "Run 7; gains, 2024\n\n\"a\nb\",c\n1.5,-2\n3000,0.25", want: square, note: "heading: lines 1, 3"},
	{name: "title with numbers", text: "Matrix A, 2 by 2\n1.5 -2\n3000 0.25", want: square, note: "line 1"},
	{name: "headings i and j", text: "i,j\n1.5,-2\n3000,0.25", want: square, note: "line 1"},
	{name: "comments", text: "% gains\n1.5 -2\n3000 0.25", want: square, note: "comments: line 1"},
	{name: "empty row", text: "1.5,-2\n,\n3000,0.25", want: square, note: "no numbers on line 2"},
	{name: "footer", text: "1.5,-2\n3000,0.25\n\nSource: lab 3", want: square, note: "below the numbers: line 4"},
	{name: "labels", text: ",a,b\nrow 1,1.5,-2\nrow 2,3000,0.25", want: square, note: "text: column 1"},
	{name: "dates", text: "2024-01-05 10:00;1,5;-2\n06.01.2024;3000;0,25", want: square, note: "text: column 1"},
	{name: "remarks on some rows", text: "1.5,-2,checked\n3000,0.25", want: square, note: "text: column 3"},
	{name: "pandas", text: ",0,1\n0,1.5,-2\n1,3000,0.25", want: square, note: "row numbers"},
	{name: "complex", text: "1+2i,-i\n1e-1-2.5e+1j,3i", want: "[1 + 2*j, -j; 1/10 - 25*j, 3*j]"},
	{name: "complex as displayed", text: "A =\n  1.0 + 2.0i   0.5 - 1.0i", want: "[1 + 2*j, 1/2 - j]"},
	{name: "complex from NumPy", text: " (1.0e+00+2.0e+00j)  (5.0e-01+-1.0e+00j)", want: "[1 + 2*j, 1/2 - j]"},
	{name: "whole numbers", text: "1,2\n3,400", want: "[1, 2; 3, 400]"},
	{name: "a column", text: "Table 1\n1.234\n-Inf", want: "[617/500; -inf]"},
	{name: "more digits than a double", text: "0.10000000000000000001", want: "10000000000000000001/100000000000000000000"},
	{name: "lakhs", text: "12,34,567.5\t１２", want: "[2469135/2, 12]"},
	{name: "three places after a comma", text: "1,234;2", want: "[617/500, 2]", note: "read as a decimal mark"},
}

func TestReadsWhatProgramsSave(t *testing.T) {
	for _, c := range readable {
		t.Run(c.name, func(t *testing.T) {
			got, err := readText(t.Context(), c.text, Options{})
			require.NoError(t, err)
			assert.Equal(t, c.want, got.Matrix.String())
			assert.Contains(t, strings.Join(got.Notes, "\n"), c.note)
		})
	}
}

var refused = []struct {
	text    string
	line    int
	message string
	fix     Options
	fixed   string
}{
	{text: "1;2\n1.234;3", line: 2, message: `"1.234" may be 1.234 or 1234`, fix: Options{DecimalMark: ','}, fixed: "[1, 2; 1234, 3]"},
	{text: "\"1,234\",5", line: 1, message: `may be 1234 or 1.234`, fix: Options{DecimalMark: '.'}, fixed: "[1234, 5]"},
	{text: "1,5\n2,05", line: 2, message: `"2,05" may be one number or two`, fix: Options{Delimiter: ';'}, fixed: "[3/2; 41/20]"},
	{text: "1,5;\n2,5;", line: 1, message: "one number or two", fix: Options{DecimalMark: '.'}, fixed: "[1, 5; 2, 5]"},
	{text: "1,5\n2", line: 2, message: "if the commas are decimal", fix: Options{DecimalMark: ','}, fixed: "[3/2; 2]"},
	{text: "1 234,5", line: 1, message: "one number or several", fix: Options{Delimiter: ';'}, fixed: "2469/2"},
	{text: "x,2,3\n4,5,6", line: 1, message: `"x" in column 1 is not a number`, fix: Options{HeaderLines: 1}, fixed: "[4, 5, 6]"},
	{text: "1\t\t2\n3\t4\t5", line: 1, message: "column 2 is empty"},
	{text: "1,2\n3,NaN", line: 2, message: `column 2 holds "NaN"`},
	{text: "1,2\n#DIV/0!,4", line: 2, message: "stands for no value"},
	{text: "1,2,3\n4,5,", line: 2, message: "ends at column 2, but line 1 goes on to column 3"},
	{text: "1,5;2\n3;4.5", line: 2, message: `as in "1,5" on line 1`},
	{text: "1,2\nb,c\n3,4", line: 2, message: "not a number"},
	{text: "1\n2\nthree", line: 3, message: "not a number"},
	{text: "1,2\n3,4\nsum,6", line: 3, message: "not a number"},
	{text: "1,x,3", line: 1, message: "not a number"},
	{text: "1/0,2", line: 1, message: "not a number"},
	{text: "1.0e+03 *\n1.5 2.5", line: 1, message: "not a number"},
	{text: "\"Title\n1,2\n\"3\",4\n5,6", line: 1, message: "not closed"},
	{text: "1\n1e99999999", line: 2, message: "over the limit"},
	{text: "a,b\n", line: 1, message: "no numbers"},
	{text: "", message: "no numbers"},
	{text: "PK\x03\x04\x14\x00", message: "save the sheet as CSV"},
}

func TestRefusesHolesAndDoubts(t *testing.T) {
	for _, c := range refused {
		t.Run(c.text, func(t *testing.T) {
			_, err := readText(t.Context(), c.text, Options{})
			require.ErrorContains(t, err, c.message)
			assert.Equal(t, c.line, fault.From(err).Line)
			if c.fixed != "" {
				got, err := readText(t.Context(), c.text, c.fix)
				require.NoError(t, err)
				assert.Equal(t, c.fixed, got.Matrix.String())
			}
		})
	}
}

func TestWriteRoundsOnlyWhatDoesNotEnd(t *testing.T) {
	text, exact := Write(t.Context(), matrix.Row(expr.Frac(-1, 8), expr.Frac(2, 3), expr.Sub(expr.Sqrt(expr.Int(2)), expr.J)), ',')
	assert.Equal(t, "-0.125,0.66666666666666667,1.414213562373095-1i\n", string(text))
	assert.False(t, exact)
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	random := func() *expr.Expr { return expr.Frac(rng.IntN(4001)-2000, []int{1, 1, 8, 1000}[rng.IntN(4)]) }
	for range 1000 {
		m, err := matrix.Generate(1+rng.IntN(3), 1+rng.IntN(3), func(int, int) *expr.Expr {
			return expr.Add(random(), expr.Mul(expr.Int(rng.IntN(4)/3), random(), expr.J))
		})
		require.NoError(t, err)
		text, exact := Write(t.Context(), m, rune(",\t |"[rng.IntN(4)]))
		got, err := readText(t.Context(), string(text), Options{})
		require.NoError(t, err, "%s", text)
		assert.True(t, exact && m.Equal(got.Matrix), "%s", text)
	}
}

// FuzzRead looks for panics, and for a matrix that changes when it is written and read again.
func FuzzRead(f *testing.F) {
	for _, c := range readable {
		f.Add(c.text, uint8(0))
	}
	for i, c := range refused {
		f.Add(c.text, uint8(i))
	}
	hugeExponent := pattern(`[eEdD][^0-9]?[0-9]{4}`)
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		if hugeExponent().MatchString(text) {
			t.Skip("slow, and no different")
		}
		first, err := readText(t.Context(), text, Options{Delimiter: rune("\x00,; \t"[choice%5]), DecimalMark: rune("\x00.,"[choice/5%3])})
		if err != nil {
			return
		}
		if written, exact := Write(t.Context(), first.Matrix, ','); exact {
			second, err := readText(t.Context(), string(written), Options{})
			require.NoError(t, err, "%s", written)
			assert.True(t, first.Matrix.Equal(second.Matrix), "%s", written)
		}
	})
}
