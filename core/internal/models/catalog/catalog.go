// Package catalog builds every model from its parts, and fits any set of them to
// a window, doing the work they share once. A model that is Listed shows up everywhere.
package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/escaviar"
)

// The sizes that a grid of levels may have.
const (
	MinGrid = 2
	MaxGrid = 50
)

// The names that others refer to.
const (
	PaperModel      = "WQ-Beta-3-AS"
	SteadyModel     = "WQ-Steady"
	RangeModel      = "WQ-Range"
	NormalModel     = "Normal"
	HistoricalModel = "Historical"
	studentModel    = "Student-t"
	Auto            = "auto" // stands for whichever of the first three suits the window
)

// citation names the paper in a sentence.
const citation = "Storti and Wang, “Nonparametric Expected Shortfall Forecasting Incorporating Weighted Quantiles”"

// Listed gives All, and then the models that are in no group. The slice is shared.
var Listed = sync.OnceValue(func() []Model { return append(slices.Clone(All()), rangeModel(), byAssetModel(), monteCarloModel()) })

// All gives the group of that name, the paper's 40 first. The slice is shared.
var All = sync.OnceValue(func() []Model {
	specs := []caviar.Spec{caviar.SAV, caviar.AS}
	models := slices.Concat(weightedModels(CAViaR(caviar.SAV), 3, 5, 10), weightedModels(CAViaR(caviar.AS), 3, 5, 10))
	for _, spec := range specs {
		models = append(models, jointModel(escaviar.Add, spec), jointModel(escaviar.Mult, spec))
	}
	for _, spec := range specs {
		models = append(models, expectileModel(spec))
	}
	models = append(models,
		Paired(garchVolatility, tTail), Paired(egarchVolatility, tTail), Paired(gjrVolatility, tTail), Paired(garchVolatility, skewTail),
	)
	for i := range models {
		models[i].Paper, models[i].Origin, models[i].Since = true, FromPaper, 1
	}
	for _, m := range []Model{unconditional(historical), Paired(ewmaVolatility, normalTail)} {
		m.Since = 1
		models = append(models, m)
	}
	return slices.Concat(models, []Model{steadyModel()}, weightedModels(TGARCH, 3), []Model{
		unconditional(normal), Paired(constantVolatility, tTail), unconditional(cornishFisher),
		unconditional(ageWeighted), unconditional(pareto),
		Paired(garchVolatility, normalTail), Paired(ewmaVolatility, historicalTail), Paired(gjrVolatility, historicalTail),
		Paired(gjrVolatility, paretoTail),
	})
})

func weightedModels(source Source, sizes ...int) (models []Model) {
	for _, m := range sizes {
		for _, estimator := range Estimators {
			models = append(models, Weighted(estimator.Estimator, m, source, 0))
		}
	}
	return models
}

// Named gives one of [Every] model.
func Named(name string) Model {
	return Every()[slices.IndexFunc(Every(), func(m Model) bool { return m.Name == name })]
}

// Select resolves model names and groups, in any letter case. A group holds the
// models that a format version had. Auto stays as a model with only its name, for
// Choose to replace. A model named twice is kept once.
func Select(names []string, version int) ([]Model, error) {
	var chosen []Model
	for _, name := range names {
		models, err := lookUp(strings.TrimSpace(name), version)
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, models...)
	}
	return Distinct(chosen), nil
}

// Distinct keeps the first model of each name.
func Distinct(models []Model) []Model {
	seen := map[string]bool{}
	return slices.DeleteFunc(models, func(m Model) bool {
		repeated := seen[m.Name]
		seen[m.Name] = true
		return repeated
	})
}

func lookUp(name string, version int) (models []Model, err error) {
	lower := strings.ToLower(name)
	if lower == Auto {
		return []Model{{Name: Auto}}, nil
	}
	for _, m := range All() {
		inGroup := lower == "all" || lower == "paper" && m.Paper || lower == "textbook" && m.Origin == FromTextbook
		if inGroup && m.Since <= version {
			models = append(models, m)
		}
	}
	if models != nil {
		return models, nil
	}
	// GJR may stand for GJR-GARCH, or the other way round.
	plain := func(name string) string { return strings.ReplaceAll(strings.ToLower(name), "gjr-garch", "gjr") }
	for _, m := range Every() {
		if plain(m.Name) == plain(name) {
			return []Model{m}, nil
		}
	}
	for _, source := range Sources {
		for _, estimator := range Estimators {
			size, hasPrefix := strings.CutPrefix(lower, strings.ToLower(estimator.String())+"-")
			size, hasSuffix := strings.CutSuffix(size, "-"+strings.ToLower(source.Name))
			m, err := strconv.Atoi(size)
			if !hasPrefix || !hasSuffix || err != nil {
				continue
			}
			if m < MinGrid || m > MaxGrid {
				return nil, fmt.Errorf("%s asks for a grid of %d levels; choose from %d to %d", name, m, MinGrid, MaxGrid)
			}
			return []Model{Weighted(estimator.Estimator, m, source, 0)}, nil
		}
	}
	return nil, fmt.Errorf("there is no model called %q; use auto, paper, textbook, all, or names such as %s, %s, SA-BC-10-SAV, "+
		"ES-CAViaR-Add-AS, CARE-SAV, GJR-GARCH-t, EGARCH-Normal, FHS-GARCH and Historical", name, PaperModel, SteadyModel)
}

// Every gives each model that can be named, but only the listed sizes of a grid. The slice is shared.
var Every = sync.OnceValue(func() []Model {
	models := slices.Clone(Listed())
	for _, volatility := range Volatilities {
		for _, tail := range Tails {
			models = append(models, Paired(volatility, tail))
		}
	}
	return Distinct(models)
})
