// Package wq is step 2 of Storti and Wang's weighted-quantile method: it turns
// the tail quantiles of any model into Expected Shortfall,
//
//	ES_t = w0 + Σ w_i·Q_{t,i},
//
// choosing the intercept and weights with the least total of the AL score
//
//	S_t = −ln((α−1)/ES_t) − (r_t−Q_t)(α−1[r_t≤Q_t])/(α·ES_t),
//
// where Q_t is the last quantile, the VaR. Losses are negative throughout.
package wq

import (
	"slices"
	"strconv"
)

// Estimator says which intercepts and weights a fit may choose.
type Estimator int

const (
	Beta   Estimator = iota // a free intercept and BetaWeights
	EW                      // a free intercept and one shared weight ≥ 0
	UNC                     // a free intercept and any weights ≥ 0
	SABC                    // a free intercept and weights of 1/M
	SANoBC                  // no intercept and weights of 1/M
)

var names = [...]string{"WQ-Beta", "WQ-EW", "WQ-UNC", "SA-BC", "SA-No-BC"}

func (e Estimator) known() bool { return e >= 0 && int(e) < len(names) }

// String gives the paper's name for the estimator.
func (e Estimator) String() string {
	if !e.known() {
		return "Estimator(" + strconv.Itoa(int(e)) + ")"
	}
	return names[e]
}

// Fit is a fitted estimator.
type Fit struct {
	Intercept float64
	Weights   []float64 // one for each level, lowest first
	A, B      float64   // the arguments of BetaWeights; zero for other estimators
	// Loss is the summed score in sample. It is +Inf for SANoBC if the mean
	// quantile is not negative on some day.
	Loss float64
}

// ES gives day t's Expected Shortfall; quantiles[i][t] is level i on that day.
func (f Fit) ES(quantiles [][]float64, t int) float64 {
	es := f.Intercept
	for i, weight := range f.Weights {
		es += weight * quantiles[i][t]
	}
	return es
}

// Levels gives m equally spaced levels from lowest to exactly alpha.
func Levels(m int, lowest, alpha float64) []float64 {
	levels := slices.Repeat([]float64{alpha}, m)
	for i := range m - 1 {
		levels[i] = lowest + (alpha-lowest)*float64(i)/float64(m-1)
	}
	return levels
}

// Rearrange sorts each day's quantiles in place, so that none cross.
// quantiles[i][t] is level i on day t, and all levels have the same days.
func Rearrange(quantiles [][]float64) {
	for i := 1; i < len(quantiles); i++ {
		level := quantiles[i]
		below := quantiles[i-1][:len(level)]
		for t, q := range level {
			if q < below[t] {
				j := i
				for ; j > 0 && q < quantiles[j-1][t]; j-- {
					quantiles[j][t] = quantiles[j-1][t]
				}
				quantiles[j][t] = q
			}
		}
	}
}
