package backtest

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/wording"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// periodPlan is a period with what its forecasts need.
type periodPlan struct {
	report.Period
	position      *position.Position
	conventions   request.Conventions
	models        []catalog.Model
	longestWindow int
	failedChecks  []report.FailedCheck
	// own holds any forecasts that were made elsewhere. Then only the days that they cover are judged.
	own        *Record
	judgedDays []int
}

// planPeriod takes the days that are given, or else those that the request asks for.
func planPeriod(r request.Request, held []plan.Input, size *int, given *span) (periodPlan, error) {
	d, err := plan.NewData(r, held)
	if err != nil {
		return periodPlan{}, err
	}
	p, notes := d.Position, d.AllNotes
	first, where, err := firstForecast(r, p, size)
	if given != nil {
		first, where, r.Days = given.first, " before the first forecast", given.days
	}
	if err != nil {
		return periodPlan{}, err
	}
	left := len(p.Returns) - first
	days := cmp.Or(r.Days, left)
	if days > left {
		return periodPlan{}, fmt.Errorf("%d days were asked for, but only %d returns are dated from %s on; ask for fewer, or start earlier",
			days, left, r.Start)
	}
	spare, end := days%r.Horizon, "last"
	if r.Start == "" && days > spare {
		first, end = first+spare, "first"
	}
	s, err := plan.NewWindowPlan(p, size, first, where)
	if err != nil {
		return periodPlan{}, err
	}
	if r.Shares != nil {
		if d, err = plan.WithShares(r, held, d, first); err != nil {
			return periodPlan{}, err
		}
		p = d.Position
		notes = append(d.AllNotes, "The weights come from the numbers of shares at the first forecast, and then stay constant.")
	}
	later := checks.SurveyRanges(r, p, s, days-spare)
	s.HasRangesLater = later.AreUsable
	l, err := plan.NewLineup(r, s, r.Alpha)
	if err != nil {
		return periodPlan{}, err
	}
	if days == spare {
		return periodPlan{}, fmt.Errorf("%d days are less than one horizon of %d; ask for more days, start earlier, or shorten the window",
			days, r.Horizon)
	}
	if spare > 0 {
		notes = append(notes, fmt.Sprintf("The %s %d of the %d days are left out, because they do not fill a period of %d.",
			end, spare, days, r.Horizon))
	}
	days -= spare

	atHorizon := wording.AtHorizon(r, l.Models)
	t := periodPlan{position: p, conventions: d.Settled(r.Conventions), models: l.Models, longestWindow: s.N, Period: report.Period{
		Name: plan.PositionName(held), Window: s.N, Lowest: l.Models[0].Lowest(r.ForModels(p), s.N), Offset: first,
		Dates: p.Dates(first, first+days, r.Horizon), Notes: notes, Unit: d.Unit(), Step: p.Step,
		Columns: plan.ColumnsOf(held), Parts: plan.AssetsOf(d),
		ConventionsText: wording.Conventions(r, d, atHorizon),
		ModelNames:      request.NamesOf(l.Models), Auto: l.Auto, Refused: l.Refused,
		ZeroMeanModels: wording.ZeroMeanModels(r, atHorizon), ReturnKind: d.Settled(r.Conventions).Returns,
	}}
	for from := first; from < first+days; from += r.Horizon {
		outcome, err := p.Outcome(from, r.Horizon)
		if err != nil {
			return periodPlan{}, err
		}
		t.Returns = append(t.Returns, outcome)
	}
	t.Warnings = d.WarningsAbout(first-s.N, first+days)
	t.failedChecks = append(checks.OfPosition(p, first-s.N, first+days), later.FailedChecks(l.Models)...)
	t.Notes = append(t.Notes, windowNotes(r, l.Models, s.N)...)
	if r.Expanding {
		t.longestWindow += days - r.Horizon
		if t.longestWindow > request.MaxWindow {
			return periodPlan{}, fmt.Errorf("the window would expand to %d returns, over the limit of %d; "+
				"choose fewer days, or a rolling window", t.longestWindow, request.MaxWindow)
		}
	}
	return t, plan.CheckVaries(p.Returns[first-s.N : first+days])
}

// windowNotes gives each warning once. One that not all the models share names the first few.
func windowNotes(r request.Request, models []catalog.Model, n int) (notes []string) {
	warned := map[string][]string{}
	for _, m := range models {
		for _, warning := range plan.WindowWarnings(r, m, n) {
			if warned[warning] == nil {
				notes = append(notes, warning)
			}
			warned[warning] = append(warned[warning], m.Name)
		}
	}
	for i, note := range notes {
		if names := warned[note]; len(names) < len(models) {
			notes[i] = "For " + prose.Listed(names, prose.MostNamed) + ": " + note
		}
	}
	return notes
}

// firstForecast gives the index of the first return to forecast, and words for
// the returns before it. Without a start, the forecasts run to the series' end.
func firstForecast(r request.Request, p *position.Position, size *int) (first int, where string, err error) {
	total := len(p.Returns)
	switch {
	case r.Start != "":
		first, err = p.CountBefore("start", r.Start)
		if err == nil && first == total && total > 0 {
			err = fmt.Errorf("no return is dated %s or later; the series ends on %s, so start earlier", r.Start, p.Date(total-1))
		}
		return first, " before " + r.Start, err
	case r.Days > 0:
		return total - r.Days, fmt.Sprintf(" before the last %d days", r.Days), nil
	}
	wanted := request.Or(size, max(leastFirstWindow(r, total), min(request.UsualWindow, total/2)))
	takesIt := func(m catalog.Model) bool { return m.Needs.Tiny > 0 && r.NeedsOf(m).Runs(wanted, r.Alpha) }
	if wanted <= 0 || wanted < leastWindows(r)[0] && !slices.ContainsFunc(r.Asked, takesIt) {
		// The refusal should blame the window, not the series.
		wanted = total
	}
	return min(wanted, total-1), " before the last day", nil
}

// leastWindows gives the models' least windows, in order.
func leastWindows(r request.Request) (windows []int) {
	for _, m := range r.Asked {
		if m.Name == catalog.Auto {
			m = catalog.Named(catalog.SteadyModel)
		}
		windows = append(windows, m.Needs.LeastWindow(r.Alpha))
	}
	slices.Sort(windows)
	return windows
}

// leastFirstWindow lets as many models run as can while a fifth of the returns is
// left to forecast. In version 1 every model had CAViaR's least window, and a
// request that was valid then keeps it.
func leastFirstWindow(r request.Request, total int) int {
	newer := func(m catalog.Model) bool { return m.Since != 1 }
	if r.Defaults == 1 && !slices.ContainsFunc(r.Asked, newer) && catalog.CAViaRNeeds.Runs(total-1, r.Alpha) {
		return catalog.CAViaRNeeds.LeastWindow(r.Alpha)
	}
	windows := leastWindows(r)
	fitting, _ := slices.BinarySearch(windows, total*4/5+1)
	return windows[max(0, fitting-1)]
}
