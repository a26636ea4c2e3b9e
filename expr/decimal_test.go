package expr

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCosineOfNegativeDecimal(t *testing.T) {
	quarter, _ := Frac(-1, 4).Rat()
	assert.Equal(t, "cos(0.25)", Call("cos", Decimal(quarter, 6)).String())
}
