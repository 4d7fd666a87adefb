package garch

import (
	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// maxPersistence is the stationarity bound.
const maxPersistence = 1 - 1e-6

// coefficients are a recursion's intercept, two news terms and persistence.
type coefficients = [4]float64

// part is what a volatility and a distribution have in common.
type part interface {
	// names has a parameter for each variable of the search, and box bounds those.
	names() []string
	box() newton.Box
	warnings(x []float64) []string
}

// The volatilities that are estimated. All but Constant start from σ²_1 = the
// window's mean of r².
var (
	Constant Volatility = flat{}                      // σ_t = σ
	GARCH    Volatility = quadratic{}                 // σ²_{t+1} = ω + α·r²_t + β·σ²_t
	GJR      Volatility = quadratic{asymmetric: true} // σ²_{t+1} = ω + (α + γ·1[r_t<0])·r²_t + β·σ²_t
	EGARCH   Volatility = exponential{}               // ln σ²_{t+1} = ω + α(|z_t| − E|z|) + γ·z_t + β·ln σ²_t
)

// Volatility is a recursion s_{t+1} = f(coefficients, r_t, s_t) for a state that
// fixes σ_t. It works on returns in its own unit, from σ_1 = 1.
type Volatility interface {
	part
	unit(window []float64) float64
	// starts spreads points over the box.
	starts() [][]float64
	// coefficients maps the search's variables to the recursion's own.
	coefficients(x []hyperdual.Number) [4]hyperdual.Number
	// filter sets precision_t = 1/σ_t. It gives Σ ln σ_t and how many days it
	// filled, which is all of them unless σ_t left the range of a float. The
	// precision may be written over the returns.
	filter(c coefficients, past news, precision []float64) (sumLog float64, days int)
	// differentiate sets d.sensitivity and turns d's derivatives in ln σ² into
	// derivatives in the state. It gives m such that m + mᵀ is the rest of the
	// loss's Hessian, which comes from the state's own second derivatives.
	differentiate(c coefficients, d *daily) (m [4][4]float64)
	// next gives σ_{t+1} from σ_t and r_t.
	next(c *coefficients, sigma, r float64) float64
	// report gives the parameters for returns of the given unit.
	report(c coefficients, unit float64, errors dist.Distribution) []float64
	// script is the step of the working that gives the next σ. It takes the reported parameters.
	script(f *Fit) string
}

// meanSquare is the unit of the recursions for the variance.
type meanSquare struct{}

func (meanSquare) unit(window []float64) float64 { return vec.RootMeanSquare(window) }

// news is what moves a volatility.
type news struct {
	returns []float64
	// sizes holds what stands for each |r_t|, if not that itself. Only the threshold recursion reads it.
	sizes []float64
}

// daily holds the series that the likelihood's parts pass to one another.
type daily struct {
	news
	precision, z []float64
	slope, curve []float64    // the day's loss, differentiated once and twice
	cross        [][]float64  // the slope's derivative in each variable of the distribution
	sensitivity  [4][]float64 // the state's derivative in each coefficient
	adjoint      [3][]float64
	scratch      []float64
	kernel       float64 // of a t distribution, at the latest loss
}

const (
	warnStationarity = "Persistence is at the stationarity bound: shocks to volatility decay very slowly."
	warnCollapse     = "The variance's intercept is at its lower bound: without new shocks, volatility decays to almost zero."
	warnNoNews       = "The fitted volatility does not react to returns: this window shows no clustering."
)

func constant(x float64) hyperdual.Number { return hyperdual.Number{Real: x} }
