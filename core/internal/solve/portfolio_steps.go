package solve

import (
	"math"
	"slices"

	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
)

func (p Portfolio) explain(s *Solution, m moments) {
	p.explainHorizon(s, m)
	p.explainMoments(s, m)
	p.explainTail(s)
	quantile, tailMean := p.tail()
	s.step("VaR and ES",
		"For VaR, multiply the standard deviation by the quantile. For ES, multiply it by the mean below the quantile. "+
			"Then add the mean gain. A loss is negative.",
		written("VaR = %v + %v × %v = %v", m.mean, quantile, m.spread, s.VaR),
		written("ES = %v + %v × %v = %v", m.mean, tailMean, m.spread, s.ES))
	if len(p.Amounts) > 1 {
		p.explainAssets(s, m)
	}
	p.remark(s, m)
}

func (p Portfolio) hasMeans() bool {
	return slices.ContainsFunc(p.Means, func(mean float64) bool { return mean != 0 })
}

func (p Portfolio) explainHorizon(s *Solution, m moments) {
	periods, root := working.Figure(float64(p.Horizon)), "√"+working.Figure(float64(p.Horizon))
	rule := "With independent returns, a standard deviation grows with the square root of time, and a mean grows with time."
	switch {
	case p.DaysPerYear > 0:
		periods += "/" + working.Figure(float64(p.DaysPerYear))
		root = "√(" + periods + ")"
		rule += written(" The horizon is %v of a year.", periods)
	case p.Horizon == 1:
		return
	}
	s.step("Scale to the horizon", rule, some(len(p.SD), func(i int) string {
		line := written("Asset %v: σ = %v × %v = %v", i+1, percent(p.SD[i]/100), root, percent(m.sd[i]))
		if p.hasMeans() {
			line += written(", and μ = %v × %v = %v", percent(p.Means[i]/100), periods, percent(m.means[i]))
		}
		return line
	})...)
}

func (p Portfolio) explainMoments(s *Solution, m moments) {
	n := len(p.Amounts)
	inMoney := func(i int) float64 { return p.Amounts[i] * m.sd[i] }
	s.step("Volatility in money", "Multiply each amount by its standard deviation σ.", some(n, func(i int) string {
		return written("Asset %v: %v × %v = %v", i+1, p.Amounts[i], percent(m.sd[i]), inMoney(i))
	})...)
	if n > 1 {
		squares := sumOf(n, func(i int) string { return factor(working.Figure(inMoney(i))) + "²" })
		products := sumOf(n*(n-1)/2, func(pair int) string {
			i, j := pairAt(pair, n-1)
			j++ // no asset is paired with itself
			return written("2 × %v × %v × %v", m.correlations[i][j], inMoney(i), inMoney(j))
		})
		s.step("The portfolio's standard deviation",
			"Add the squares of the volatilities in money. Then, for each pair of assets, "+
				"add 2 × their correlation × their two volatilities.",
			written("Variance = %v + %v = %v", squares, products, m.spread*m.spread),
			written("Standard deviation = √%v = %v", m.spread*m.spread, m.spread))
	}
	if p.hasMeans() {
		terms := sumOf(n, func(i int) string {
			return written("%v × %v", factor(working.Figure(p.Amounts[i])), percent(m.means[i]))
		})
		s.step("The mean gain", "Multiply each amount by its mean return μ, and add.", written("Mean = %v = %v", terms, m.mean))
	}
}

func (p Portfolio) explainTail(s *Solution) {
	quantile, tailMean := p.tail()
	level := percent(p.Alpha)
	if p.Nu == 0 {
		s.step("The tail of the normal distribution",
			written("The quantile z has a probability of %v below it, and φ is the density. "+
				"Textbooks often round z, which changes the last digits.", level),
			written("z = %v", quantile),
			written("Mean below z = −φ(z) ÷ %v = %v ÷ %v = %v", p.Alpha, tailMean*p.Alpha, p.Alpha, tailMean))
		return
	}
	scale := math.Sqrt((p.Nu - 2) / p.Nu)
	s.step("The tail of Student's t",
		written("With ν = %v, the probability of a value below t is %v. The factor √((ν − 2)/ν) makes the variance 1.", p.Nu, level),
		written("Quantile = t × √(%v/%v) = %v × %v = %v", p.Nu-2, p.Nu, quantile/scale, scale, quantile),
		written("Mean below it = %v × %v = %v", tailMean/scale, scale, tailMean))
}

func (p Portfolio) explainAssets(s *Solution, m moments) {
	n := len(p.Amounts)
	quantile, _ := p.tail()
	alone := some(n, func(i int) string {
		mean, spread := p.Amounts[i]*m.means[i], math.Abs(p.Amounts[i])*m.sd[i]
		return written("Asset %v: %v + %v × %v = %v", i+1, mean, quantile, spread, s.Parts[i].StandAloneVaR)
	})
	s.step("Stand-alone VaR", "Calculate VaR in the same way for each asset alone.",
		append(alone, written("Sum = %v", s.Undiversified.VaR))...)
	if m.spread == 0 {
		return
	}
	s.step("Covariance with the portfolio",
		"Multiply each volatility in money by its correlation with this asset. Add the results, and multiply the sum by this asset's σ.",
		some(n, func(i int) string {
			terms := sumOf(n, func(j int) string {
				return written("%v × %v", factor(working.Figure(m.correlations[i][j])), p.Amounts[j]*m.sd[j])
			})
			return written("Asset %v: %v × %v = %v", i+1, percent(m.sd[i]), "("+terms+")", m.withPortfolio[i])
		})...)
	s.step("Marginal VaR",
		"One more unit of money in an asset changes VaR by μ + quantile × covariance ÷ the portfolio's standard deviation.",
		some(n, func(i int) string {
			return written("Asset %v: %v + %v × %v ÷ %v = %v",
				i+1, m.means[i], quantile, m.withPortfolio[i], m.spread, *s.Parts[i].MarginalVaR)
		})...)
	s.step("Component VaR", "Multiply each amount by its marginal VaR. The components add up to the portfolio's VaR.",
		some(n, func(i int) string {
			return written("Asset %v: %v × %v = %v", i+1, p.Amounts[i], *s.Parts[i].MarginalVaR, *s.Parts[i].ComponentVaR)
		})...)
}

// Below these standard deviations, in percent, the user has likelier typed a decimal such as 0.02 for 2%.
const leastUsualDaily, leastUsualYearly = 0.1, 1.0

func (p Portfolio) remark(s *Solution, m moments) {
	saved := s.VaR - s.Undiversified.VaR
	switch {
	case len(p.Amounts) == 1:
	case saved > 1e-9*math.Abs(s.Undiversified.VaR):
		s.Meaning = written("The stand-alone VaRs add up to %v, so the diversification benefit is %v.", s.Undiversified.VaR, saved)
	default:
		s.Meaning = "The portfolio's VaR is the sum of the stand-alone VaRs, so there is no diversification benefit."
	}
	if len(p.Amounts) > 1 && len(p.Correlations) == 0 {
		s.note("No correlations were given, so the assets are assumed to be uncorrelated.")
	}
	if m.spread == 0 {
		s.note("The portfolio has no variance, so marginal and component VaR are not defined.")
	}
	most := slices.Max(p.SD)
	if most > 0 && (most < leastUsualDaily || p.DaysPerYear > 0 && most < leastUsualYearly) {
		s.note(written("Standard deviations are in percent, so %v was taken as %v%%. For %v, give %v.",
			most, most, percent(most), 100*most))
	}
	if p.Nu > 0 && p.Horizon > 1 {
		s.note("The gain over all " + prose.Counted(p.Horizon, "step") + " is assumed to have a t distribution. " +
			"A sum of independent t variables would have thinner tails.")
	}
	total := 0.0
	for _, amount := range p.Amounts {
		total += amount
	}
	if slices.Min(p.Amounts) >= 0 && s.ES < -total {
		s.note("ES is a larger loss than all the money held. The distribution allows returns below −100%, which a real asset cannot have.")
	}
}
