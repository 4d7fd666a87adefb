package engine

import (
	"cmp"
	"slices"

	"tailweight/core/internal/models/catalog"
)

// ModelInfo describes a model. WQ and SA models exist for every grid size from 2
// to 50, beyond those that are listed.
type ModelInfo struct {
	Name   string `json:"name"`
	Family string `json:"family"`
	Paper  bool   `json:"paper"` // one of the paper's 40

	Label       string `json:"label"` // a few plain words, for a menu
	Description string `json:"description"`
	// Origin is "paper", "textbook" or "extension", which is ours.
	Origin      string       `json:"origin"`
	Parts       ModelParts   `json:"parts"`
	Uses        ModelOptions `json:"uses"`
	Recursive   bool         `json:"recursive"` // so a horizon is simulated
	LowestAlpha float64      `json:"lowestAlpha"`
	LeastWindow int          `json:"leastWindow"` // at the request's alpha
	Cost        float64      `json:"cost"`        // of a refit, in refits of one CAViaR level
}

// ModelParts names what a model is built from. One with an estimator is called
// ESTIMATOR-GRID-QUANTILES.
type ModelParts struct {
	Estimator  string `json:"estimator,omitempty"`
	Grid       int    `json:"grid,omitempty"`
	Quantiles  string `json:"quantiles,omitempty"`
	Volatility string `json:"volatility,omitempty"`
	Law        string `json:"law,omitempty"`
}

// ModelOptions marks which of the options that only some models use are this one's.
type ModelOptions struct {
	Lowest      bool `json:"lowest"`
	Cap         bool `json:"cap"`
	Lambda      bool `json:"lambda"`
	AgeLambda   bool `json:"ageLambda"`
	Quantile    bool `json:"quantile"`
	FitLambda   bool `json:"fitLambda,omitempty"`
	Nu          bool `json:"nu,omitempty"`
	Threshold   bool `json:"threshold,omitempty"`
	HorizonRule bool `json:"horizonRule,omitempty"`
	Range       bool `json:"range,omitempty"` // it needs highs and lows
}

func newModelInfo(m catalog.Model, alpha float64) ModelInfo {
	info := ModelInfo{
		Name: m.Name, Family: m.Family, Paper: m.Paper, Label: m.Label, Description: m.Description, Origin: string(m.Origin),
		Parts: ModelParts(m.Parts), Recursive: m.Recursive, Cost: m.Cost,
		LowestAlpha: m.Needs.LowestAlpha, LeastWindow: m.Needs.LeastWindow(alpha),
	}
	for _, option := range m.Options {
		fieldOf(&info.Uses, option).SetBool(true)
	}
	return info
}

func modelInfos(models []catalog.Model, alpha float64) (infos []ModelInfo) {
	for _, m := range models {
		if m.Name != catalog.Auto {
			infos = append(infos, newModelInfo(m, alpha))
		}
	}
	return array(infos)
}

// Models lists the models that "all" stands for.
func Models() []ModelInfo { return modelInfos(catalog.All(), usualAlpha) }

// CatalogInfo is all that a front needs to offer the engine's choices.
type CatalogInfo struct {
	Release string `json:"release"`
	// Settings are the request's own, so those of an empty one are the defaults.
	Settings      Settings          `json:"settings"`
	Window        int               `json:"window"`        // the default, where there are as many returns
	BacktestDraws int               `json:"backtestDraws"` // the default in a backtest
	Simulation    SimulationOptions `json:"simulation"`    // a simulation's defaults
	Limits        Limits            `json:"limits"`
	// Options describes the options of every command.
	Options    []OptionInfo `json:"options"`
	Auto       PartChoice   `json:"auto"`
	Models     []ModelInfo  `json:"models"`
	Named      []ModelInfo  `json:"named"` // the request's, listed or not
	Estimators []PartChoice `json:"estimators"`
	Quantiles  []PartChoice `json:"quantiles"`
	Groups     Groups       `json:"groups"`
	Builder    Builder      `json:"builder"`
}

// Builder offers the models that are made of a volatility and a tail. The mean is a convention of its own.
type Builder struct {
	Volatilities []string      `json:"volatilities"` // labels
	Tails        []string      `json:"tails"`
	Models       [][]ModelInfo `json:"models"` // by volatility, then tail
}

func newBuilder(alpha float64) (b Builder) {
	for _, volatility := range catalog.Volatilities {
		var names []string
		for _, tail := range catalog.Tails {
			names = append(names, catalog.Paired(volatility, tail).Name)
		}
		models, _ := catalog.Select(names, LatestDefaults)
		b.Volatilities, b.Models = append(b.Volatilities, volatility.Label), append(b.Models, modelInfos(models, alpha))
	}
	for _, tail := range catalog.Tails {
		b.Tails = append(b.Tails, tail.Label)
	}
	return b
}

// PartChoice is an entry for a menu, such as an estimator or a source of quantiles.
type PartChoice struct {
	Name  string `json:"name"`
	Label string `json:"label"`
}

// Groups are the models and lists of models that fronts offer by name.
type Groups struct {
	PaperModel    string   `json:"paperModel"`
	SteadyModel   string   `json:"steadyModel"`
	RangeModel    string   `json:"rangeModel"` // it joins the last two groups where a series has highs and lows
	Paper         []string `json:"paper"`
	Textbook      []string `json:"textbook"`
	Quick         []string `json:"quick"`         // a first backtest
	SecondOpinion []string `json:"secondOpinion"` // one of each family, to set beside an answer
}

// Catalog describes the models, and resolves the options without any data.
func Catalog(options Options) (*CatalogInfo, error) {
	r, err := resolve(options, fitDraws)
	if err != nil {
		return nil, err
	}
	group := func(name string) []string {
		models, _ := catalog.Select([]string{name}, cmp.Or(options.Defaults, LatestDefaults))
		return namesOf(models)
	}
	info := &CatalogInfo{
		Release: Release, Settings: r.Settings, Window: usualWindow, BacktestDraws: backtestDraws, Simulation: paperDesign(),
		Limits: limits, Options: slices.Concat(optionTable, simulationTable, solveTable), Builder: newBuilder(r.Alpha),
		Auto:   PartChoice{catalog.Auto, "Chosen for your data"},
		Models: modelInfos(catalog.Listed(), r.Alpha), Named: modelInfos(r.models, r.Alpha),
		Groups: Groups{
			PaperModel: catalog.PaperModel, SteadyModel: catalog.SteadyModel, RangeModel: catalog.RangeModel,
			Paper: group("paper"), Textbook: group("textbook"),
			Quick: []string{
				catalog.Auto, catalog.PaperModel, catalog.SteadyModel, "GJR-GARCH-t", "EWMA-Normal", "Historical", "Normal",
			},
			SecondOpinion: []string{catalog.PaperModel, "GJR-GARCH-t", "EWMA-Normal", "Historical"},
		},
	}
	for _, e := range catalog.Estimators {
		info.Estimators = append(info.Estimators, PartChoice{e.String(), e.Label})
	}
	for _, s := range catalog.Sources {
		info.Quantiles = append(info.Quantiles, PartChoice{s.Name, s.Label})
	}
	return info, nil
}
