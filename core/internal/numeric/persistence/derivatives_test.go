package persistence

import (
	"math"
	"testing"

	"tailweight/core/internal/fixture"
)

func TestHessianMatchesFiniteDifferences(t *testing.T) {
	returns := fixture.Returns(1, 50)
	// The loss is Σ cos(Q_t − r_t).
	run := func(x [4]float64) (loss float64, days []Day) {
		q, first := -1.0, Change{}
		for _, r := range returns {
			loss, days = loss+math.Cos(q-r), append(days, Day{first, -math.Sin(q - r), -math.Cos(q - r)})
			inputs := Change{1, max(r, 0), max(-r, 0), q}
			q, first = inputs.Dot(&Change{x[0], x[1], x[2], x[3]}), inputs.Plus(x[3], first)
		}
		return loss, days
	}
	const step = 1e-5
	at := [4]float64{-0.1, -0.05, -0.2, 0.8}
	_, days := run(at)
	got := Hessian(days, at[3])
	for i := range at {
		for j := range i + 1 {
			moved := func(byI, byJ float64) float64 {
				x := at
				x[i] += byI * step
				x[j] += byJ * step
				loss, _ := run(x)
				return loss
			}
			want := (moved(1, 1) - moved(1, -1) - moved(-1, 1) + moved(-1, -1)) / (4 * step * step)
			if entry := got[i*(i+1)/2+j]; math.Abs(entry-want) > 1e-3+1e-6*math.Abs(want) {
				t.Errorf("entry (%d, %d) is %v, want %v", i, j, entry, want)
			}
		}
	}
}
