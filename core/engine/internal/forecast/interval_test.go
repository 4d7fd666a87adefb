package forecast

import (
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/report"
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

func TestAnAbsurdIntervalIsRefused(t *testing.T) {
	var f job
	f.Interval, f.Horizon = 0.9, 1
	fit := report.ModelFit{ES: -3, OneStep: report.Risk{ES: -3}}
	for ends, want := range map[[2]float64]string{
		{-5, -2}: "", {-12, -2}: "", {-14, -2}: "far from", {-6, -3.1}: "far from", {-2.9, -2}: "far from", {-3.001, -2.999}: "same answer",
	} {
		draws := floats.Span(make([]float64, request.IntervalDraws), ends[0], ends[1])
		if got := f.whyAbsurd(fit, draws, 0); (got == "") != (want == "") || !strings.Contains(got, want) {
			t.Errorf("draws from %v to %v: got %q", ends[0], ends[1], got)
		}
	}
}
