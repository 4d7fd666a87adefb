package garch

import (
	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// maxPersistence is the stationarity bound.
const maxPersistence = 1 - 1e-6

// coefficients are a recursion's own numbers. A tuned one has an intercept, two news terms and a persistence.
type coefficients = [8]float64

// part is what a volatility and a distribution have in common.
type part interface {
	// box bounds the variables of the search. There is one for each parameter.
	box() newton.Box
	warnings(x []float64) []string
}

// The volatilities that are estimated. All but Constant start from σ²_1 = the
// window's mean of r².
var (
	Constant Volatility = flat{}
	GARCH    Volatility = quadratic{}
	GJR      Volatility = quadratic{asymmetric: true}
	EGARCH   Volatility = exponential{}
)

// Volatility is a recursion s_{t+1} = f(coefficients, r_t, s_t) for a state that
// fixes σ_t. It works on returns in its own unit, from σ_1 = 1. [Stated] makes one from a formula.
type Volatility interface {
	part
	// Formula gives the next variance from rₜ and σₜ, as the Working and the workbook show it.
	// That of the threshold recursion gives the next expected size of a return.
	Formula() formula.Rule
	unit(window []float64) float64
	// starts spreads points over the box.
	starts() [][]float64
	// filter sets precision_t = 1/σ_t. It gives Σ ln σ_t and how many days it
	// filled, which is all of them unless σ_t left the range of a float. The
	// precision may be written over the returns.
	filter(c coefficients, past news, precision []float64) (sumLog float64, days int)
	// next gives σ_{t+1} from σ_t and r_t.
	next(c *coefficients, sigma, r float64) float64
	// report gives the parameters for returns of the given unit.
	report(c coefficients, unit float64, errors dist.Distribution) []float64
	// script is the step of the working that gives the next σ. It takes the reported parameters.
	script(f *Fit) string
}

// tuned is a volatility with exact derivatives, which make its fit several times quicker.
type tuned interface {
	// coefficients maps the search's variables to the recursion's own.
	coefficients(x []hyperdual.Number) [4]hyperdual.Number
	// differentiate sets d.sensitivity and turns d's derivatives in ln σ² into
	// derivatives in the state. It gives m such that m + mᵀ is the rest of the
	// loss's Hessian, which comes from the state's own second derivatives.
	differentiate(c coefficients, d *daily) (m [4][4]float64)
}

// The parameters that several formulas have. The tail's probability is α, so GARCH's coefficients are α₁ and β₁.
var (
	Intercept   = formula.Param{Symbol: "ω", Name: "omega", Meaning: "the constant"}
	Reaction    = formula.Param{Symbol: "α₁", Name: "alpha", Meaning: "the reaction to a return"}
	Persistence = formula.Param{Symbol: "β₁", Name: "beta", Meaning: "the weight of the last variance"}
	leverage    = formula.Param{Symbol: "γ", Name: "gamma", Meaning: "the further reaction to a loss"}
)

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

// IsTuned reports whether a volatility has exact derivatives.
func IsTuned(v Volatility) bool {
	_, isTuned := v.(tuned)
	return isTuned
}
