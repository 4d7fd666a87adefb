package diagnostics

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/projection"
)

const (
	testLags = 10
	// significance is the p-value below which a sentence calls a finding more than chance.
	significance = 0.05
	// leastForJarqueBera is the fewest values whose kurtosis can exceed a normal distribution's by much.
	leastForJarqueBera = 8
)

// Diagnostic is the outcome of a χ² test. When it is undefined, Stat and P are nil and
// Why says so in a plain sentence.
type Diagnostic struct {
	Stat *float64 `json:"stat"`
	P    *float64 `json:"p"`
	// Rejects is set if the test finds more than chance, at 5%.
	Rejects bool   `json:"rejects"`
	Why     string `json:"why,omitempty"`
}

const whyConstant = "The values that this test compares never vary, so it has nothing to measure."

func tooFew(n, least int) Diagnostic {
	return Diagnostic{Why: fmt.Sprintf("This test needs at least %d values, and there are only %d.", least, n)}
}

func chiSquared(stat float64, freedom int) Diagnostic {
	p := distuv.ChiSquared{K: float64(freedom)}.Survival(stat)
	return Diagnostic{Stat: &stat, P: &p, Rejects: p < significance}
}

// jarqueBera tests normality: n/6·(S² + (K − 3)²/4) is χ²(2).
func jarqueBera(m Moments) Diagnostic {
	if m.N < leastForJarqueBera {
		return tooFew(m.N, leastForJarqueBera)
	}
	excess := m.Kurtosis - 3
	return chiSquared(float64(m.N)/6*(m.Skewness*m.Skewness+excess*excess/4), 2)
}

// ljungBox tests that the first autocorrelations are zero:
// n(n + 2)·Σ ρ_k²/(n − k) is χ²(lags).
func ljungBox(values []float64, lags int) Diagnostic {
	n := len(values)
	if n <= 2*lags {
		return tooFew(n, 2*lags+1)
	}
	correlations := autocorrelate(values, lags)
	if len(correlations) == 0 {
		return Diagnostic{Why: whyConstant}
	}
	sum := 0.0
	for i, rho := range correlations {
		sum += rho * rho / float64(n-i-1)
	}
	return chiSquared(float64(n)*float64(n+2)*sum, lags)
}

// archLM is Engle's test. Each square is regressed on a constant and the squares
// before it, and (n − lags)·R² is χ²(lags). A lag that the others span is left
// out together with its degree of freedom.
func archLM(squares []float64, lags int) Diagnostic {
	n := len(squares)
	if n <= 3*lags {
		return tooFew(n, 3*lags+1)
	}
	rows := n - lags
	y := deviations(squares[lags:])
	regressors := [][]float64{slices.Repeat([]float64{1}, rows)}
	for lag := 1; lag <= lags; lag++ {
		regressors = append(regressors, squares[lags-lag:n-lag])
	}
	if y == nil {
		return Diagnostic{Why: whyConstant}
	}
	explained, rank := projection.Explained(y, regressors...)
	if rank == 1 {
		return Diagnostic{Why: whyConstant}
	}
	return chiSquared(float64(rows)*explained/floats.Dot(y, y), rank-1)
}
