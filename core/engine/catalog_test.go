package engine

import (
	"testing"

	"tailweight/core/internal/fixture"
)

// A model that always failed would pass most tests, on its Historical fallback.
func TestNoModelFallsBackOnOrdinaryData(t *testing.T) {
	input := daily(fixture.Returns(11, 1504))
	options := Options{Models: everyModel, Window: List[int]{1500}, Resamples: new(100)}
	fit, backtest := mustFit(t, input, options), mustBacktest(t, options, 1, input).Series[0]
	if len(fit.Models) != len(Models()) || len(backtest.Models) != len(Models()) {
		t.Fatalf("of %d models, %d were fitted and %d backtested", len(Models()), len(fit.Models), len(backtest.Models))
	}
	for i, m := range Models() {
		t.Run(m.Name, func(t *testing.T) {
			if flag, flags := fit.Models[i].Flag, backtest.Models[i].Flags; flag != "" || len(flags) > 0 {
				t.Errorf("the fit has the flag %q, and the backtest %v", flag, flags)
			}
		})
	}
}
