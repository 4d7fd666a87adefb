// Package say puts a file's own texts into the reader's sentences.
package say

import (
	"fmt"
	"strings"

	"tailweight/core/internal/lists"
)

// Quote shows the start of a text from the file.
func Quote(text string) string { return fmt.Sprintf("%.60q", text) }

// MostListed is how many things a sentence names.
const MostListed = 5

// Few names the first few of some things.
func Few[T any](items []T, name func(T) string) string {
	names := lists.Map(lists.Head(items, MostListed), name)
	if len(items) > MostListed {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// QuoteFew quotes the first few of some texts.
func QuoteFew(texts []string) string { return Few(texts, Quote) }
