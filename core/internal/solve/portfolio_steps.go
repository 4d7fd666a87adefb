package solve

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/working"
)

// portfolioSteps writes the steps of one portfolio. Of many assets, the first few stand for the others.
type portfolioSteps struct {
	Portfolio
	m moments
	w *working.Sheet
}

func (p Portfolio) explain(s *Solution, m moments) {
	w := working.NewSheet("step")
	w.Size = floats.Norm(p.Amounts, 1)
	steps := portfolioSteps{p, m, w}
	steps.horizon()
	steps.moments()
	w.Write("let α", p.Alpha)
	p.errors().Explain(w)
	w.Write(`# VaR and ES
		Multiply the standard deviation by the quantile for VaR, and by the tail's mean for ES. A loss is negative.
		Textbooks often round z, which changes the last digits.`)
	w.Write("VaR = "+steps.plusMean("μ", "z × σ")+"\nES = "+steps.plusMean("μ", "zₑₛ × σ")+"\ncheck VaR ES", s.VaR, s.ES)
	if len(p.Amounts) > 1 {
		steps.assets(s)
	}
	s.show(w)
	p.remark(s, m)
}

func (p portfolioSteps) hasMeans() bool {
	return slices.ContainsFunc(p.Means, func(mean float64) bool { return mean != 0 })
}

func (p portfolioSteps) plusMean(mean, risk string) string {
	if p.hasMeans() {
		return mean + " + " + risk
	}
	return risk
}

// each follows a script for each asset that is shown, with that asset's values.
func (p portfolioSteps) each(script string, values func(i int) []float64) {
	for i := range min(len(p.Amounts), mostWritten) {
		p.w.Write(working.At(script, i+1), values(i)...)
	}
	if len(p.Amounts) > mostWritten {
		p.w.Say(fmt.Sprintf("The first %d assets are shown.", mostWritten))
	}
}

func (p portfolioSteps) horizon() {
	if p.Horizon == 1 && p.DaysPerYear == 0 {
		return
	}
	periods := "h"
	p.w.Write(`# Scale to the horizon
		With independent returns, a standard deviation s grows with the square root of time, and a mean m grows with time.
		Both are written as decimals here.
		given h`, float64(p.Horizon))
	if p.DaysPerYear > 0 {
		periods = "(h ÷ D)"
		p.w.Write("They are for a year of D days.\ngiven D", float64(p.DaysPerYear))
	}
	script := "let sᵢ mᵢ\nσᵢ = sᵢ × √" + periods + "\ncheck σᵢ"
	if p.hasMeans() {
		script += "\nμᵢ = mᵢ × " + periods + "\ncheck μᵢ"
	}
	p.each(script, func(i int) []float64 {
		mean := 0.0
		if p.hasMeans() {
			mean = p.Means[i] / 100
		}
		return []float64{p.SD[i] / 100, mean, p.m.sd[i], p.m.means[i]}
	})
}

func (p portfolioSteps) inMoney(i int) float64 { return p.Amounts[i] * p.m.sd[i] }

// correlation gives the symbol of two assets' correlation, and has the sheet know it.
func (p portfolioSteps) correlation(i, j int) string {
	symbol := working.At("ρᵢ", min(i, j)+1) + working.At("ᵢ", max(i, j)+1)
	p.w.Write("let "+symbol, p.m.correlations[i][j])
	return symbol
}

func (p portfolioSteps) moments() {
	n, w := len(p.Amounts), p.w
	for i := range min(n, mostWritten+1) {
		w.Write(working.At("let Aᵢ σᵢ μᵢ vᵢ", i+1), p.Amounts[i], p.m.sd[i], p.m.means[i], p.inMoney(i))
	}
	w.Write("# Volatility in money\nMultiply each amount A by its standard deviation σ, as a decimal.")
	p.each("vᵢ = Aᵢ × σᵢ\ncheck vᵢ", func(i int) []float64 { return []float64{p.inMoney(i)} })
	if n == 1 {
		w.Write("σ = |v₁|")
	} else {
		p.variance()
	}
	w.Write("check σ", p.m.spread)
	if p.hasMeans() {
		w.Write("# The mean gain\nMultiply each amount by its mean return μ, and add.")
		terms := sumOf(w, n, "M", func(i int) (string, float64) { return working.At("Aᵢ × μᵢ", i+1), p.Amounts[i] * p.m.means[i] })
		w.Write("μ = "+terms+"\ncheck μ", p.m.mean)
	}
}

func (p portfolioSteps) variance() {
	n, w := len(p.Amounts), p.w
	w.Write(`# The portfolio's standard deviation
		Add the squares of the volatilities in money. Then, for each pair of assets, add 2 × their correlation ρ × their two volatilities.`)
	squares := sumOf(w, n, "S", func(i int) (string, float64) { return working.At("vᵢ²", i+1), p.inMoney(i) * p.inMoney(i) })
	products := sumOf(w, n*(n-1)/2, "P", func(pair int) (text string, value float64) {
		i, j := pairAt(pair, n-1)
		j++ // no asset is paired with itself
		if pair < mostWritten {
			text = "2 × " + p.correlation(i, j) + working.At(" × vᵢ", i+1) + working.At(" × vᵢ", j+1)
		}
		return text, 2 * p.m.correlations[i][j] * p.inMoney(i) * p.inMoney(j)
	})
	w.Write("Variance = " + squares + " + " + products)
	if p.m.spread == 0 {
		w.Write("The variance is zero, but for any rounding.\nσ = 0")
	} else {
		w.Write("σ = √Variance")
	}
}

func (p portfolioSteps) assets(s *Solution) {
	n, w := len(p.Amounts), p.w
	w.Write("# Stand-alone VaR\nCalculate VaR in the same way for each asset alone.")
	alone := "VaRᵢ = " + p.plusMean("Aᵢ × μᵢ", "z × |vᵢ|")
	p.each(alone+"\ncheck VaRᵢ", func(i int) []float64 { return []float64{s.Parts[i].StandAloneVaR} })
	sum := sumOf(w, n, "R", func(i int) (string, float64) { return working.At("VaRᵢ", i+1), s.Parts[i].StandAloneVaR })
	w.Write("Sum = "+sum+"\ncheck Sum", s.Undiversified.VaR)
	if p.m.spread == 0 {
		return
	}
	w.Write(`# Covariance with the portfolio
		Multiply each volatility in money by its correlation with this asset. Add the results, and multiply the sum by this asset's σ.`)
	for i := range min(n, mostWritten) {
		terms := sumOf(w, n, working.At("Rᵢ", i+1), func(j int) (string, float64) {
			text := working.At("vᵢ", j+1)
			if j != i {
				text = p.correlation(i, j) + " × " + text
			}
			return text, p.m.correlations[i][j] * p.inMoney(j)
		})
		w.Write(working.At("Cᵢ = σᵢ × ("+terms+")\ncheck Cᵢ", i+1), p.m.withPortfolio[i])
	}
	w.Write("# Marginal VaR\nThis is the change in VaR from one more unit of money in an asset.")
	marginal := "Marginalᵢ = " + p.plusMean("μᵢ", "z × Cᵢ ÷ σ")
	p.each(marginal+"\ncheck Marginalᵢ", func(i int) []float64 { return []float64{*s.Parts[i].MarginalVaR} })
	w.Write("# Component VaR\nMultiply each amount by its marginal VaR. The components add up to the portfolio's VaR.")
	p.each("Componentᵢ = Aᵢ × Marginalᵢ\ncheck Componentᵢ", func(i int) []float64 { return []float64{*s.Parts[i].ComponentVaR} })
}
