package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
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
	Conventions

	Weights  []float64 `json:"weights,omitempty"`
	OneTable bool      `json:"oneTable,omitempty"`

	Before     string    `json:"before,omitempty"`
	Amount     float64   `json:"amount,omitempty"`
	Levels     []float64 `json:"levels,omitempty"`
	StandAlone bool      `json:"standAlone"`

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
	Returns   string  `json:"returns"`
	Mean      string  `json:"mean"`
	Quantile  string  `json:"quantile"`
	Lambda    float64 `json:"lambda"`
	AgeLambda float64 `json:"ageLambda"`
	Horizon   int     `json:"horizon"`
	Draws     int     `json:"draws"`
}

// request is a resolved request. Nothing past this point looks at Options.
type request struct {
	Settings
	models []catalog.Model
}

// resolve fills in and checks the options. A horizon draws that many paths by default.
func resolve(o Options, draws int) (request, error) {
	if o.Defaults < 0 || o.Defaults > LatestDefaults {
		return request{}, fmt.Errorf("defaults is %d, and this release knows versions 1 to %d; get the newest release", o.Defaults, LatestDefaults)
	}
	var c checker
	r := request{Settings: defaultsOf(max(1, o.Defaults))}
	r.chooseModels(&c, o)
	r.Alpha = c.alpha("alpha", or(o.Alpha, r.Alpha), limits.Alpha.Min)
	r.Lowest, r.Cap = c.lowest(o.Lowest, r.Alpha), c.within("the persistence cap", o.Cap, r.Cap, limits.Cap)
	r.Window, r.Seed = o.Window, or(o.Seed, r.Seed)
	r.Lambda, r.AgeLambda = c.within("lambda", o.Lambda, r.Lambda, limits.Lambda), c.within("the age lambda", o.AgeLambda, r.AgeLambda, limits.Lambda)
	r.Quantile = c.oneOf("quantile", o.Quantile, r.Quantile, "order", "interpolated")

	if len(o.Weights) > 0 {
		r.Weights, r.OneTable, r.Returns = o.Weights, o.OneTable, "simple"
	}
	r.Returns, r.Mean = c.oneOf("returns", o.Returns, r.Returns, "log", "simple"), c.oneOf("mean", o.Mean, r.Mean, "zero", "sample")
	r.Horizon = c.count("the horizon", o.Horizon, r.Horizon, limits.Horizon)

	r.Before, r.StandAlone = o.Before, or(o.StandAlone, r.StandAlone)
	if r.Amount = or(o.Amount, 0); o.Amount != nil && !(r.Amount > 0 && r.Amount < math.MaxInt64) {
		c.fail("the amount is %g; give the position's size, above zero, and a weight of -1 if it is short", r.Amount)
	}
	if r.Levels = o.Levels; len(r.Levels) > maxLevels {
		c.fail("%d levels are too many for one table; choose up to %d", len(r.Levels), maxLevels)
	}
	least := r.Alpha
	for _, level := range r.Levels {
		least = min(least, c.alpha("a level", level, limits.Alpha.Min))
	}
	r.Draws = c.count("draws", o.Draws, max(draws, catalog.ReturnsFor(usualInTail, least)), Range{float64(catalog.ReturnsFor(leastInTail, least)), limits.Draws.Max})

	r.Start, r.Days, r.Expanding = o.Start, c.count("days", o.Days, 0, limits.Days), o.Expanding
	r.Refit, r.Block = c.count("refit", o.Refit, r.Refit, limits.Days), c.count("block", o.Block, 0, limits.Days)
	r.Confidence = c.within("the confidence", o.Confidence, r.Confidence, limits.Confidence)
	r.Resamples = c.count("resamples", o.Resamples, r.Resamples, limits.Resamples)
	return r, c.err
}

func (r *request) chooseModels(c *checker, o Options) {
	if len(o.Models) > 0 {
		r.Models = o.Models
	}
	var err error
	if r.models, err = catalog.Select(r.Models, cmp.Or(o.Defaults, LatestDefaults)); err != nil {
		c.fail("%w", err)
	}
	r.Models = namesOf(r.models)
}

func namesOf(models []catalog.Model) (names []string) {
	for _, m := range models {
		names = append(names, m.Name)
	}
	return names
}

// position builds what the inputs hold together. It gives their notes, and its own.
func (r request) position(inputs []Input) (p *position.Position, notes []string, err error) {
	parts := make([]position.Part, len(inputs))
	for i, input := range inputs {
		parts[i] = position.Part{Name: input.Name, Series: input.Series}
	}
	if p, err = position.New(parts, position.Rules{Weights: r.Weights, Simple: r.Returns == "simple", OneTable: r.OneTable}); err != nil {
		return nil, nil, err
	}
	return p, append(notesOf(inputs), p.Notes...), nil
}

// notesOf names the input that a note is about, unless it is about them all.
func notesOf(inputs []Input) []string {
	notes := []string{}
	for i, input := range inputs {
		for _, note := range input.Notes {
			if slices.ContainsFunc(inputs, func(other Input) bool { return !slices.Contains(other.Notes, note) }) {
				notes = append(notes, input.Name+": "+note)
			} else if i == 0 {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// panel prepares the models for windows of n returns or more.
func (r request) panel(models []catalog.Model, n int, short bool) *catalog.Panel {
	return catalog.NewPanel(models, catalog.Settings{
		Alpha: r.Alpha, Lowest: r.Lowest, Cap: r.Cap, Lambda: r.Lambda, AgeLambda: r.AgeLambda,
		Interpolated: r.Quantile == "interpolated", SampleMean: r.Mean == "sample", Short: short,
	}, n)
}

// Sentence names the conventions, for a series in that unit.
func (c Conventions) Sentence(unit string) string {
	parts := []string{c.Returns + " returns", "a zero mean", "order-statistic quantiles"}
	if unit == inMoney {
		parts[0] = "profit and loss in money"
	}
	if c.Mean == "sample" {
		parts[1] = "the window's mean"
	}
	if c.Quantile == "interpolated" {
		parts[2] = "interpolated quantiles, as in Excel"
	}
	return "Conventions: " + strings.Join(parts, ", ") + "."
}
