package catalog

import (
	"cmp"
	"errors"
	"math"

	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/textbook"
)

// Estimate is one model fitted to one window.
type Estimate struct {
	Report
	Err  error
	Mean mean.Fit // taken out before the fit; forecasts have it added back
	// Direct is the fit to the window's returns over the horizon, where that is asked for.
	Direct *Estimate

	fit   fit // Historical's, if the model's own failed
	model *Model
	panel *Panel
}

// Model gives the model that was fitted.
func (e *Estimate) Model() *Model { return e.model }

// Fitted gives the model's own values for day t, counted from the window's
// first, usable or not.
func (e *Estimate) Fitted(t int) (valueAtRisk, shortfall float64) {
	valueAtRisk, shortfall = e.fit.at(t)
	mean := e.Mean.Over(t, 1)
	return valueAtRisk + mean, shortfall + mean
}

// Forecast gives day t's values, replaced and flagged unless ES ≤ VaR < 0 about the mean,
// and ES is of a size that the window can account for.
func (e *Estimate) Forecast(t int) Forecast {
	f, mean := e.usable(t), e.Mean.Over(t, 1)
	return Forecast{f.VaR + mean, f.ES + mean, cmp.Or(f.Flag, e.StandIn)}
}

func (e *Estimate) usable(t int) Forecast {
	replaced := e.Historical()
	valueAtRisk, shortfall := e.fit.at(t)
	switch sum := valueAtRisk + shortfall; {
	case errors.Is(e.Err, ErrNoTail):
		replaced.Flag = FlagNoTail
	case errors.Is(e.Err, textbook.ErrFewExceedances):
		replaced.Flag = FlagFewBeyond
	case e.Err != nil:
		replaced.Flag = FlagFailed
	case math.IsNaN(sum) || math.IsInf(sum, 0) || valueAtRisk >= RoundingOfZero*e.Historical().ES:
		replaced.Flag = FlagUnusable
	case shortfall <= valueAtRisk:
		return e.unlessAbsurd(Forecast{VaR: valueAtRisk, ES: shortfall})
	case e.Grid != nil:
		// The mean of equal quantiles can round to just above them.
		return e.unlessAbsurd(Forecast{VaR: valueAtRisk, ES: min(valueAtRisk, e.Grid.mean(t)), Flag: FlagCrossed})
	default:
		replaced.Flag = FlagUnusable
	}
	return replaced
}

func (e *Estimate) unlessAbsurd(f Forecast) Forecast {
	if f.ES < -MostShortfall*e.panel.largest {
		return Forecast{e.Historical().VaR, e.Historical().ES, FlagAbsurd}
	}
	return f
}

// Next gives the forecast for the step after the window.
func (e *Estimate) Next() Forecast { return e.Forecast(len(e.panel.window)) }

// Historical gives the window's Historical forecast, about the mean.
func (e *Estimate) Historical() Forecast { return e.panel.fallback }

// standardised gives the window's r_t/|VaR_t|, both about the mean.
func (e *Estimate) standardised() []float64 {
	ratios := make([]float64, len(e.panel.window))
	for t, r := range e.panel.window {
		ratios[t] = r / math.Abs(e.usable(t).VaR)
	}
	return ratios
}

// answering gives the fit that the next forecast comes from.
func (e *Estimate) answering() fit {
	if e.Next().IsHistorical() {
		return e.panel.historicalFit(e.panel.window)
	}
	return e.fit
}

// Record says how a fit does on its own window, beside Historical.
type Record struct {
	Violations int
	// Collapsed counts the steps whose fitted ES is next to nothing. The joint
	// score rewards that without limit on a step whose return equals VaR.
	Collapsed int
	// MeanES is the mean fitted ES and NextES the forecast one, both as multiples of the Historical ES.
	MeanES, NextES float64
	ZeroShare      float64 // of the window's returns
}

// Record looks back over the window.
func (e *Estimate) Record() Record {
	n := len(e.panel.window)
	record := Record{NextES: e.usable(n).ES / e.Historical().ES, ZeroShare: e.panel.zeroShare()}
	for t, r := range e.panel.window {
		valueAtRisk, shortfall := e.fit.at(t)
		if r < valueAtRisk+RoundingOfZero*e.Historical().ES {
			record.Violations++
		}
		if shortfall > nextToNothing*e.Historical().ES {
			record.Collapsed++
		}
		record.MeanES += shortfall / e.Historical().ES / float64(n)
	}
	return record
}
