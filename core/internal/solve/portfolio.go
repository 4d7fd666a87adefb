package solve

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/prose"
)

// Portfolio is a problem of amounts a, standard deviations σ, means μ and correlations ρ. Over h steps,
//
//	VaR = h·Σ a_i·μ_i + q·√(h·Σ a_i·a_j·σ_i·σ_j·ρ_ij)
//
// where q is the α-quantile of a distribution with variance 1. ES has the mean below q in its place.
type Portfolio struct {
	Amounts      []float64
	SD, Means    []float64 // in percent; no means are zero means
	Correlations []float64 // the upper triangle, by rows
	DaysPerYear  int       // zero unless SD and Means are yearly
	Nu           float64   // of Student's t; zero for the normal distribution
	Alpha        float64
	Horizon      int
}

// AssetRisk is one asset's share of a portfolio's risk.
type AssetRisk struct {
	StandAloneVaR float64 `json:"standAloneVar"`
	StandAloneES  float64 `json:"standAloneEs"`
	// MarginalVaR is ∂VaR/∂a, and a component is a times its derivative. They are nil if the portfolio has no variance.
	MarginalVaR  *float64 `json:"marginalVar"`
	ComponentVaR *float64 `json:"componentVar"`
	ComponentES  *float64 `json:"componentEs"`
}

// MaxAssets bounds a portfolio.
const MaxAssets = 200

// moments describe the gains over the whole horizon.
type moments struct {
	sd, means    []float64 // of each asset's return, as shares
	correlations [][]float64
	// withPortfolio is the covariance of each asset's return with the portfolio's gain.
	withPortfolio []float64
	mean, spread  float64 // the portfolio's mean and standard deviation, in money
}

// Solve gives the portfolio's VaR and ES, and each asset's share of them.
func (p Portfolio) Solve() (*Solution, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	correlations, err := correlationMatrix(len(p.Amounts), p.Correlations)
	if err != nil {
		return nil, err
	}
	m, s := p.moments(correlations), newSolution()
	quantile, tailMean := p.errors().Tail(p.Alpha)
	s.VaR, s.ES = m.mean+quantile*m.spread, m.mean+tailMean*m.spread
	for i, amount := range p.Amounts {
		mean, spread := amount*m.means[i], math.Abs(amount)*m.sd[i]
		asset := AssetRisk{StandAloneVaR: mean + quantile*spread, StandAloneES: mean + tailMean*spread}
		if m.spread > 0 {
			slope := m.withPortfolio[i] / m.spread
			asset.MarginalVaR = new(m.means[i] + quantile*slope)
			asset.ComponentVaR = new(mean + amount*quantile*slope)
			asset.ComponentES = new(mean + amount*tailMean*slope)
		}
		s.Parts = append(s.Parts, asset)
		s.Undiversified.VaR += asset.StandAloneVaR
		s.Undiversified.ES += asset.StandAloneES
	}
	p.explain(s, m)
	return s, nil
}

func (p Portfolio) check() error {
	assets := prose.Counted(len(p.Amounts), "amount")
	negative := slices.IndexFunc(p.SD, func(sd float64) bool { return sd < 0 })
	switch {
	case len(p.Amounts) == 0 || len(p.Amounts) > MaxAssets:
		return fmt.Errorf("there are %s; give from 1 to %d, one for each asset", assets, MaxAssets)
	case len(p.SD) != len(p.Amounts):
		return fmt.Errorf("you gave %s and %s; give one of each for every asset, with no commas inside a number",
			assets, prose.Counted(len(p.SD), "standard deviation"))
	case len(p.Means) > 0 && len(p.Means) != len(p.Amounts):
		return fmt.Errorf("you gave %s and %s; give a mean for every asset, or for none", assets, prose.Counted(len(p.Means), "mean"))
	case negative >= 0:
		return fmt.Errorf("the standard deviation of asset %d is negative; for a short position, make its amount negative", negative+1)
	}
	return cmp.Or(checkSizes("amount", p.Amounts), checkSizes("standard deviation", p.SD), checkSizes("mean", p.Means))
}

func (p Portfolio) errors() dist.Distribution {
	if p.Nu == 0 {
		return dist.Normal{}
	}
	return dist.Student{Nu: p.Nu}
}

func (p Portfolio) moments(correlations [][]float64) moments {
	n, periods := len(p.Amounts), float64(p.Horizon)/float64(max(1, p.DaysPerYear))
	m := moments{sd: make([]float64, n), means: make([]float64, n), withPortfolio: make([]float64, n), correlations: correlations}
	for i, sd := range p.SD {
		m.sd[i] = sd / 100 * math.Sqrt(periods)
	}
	for i, mean := range p.Means {
		m.means[i] = mean / 100 * periods
	}
	var variance, gross float64
	for i, amount := range p.Amounts {
		for j, other := range p.Amounts {
			m.withPortfolio[i] += m.sd[i] * m.sd[j] * correlations[i][j] * other
		}
		m.mean += amount * m.means[i]
		variance += amount * m.withPortfolio[i]
		gross += math.Abs(amount) * m.sd[i]
	}
	// A perfect hedge leaves only rounding, of either sign.
	if variance > 1e-15*gross*gross {
		m.spread = math.Sqrt(variance)
	}
	return m
}
