package engine

import (
	"errors"
	"fmt"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/position"
)

// rangeSurvey is what some of a backtest's windows show of its highs and lows. It decides only
// whether a model that was named is refused, and what is warned of: auto never sees it.
type rangeSurvey struct {
	areUsable bool // in some window
	lookAhead bool
}

// surveyedWindows is how many are looked at. Each fit checks its own window too.
const surveyedWindows = 20

// surveyRanges looks at windows that end from the first forecast to the last of that many steps.
func (r request) surveyRanges(p *position.Position, first windowPlan, steps int) (survey rangeSurvey) {
	whole := p.Sample()
	if whole.Ranges == nil || first.n <= 0 {
		return survey
	}
	for i := range surveyedWindows + 1 {
		moved := max(0, steps-1) * i / surveyedWindows
		from, to := first.available-first.n+moved, first.available+moved
		if r.Expanding {
			from -= moved
		}
		err := whole.Slice(from, to).CheckRanges()
		survey.areUsable = survey.areUsable || err == nil
		survey.lookAhead = survey.lookAhead || errors.Is(err, sample.ErrRangesLookAhead)
	}
	return survey
}

// failedChecks warns that a window passes its check for as long as most of its days are sound.
func (s rangeSurvey) failedChecks(models []catalog.Model) (failed []FailedCheck) {
	for _, m := range models {
		if s.lookAhead && m.Needs.Ranges {
			text := fmt.Sprintf("In some windows %v. Those windows have WQ-Steady's forecasts, "+
				"but the days before them may have the same fault. "+
				"Do not trust this result for %s.", sample.ErrRangesLookAhead, m.Name)
			failed = append(failed, FailedCheck{"look-ahead", m.Name, text})
		}
	}
	return failed
}
