package garch

import (
	"math"

	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
)

// flat is ln σ²_t = c0 on every day, which makes the returns independent.
type flat struct{ meanSquare }

func (flat) Formula() formula.Rule {
	scale := formula.Param{Symbol: "scale", Name: "scale", Meaning: "the fitted width of the distribution"}
	return formula.Rule{Text: "σₜ²", Params: []formula.Param{scale}}
}

// StudentDeviation gives the standard deviation of a t distribution that has been fitted with a constant scale.
const StudentDeviation = "σ = scale × √(ν ÷ (ν − 2))"

func (flat) starts() [][]float64 { return [][]float64{{0}} }

func (flat) box() newton.Box {
	return newton.Box{Lower: []float64{math.Log(leastIntercept)}, Upper: []float64{math.Inf(1)}}
}

func (f flat) warnings(x []float64) []string {
	if x[0] == f.box().Lower[0] {
		return []string{"The scale is at its lower bound: most returns are zero."}
	}
	return nil
}

func (flat) coefficients(x []hyperdual.Number) [4]hyperdual.Number { return [4]hyperdual.Number{x[0]} }
func (flat) next(_ *coefficients, scale, _ float64) float64        { return scale }

func (flat) filter(c coefficients, past news, precision []float64) (sumLog float64, days int) {
	inverse := math.Exp(-c[0] / 2)
	for t := range past.returns {
		precision[t] = inverse
	}
	return float64(len(past.returns)) * c[0] / 2, len(past.returns)
}

func (flat) differentiate(_ coefficients, d *daily) (m [4][4]float64) {
	for t := range d.returns {
		d.sensitivity[0][t] = 1
	}
	return m
}

// report gives the scale as texts on the t do: σ·√((ν−2)/ν).
func (flat) report(c coefficients, unit float64, errors dist.Distribution) []float64 {
	scale := unit * math.Exp(c[0]/2)
	if t, ok := errors.(dist.Student); ok {
		scale *= math.Sqrt((t.Nu - 2) / t.Nu)
	}
	return []float64{scale}
}
