package workbook_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"

	"tailweight/core/engine"
	"tailweight/core/internal/xlsx"
	"tailweight/core/series"
)

func TestAWorkbookThatIsTooLargeIsRefusedBeforeItIsWorkedOut(t *testing.T) {
	const days = 50_000
	inputs := []engine.Input{made("Stock", series.Percent, 1, days)}
	options := engine.Options{Models: []string{"EWMA-Normal"}, Window: []int{days}}
	fit, err := engine.FitPortfolio(context.Background(), inputs, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	// The data would fit many times over. The models' sheets do not.
	fit.Models = slices.Repeat(fit.Models, 20)
	values := inputs[0].Series.Values
	backtest := &engine.BacktestResult{Series: make([]engine.SeriesResult, 1)}
	backtest.Series[0].Returns = values
	var model engine.ModelResult
	model.VaR, model.ES = values, values
	backtest.Series[0].Models = slices.Repeat([]engine.ModelResult{model}, 20)

	for name, export := range map[string]func() ([]byte, error){
		"forecast": func() ([]byte, error) { return engine.FitWorkbook(fit, inputs, options) },
		"backtest": func() ([]byte, error) { return engine.BacktestWorkbook(backtest) },
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := export()
		runtime.ReadMemStats(&after)
		if !errors.Is(err, xlsx.ErrTooLarge) {
			t.Errorf("%s: got the error %v", name, err)
		}
		// The cells alone would take 40 MB.
		if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; megabytes > 30 {
			t.Errorf("%s: the refusal took %d MB", name, megabytes)
		}
	}
}
