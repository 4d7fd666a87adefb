package lessons

import (
	"math"
	"testing"
)

func TestInTheTourThePlainMeanFallsShortAndTheFitDoesNot(t *testing.T) {
	tour, err := Tour(TourRequest{Weights: [3]float64{0, 0, 2}})
	if err != nil {
		t.Fatal(err)
	}
	if !(tour.Plain.Excess < -4 && math.Abs(tour.Fitted.Excess) < 2) {
		t.Errorf("the plain mean is off by %.1f%%, and the fit by %.1f%%", tour.Plain.Excess, tour.Fitted.Excess)
	}
	for day, es := range tour.Tried.ES {
		if es != 2*tour.Quantiles[2][day] {
			t.Fatalf("day %d: the tried weights give %v", day, es)
		}
	}
	// The share of the drawn shape beyond VaR, which is at the multiple −1, is the level.
	var tail, all float64
	for i, height := range tour.Shape {
		all += height
		if tour.Multiples[i] < -1 {
			tail += height
		}
	}
	if share := tail / all; math.Abs(share-0.025) > 0.003 {
		t.Errorf("the tail has %v of the shape", share)
	}
}

// The paper has a bias of 0.1055 for the plain mean, and 0.0163 for WQ-Beta, on a true ES of 1.74.
func TestTheToursBiasAgreesWithThePaper(t *testing.T) {
	bias, err := TourBias(struct{}{})
	if err != nil {
		t.Fatal(err)
	}
	if math.Abs(bias.Plain+6.1) > 3*bias.Error || math.Abs(bias.Fitted+0.9) > 3*bias.Error || bias.Error > 1 {
		t.Errorf("%+v", bias)
	}
}
