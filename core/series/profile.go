package series

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// profile is what a column's name and its sampled cells say of it, before any column is chosen.
type profile struct {
	table.Column        // whose Tags have lost the words that the numbers or the neighbours contradict
	title        string // the heading, made unique
	rank, merit  rank   // by the name alone, and by all the evidence
	swings       bool   // the numbers move as returns do
	// supplants is the label of a column with the same prices on another day, and a likelier name.
	// repeats is that of a column whose prices this has a day late, where nothing shows which day is right.
	supplants, repeats string
}

// profiles is the second stage's output: a sheet with each of its columns described.
type profiles struct {
	sheet
	columns []profile
	dates   []dateColumn
	// offered lists the columns of numbers that are neither dates nor row numbers, and swinging those of them that move as returns do.
	offered, swinging         []int
	offeredLabels, dateLabels []string
	datesRepeat, newestFirst  bool        // in the first rows
	allMarks                  *cell.Marks // what the numbers of all the columns show of the decimal mark, once that is needed
	sortedBy                  int         // the column of outcomes by which undated rows are sorted, or -1
}

// mostCompared bounds the columns that are each compared with all the others.
const mostCompared = 200

func profileOf(s sheet, dates []dateColumn) *profiles {
	t := s.table
	p := &profiles{sheet: s, dates: dates, sortedBy: -1}
	if len(dates) > 0 {
		first := dates[0].try(t)
		p.datesRepeat, p.newestFirst = 2*(first.rises+first.falls) < len(t.Sample)-1-first.impossible, first.falls > first.rises
	}
	uses := map[string]int{}
	for i, c := range t.Columns {
		uses[c.Name]++
		column := profile{Column: c, title: cmp.Or(c.Name, "Column "+strconv.Itoa(i+1)), swings: swings(c.Numbers)}
		if c.Name != "" && uses[c.Name] > 1 {
			column.title += " (" + strconv.Itoa(uses[c.Name]) + ")"
		}
		p.columns = append(p.columns, column)
		if c.Numeric() && !numbersRows(t, i) && !anyUses(dates, i) {
			p.offered = append(p.offered, i)
		}
	}
	tickers, prices := p.plainTickers(), p.pricesByAsset()
	for _, i := range p.offered {
		c := &p.columns[i]
		c.Tags &^= p.contradictedWords(*c, tickers)
		if c.swings && !c.Tags.Has(words.Profit|words.Loss) {
			p.swinging = append(p.swinging, i)
		}
		outcomes := c.Tags.Has(words.Profit|words.Loss|words.Return) && !c.Tags.Has(words.Other) && !c.Aside
		if dates == nil && outcomes && c.Steady() && changesSign(c.Numbers) {
			p.sortedBy = i
		}
	}
	for i := range p.columns {
		c := &p.columns[i]
		c.rank = rankOf(c.Column)
		c.merit = p.meritOf(*c, prices)
	}
	p.preferOwnDay()
	for _, i := range p.offered {
		if c := &p.columns[i]; c.Aside && p.isSideCalculation(*c) && len(p.offered) < mostCompared &&
			!slices.Equal(p.called(c.Label), []int{i}) {
			c.Label = "#" + strconv.Itoa(i+1) // as its name finds a series
		}
	}
	p.offeredLabels = p.labels(p.offered)
	p.dateLabels = lists.Map(dates, func(d dateColumn) string { return p.columns[d.column].Label })
	return p
}

func (p *profiles) labels(columns []int) []string {
	return lists.Map(columns, func(i int) string { return p.columns[i].Label })
}

func (s sheet) quoteCell(line, column int) string { return say.Quote(s.table.RowAt(line).Cell(column)) }

// numbersRows reports whether a column is a row number, perhaps of filtered rows.
func numbersRows(t *table.Table, column int) bool {
	c := t.Columns[column]
	filtered := column == t.First && c.Name == "" && len(t.Header) > 0 && c.Whole()
	return !c.Tags.Has(valueTags) && (c.Counts() || filtered) && slices.ContainsFunc(t.Columns[column+1:], table.Column.Numeric)
}

// isCode reports whether a column's few different numbers are likelier labels than
// values: they stay for long or take turns, where a low, whole price wanders.
func isCode(c table.Column) bool {
	runs := len(slices.Compact(slices.Clone(c.Run)))
	few := 8*c.Distinct <= len(c.Numbers) && c.Whole() && (20*runs <= len(c.Run) || !persistent(c.Run))
	return few || len(c.Numbers) > 1 && c.Distinct == 1
}

// isSideCalculation reports whether a column has only a few numbers, where others have many.
func (p *profiles) isSideCalculation(c profile) bool { return 10*c.Filled < p.table.MostFilled }

// plainTickers counts the columns that are named as tickers are, unless any is named as a close, a return or a volume.
func (p *profiles) plainTickers() (count int) {
	for _, i := range p.offered {
		c := p.columns[i]
		if c.Tags.Has(table.ValueNames) && c.tickersNeeded() == 0 {
			return 0
		}
		if c.Tags == 0 && looksLikeTicker(c.Name) {
			count++
		}
	}
	return count
}

// pricesByAsset holds the first numbers of each named asset's first column of prices.
func (p *profiles) pricesByAsset() map[string][]float64 {
	prices := map[string][]float64{}
	for _, i := range slices.Backward(p.offered) {
		if c := p.columns[i]; len(p.offered) > 1 && persistent(c.Numbers) && c.Within(0, math.MaxFloat64) {
			prices[c.asset()] = c.Run
		}
	}
	delete(prices, "")
	return prices
}

// returnsBeside gives the typical size of the returns in the first other column that has some, if most columns do, or else 0.
// A column that has to name its unit says nothing of the others.
func (p *profiles) returnsBeside(column int) float64 {
	for _, i := range p.swinging {
		if other := p.columns[i]; i != column && !other.Tags.Has(words.Percent) && 2*len(p.swinging) >= len(p.offered) {
			return typicalSize(other.Numbers)
		}
	}
	return 0
}

// isAmongTickers reports whether a column is named as a ticker and has returns like those of the first plain ticker.
// A portfolio's losses would differ from them in size, or mostly in sign.
func (p *profiles) isAmongTickers(c profile) bool {
	at := slices.IndexFunc(p.swinging, func(i int) bool { return p.columns[i].Tags == 0 && looksLikeTicker(p.columns[i].Name) })
	if at < 0 || !looksLikeTicker(c.Name) {
		return false
	}
	other := p.columns[p.swinging[at]]
	opposed := lists.Indices(min(len(c.Run), len(other.Run)), func(row int) bool { return c.Run[row]*other.Run[row] < 0 })
	ratio := typicalSize(c.Numbers) / typicalSize(other.Numbers)
	return 5*len(opposed) < 3*len(c.Run) && max(ratio, 1/ratio) < 5
}

// hasReturns reports whether one of the first columns of returns is worked out from a column.
func (p *profiles) hasReturns(column int) bool {
	return slices.ContainsFunc(lists.Head(p.swinging, mostCompared), func(i int) bool {
		return multipleOfReturns(p.columns[i].Run, p.columns[column].Run) != 0
	})
}
