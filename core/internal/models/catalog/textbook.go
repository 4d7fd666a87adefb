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
	mean               MeanRule
	weighs             bool
	formulas           *Formulas
	fit                func(p *Panel, sample []float64) (*sampleFit, error)
}

// unconditional is the model that applies a rule to the returns themselves.
func unconditional(rule tailRule) Model {
	return define(Model{
		Name: rule.name, Family: textbookFamily, Label: rule.label, Description: rule.description, Origin: FromTextbook, Since: 2,
		Parts: Parts{Distribution: rule.errors}, Options: append(slices.Clone(rule.options), "horizonRule"),
		Needs: rule.needs, Cost: rule.cost, Mean: rule.mean, Weighs: rule.weighs, Formulas: rule.formulas,
	}, func(p *Panel) func() (*sampleFit, error) {
		return func() (*sampleFit, error) { return rule.fit(p, p.window) }
	})
}

// sampleFit takes the window's returns to be independent draws from one distribution. It stands still between fits.
type sampleFit struct {
	Report
	rootTime
	shareRule
	valueAtRisk, shortfall float64
	steps                  func(*working.Sheet)
	// decay, if it is set, is the weight of a return beside the next newer one.
	decay float64
}

// fixed gives the fit with that tail. It splits the risk as the window's worst returns do.
func (p *Panel) fixed(valueAtRisk, shortfall float64) *sampleFit {
	return &sampleFit{shareRule: shareRule{shares: p.byTail}, valueAtRisk: valueAtRisk, shortfall: shortfall}
}

func (f *sampleFit) with(names []string, params ...float64) *sampleFit {
	f.ParamNames, f.Params = names, params
	return f
}

func (f *sampleFit) at(int) (float64, float64) { return f.valueAtRisk, f.shortfall }
func (f *sampleFit) explain(w *working.Sheet)  { f.steps(w) }

func (f *sampleFit) bootstrap(e *Estimate) bootstrap {
	if f.decay == 0 {
		return e.refitting(e.redrawReturns(nil))
	}
	b := e.refitting(e.redrawReturns(textbook.AgeWeights(len(e.panel.window), f.decay)))
	b.MostReturns = (1 + f.decay) / (1 - f.decay)
	return b
}

var oneInTail = Needs{InTail: 1, Tiny: 10, LowestAlpha: LowestAlpha, EnoughInTail: enoughToRank}

var historical = tailRule{
	name: HistoricalModel, errors: "historical", label: "The worst past returns", description: "The window's own worst returns",
	options: []string{"quantile"}, needs: oneInTail, cost: 0.25, mean: WindowsMean, formulas: laidOut(Spreadsheet.Historical),
	fit: func(p *Panel, sample []float64) (*sampleFit, error) { return p.historicalFit(sample), nil },
}

func (p *Panel) historicalFit(sample []float64) *sampleFit {
	f := p.fixed(p.settings.historical(sample))
	f.steps = func(w *working.Sheet) { p.explainHistorical(w, sample, p.nounOf(sample)) }
	return f
}

var ageWeighted = tailRule{
	name: "Historical-Age", errors: "historical", label: "Past returns, recent ones first",
	description: "The window's own worst returns, with recent ones counting more",
	options:     []string{"ageLambda"}, needs: oneInTail, cost: 2.5, mean: WindowsMean, weighs: true,
	formulas: laidOut(Spreadsheet.AgeWeighted),
	fit: func(p *Panel, sample []float64) (*sampleFit, error) {
		lambda := p.settings.AgeLambda
		f := p.fixed(textbook.AgeWeighted(sample, p.settings.Alpha, lambda)).with([]string{"lambda"}, lambda)
		f.steps = func(w *working.Sheet) { p.explainAgeWeighted(w, sample) }
		f.decay = lambda
		f.shares = func(pieces [][]float64) []float64 {
			return contribution.ByWeightedTail(pieces, textbook.AgeWeights(len(sample), lambda), p.settings.Alpha)
		}
		return f, nil
	},
}

// byDeviation scales a distribution by the sample's standard deviation.
func (p *Panel) byDeviation(sample []float64, errors dist.Distribution) (f *sampleFit, sd float64, err error) {
	sd = stat.StdDev(sample, nil)
	if sd == 0 {
		return nil, 0, errConstant
	}
	quantile, es := errors.Tail(p.settings.Alpha)
	f = p.fixed(sd*quantile, sd*es).with([]string{"sigma"}, sd)
	f.shareRule = byCovariance
	f.steps = func(w *working.Sheet) { p.explainByDeviation(w, sample, errors) }
	return f, sd, nil
}

var normal = tailRule{
	name: NormalModel, errors: "normal", label: "The normal distribution",
	description: "A normal distribution with the window's standard deviation (variance–covariance)",
	formulas:    laidOut(Spreadsheet.Deviation, Spreadsheet.NormalTail, Spreadsheet.Scale),
	needs:       momentNeeds, cost: 0.25, mean: ZeroMean,
	fit: func(p *Panel, sample []float64) (*sampleFit, error) {
		f, sd, err := p.byDeviation(sample, dist.Normal{})
		if err != nil {
			return f, err
		}
		moments, n := textbook.MomentsOf(sample), float64(len(sample))
		// The sandwich in closed form: Var(s) = σ²·(kurtosis − 1)/4n.
		f.Likelihood = p.likelihood(n*math.Log(sd*math.Sqrt(2*math.Pi))+floats.Dot(sample, sample)/(2*sd*sd), 1, func() ([]float64, bool) {
			return []float64{sd * math.Sqrt(max(0, moments.ExcessKurtosis+2)/(4*n))}, true
		})
		return f, nil
	},
}

var cornishFisher = tailRule{
	name: "Cornish-Fisher", errors: "Cornish–Fisher", label: "Normal, corrected for skewness and kurtosis",
	description: "The normal distribution, corrected for skewness and kurtosis",
	needs:       momentNeeds, cost: 0.25, mean: ZeroMean,
	fit: func(p *Panel, sample []float64) (*sampleFit, error) {
		m := textbook.MomentsOf(sample)
		if m.SD == 0 {
			return nil, errConstant
		}
		f := p.fixed(m.CornishFisher(p.settings.Alpha)).with([]string{"sigma", "skewness", "kurtosis"}, m.SD, m.Skewness, m.ExcessKurtosis+3)
		f.steps = func(w *working.Sheet) { p.explainCornishFisher(w, sample, m) }
		if !m.Monotone() {
			f.Warnings = []string{"At this skewness and kurtosis the Cornish–Fisher quantile is not monotone, " +
				"so it describes no distribution. Use Student-t or Historical instead."}
		}
		return f, nil
	},
}

var pareto = tailRule{
	name: "EVT", errors: "generalised Pareto", label: "An extreme-value tail",
	description: "A generalised Pareto distribution for the worst returns",
	options:     []string{"threshold"},
	needs:       Needs{Returns: 250, LowestAlpha: LowestAlpha}, cost: 1, mean: WindowsMean,
	fit: func(p *Panel, sample []float64) (*sampleFit, error) {
		fit, of, err := p.settings.fitPareto(sample)
		if err != nil {
			return nil, err
		}
		f := p.fixed(fit.Tail(p.settings.Alpha)).with([]string{"xi", "tail scale", "threshold"}, fit.Xi, fit.Beta, fit.Threshold)
		f.Objective, f.Pareto = &fit.Loss, &ParetoTail{sample, fit.Threshold}
		f.steps = func(w *working.Sheet) { p.explainPareto(w, &fit, p.nounOf(sample)) }
		f.Likelihood = &Likelihood{Of: of, Log: -fit.Loss, Observations: fit.Exceedances, Estimated: 2, StandardErrors: fit.StandardErrors}
		if fit.AtBound {
			f.Warnings = []string{"The tail's shape ξ is at its bound of ±0.95, so a Pareto distribution describes these returns poorly."}
		}
		return f, nil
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
