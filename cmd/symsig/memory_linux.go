package main

import (
	"math"
	"syscall"
)

// heapRoom returns how large the heap can grow under a cap on address space, as ulimit -v sets.
func heapRoom() int64 {
	const reserved, least = 1400 << 20, 64 << 20 // the Go runtime maps most of the first before it has any heap
	var space syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &space); err != nil || space.Cur > math.MaxInt64 {
		return math.MaxInt64
	}
	return max(int64(space.Cur)-reserved, least)
}
