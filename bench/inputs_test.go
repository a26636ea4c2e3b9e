package bench

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
)

// series joins the pieces 1 to count. In the pattern, # stands for the number of the piece and
// @ for a digit from 1 to 9 that changes with it.
func series(pattern, separator string, count int) string {
	pieces := make([]string, count)
	for i := range pieces {
		pieces[i] = piece(pattern, i+1)
	}
	return strings.Join(pieces, separator)
}

func piece(pattern string, k int) string {
	return strings.ReplaceAll(strings.ReplaceAll(pattern, "#", fmt.Sprint(k)), "@", fmt.Sprint(k*7%9+1))
}

// ofSum makes scripts that put a sum of size terms in place of the %s of a statement.
func ofSum(statement, term string) func(int) string {
	return func(size int) string { return fmt.Sprintf(statement, series(term, " + ", size)) }
}

// ofProduct is ofSum for a product of the given total order, whose factors have the given degree.
func ofProduct(statement, factor string, degree int) func(int) string {
	return func(order int) string { return fmt.Sprintf(statement, series(factor, "*", order/degree)) }
}

// ofSize makes scripts that have the size itself in place of each #.
func ofSize(statement string) func(int) string {
	return func(size int) string { return piece(statement, size) }
}

// filling returns a series of about so many megabytes.
func filling(pattern, separator string, megabytes int) string {
	var text strings.Builder
	text.WriteString(piece(pattern, 1))
	for k := 2; text.Len() < megabytes*1e6; k++ {
		text.WriteString(separator + piece(pattern, k))
	}
	return text.String()
}

// denseMatrix has entries from -9 to 9, each followed by suffix. They are the same on every run.
func denseMatrix(rows, cols int, suffix string) string {
	random := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	lines := make([]string, rows)
	for i := range lines {
		entries := make([]string, cols)
		for k := range entries {
			entries[k] = fmt.Sprint(random.IntN(19)-9, suffix)
		}
		lines[i] = strings.Join(entries, ", ")
	}
	return "[" + strings.Join(lines, "; ") + "]"
}

// ladder is the state-space model of an RC ladder, from the source to the last capacitor.
func ladder(sections int) string {
	rows, input, output := make([]string, sections), make([]string, sections), make([]string, sections)
	for i := range sections {
		row := strings.Fields(strings.Repeat("0 ", sections))
		left, right := fmt.Sprintf("1/(R%d*C%d)", i+1, i+1), fmt.Sprintf("1/(R%d*C%d)", i+2, i+1)
		row[i], input[i], output[i] = "-"+left, "0", "0"
		if i > 0 {
			row[i-1] = left
		}
		if i+1 < sections {
			row[i], row[i+1] = row[i]+" - "+right, right
		}
		rows[i] = strings.Join(row, ", ")
	}
	input[0], output[sections-1] = "1/(R1*C1)", "1"
	return fmt.Sprintf("[%s], [%s], [%s], 0", strings.Join(rows, "; "), strings.Join(input, "; "), strings.Join(output, ", "))
}

// dividers is the gain of the same ladder, worked from its far end by Ohm's law.
func dividers(sections int) string {
	script := "V = 1; J = 0;\n"
	for k := sections; k > 0; k-- {
		script += piece("J = J + s*C#*V; V = V + R#*J;\n", k)
	}
	return script + "together(1/V)"
}

// swinnertonDyer is the minimal polynomial of sqrt(2) + sqrt(3) + sqrt(5) + ..., of a degree that
// is a power of 2. It is irreducible, yet has no factor beyond a quadratic modulo any prime.
func swinnertonDyer(degree int) string {
	p := []*big.Int{big.NewInt(0), big.NewInt(1)}
	for _, prime := range []int64{2, 3, 5, 7, 11, 13, 17} {
		if len(p) <= degree {
			p = normOfShift(p, big.NewInt(prime))
		}
	}
	terms := make([]string, len(p))
	for k, c := range p {
		terms[k] = fmt.Sprintf("(%v)*s^%d", c, k)
	}
	return strings.Join(terms, " + ")
}

// normOfShift returns p(s + sqrt(d))*p(s - sqrt(d)), lowest power first.
func normOfShift(p []*big.Int, d *big.Int) []*big.Int {
	// p(s + sqrt(d)) is even + sqrt(d)*odd.
	even, odd, norm := zeros(len(p)), zeros(len(p)), zeros(2*len(p)-1)
	for k, c := range p {
		for i := range k + 1 {
			part := even
			if i%2 == 1 {
				part = odd
			}
			term := new(big.Int).Binomial(int64(k), int64(i))
			term.Mul(term, new(big.Int).Exp(d, big.NewInt(int64(i/2)), nil))
			part[k-i].Add(part[k-i], term.Mul(term, c))
		}
	}
	for i := range p {
		for k := range p {
			cross := new(big.Int).Mul(odd[i], odd[k])
			norm[i+k].Sub(norm[i+k], cross.Mul(cross, d))
			norm[i+k].Add(norm[i+k], cross.Mul(even[i], even[k]))
		}
	}
	return norm
}

func zeros(count int) []*big.Int {
	list := make([]*big.Int, count)
	for i := range list {
		list[i] = new(big.Int)
	}
	return list
}
