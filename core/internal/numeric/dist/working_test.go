package dist

import (
	"testing"

	"tailweight/core/internal/working"
)

func TestTheWorkingGivesTheTail(t *testing.T) {
	// The last has its quantile above the mode.
	for _, distribution := range []Distribution{Normal{}, Student{2.05}, Student{500}, Skewed{6, -0.3}, Skewed{8, 0.9}} {
		w := working.NewSheet("day")
		w.Write("let α", 0.1)
		distribution.Explain(w)
		quantile, es := distribution.Tail(0.1)
		w.Write("check z zₑₛ", quantile, es)
		if w.Err != nil {
			t.Errorf("%#v: %v", distribution, w.Err)
		}
	}
}
