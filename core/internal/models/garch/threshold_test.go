package garch

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

func TestThresholdParamsGiveThePenalisedLossAndSigma(t *testing.T) {
	for _, name := range []string{"ordinary", "short", "jump"} {
		window := awkwardWindows()[name]
		fit := mustFit(t, NewFitter(Threshold(false)), window)
		level, p, k, g, nu := fit.Params[0], fit.Params[1], fit.Params[2], fit.Params[3], fit.Params[4]
		s, loss := floats.Norm(window, 1)/float64(len(window)), 0.0
		for _, away := range []float64{
			math.Log(level/s) / 0.3, math.Log(p/(1-p)/49) / 0.8, math.Log(k/(p-k)*0.925/0.075) / 0.5, (math.Atanh(g) - 0.4) / 0.6, math.Log((nu-2.05)/4) / 0.6,
		} {
			loss += away * away / 2
		}
		for _, r := range window {
			sigma := s / dist.StudentMeanAbs(nu)
			loss -= math.Log(dist.StudentDensity(nu, r/sigma) / sigma)
			s = (1-p)*level + k*(math.Abs(r)-g*r) + (p-k)*s
		}
		if sigma := fit.Sigmas(nil, window)[len(window)]; !floats.EqualApprox([]float64{fit.Loss, sigma}, []float64{loss, s / dist.StudentMeanAbs(nu)}, 1e-8) {
			t.Errorf("%s: loss %v and σ %v, want %v and %v", name, fit.Loss, sigma, loss, s/dist.StudentMeanAbs(nu))
		}
	}
}

func TestAShortPositionMirrorsTheLongOne(t *testing.T) {
	window := fixture.Returns(3, 250)
	long, short := mustFit(t, NewFitter(Threshold(false)), window), mustFit(t, NewFitter(Threshold(true)), vec.Scaled(nil, -1, window))
	if short.Params[3] *= -1; !floats.EqualApprox(long.Params, short.Params, 1e-9) || long.Params[3] <= 0 {
		t.Errorf("long %v, short mirrored %v", long.Params, short.Params)
	}
}

// The loss has a kink for each day, and in some of these windows its minimum lies on one.
func TestRangedFitsFindMinimaOnKinks(t *testing.T) {
	onKinks := 0
	for seed := range uint64(60) {
		window, ranges := fixture.Returns(seed, 250), make([]float64, 250)
		for day, r := range window {
			// Wide days that say nothing make c small, so that the other days' kinks lie near the usual g.
			ranges[day] = math.Abs(r)*(1+float64(day%7)/20) + 8*float64(day%4/3)
		}
		fitter := NewFitter(Ranged(false))
		fit, err := fitter.FitRanges(window, ranges)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		// With g held the loss is smooth, so a search that knows nothing of kinks can check the fit.
		best := fitter.minima[0]
		for _, away := range []float64{-0.4, -0.2, -0.1, -0.03, -0.001, 0, 0.001, 0.03, 0.1, 0.2, 0.4} {
			x, held := slices.Clone(best.x), newton.Box{Lower: slices.Clone(fitter.box.Lower), Upper: slices.Clone(fitter.box.Upper)}
			held.Lower[3], held.Upper[3] = x[3]+away, x[3]+away
			if loss, _ := new(newton.Solver).Minimize(&fitter.likelihood, x, held, tolerance); loss < best.loss-1e-6 {
				t.Errorf("seed %d: the loss is %v, but %v at a distance of %v", seed, best.loss, loss, away)
			}
		}
		c := floats.Norm(window, 1) / floats.Sum(ranges)
		for day, r := range window {
			if math.Abs(c*ranges[day]/r-fit.Params[3]) < 1e-5 {
				onKinks++
				break
			}
		}
	}
	if onKinks == 0 {
		t.Error("no minimum lay on a kink")
	}
}
