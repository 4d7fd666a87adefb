package checks

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// rangeSurvey is what some of a backtest's windows show of its highs and lows. It decides only
// whether a model that was named is refused, and what is warned of: auto never sees it.
type rangeSurvey struct {
	AreUsable bool // in some window
	lookAhead bool
}

// surveyedWindows is how many are looked at. Each fit checks its own window too.
const surveyedWindows = 20

// SurveyRanges looks at windows that end from the first forecast to the last of that many steps.
func SurveyRanges(r request.Request, p *position.Position, first plan.WindowPlan, steps int) (survey rangeSurvey) {
	whole := p.Sample()
	if whole.Ranges == nil || first.N <= 0 {
		return survey
	}
	for i := range surveyedWindows + 1 {
		moved := max(0, steps-1) * i / surveyedWindows
		from, to := first.Available-first.N+moved, first.Available+moved
		if r.Expanding {
			from -= moved
		}
		err := whole.Slice(from, to).CheckRanges()
		survey.AreUsable = survey.AreUsable || err == nil
		survey.lookAhead = survey.lookAhead || errors.Is(err, sample.ErrRangesLookAhead)
	}
	return survey
}

// FailedChecks warns that a window passes its check for as long as most of its days are sound.
func (s rangeSurvey) FailedChecks(models []catalog.Model) (failed []report.FailedCheck) {
	for _, m := range models {
		if s.lookAhead && m.Needs.Ranges {
			text := fmt.Sprintf("In some windows %v. Those windows have WQ-Steady's forecasts, "+
				"but the days before them may have the same fault. "+
				"Do not trust this result for %s.", sample.ErrRangesLookAhead, m.Name)
			failed = append(failed, report.FailedCheck{Kind: checkkind.LookAhead, Model: m.Name, Text: text})
		}
	}
	return failed
}

// The last days drive a forecast, so a few of them without a range are worth a warning.
const lastDays, mostWithoutRange = 10, 2

func (f forecast) checkRanges(m answer) []string {
	if !m.About.Uses.Range {
		return nil
	}
	end := f.Window.Offset + f.Window.N
	texts := doubtfulRanges(f.Data.Position, f.Window.Offset, end)
	spans := f.Data.Sample().Spans
	if len(spans) < end {
		return texts
	}
	missing := floats.Count(func(span float64) bool { return span <= 0 }, spans[end-lastDays:end])
	if missing > mostWithoutRange {
		texts = append(texts, fmt.Sprintf("Of the last %d days, %d have no high and low. This model treats such a day as calm, "+
			"so it understates the risk. Use WQ-Steady instead.", lastDays, missing))
	}
	return texts
}

// doubtfulRanges names the days, from one return up to another, whose highs and lows are left out.
func doubtfulRanges(p *position.Position, from, to int) []string {
	var days []string
	for _, index := range p.DoubtfulRanges {
		if index >= from && index < to {
			days = append(days, p.Place(index))
		}
	}
	if days == nil {
		return nil
	}
	return []string{fmt.Sprintf("The high and low are left out on %s (%s), because they are too far from the close to be correct. "+
		"Check those rows of the file.", prose.Counted(len(days), "day"), prose.Listed(days, prose.MostNamed))}
}
