package garch

import (
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/working"
)

// Explain writes the step that gives σ for the day after the window. The sheet has the last return rₜ, the
// last volatility σₜ and, for a fit with ranges, the last true range Rₜ.
func (f *Fit) Explain(w *working.Sheet) {
	w.Write("let E c", f.Errors.MeanAbs(), f.unit/f.rangeUnit)
	params := f.volatility.report(f.coefficients, f.unit, f.Errors)
	// Only the constant volatility takes a parameter of the distribution.
	w.Write(f.volatility.script(f), append(params, f.Params[len(f.Params)-1])...)
}

const recursionStep = `# The next {day}'s volatility
	A recursion runs through the window, and gives σₜ for the last {day}. One more step gives σ for the next.
	recall rₜ σₜ
`

func (flat) script(f *Fit) string {
	const step = `# The standard deviation
		The distribution is the same every {day}, and is fitted by maximum likelihood.
	`
	if _, isStudent := f.Errors.(dist.Student); isStudent {
		return step + `
		given scale ν
		σ = scale × √(ν ÷ (ν − 2))`
	}
	return step + `given σ`
}

func (ewma) script(*Fit) string {
	return recursionStep + `
		The variance is a weighted average of the last variance and the last squared return, with the decay λ.
		given λ
		σ = √(λ × σₜ² + (1 − λ) × rₜ²)`
}

func (q quadratic) script(*Fit) string {
	const step = recursionStep + `
		The variance follows the last squared return and the last variance. The coefficients are fitted by maximum likelihood.
	`
	if q.asymmetric {
		return step + `
		The term with γ counts only after a loss.
		given ω α₁ γ β₁
		σ = √(ω + α₁ × rₜ² + γ × min(rₜ, 0)² + β₁ × σₜ²)`
	}
	return step + `
		given ω α₁ β₁
		σ = √(ω + α₁ × rₜ² + β₁ × σₜ²)`
}

func (exponential) script(*Fit) string {
	return recursionStep + `
		The log variance follows the size and the sign of the last error zₜ. The coefficients are fitted by maximum likelihood.
		E is the mean size of an error.
		given ω α₁ γ β₁
		recall E
		zₜ = rₜ ÷ σₜ
		σ = √exp(ω + α₁ × (|zₜ| − E) + γ × zₜ + β₁ × ln(σₜ²))`
}

func (threshold) script(f *Fit) string {
	const step = recursionStep + `
		It follows s, the expected size of a return.
		Its long-run level L, persistence p, reaction k and asymmetry g are fitted by penalised likelihood.
		E is the mean size of an error.
		given L p k g
		recall E
		sₜ = E × σₜ
	`
	if f.rangeUnit > 0 {
		return step + `
		Rₜ is the last true range: 100 × ln(high ÷ low), with the close before as the high or the low if it lies outside them.
		Without a usable high and low, it is the size of the log return.
		The factor c is the window's mean size of a return over its mean range.
		recall Rₜ c
		s = (1 − p) × L + k × max(0, c × Rₜ − g × rₜ) + (p − k) × sₜ
		σ = s ÷ E`
	}
	return step + `
		s = (1 − p) × L + k × (|rₜ| − g × rₜ) + (p − k) × sₜ
		σ = s ÷ E`
}
