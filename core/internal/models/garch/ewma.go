package garch

import (
	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
)

// EWMA gives RiskMetrics' volatility, σ²_{t+1} = (1−λ)·r²_t + λ·σ²_t. Its λ is
// set, not estimated.
func EWMA(lambda float64) Volatility { return ewma{lambda: lambda} }

type ewma struct {
	quadratic
	lambda float64
}

func (ewma) names() []string             { return []string{"lambda"} }
func (ewma) box() newton.Box             { return newton.Box{} }
func (ewma) warnings([]float64) []string { return nil }
func (ewma) starts() [][]float64         { return [][]float64{nil} }

func (e ewma) coefficients([]hyperdual.Number) [4]hyperdual.Number {
	return [...]hyperdual.Number{{}, constant(1 - e.lambda), constant(1 - e.lambda), constant(e.lambda)}
}

func (e ewma) report(coefficients, float64, dist.Law) []float64 { return []float64{e.lambda} }
