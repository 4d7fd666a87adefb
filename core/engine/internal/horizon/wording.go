package horizon

import (
	"fmt"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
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
		return fmt.Sprintf("The figure for one %s, without its mean, is multiplied by √%d. Then the expected sum of the returns is added.",
			step, r.Horizon)
	case rule == request.RuleRootTime && r.MeanModel.IsKept:
		return fmt.Sprintf("The figure for one %s, without its mean, is multiplied by √%d. Then %[2]d times the mean is added.",
			step, r.Horizon)
	case rule == request.RuleRootTime:
		return fmt.Sprintf("The figure for one %s is multiplied by √%d.", step, r.Horizon)
	}
	return ""
}
