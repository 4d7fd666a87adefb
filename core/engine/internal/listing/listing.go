// Package listing tells the fronts which models and options there are.
package listing

import (
	"cmp"

	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
)

func modelInfos(models []catalog.Model, alpha float64) []report.ModelInfo {
	return lists.NonNil(lists.Map(models, func(m catalog.Model) report.ModelInfo { return report.NewModelInfo(m, alpha) }))
}

// Models lists the models that "all" stands for.
func Models() []report.ModelInfo { return modelInfos(catalog.All(), request.UsualAlpha) }

// CatalogInfo is all that a front needs to offer the engine's choices.
type CatalogInfo struct {
	Release string `json:"release"`
	// Settings are the request's own, so those of an empty one are the defaults.
	Settings      request.Settings          `json:"settings"`
	Window        int                       `json:"window"`        // the default, where there are as many returns
	BacktestDraws int                       `json:"backtestDraws"` // the default in a backtest
	Simulation    request.SimulationOptions `json:"simulation"`    // a simulation's defaults
	Limits        request.Limits            `json:"limits"`
	// Options describes the options of every command.
	Options    []request.OptionInfo `json:"options"`
	Auto       request.PartChoice   `json:"auto"`
	Models     []report.ModelInfo   `json:"models"`
	Named      []report.ModelInfo   `json:"named"` // the request's, listed or not
	Estimators []request.PartChoice `json:"estimators"`
	Quantiles  []request.PartChoice `json:"quantiles"`
	Groups     Groups               `json:"groups"`
	Builder    Builder              `json:"builder"`
	// HorizonText says how each of the named models reaches the request's horizon.
	HorizonText string `json:"horizonText,omitempty"`
}

// Builder offers the models that are made of a volatility and a tail. The mean is a convention of its own.
type Builder struct {
	Volatilities []string             `json:"volatilities"` // labels
	Tails        []string             `json:"tails"`
	Models       [][]report.ModelInfo `json:"models"` // by volatility, then tail
}

func newBuilder(alpha float64) (b Builder) {
	for _, volatility := range catalog.Volatilities {
		var names []string
		for _, tail := range catalog.Tails {
			names = append(names, catalog.Paired(volatility, tail).Name)
		}
		models, _ := catalog.Select(names, request.LatestDefaults)
		b.Volatilities, b.Models = append(b.Volatilities, volatility.Label), append(b.Models, modelInfos(models, alpha))
	}
	for _, tail := range catalog.Tails {
		b.Tails = append(b.Tails, tail.Label)
	}
	return b
}

// Groups are the models and lists of models that fronts offer by name.
type Groups struct {
	PaperModel    string   `json:"paperModel"`
	SteadyModel   string   `json:"steadyModel"`
	RangeModel    string   `json:"rangeModel"` // it joins the last two groups where a series has highs and lows
	Paper         []string `json:"paper"`
	Textbook      []string `json:"textbook"`
	Quick         []string `json:"quick"`               // a first backtest
	SecondOpinion []string `json:"secondOpinion"`       // one of each family, to set beside an answer
	Residuals     []string `json:"residuals,omitempty"` // those whose residuals are offered for a description
}

// Catalog describes the models, and resolves the options without any data.
func Catalog(options request.Options) (*CatalogInfo, error) {
	r, err := request.Resolve(options, request.FitDraws)
	if err != nil {
		return nil, err
	}
	group := func(name string) []string {
		models, _ := catalog.Select([]string{name}, cmp.Or(options.Defaults, request.LatestDefaults))
		return request.NamesOf(models)
	}
	named := lists.Filter(r.Asked, func(m catalog.Model) bool { return m.Name != catalog.Auto })
	info := &CatalogInfo{
		Release: request.Release, Settings: r.Settings, Window: request.UsualWindow, BacktestDraws: request.BacktestDraws,
		Simulation: request.PaperDesign(),
		Limits:     request.AllLimits, Options: request.OptionInfos(), Builder: newBuilder(r.Alpha),
		Auto:   request.PartChoice{Name: catalog.Auto, Label: "Chosen for your data"},
		Models: modelInfos(catalog.Listed(), r.Alpha), Named: modelInfos(named, r.Alpha),
		HorizonText: horizon.SummaryOfModels(r, named),
		Groups: Groups{
			PaperModel: catalog.PaperModel, SteadyModel: catalog.SteadyModel, RangeModel: catalog.RangeModel,
			Paper: group("paper"), Textbook: group("textbook"),
			Quick: []string{
				catalog.Auto, catalog.PaperModel, catalog.SteadyModel, "GJR-GARCH-t", "EWMA-Normal", "Historical", "Normal",
			},
			SecondOpinion: []string{catalog.PaperModel, "GJR-GARCH-t", "EWMA-Normal", "Historical"},
			Residuals: []string{
				"GARCH-t", "EGARCH-t", "GJR-GARCH-t", "GARCH-Skew-t", "EWMA-Normal", catalog.SteadyModel, "GARCH-Normal", catalog.RangeModel,
			},
		},
	}
	for _, e := range catalog.Estimators {
		info.Estimators = append(info.Estimators, request.PartChoice{Name: e.String(), Label: e.Label})
	}
	for _, s := range catalog.Sources {
		info.Quantiles = append(info.Quantiles, request.PartChoice{Name: s.Name, Label: s.Label})
	}
	return info, nil
}
