package checks

import (
	"cmp"
	"fmt"

	"tailweight/core/engine/internal/report"
	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/prose"
)

// checkTableCells holds a table's other levels to the rules that need only their figures.
func (f forecast) checkTableCells(result *report.FitResult) (failed []report.FailedCheck) {
	for _, table := range result.Levels {
		if table.Alpha == result.Alpha {
			continue
		}
		for _, cell := range table.Models {
			add := func(kind string, texts []string) {
				for _, text := range texts {
					text = "At " + prose.Percent(1-table.Alpha) + " confidence: " + text
					failed = append(failed, report.FailedCheck{Kind: kind, Model: cell.Name, Text: text})
				}
			}
			add(checkkind.NoLoss, f.checkIsLoss(cell.VaR))
			add(checkkind.OverTotalLoss, f.checkTotalLoss(cell.ES, cell.ES))
		}
	}
	return failed
}

// checkLevels compares each model, and auto, from one level down to the next at which it runs.
func (f forecast) checkLevels(tables []report.LevelTable) (failed []report.FailedCheck) {
	type cellAt struct {
		report.LevelForecast
		alpha float64
	}
	order.Stable(tables, func(a, b report.LevelTable) int { return cmp.Compare(b.Alpha, a.Alpha) })
	last := map[string]cellAt{}
	for _, table := range tables {
		for _, cell := range table.Models {
			names := []string{cell.Name}
			if table.Auto != nil && table.Auto.Model == cell.Name {
				names = append(names, catalog.Auto)
			}
			for _, name := range names {
				before, known := last[name]
				last[name] = cellAt{cell, table.Alpha}
				if !known || before.alpha == table.Alpha {
					continue
				}
				if text := f.crossing(before.LevelForecast, cell, before.alpha, table.Alpha); text != "" {
					failed = append(failed, report.FailedCheck{Kind: checkkind.LevelsCross, Model: cell.Name, Text: text})
				}
			}
		}
	}
	return failed
}

// crossing is empty unless the forecast at the higher confidence is the smaller loss.
func (f forecast) crossing(lower, higher report.LevelForecast, lowerAlpha, higherAlpha float64) string {
	measure, low, high := "ES", lower.ES, higher.ES
	if !IsSmallerLoss(high, low) {
		measure, low, high = "VaR", lower.VaR, higher.VaR
	}
	if !IsSmallerLoss(high, low) {
		return ""
	}
	cause := "Each level is fitted separately, so at least one of the two figures is wrong."
	if lower.Name != higher.Name {
		cause = fmt.Sprintf("The first is from %s and the second from %s, and the two models disagree.", higher.Name, lower.Name)
	}
	highText, lowText := f.figures(high, low)
	return fmt.Sprintf("%s at %s confidence is %s, a smaller loss than the %s at %s. "+
		"A higher confidence level should not give a smaller loss. %s",
		measure, prose.Percent(1-higherAlpha), highText, lowText, prose.Percent(1-lowerAlpha), cause)
}
