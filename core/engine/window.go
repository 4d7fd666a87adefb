package engine

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// Window says which returns were fitted.
type Window struct {
	First  string `json:"first"` // empty without dates
	Last   string `json:"last"`
	N      int    `json:"n"`
	Offset int    `json:"offset"` // how many of the series' returns come before
}

// windowPlan is a window's size, with the returns that it could be taken from.
type windowPlan struct {
	n, available int
	where        string // words that follow "returns"
	// noRanges says why the window's highs and lows can't be used, if they can't.
	noRanges error
	// hasRangesLater is set if those of a backtest's later windows can.
	hasRangesLater bool
}

// windowFor gives the size asked for the i-th of count series, or nil for the default.
func (r request) windowFor(i, count int) (*int, error) {
	switch len(r.Window) {
	case 0:
		return nil, nil
	case 1:
		return &r.Window[0], nil
	case count:
		return &r.Window[i], nil
	}
	return nil, fmt.Errorf("%d window sizes were given for %d series; give one size, or one for each", len(r.Window), count)
}

// newWindowPlan settles the size of a window that must fit in the available returns.
func newWindowPlan(p *position.Position, size *int, available int, where string) (windowPlan, error) {
	available = max(0, available)
	if len(p.Holdings) > 1 {
		where += " on the dates that the assets have in common"
	}
	s := windowPlan{n: or(size, min(usualWindow, available)), available: available, where: where, noRanges: sample.ErrNoRanges}
	switch {
	case s.n > MaxWindow:
		return s, fmt.Errorf("a window of %d returns is over the limit of %d; choose a smaller one", s.n, MaxWindow)
	case s.n > available:
		return s, fmt.Errorf("a window of %d returns was asked for, but there are only %d%s; choose a smaller one", s.n, available, where)
	case s.n > 0:
		s.noRanges = p.Sample().Slice(available-s.n, available).CheckRanges()
	}
	return s, nil
}

// latest gives the window that ends with the position's returns, or before a day.
func (r request) latest(p *position.Position) (windowPlan, error) {
	size, err := r.windowFor(0, 1)
	end, where := len(p.Returns), ""
	if err == nil && r.Before != "" {
		end, err = p.CountBefore("before", r.Before)
		where = " before " + r.Before
	}
	if err != nil {
		return windowPlan{}, err
	}
	return newWindowPlan(p, size, end, where)
}

// window needs a size of one return or more.
func (s windowPlan) window(p *position.Position) (Window, sample.Sample) {
	first := s.available - s.n
	return Window{First: p.Date(first), Last: p.Date(s.available - 1), N: s.n, Offset: first}, p.Sample().Slice(first, s.available)
}

func checkVaries(returns []float64) error {
	low, high := floats.Min(returns), floats.Max(returns)
	if high-low <= 1e-9*max(-low, high) {
		return errors.New("the series is constant: its returns never vary, so there is no risk to measure; " +
			"check that the right column was read")
	}
	return nil
}

func checkHasTail(window []float64, alpha float64) error {
	if quantile, _ := empirical.Tail(window, alpha); quantile >= 0 {
		return fmt.Errorf("fewer than %s of the %d returns are losses, so there is no tail to measure; "+
			"check the column and whether it holds prices or returns, or choose another window", prose.Percent(alpha), len(window))
	}
	return nil
}

// enoughInTail is how many returns beyond VaR a model that learns from them wants.
const enoughInTail = 25

// shortWindow warns a model that learns from the tail alone of too few returns there.
func (r request) shortWindow(m catalog.Model, n int) string {
	enough := catalog.ReturnsFor(enoughInTail, r.Alpha)
	periods := n / r.Horizon
	if r.direct(nil).Applies(m) && m.Needs.FromTail && periods < enough {
		return fmt.Sprintf("The window is short for this horizon: "+
			"it has %s of %d steps that do not overlap, and only about %.0f of those are in the %s tail. "+
			"So the estimates are imprecise.",
			prose.Counted(periods, "period"), r.Horizon, math.Ceil(r.Alpha*float64(periods)), prose.Percent(r.Alpha))
	}
	if !m.Needs.FromTail || n >= enough {
		return ""
	}
	warning := fmt.Sprintf("The window is short: of %s returns, only about %.0f are in the %s tail, so the estimates are imprecise. "+
		"Use %s or more if you can",
		prose.Grouped(n), r.Alpha*float64(n), prose.Percent(r.Alpha), prose.Grouped(enough))
	if catalog.Substitute(n, r.Alpha) == catalog.SteadyModel {
		warning += ", or choose " + catalog.SteadyModel + ", which is made for short windows"
	}
	return warning + "."
}

func (r request) windowWarnings(m catalog.Model, n int) (warnings []string) {
	if short := r.shortWindow(m, n); short != "" {
		warnings = append(warnings, short)
	}
	if m.Parts.Grid > 0 && r.Lowest > 0 && n < catalog.ReturnsFor(1, r.Lowest) {
		warnings = append(warnings, fmt.Sprintf("The lowest level, %s, lies beyond the data: "+
			"fewer than one of %d returns is expected to be so extreme.", prose.Percent(r.Lowest), n))
	}
	return warnings
}
