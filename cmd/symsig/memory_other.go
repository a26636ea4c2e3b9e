//go:build !linux

package main

import "math"

// heapRoom knows of no cap on this system.
func heapRoom() int64 { return math.MaxInt64 }
