package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/models/garch"
	"tailweight/core/internal/working"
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
	// shares is set where the volatility has a covariance matrix of its own.
	shares func(*Volatility) shareRule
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

// scaledBy gives the estimate in which σ_t multiplies a fixed tail.
func (v *Volatility) scaledBy(quantile, es float64) Estimate {
	e := Estimate{
		Params: v.Params, ParamNames: v.ParamNames, Warnings: v.Warnings, Volatility: v, Likelihood: v.likelihood,
		path: func(t int) (float64, float64) { return v.Sigmas[t] * quantile, v.Sigmas[t] * es },
	}
	if v.likelihood != nil {
		e.Objective = &v.Loss
	}
	return e
}

// parametric is the model that takes its tail from the pairing's distribution.
func parametric(pair pairing) Model {
	return Model{
		Name: pair.name, Family: pair.family, Label: pair.label,
		Description: fmt.Sprintf("%s volatility with %s errors", cmp.Or(pair.volatility, "Constant"), pair.errors),
		Origin:      FromTextbook, Since: 2,
		Parts: Parts{Volatility: pair.volatility, Law: pair.errors}, Options: pair.options, Needs: pair.needs,
		Cost: pair.cost, ColdCost: pair.coldCost, Recursive: true, ZeroMean: true,
		join: func(p *Panel) fitter {
			fitVolatility := p.needVolatility(pair)
			return func() (Estimate, error) {
				v, err := fitVolatility()
				if err != nil {
					return Estimate{}, err
				}
				e := v.scaledBy(v.Errors.Tail(p.settings.Alpha))
				e.explain = v.explainParametric
				if e.Errors = v.Errors; pair.volatility == "" {
					e.Volatility = nil
				}
				if pair.shares != nil {
					e.shares = pair.shares(v)
				}
				return e, nil
			}
		},
	}
}

// independent is the model whose every step has the same distribution.
func independent(pair pairing) Model {
	m := parametric(pair)
	m.Family, m.Needs, m.Recursive, m.Options = textbookFamily, momentNeeds, false, append(m.Options, "horizonRule")
	joinLikelihood := m.join
	m.join = func(p *Panel) fitter {
		if pair.name != studentModel || p.settings.Nu == 0 {
			return joinLikelihood(p)
		}
		// With ν set, textbooks keep the sample's standard deviation.
		return func() (Estimate, error) {
			e, sd, err := p.byDeviation(p.window, p.settings.errors())
			return e.with([]string{"sigma", "nu"}, sd, p.settings.Nu), err
		}
	}
	return m
}

// filtered is the model that reads its tail off the pairing's standardised residuals.
func filtered(prefix string, rule tailRule, pair pairing) Model {
	needs := rule.needs
	needs.Returns = max(needs.Returns, volatilityNeeds.Returns)
	return Model{
		Name: prefix + "-" + pair.volatility, Family: "Filtered", Origin: FromTextbook, Since: 2,
		Label:       rule.label + ", rescaled",
		Description: rule.description + ", after each is divided by its day's volatility from " + pair.name,
		Parts:       Parts{Volatility: pair.volatility, Law: rule.errors},
		Options:     slices.Concat(rule.options, pair.options), Needs: needs,
		Cost: rule.cost + pair.cost, ColdCost: pair.coldCost, Recursive: true,
		join: func(p *Panel) fitter {
			fitVolatility := p.needVolatility(pair)
			return func() (Estimate, error) {
				v, err := fitVolatility()
				if err != nil {
					return Estimate{}, err
				}
				tail, err := rule.fit(p, v.Residuals())
				if err != nil {
					return Estimate{}, err
				}
				e := v.scaledBy(tail.path(0))
				e.Params, e.ParamNames = slices.Concat(e.Params, tail.Params), slices.Concat(e.ParamNames, tail.ParamNames)
				e.Warnings, e.Likelihood = slices.Concat(e.Warnings, tail.Warnings), twoStages(pair, v.likelihood, tail.Likelihood)
				e.TailSample = tail.TailSample
				explainTail := tail.explain
				e.explain = func(w *working.Sheet) { v.explainFiltered(w, explainTail) }
				if tail.Objective != nil {
					e.Objective = tail.Objective
				}
				return e, nil
			}
		},
	}
}

// twoStages gives the likelihood of the last stage that has one, with the
// standard errors of both.
func twoStages(pair pairing, filter, tail *Likelihood) *Likelihood {
	if filter == nil {
		return tail
	}
	if tail == nil {
		first := *filter
		first.Of = "the returns, under " + pair.name
		return &first
	}
	both := *tail
	both.Of, both.Set = strings.Replace(tail.Of, "returns", "residuals", 1), filter.Set
	both.StandardErrors = func() ([]float64, bool) {
		ofFilter, filterOK := filter.StandardErrors()
		ofTail, tailOK := tail.StandardErrors()
		return append(ofFilter, ofTail...), filterOK && tailOK
	}
	return &both
}
