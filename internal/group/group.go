// Package group gathers equal items in linear time, in an order that does not depend on a map.
package group

import "slices"

// By gathers the items that are the same, in the order of first appearance.
// Items that are the same must have equal hashes.
func By[T any](items []T, hash func(T) uint64, same func(T, T) bool) [][]T {
	const worthHashing = 16
	var groups [][]T
	var index map[uint64][]int
	if len(items) > worthHashing {
		index = make(map[uint64][]int, len(items))
	}
	for i, item := range items {
		at := -1
		if index == nil {
			at = slices.IndexFunc(groups, func(group []T) bool { return same(group[0], item) })
		} else {
			key := hash(item)
			if k := slices.IndexFunc(index[key], func(k int) bool { return same(groups[k][0], item) }); k >= 0 {
				at = index[key][k]
			} else {
				index[key] = append(index[key], len(groups))
			}
		}
		if at < 0 {
			groups = append(groups, items[i:i+1:i+1])
		} else {
			groups[at] = append(groups[at], item)
		}
	}
	return groups
}
