package garch

import (
	"math"

	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// maxLogVariance is how far ln σ²_t may stray from its start before the
// recursion counts as having exploded.
const maxLogVariance = 100

// exponential is ln σ²_{t+1} = c0 + c1·|z_t| + c2·z_t + c3·ln σ²_t. The search's
// variables are these coefficients.
type exponential struct{ meanSquare }

func (exponential) Formula() formula.Rule {
	return formula.Rule{
		Text: "exp(ω + α₁ × (|zₜ| − E) + γ × zₜ + β₁ × ln(σₜ²))", Params: []formula.Param{Intercept, Reaction, leverage, Persistence},
	}
}

func (exponential) box() newton.Box {
	inf := math.Inf(1)
	return newton.Box{Lower: []float64{-inf, 0, -inf, -maxPersistence}, Upper: []float64{inf, inf, inf, maxPersistence}}
}

// starts gives pairs of α and β: usual, slow, quick and without memory.
func (exponential) starts() (starts [][]float64) {
	const meanAbs = 0.75 // roughly E|z|, so that ln σ² starts level
	for _, s := range [][2]float64{{0.15, 0.97}, {0.03, 0.997}, {0.2, 0.7}, {0.2, 0}} {
		starts = append(starts, []float64{-meanAbs * s[0], s[0], 0, s[1]})
	}
	return starts
}

func (exponential) coefficients(x []hyperdual.Number) [4]hyperdual.Number {
	return [4]hyperdual.Number(x)
}

func (exponential) next(c *coefficients, sigma, r float64) float64 {
	return vec.Exp((c[0]+(c[1]*math.Abs(r)+c[2]*r)/sigma)/2 + c[3]*math.Log(sigma))
}

func (exponential) filter(c coefficients, past news, precision []float64) (sumLog float64, days int) {
	c0, c1, c2, c3, state := c[0], c[1], c[2], c[3], 0.0
	for t, r := range past.returns {
		if !(math.Abs(state) < maxLogVariance) {
			return 0, t
		}
		p := vec.Exp(-state / 2)
		precision[t] = p
		sumLog += state
		state = c0 + c3*state + (c1*math.Abs(r)+c2*r)*p
	}
	return sumLog / 2, len(past.returns)
}

func (exponential) differentiate(c coefficients, d *daily) (m [4][4]float64) {
	n, c0, c1, c2, c3 := len(d.z), c[0], c[1], c[2], c[3]
	by0, by1, by2, by3 := d.sensitivity[0][:n], d.sensitivity[1][:n], d.sensitivity[2][:n], d.sensitivity[3][:n]
	var state, s0, s1, s2, s3 float64
	for t, z := range d.z {
		by0[t], by1[t], by2[t], by3[t] = s0, s1, s2, s3
		news := c1*math.Abs(z) + c2*z
		carry := c3 - news/2
		s0, s1, s2, s3 = 1+carry*s0, math.Abs(z)+carry*s1, z+carry*s2, state+carry*s3
		state = c0 + c3*state + news
	}
	// The adjoint is the whole loss's derivative in the next day's state.
	bySize, bySign, byState, adjoint := d.adjoint[0][:n], d.adjoint[1][:n], d.adjoint[2][:n], 0.0
	slopes, curves := d.slope[:n], d.curve[:n]
	for t := n - 1; t >= 0; t-- {
		z := d.z[t]
		news := c1*math.Abs(z) + c2*z
		bySize[t], bySign[t], byState[t] = -adjoint*math.Abs(z)/2, -adjoint*z/2, adjoint
		curves[t] += adjoint * news / 4
		adjoint = slopes[t] + (c3-news/2)*adjoint
	}
	for i, weights := range d.adjoint {
		vec.Dots(m[i+1][:], weights, d.sensitivity[:])
	}
	return m
}

func (exponential) report(c coefficients, unit float64, errors dist.Distribution) []float64 {
	omega := c[0] + c[1]*errors.MeanAbs() + (1-c[3])*2*math.Log(unit)
	return []float64{omega, c[1], c[2], c[3]}
}

func (exponential) warnings(x []float64) (warnings []string) {
	if math.Abs(x[3]) == maxPersistence {
		warnings = append(warnings, warnStationarity)
	}
	if x[1] == 0 {
		warnings = append(warnings, "The size effect α is at its bound of 0: only the sign of a return moves volatility up or down.")
	}
	return warnings
}
