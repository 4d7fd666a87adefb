package plan

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// WindowPlan is a window's size, with the returns that it could be taken from.
type WindowPlan struct {
	N, Available int
	Where        string // words that follow "returns"
	// noRanges says why the window's highs and lows can't be used, if they can't.
	noRanges error
	// hasRangesLater is set if those of a backtest's later windows can.
	HasRangesLater bool
}

// NewWindowPlan settles the size of a window that must fit in the available returns.
func NewWindowPlan(p *position.Position, size *int, available int, where string) (WindowPlan, error) {
	available = max(0, available)
	if len(p.Components) > 1 {
		where += " on the dates that the assets have in common"
	}
	s := WindowPlan{Available: available, Where: where, noRanges: sample.ErrNoRanges}
	s.N = request.Or(size, min(request.UsualWindow, available))
	switch {
	case s.N > request.MaxWindow:
		return s, fmt.Errorf("a window of %d returns is over the limit of %d; choose a smaller one", s.N, request.MaxWindow)
	case s.N > available:
		return s, fmt.Errorf("a window of %d returns was asked for, but there are only %d%s; choose a smaller one", s.N, available, where)
	case s.N > 0:
		s.noRanges = p.Sample().Slice(available-s.N, available).CheckRanges()
	}
	return s, nil
}

// latest gives the window that ends with the position's returns, or before a day.
func latest(r request.Request, p *position.Position) (WindowPlan, error) {
	size, err := r.WindowFor(0, 1)
	end, where := len(p.Returns), ""
	if err == nil && r.Before != "" {
		end, err = p.CountBefore("before", r.Before)
		where = " before " + r.Before
	}
	if err != nil {
		return WindowPlan{}, err
	}
	return NewWindowPlan(p, size, end, where)
}

// Window needs a size of one return or more.
func (s WindowPlan) Window(p *position.Position) (report.Window, sample.Sample) {
	first := s.Available - s.N
	return report.Window{First: p.Date(first), Last: p.Date(s.Available - 1), N: s.N, Offset: first}, p.Sample().Slice(first, s.Available)
}

// CheckVaries refuses returns that are all the same.
func CheckVaries(returns []float64) error {
	low, high := floats.Min(returns), floats.Max(returns)
	if high-low <= 1e-9*max(-low, high) {
		return errors.New("the series is constant: its returns never vary, so there is no risk to measure; " +
			"check that the right column was read")
	}
	return nil
}

// CheckHasTail refuses a window whose Historical VaR is no loss.
func CheckHasTail(window []float64, alpha float64) error {
	if quantile, _ := empirical.Tail(window, alpha); quantile >= 0 {
		return fmt.Errorf("fewer than %s of the %d returns are losses, so there is no tail to measure; "+
			"check the column and whether it holds prices or returns, or choose another window", prose.Percent(alpha), len(window))
	}
	return nil
}
