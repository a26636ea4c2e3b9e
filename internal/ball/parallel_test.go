package ball

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAPanicInAWorkerReachesTheCaller(t *testing.T) {
	assert.PanicsWithValue(t, "oops", func() {
		inParallel(100, func(i int) {
			if i == 1 {
				panic("oops")
			}
		})
	})
}
