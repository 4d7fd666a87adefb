// Package tail sketches the distribution of tomorrow's return near its left tail, for a
// model that forecasts only a few quantiles of it.
package tail

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const points = 480

// FittedWindow holds a window with its fitted VaR, and the range of returns to draw.
type FittedWindow struct {
	Returns  []float64 `json:"returns"`
	VaR      []float64 `json:"var"`
	Tomorrow float64   `json:"tomorrow"` // the forecast VaR
	From     float64   `json:"from"`
	To       float64   `json:"to"`
	// A weighted-quantile model also has its forecasts of these.
	Quantiles []float64 `json:"quantiles,omitempty"`
	ES        float64   `json:"es,omitempty"`
}

// Sketch is a density at evenly spaced returns.
type Sketch struct {
	Returns []float64 `json:"returns"`
	Density []float64 `json:"density"`
	// PlainMean is the mean of the quantiles. Correction is how far ES is a larger loss, in percent of that mean.
	PlainMean  float64 `json:"plainMean,omitempty"`
	Correction float64 `json:"correction,omitempty"`
}

// Draw scales each return from its own day's VaR to tomorrow's, and smooths them
// with a normal kernel.
func Draw(r FittedWindow) (Sketch, error) {
	var scaled []float64
	for t := range min(len(r.Returns), len(r.VaR)) {
		if r.VaR[t] < 0 {
			scaled = append(scaled, r.Returns[t]*r.Tomorrow/r.VaR[t])
		}
	}
	if len(scaled) < 2 || !(r.Tomorrow < 0 && r.From < r.To) {
		return Sketch{}, errors.New("the fitted VaR is not a loss, so there is no tail to draw")
	}
	slices.Sort(scaled)
	width := bandwidth(scaled, r.Tomorrow)
	s := Sketch{Returns: floats.Span(make([]float64, points), r.From, r.To), Density: make([]float64, points)}
	if floats.Sum(r.Quantiles) < 0 {
		s.PlainMean = stat.Mean(r.Quantiles, nil)
		s.Correction = 100 * (r.ES/s.PlainMean - 1)
	}
	for i, x := range s.Returns {
		first, _ := slices.BinarySearch(scaled, x-reach*width)
		last, _ := slices.BinarySearch(scaled, x+reach*width)
		for _, value := range scaled[first:last] {
			z := (x - value) / width
			s.Density[i] += math.Exp(-z * z / 2)
		}
	}
	floats.Scale(1/(float64(len(scaled))*width*math.Sqrt(2*math.Pi)), s.Density)
	return s, nil
}

// reach is the number of bandwidths beyond which a return adds nothing visible.
const reach = 5

// bandwidth is Silverman's rule of thumb, widened by half because a tail holds few
// returns. Where most returns are equal, VaR gives the scale.
func bandwidth(sorted []float64, valueAtRisk float64) float64 {
	quartile := func(p float64) float64 { return stat.Quantile(p, stat.Empirical, sorted, nil) }
	spread := max((quartile(0.75)-quartile(0.25))/1.34, -valueAtRisk/4)
	return 1.5 * 0.9 * spread * math.Pow(float64(len(sorted)), -0.2)
}
