package series

import (
	"cmp"
	"slices"
	"strings"

	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// column gives the column with a place or a name, in any case, or -1.
func (r *reader) column(label string) int {
	columns := r.table.Columns
	if at, isPlace := table.Place(label); isPlace && at < len(columns) {
		return at
	}
	if at := slices.IndexFunc(columns, func(c table.Column) bool { return c.Name == label }); at >= 0 {
		return at
	}
	label = cmp.Or(strings.TrimSpace(label), label)
	return slices.IndexFunc(columns, func(c table.Column) bool { return strings.EqualFold(c.Name, label) })
}

// closest gives those of count things that best go by a plain name: with the same
// words in their own name, or in another of their names, or else among them all.
func closest(plain string, count int, namesOf func(int) []string) (found []int) {
	wanted, best := words.Split(plain), 1
	for i := 0; i < count && len(wanted) > 0; i++ {
		var all []string
		fit := 0
		for place, name := range namesOf(i) {
			own := words.Split(name)
			if all = append(all, own...); len(own) == len(wanted) && hasWords(own, wanted) {
				fit = max(fit, 3-min(place, 1))
			}
		}
		if fit == 0 && hasWords(all, wanted) {
			fit = 1
		}
		if fit > best {
			found, best = nil, fit
		}
		if fit == best {
			found = append(found, i)
		}
	}
	return found
}

// hasWords takes 000651 and 651 for the same, as spreadsheets drop the zeros.
func hasWords(words, wanted []string) bool {
	return !slices.ContainsFunc(wanted, func(want string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return strings.TrimLeft(word, "0") == strings.TrimLeft(want, "0") })
	})
}

func hasAnyWord(name string, some ...string) bool {
	return slices.ContainsFunc(words.Split(name), func(word string) bool { return slices.Contains(some, word) })
}

// columnsCalled gives the columns of numbers that go by a plain name, such as XOM for U:XOM(P).
// A close is not the previous close, nor its change or its logarithm.
func (r *reader) columnsCalled(plain string) []int {
	asked := words.Meaning(plain)
	return closest(plain, len(r.table.Columns), func(i int) []string {
		c := r.table.Columns[i]
		if another := c.Tags &^ asked; !isNumeric(c) || another.Has(words.Previous|words.Change|words.Log) && asked.Has(priceTags) {
			return nil
		}
		return append([]string{c.Name}, c.Aliases...)
	})
}
