package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tailweight/core/internal/models/catalog"
)

// Annotate gives a result that an earlier release stored what this one says beside its figures: the
// conventions in words, the money on the options' amount, and the failed checks. No figure changes.
func Annotate(result *FitResult, inputs []Input, options Options) error {
	f, err := planWindow(inputs, options)
	if err != nil {
		return err
	}
	if result == nil || len(result.Models) == 0 {
		return errors.New("the result has no forecast")
	}
	f.window = result.Window
	f.annotate(result, nil)
	return nil
}

// annotate adds all that follows from a result's figures. The other tables are those to check its level against.
func (f fitPlan) annotate(result *FitResult, others []LevelTable) {
	var models []catalog.Model
	for i := range result.Models {
		m := &result.Models[i]
		m.RuleText = f.ruleSentence(*m)
		f.addMoney(m)
		models = append(models, f.modelBehind(*m)...)
	}
	for _, table := range result.Levels {
		for i, cell := range table.Models {
			models = append(models, f.modelBehind(ModelFit{Name: cell.Name, Flag: cell.Flag, Rule: cell.Rule})...)
			table.Models[i].Money = f.money(cell.VaR, cell.ES)
		}
	}
	result.Settings.Amount = f.Amount
	result.ConventionsText = f.conventionsText(f.position, catalog.Distinct(models))
	result.ZeroMeanModels = f.zeroMeanModels(catalog.Distinct(models))
	result.FailedChecks = f.check(result, others)
	result.Spread = disagreement(result.Models)
}

// modelBehind gives the model whose figures a fit has, which is Historical if they were replaced.
func (r request) modelBehind(fit ModelFit) []catalog.Model {
	name := fit.Name
	if (catalog.Forecast{Flag: fit.Flag}).IsHistorical() {
		name = catalog.HistoricalModel
	}
	models, _ := catalog.Select([]string{name}, LatestDefaults)
	if slices.Contains(simulationRules[:], fit.Rule) {
		return r.atHorizon(models)
	}
	return models
}

// money gives the risk of the position's amount, if it has one.
func (f fitPlan) money(valueAtRisk, shortfall float64) *Risk {
	if f.Amount == 0 || f.position.InMoney {
		return nil
	}
	return &Risk{f.position.Value(f.Amount, valueAtRisk), f.position.Value(f.Amount, shortfall)}
}

// addMoney gives each asset its share of the whole's money, so that they add up whatever the kind of return.
func (f fitPlan) addMoney(m *ModelFit) {
	m.Money = f.money(m.VaR, m.ES)
	if m.Money == nil || m.VaR == 0 || m.ES == 0 {
		return
	}
	for i, c := range m.Contributions {
		if c.VaR == nil {
			continue
		}
		m.Contributions[i].Money = &Risk{m.Money.VaR * *c.VaR / m.VaR, m.Money.ES * c.ES / m.ES}
	}
}

// wideSpread is the ratio of two models' ES that is worth a remark. On a long window
// of an index, sound models are usually within a quarter of each other.
const wideSpread = 1.5

func disagreement(models []ModelFit) string {
	byES := func(a, b ModelFit) int { return cmp.Compare(a.ES, b.ES) }
	largest, smallest := slices.MinFunc(models, byES), slices.MaxFunc(models, byES)
	if smallest.ES >= 0 || largest.ES/smallest.ES < wideSpread {
		return ""
	}
	followsRecent := func(m ModelFit) bool {
		isOwn := !catalog.Forecast{Flag: m.Flag}.IsHistorical()
		return isOwn && (m.About.Recursive || m.About.Uses.Lambda || m.About.Uses.AgeLambda)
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
