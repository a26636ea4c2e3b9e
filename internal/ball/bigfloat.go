package ball

import (
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// bigfloatPi guards the cache of pi inside bigfloat, which that package
// rewrites, with no lock, for arguments longer than bigfloatCachedBits.
var bigfloatPi sync.RWMutex

const bigfloatCachedBits = 960

// estimateLog is log(x) to about prec bits after the point, by bigfloat's
// arithmetic-geometric mean. x must lie in [1/2, 2]. The package states no error
// bounds, so the caller proves one. Its Exp and Pow, which lose most digits near
// the end of the range of float64 and panic on a negative base, are not used.
func estimateLog(x *big.Float, prec int) *big.Float {
	if prec > bigfloatCachedBits {
		bigfloatPi.Lock()
		defer bigfloatPi.Unlock()
	} else {
		bigfloatPi.RLock()
		defer bigfloatPi.RUnlock()
	}
	return bigfloat.Log(new(big.Float).SetPrec(uint(prec)).Set(x))
}
