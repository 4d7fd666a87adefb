package engine

import (
	"context"
	"fmt"
	"math"

	"tailweight/core/internal/models/catalog"
)

// Progress is told how many of the steps are done. It may be nil.
type Progress func(done, total int)

func (p Progress) tell(done, total int) {
	if p != nil {
		p(done, total)
	}
}

// FitResult holds each model's forecast for the day after the window.
type FitResult struct {
	Window Window     `json:"window"`
	Alpha  float64    `json:"alpha"`
	Lowest float64    `json:"lowest"`
	Cap    float64    `json:"cap"`
	Notes  []string   `json:"notes"` // the input's
	Models []ModelFit `json:"models"`
	Paths  *Paths     `json:"paths,omitempty"`
}

// Window says which returns were fitted.
type Window struct {
	First  string `json:"first"` // empty without dates
	Last   string `json:"last"`
	N      int    `json:"n"`
	Offset int    `json:"offset"` // how many of the series' returns come before
}

// ModelFit is one fitted model.
type ModelFit struct {
	Name       string     `json:"name"`
	VaR        float64    `json:"var"`
	ES         float64    `json:"es"`
	Flag       string     `json:"flag,omitempty"` // why the forecast was replaced
	Objective  *float64   `json:"objective"`      // the in-sample sum that was minimised, if any
	Params     []float64  `json:"params"`
	ParamNames []string   `json:"paramNames"`
	Shape      []float64  `json:"shape,omitempty"` // WQ-Beta's a and b
	Warnings   []string   `json:"warnings"`
	Quantiles  []LevelFit `json:"quantiles,omitempty"`
}

// LevelFit is one level's own CAViaR fit, before the quantiles are sorted.
type LevelFit struct {
	Level      float64   `json:"level"`
	Objective  float64   `json:"objective"`
	Forecast   float64   `json:"forecast"`
	Params     []float64 `json:"params"`
	ParamNames []string  `json:"paramNames"`
	AtCap      bool      `json:"atCap"`
}

// Fit fits the models to the latest window of a series.
func Fit(ctx context.Context, input Input, options Options, progress Progress) (*FitResult, error) {
	var c checker
	models, alpha, size := c.models(options.Models), c.alpha(options.Alpha), c.window(options.Window, 0, 1)
	if c.err != nil {
		return nil, c.err
	}
	h, err := newHistory(input.Series)
	if err != nil {
		return nil, err
	}
	window, err := latestWindow(h, size, options.Before, alpha)
	if err != nil {
		return nil, err
	}
	settings := catalog.Settings{Alpha: alpha, Lowest: c.lowest(options.Lowest, alpha, window.N), Cap: c.cap(options.Cap)}
	if c.err != nil {
		return nil, c.err
	}

	result := &FitResult{Window: window, Alpha: alpha, Lowest: settings.Lowest, Cap: settings.Cap, Notes: array(input.Notes)}
	returns := h.returns[window.Offset : window.Offset+window.N]
	err = catalog.NewPanel(models, settings).Fit(ctx, returns, window.N, func(i int, estimate catalog.Estimate) {
		fit := newModelFit(models[i].Name, estimate, returns)
		fit.Warnings = append(fit.Warnings, windowWarnings(window.N, alpha, settings.Lowest)...)
		result.Models = append(result.Models, fit)
		if i == 0 && options.Paths {
			result.Paths = newPaths(estimate, returns, h.dates(window.Offset, window.Offset+window.N))
		}
		progress.tell(i+1, len(models))
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}

func latestWindow(h history, size *int, before string, alpha float64) (window Window, err error) {
	end, where := len(h.returns), ""
	if before != "" {
		if end, err = h.countBefore("before", before); err != nil {
			return Window{}, err
		}
		where = " before " + before
	}
	n, err := windowSize(size, end, where, alpha)
	if err != nil {
		return Window{}, err
	}
	returns := h.returns[end-n : end]
	if err := checkVaries(returns); err != nil {
		return Window{}, err
	}
	return Window{First: h.date(end - n), Last: h.date(end - 1), N: n, Offset: end - n}, checkHasTail(returns, alpha)
}

func newModelFit(name string, estimate catalog.Estimate, window []float64) ModelFit {
	n := len(window)
	forecast := estimate.Forecast(n)
	fit := ModelFit{
		Name: name, VaR: forecast.VaR, ES: forecast.ES, Flag: forecast.Flag, Objective: estimate.Objective,
		Params: array(estimate.Params), ParamNames: array(estimate.ParamNames), Warnings: array(estimate.Warnings),
	}
	if forecast.Flag != "" {
		warning := "The forecast was replaced: " + forecast.Flag
		if estimate.Err != nil {
			warning += fmt.Sprintf(" (%v)", estimate.Err)
		}
		fit.Warnings = append(fit.Warnings, warning+".")
	}
	if fit.Objective != nil && math.IsInf(*fit.Objective, 0) {
		fit.Objective = nil
	}
	if days := estimate.Collapsed(n); days > 0 {
		fit.Warnings = append(fit.Warnings, fmt.Sprintf("On %d of the window's %d days the fitted ES is near zero or above, where the joint score breaks down. "+
			"Treat this fit with care; a longer window often helps.", days, n))
	}
	if grid := estimate.Grid; grid != nil {
		if grid.HasShape {
			fit.Shape = []float64{grid.Weights.A, grid.Weights.B}
		}
		var path []float64
		for _, level := range grid.Levels {
			path = level.Path(path, window)
			fit.Quantiles = append(fit.Quantiles, LevelFit{
				Level: level.Level, Objective: level.Loss, Forecast: path[n],
				Params: level.Params, ParamNames: catalog.RecursionNames(level.Spec), AtCap: level.AtCap,
			})
		}
	}
	return fit
}
