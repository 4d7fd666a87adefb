package backtest

import (
	"cmp"
	"context"
	"slices"

	"tailweight/core/engine/internal/checks"
	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/models/catalog"
)

// BacktestBlock holds every model's forecasts for a run of days of one series.
type BacktestBlock struct {
	Series int               `json:"series"`
	First  int               `json:"first"` // the first day, counted in the series' period
	Models []judge.Forecasts `json:"models"`
}

// RunBlock forecasts the days of one block.
func (b *Study) RunBlock(ctx context.Context, index int) (BacktestBlock, error) {
	s := b.spans[index]
	t, r := b.periods[s.series], b.request
	block := BacktestBlock{Series: s.series, First: s.first, Models: make([]judge.Forecasts, len(t.models))}
	whole := t.position.Sample()
	panel := r.Panel(t.models, t.Window, t.position)
	for day, end := s.first, s.first+s.days; day < end; day += b.refit {
		days, moved := min(b.refit, end-day), day*r.Horizon
		n := t.Window
		if r.Expanding {
			n += moved
		}
		// The last day's own return stays out of reach.
		known := whole.Slice(t.Offset+moved-n, t.Offset+moved+(days-1)*r.Horizon)
		err := panel.Fit(ctx, known, n, func(i int, estimate *catalog.Estimate) {
			for later := 0; later < days && ctx.Err() == nil; later++ {
				addForecast(&block.Models[i], day+later, horizon.Reach(r, t.position, estimate, n+later*r.Horizon, nil).Forecast)
			}
		})
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return BacktestBlock{}, err
		}
	}
	return block, nil
}

func addForecast(f *judge.Forecasts, day int, forecast catalog.Forecast) {
	f.VaR, f.ES = append(f.VaR, forecast.VaR), append(f.ES, forecast.ES)
	if forecast.Flag != "" {
		f.Flags = append(f.Flags, judge.Flag{Day: day, Reason: forecast.Flag})
	}
}

// join lays the blocks, which are in order, end to end: by series, then model.
func (b *Study) join(blocks []BacktestBlock) ([][]judge.Forecasts, error) {
	if len(blocks) != len(b.spans) {
		return nil, work.ErrForeignBlock
	}
	joined := make([][]judge.Forecasts, len(b.periods))
	for i, t := range b.periods {
		joined[i] = make([]judge.Forecasts, len(t.models))
	}
	for i, block := range blocks {
		if err := b.CheckBlock(i, block); err != nil {
			return nil, err
		}
		for m, part := range block.Models {
			whole := &joined[block.Series][m]
			whole.VaR, whole.ES = append(whole.VaR, part.VaR...), append(whole.ES, part.ES...)
			whole.Flags = append(whole.Flags, part.Flags...)
		}
	}
	return joined, nil
}

// Assemble judges the forecasts of all the blocks, given in order.
func (b *Study) Assemble(blocks []BacktestBlock) (*report.BacktestResult, error) {
	forecasts, err := b.join(blocks)
	if err != nil {
		return nil, err
	}
	var judged []report.SeriesResult
	for i, t := range b.periods {
		ofForecasts := checks.OfBacktest(b.request, t.position, t.Period, t.models, forecasts[i])
		s, judging := Record{t.Period, t.ModelNames, forecasts[i], slices.Concat(t.failedChecks, ofForecasts)}, Judging(b.settings)
		if t.own != nil {
			s, judging.MadeElsewhere = t.own.beside(s.onDays(t.judgedDays)), true
		}
		if b.request.Combine {
			s = s.Combining(b.request.Alpha)
		}
		judged = append(judged, s.Judge(judging))
	}
	return SumUp(b.settings, judged), nil
}

// CheckBlock tells whether a block that was stored has the shape of this backtest's block of that index.
func (b *Study) CheckBlock(index int, block BacktestBlock) error {
	if index < 0 || index >= len(b.spans) {
		return work.ErrForeignBlock
	}
	s := b.spans[index]
	misfits := func(f judge.Forecasts) bool {
		isOutside := func(flag judge.Flag) bool { return flag.Day < s.first || flag.Day >= s.first+s.days }
		return len(f.VaR) != s.days || len(f.ES) != s.days || slices.ContainsFunc(f.Flags, isOutside)
	}
	isInPlace := block.Series == s.series && block.First == s.first
	if !isInPlace || len(block.Models) != len(b.periods[s.series].models) || slices.ContainsFunc(block.Models, misfits) {
		return work.ErrForeignBlock
	}
	return nil
}
