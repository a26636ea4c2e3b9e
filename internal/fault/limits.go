package fault

import "time"

// The limits of the language. Sizes are checked against them before memory is taken.
const (
	MaxNesting        = 1000
	MaxStatementBytes = 64 << 20
	MaxIntegerBits    = 10_000_000
	MaxDegree         = 100_000
	MaxTerms          = 2_000_000
	MaxNodes          = 50_000_000 // room for MaxTerms products of several powers each
	MaxShownBytes     = 256 << 20
	MaxMatrixEntries  = 4_000_000
	MaxDigits         = 10_000
	DefaultTimeout    = 60 * time.Second
)

// Exceeds returns a Limit error when size is over limit, and nil otherwise.
// what names the size, as in "the degree". A float size cannot overflow while it is estimated.
func Exceeds(what string, size float64, limit int) error {
	if size <= float64(limit) {
		return nil
	}
	return New(Limit, "%s would be %.7g, over the limit of %d", what, size, limit)
}

// Bound raises the error of Exceeds.
func Bound(what string, size float64, limit int) { Check(Exceeds(what, size, limit)) }
