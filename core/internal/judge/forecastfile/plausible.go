package forecastfile

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series"
)

// A VaR is one to two times the size that a tenth of the real returns exceed. Predicted returns are far smaller.
const farSmaller = 4

// sizeOver gives how many times a forecast is as large as the large returns of a column, once their units agree.
func (c *column) sizeOver(returns *column) float64 {
	scale := c.scaleAgainst(returns)
	if scale == 0 {
		scale = math.Abs(scales[returns.Kind])
	}
	return size(c.Values, 0.5) * scale / returns.large()
}

// withoutPredictions leaves out the columns that are far smaller than a VaR implies, if another has the right size.
// A column that is named after another VaR's asset is no such rival, since this VaR may simply be poor.
func withoutPredictions(forecast *column, free, columns []*column) []*column {
	others := lists.Filter(columns, func(c *column) bool { return c.isVaR() && c.model != forecast.model })
	rivals := lists.Filter(free, func(c *column) bool {
		if c.role != other || !c.isTwoSided() && !c.saysPrice() {
			return false
		}
		ratio := forecast.sizeOver(c)
		return ratio < farSmaller && ratio > 1.0/farSmaller && (c.isOf(forecast) || !slices.ContainsFunc(others, c.isOf))
	})
	// Predictions that are a hundred times too small would pass for returns in another unit.
	asWritten := func(c *column) float64 { return size(forecast.Values, 0.5) / size(c.Values, 0.9) }
	hasRivalAsWritten := slices.ContainsFunc(rivals, func(c *column) bool {
		return c.saysReturn() && asWritten(c) < farSmaller && asWritten(c) > 1.0/farSmaller
	})
	return lists.Filter(free, func(c *column) bool {
		isSmall := rivals != nil && forecast.sizeOver(c) >= farSmaller || hasRivalAsWritten && asWritten(c) >= farSmaller
		return c.role != other || !isSmall
	})
}

// doubtSmallReturns warns of returns that were judged although they are far smaller than every VaR implies.
func (f *File) doubtSmallReturns(models []pairing) {
	small := lists.Filter(returnsOf(models), func(returns *column) bool {
		return !returns.exported && returns.at >= 0 && !slices.ContainsFunc(models, func(m pairing) bool {
			return m.returns == returns && (m.valueAtRisk.sizeOver(returns) < farSmaller || m.valueAtRisk.scaleAgainst(returns) == 0)
		})
	})
	sayOf(f.warn, small, "These returns are far smaller than the VaR implies: %s. Check that they are real returns, and not predicted ones.")
}

// A table with fewer rows than this needs only one sign of being a summary.
const fewRows = 20

// refuseSummary refuses a table whose rows are methods, assets or levels, and not days.
func (f *File) refuseSummary(sections []series.Section, m pairing) error {
	rows := len(m.valueAtRisk.Values)
	isShort := rows < fewRows*len(sections)
	isNamed := slices.ContainsFunc(sections[0].Texts, namesItsRows) || len(sections) > 1 && rows == len(sections)
	returns := lists.Filter(m.returns.asReturns(m.returns.Values), isNumber)
	isOneSided := len(returns) > 1 && (slices.Min(returns) >= 0 || slices.Max(returns) <= 0)
	isUnlikeReturns := isOneSided || m.valueAtRisk.sizeOver(m.returns) >= farSmaller
	signs := len(lists.Filter([]bool{isShort, isNamed, isUnlikeReturns}, func(holds bool) bool { return holds }))
	if sections[0].Times != nil || m.returns.exported || m.returns.at < 0 || signs < 2 {
		return nil
	}
	message := "This does not look like a record of forecasts, so there is no verdict. It has " + prose.Counted(rows, "row") +
		" without dates, and seems to be a summary of results. A record has one row for each day, with that day's return and its VaR."
	if len(f.Sheets) > 1 {
		return &series.Error{Message: message + " Choose the sheet that has one.", Option: "sheet", Choices: f.Sheets}
	}
	return refuse("%s If this is one, name both its column of returns and its VaR.", message)
}

// namesItsRows reports whether a column of words tells most rows apart, as "Historical" and "Normal" do, but not "Day 1" and "Day 2".
func namesItsRows(words series.TextColumn) bool {
	names := map[string]bool{}
	for _, cell := range words.Cells {
		names[strings.TrimFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) })] = true
	}
	return !names[""] && len(names) > 1 && 3*len(names) >= len(words.Cells)
}
