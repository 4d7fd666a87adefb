// Package catalog names every model and fits any set of them to a window, doing
// the work they share once. A model added to the catalog shows up everywhere.
package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/escaviar"
	"tailweight/core/internal/models/garch"
	"tailweight/core/wq"
)

// The sizes that a grid of levels may have.
const (
	MinGrid = 2
	MaxGrid = 50
)

// Default is the model used when none is named.
const Default = "WQ-Beta-3-AS"

// Estimators lists the ways to get ES from a grid of quantiles.
var Estimators = []wq.Estimator{wq.Beta, wq.EW, wq.UNC, wq.SABC, wq.SANoBC}

var specs = []caviar.Spec{caviar.SAV, caviar.AS}

// Model is one way to forecast VaR and ES.
type Model struct {
	Name   string
	Family string
	Paper  bool // one of the paper's 40
	// join tells a panel what the model needs, and returns its fitter.
	join func(*Panel) fitter
}

// Catalog lists the models: the paper's 40, then the two textbook ones.
func Catalog() []Model {
	var models []Model
	for _, spec := range specs {
		for _, m := range []int{3, 5, 10} {
			for _, estimator := range Estimators {
				models = append(models, Weighted(estimator, m, spec, 0))
			}
		}
	}
	for _, spec := range specs {
		models = append(models, jointModel("Add", escaviar.Add, spec), jointModel("Mult", escaviar.Mult, spec))
	}
	for _, spec := range specs {
		models = append(models, expectileModel(spec))
	}
	for _, kind := range []garch.Model{garch.GARCHT, garch.EGARCHT, garch.GJRT, garch.SkewT} {
		models = append(models, volatilityModel(kind, "GARCH"))
	}
	for i := range models {
		models[i].Paper = true
	}
	return append(models, historicalModel(), volatilityModel(garch.EWMA, "Textbook"))
}

// Select resolves model names and the groups "paper" and "all", in any letter
// case. A model named twice is kept once.
func Select(names []string) ([]Model, error) {
	var chosen []Model
	for _, name := range names {
		models, err := lookUp(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		for _, m := range models {
			if !slices.ContainsFunc(chosen, func(c Model) bool { return c.Name == m.Name }) {
				chosen = append(chosen, m)
			}
		}
	}
	return chosen, nil
}

func lookUp(name string) ([]Model, error) {
	lower := strings.ToLower(name)
	listed := slices.DeleteFunc(Catalog(), func(m Model) bool {
		return lower != "all" && (lower != "paper" || !m.Paper) && lower != strings.ToLower(m.Name)
	})
	if len(listed) > 0 {
		return listed, nil
	}
	for _, spec := range specs {
		for _, estimator := range Estimators {
			size, hasPrefix := strings.CutPrefix(lower, strings.ToLower(estimator.String())+"-")
			size, hasSuffix := strings.CutSuffix(size, "-"+strings.ToLower(spec.String()))
			m, err := strconv.Atoi(size)
			if !hasPrefix || !hasSuffix || err != nil {
				continue
			}
			if m < MinGrid || m > MaxGrid {
				return nil, fmt.Errorf("%s asks for a grid of %d levels; choose from %d to %d", name, m, MinGrid, MaxGrid)
			}
			return []Model{Weighted(estimator, m, spec, 0)}, nil
		}
	}
	return nil, fmt.Errorf("there is no model called %q; use paper, all, or names such as %s, SA-BC-10-SAV, "+
		"ES-CAViaR-Add-AS, CARE-SAV, GJR-GARCH-t and Historical", name, Default)
}
