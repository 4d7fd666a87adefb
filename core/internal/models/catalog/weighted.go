package catalog

import (
	"cmp"
	"fmt"
	"strconv"

	"tailweight/core/caviar"
	"tailweight/core/wq"
)

// Weighted is the model that gets ES from m CAViaR quantiles. A lowest level
// of 0 stands for the panel's.
func Weighted(estimator wq.Estimator, m int, spec caviar.Spec, lowest float64) Model {
	return Model{
		Name:   fmt.Sprintf("%v-%d-%v", estimator, m, spec),
		Family: fmt.Sprintf("Weighted quantiles, %v", spec),
		join: func(p *Panel) fitter {
			g := p.grid(gridKey{spec, m, cmp.Or(lowest, p.settings.Lowest)})
			slot := len(g.estimators)
			g.estimators = append(g.estimators, estimator)
			return func() (Estimate, error) { return g.estimate(slot) }
		},
	}
}

type gridKey struct {
	spec   caviar.Spec
	m      int
	lowest float64
}

// grid does both steps, once a window, for the estimators that share its levels.
type grid struct {
	panel      *Panel
	stepOne    func() ([]caviar.Fit, error)
	stepTwo    *wq.Fitter
	estimators []wq.Estimator
	paramNames []string

	round     int
	levels    []caviar.Fit
	quantiles [][]float64
	warnings  []string
	fits      []wq.Fit
	errs      []error
}

func (p *Panel) grid(key gridKey) *grid {
	if g := p.grids[key]; g != nil {
		return g
	}
	g := &grid{
		panel:      p,
		stepOne:    p.needQuantiles(key.spec, wq.Levels(key.m, key.lowest, p.settings.Alpha)...),
		stepTwo:    wq.NewFitter(p.settings.Alpha),
		quantiles:  make([][]float64, key.m),
		paramNames: make([]string, key.m+1),
	}
	for i := range g.paramNames {
		g.paramNames[i] = "w" + strconv.Itoa(i)
	}
	p.grids[key] = g
	return g
}

func (g *grid) refresh() (err error) {
	if g.round == g.panel.round {
		return nil
	}
	if g.levels, err = g.stepOne(); err != nil {
		return err
	}
	capped := 0
	for i, level := range g.levels {
		g.quantiles[i] = level.Path(g.quantiles[i], g.panel.returns)
		if level.AtCap {
			capped++
		}
	}
	g.warnings = nil
	if capped > 0 {
		g.warnings = []string{g.panel.capWarning(fmt.Sprintf(" at %d of the %d levels", capped, len(g.levels)))}
	}
	wq.Rearrange(g.quantiles)
	g.fits, g.errs = g.stepTwo.Fit(g.panel.window, g.quantiles, g.estimators)
	g.round = g.panel.round
	return nil
}

func (g *grid) estimate(slot int) (Estimate, error) {
	if err := g.refresh(); err != nil {
		return Estimate{}, err
	}
	if g.errs[slot] != nil {
		return Estimate{}, g.errs[slot]
	}
	fit := g.fits[slot]
	return Estimate{
		Objective:  &fit.Loss,
		Params:     append([]float64{fit.Intercept}, fit.Weights...),
		ParamNames: g.paramNames,
		Warnings:   g.warnings,
		Grid:       &GridFit{Levels: g.levels, Quantiles: g.quantiles, Weights: fit, HasShape: g.estimators[slot] == wq.Beta},
		path: func(t int) (float64, float64) {
			return g.quantiles[len(g.quantiles)-1][t], fit.ES(g.quantiles, t)
		},
	}, nil
}
