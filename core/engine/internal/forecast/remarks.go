package forecast

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/wording"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
)

// Annotate renews the sentences, the money and the checks of a stored result.
func Annotate(result *report.FitResult, inputs []plan.Input, options request.Options) error {
	planned, err := plan.NewFit(inputs, options)
	if err != nil {
		return err
	}
	if result == nil || len(result.Models) == 0 {
		return errors.New("the result has no forecast")
	}
	planned.Window = result.Window
	job{Fit: planned}.annotate(result, make([]checks.Evidence, len(result.Models)), nil)
	return nil
}

// annotate adds all that follows from a result's figures. The other tables are those to check its level against.
func (f job) annotate(result *report.FitResult, evidence []checks.Evidence, others []report.LevelTable) {
	var models []catalog.Model
	for i := range result.Models {
		m := &result.Models[i]
		m.RuleText = horizon.Sentence(f.Fit, *m)
		f.addAbout(m)
		f.addMoney(m)
		models = append(models, modelBehind(f.Request, *m)...)
	}
	for _, table := range result.Levels {
		for i, cell := range table.Models {
			models = append(models, modelBehind(f.Request, report.ModelFit{Name: cell.Name, Flag: cell.Flag, Rule: cell.Rule})...)
			table.Models[i].Money = f.money(cell.VaR, cell.ES)
		}
	}
	result.Warnings = f.Data.WarningsAbout(f.WindowPlan.Available-f.WindowPlan.N, f.WindowPlan.Available)
	result.HorizonText = horizon.SummaryOfFits(f.Request, result.Models)
	result.Settings.Amount = f.Amount
	result.ConventionsText = wording.Conventions(f.Request, f.Data, catalog.Distinct(models))
	result.ZeroMeanModels = wording.ZeroMeanModels(f.Request, catalog.Distinct(models))
	result.FailedChecks = checks.OfForecast(f.Fit, result, evidence, others)
	result.Spread = disagreement(result.Models)
}

// addAbout adds what the model says of itself.
func (f job) addAbout(fit *report.ModelFit) {
	for _, m := range modelNamed(fit.Name) {
		settings := f.ForModels(f.Data.Position)
		settings.Lowest = m.Lowest(settings, f.Window.N)
		fit.About, fit.MethodText = report.NewModelInfo(m, f.Alpha), m.Method(settings)
	}
}

// modelNamed gives nothing for a name that this release does not know.
func modelNamed(name string) []catalog.Model {
	models, _ := catalog.Select([]string{name}, request.LatestDefaults)
	return models
}

// madeBy gives the model whose figures a forecast has.
func madeBy(name, flag string) []catalog.Model {
	return lists.Map(modelNamed(name), catalog.Forecast{Flag: flag}.MadeBy)
}

// modelBehind gives that model as it behaved under the fit's rule for the horizon.
func modelBehind(r request.Request, fit report.ModelFit) []catalog.Model {
	models := madeBy(fit.Name, fit.Flag)
	if horizon.IsSimulated(fit.Rule) {
		return wording.AtHorizon(r, models)
	}
	return models
}

// money gives the risk of the position's amount, if it has one.
func (f job) money(valueAtRisk, shortfall float64) *report.Risk {
	if f.Amount == 0 || f.Data.InMoney {
		return nil
	}
	return &report.Risk{VaR: f.Data.Value(f.Amount, valueAtRisk), ES: f.Data.Value(f.Amount, shortfall)}
}

// addMoney gives each asset its share of the whole's money, so that they add up whatever the kind of return.
func (f job) addMoney(m *report.ModelFit) {
	m.Money = f.money(m.VaR, m.ES)
	if f.Horizon > 1 {
		m.RootTimeMoney = f.money(m.RootTime.VaR, m.RootTime.ES)
	}
	if m.Money == nil || m.VaR == 0 || m.ES == 0 {
		return
	}
	for i, c := range m.Contributions {
		if c.VaR == nil {
			continue
		}
		m.Contributions[i].Money = &report.Risk{VaR: m.Money.VaR * *c.VaR / m.VaR, ES: m.Money.ES * c.ES / m.ES}
	}
}

// wideSpread is the ratio of two models' ES that is worth a remark. On a long window
// of an index, sound models are usually within a quarter of each other.
const wideSpread = 1.5

func disagreement(models []report.ModelFit) string {
	byES := func(a, b report.ModelFit) int { return cmp.Compare(a.ES, b.ES) }
	largest, smallest := slices.MinFunc(models, byES), slices.MaxFunc(models, byES)
	if smallest.ES >= 0 || largest.ES/smallest.ES < wideSpread {
		return ""
	}
	followsRecent := func(m report.ModelFit) bool {
		return slices.ContainsFunc(madeBy(m.Name, m.Flag), catalog.Model.FollowsRecent)
	}
	reason := "They estimate the tail differently"
	switch {
	case largest.Rule != smallest.Rule && largest.OneStep.ES/smallest.OneStep.ES < wideSpread:
		reason = "They reach the horizon in different ways"
	case followsRecent(largest) && !followsRecent(smallest):
		reason = largest.Name + " follows recent returns, which are more volatile than the window as a whole"
	case followsRecent(smallest) && !followsRecent(largest):
		reason = smallest.Name + " follows recent returns, which are calmer than the window as a whole"
	}
	return fmt.Sprintf("The models differ widely: the ES of %s is %.1f times that of %s. %s. "+
		"The choice of model matters here, so use a backtest to choose one.",
		largest.Name, largest.ES/smallest.ES, smallest.Name, reason)
}
