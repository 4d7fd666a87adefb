package horizon

import (
	"fmt"
	"slices"
	"strings"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// Sentence is empty at one step, unless that is simulated.
func Sentence(f plan.Fit, m report.ModelFit) string {
	r, rule, step := f.Request, m.Rule, f.Data.Step
	returns := prose.Grouped(r.Direct(nil).Count(f.Window.N))
	simulated := fmt.Sprintf("The figures come from %s of %s", prose.Counted(r.Draws, "simulated path"), prose.Counted(r.Horizon, step))
	switch {
	case rule == request.RuleOneStep && m.MonteCarloError != nil:
		return fmt.Sprintf("The figures come from %s.", prose.Counted(r.Draws, "random draw"))
	case rule == request.RuleOverlapping:
		return fmt.Sprintf("The model is fitted to the window's %s overlapping returns over %s. "+
			"They have %[3]ss in common, so they are not independent.",
			returns, prose.Counted(r.Horizon, step), step)
	case rule == request.RuleBlocks:
		return fmt.Sprintf("The model is fitted to the window's %s returns over blocks of %s, which do not overlap.",
			returns, prose.Counted(r.Horizon, step))
	case rule == request.RuleFitted:
		return simulated + ". The errors are drawn from the fitted distribution, whose mean is zero."
	case rule == request.RuleMix:
		return simulated + ". Each error is drawn either from the window's standardised returns, minus their mean, " +
			"or from the fitted t distribution."
	case rule == request.RuleRedraw && r.Rules.KeepsDrift:
		return simulated + ". The errors are drawn from the window's standardised returns. " +
			"Their mean is kept, so the paths have the same drift as the window."
	case rule == request.RuleRedraw:
		return simulated + ". The errors are drawn from the window's standardised returns, minus their mean."
	case rule == request.RuleRootTime && r.MeanModel.Moves:
		return fmt.Sprintf("The figure for one %s, without its mean, is scaled to %s. The factor is not √%d, "+
			"because the AR(1) mean carries each shock on. Then the expected sum of the returns is added.",
			step, prose.Counted(r.Horizon, step), r.Horizon)
	case rule == request.RuleRootTime && r.MeanModel.IsKept:
		return fmt.Sprintf("The figure for one %s, without its mean, is multiplied by √%d. Then %[2]d times the mean is added.",
			step, r.Horizon)
	case rule == request.RuleRootTime:
		return fmt.Sprintf("The figure for one %s is multiplied by √%d.", step, r.Horizon)
	}
	return ""
}

// mostNamed is how many models a summary lists for one rule.
const mostNamed = 12

// SummaryOfFits says in short how each of the fits reached the horizon.
func SummaryOfFits(r request.Request, fits []report.ModelFit) string {
	var s summary
	for _, fit := range fits {
		s.add(r, fit.Name, fit.Rule, fit.MonteCarloError != nil)
	}
	return s.String()
}

// SummaryOfModels says the same of models whose forecasts are not replaced.
func SummaryOfModels(r request.Request, models []catalog.Model) string {
	var s summary
	for _, m := range models {
		rule := request.RuleRootTime
		switch {
		case r.Horizon == 1:
			rule = request.RuleOneStep
		case r.Direct(nil).Applies(m):
			rule = r.HorizonRule
		}
		s.add(r, m.Name, rule, m.Draws || m.Simulates() && r.Horizon > 1)
	}
	return s.String()
}

// summary holds the ways that were taken, in order, and the models that took each.
type summary struct {
	ways  []string
	names [][]string
}

func (s *summary) add(r request.Request, name, rule string, isSimulated bool) {
	way := map[string]string{
		request.RuleRootTime:    "used the square root of time",
		request.RuleOverlapping: "used the window's returns over the whole horizon, which overlap",
		request.RuleBlocks:      "used the window's returns over the whole horizon, in blocks that do not overlap",
	}[rule]
	if rule == request.RuleRootTime && r.MeanModel.Moves {
		way = "scaled the one-step figure, by the factor for an AR(1) mean"
	}
	if isSimulated {
		way = "simulated " + prose.Counted(r.Draws, "path")
	}
	if way == "" {
		return
	}
	if !slices.Contains(s.ways, way) {
		s.ways, s.names = append(s.ways, way), append(s.names, nil)
	}
	place := slices.Index(s.ways, way)
	s.names[place] = append(s.names[place], name)
}

func (s *summary) String() string {
	var sentences []string
	for i, way := range s.ways {
		sentences = append(sentences, prose.Listed(s.names[i], mostNamed)+" "+way+".")
	}
	return strings.Join(sentences, " ")
}
