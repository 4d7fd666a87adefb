package engine

import (
	"context"

	"tailweight/core/internal/models/catalog"
)

// LevelTable holds the models' forecasts at one level, on the fit's window.
type LevelTable struct {
	Alpha   float64         `json:"alpha"`
	Auto    *Choice         `json:"auto,omitempty"` // it chooses anew at each level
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

func (f fitPlan) levelTables(ctx context.Context, main *FitResult) (tables []LevelTable, err error) {
	for _, alpha := range f.Levels {
		at := f
		// A lowest level that was given keeps its proportion to alpha.
		at.Alpha, at.Lowest = alpha, f.Lowest*(alpha/f.Alpha)
		// Where no model runs, the table says why of each.
		l, _ := at.request.lineup(f.stretch)
		table := LevelTable{Alpha: alpha, Auto: l.auto, Models: []LevelForecast{}, Refused: l.refused}
		if alpha == f.Alpha {
			for _, m := range main.Models {
				table.Models = append(table.Models, LevelForecast{m.Name, m.VaR, m.ES, m.Flag, m.Rule, m.RootTime, m.Money})
			}
		} else if err := at.fitEach(ctx, l.models, f.returns, f.position.Short, func(i int, _ catalog.Estimate, a ahead) {
			table.Models = append(table.Models, LevelForecast{l.models[i].Name, a.VaR, a.ES, a.Flag, a.rule, a.rootTime, f.money(a.VaR, a.ES)})
		}); err != nil {
			return nil, err
		}
		tables = append(tables, table)
		f.stepDone()
	}
	return tables, nil
}
