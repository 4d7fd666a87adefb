package engine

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

// request is a resolved request. Nothing past this point looks at Options.
type request struct {
	Settings
	rules  rules
	models []catalog.Model
	mean   mean.Model
	// returnsAreChosen is set if the kind of return was asked for, and is not only the default.
	returnsAreChosen bool
}

// resolve fills in and checks the options. A horizon draws that many paths by default.
func resolve(o Options, draws int) (r request, err error) {
	if o.Defaults < 0 || o.Defaults > LatestDefaults {
		return r, fmt.Errorf("defaults is %d, and this release knows versions 1 to %d; get the newest release", o.Defaults, LatestDefaults)
	}
	r.rules = rulesOf[max(1, o.Defaults)]
	if len(o.Models) == 0 {
		o.Models = []string{r.rules.model}
	}
	if r.models, err = catalog.Select(o.Models, cmp.Or(o.Defaults, LatestDefaults)); err != nil {
		return r, err
	}

	// These limits depend on other options, and are narrower than the table's.
	var c checker
	alpha := c.alpha("alpha", o.Alpha, limits.Alpha.Min)
	c.lowest(o.Lowest, alpha)
	least := min(alpha, c.levels(o.Levels))
	c.levels(o.CheckAgainst)
	if o.Draws != nil {
		c.within("draws", float64(*o.Draws), Range{float64(catalog.ReturnsFor(leastInTail, least)), limits.Draws.Max})
	}
	if o.Amount != nil && !(*o.Amount > 0 && *o.Amount < math.MaxInt64) {
		c.fail("the amount is %g; give the position's size, above zero, and a weight of -1 if it is short", *o.Amount)
	}
	if o.Threshold != nil && !(*o.Threshold > 0) {
		c.fail("the threshold is %g; give it as a loss above zero, such as 1.6 for returns below −1.6%%", *o.Threshold)
	}
	if o.FitLambda && o.Lambda != nil {
		c.fail("lambda cannot be both given and fitted; leave one of the two options out")
	}
	if len(o.Shares) > 0 && (len(o.Weights) > 0 || o.Amount != nil) {
		c.fail("the numbers of shares already determine the weights and the amount, so leave those out")
	}
	c.fill(&r.Settings, &o, optionTable)
	if c.err != nil {
		return r, c.err
	}

	r.Models, r.mean = namesOf(r.models), mean.Named(r.Mean)
	r.Draws = cmp.Or(r.Draws, max(draws, catalog.ReturnsFor(usualInTail, least)))
	r.Range = or(o.Range, r.rules.usesRanges)
	if r.Shares != nil {
		// The dates are matched before the prices are known, and any weights will do for that.
		r.Weights = slices.Repeat([]float64{1 / float64(len(r.Shares))}, len(r.Shares))
	}
	r.OneTable = r.OneTable && r.Weights != nil
	r.returnsAreChosen = r.Returns != ""
	if r.Weights != nil {
		r.Returns = cmp.Or(r.Returns, "simple")
	}
	r.Returns = cmp.Or(r.Returns, "log")
	if r.HorizonRule == ruleRootTime {
		r.HorizonRule = ""
	}
	return r, nil
}

// checkCombination refuses an option that none of the models can use, and two that contradict each other.
func (r request) checkCombination() error {
	for _, option := range optionTable {
		isUsed := slices.ContainsFunc(r.models, func(m catalog.Model) bool { return m.Uses(option.Name) })
		if option.usedBy != "" && !isUsed && !fieldOf(&r.Settings, option.Name).IsZero() {
			return fmt.Errorf("%s is only for %s, so it means nothing for %s; leave it out, or choose such a model",
				cmp.Or(option.subject, option.Name), option.usedBy, prose.Listed(r.Models, mostNamed))
		}
	}
	return nil
}

// direct says how the models without a recursion reach the horizon.
func (r request) direct(over func([]float64) float64) catalog.Direct {
	if r.HorizonRule == "" {
		return catalog.Direct{}
	}
	return catalog.Direct{Steps: r.Horizon, Overlapping: r.HorizonRule == ruleOverlapping, Over: over}
}

// isUsual reports whether an option has its default.
func (r request) isUsual(option string) bool {
	return fieldOf(&r.Settings, option).Interface() == optionTable.named(option).usual
}

func namesOf(models []catalog.Model) (names []string) {
	for _, m := range models {
		names = append(names, m.Name)
	}
	return names
}

// panel prepares the models for windows of n returns or more, taken from a position.
func (r request) panel(models []catalog.Model, n int, p *position.Position) *catalog.Panel {
	return catalog.NewPanel(models, catalog.Settings{
		Alpha: r.Alpha, Lowest: r.Lowest, Cap: r.Cap, Lambda: r.Lambda, AgeLambda: r.AgeLambda,
		Interpolated: r.Quantile == interpolated, Mean: r.mean, Short: p.Sample().Short(), KeepsDrift: r.rules.keepsDrift,
		FitLambda: r.FitLambda, Nu: r.Nu, Threshold: r.Threshold, Draws: r.Draws, Seed: r.Seed, Direct: r.direct(p.Over),
	}, n)
}
