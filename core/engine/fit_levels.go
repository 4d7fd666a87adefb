package engine

import (
	"context"
	"fmt"
	"slices"

	"tailweight/core/internal/models/catalog"
)

// LevelTable holds the models' forecasts at one level, on the fit's window.
type LevelTable struct {
	Alpha float64 `json:"alpha"`
	// Auto is the same at every level from defaults 3 on. Before that, it chooses anew at each.
	Auto    *Choice         `json:"auto,omitempty"`
	Models  []LevelForecast `json:"models"`
	Refused []Refusal       `json:"refused"`
}

// LevelForecast is one cell of that table.
type LevelForecast struct {
	Name     string  `json:"name"`
	VaR      float64 `json:"var"`
	ES       float64 `json:"es"`
	Flag     string  `json:"flag,omitempty"`
	Rule     string  `json:"rule"`
	RootTime Risk    `json:"rootTime"`
	Money    *Risk   `json:"money,omitempty"`
}

func (m ModelFit) levelForecast() LevelForecast {
	return LevelForecast{Name: m.Name, VaR: m.VaR, ES: m.ES, Flag: m.Flag, Rule: m.Rule, RootTime: m.RootTime}
}

// levelTables gives the table that the levels ask for.
func (f fitPlan) levelTables(ctx context.Context, main *FitResult) (tables []LevelTable, err error) {
	for _, alpha := range f.Levels {
		at := f
		// A lowest level that was given keeps its proportion to alpha.
		at.Alpha, at.Lowest = alpha, f.Lowest*(alpha/f.Alpha)
		table, err := at.levelTable(ctx, main, f.autoLevel(alpha))
		if err != nil {
			return nil, err
		}
		tables = append(tables, table)
	}
	return tables, nil
}

// tableNotes says so if auto stands for another model in the table than in the answer.
func (f fitPlan) tableNotes(result *FitResult) []string {
	if !f.rules.keepsAuto || result.Auto == nil || result.Levels == nil || result.Levels[0].Auto.Model == result.Auto.Model {
		return nil
	}
	return []string{fmt.Sprintf("In the table of levels auto is %s, because %s cannot run at every level. "+
		"So the table differs from the answer above it.", result.Levels[0].Auto.Model, result.Auto.Model)}
}

// autoLevel gives the level by which auto chooses its model for a row of the table. To keep one model, that is the
// answer's own level. If that model can't run at every level, it is the lowest of them.
func (f fitPlan) autoLevel(row float64) float64 {
	if !f.rules.keepsAuto {
		return row
	}
	lowest := slices.Min(f.Levels)
	chosen, _ := f.choose(f.windowPlan, f.Alpha)
	if chosen.Needs.Runs(f.window.N, lowest) {
		return f.Alpha
	}
	return lowest
}

// answersAgainst gives what the request would answer with each of the levels to check against in place of its own.
func (f fitPlan) answersAgainst(ctx context.Context, main *FitResult) (tables []LevelTable, err error) {
	for _, alpha := range f.CheckAgainst {
		// Such a request would be refused.
		if f.Lowest >= alpha || f.Draws < catalog.ReturnsFor(leastInTail, alpha) {
			f.stepDone()
			continue
		}
		at := f
		at.Alpha = alpha
		table, err := at.levelTable(ctx, main, alpha)
		if err != nil {
			return nil, err
		}
		tables = append(tables, table)
	}
	return tables, nil
}

func (f fitPlan) levelTable(ctx context.Context, main *FitResult, autoLevel float64) (LevelTable, error) {
	defer f.stepDone()
	// Where no model runs, the table says why of each.
	l, _ := f.request.lineup(f.windowPlan, autoLevel)
	table := LevelTable{Alpha: f.Alpha, Auto: l.auto, Models: []LevelForecast{}, Refused: l.refused}
	if f.Alpha == main.Alpha && slices.Equal(namesOf(l.models), namesOf(f.lineup.models)) {
		for _, m := range main.Models {
			table.Models = append(table.Models, m.levelForecast())
		}
		return table, nil
	}
	err := f.fitEach(ctx, l.models, func(i int, e catalog.Estimate) {
		a := f.forecast(f.position.Position, e, f.window.N, nil)
		cell := LevelForecast{Name: l.models[i].Name, VaR: a.VaR, ES: a.ES, Flag: a.Flag, Rule: a.rule, RootTime: a.rootTime}
		table.Models = append(table.Models, cell)
	})
	return table, err
}
