package catalog

import "tailweight/core/internal/working"

// fit is what a model makes of one window. Days are counted from the window's first, and values are about the mean.
// A fit may have any of the abilities below. What it lacks is refused: nothing is put in its place.
type fit interface {
	// at gives day t's VaR and ES. The returns may go on past the window, but day t must use only those before it.
	at(t int) (valueAtRisk, shortfall float64)
	report() *Report
}

// simulator reaches a horizon by drawing the days from t on, about the mean.
type simulator interface {
	future(e *Estimate, t int, rules pathRules) (Future, ErrorSource)
}

// scaler reaches a horizon by the square root of time. A fit says so by embedding rootTime.
type scaler interface{ scalesByRootTime() }

type rootTime struct{}

func (rootTime) scalesByRootTime() {}

// resampler has an interval.
type resampler interface {
	bootstrap(e *Estimate) bootstrap
}

// splitter shares its risk among a portfolio's assets. A fit says how by embedding a shareRule.
type splitter interface{ sharing() shareRule }

// explainer writes the steps that give the next VaR and ES.
type explainer interface{ explain(w *working.Sheet) }

// Report is what a fit tells of itself.
type Report struct {
	Objective  *float64 // nil where nothing is minimised
	Params     []float64
	ParamNames []string
	Warnings   []string
	Notes      []string    // what is worth knowing, but is no reason for doubt
	Grid       *GridFit    // of a weighted-quantile model
	Volatility *Volatility // of a model with a recursion for σ
	Likelihood *Likelihood // of a plain maximum-likelihood fit
	Pareto     *ParetoTail // of an extreme-value tail
	// DrawError holds the Monte Carlo standard errors of a one-step forecast that was simulated.
	DrawError *Forecast
	// StandIn is the flag of a fit that another model made in this one's place.
	StandIn string
}

func (r *Report) report() *Report { return r }

// ParetoTail says where an extreme-value tail was taken from.
type ParetoTail struct {
	Sample    []float64 // the returns or the residuals
	Threshold float64   // as a return, below zero
}

// Likelihood describes a maximum-likelihood fit.
type Likelihood struct {
	Of           string // what was fitted
	Log          float64
	Observations int
	Estimated    int      // how many parameters
	Set          []string // the names of those that are not estimated, but set
	// StandardErrors has NaN for a parameter on its bound. The estimate's Params
	// may go on with some that are not estimated.
	StandardErrors func() (errors []float64, ok bool)
}
