package order

import (
	"slices"
	"testing"
)

func TestEqualItemsKeepTheirOrder(t *testing.T) {
	words := []string{"three", "two", "four", "one", "seven"}
	Stable(words, func(a, b string) int { return len(a) - len(b) })
	if !slices.Equal(words, []string{"two", "one", "four", "three", "seven"}) {
		t.Errorf("got %v", words)
	}
}
