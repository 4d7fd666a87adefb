package workbook

import (
	"slices"
	"strconv"
	"strings"

	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/xlsx"
	"tailweight/core/series"
)

// columnOf says how a kind of value is headed, in words that our reader knows,
// and what a formula puts before such a value to get a gain in percent or in money.
func columnOf(kind series.Kind) (heading, factor string) {
	switch kind {
	case series.Percent:
		return "return (%)", ""
	case series.Decimal:
		return "return (decimal)", "100*"
	case series.Money:
		return "profit and loss", ""
	case series.LogPrices:
		return "log price", ""
	case series.PercentLosses:
		return "loss (%)", "-"
	case series.DecimalLosses:
		return "loss (decimal)", "-100*"
	case series.MoneyLosses:
		return "loss in money", "-"
	}
	return "price", ""
}

// shown lists which of an asset's values the sheet Data has. One series has all. In a portfolio, the
// dates that are lost are left out, but for a return that goes into the next common date's.
func (b *forecastBook) shown(asset int) (indices []int) {
	s, bounds := b.Assets[asset].Series, b.origins[asset].Bounds
	first, last := 0, len(s.Values)-1
	if len(b.Assets) > 1 && s.Times != nil {
		if s.Kind.Levels() {
			return bounds
		}
		first, last = max(0, bounds[0]), bounds[len(bounds)-1]
	}
	for i := first; i <= last; i++ {
		indices = append(indices, i)
	}
	return indices
}

// shownTimes lists in order each time at which some asset has a value on the sheet Data.
func (b *forecastBook) shownTimes() (times []int64) {
	var own []int64
	for asset, origin := range b.origins {
		if origin.Times == nil {
			continue
		}
		own = own[:0]
		for _, i := range b.shown(asset) {
			own = append(own, origin.Times[i])
		}
		if !slices.Equal(own, times) {
			times = append(times, own...)
			slices.Sort(times)
			times = slices.Compact(times)
		}
	}
	return times
}

// addData writes the assets' values and nothing else, so that the sheet can be read as a file of data.
// Each asset's column is named by its index. This is the first large sheet, so the book's cells are counted before it.
func (b *forecastBook) addData() {
	if !b.book.OnlyCounts {
		b.book.Expect(b.countCells())
	}
	times := b.shownTimes()
	b.data = newSheet(&b.book, "Data", len(times))
	if times != nil {
		isIntraday := series.Series{Times: times}.Intraday()
		b.data.dates(func(i int) string { return series.FormatTime(times[i], isIntraday) })
	}
	for asset, origin := range b.origins {
		values, shown := b.Assets[asset].Series.Values, b.shown(asset)
		column, rows := b.data.heading(strconv.Itoa(asset), b.dataHeading(asset)), make([]int, len(values))
		for _, i := range shown {
			place := i
			if times != nil {
				place, _ = slices.BinarySearch(times, origin.Times[i])
			}
			rows[i] = b.data.firstRow + place
			b.data.Number(column, rows[i], xlsx.Input, values[i])
		}
		b.dataRows = append(b.dataRows, rows)
		cells := xlsx.Rows(column, rows[shown[0]], rows[shown[len(shown)-1]])
		if b.Assets[asset].Series.Kind == series.Prices {
			b.data.Restrict(cells, priceLimits)
		}
		if asset == 0 {
			b.book.Define("Values", b.data.Qualify(cells))
		}
	}
	if only := b.Assets[0].Series; len(b.Assets) == 1 && only.Bars != nil {
		b.addBars(only)
	}
	for asset := range b.Assets {
		if b.isValuedAsTraded(asset) {
			b.addTraded(asset)
		}
	}
}

// isValuedAsTraded reports whether the asset's shares are worth another price than the one that its returns come from.
func (b *forecastBook) isValuedAsTraded(asset int) bool {
	return b.Shares != nil && b.Assets[asset].Series.Traded != nil
}

func tradedKey(asset int) string { return "traded" + strconv.Itoa(asset) }

func (b *forecastBook) addTraded(asset int) {
	heading := "Unadjusted price"
	if len(b.Assets) > 1 {
		heading = b.shortName(asset) + " unadjusted price"
	}
	column, prices := b.data.heading(tradedKey(asset), heading), b.Assets[asset].Series.AsTraded().Values
	for _, i := range b.shown(asset) {
		b.data.Number(column, b.dataRows[asset][i], xlsx.Input, prices[i])
	}
}

// shortName leaves out the "FILE: " that the page puts before an asset's name, if all the assets are from that file.
func (b *forecastBook) shortName(asset int) string {
	file, name, _ := strings.Cut(b.Assets[asset].Name, ": ")
	for _, other := range b.Assets {
		if !strings.HasPrefix(other.Name, file+": ") {
			return b.Assets[asset].Name
		}
	}
	return name
}

func (b *forecastBook) dataHeading(asset int) string {
	s := b.Assets[asset].Series
	heading, _ := columnOf(s.Kind)
	if b.Assets[asset].Holds == position.Log {
		heading = "log " + heading
	}
	switch {
	case len(b.Assets) > 1:
		return b.shortName(asset) + " " + heading
	case s.Bars == nil:
		return prose.Capitalised(heading)
	case isAdjusted(s):
		return "Adj Close"
	}
	return "Close"
}

// isAdjusted reports whether the prices differ from the closes that the highs and lows belong to.
func isAdjusted(s series.Series) bool {
	for i, closing := range s.Bars.Close {
		if closing > 0 && closing != s.Values[i] {
			return true
		}
	}
	return false
}

func (b *forecastBook) addBars(s series.Series) {
	add := func(heading string, prices []float64) {
		column := b.data.heading(heading, heading)
		for i, price := range prices {
			if price > 0 {
				b.data.Number(column, b.dataRows[0][i], xlsx.Input, price)
			}
		}
	}
	add("High", s.Bars.High)
	add("Low", s.Bars.Low)
	b.data.columns["Close"] = b.data.columns["0"]
	if isAdjusted(s) {
		add("Close", s.Bars.Close)
	}
}

// value gives the cell of one of an asset's values.
func (b *forecastBook) value(asset, index int) string {
	return b.data.cell(strconv.Itoa(asset), b.dataRows[asset][index]-b.data.firstRow)
}

// addWeights lists the weights, which are inputs unless they come from counts of shares.
func (b *forecastBook) addWeights() {
	holdings := b.Position.Components
	if holdings == nil {
		return
	}
	s := newSheet(&b.book, "Weights", len(holdings))
	b.weights = s
	s.Text(s.heading("asset", ""), 1, xlsx.TextHeading, "Asset")
	s.Width(1, 30)
	for i, h := range holdings {
		s.Text(1, s.firstRow+i, xlsx.Plain, h.Name)
	}
	if b.Shares == nil {
		column := s.heading("weight", "Weight")
		for i, h := range holdings {
			s.Number(column, s.firstRow+i, xlsx.Input, h.Weight)
		}
		return
	}
	column := s.heading("shares", "Shares")
	for i, count := range b.Shares {
		s.Number(column, s.firstRow+i, xlsx.Input, count)
	}
	s.column("price", "Last price", xlsx.Plain, func(asset int) string {
		last := b.origins[asset].Bounds[b.Offset+b.N]
		if b.isValuedAsTraded(asset) {
			return b.data.cell(tradedKey(asset), b.dataRows[asset][last]-b.data.firstRow)
		}
		price := b.value(asset, last)
		if b.Assets[asset].Series.Kind == series.LogPrices {
			return "EXP(" + price + ")"
		}
		return price
	})
	s.column("worth", "Amount in money", xlsx.Money, always("{shares}*{price}"))
	s.Text(1, s.firstRow+s.rows, xlsx.Section, "Total, with shorts by their size")
	s.fill("worth", s.rows, xlsx.Money, "SUMPRODUCT(ABS({worth:}))")
	s.addresses["amount"] = s.addresses["worth.next"]
	s.column("weight", "Weight", xlsx.FineFigure, always("{worth}/{amount}"))
}
