package engine

import (
	"cmp"
	"context"
	"slices"

	"tailweight/core/internal/models/catalog"
)

// BacktestBlock holds every model's forecasts for a run of days of one series.
type BacktestBlock struct {
	Series int         `json:"series"`
	First  int         `json:"first"` // the first day, counted in the series' period
	Models []Forecasts `json:"models"`
}

// RunBlock forecasts the days of one block.
func (b *Backtest) RunBlock(ctx context.Context, index int) (BacktestBlock, error) {
	s := b.spans[index]
	t, r := b.periods[s.series], b.request
	block := BacktestBlock{Series: s.series, First: s.first, Models: make([]Forecasts, len(t.models))}
	whole := t.position.Sample()
	panel := r.panel(t.models, t.Window, t.position)
	for day, end := s.first, s.first+s.days; day < end; day += b.refit {
		days, moved := min(b.refit, end-day), day*r.Horizon
		n := t.Window
		if r.Expanding {
			n += moved
		}
		// The last day's own return stays out of reach.
		known := whole.Slice(t.Offset+moved-n, t.Offset+moved+(days-1)*r.Horizon)
		err := panel.Fit(ctx, known, n, func(i int, estimate catalog.Estimate) {
			for later := 0; later < days && ctx.Err() == nil; later++ {
				addForecast(&block.Models[i], day+later, r.forecast(t.position, estimate, n+later*r.Horizon, nil).Forecast)
			}
		})
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return BacktestBlock{}, err
		}
	}
	return block, nil
}

func addForecast(f *Forecasts, day int, forecast catalog.Forecast) {
	f.VaR, f.ES = append(f.VaR, forecast.VaR), append(f.ES, forecast.ES)
	if forecast.Flag != "" {
		f.Flags = append(f.Flags, Flag{Day: day, Reason: forecast.Flag})
	}
}

// join lays the blocks, which are in order, end to end: by series, then model.
func (b *Backtest) join(blocks []BacktestBlock) ([][]Forecasts, error) {
	if len(blocks) != len(b.spans) {
		return nil, errForeignBlock
	}
	joined := make([][]Forecasts, len(b.periods))
	for i, t := range b.periods {
		joined[i] = make([]Forecasts, len(t.models))
	}
	for i, block := range blocks {
		s := b.spans[i]
		if block.Series != s.series || block.First != s.first || len(block.Models) != len(joined[s.series]) {
			return nil, errForeignBlock
		}
		for m, part := range block.Models {
			if len(part.VaR) != s.days || len(part.ES) != s.days {
				return nil, errForeignBlock
			}
			whole := &joined[s.series][m]
			whole.VaR, whole.ES = append(whole.VaR, part.VaR...), append(whole.ES, part.ES...)
			whole.Flags = append(whole.Flags, part.Flags...)
		}
	}
	return joined, nil
}

// Assemble judges the forecasts of all the blocks, given in order.
func (b *Backtest) Assemble(blocks []BacktestBlock) (*BacktestResult, error) {
	forecasts, err := b.join(blocks)
	if err != nil {
		return nil, err
	}
	var judged []SeriesResult
	for i, t := range b.periods {
		s := judgeSeries(t.Period, t.ModelNames, forecasts[i], b.settings.judging())
		s.FailedChecks = slices.Concat(t.failedChecks, b.request.checkForecasts(t, forecasts[i]), s.FailedChecks)
		judged = append(judged, s)
	}
	return backtestResult(b.settings, judged), nil
}
