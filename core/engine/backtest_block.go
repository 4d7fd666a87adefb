package engine

import (
	"context"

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
	t := b.tracks[s.series]
	block := BacktestBlock{Series: s.series, First: s.first, Models: make([]Forecasts, len(b.models))}
	panel := catalog.NewPanel(b.models, catalog.Settings{Alpha: b.settings.Alpha, Lowest: t.Lowest, Cap: b.settings.Cap})
	for day, end := s.first, s.first+s.days; day < end; day += b.settings.Refit {
		days := min(b.settings.Refit, end-day)
		// The last day's own return stays out of reach.
		known := t.withWindow[day : day+t.Window+days-1]
		err := panel.Fit(ctx, known, t.Window, func(i int, estimate catalog.Estimate) {
			for ahead := range days {
				addForecast(&block.Models[i], day+ahead, estimate.Forecast(t.Window+ahead))
			}
		})
		if err != nil {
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
	joined := make([][]Forecasts, len(b.tracks))
	for i := range joined {
		joined[i] = make([]Forecasts, len(b.models))
	}
	for i, block := range blocks {
		s := b.spans[i]
		if block.Series != s.series || block.First != s.first || len(block.Models) != len(b.models) {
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
	result := &BacktestResult{BacktestSettings: b.settings}
	names, _ := b.Outline()
	for i, t := range b.tracks {
		result.Series = append(result.Series, judgeSeries(t.Period, names, forecasts[i], b.settings))
	}
	result.Summary = summarise(result.Series)
	return result, nil
}
