package lessons

import (
	"math"
	"testing"
)

func TestTheAnswerMovesWithTheSampleAndItsIntervalMostlyHoldsTheTruth(t *testing.T) {
	answers, held := map[float64]bool{}, 0
	for sample := 1; sample <= 20; sample++ {
		result := ask(t, Redraw, RedrawRequest{250, sample})
		// The 2.5% ES of a t with 5 degrees of freedom is 3.5216, and its variance is 5/3.
		if want := -3.5216 / math.Sqrt(5.0/3); math.Abs(result.TrueES-want) > 1e-3 {
			t.Fatalf("the true ES is %v, want %v", result.TrueES, want)
		}
		answers[result.ES] = true
		if result.HoldsTruth {
			held++
		}
	}
	if len(answers) != 20 || held < 15 || held == 20 {
		t.Errorf("20 samples gave %d answers, and %d intervals held the truth", len(answers), held)
	}
}

func TestFourTimesTheReturnsHalveTheInterval(t *testing.T) {
	width := func(window int) (sum float64) {
		for sample := 1; sample <= 4; sample++ {
			result := ask(t, Redraw, RedrawRequest{window, sample})
			sum += result.High - result.Low
		}
		return sum
	}
	if ratio := width(1000) / width(250); ratio < 0.35 || ratio > 0.7 {
		t.Errorf("the ratio of the widths is %v", ratio)
	}
}
