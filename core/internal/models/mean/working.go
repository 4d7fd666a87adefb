package mean

import (
	"strings"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/working"
)

// Autoregression is the mean of the return that follows rₜ.
const Autoregression = "φ₀ + φ₁ × rₜ"

const (
	constantOver       = "μₕ = h × μ"
	autoregressiveOver = `The mean goes back towards its long-run level m.
		A shock carries on into the later means, so the factor F takes the place of √h.
		m = φ₀ ÷ (1 − φ₁)
		φₕ = φ₁^h
		μₕ = h × m + (μ − m) × (1 − φₕ) ÷ (1 − φ₁)
		F = √(h − 2 × φ₁ × (1 − φₕ) ÷ (1 − φ₁) + φ₁² × (1 − φₕ × φₕ) ÷ (1 − φ₁²)) ÷ |1 − φ₁|`
)

// AddedBack is the formula of a VaR or an ES for one step, from its symbol about the mean.
func (m Model) AddedBack(risk string) string {
	if m.IsKept {
		return risk + " + μ"
	}
	return risk
}

// Scaled is the same for h steps.
func (m Model) Scaled(risk string) string {
	if m.Moves {
		return risk + " × F + μₕ"
	}
	if m.IsKept {
		return risk + " × √h + μₕ"
	}
	return risk + " × √h"
}

// Explain writes the step that gives the next mean μ and the last residual εₜ, if a mean is taken out.
// The sheet has the count n and the last return rₜ, and the later steps get εₜ in its place.
func (m *Model) Explain(w *working.Sheet, window []float64, fitted Fit) {
	if m.fit == nil {
		return
	}
	w.Write("# Take the mean out\n" + m.Sentence)
	fitted.explain(w, window)
	w.Write("From here on, a return means what is left of it, such as the last residual εₜ.")
	w.Names["rₜ"] = "εₜ"
}

func (Constant) explain(w *working.Sheet, window []float64) {
	w.Write(`
		Σr is the sum of the n returns.
		given Σr
		recall n
		μ = Σr ÷ n
		εₜ = rₜ − μ`, floats.Sum(window))
}

func (a autoregressive) explain(w *working.Sheet, window []float64) {
	w.Write(`
		The next {day}'s mean is μ.
		given φ₀ φ₁ rₜ₋₁
		εₜ = rₜ − (`+strings.Replace(Autoregression, "rₜ", "rₜ₋₁", 1)+`)
		μ = `+Autoregression, a.intercept, a.slope, window[len(window)-2])
}
