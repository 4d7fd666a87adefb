package garch

import (
	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/numeric/newton"
)

// maxPersistence is the stationarity bound.
const maxPersistence = 1 - 1e-6

// coefficients are a recursion's intercept, two news terms and persistence.
type coefficients = [4]float64

// volatility is a recursion s_{t+1} = f(coefficients, r_t, s_t) for a state that
// fixes σ_t. It works on returns with a mean square of 1, from σ_1 = 1.
type volatility interface {
	// box bounds the variables of the search, and starts spreads points over it.
	box() newton.Box
	starts() [][]float64
	// coefficients maps those variables to the recursion's own.
	coefficients(x []hyperdual.Number) [4]hyperdual.Number
	// filter sets precision_t = 1/σ_t. It gives Σ ln σ_t and how many days it
	// filled, which is all of them unless σ_t left the range of a float.
	filter(c coefficients, returns, precision []float64) (sumLog float64, days int)
	// differentiate sets d.sensitivity and turns d's derivatives in ln σ² into
	// derivatives in the state. It gives m such that m + mᵀ is the rest of the
	// loss's Hessian, which comes from the state's own second derivatives.
	differentiate(c coefficients, d *daily) (m [4][4]float64)
	// report gives ω, α, β and any γ for returns of the given unit.
	report(c coefficients, unit, nu float64) []float64
	warnings(x []float64) []string
}

// daily holds the series that the likelihood's parts pass to one another.
type daily struct {
	returns, precision, z []float64
	slope, curve          []float64    // the day's loss, differentiated once and twice
	cross                 [][]float64  // the slope's derivative in each variable of the law
	sensitivity           [4][]float64 // the state's derivative in each coefficient
	adjoint               [3][]float64
	scratch               []float64
}

const (
	warnStationarity = "Persistence is at the stationarity bound: shocks to volatility hardly fade."
	warnCollapse     = "The variance's intercept is at its lower bound: without new shocks, volatility decays to almost zero."
	warnNoNews       = "The fitted volatility does not react to returns: this window shows no clustering."
)

func constant(x float64) hyperdual.Number { return hyperdual.Number{Real: x} }
