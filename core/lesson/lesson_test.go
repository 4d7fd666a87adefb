package lesson

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"

	"tailweight/core/internal/fixture"
)

func request() Request {
	return Request{Returns: fixture.Returns(1, 1000), Alpha: 0.025, Nu: 10, Grid: 3, Lowest: 0.005, Spec: "SAV", Cap: 0.98}
}

func ask[Answer any](t *testing.T, lesson func(Request) (Answer, error), r Request) Answer {
	t.Helper()
	answer, err := lesson(r)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestTail(t *testing.T) {
	tail := ask(t, Tail, request())
	// The 2.5% point of t(10) is −2.228139, and its variance 10/8.
	if want := -2.228139 * math.Sqrt(0.8) * tail.Volatility; math.Abs(tail.VaR-want) > 1e-5 || tail.ES >= tail.VaR {
		t.Errorf("VaR %v and ES %v, want VaR %v", tail.VaR, tail.ES, want)
	}
	for _, density := range [][]float64{tail.Density.Y, tail.Histogram} {
		if area := integrate.Trapezoidal(tail.Density.X, density); math.Abs(area-1) > 0.02 {
			t.Errorf("a density has area %v", area)
		}
	}
}

func TestAHeavierTailWidensTheGapBetweenESAndVaR(t *testing.T) {
	r := request()
	for _, r.Alpha = range []float64{0.01, 0.025, 0.1} {
		narrower := 0.0
		for _, r.Nu = range []float64{30, 10, 5, 3} {
			tail := ask(t, Tail, r)
			if tail.VaR-tail.ES <= narrower {
				t.Errorf("at α = %v and ν = %v, the gap is only %v", r.Alpha, r.Nu, tail.VaR-tail.ES)
			}
			narrower = tail.VaR - tail.ES
		}
	}
}

func TestAverageLosesItsBiasOnlyAsTheLowestLevelFalls(t *testing.T) {
	r := request()
	r.Grid = 50
	truncated := ask(t, Average, r)
	r.Lowest = 0.00025
	if whole := ask(t, Average, r); truncated.Bias < 0.1 || math.Abs(whole.Bias) > 0.01 {
		t.Errorf("bias %v from 0.5%%, and %v from 0.025%%", truncated.Bias, whole.Bias)
	}
}

func TestPersistenceMarksTheLowestPoint(t *testing.T) {
	search := ask(t, Persistence, request())
	lowest := floats.MinIdx(search.Loss.Y)
	if search.BestLoss > search.Loss.Y[lowest]+1e-9 || math.Abs(search.Best-search.Loss.X[lowest]) > 0.01 {
		t.Errorf("optimum %v at %v, curve %v at %v", search.BestLoss, search.Best, search.Loss.Y[lowest], search.Loss.X[lowest])
	}
}

func TestNoTrialBeatsTheFittedWeights(t *testing.T) {
	r := request()
	fitted := ask(t, Weights, r).Fitted
	r.Trial = &[3]float64{fitted.A, fitted.B, fitted.Intercept - 0.2}
	if trial := ask(t, Weights, r).Trial; *trial.Score <= *fitted.Score || math.Abs(trial.ES-fitted.ES+0.2) > 1e-9 {
		t.Errorf("trial %+v, fitted %+v", trial, fitted)
	}
	r.Trial = &[3]float64{1, 1, 100}
	if score := ask(t, Weights, r).Trial.Score; score != nil {
		t.Errorf("a positive ES has no score, but got %v", *score)
	}
	r.Grid = 1
	if _, err := Weights(r); err == nil {
		t.Error("a grid of one level was taken")
	}
}

func TestVeryDifferentWeightsCanScoreAlmostAlike(t *testing.T) {
	r := request()
	grid, err := r.fit()
	if err != nil {
		t.Fatal(err)
	}
	fitted, nearest := ask(t, Weights, r).Fitted, math.Inf(1)
	shapes := floats.LogSpan(make([]float64, 30), 0.1, 100)
	for _, a := range shapes {
		for _, b := range shapes {
			trial := r.weigh(grid, a, b, fitted.Intercept)
			if trial.Score != nil && floats.Distance(trial.Weights, fitted.Weights, 1) > fitted.Sum {
				nearest = min(nearest, *trial.Score)
			}
		}
	}
	if nearest > 1.005**fitted.Score {
		t.Errorf("with half of the weight moved, the best score is %v, against the fit's %v", nearest, *fitted.Score)
	}
}
