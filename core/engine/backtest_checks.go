package engine

import (
	"fmt"
	"math"

	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/prose"
)

// checkForecasts holds each model's forecasts to the rules that need only their figures. They are judged as they are.
func (r request) checkForecasts(t periodPlan, forecasts []Forecasts) (failed []FailedCheck) {
	worst := t.position.WorstReturn(r.Horizon)
	_, usualES := empirical.Tail(t.position.Returns[t.Offset-t.Window:t.Offset], r.Alpha)
	almostZero := leastNextES * usualES * math.Sqrt(float64(r.Horizon))
	rules := []struct {
		kind, fault string
		fails       func(Risk) bool
	}{
		{"no-loss", "VaR is a gain, because the mean return is larger than the risk", func(f Risk) bool { return f.VaR > 0 }},
		{"over-total-loss", "ES is more than this long position can lose", func(f Risk) bool { return isSmallerLoss(worst, f.ES) }},
		{
			"poor-fit", "ES is almost zero, which happens when prices have stopped moving",
			func(f Risk) bool { return f.VaR <= 0 && f.ES > almostZero },
		},
	}
	for i, model := range forecasts {
		name, all := t.ModelNames[i], prose.Counted(len(model.VaR), "forecast")
		if 2*len(model.Flags) > len(model.VaR) {
			text := fmt.Sprintf("%s: %s of the %s were replaced, so this result says little about the model. In the last of them, %s.",
				name, prose.Grouped(len(model.Flags)), all, model.Flags[len(model.Flags)-1].Reason)
			failed = append(failed, FailedCheck{"mostly-replaced", name, text})
		}
		if t.models[i].Needs.Ranges {
			for _, text := range doubtfulRanges(t.position, t.Offset-t.Window, t.Offset+len(t.Returns)*r.Horizon) {
				failed = append(failed, FailedCheck{"doubtful-ranges", name, text})
			}
		}
		for _, rule := range rules {
			count := 0
			for day := range model.VaR {
				if rule.fails(Risk{model.VaR[day], model.ES[day]}) {
					count++
				}
			}
			if count > 0 {
				text := fmt.Sprintf("%s: in %s of the %s, %s.", name, prose.Grouped(count), all, rule.fault)
				failed = append(failed, FailedCheck{rule.kind, name, text})
			}
		}
	}
	return failed
}
