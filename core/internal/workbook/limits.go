package workbook

import (
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/xlsx"
)

// These stand for "more than zero" and "no upper limit".
const tiny, huge = 1e-100, 1e100

func between(least, most float64, message string) xlsx.Limits {
	return xlsx.Limits{Least: least, Most: most, Message: message}
}

var (
	levelLimits = between(catalog.LowestAlpha, catalog.HighestAlpha,
		"α is the tail's probability, from 0.001 to 0.1. For 99% confidence, type 0.01.")
	// paramLimits are by symbol.
	paramLimits = map[string]xlsx.Limits{
		"λ": between(tiny, 1, "λ must be more than 0 and at most 1, such as 0.94."),
		"ν": between(2.001, huge, "ν must be more than 2, or else the t distribution has no variance."),
		"s": between(-0.999, 0.999, "The skewness must lie between −1 and 1."),
	}
	horizonLimits = between(1, huge, "The horizon must be 1 or more.")
	priceLimits   = between(tiny, huge, "A price must be a number above zero.")
	amountLimits  = between(0, huge, "The amount is the position's size, so it cannot be negative. For a short, use a negative weight.")
)

// countCells lays out the large sheets in a book that only counts, which takes little time and memory.
func (b *forecastBook) countCells() int {
	trial := &forecastBook{Forecast: b.Forecast, origins: b.origins, book: xlsx.Book{OnlyCounts: true}}
	trial.addData()
	trial.addWeights()
	trial.addReturns()
	for _, fit := range b.Fits {
		trial.addModel(fit)
	}
	return trial.book.Cells()
}

func (b *Backtest) countCells() int {
	trial := xlsx.Book{OnlyCounts: true}
	for _, series := range b.Series {
		series.addSheet(&trial, "")
	}
	return trial.Cells()
}

// restrict gives limits to the latest step.
func (s *sheet) restrict(l xlsx.Limits) { s.Restrict(xlsx.Address(valueColumn, s.lastStep), l) }

// fixedLevel sets a cell to a level that the figures were made for, and refuses any other there.
func (s *sheet) fixedLevel(column, row int, style xlsx.Style, level float64) {
	s.Number(column, row, style, level)
	s.Restrict(xlsx.Address(column, row), between(level, level,
		"The model was fitted for this level, so another would give a wrong answer. Change the level in Tailweight, and export again."))
}
