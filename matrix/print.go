package matrix

import (
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/num"
)

// String returns the plain form, "[a, b; c, d]". A 1 by 1 matrix prints as its entry.
func (m Matrix) String() string {
	if m.IsScalar() {
		return m.At(0, 0).String()
	}
	var text strings.Builder
	text.Grow(m.likelyLength())
	text.WriteByte('[')
	entry, p := make([]byte, 0, 64), printer{}
	for i, e := range m.Entries() {
		if i%m.Cols() > 0 {
			text.WriteString(", ")
		} else if i > 0 {
			text.WriteString("; ")
		}
		entry = p.append(entry[:0], e)
		text.Write(entry)
	}
	text.WriteByte(']')
	return text.String()
}

// likelyLength is room for the plain form if the entries are rationals, and a start if they are not.
func (m Matrix) likelyLength() (length int) {
	for _, e := range m.Entries() {
		q, _ := e.Rat()
		length += (q.Num().BitLen()+q.Den().BitLen())*31/100 + len("-1/1, ")
	}
	return length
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
