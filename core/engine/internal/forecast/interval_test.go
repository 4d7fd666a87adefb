package forecast

import (
	"math/rand/v2"
	"testing"

	"tailweight/core/engine/internal/request"
)

func TestIntervalEndsAreThe10thAndThe190th(t *testing.T) {
	values := make([]float64, request.IntervalDraws)
	for i, rank := range rand.New(rand.NewPCG(1, 1)).Perm(request.IntervalDraws) {
		values[i] = float64(rank + 1)
	}
	if got := percentileEnds(values, 0.9); got != [2]float64{10, 190} {
		t.Errorf("got %v", got)
	}
}
