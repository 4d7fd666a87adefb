package engine

import (
	"context"

	"tailweight/core/engine/internal/backtest"
	"tailweight/core/engine/internal/export"
	"tailweight/core/engine/internal/submitted"
)

// Backtest is a rolling study: each day is forecast from the window before it. At
// a longer horizon, read "period" for "day": the periods don't overlap. It is a [Study].
type Backtest struct{ study *backtest.Study }

// NewBacktest checks a request and plans its blocks. With weights the inputs are
// one portfolio, and without them each is a series of its own.
//
// To set your own forecasts beside the models, append the Inputs that [ReadForecasts] gives, count
// them in the option ForecastColumns, and give their level as Alpha. The backtest then takes their days.
func NewBacktest(inputs []Input, options Options) (*Backtest, error) {
	study, err := submitted.NewBacktest(inputs, options)
	if err != nil {
		return nil, err
	}
	return &Backtest{study}, nil
}

// Outline gives what is known before any block is run. The models are those that
// run on any series; each period names its own.
func (b *Backtest) Outline() (models []string, periods []Period) { return b.study.Outline() }

// Work estimates the seconds that the whole study takes on one core.
func (b *Backtest) Work() (seconds float64) { return b.study.Work() }

// Blocks counts the blocks.
func (b *Backtest) Blocks() int { return b.study.Blocks() }

// RunBlock forecasts the days of one block.
func (b *Backtest) RunBlock(ctx context.Context, index int) (BacktestBlock, error) {
	return b.study.RunBlock(ctx, index)
}

// CheckBlock tells whether a block that was stored has the shape of this backtest's block of that index.
func (b *Backtest) CheckBlock(index int, block BacktestBlock) error {
	return b.study.CheckBlock(index, block)
}

// Assemble judges the forecasts of all the blocks, given in order.
func (b *Backtest) Assemble(blocks []BacktestBlock) (*BacktestResult, error) {
	return b.study.Assemble(blocks)
}

// BacktestWorkbook gives an xlsx file of the daily forecasts, with the violations and Kupiec's test as formulas.
// The warnings are as in [FitWorkbook].
func BacktestWorkbook(result *BacktestResult, warnings ...string) ([]byte, error) {
	return export.BacktestWorkbook(result, warnings...)
}
