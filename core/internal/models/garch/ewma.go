package garch

import (
	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
)

// EWMA gives RiskMetrics' volatility, with a λ that is set.
func EWMA(lambda float64) Volatility { return ewma{least: lambda, most: lambda} }

// FittedEWMA has its λ estimated.
var FittedEWMA Volatility = ewma{least: 0.5, most: 1}

// ewma's variable is λ.
type ewma struct {
	quadratic
	least, most float64
}

func (ewma) Formula() formula.Rule {
	return formula.Rule{Text: "λ × σₜ² + (1 − λ) × rₜ²", Params: []formula.Param{{Symbol: "λ", Name: "lambda", Meaning: "the decay"}}}
}

func (e ewma) box() newton.Box {
	return newton.Box{Lower: []float64{e.least}, Upper: []float64{e.most}}
}

func (e ewma) warnings(x []float64) []string {
	switch {
	case e.least == e.most:
		return nil
	case x[0] == e.most:
		return []string{warnNoNews}
	case x[0] == e.least:
		return []string{"λ is at its lower bound of 0.5: the volatility depends almost only on the last few returns."}
	}
	return nil
}

// starts gives a usual, a slow and a constant volatility.
func (e ewma) starts() [][]float64 {
	if e.least == e.most {
		return [][]float64{{e.least}}
	}
	return [][]float64{{0.94}, {0.99}, {1}}
}

func (ewma) coefficients(x []hyperdual.Number) [4]hyperdual.Number {
	rest := hyperdual.Sub(constant(1), x[0])
	return [...]hyperdual.Number{{}, rest, rest, x[0]}
}

func (ewma) report(c coefficients, _ float64, _ dist.Distribution) []float64 { return []float64{c[3]} }
