package workbook

import (
	"strconv"

	"tailweight/core/internal/xlsx"
	"tailweight/core/series"
)

// These write formulas for returns in percent.
func toSimple(logReturn string) string { return "100*(EXP(" + logReturn + "/100)-1)" }
func toLog(simpleReturn string) string { return "100*LN(1+" + simpleReturn + "/100)" }
func compounded(returns string) string { return "100*(EXP(SUMPRODUCT(LN(1+" + returns + "/100)))-1)" }

// assetReturn gives the formula for an asset's part in the position's t-th return.
func (b *forecastBook) assetReturn(asset, t int, wantsLog bool) string {
	origin, s := b.origins[asset], b.Assets[asset].Series
	from, to := origin.Bounds[t], origin.Bounds[t+1]
	last := b.value(asset, to)
	switch {
	case s.Kind == series.Prices && wantsLog:
		return "100*LN(" + last + "/" + b.value(asset, from) + ")"
	case s.Kind == series.Prices:
		return "100*(" + last + "/" + b.value(asset, from) + "-1)"
	case s.Kind == series.LogPrices && wantsLog:
		return "100*(" + last + "-" + b.value(asset, from) + ")"
	case s.Kind == series.LogPrices:
		return "100*(EXP(" + last + "-" + b.value(asset, from) + ")-1)"
	}
	_, factor := columnOf(s.Kind)
	gain := factor + last
	if to > from+1 {
		// Another asset lacks some dates, so this return covers several rows.
		rows := b.value(asset, from+1) + ":" + xlsx.Address(b.data.columns[strconv.Itoa(asset)], b.dataRows[asset][to])
		gain = compounded(factor + rows)
		if s.InMoney() || origin.HoldsLogs {
			gain = factor + "SUM(" + rows + ")"
		}
	}
	switch {
	case s.InMoney() || origin.HoldsLogs == wantsLog:
		return gain
	case wantsLog:
		return toLog(gain)
	}
	return toSimple(gain)
}

// returnHeading heads a column of the returns that the models see.
func (b *forecastBook) returnHeading() string {
	switch {
	case b.Position.InMoney:
		return "Profit or loss"
	case b.Simple:
		return "Simple return (%)"
	case b.Position.Logarithmic:
		return "Log return (%)"
	}
	return "Return (%)"
}

// addReturns works out the window's returns, in the column r. Each asset's are named by its index.
func (b *forecastBook) addReturns() {
	p := b.Position
	s := newSheet(&b.book, "Returns", b.N)
	b.returns = s
	if p.Components != nil {
		s.FrozenRows, s.firstRow = 2, 3
		s.Text(1, 2, xlsx.Section, "Weight")
	}
	s.dates(func(i int) string { return p.Date(b.Offset + i) })
	if p.Components == nil {
		b.addReturnColumn("r", b.returnHeading(), p.Returns, func(i int) string { return b.assetReturn(0, b.Offset+i, !b.Simple) })
		return
	}
	for asset, h := range p.Components {
		name, heading := strconv.Itoa(asset), b.shortName(asset)+unit(p.InMoney)
		b.addReturnColumn(name, heading, h.Returns, func(i int) string { return b.assetReturn(asset, b.Offset+i, false) })
		s.fill(name, -1, xlsx.Figure, b.weights.cell("weight", asset))
	}
	weights := xlsx.Absolute(s.columns["0"], 2) + ":" + xlsx.Absolute(s.lastColumn, 2)
	sum := always("SUMPRODUCT(" + weights + numbered(",{0}:{#})", len(p.Components)-1))
	if !p.Logarithmic {
		s.column("r", "Weighted sum"+unit(p.InMoney), xlsx.Figure, sum)
		return
	}
	s.column("sum", "Weighted sum (%)", xlsx.Figure, sum)
	s.column("r", b.returnHeading(), xlsx.Figure, always(toLog("{sum}")))
}

// addReturnColumn writes the engine's value where a formula gives another, as it does after a loss of everything.
func (b *forecastBook) addReturnColumn(name, heading string, returns []float64, formulaAt func(i int) string) {
	s := b.returns
	column, hasValues := s.heading(name, heading), false
	if s.Skips(b.N) {
		return
	}
	for i, want := range returns[b.Offset:][:b.N] {
		if !agrees(s.fill(name, i, xlsx.Figure, formulaAt(i)), want) {
			s.Number(column, s.firstRow+i, xlsx.Stored, want)
			hasValues = true
		}
	}
	if hasValues {
		b.Warnings = append(b.Warnings, "On the sheet Returns, the grey cells under "+heading+" are values. They do not follow the data.")
	}
}

// overHorizon gives the formula for the return over the window's steps from one index up to another.
func (b *forecastBook) overHorizon(from, to int) string {
	p := b.Position
	switch {
	case !p.InMoney && len(p.Components) == 1 && p.IsHeld():
		total := b.weights.cell("weight", 0) + "*" + compounded(b.returns.cells("0", from, to))
		if p.Logarithmic {
			return toLog(total)
		}
		return total
	case !p.InMoney && b.Simple:
		return compounded(b.returns.cells("r", from, to))
	}
	return "SUM(" + b.returns.cells("r", from, to) + ")"
}

// addRanges follows [series.Series.Ranges]. It starts before the window, because each range is judged against earlier ones.
func (b *forecastBook) addRanges() {
	const usualDays = 20
	first := max(0, b.Offset-2*usualDays)
	s := newSheet(&b.book, "Ranges", b.Offset+b.N-first)
	b.ranges = s
	s.dates(func(i int) string { return b.Position.Date(first + i) })
	s.column("r", "Log return (%)", xlsx.Figure, func(i int) string { return b.assetReturn(0, first+i, true) })
	for _, extreme := range []string{"High", "Low"} {
		s.column(extreme, extreme+" over close (%)", xlsx.Figure, func(i int) string {
			row := b.origins[0].Bounds[first+i+1]
			closing := b.data.cell("Close", row)
			product := b.data.cell("High", row) + "*" + b.data.cell("Low", row) + "*" + closing
			return "IF(" + product + ">0,100*LN(" + b.data.cell(extreme, row) + "/" + closing + "),0)"
		})
	}
	s.column("range", "True range (%)", xlsx.Figure, always("MAX({High},0,-{r})-MIN({Low},0,-{r})"))
	s.column("used", "The range, or |return| if it is doubtful", xlsx.Figure, func(i int) string {
		doubts := "{High}<-5,{Low}>5"
		if i > 0 {
			usual := "AVERAGE(" + xlsx.Address(s.columns["used"], s.firstRow+max(0, i-usualDays)) + ":{used-1})"
			doubts += ",AND({range}>4*ABS({r})," + usual + ">0,{range}>8*" + usual + ")"
		}
		return "IF(OR(" + doubts + "),ABS({r}),{range})"
	})
}
