package catalog

import (
	"math"

	"tailweight/core/internal/working"
)

// Explain writes the steps from the window's returns to the next step's VaR and ES.
func (e *Estimate) Explain(w *working.Sheet) {
	p, n := e.panel, len(e.window)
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
		VaR = VaR₀ + μ
		ES = ES₀ + μ`)
}

func (e *Estimate) explainAboutMean(w *working.Sheet) {
	forecast := e.usable(len(e.window))
	if e.standIn != "" {
		w.Write("# Another model is used\nHere " + e.standIn + ".")
	}
	if forecast.IsHistorical() {
		e.explainReplacement(w, forecast.Flag)
	} else {
		e.explain(w)
		if e.Grid != nil {
			e.Grid.explain(w, len(e.window), forecast.Flag == FlagCrossed)
		}
	}
	w.Write("check VaR ES", forecast.VaR, forecast.ES)
}

func (e *Estimate) explainReplacement(w *working.Sheet, flag string) {
	w.Write("# The model's own forecast is not used\nHere " + flag + ".")
	valueAtRisk, shortfall := e.own(len(e.window))
	if e.Err != nil {
		w.Say("The cause is this: " + e.Err.Error() + ".")
	} else if math.Abs(valueAtRisk+shortfall) < math.MaxFloat64 {
		w.Write("The model gave VaR′ and ES′.\ngiven VaR′ ES′", valueAtRisk, shortfall)
	}
	e.panel.explainHistorical(w, e.window, "return")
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
	VaR = σ × z
	ES = σ × zₑₛ`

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

func (p *Panel) explainByAsset(w *working.Sheet, assets []filteredAsset, scenarios []float64) {
	n, terms := len(p.window), ""
	w.Write(`# Rescale each asset's returns
		An asset's contribution x is what it adds to the position's return. Its own EWMA volatility is u on the last {day}, and v on the next.
		Multiply each contribution by v over its own {day}'s volatility, and add over the assets.
		That makes each {day} a scenario. The last one is shown here.
		table The contributions on the last {day}|Asset|Contribution xᵢ|Decay λᵢ|Last uᵢ|Next vᵢ`)
	for i := range assets {
		asset := &assets[i]
		last := asset.sigmas[n-1]
		w.Row(w.Assets[i], asset.residuals[n-1]*last, asset.lambda, last, asset.sigmas[n])
		// Cash has no volatility.
		if last == 0 {
			continue
		}
		if terms == "" {
			w.Write("vᵢ = √(λᵢ × uᵢ² + (1 − λᵢ) × xᵢ²)")
		} else {
			terms += " + "
		}
		terms += working.At("xᵢ × vᵢ ÷ uᵢ", i+1)
	}
	w.Write("Scenario = "+terms+"\ncheck Scenario", scenarios[n-1])
	p.explainHistorical(w, scenarios, "scenario")
}
