package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"tailweight/core/caviar"
	"tailweight/core/wq"
)

// Estimator is a way to get ES from a grid of quantiles.
type Estimator struct {
	wq.Estimator
	Label    string
	weighing string // says where the weights come from
	cost     float64
}

// Estimators lists them.
var Estimators = []Estimator{
	{wq.Beta, "Fitted weights on a Beta curve", "The weights follow a Beta(a, b) density; a, b and w₀ minimise the joint score.", 1.7},
	{wq.EW, "One fitted weight for all levels", "The one weight and w₀ minimise the joint score.", 0.5},
	{wq.UNC, "A free weight for each level", "The weights and w₀ minimise the joint score.", 1.7},
	{wq.SABC, "The simple average, corrected", "The weights are equal, and w₀ minimises the joint score.", 0.2},
	{wq.SANoBC, "The simple average", "The weights are equal, and nothing is fitted.", 0},
}

// Source is a model of quantiles, for step 1.
type Source struct {
	Name, Label, Description string

	origin             Origin
	since              int
	options            []string
	needs              Needs
	cost, costPerLevel float64
	coldCost           float64
	lowest             func(alpha float64, n int) float64
	join               func(p *Panel, levels []float64) stepOne
}

// stepOne writes each level's path for the current window into quantiles, and
// gives what all the estimates that rest on them have in common.
type stepOne func(quantiles [][]float64) (Estimate, error)

// Sources lists them.
var Sources = []Source{CAViaR(caviar.AS), CAViaR(caviar.SAV), TGARCH}

// DefaultLowest gives the grid's lowest level where none is set.
func (s Source) DefaultLowest(alpha float64, n int) float64 { return s.lowest(alpha, n) }

// Weighted is the model that gets ES from m quantiles. A lowest level of 0 stands
// for the panel's.
func Weighted(estimator wq.Estimator, m int, source Source, lowest float64) Model {
	weights := Estimators[slices.IndexFunc(Estimators, func(e Estimator) bool { return e.Estimator == estimator })]
	gridCost := source.cost + float64(m)*source.costPerLevel
	return Model{
		Name:        fmt.Sprintf("%v-%d-%s", estimator, m, source.Name),
		Family:      "Weighted quantiles, " + source.Name,
		Label:       weights.Label,
		Description: fmt.Sprintf("%s, over %d quantiles from %s", weights.Label, m, source.Description),
		Parts:       Parts{Estimator: estimator.String(), Grid: m, Quantiles: source.Name},
		Grid:        GridKey{source.Name, m, lowest},
		Origin:      source.origin, Since: source.since, Options: source.options, Needs: source.needs,
		Cost: gridCost + weights.cost, GridCost: gridCost, ColdCost: source.coldCost, Recursive: true,
		join: func(p *Panel) fitter {
			return p.grid(source, m, cmp.Or(lowest, p.settings.Lowest, source.lowest(p.settings.Alpha, p.firstWindow))).join(weights)
		},
	}
}

// GridKey tells grids apart.
type GridKey struct {
	source string
	m      int
	lowest float64
}

// grid does both steps, once a window, for the estimators that share its levels.
type grid struct {
	estimators []wq.Estimator
	common     func() (Estimate, error)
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
	g.common = oncePerWindow(p, func() (Estimate, error) {
		e, err := stepOne(quantiles)
		if err != nil {
			return Estimate{}, err
		}
		wq.Rearrange(quantiles)
		e.Grid.Levels, e.Grid.Quantiles, e.ParamNames = levels, quantiles, names
		g.fits, g.errs = stepTwo.Fit(p.window, quantiles, g.estimators)
		return e, nil
	})
	p.grids[key] = g
	return g
}

func (g *grid) join(estimator Estimator) fitter {
	slot := len(g.estimators)
	g.estimators = append(g.estimators, estimator.Estimator)
	return func() (Estimate, error) {
		e, err := g.common()
		if err == nil {
			err = g.errs[slot]
		}
		if err != nil {
			return Estimate{}, err
		}
		e.weigh(g.fits[slot], estimator.Estimator == wq.Beta, estimator.weighing)
		return e, nil
	}
}

// weigh gives the estimate its own grid, with these weights.
func (e *Estimate) weigh(fit wq.Fit, hasShape bool, weighing string) {
	grid := *e.Grid
	grid.Weights, grid.HasShape, grid.weighing = fit, hasShape, weighing
	e.Grid, e.Objective, e.Params = &grid, &grid.Weights.Loss, append([]float64{fit.Intercept}, fit.Weights...)
	e.path = func(t int) (float64, float64) {
		return grid.Quantiles[len(grid.Quantiles)-1][t], grid.Weights.ES(grid.Quantiles, t)
	}
}
