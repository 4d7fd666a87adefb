package rolling

import (
	"testing"

	"tailweight/core/internal/fixture"
)

func TestShift(t *testing.T) {
	returns := fixture.Returns(1, 200)
	for name, c := range map[string]struct {
		from, to, dropped, added int
		follows                  bool
	}{
		"the same":       {10, 90, 0, 0, true},
		"slid":           {11, 91, 1, 1, true},
		"slid an eighth": {20, 100, 10, 10, true},
		"slid too far":   {21, 101, 0, 0, false},
		"slid back":      {9, 89, 0, 0, false},
		"grown":          {10, 93, 0, 3, true},
		"grown and slid": {12, 95, 2, 5, true},
		"grown too far":  {10, 102, 0, 0, false},
		"shrunk":         {11, 90, 0, 0, false},
	} {
		if dropped, added, follows := Shift(returns[10:90], returns[c.from:c.to]); dropped != c.dropped || added != c.added || follows != c.follows {
			t.Errorf("%s: got %d, %d, %v", name, dropped, added, follows)
		}
	}
}
