// Package sample holds what a model is fitted to: a position's returns, with those of its assets.
package sample

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Sample is a run of successive returns, in percent or in money.
type Sample struct {
	Returns []float64 // of the whole position
	Assets  []Asset   // nil for one series without weights
	// Logarithmic is set if Returns are log returns. The assets' are always simple.
	Logarithmic bool
}

// Asset is one asset of a portfolio.
type Asset struct {
	Weight  float64
	Returns []float64
}

// Slice gives the steps from one index up to another.
func (s Sample) Slice(from, to int) Sample {
	sliced := Sample{Returns: s.Returns[from:to], Logarithmic: s.Logarithmic}
	for _, asset := range s.Assets {
		sliced.Assets = append(sliced.Assets, Asset{asset.Weight, asset.Returns[from:to]})
	}
	return sliced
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
	alone = Sample{s.Assets[asset].weighted(), s.Assets[asset : asset+1], s.Logarithmic}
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
