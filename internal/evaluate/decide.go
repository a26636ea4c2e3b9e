package evaluate

import (
	"math"

	"github.com/symsig/symsig/internal/num"
)

// Sign returns the sign of a constant that is proved real and either nonzero or exactly 0.
func Sign[T Tree[T]](e T) (sign int, ok bool) {
	if r, ok := e.Rat(); ok {
		return r.Sign(), true
	}
	if x, ok := enclose(e); ok && x.sign() != 0 {
		return x.sign(), true
	}
	return 0, false
}

// Floor returns the floor of a constant that is proved real.
func Floor[T Tree[T]](e T) (num.Int, bool) {
	if r, ok := e.Rat(); ok {
		return r.Floor(), true
	}
	if x, ok := enclose(e); ok && math.Floor(x.lo) == math.Floor(x.hi) {
		return num.NewInt(int64(math.Floor(x.lo))), true
	}
	return num.Int{}, false
}
