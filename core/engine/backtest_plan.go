package engine

import (
	"errors"
	"fmt"

	"tailweight/core/internal/judge"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/series"
)

// blockDays is the least length of a block. Fits are cold on a block's first
// day and warm after it, so the length is part of what a result means.
const blockDays = 25

// maxForecasts bounds a simulation's forecasts: a result has to fit in a tab.
const maxForecasts = 5_000_000

// Backtest is a rolling study: each day is forecast from the window before it.
type Backtest struct {
	settings BacktestSettings
	models   []catalog.Model
	tracks   []track
	spans    []span
}

// BacktestSettings are the choices that hold for every series, defaults filled in.
type BacktestSettings struct {
	Alpha      float64 `json:"alpha"`
	Cap        float64 `json:"cap"`
	Refit      int     `json:"refit"`
	Confidence float64 `json:"confidence"`
	Resamples  int     `json:"resamples"`
	Block      int     `json:"block,omitempty"` // 0 for ⌊√days⌋
	Seed       uint64  `json:"seed"`
}

// Period is the part of a series that a backtest forecasts.
type Period struct {
	Name    string    `json:"name"`
	Window  int       `json:"window"`
	Lowest  float64   `json:"lowest"`
	Offset  int       `json:"offset"` // how many of the series' returns come before
	Dates   []string  `json:"dates"`  // empty without dates
	Returns []float64 `json:"returns"`
	Notes   []string  `json:"notes"`
}

// track is a period with the returns that its first window needs.
type track struct {
	Period
	withWindow []float64
}

// span is the days of one block.
type span struct{ series, first, days int }

// NewBacktest checks a request and plans its blocks.
func NewBacktest(inputs []Input, options Options) (*Backtest, error) {
	var c checker
	b := &Backtest{models: c.models(options.Models), settings: BacktestSettings{
		Alpha:      c.alpha(options.Alpha),
		Cap:        c.cap(options.Cap),
		Refit:      within(&c, "refit", options.Refit, 1, 1, series.MaxRows),
		Confidence: within(&c, "the confidence", options.Confidence, 0.75, 0.5, 0.999),
		Resamples:  within(&c, "resamples", options.Resamples, 5000, 100, 100_000),
		Seed:       or(options.Seed, 1),
	}}
	if options.Block != nil {
		b.settings.Block = within(&c, "block", options.Block, 1, 1, series.MaxRows)
	}
	if options.Days != nil {
		within(&c, "days", options.Days, 1, 1, series.MaxRows)
	}
	if len(inputs) == 0 {
		return nil, errors.New("a backtest needs at least one series")
	}
	refit := b.settings.Refit
	length := (blockDays + refit - 1) / refit * refit
	names, _ := b.Outline()
	var load judge.Load
	for i, input := range inputs {
		size := c.window(options.Window, i, len(inputs))
		if c.err != nil {
			return nil, c.err
		}
		t, err := newTrack(input, size, options, b.settings.Alpha)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", input.Name, err)
		}
		b.tracks = append(b.tracks, t)
		for first := 0; first < len(t.Returns); first += length {
			b.spans = append(b.spans, span{i, first, min(length, len(t.Returns)-first)})
		}
		if err := load.Add(names, len(t.Returns), b.settings.judging()); err != nil {
			return nil, err
		}
	}
	return b, nil
}

func newTrack(input Input, size *int, options Options, alpha float64) (track, error) {
	h, err := newHistory(input.Series)
	if err != nil {
		return track{}, err
	}
	first, where, err := firstForecast(h, size, options, alpha)
	if err != nil {
		return track{}, err
	}
	n, err := windowSize(size, first, where, alpha)
	if err != nil {
		return track{}, err
	}
	left := len(h.returns) - first
	days := or(options.Days, left)
	if days > left {
		return track{}, fmt.Errorf("%d days were asked for, but only %d returns are dated from %s on; ask for fewer, or start earlier", days, left, options.Start)
	}
	var c checker
	t := track{withWindow: h.returns[first-n : first+days], Period: Period{
		Name: input.Name, Window: n, Lowest: c.lowest(options.Lowest, alpha, n), Offset: first,
		Dates: h.dates(first, first+days), Returns: h.returns[first : first+days],
	}}
	if c.err != nil {
		return track{}, c.err
	}
	t.Notes = append(array(input.Notes), windowWarnings(n, alpha, t.Lowest)...)
	return t, checkVaries(t.withWindow)
}

// firstForecast gives the index of the first return to forecast, and words for
// the returns before it. Without a start, the forecasts run to the series' end.
func firstForecast(h history, size *int, options Options, alpha float64) (first int, where string, err error) {
	total := len(h.returns)
	switch {
	case options.Start != "":
		first, err = h.countBefore("start", options.Start)
		if err == nil && first == total {
			err = fmt.Errorf("no return is dated %s or later; the series ends on %s, so start earlier", options.Start, h.date(total-1))
		}
		return first, " before " + options.Start, err
	case options.Days != nil:
		return total - *options.Days, fmt.Sprintf(" before the last %d days", *options.Days), nil
	}
	wanted := max(minWindow(alpha), or(size, min(defaultWindow, total/2)))
	return min(wanted, total-1), " before the last day", nil
}

// Blocks counts the blocks.
func (b *Backtest) Blocks() int { return len(b.spans) }

// Outline gives what is known before any block is run.
func (b *Backtest) Outline() (models []string, periods []Period) {
	for _, m := range b.models {
		models = append(models, m.Name)
	}
	for _, t := range b.tracks {
		periods = append(periods, t.Period)
	}
	return models, periods
}
