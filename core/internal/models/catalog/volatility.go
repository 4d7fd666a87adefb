package catalog

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/models/garch"
)

// pairing is a volatility with a distribution.
type pairing struct {
	name, family       string
	volatility, errors string
	label              string
	options            []string
	needs              Needs
	cost, coldCost     float64
	ranged             bool // driven by each day's range
	penalised          bool // so not fitted by plain maximum likelihood
	model              func(Settings) garch.Model
	shares             func(*Volatility) shareRule
	// These lay out the volatility and the tail on a spreadsheet. The first is nil if that can't be done.
	layOutVolatility func(Spreadsheet, Settings)
	layOutTail       func(Spreadsheet)
}

var (
	thresholdT = pairing{
		name: "TGARCH", volatility: "TGARCH", errors: "t", penalised: true,
		model: func(s Settings) garch.Model { return garch.Threshold(s.Short) },
	}
	rangedT = pairing{
		name: "Range-TGARCH", volatility: "Range-TGARCH", errors: "t", penalised: true, ranged: true,
		model: func(s Settings) garch.Model { return garch.Ranged(s.Short) },
	}
)

// Volatility is a fitted volatility with its distribution.
type Volatility struct {
	garch.Fit
	Name       string
	ParamNames []string
	Sigmas     []float64 // from the window's first day to the day after the returns

	window, ranges []float64
	likelihood     *Likelihood
}

// Residuals gives the window's r_t/σ_t.
func (v *Volatility) Residuals() []float64 {
	return floats.DivTo(make([]float64, len(v.window)), v.window, v.Sigmas[:len(v.window)])
}

// needVolatility returns the function that gives the pairing's fit to the current window.
func (p *Panel) needVolatility(pair pairing) func() (*Volatility, error) {
	if p.filters[pair.name] == nil {
		model := pair.model(p.settings)
		fitter, names := garch.NewFitter(model), model.ParamNames()
		set := model.SetParams()
		var sigmas []float64
		p.filters[pair.name] = oncePerWindow(p, func() (*Volatility, error) {
			zeros := p.zeroShare()
			if zeros > model.MostZeros() {
				return nil, fmt.Errorf("%.0f%% of the window's returns are zero, and no t distribution fits so many", 100*zeros)
			}
			var ranges, windowRanges []float64
			if pair.ranged {
				ranges, windowRanges = p.sample.Ranges, p.sample.Ranges[:len(p.window)]
			}
			fit, err := fitter.FitRanges(p.window, windowRanges)
			if err != nil {
				return nil, err
			}
			sigmas = fit.RangeSigmas(sigmas, p.returns, ranges)
			v := &Volatility{Fit: fit, Name: pair.name, ParamNames: names, Sigmas: sigmas, window: p.window, ranges: windowRanges}
			if !pair.penalised && len(set) < len(names) {
				v.likelihood = p.likelihood(fit.Loss, len(names)-len(set), fitter.StandardErrors)
				v.likelihood.Set = set
			}
			return v, nil
		})
	}
	return p.filters[pair.name]
}

// likelihood describes a fit to the whole window, counting any mean as a parameter.
func (p *Panel) likelihood(loss float64, estimated int, errors func() ([]float64, bool)) *Likelihood {
	estimated += p.settings.Mean.Estimated
	return &Likelihood{Of: "the returns", Log: -loss, Observations: len(p.window), Estimated: estimated, StandardErrors: errors}
}
