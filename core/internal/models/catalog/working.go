package catalog

import (
	"errors"
	"math"

	"tailweight/core/internal/working"
)

// Explain writes the steps from the window's returns to the next step's VaR and ES. The sheet fails if the model has none.
func (e *Estimate) Explain(w *working.Sheet) {
	p, n := e.panel, len(e.panel.window)
	w.Terms = [][2]string{
		{" error", "An error is a return divided by its σ."},
		{"quantile loss", "That loss adds up the returns' distances from the quantile. Those above it have the level as their weight, " +
			"and those below it have 1 minus the level. It is least for the true quantile."},
		{"joint score", "That score adds up a penalty for each return, which judges VaR and ES together. " +
			"On average it is least for the true VaR and ES."},
	}
	w.Write("let α n rₜ", p.settings.Alpha, float64(n), p.sample.Returns[n-1])
	p.settings.Mean.Explain(w, p.sample.Returns[:n], e.Mean)
	if !p.settings.Mean.IsKept {
		e.explainAboutMean(w)
		return
	}
	w.Under("VaR₀", "ES₀", e.explainAboutMean)
	w.Write(`# Add the mean back
		VaR₀ and ES₀ are measured from the mean μ.
		VaR = ` + p.settings.Mean.AddedBack("VaR₀") + `
		ES = ` + p.settings.Mean.AddedBack("ES₀"))
}

func (e *Estimate) explainAboutMean(w *working.Sheet) {
	forecast := e.usable(len(e.panel.window))
	if e.StandIn != "" {
		w.Write("# Another model is used\nHere " + e.StandIn + ".")
	}
	if forecast.IsHistorical() {
		e.explainReplacement(w, forecast.Flag)
	}
	own, canExplain := e.answering().(explainer)
	if !canExplain {
		w.Err = errors.New("this model does not write its steps")
		return
	}
	own.explain(w)
	w.Write("check VaR ES", forecast.VaR, forecast.ES)
}

func (e *Estimate) explainReplacement(w *working.Sheet, flag string) {
	w.Write("# The model's own forecast is not used\nHere " + flag + ".")
	valueAtRisk, shortfall := e.fit.at(len(e.panel.window))
	if e.Err != nil {
		w.Say("The cause is this: " + e.Err.Error() + ".")
	} else if math.Abs(valueAtRisk+shortfall) < math.MaxFloat64 {
		w.Write("The model gave VaR′ and ES′.\ngiven VaR′ ES′", valueAtRisk, shortfall)
	}
}

// explain writes the step that gives σ.
func (v *Volatility) explain(w *working.Sheet) {
	n := len(v.window)
	if v.ranges != nil {
		w.Write("let Rₜ", v.ranges[n-1])
	}
	w.Write("let σₜ", v.Sigmas[n-1])
	v.Fit.Explain(w)
	w.Write("check σ", v.Sigmas[n])
}

const scalingStep = `# VaR and ES
	Multiply the quantile and the tail's mean by σ.
	` + Scaling

func (v *Volatility) explainParametric(w *working.Sheet) {
	v.explain(w)
	v.Errors.Explain(w)
	w.Write(scalingStep)
}

func (v *Volatility) explainFiltered(w *working.Sheet, explainTail func(*working.Sheet)) {
	v.explain(w)
	w.Write(`# Standardise the returns
		Divide each return of the window by its own {day}'s volatility. The last one is shown here.
		The tail is estimated from these standardised returns: z is their VaR, and zₑₛ their ES.
		zₜ = rₜ ÷ σₜ`)
	w.Under("z", "zₑₛ", explainTail)
	w.Write(scalingStep)
}
