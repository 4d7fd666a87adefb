package plan

import (
	"fmt"

	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/prose"
)

// Lineup is the request's models as they stand on one window.
type Lineup struct {
	Models  []catalog.Model // those that run
	Auto    *report.Choice
	Refused []report.Refusal
}

// NewLineup has auto choose as it would at the given level.
func NewLineup(r request.Request, s WindowPlan, autoLevel float64) (l Lineup, err error) {
	for _, m := range r.Asked {
		if m.Name == catalog.Auto {
			l.Auto = new(report.Choice)
			m, l.Auto.Why = Choose(r, s, autoLevel)
			l.Auto.Model = m.Name
		}
		l.Models = append(l.Models, m)
	}
	asked, direct := catalog.Distinct(l.Models), r.Direct(nil)
	l.Models, l.Refused = nil, []report.Refusal{}
	for _, m := range asked {
		switch {
		case !r.NeedsOf(m).Runs(s.N, r.Alpha):
			l.Refused = append(l.Refused, refuse(r, m, s))
		case r.Horizon > 1 && !m.ReachesHorizon():
			why := m.Name + " forecasts one step only; choose a horizon of 1, or another model"
			l.Refused = append(l.Refused, report.Refusal{Name: m.Name, Why: why})
		case direct.Applies(m) && r.MeanModel.Moves:
			why := "an AR(1) mean is for one step at a time, and cannot be used with returns over the whole horizon; " +
				"choose another mean, or the √h rule"
			l.Refused = append(l.Refused, report.Refusal{Name: m.Name, Why: why})
		case direct.Applies(m) && !m.Needs.Runs(direct.Count(s.N), r.Alpha):
			why := fmt.Sprintf("the window has only %d returns over %d steps, and %s needs at least %d; "+
				"choose a longer window, or another rule for the horizon",
				direct.Count(s.N), r.Horizon, m.Name, m.Needs.LeastWindow(r.Alpha))
			l.Refused = append(l.Refused, report.Refusal{Name: m.Name, Why: why})
		case m.Needs.Ranges && s.noRanges != nil && !s.HasRangesLater:
			why := fmt.Sprintf("%s needs usable highs and lows, but %v; use %s, which needs none", m.Name, s.noRanges, catalog.SteadyModel)
			l.Refused = append(l.Refused, report.Refusal{Name: m.Name, Why: why, Instead: catalog.SteadyModel})
		default:
			l.Models = append(l.Models, m)
		}
	}
	if l.Models == nil {
		return l, &l.Refused[0]
	}
	return l, nil
}

// Choose gives the model that auto stands for on a window, and why.
func Choose(r request.Request, s WindowPlan, alpha float64) (m catalog.Model, why string) {
	if !r.Range {
		return catalog.Choose(s.N, alpha, sample.ErrNoRanges)
	}
	return catalog.Choose(s.N, alpha, s.noRanges)
}

func refuse(r request.Request, m catalog.Model, s WindowPlan) report.Refusal {
	alpha := r.Alpha
	m.Needs = r.NeedsOf(m)
	least, level := m.Needs.LeastWindow(alpha), ""
	if least > m.Needs.Returns {
		level = " at the " + prose.Percent(alpha) + " level"
	}
	why := fmt.Sprintf("%s%s, and %s needs at least %d%s", OnlyReturns(s.Available), s.Where, m.Name, least, level)
	remedy := "use a longer series"
	switch {
	case alpha < m.Needs.LowestAlpha:
		why = fmt.Sprintf("%s needs a tail probability of at least %s, not %s",
			m.Name, prose.Percent(m.Needs.LowestAlpha), prose.Percent(alpha))
		remedy = "choose a lower confidence"
	case s.Available >= least:
		why = fmt.Sprintf("a window of %d returns is too short for %s%s", s.N, m.Name, level)
		remedy = fmt.Sprintf("choose at least %d", least)
	}
	instead := catalog.Substitute(s.N, alpha)
	if instead != "" {
		remedy += ", or the model " + instead
	}
	return report.Refusal{Name: m.Name, Why: why + "; " + remedy, Instead: instead}
}

// OnlyReturns begins the refusal of a series that is too short.
func OnlyReturns(count int) string {
	if count == 1 {
		return "there is only 1 return"
	}
	return fmt.Sprintf("there are only %d returns", count)
}
