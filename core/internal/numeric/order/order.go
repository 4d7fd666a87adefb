// Package order sorts where speed does not matter. The standard library compiles its sorts
// anew for each type of item, which adds about 4 kB to the download each time.
package order

import "slices"

// Sorted gives a sorted copy.
func Sorted[T int | float64](values []T) []T {
	values = slices.Clone(values)
	slices.Sort(values)
	return values
}

// Stable is slices.SortStableFunc, by way of the one sort of indices.
func Stable[T any](items []T, compare func(a, b T) int) {
	unsorted := slices.Clone(items)
	for to, from := range Indices(len(items), func(i, j int) int { return compare(unsorted[i], unsorted[j]) }) {
		items[to] = unsorted[from]
	}
}

// Indices gives 0 to n−1 in the order that compare puts them. Ties keep their order.
func Indices(n int, compare func(i, j int) int) []int {
	sorted := make([]int, n)
	for i := range sorted {
		sorted[i] = i
	}
	slices.SortStableFunc(sorted, compare)
	return sorted
}
