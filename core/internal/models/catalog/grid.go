package catalog

import (
	"strconv"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/working"
	"tailweight/core/wq"
)

// GridKey tells grids apart.
type GridKey struct {
	source string
	Levels int // how many; 0 in a model that shares no grid
	lowest float64
}

// grid does both steps, once a window, for the estimators that share its levels.
type grid struct {
	estimators []wq.Estimator
	common     func() (*weightedFit, error)
	fits       []wq.Fit
	errs       []error
}

func (p *Panel) grid(source Source, m int, lowest float64) *grid {
	key := GridKey{source.Name, m, lowest}
	if g := p.grids[key]; g != nil {
		return g
	}
	g, levels, quantiles, names := new(grid), wq.Levels(m, lowest, p.settings.Alpha), make([][]float64, m), make([]string, m+1)
	for i := range names {
		names[i] = "w" + strconv.Itoa(i)
	}
	stepOne, stepTwo := source.join(p, levels), wq.NewFitter(p.settings.Alpha)
	g.common = oncePerWindow(p, func() (*weightedFit, error) {
		source, err := stepOne(quantiles)
		if err != nil {
			return nil, err
		}
		wq.Rearrange(quantiles)
		f := &weightedFit{quantileFit: source, shareRule: byVolatility, Report: *source.report()}
		f.Grid, f.ParamNames = &GridFit{Levels: levels, Quantiles: quantiles, LevelFits: source.levelFits}, names
		f.next = len(p.window)
		g.fits, g.errs = stepTwo.Fit(p.window, quantiles, g.estimators)
		return f, nil
	})
	p.grids[key] = g
	return g
}

func (g *grid) join(estimator Estimator) func() (*weightedFit, error) {
	slot := len(g.estimators)
	g.estimators = append(g.estimators, estimator.Estimator)
	return func() (*weightedFit, error) {
		common, err := g.common()
		if err == nil {
			err = g.errs[slot]
		}
		if err != nil {
			return nil, err
		}
		return common.weighed(g.fits[slot], estimator.Estimator == wq.Beta, estimator.weighing), nil
	}
}

// weightedFit is the paper's two steps. Its paths and its interval are those of its quantiles.
type weightedFit struct {
	Report
	quantileFit
	shareRule
	next int // the day after the window
}

// weighed gives a copy with these weights.
func (f weightedFit) weighed(weights wq.Fit, hasShape bool, weighing string) *weightedFit {
	grid := *f.Grid
	grid.Weights, grid.HasShape, grid.weighing = weights, hasShape, weighing
	f.Grid, f.Objective, f.Params = &grid, &grid.Weights.Loss, append([]float64{weights.Intercept}, weights.Weights...)
	return &f
}

func (f *weightedFit) report() *Report { return &f.Report }

func (f *weightedFit) at(t int) (float64, float64) {
	quantiles := f.Grid.Quantiles
	return quantiles[len(quantiles)-1][t], f.Grid.Weights.ES(quantiles, t)
}

func (f *weightedFit) explain(w *working.Sheet) {
	f.quantileFit.explain(w)
	valueAtRisk, shortfall := f.at(f.next)
	f.Grid.explain(w, f.next, shortfall > valueAtRisk)
}

// GridFit holds the two steps of a weighted-quantile fit.
type GridFit struct {
	Levels    []float64
	Quantiles [][]float64 // by level, then day; sorted within each day, and without any mean
	Weights   wq.Fit
	HasShape  bool // the weights are Beta's
	// LevelFits describes step 1.
	LevelFits func() []LevelFit

	weighing string // says where the weights come from
}

// LevelFit is one level's own fit, before the quantiles are sorted.
type LevelFit struct {
	Loss, Forecast float64
	Params         []float64
	ParamNames     []string
	AtCap          bool
}

func (g *GridFit) mean(t int) float64 {
	day := make([]float64, len(g.Quantiles))
	for i, level := range g.Quantiles {
		day[i] = level[t]
	}
	return stat.Mean(day, nil)
}
