package solve

import (
	"math"
	"slices"

	"tailweight/core/internal/prose"
)

// Below these standard deviations, in percent, the user has likelier typed a decimal such as 0.02 for 2%.
const leastUsualDaily, leastUsualYearly = 0.1, 1.0

func (p Portfolio) remark(s *Solution, m moments) {
	saved := s.VaR - s.Undiversified.VaR
	switch {
	case len(p.Amounts) == 1:
	case saved > 1e-9*math.Abs(s.Undiversified.VaR):
		s.Meaning = figures("The stand-alone VaRs add up to %v, so the diversification benefit is %v.", s.Undiversified.VaR, saved)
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
		s.note(figures("Standard deviations are in percent, so %[1]v was taken as %[1]v%%. For %[2]v%%, give %[2]v.", most, 100*most))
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
