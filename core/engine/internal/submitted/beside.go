package submitted

import (
	"fmt"

	"tailweight/core/engine/internal/backtest"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/request"
)

// NewBacktest plans a backtest whose inputs may end with the columns of a table of forecasts.
func NewBacktest(inputs []plan.Input, options request.Options) (*backtest.Study, error) {
	r, err := request.Resolve(options, request.BacktestDraws)
	if err != nil {
		return nil, err
	}
	if r.ForecastColumns == 0 {
		return backtest.New(inputs, r, nil)
	}
	count := len(inputs) - r.ForecastColumns
	if count < 1 {
		return nil, fmt.Errorf("%d of the %d inputs are said to be forecasts, which leaves no series; give the prices first",
			r.ForecastColumns, len(inputs))
	}
	own, err := recordsOf(inputs[count:], r, options.Alpha == nil)
	if err != nil {
		return nil, err
	}
	return backtest.New(inputs[:count], r, own)
}
