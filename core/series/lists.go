package series

import "slices"

func indices(n int, test func(int) bool) (found []int) {
	for i := range n {
		if test(i) {
			found = append(found, i)
		}
	}
	return found
}

func count(n int, test func(int) bool) (found int) {
	for i := range n {
		if test(i) {
			found++
		}
	}
	return found
}

// mapped and filtered give nil in place of an empty list.
func mapped[T, U any](items []T, f func(T) U) []U {
	results := slices.Grow([]U(nil), len(items))
	for _, item := range items {
		results = append(results, f(item))
	}
	return results
}

func filtered[T any](items []T, keep func(T) bool) (left []T) {
	for _, item := range items {
		if keep(item) {
			left = append(left, item)
		}
	}
	return left
}

// distinct keeps the first of each item.
func distinct[T comparable](items []T) []T {
	seen := map[T]int{}
	return filtered(items, func(item T) bool {
		seen[item]++
		return seen[item] == 1
	})
}
