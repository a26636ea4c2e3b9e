package matrix

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/num"
)

// String returns the plain form, "[a, b; c, d]". A 1 by 1 matrix prints as its entry.
func (m Matrix) String() string {
	if m.IsScalar() {
		return m.At(0, 0).String()
	}
	text, p := []byte{'['}, printer{}
	for i, e := range m.Entries() {
		if i%m.Cols() > 0 {
			text = append(text, ", "...)
		} else if i > 0 {
			text = append(text, "; "...)
		}
		text = p.append(text, e)
	}
	return string(append(text, ']'))
}

// printer remembers the digits of long denominators, by their hash: the entries of an inverse
// share a few.
type printer map[uint64]digits

type digits struct {
	value num.Int
	text  []byte
}

func (p printer) append(text []byte, e *expr.Expr) []byte {
	const longBits = 64
	q, _ := e.Rat()
	den := q.Den()
	if e.Kind() != expr.KindNumber || den.BitLen() <= longBits {
		return e.Append(text)
	}
	known := p[den.Hash()]
	if known.value.Cmp(den) != 0 {
		known = digits{den, den.Append(nil)}
		p[den.Hash()] = known
	}
	return append(append(q.Num().Append(text), '/'), known.text...)
}
