// Package diagnostics looks at a sample of returns, or of a model's standardised
// residuals, as one does before trusting a VaR: its moments, its shape against
// the normal and t distributions, and its memory. Each finding comes with a sentence on
// what it means for VaR. However long the sample, the findings stay small.
package diagnostics

import (
	"slices"

	"tailweight/core/internal/numeric/empirical"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Sample is what is described: at least two finite values, not all the same.
type Sample struct {
	Values []float64
	// Centre is where the distributions are centred and what the squares are taken about:
	// zero or the mean, as the models have it.
	Centre float64
	// Student is the t distribution fitted about Centre, or nil if there is none.
	Student *Student

	// The rest only words the sentences.
	Alpha     float64 // VaR's level
	Step      string  // "day", "week", "month" or "period"
	Unit      string  // what follows a number: "%", or nothing
	Residuals bool    // the values are returns divided by a model's volatility
}

// Student is a Student t distribution with Nu > 2 degrees of freedom.
type Student struct {
	SD float64 `json:"sd"`
	Nu float64 `json:"nu"`
}

// Findings is all that is said of a sample.
type Findings struct {
	Moments
	Student *Student `json:"student"`

	Lags            int        `json:"lags"` // of the last three tests
	JarqueBera      Diagnostic `json:"jarqueBera"`
	LjungBox        Diagnostic `json:"ljungBox"`
	LjungBoxSquares Diagnostic `json:"ljungBoxSquares"`
	ArchLM          Diagnostic `json:"archLM"`

	Autocorrelations Autocorrelations `json:"autocorrelations"`
	Histogram        Histogram        `json:"histogram"`
	QQ               QQ               `json:"qq"`
	Worst            []Extreme        `json:"worst"`
	Meanings         Meanings         `json:"meanings"`
}

// Describe works out a sample's findings.
func Describe(s Sample) Findings {
	moments := newMoments(s.Values)
	// In standard deviations, so that fourth powers neither overflow nor vanish.
	scaled, squares := make([]float64, moments.N), make([]float64, moments.N)
	for t, x := range s.Values {
		scaled[t] = (x - s.Centre) / moments.SD
		squares[t] = scaled[t] * scaled[t]
	}
	sorted := slices.Clone(s.Values)
	slices.Sort(sorted)
	f := Findings{
		Moments: moments, Student: s.Student, Lags: testLags,
		JarqueBera:      jarqueBera(moments),
		LjungBox:        ljungBox(scaled, testLags),
		LjungBoxSquares: ljungBox(squares, testLags),
		ArchLM:          archLM(squares, testLags),

		Autocorrelations: newAutocorrelations(scaled, squares),
		Histogram:        newHistogram(sorted, s.Centre, moments.SD, s.Student),
		QQ:               newQQ(sorted, s.Centre, moments.SD, s.Student),
		Worst:            worst(s.Values, scaled),
	}
	f.Meanings = (&reading{s, &f, scaled}).meanings()
	return f
}

// Moments sums a sample up. With m_k the mean k-th power about the mean,
// skewness is m_3/m_2^1.5 and kurtosis m_4/m_2², which is 3 for a normal distribution.
type Moments struct {
	N        int     `json:"n"`
	Mean     float64 `json:"mean"`
	SD       float64 `json:"sd"` // with n − 1
	Skewness float64 `json:"skewness"`
	Kurtosis float64 `json:"kurtosis"`
	Min      float64 `json:"min"`
	Max      float64 `json:"max"`
}

func newMoments(values []float64) Moments {
	m := empirical.MomentsOf(values)
	return Moments{len(values), stat.Mean(values, nil), m.SD, m.Skewness, m.ExcessKurtosis + 3, floats.Min(values), floats.Max(values)}
}
