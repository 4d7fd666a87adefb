package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tailweight/core/internal/working"
)

// scaledFit has σ_t multiply a fixed tail.
type scaledFit struct {
	Report
	shareRule
	quantile, tailMean float64
}

func (v *Volatility) scaledBy(quantile, tailMean float64, rule shareRule) scaledFit {
	f := scaledFit{shareRule: rule, quantile: quantile, tailMean: tailMean}
	f.Report = Report{Params: v.Params, ParamNames: v.ParamNames, Warnings: v.Warnings, Volatility: v, Likelihood: v.likelihood}
	if v.likelihood != nil {
		f.Objective = &v.Loss
	}
	return f
}

func (f *scaledFit) at(t int) (float64, float64) {
	return f.Volatility.Sigmas[t] * f.quantile, f.Volatility.Sigmas[t] * f.tailMean
}

// describe gives the model that takes its tail from the pairing's distribution.
func (pair pairing) describe() Model {
	return Model{
		Name: pair.name, Family: pair.family, Label: pair.label,
		Description: fmt.Sprintf("%s volatility with %s errors", cmp.Or(pair.volatility, "Constant"), pair.errors),
		Origin:      FromTextbook, Since: 2,
		Parts: Parts{Volatility: pair.volatility, Distribution: pair.errors}, Options: pair.options, Needs: pair.needs,
		Cost: pair.cost, ColdCost: pair.coldCost, Mean: ZeroMean, Formulas: pair.formulasWith(pair.layOutTail),
	}
}

// formulasWith gives the formulas of the volatility with a tail, or nil if either has none.
func (pair pairing) formulasWith(tail func(Spreadsheet)) *Formulas {
	if pair.layOutVolatility == nil || tail == nil {
		return nil
	}
	return &Formulas{LayOut: func(s Spreadsheet, settings Settings) {
		pair.layOutVolatility(s, settings)
		tail(s)
		s.Scale()
	}}
}

// parametricFit takes its tail and its errors from the fitted distribution.
type parametricFit struct{ scaledFit }

func parametric(pair pairing) Model {
	return define(pair.describe(), func(p *Panel) func() (*parametricFit, error) {
		fitVolatility := p.needVolatility(pair)
		return func() (*parametricFit, error) {
			v, err := fitVolatility()
			if err != nil {
				return nil, err
			}
			quantile, tailMean := v.Errors.Tail(p.settings.Alpha)
			return &parametricFit{v.scaledBy(quantile, tailMean, pair.shares(v))}, nil
		}
	})
}

func (f *parametricFit) explain(w *working.Sheet)        { f.Volatility.explainParametric(w) }
func (f *parametricFit) bootstrap(e *Estimate) bootstrap { return e.refitting(e.simulateWindows(f)) }

func (f *parametricFit) future(_ *Estimate, t int, _ pathRules) (Future, ErrorSource) {
	return f.Volatility.walk(t, f.Volatility.Errors.Draw), FromDistribution
}

// independent is the model whose every step has the same fitted distribution.
func independent(pair pairing) Model {
	// With ν set, textbooks keep the sample's standard deviation.
	keepsDeviation := func(s Settings) bool { return pair.name == studentModel && s.Nu > 0 }
	pair.layOutVolatility = func(s Spreadsheet, settings Settings) {
		if keepsDeviation(settings) {
			s.Deviation()
		} else {
			s.FittedScale(pair.name == studentModel)
		}
	}
	m := pair.describe()
	m.Family, m.Needs, m.Options = textbookFamily, momentNeeds, append(m.Options, "horizonRule")
	return define(m, func(p *Panel) func() (*sampleFit, error) {
		fitVolatility := p.needVolatility(pair)
		return func() (*sampleFit, error) {
			if keepsDeviation(p.settings) {
				f, sd, err := p.byDeviation(p.window, p.settings.errors())
				if err != nil {
					return nil, err
				}
				return f.with([]string{"sigma", "nu"}, sd, p.settings.Nu), nil
			}
			v, err := fitVolatility()
			if err != nil {
				return nil, err
			}
			quantile, tailMean := v.Errors.Tail(p.settings.Alpha)
			scaled := v.scaledBy(quantile, tailMean, shareRule{})
			f := p.fixed(scaled.at(0))
			f.Report, f.steps = scaled.Report, v.explainParametric
			f.Volatility = nil // as it does not move
			return f, nil
		}
	})
}

// filteredFit reads its tail off the standardised residuals, and redraws those.
type filteredFit struct {
	scaledFit
	tail *sampleFit
}

func filtered(tail TailPart, pair pairing) Model {
	rule, needs := tail.rule, tail.rule.needs
	needs.Returns, needs.Tiny = max(needs.Returns, volatilityNeeds.Returns), 0
	return define(Model{
		Name: tail.Name + "-" + pair.volatility, Family: "Filtered", Origin: FromTextbook, Since: 2,
		Label:       rule.label + ", rescaled",
		Description: rule.description + ", after each is divided by its day's volatility from " + pair.name,
		Parts:       Parts{Volatility: pair.volatility, Distribution: rule.errors},
		Options:     slices.Concat(rule.options, pair.options), Needs: needs,
		Cost: rule.cost + pair.cost, ColdCost: pair.coldCost, Mean: WindowsMean, Filters: true, Formulas: pair.formulasWith(tail.layOut),
	}, func(p *Panel) func() (*filteredFit, error) {
		fitVolatility := p.needVolatility(pair)
		return func() (*filteredFit, error) {
			v, err := fitVolatility()
			if err != nil {
				return nil, err
			}
			tail, err := rule.fit(p, v.Residuals())
			if err != nil {
				return nil, err
			}
			f := &filteredFit{v.scaledBy(tail.valueAtRisk, tail.shortfall, byVolatility), tail}
			f.Params, f.ParamNames = slices.Concat(f.Params, tail.Params), slices.Concat(f.ParamNames, tail.ParamNames)
			f.Warnings, f.Likelihood = slices.Concat(f.Warnings, tail.Warnings), twoStages(pair, v.likelihood, tail.Likelihood)
			f.Pareto, f.Objective = tail.Pareto, cmp.Or(tail.Objective, f.Objective)
			return f, nil
		}
	})
}

func (f *filteredFit) explain(w *working.Sheet)        { f.Volatility.explainFiltered(w, f.tail.steps) }
func (f *filteredFit) bootstrap(e *Estimate) bootstrap { return e.refitting(e.simulateWindows(f)) }

func (f *filteredFit) future(_ *Estimate, t int, rules pathRules) (Future, ErrorSource) {
	return f.Volatility.walk(t, redraw(rules.pool(f.Volatility.Residuals()))), FromWindow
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
