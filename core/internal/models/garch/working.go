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

// varianceScript is the step of a volatility whose formula gives the variance. The rule may end with lines that come before that.
func varianceScript(v Volatility, rule string) string {
	return recursionStep + "given " + v.Formula().Symbols() + "\n" + rule + "\nσ = √(" + v.Formula().Text + ")"
}

const byLikelihood = "The coefficients are fitted by maximum likelihood."

func (flat) script(f *Fit) string {
	const step = `# The standard deviation
		The distribution is the same every {day}, and is fitted by maximum likelihood.
	`
	if _, isStudent := f.Errors.(dist.Student); isStudent {
		return step + "given scale ν\n" + StudentDeviation
	}
	return step + "given σ"
}

func (e ewma) script(*Fit) string {
	return varianceScript(e, "The variance is a weighted average of the last variance and the last squared return, with the decay λ.")
}

func (q quadratic) script(*Fit) string {
	rule := "The variance follows the last squared return and the last variance. " + byLikelihood
	if q.asymmetric {
		rule += " The term with γ counts only after a loss."
	}
	return varianceScript(q, rule)
}

func (e exponential) script(*Fit) string {
	return varianceScript(e, "The log variance follows the size and the sign of the last error zₜ. "+byLikelihood+`
		E is the mean size of an error.
		recall E
		zₜ = rₜ ÷ σₜ`)
}

func (s *stated) script(*Fit) string { return varianceScript(s, s.Idea+" "+byLikelihood) }

func (t threshold) script(*Fit) string {
	script := recursionStep + `
		It follows s, the expected size of a return.
		Its long-run level L, persistence p, reaction k and asymmetry g are fitted by penalised likelihood.
		E is the mean size of an error.
		given ` + t.Formula().Symbols() + `
		recall E
		sₜ = E × σₜ`
	if t.hasRanges {
		script += `
		Rₜ is the last true range: 100 × ln(high ÷ low), with the close before as the high or the low if it lies outside them.
		Without a usable high and low, it is the size of the log return.
		The factor c is the window's mean size of a return over its mean range.
		recall Rₜ c`
	}
	return script + "\ns = " + t.Formula().Text + "\n" + SigmaOfSize
}
