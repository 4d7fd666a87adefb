package catalog

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/models/contribution"
	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/working"
)

const textbookFamily = "Textbook"

var errConstant = errors.New("the window's returns never vary")

// tailRule reads one VaR and ES off a sample of returns or residuals.
type tailRule struct {
	name, errors       string
	label, description string
	options            []string
	needs              Needs
	cost               float64
	zeroMean           bool
	fit                func(p *Panel, sample []float64) (Estimate, error)
}

// unconditional is the model that applies a rule to the returns themselves.
func unconditional(rule tailRule) Model {
	return Model{
		Name: rule.name, Family: textbookFamily, Label: rule.label, Description: rule.description, Origin: FromTextbook, Since: 2,
		Parts: Parts{Law: rule.errors}, Options: append(slices.Clone(rule.options), "horizonRule"),
		Needs: rule.needs, Cost: rule.cost, ZeroMean: rule.zeroMean,
		join: func(p *Panel) fitter { return func() (Estimate, error) { return rule.fit(p, p.window) } },
	}
}

// fixed is the estimate that stands still between fits.
func fixed(valueAtRisk, shortfall float64) Estimate {
	return Estimate{path: func(int) (float64, float64) { return valueAtRisk, shortfall }}
}

func (e Estimate) with(names []string, params ...float64) Estimate {
	e.ParamNames, e.Params = names, params
	return e
}

var oneInTail = Needs{InTail: 1, LowestAlpha: LowestAlpha, FromTail: true}

var historical = tailRule{
	name: HistoricalModel, errors: "historical", label: "The worst past returns", description: "The window's own worst returns",
	options: []string{"quantile"}, needs: oneInTail, cost: 0.25,
	fit: func(p *Panel, sample []float64) (Estimate, error) {
		e := fixed(p.settings.historical(sample))
		e.explain = func(w *working.Sheet) { p.explainHistorical(w, sample, p.nounOf(sample)) }
		return e, nil
	},
}

var ageWeighted = tailRule{
	name: "Historical-Age", errors: "historical", label: "Past returns, recent ones first",
	description: "The window's own worst returns, with recent ones counting more",
	options:     []string{"ageLambda"}, needs: oneInTail, cost: 2.5,
	fit: func(p *Panel, sample []float64) (Estimate, error) {
		lambda := p.settings.AgeLambda
		e := fixed(textbook.AgeWeighted(sample, p.settings.Alpha, lambda)).with([]string{"lambda"}, lambda)
		e.explain = func(w *working.Sheet) { p.explainAgeWeighted(w, sample) }
		e.stepWeights = func() []float64 { return textbook.AgeWeights(len(sample), lambda) }
		e.shares = func(pieces [][]float64) []float64 {
			return contribution.ByWeightedTail(pieces, textbook.AgeWeights(len(sample), lambda), p.settings.Alpha)
		}
		return e, nil
	},
}

// byDeviation scales a distribution by the sample's standard deviation.
func (p *Panel) byDeviation(sample []float64, errors dist.Distribution) (e Estimate, sd float64, err error) {
	sd = stat.StdDev(sample, nil)
	if sd == 0 {
		return Estimate{}, 0, errConstant
	}
	quantile, es := errors.Tail(p.settings.Alpha)
	e = fixed(sd*quantile, sd*es).with([]string{"sigma"}, sd)
	e.Errors, e.shares = errors, contribution.ByCovariance
	e.explain = func(w *working.Sheet) { p.explainByDeviation(w, sample, errors) }
	return e, sd, nil
}

var normal = tailRule{
	name: NormalModel, errors: "normal", label: "The normal distribution",
	description: "A normal distribution with the window's standard deviation (variance–covariance)",
	needs:       momentNeeds, cost: 0.25, zeroMean: true,
	fit: func(p *Panel, sample []float64) (Estimate, error) {
		e, sd, err := p.byDeviation(sample, dist.Normal{})
		if err != nil {
			return e, err
		}
		moments, n := textbook.MomentsOf(sample), float64(len(sample))
		// The sandwich in closed form: Var(s) = σ²·(kurtosis − 1)/4n.
		e.Likelihood = p.likelihood(n*math.Log(sd*math.Sqrt(2*math.Pi))+floats.Dot(sample, sample)/(2*sd*sd), 1, func() ([]float64, bool) {
			return []float64{sd * math.Sqrt(max(0, moments.ExcessKurtosis+2)/(4*n))}, true
		})
		return e, nil
	},
}

var cornishFisher = tailRule{
	name: "Cornish-Fisher", errors: "Cornish–Fisher", label: "Normal, corrected for skewness and kurtosis",
	description: "The normal distribution, corrected for skewness and kurtosis",
	needs:       momentNeeds, cost: 0.25, zeroMean: true,
	fit: func(p *Panel, sample []float64) (Estimate, error) {
		m := textbook.MomentsOf(sample)
		if m.SD == 0 {
			return Estimate{}, errConstant
		}
		e := fixed(m.CornishFisher(p.settings.Alpha)).with([]string{"sigma", "skewness", "kurtosis"}, m.SD, m.Skewness, m.ExcessKurtosis+3)
		e.explain = func(w *working.Sheet) { p.explainCornishFisher(w, sample, m) }
		if !m.Monotone() {
			e.Warnings = []string{"At this skewness and kurtosis the Cornish–Fisher quantile is not monotone, " +
				"so it describes no distribution. Use Student-t or Historical instead."}
		}
		return e, nil
	},
}

var pareto = tailRule{
	name: "EVT", errors: "generalised Pareto", label: "An extreme-value tail",
	description: "A generalised Pareto distribution for the worst returns",
	options:     []string{"threshold"},
	needs:       Needs{Returns: 250, LowestAlpha: LowestAlpha}, cost: 1,
	fit: func(p *Panel, sample []float64) (Estimate, error) {
		fit, of, err := p.settings.fitPareto(sample)
		if err != nil {
			return Estimate{}, err
		}
		e := fixed(fit.Tail(p.settings.Alpha)).with([]string{"xi", "tail scale", "threshold"}, fit.Xi, fit.Beta, fit.Threshold)
		e.Objective, e.TailSample = &fit.Loss, sample
		e.explain = func(w *working.Sheet) { p.explainPareto(w, &fit, p.nounOf(sample)) }
		e.Likelihood = &Likelihood{Of: of, Log: -fit.Loss, Observations: fit.Exceedances, Estimated: 2, StandardErrors: fit.StandardErrors}
		if fit.AtBound {
			e.Warnings = []string{"The tail's shape ξ is at its bound of ±0.95, so a Pareto distribution describes these returns poorly."}
		}
		return e, nil
	},
}

// fitPareto also says in words which returns were fitted.
func (s Settings) fitPareto(sample []float64) (fit textbook.Pareto, of string, err error) {
	if s.Threshold == 0 {
		fit, err = textbook.FitPareto(sample)
		return fit, "the worst tenth of the returns", err
	}
	fit, err = textbook.FitParetoBeyond(sample, -s.Threshold, s.Alpha)
	return fit, fmt.Sprintf("the %d returns beyond the threshold", fit.Exceedances), err
}
