// Package lesson works out numbers for explaining the method, from a window of returns.
package lesson

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/wq"
)

// Request is the state of a lesson's controls. Each lesson reads what it needs.
type Request struct {
	Returns []float64 `json:"returns"`
	Alpha   float64   `json:"alpha"`
	Nu      float64   `json:"nu"`     // degrees of freedom: fewer make the tail heavier
	Grid    int       `json:"grid"`   // M
	Lowest  float64   `json:"lowest"` // the grid's lowest level
	Spec    string    `json:"spec"`   // SAV or AS
	Cap     float64   `json:"cap"`
	// Trial holds a, b and the intercept to try in place of the fitted ones.
	Trial *[3]float64 `json:"trial"`
}

var errRequest = errors.New("the lesson's settings are out of range")

func (r Request) check() error {
	if len(r.Returns) < 100 || !(r.Alpha > 0 && r.Alpha < 0.5 && r.Nu > 2 && r.Lowest > 0 && r.Lowest < r.Alpha) ||
		r.Grid < catalog.MinGrid || r.Grid > catalog.MaxGrid {
		return errRequest
	}
	return nil
}

// scale is the returns' volatility about zero.
func (r Request) scale() float64 {
	return floats.Norm(r.Returns, 2) / math.Sqrt(float64(len(r.Returns)))
}

// Curve is a function's values on a grid.
type Curve struct {
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
}

func plot(from, to float64, points int, f func(float64) float64) Curve {
	curve := Curve{X: floats.Span(make([]float64, points), from, to)}
	for _, x := range curve.X {
		curve.Y = append(curve.Y, f(x))
	}
	return curve
}

// TailResult shows VaR and ES on a Student t as volatile as the returns.
type TailResult struct {
	Density    Curve     `json:"density"`
	Histogram  []float64 `json:"histogram"` // the returns' own density at the curve's points
	Volatility float64   `json:"volatility"`
	VaR        float64   `json:"var"`
	ES         float64   `json:"es"`
	// The same two, read off the returns themselves.
	ObservedVaR float64 `json:"observedVar"`
	ObservedES  float64 `json:"observedEs"`
}

// Tail is the lesson on what VaR and ES are.
func Tail(r Request) (*TailResult, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	const from, to, points, binsPerUnit = -7, 4, 441, 4
	scale := r.scale()
	quantile, shortfall := dist.StudentTail(r.Nu, r.Alpha)
	result := &TailResult{Volatility: scale, VaR: scale * quantile, ES: scale * shortfall}
	result.ObservedVaR, result.ObservedES = empirical.Tail(r.Returns, r.Alpha)
	result.Density = plot(from*scale, to*scale, points, func(x float64) float64 { return dist.StudentDensity(r.Nu, x/scale) / scale })

	width := scale / binsPerUnit
	bins := map[float64]float64{}
	for _, x := range r.Returns {
		bins[math.Round(x/width)] += 1 / (width * float64(len(r.Returns)))
	}
	for _, x := range result.Density.X {
		result.Histogram = append(result.Histogram, bins[math.Round(x/width)])
	}
	return result, nil
}

// AverageResult compares ES with the plain mean of a few quantiles.
type AverageResult struct {
	Quantiles Curve   `json:"quantiles"` // the quantile at each level up to α
	Grid      Curve   `json:"grid"`
	Mean      float64 `json:"mean"`
	ES        float64 `json:"es"`
	Bias      float64 `json:"bias"`
}

// Average is the lesson that ES is the mean of the quantiles in the tail.
func Average(r Request) (*AverageResult, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	scale := r.scale()
	quantile := func(level float64) float64 { return scale * dist.StudentQuantile(r.Nu, level) }
	_, shortfall := dist.StudentTail(r.Nu, r.Alpha)
	result := &AverageResult{
		Quantiles: plot(r.Alpha/100, r.Alpha, 100, quantile),
		Grid:      Curve{X: wq.Levels(r.Grid, r.Lowest, r.Alpha)},
		ES:        scale * shortfall,
	}
	for _, level := range result.Grid.X {
		result.Grid.Y = append(result.Grid.Y, quantile(level))
	}
	result.Mean = stat.Mean(result.Grid.Y, nil)
	result.Bias = result.Mean - result.ES
	return result, nil
}
