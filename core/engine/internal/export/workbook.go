// Package export hands a result to the workbook, with the sentences that go beside it.
package export

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/workbook"
)

// FitWorkbook lays out a forecast, from the inputs and the options that gave it.
func FitWorkbook(result *report.FitResult, inputs []plan.Input, options request.Options, warnings ...string) ([]byte, error) {
	f, err := plan.NewFit(inputs, options)
	if err != nil {
		return nil, err
	}
	if result == nil || len(result.Models) == 0 || result.Window.N != f.WindowPlan.N {
		return nil, errors.New("the result is not a forecast from this data; run the forecast again")
	}
	book := workbook.Forecast{
		Name: plan.PositionName(inputs) + sideOf(result.Position.Parts), Assets: f.Data.Assets, Position: f.Data.Position,
		Shares: f.Shares, Amount: f.Amount,
		Offset: f.WindowPlan.Available - f.WindowPlan.N, N: f.WindowPlan.N, Horizon: f.Horizon,
		Settings: f.ForModels(f.Data.Position), Simple: f.Data.ReturnKind == position.Simple,
	}
	for _, fit := range result.Models {
		models, err := catalog.Select([]string{fit.Name}, request.LatestDefaults)
		if err != nil {
			return nil, err
		}
		book.Fits = append(book.Fits, forWorkbook(&fit, models[0]))
	}
	ofModels := sentencesByModel(result.Models, func(fit report.ModelFit) []string { return fit.Warnings })
	remarks := sentencesByModel(result.Models, func(fit report.ModelFit) []string { return fit.Notes })
	horizons := sentencesByModel(result.Models, func(fit report.ModelFit) []string { return []string{fit.RuleText} })
	book.Warnings = slices.Concat(textsOf(result.FailedChecks), []string{result.Spread}, ofModels)
	book.Notes = slices.Concat([]string{result.ConventionsText}, horizons, refusalNotes(result.Refused), result.Notes, remarks)
	book.Warn(slices.Concat(warnings, result.Warnings))
	return book.Bytes()
}

// sideOf follows the name of a position that holds nothing but shorts.
func sideOf(assets []report.PartInfo) string {
	if len(assets) == 0 || slices.ContainsFunc(assets, func(asset report.PartInfo) bool { return asset.Weight > 0 }) {
		return ""
	}
	return ", short"
}

// sentencesByModel gives each of the fits' sentences once, after the names of those that have it.
func sentencesByModel(fits []report.ModelFit, sentencesOf func(report.ModelFit) []string) (sentences []string) {
	names := map[string][]string{}
	for _, fit := range fits {
		for _, sentence := range sentencesOf(fit) {
			if sentence != "" && names[sentence] == nil {
				sentences = append(sentences, sentence)
			}
			names[sentence] = append(names[sentence], fit.Name)
		}
	}
	for i, sentence := range sentences {
		sentences[i] = strings.Join(names[sentence], ", ") + ": " + sentence
	}
	return sentences
}

func forWorkbook(fit *report.ModelFit, m catalog.Model) workbook.Fit {
	w := workbook.Fit{
		Model: m, Answer: workbook.Risk{VaR: fit.VaR, ES: fit.ES}, OneStep: workbook.Risk(fit.OneStep), Flag: fit.Flag,
		IsSimulated: fit.MonteCarloError != nil, Params: map[string]float64{},
	}
	add := func(names []string, values []float64) {
		for i := range min(len(names), len(values)) {
			w.Params[names[i]] = values[i]
		}
	}
	add(fit.ParamNames, fit.Params)
	add([]string{"a", "b"}, fit.Shape)
	if fit.Volatility != nil {
		add(fit.Volatility.ParamNames, fit.Volatility.Params)
	}
	for _, level := range fit.Quantiles {
		w.Levels, w.RecursionsParams = append(w.Levels, level.Level), append(w.RecursionsParams, level.Params)
	}
	return w
}

// BacktestWorkbook lays out a backtest.
func BacktestWorkbook(result *report.BacktestResult, warnings ...string) ([]byte, error) {
	if result == nil || len(result.Series) == 0 {
		return nil, errors.New("the result has no forecasts; run the backtest again")
	}
	book := workbook.Backtest{Alpha: result.Alpha}
	book.Warnings = textsOf(result.FailedChecks)
	for _, s := range result.Series {
		book.Series = append(book.Series, workbook.Series{
			Name: s.Name + sideOf(s.Parts), Dates: s.Dates, Returns: s.Returns,
			InMoney: s.Unit == report.InMoney, Models: s.Models,
		})
		warnings = slices.Concat(warnings, s.Warnings)
		schedule := scheduleSentence(result.BacktestSettings, s.Period)
		notes := slices.Concat([]string{schedule, s.ConventionsText}, refusalNotes(s.Refused), s.Notes)
		for _, note := range notes {
			if note != "" && len(result.Series) > 1 {
				note = s.Name + ": " + note
			}
			book.Notes = append(book.Notes, note)
		}
	}
	book.Warn(warnings)
	return book.Bytes()
}

// scheduleSentence is empty for forecasts that were made elsewhere.
func scheduleSentence(s report.BacktestSettings, p report.Period) string {
	if p.Window == 0 {
		return ""
	}
	window := "a rolling window of "
	if s.Expanding {
		window = "an expanding window that starts with "
	}
	horizon := prose.Counted(max(1, s.Horizon), cmp.Or(p.Step, "day"))
	return "Each forecast is for " + horizon + ", from " + window + prose.Counted(p.Window, "return") + "."
}

func textsOf(checks []report.FailedCheck) (texts []string) {
	for _, check := range checks {
		if check.Model != "" {
			check.Text = check.Model + ": " + check.Text
		}
		texts = append(texts, check.Text)
	}
	return texts
}

func refusalNotes(refused []report.Refusal) (notes []string) {
	for _, refusal := range refused {
		notes = append(notes, refusal.Name+" is left out: "+refusal.Why+".")
	}
	return notes
}
