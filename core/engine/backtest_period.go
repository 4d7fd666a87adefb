package engine

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// Period is the part of a series that a backtest forecasts.
type Period struct {
	Name    string    `json:"name"`
	Window  int       `json:"window"` // the first, if it expands
	Lowest  float64   `json:"lowest"`
	Offset  int       `json:"offset"` // how many of the series' returns come before
	Dates   []string  `json:"dates"`  // of each forecast's first day; empty without dates
	Returns []float64 `json:"returns"`
	Notes   []string  `json:"notes"`

	Unit       string       `json:"unit"` // "percent", or "money" for profit and loss
	Step       string       `json:"step"` // day, week, month or period
	Columns    []ColumnInfo `json:"columns,omitempty"`
	Parts      []PartInfo   `json:"parts,omitempty"`
	ModelNames []string     `json:"modelNames,omitempty"` // those that run here, in a block's order
	Auto       *Choice      `json:"auto,omitempty"`
	Refused    []Refusal    `json:"refused,omitempty"`
	// ConventionsText gives the conventions in full sentences. Forecasts made elsewhere have none.
	ConventionsText string   `json:"conventionsText,omitempty"`
	ZeroMeanModels  []string `json:"zeroMeanModels,omitempty"` // those that take the mean to be zero
	ReturnKind      string   `json:"returnKind,omitempty"`     // log or simple, which can differ between the series
}

// periodPlan is a period with what its forecasts need.
type periodPlan struct {
	Period
	position      *position.Position
	conventions   Conventions
	models        []catalog.Model
	longestWindow int
	failedChecks  []FailedCheck
}

func positionName(held []Input) string {
	if len(held) > 1 {
		return "Portfolio"
	}
	return held[0].Name
}

func (r request) planPeriod(held []Input, size *int) (periodPlan, error) {
	h, err := r.hold(held)
	if err != nil {
		return periodPlan{}, err
	}
	p, notes := h.Position, h.notes
	first, where, err := r.firstForecast(p, size)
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
	s, err := newWindowPlan(p, size, first, where)
	if err != nil {
		return periodPlan{}, err
	}
	if r.Shares != nil {
		if h, err = r.holdShares(held, h, first); err != nil {
			return periodPlan{}, err
		}
		p, notes = h.Position, append(h.notes, "The weights come from the numbers of shares at the first forecast, and then stay constant.")
	}
	later := r.surveyRanges(p, s, days-spare)
	s.hasRangesLater = later.areUsable
	l, err := r.lineup(s, r.Alpha)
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

	t := periodPlan{position: p, conventions: h.settled(r.Conventions), models: l.models, longestWindow: s.n, Period: Period{
		Name: positionName(held), Window: s.n, Lowest: r.lowest(l.models[0], s.n), Offset: first,
		Dates: p.Dates(first, first+days, r.Horizon), Notes: notes, Unit: h.unit(), Step: p.Step,
		Columns: columnsOf(held), Parts: assetsOf(h),
		ConventionsText: r.conventionsText(h, r.atHorizon(l.models)), ModelNames: namesOf(l.models), Auto: l.auto, Refused: l.refused,
		ZeroMeanModels: r.zeroMeanModels(r.atHorizon(l.models)), ReturnKind: h.settled(r.Conventions).Returns,
	}}
	for from := first; from < first+days; from += r.Horizon {
		outcome, err := p.Outcome(from, r.Horizon)
		if err != nil {
			return periodPlan{}, err
		}
		t.Returns = append(t.Returns, outcome)
	}
	t.failedChecks = append(failedChecksOf(p, first-s.n, first+days), later.failedChecks(l.models)...)
	t.Notes = append(t.Notes, r.windowNotes(l.models, s.n)...)
	if r.Expanding {
		t.longestWindow += days - r.Horizon
		if t.longestWindow > MaxWindow {
			return periodPlan{}, fmt.Errorf("the window would expand to %d returns, over the limit of %d; "+
				"choose fewer days, or a rolling window", t.longestWindow, MaxWindow)
		}
	}
	return t, checkVaries(p.Returns[first-s.n : first+days])
}

// windowNotes gives each warning once. One that not all the models share names the first few.
func (r request) windowNotes(models []catalog.Model, n int) (notes []string) {
	warned := map[string][]string{}
	for _, m := range models {
		for _, warning := range r.windowWarnings(m, n) {
			if warned[warning] == nil {
				notes = append(notes, warning)
			}
			warned[warning] = append(warned[warning], m.Name)
		}
	}
	for i, note := range notes {
		if names := warned[note]; len(names) < len(models) {
			notes[i] = "For " + prose.Listed(names, mostNamed) + ": " + note
		}
	}
	return notes
}

// firstForecast gives the index of the first return to forecast, and words for
// the returns before it. Without a start, the forecasts run to the series' end.
func (r request) firstForecast(p *position.Position, size *int) (first int, where string, err error) {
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
	wanted := or(size, max(r.leastFirstWindow(total), min(usualWindow, total/2)))
	if wanted <= 0 || wanted < r.leastWindows()[0] {
		// The refusal should blame the window, not the series.
		wanted = total
	}
	return min(wanted, total-1), " before the last day", nil
}

// leastWindows gives the models' least windows, in order.
func (r request) leastWindows() (windows []int) {
	for _, m := range r.models {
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
func (r request) leastFirstWindow(total int) int {
	newer := func(m catalog.Model) bool { return m.Since != 1 }
	if r.Defaults == 1 && !slices.ContainsFunc(r.models, newer) && catalog.CAViaRNeeds.Runs(total-1, r.Alpha) {
		return catalog.CAViaRNeeds.LeastWindow(r.Alpha)
	}
	windows := r.leastWindows()
	fitting, _ := slices.BinarySearch(windows, total*4/5+1)
	return windows[max(0, fitting-1)]
}
