package checks

import (
	"fmt"
	"math"

	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// OfBacktest holds each model's forecasts to the rules that need only their figures. They are judged as they are.
func OfBacktest(
	r request.Request, p *position.Position, t report.Period, models []catalog.Model, forecasts []judge.Forecasts,
) (failed []report.FailedCheck) {
	worst := p.WorstReturn(r.Horizon)
	_, usualES := empirical.Tail(p.Returns[t.Offset-t.Window:t.Offset], r.Alpha)
	almostZero := leastNextES * usualES * math.Sqrt(float64(r.Horizon))
	rules := []struct {
		kind, fault string
		fails       func(report.Risk) bool
	}{
		{checkkind.NoLoss, "VaR is a gain, because the mean return is larger than the risk", func(f report.Risk) bool { return f.VaR > 0 }},
		{checkkind.OverTotalLoss, "ES is more than this long position can lose", func(f report.Risk) bool { return IsSmallerLoss(worst, f.ES) }},
		{
			checkkind.PoorFit, "ES is almost zero, which happens when prices have stopped moving",
			func(f report.Risk) bool { return f.VaR <= 0 && f.ES > almostZero },
		},
	}
	for i, model := range forecasts {
		name, all := t.ModelNames[i], prose.Counted(len(model.VaR), "forecast")
		if 2*len(model.Flags) > len(model.VaR) {
			text := fmt.Sprintf("%s: %s of the %s were replaced, so this result says little about the model. In the last of them, %s.",
				name, prose.Grouped(len(model.Flags)), all, model.Flags[len(model.Flags)-1].Reason)
			failed = append(failed, report.FailedCheck{Kind: checkkind.MostlyReplaced, Model: name, Text: text})
		}
		if models[i].Needs.Ranges {
			for _, text := range doubtfulRanges(p, t.Offset-t.Window, t.Offset+len(t.Returns)*r.Horizon) {
				failed = append(failed, report.FailedCheck{Kind: checkkind.DoubtfulRanges, Model: name, Text: text})
			}
		}
		for _, rule := range rules {
			count := 0
			for day := range model.VaR {
				if rule.fails(report.Risk{VaR: model.VaR[day], ES: model.ES[day]}) {
					count++
				}
			}
			if count > 0 {
				text := fmt.Sprintf("%s: in %s of the %s, %s.", name, prose.Grouped(count), all, rule.fault)
				failed = append(failed, report.FailedCheck{Kind: rule.kind, Model: name, Text: text})
			}
		}
	}
	return failed
}
