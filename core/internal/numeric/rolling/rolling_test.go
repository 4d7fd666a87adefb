package rolling

import (
	"testing"

	"tailweight/core/internal/fixture"
)

func TestShift(t *testing.T) {
	returns := fixture.Returns(1, 200)
	for _, c := range []struct {
		from, to, days int
		slid           bool
	}{{10, 90, 0, true}, {11, 91, 1, true}, {20, 100, 10, true}, {21, 101, 0, false}, {9, 89, 0, false}, {10, 91, 0, false}} {
		if days, slid := Shift(returns[10:90], returns[c.from:c.to]); days != c.days || slid != c.slid {
			t.Errorf("%+v: got %d, %v", c, days, slid)
		}
	}
}
