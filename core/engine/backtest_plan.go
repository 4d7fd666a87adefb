package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// blockDays is the least length of a block. Fits are cold on a block's first
// day and warm after it, so the length is part of what a result means.
const blockDays = 25

// Backtest is a rolling study: each day is forecast from the window before it. At
// a longer horizon, read "period" for "day": the periods don't overlap.
type Backtest struct {
	request  request
	settings BacktestSettings
	refit    int // in periods
	periods  []periodPlan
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

	Revision    int  `json:"revision"`
	Expanding   bool `json:"expanding"`
	Conventions `json:"conventions"`
}

func (r request) backtestSettings() BacktestSettings {
	return BacktestSettings{r.Alpha, r.Cap, r.Refit, r.Confidence, r.Resamples, r.Block, r.Seed, Revision, r.Expanding, r.Conventions}
}

// span is the days of one block.
type span struct{ series, first, days int }

// NewBacktest checks a request and plans its blocks. With weights the inputs are
// one portfolio, and without them each is a series of its own.
func NewBacktest(inputs []Input, options Options) (*Backtest, error) {
	r, err := resolve(options, backtestDraws)
	if err != nil {
		return nil, err
	}
	if err := r.checkCombination(); err != nil {
		return nil, err
	}
	if len(inputs) == 0 {
		return nil, errors.New("a backtest needs at least one series")
	}
	b := &Backtest{request: r, settings: r.backtestSettings(), refit: roundUp(r.Refit, r.Horizon) / r.Horizon}
	length := roundUp(roundUp(blockDays, r.Horizon)/r.Horizon, b.refit)
	positions := [][]Input{inputs}
	if r.Weights == nil {
		positions = slices.Collect(slices.Chunk(inputs, 1))
	}
	var load judgingLoad
	for i, held := range positions {
		size, err := r.windowFor(i, len(positions))
		if err != nil {
			return nil, err
		}
		t, err := r.planPeriod(held, size)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", positionName(held), err)
		}
		b.periods = append(b.periods, t)
		for first := 0; first < len(t.Returns); first += length {
			b.spans = append(b.spans, span{i, first, min(length, len(t.Returns)-first)})
		}
		if err := cmp.Or(load.Add(t.ModelNames, len(t.Returns), b.settings.judging()), checkMemory(t.models, t.longestWindow)); err != nil {
			return nil, err
		}
	}
	b.settings.Conventions = commonConventions(b.periods)
	if err := checkWork(b.Work(), "days, models or series, or refit less often"); err != nil {
		return nil, err
	}
	return b, nil
}

// commonConventions gives the series' conventions. Only their kinds of return can differ.
func commonConventions(periods []periodPlan) Conventions {
	common := periods[0].conventions
	for _, t := range periods {
		if t.conventions.Returns != common.Returns {
			common.Returns = "mixed"
		}
		if t.conventions.FileReturns != common.FileReturns {
			common.FileReturns = ""
		}
	}
	return common
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// Blocks counts the blocks.
func (b *Backtest) Blocks() int { return len(b.spans) }

// Work estimates the seconds that the whole study takes on one core.
func (b *Backtest) Work() (seconds float64) {
	for _, t := range b.periods {
		periods := float64(len(t.Returns))
		n, laterFits := (t.Window+t.longestWindow)/2, float64((len(t.Returns)-1)/b.refit)
		seconds += fitSeconds(t.models, n) + laterFits*refitSeconds(t.models, n, b.refit*b.request.Horizon)
		seconds += periods * b.request.horizonSeconds(t.models)
		seconds += b.request.judgingSeconds(len(t.models), len(t.Returns))
	}
	return seconds
}

// Outline gives what is known before any block is run. The models are those that
// run on any series; each period names its own.
func (b *Backtest) Outline() (models []string, periods []Period) {
	for _, t := range b.periods {
		periods = append(periods, t.Period)
		for _, name := range t.ModelNames {
			if !slices.Contains(models, name) {
				models = append(models, name)
			}
		}
	}
	return models, periods
}
