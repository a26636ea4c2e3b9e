package hunt

import "math/rand/v2"

// dice make the random choices of one problem.
type dice struct{ *rand.Rand }

// between returns an integer from low to high, both included.
func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }
