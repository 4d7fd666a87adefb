package engine

import (
	"cmp"
	"fmt"
	"math"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/sample"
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
	c.fill(&r.Settings, &o, optionTable)
	if c.err != nil {
		return r, c.err
	}

	r.Models, r.mean = namesOf(r.models), mean.Named(r.Mean)
	r.Draws = cmp.Or(r.Draws, max(draws, catalog.ReturnsFor(usualInTail, least)))
	r.Range = or(o.Range, r.rules.usesRanges)
	r.OneTable = r.OneTable && r.Weights != nil
	r.returnsAreChosen = r.Returns != ""
	if r.Weights != nil {
		r.Returns = cmp.Or(r.Returns, "simple")
	}
	r.Returns = cmp.Or(r.Returns, "log")
	return r, nil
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

// panel prepares the models for windows of n returns or more, taken from a sample.
func (r request) panel(models []catalog.Model, n int, s sample.Sample) *catalog.Panel {
	return catalog.NewPanel(models, catalog.Settings{
		Alpha: r.Alpha, Lowest: r.Lowest, Cap: r.Cap, Lambda: r.Lambda, AgeLambda: r.AgeLambda,
		Interpolated: r.Quantile == interpolated, Mean: r.mean, Short: s.Short(), KeepsDrift: r.rules.keepsDrift,
	}, n)
}
