package forecast

import (
	"context"
	"fmt"
	"slices"

	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
)

// levelTables gives the table that the levels ask for.
func (f job) levelTables(ctx context.Context, main *report.FitResult) (tables []report.LevelTable, err error) {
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
func (f job) tableNotes(result *report.FitResult) []string {
	if !f.Rules.KeepsAuto || result.Auto == nil || result.Levels == nil || result.Levels[0].Auto.Model == result.Auto.Model {
		return nil
	}
	return []string{fmt.Sprintf("In the table of levels auto is %s, because %s cannot run at every level. "+
		"So the table differs from the answer above it.", result.Levels[0].Auto.Model, result.Auto.Model)}
}

// autoLevel gives the level by which auto chooses its model for a row of the table. To keep one model, that is the
// answer's own level. If that model can't run at every level, it is the lowest of them.
func (f job) autoLevel(row float64) float64 {
	if !f.Rules.KeepsAuto {
		return row
	}
	lowest := slices.Min(f.Levels)
	chosen, _ := plan.Choose(f.Request, f.WindowPlan, f.Alpha)
	if chosen.Needs.Runs(f.Window.N, lowest) {
		return f.Alpha
	}
	return lowest
}

// answersAgainst gives what the request would answer with each of the levels to check against in place of its own.
func (f job) answersAgainst(ctx context.Context, main *report.FitResult) (tables []report.LevelTable, err error) {
	for _, alpha := range f.CheckAgainst {
		// Such a request would be refused.
		if f.Lowest >= alpha || f.Draws < catalog.ReturnsFor(request.LeastInTail, alpha) {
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

func (f job) levelTable(ctx context.Context, main *report.FitResult, autoLevel float64) (report.LevelTable, error) {
	defer f.stepDone()
	// Where no model runs, the table says why of each.
	l, _ := plan.NewLineup(f.Request, f.WindowPlan, autoLevel)
	table := report.LevelTable{Alpha: f.Alpha, Auto: l.Auto, Models: []report.LevelForecast{}, Refused: l.Refused}
	if f.Alpha == main.Alpha && slices.Equal(request.NamesOf(l.Models), request.NamesOf(f.Lineup.Models)) {
		for _, m := range main.Models {
			table.Models = append(table.Models, report.CellOf(m))
		}
		return table, nil
	}
	err := f.FitEach(ctx, l.Models, func(i int, e *catalog.Estimate) {
		a := horizon.Reach(f.Request, f.Data.Position, e, f.Window.N, nil)
		cell := report.LevelForecast{Name: l.Models[i].Name, VaR: a.VaR, ES: a.ES, Flag: a.Flag, Rule: a.Rule, RootTime: a.RootTime}
		table.Models = append(table.Models, cell)
	})
	return table, err
}
