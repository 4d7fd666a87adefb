package words

import (
	"slices"
	"strings"

	"tailweight/core/internal/lists"
)

// Closest gives those of count things that best go by a plain name: with the same
// words in their own name, or in another of their names, or else among them all.
func Closest(plain string, count int, namesOf func(int) []string) []int {
	wanted, fits := Split(plain), make([]int, count)
	for i := 0; i < count && len(wanted) > 0; i++ {
		names := lists.Map(namesOf(i), Split)
		if at := slices.IndexFunc(names, func(own []string) bool { return len(own) == len(wanted) && hasWords(own, wanted) }); at >= 0 {
			fits[i] = 3 - min(at, 1)
		} else if hasWords(slices.Concat(names...), wanted) {
			fits[i] = 1
		}
	}
	best := slices.Max(append(fits, 1))
	return lists.Indices(count, func(i int) bool { return fits[i] == best })
}

// hasWords takes 000651 and 651 for the same, as spreadsheets drop the zeros.
func hasWords(words, wanted []string) bool {
	return !slices.ContainsFunc(wanted, func(want string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return strings.TrimLeft(word, "0") == strings.TrimLeft(want, "0") })
	})
}

// Says reports whether a name has any of some words.
func Says(name string, some ...string) bool { return HasAny(Split(name), some...) }
