package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/caviar"
	"tailweight/core/internal/prose"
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
	pathCost           func(levels int) float64 // nil if it is that of a volatility
	mean               MeanRule
	layOut             func(Spreadsheet, Settings)
	// method words a model with that name, grid and way to ES.
	method func(name, grid, weighing string) string
	join   func(p *Panel, levels []float64) stepOne
}

// stepOne writes each level's path for the current window into quantiles.
type stepOne func(quantiles [][]float64) (quantileFit, error)

// quantileFit is what all the estimators on one grid have in common. Its steps end with the next day's quantiles.
type quantileFit interface {
	simulator
	resampler
	explainer
	report() *Report
	levelFits() []LevelFit
}

// Sources lists them.
var Sources = []Source{CAViaR(caviar.AS), CAViaR(caviar.SAV), TGARCH}

// DefaultLowest gives the grid's lowest level where none is set.
func (s Source) DefaultLowest(alpha float64, n int) float64 { return s.lowest(alpha, n) }

// Weighted is the model that gets ES from m quantiles. A lowest level of 0 stands
// for the panel's.
func Weighted(estimator wq.Estimator, m int, source Source, lowest float64) Model {
	weights := Estimators[slices.IndexFunc(Estimators, func(e Estimator) bool { return e.Estimator == estimator })]
	gridCost := source.cost + float64(m)*source.costPerLevel
	model := Model{
		Name:        fmt.Sprintf("%v-%d-%s", estimator, m, source.Name),
		Family:      "Weighted quantiles, " + source.Name,
		Label:       weights.Label,
		Description: fmt.Sprintf("%s, over %d quantiles from %s", weights.Label, m, source.Description),
		Parts:       Parts{Estimator: estimator.String(), Grid: m, Quantiles: source.Name},
		Grid:        GridKey{source.Name, m, lowest},
		Origin:      source.origin, Since: source.since, Options: source.options, Needs: source.needs,
		Cost: gridCost + weights.cost, GridCost: gridCost, ColdCost: source.coldCost,
		lowest: func(s Settings, n int) float64 { return cmp.Or(lowest, s.Lowest, source.lowest(s.Alpha, n)) },
	}
	weighing := fmt.Sprintf("ES was formed from them by the %v estimator, "+
		"any free weights minimising the asymmetric Laplace score", estimator)
	return define(source.describe(model, m, weighing), func(p *Panel) func() (*weightedFit, error) {
		return p.grid(source, m, model.lowest(p.settings, p.firstWindow)).join(weights)
	})
}

// describe adds what follows from the source to a model on that many of its quantiles.
func (s Source) describe(m Model, levels int, weighing string) Model {
	m.Mean = s.mean
	if s.pathCost != nil {
		m.PathCost = s.pathCost(levels)
	}
	m.Formulas = &Formulas{AtOneLevel: true, LayOut: func(sheet Spreadsheet, settings Settings) {
		s.layOut(sheet, settings)
		sheet.WeightedSum()
	}}
	m.method = func(settings Settings) string {
		grid := fmt.Sprintf("%d equally spaced levels from %s to %s", levels, prose.Percent(settings.Lowest), prose.Percent(settings.Alpha))
		return s.method(m.Name, grid, weighing)
	}
	return m
}
