package request

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// maxLevels bounds a fit's table.
const maxLevels = 10

// Settings are [Options] with every default filled in and every value checked.
// What depends on the data stays empty here, and each result says what it came to.
type Settings struct {
	Defaults int      `json:"defaults"`
	Models   []string `json:"models"` // with groups spelled out
	Alpha    float64  `json:"alpha"`
	Lowest   float64  `json:"lowest,omitempty"`
	Cap      float64  `json:"cap"`
	Window   []int    `json:"window,omitempty"`
	Seed     uint64   `json:"seed"`
	Range    bool     `json:"range,omitempty"`
	Conventions

	Weights  []float64 `json:"weights,omitempty"`
	Shares   []float64 `json:"shares,omitempty"`
	OneTable bool      `json:"oneTable,omitempty"`

	Before       string    `json:"before,omitempty"`
	Amount       float64   `json:"amount,omitempty"`
	Levels       []float64 `json:"levels,omitempty"`
	CheckAgainst []float64 `json:"checkAgainst,omitempty"`
	Interval     float64   `json:"interval,omitempty"`
	StandAlone   bool      `json:"standAlone"`

	Start      string  `json:"start,omitempty"`
	Days       int     `json:"days,omitempty"`
	Refit      int     `json:"refit"`
	Expanding  bool    `json:"expanding"`
	Confidence float64 `json:"confidence"`
	Resamples  int     `json:"resamples"`
	Block      int     `json:"block,omitempty"`

	Combine         bool `json:"combine,omitempty"`
	ForecastColumns int  `json:"forecastColumns,omitempty"`
	AddEs           bool `json:"addEs,omitempty"`
}

// Conventions are the choices that make two people's numbers differ for one model.
type Conventions struct {
	// Returns is "log" or "simple", or "mixed" in a backtest whose series differ.
	Returns string `json:"returns"`
	// FileReturns is the kind that the columns of returns hold, if that is known and the same for all.
	FileReturns string  `json:"fileReturns,omitempty"`
	Mean        string  `json:"mean"`
	Quantile    string  `json:"quantile"`
	Lambda      float64 `json:"lambda"`
	AgeLambda   float64 `json:"ageLambda"`
	Horizon     int     `json:"horizon"`
	Draws       int     `json:"draws"`

	FitLambda   bool    `json:"fitLambda,omitempty"`
	Nu          float64 `json:"nu,omitempty"`
	Threshold   float64 `json:"threshold,omitempty"`
	HorizonRule string  `json:"horizonRule,omitempty"`
}

// Request is a resolved request. Nothing past this point looks at Options.
type Request struct {
	Settings
	Rules     Rules
	Asked     []catalog.Model
	MeanModel mean.Model
	// returnsAreChosen is set if the kind of return was asked for, and is not only the default.
	ReturnsAreChosen bool
}

// Resolve fills in and checks the options. A horizon draws that many paths by default.
func Resolve(o Options, draws int) (r Request, err error) {
	if o.Defaults < 0 || o.Defaults > LatestDefaults {
		return r, fmt.Errorf("defaults is %d, and this release knows versions 1 to %d; get the newest release", o.Defaults, LatestDefaults)
	}
	r.Rules = rulesOf[max(1, o.Defaults)]
	if len(o.Models) == 0 {
		o.Models = []string{r.Rules.model}
	}
	if r.Asked, err = catalog.Select(o.Models, cmp.Or(o.Defaults, LatestDefaults)); err != nil {
		return r, err
	}

	// These limits depend on other options, and are narrower than the table's.
	var v validator
	alpha := v.alpha("alpha", o.Alpha, AllLimits.Alpha.Min)
	v.lowest(o.Lowest, alpha)
	least := min(alpha, v.levels(o.Levels))
	v.levels(o.CheckAgainst)
	if o.Draws != nil {
		v.within("draws", float64(*o.Draws), Range{float64(catalog.ReturnsFor(LeastInTail, least)), AllLimits.Draws.Max})
	}
	if o.Amount != nil && !(*o.Amount > 0 && *o.Amount < math.MaxInt64) {
		v.fail("the amount is %g; give the position's size, above zero, and a weight of -1 if it is short", *o.Amount)
	}
	if o.Threshold != nil && !(*o.Threshold > 0) {
		v.fail("the threshold is %g; give it as a loss above zero, such as 1.6 for returns below −1.6%%", *o.Threshold)
	}
	if o.FitLambda && o.Lambda != nil {
		v.fail("lambda cannot be both given and fitted; leave one of the two options out")
	}
	if len(o.Shares) > 0 && (len(o.Weights) > 0 || o.Amount != nil) {
		v.fail("the numbers of shares already determine the weights and the amount, so leave those out")
	}
	v.fill(&r.Settings, &o, optionTable)
	if v.err != nil {
		return r, v.err
	}

	r.Models, r.MeanModel = NamesOf(r.Asked), mean.Named(r.Mean)
	r.Draws = cmp.Or(r.Draws, max(draws, catalog.ReturnsFor(usualInTail, least)))
	r.Range = Or(o.Range, r.Rules.usesRanges)
	if r.Shares != nil {
		// The dates are matched before the prices are known, and any weights will do for that.
		r.Weights = slices.Repeat([]float64{1 / float64(len(r.Shares))}, len(r.Shares))
	}
	r.OneTable = r.OneTable && r.Weights != nil
	r.ReturnsAreChosen = r.Returns != ""
	if r.Weights != nil {
		r.Returns = cmp.Or(r.Returns, "simple")
	}
	r.Returns = cmp.Or(r.Returns, "log")
	if r.HorizonRule == RuleRootTime {
		r.HorizonRule = ""
	}
	return r, nil
}

// CheckCombination refuses an option that none of the models can use, and two that contradict each other.
func (r Request) CheckCombination() error {
	for _, option := range optionTable {
		if option.UsedBy != "" && !option.isUsedByAny(r.Asked) && !fieldOf(&r.Settings, option.Name).IsZero() {
			return fmt.Errorf("%s is only for %s, so it means nothing for %s; leave it out, or choose such a model",
				cmp.Or(option.subject, option.Name), option.UsedBy, prose.Listed(r.Models, prose.MostNamed))
		}
	}
	return nil
}

// Direct says how the models without a recursion reach the horizon.
func (r Request) Direct(over func([]float64) float64) catalog.Direct {
	if r.HorizonRule == "" {
		return catalog.Direct{}
	}
	return catalog.Direct{Steps: r.Horizon, Overlapping: r.HorizonRule == RuleOverlapping, Over: over}
}

// IsUsual reports whether an option has its default.
func (r Request) IsUsual(option string) bool {
	return fieldOf(&r.Settings, option).Interface() == optionTable.named(option).usual
}

// NamesOf lists the models' names.
func NamesOf(models []catalog.Model) (names []string) {
	for _, m := range models {
		names = append(names, m.Name)
	}
	return names
}

// Panel prepares the models for windows of n returns or more, taken from a position.
func (r Request) Panel(models []catalog.Model, n int, p *position.Position) *catalog.Panel {
	return catalog.NewPanel(models, r.ForModels(p), n)
}

// ForModels gives the settings as the models take them.
func (r Request) ForModels(p *position.Position) catalog.Settings {
	return catalog.Settings{
		Alpha: r.Alpha, Lowest: r.Lowest, Cap: r.Cap, Lambda: r.Lambda, AgeLambda: r.AgeLambda,
		Interpolated: r.Quantile == interpolated, Mean: r.MeanModel, Short: p.Sample().Short(), KeepsDrift: r.Rules.KeepsDrift,
		FitLambda: r.FitLambda, Nu: r.Nu, Threshold: r.Threshold, Draws: r.Draws, Seed: r.Seed, Direct: r.Direct(p.Over),
	}
}

// WindowFor gives the size asked for the i-th of count series, or nil for the default.
func (r Request) WindowFor(i, count int) (*int, error) {
	switch len(r.Window) {
	case 0:
		return nil, nil
	case 1:
		return &r.Window[0], nil
	case count:
		return &r.Window[i], nil
	}
	return nil, fmt.Errorf("%d window sizes were given for %d series; give one size, or one for each", len(r.Window), count)
}

// Sentence names the conventions, for a series in that unit.
//
// Deprecated: It does not know the model or the data. A result's ConventionsText does.
func (c Conventions) Sentence(unit string) string {
	returns := c.Returns + " returns"
	if unit == "money" {
		returns = "profit and loss in money"
	}
	return fmt.Sprintf("Conventions: %s, mean: %s, quantile: %s.", returns, c.Mean, c.Quantile)
}

// OptionSentences says what the options that these models use mean for their figures.
func (r Request) OptionSentences(models []catalog.Model) (sentences []string) {
	for _, option := range optionTable {
		if option.words != nil && option.isUsedByAny(models) {
			sentences = append(sentences, option.words(r.Settings))
		}
	}
	return sentences
}

// NeedsOf gives what a model needs under this request's rules.
func (r Request) NeedsOf(m catalog.Model) catalog.Needs {
	if r.Rules.TakesTinyWindows && m.Needs.Tiny > 0 {
		m.Needs.Returns, m.Needs.InTail = m.Needs.Tiny, 0
	}
	return m.Needs
}
