// Package lists has the loops over slices that the standard library lacks. All but NonNil give nil in place of an empty list.
package lists

// Indices gives the places below n that pass a test.
func Indices(n int, test func(int) bool) (found []int) {
	for i := range n {
		if test(i) {
			found = append(found, i)
		}
	}
	return found
}

// Count counts the places below n that pass a test.
func Count(n int, test func(int) bool) (found int) {
	for i := range n {
		if test(i) {
			found++
		}
	}
	return found
}

// Map gives what a function makes of each item.
func Map[T, U any](items []T, f func(T) U) []U {
	if len(items) == 0 {
		return nil
	}
	results := make([]U, len(items))
	for i := range items {
		results[i] = f(items[i])
	}
	return results
}

// Filter gives the items that pass a test, in a new list.
func Filter[T any](items []T, keep func(T) bool) (left []T) {
	for _, item := range items {
		if keep(item) {
			left = append(left, item)
		}
	}
	return left
}

// Distinct keeps the first of each item.
func Distinct[T comparable](items []T) []T {
	seen := map[T]int{}
	return Filter(items, func(item T) bool {
		seen[item]++
		return seen[item] == 1
	})
}

// Head gives at most the first n items.
func Head[T any](items []T, n int) []T { return items[:min(len(items), n)] }

// NonNil copies a list into one that JSON never writes as null.
func NonNil[T any](items []T) []T { return append([]T{}, items...) }
