package signal

import "github.com/symsig/symsig/internal/group"

// GroupBy is group.By, by which the normal form and its readers collect like terms.
func GroupBy[T any](items []T, hash func(T) uint64, same func(T, T) bool) [][]T {
	return group.By(items, hash, same)
}
