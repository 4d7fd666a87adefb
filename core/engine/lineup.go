package engine

import (
	"cmp"
	"fmt"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/prose"
)

// Choice says which model "auto" stood for.
type Choice struct {
	Model string `json:"model"`
	Why   string `json:"why"`
}

// Refusal says why a model can't run on a window. It is also the error when none
// of the models can.
type Refusal struct {
	Name    string `json:"name"`
	Why     string `json:"why"`
	Instead string `json:"instead,omitempty"` // a model that can run there
}

func (r *Refusal) Error() string { return r.Why }

// lineup is the request's models as they stand on one window.
type lineup struct {
	models  []catalog.Model // those that run
	auto    *Choice
	refused []Refusal
}

// lineup has auto choose as it would at the given level.
func (r request) lineup(s windowPlan, autoLevel float64) (l lineup, err error) {
	for _, m := range r.models {
		if m.Name == catalog.Auto {
			l.auto = new(Choice)
			m, l.auto.Why = r.choose(s, autoLevel)
			l.auto.Model = m.Name
		}
		l.models = append(l.models, m)
	}
	asked, direct := catalog.Distinct(l.models), r.direct(nil)
	l.models, l.refused = nil, []Refusal{}
	for _, m := range asked {
		switch {
		case !m.Needs.Runs(s.n, r.Alpha):
			l.refused = append(l.refused, refuse(m, s, r.Alpha))
		case direct.Applies(m) && r.mean.Moves:
			why := "an AR(1) mean is for one step at a time, and cannot be used with returns over the whole horizon; " +
				"choose another mean, or the √h rule"
			l.refused = append(l.refused, Refusal{Name: m.Name, Why: why})
		case direct.Applies(m) && !m.Needs.Runs(direct.Count(s.n), r.Alpha):
			why := fmt.Sprintf("the window has only %d returns over %d steps, and %s needs at least %d; "+
				"choose a longer window, or another rule for the horizon",
				direct.Count(s.n), r.Horizon, m.Name, m.Needs.LeastWindow(r.Alpha))
			l.refused = append(l.refused, Refusal{Name: m.Name, Why: why})
		case m.Needs.Ranges && s.noRanges != nil && !s.hasRangesLater:
			why := fmt.Sprintf("%s needs usable highs and lows, but %v; use %s, which needs none", m.Name, s.noRanges, catalog.SteadyModel)
			l.refused = append(l.refused, Refusal{m.Name, why, catalog.SteadyModel})
		default:
			l.models = append(l.models, m)
		}
	}
	if l.models == nil {
		return l, &l.refused[0]
	}
	return l, nil
}

func (r request) choose(s windowPlan, alpha float64) (m catalog.Model, why string) {
	if !r.Range {
		return catalog.Choose(s.n, alpha, sample.ErrNoRanges)
	}
	return catalog.Choose(s.n, alpha, s.noRanges)
}

func refuse(m catalog.Model, s windowPlan, alpha float64) Refusal {
	least, level := m.Needs.LeastWindow(alpha), ""
	if least > m.Needs.Returns {
		level = " at the " + prose.Percent(alpha) + " level"
	}
	why := fmt.Sprintf("%s%s, and %s needs at least %d%s", onlyReturns(s.available), s.where, m.Name, least, level)
	remedy := "use a longer series"
	switch {
	case alpha < m.Needs.LowestAlpha:
		why = fmt.Sprintf("%s needs a tail probability of at least %s, not %s",
			m.Name, prose.Percent(m.Needs.LowestAlpha), prose.Percent(alpha))
		remedy = "choose a lower confidence"
	case s.available >= least:
		why = fmt.Sprintf("a window of %d returns is too short for %s%s", s.n, m.Name, level)
		remedy = fmt.Sprintf("choose at least %d", least)
	}
	instead := catalog.Substitute(s.n, alpha)
	if instead != "" {
		remedy += ", or the model " + instead
	}
	return Refusal{m.Name, why + "; " + remedy, instead}
}

// lowest gives the lowest level of the first model's grid. Where that model has
// none, it is the one that the paper's model would have, if it can run.
func (r request) lowest(first catalog.Model, n int) float64 {
	source := catalog.Sources[0]
	if first.Parts.Quantiles == catalog.TGARCH.Name || !catalog.CAViaRNeeds.Runs(n, r.Alpha) {
		source = catalog.TGARCH
	}
	if first.Parts.Quantiles == catalog.TGARCH.Name && !first.Uses("lowest") {
		return source.DefaultLowest(r.Alpha, n)
	}
	return cmp.Or(r.Lowest, source.DefaultLowest(r.Alpha, n))
}

func onlyReturns(count int) string {
	if count == 1 {
		return "there is only 1 return"
	}
	return fmt.Sprintf("there are only %d returns", count)
}
