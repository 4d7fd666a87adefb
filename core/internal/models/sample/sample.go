// Package sample holds what a model is fitted to: a position's returns, with those of its assets.
package sample

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Sample is a run of successive returns, in percent or in money.
type Sample struct {
	Returns []float64 // of the whole position
	Assets  []Asset   // nil for one series without weights
	// Logarithmic is set if Returns are log returns. The assets' are always simple.
	Logarithmic bool
	// Ranges holds each step's true range, and Spans its ln(High/Low). Both are nil without highs and lows.
	// A sample that was drawn from a model has no spans.
	Ranges, Spans []float64
}

// Asset is one asset of a portfolio.
type Asset struct {
	Weight  float64
	Returns []float64
}

// Slice gives the steps from one index up to another.
func (s Sample) Slice(from, to int) Sample {
	return s.mapped(func(values []float64) []float64 { return values[from:to] })
}

// Steps gives a sample of the listed steps, in their order.
func (s Sample) Steps(steps []int) Sample {
	return s.mapped(func(values []float64) []float64 {
		picked := make([]float64, len(steps))
		for i, step := range steps {
			picked[i] = values[step]
		}
		return picked
	})
}

// mapped changes every series of the sample in the same way.
func (s Sample) mapped(change func([]float64) []float64) Sample {
	changed := Sample{Returns: change(s.Returns), Logarithmic: s.Logarithmic}
	for _, asset := range s.Assets {
		changed.Assets = append(changed.Assets, Asset{asset.Weight, change(asset.Returns)})
	}
	if s.Ranges != nil {
		changed.Ranges = change(s.Ranges)
	}
	if s.Spans != nil {
		changed.Spans = change(s.Spans)
	}
	return changed
}

// Then gives this sample followed by another, without their assets or spans. It has ranges if this one has.
func (s Sample) Then(next Sample) Sample {
	joined := Sample{Returns: slices.Concat(s.Returns, next.Returns)}
	if s.Ranges != nil {
		joined.Ranges = slices.Concat(s.Ranges, next.Ranges)
	}
	return joined
}

// Short reports whether the weights add up to less than zero.
func (s Sample) Short() bool {
	var net, gross float64
	for _, asset := range s.Assets {
		net += asset.Weight
		gross += math.Abs(asset.Weight)
	}
	// Rounding must not make a hedged position a short one.
	return net < -1e-9*gross
}

// Pieces gives each asset's piece of each return. The pieces of a step add up to its return.
func (s Sample) Pieces() (pieces [][]float64) {
	for _, asset := range s.Assets {
		piece := asset.weighted()
		for t, r := range s.Returns {
			if s.Logarithmic && r != 0 {
				piece[t] *= r / ToSimple(r)
			}
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

// Alone gives the sample of one asset, held by itself at its weight. It reports false
// if that loses everything on some step, which has no log return.
func (s Sample) Alone(asset int) (alone Sample, ok bool) {
	alone = Sample{Returns: s.Assets[asset].weighted(), Assets: s.Assets[asset : asset+1], Logarithmic: s.Logarithmic}
	if !s.Logarithmic {
		return alone, true
	}
	for t, r := range alone.Returns {
		if r <= -100 {
			return Sample{}, false
		}
		alone.Returns[t] = ToLog(r)
	}
	return alone, true
}

func (a Asset) weighted() []float64 {
	return floats.ScaleTo(make([]float64, len(a.Returns)), a.Weight, a.Returns)
}

// ToSimple converts a log return in percent.
func ToSimple(logReturn float64) float64 { return 100 * math.Expm1(logReturn/100) }

// ToLog converts a simple return in percent.
func ToLog(simpleReturn float64) float64 { return 100 * math.Log1p(simpleReturn/100) }
