package workbook

import (
	"strings"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/xlsx"
)

// addRanking adds a table of a column's smallest values, in the columns rank and worst.
func (m *modelSheet) addRanking(column, noun string, count int) {
	m.gap()
	m.rows = min(m.rows, count)
	ranks := m.heading("rank", "Rank")
	for i := range m.rows {
		m.Number(ranks, m.firstRow+i, xlsx.Plain, float64(i+1))
	}
	m.column("worst", "Worst "+noun, xlsx.Figure, always("SMALL({"+column+":},{rank})"))
}

// markRank highlights the ranking's row k, wherever a change moves it.
func (m *modelSheet) markRank() {
	first := xlsx.Address(m.columns["rank"], m.firstRow)
	m.Highlight(first+":"+xlsx.Address(m.lastColumn, m.firstRow+m.rows-1), "$"+first+"="+m.addresses["k"])
}

func (m *modelSheet) Historical() { m.addHistorical("e", "returns", "VaR", "ES") }

func (m *modelSheet) ResidualsTail() {
	m.addResiduals()
	m.addHistorical("residual", "returns / σ", "z", "zₑₛ")
}

func (m *modelSheet) addResiduals() {
	m.column("residual", "Return / σ", xlsx.Figure, always("{e}/{sd}"))
}

// addHistorical reads the tail off a column, into the two steps that are named. The table is long enough for any level.
// MIN and MAX only keep rounding from putting the figures out of order.
func (m *modelSheet) addHistorical(column, noun, quantile, mean string) {
	m.addRanking(column, noun, int(catalog.HighestAlpha*float64(m.rows))+3)
	m.section("The tail of the " + noun)
	if !m.b.Interpolated {
		m.count("k", catalog.TailCount+", the rank of the quantile", m.inCells(catalog.TailCount))
		m.step(quantile, quantile+": the k-th worst", "INDEX({worst:},{k})")
		m.step(mean, mean+": the mean of the k worst", "MIN({"+quantile+"},SUMPRODUCT(({rank:}<={k})*{worst:})/{k})")
	} else {
		m.work(catalog.InterpolatedRank)
		m.count("k", catalog.WholeRank, m.inCells(catalog.WholeRank))
		m.step("xₖ", "The k-th worst, xₖ", "INDEX({worst:},{k})")
		m.step("xₖ₊₁", "The next worst, xₖ₊₁", "INDEX({worst:},{k}+1)")
		label := strings.Replace(catalog.InterpolatedVaR, "VaR", quantile, 1) + ", as PERCENTILE gives it"
		m.step(quantile, label, "MAX({xₖ},"+m.inCells(catalog.InterpolatedVaR)+")")
		inTail := "({" + column + ":}<={" + quantile + "})"
		m.step(mean, mean+": the mean of those at or below it",
			"MIN({"+quantile+"},SUMPRODUCT("+inTail+"*{"+column+":})/SUMPRODUCT("+inTail+"*1))")
	}
	m.markRank()
}

// mostRanked bounds the age-weighted table, each row of which reads the whole window.
const mostRanked = 2500

func (m *modelSheet) AgeWeighted() {
	m.section("The weights")
	m.param(formula.Param{Symbol: "λ", Name: "lambda", Meaning: "the weight of a return beside the one after it"})
	ages := m.heading("age", "Age")
	for i := range m.rows {
		m.Number(ages, m.firstRow+i, xlsx.Plain, float64(m.rows-1-i))
	}
	// A power that is too small for a number is an error in LibreOffice, but EXP gives zero.
	m.step("total", "The sum of λ^age: (1 − λ^n) / (1 − λ)", "IF({λ}=1,{n},(1-EXP({n}*LN({λ})))/(1-{λ}))")
	m.column("weight", "Weight", xlsx.FineFigure, always("EXP({age}*LN({λ}))/{total}"))
	m.addRanking("e", "returns", mostRanked)
	m.column("reached", "Weight so far", xlsx.FineFigure, always("SUMPRODUCT(({e:}<={worst})*{weight:})"))
	m.section("The tail of the returns")
	m.count("k", "k, the first rank at which the weights reach α",
		"1+SUMPRODUCT(({reached:}<{α}*(1-"+formula.Number(textbook.WeightRounding)+"))*1)")
	m.step("VaR", "VaR: the k-th worst, xₖ", "INDEX({worst:},{k})")
	m.step("W", "W, the weight of the returns that are worse", "SUMPRODUCT(({e:}<{VaR})*{weight:})")
	m.step("S", "S, their weighted sum", "SUMPRODUCT(({e:}<{VaR})*{weight:}*{e:})")
	m.step("ES", catalog.AgeWeightedES, "MIN({VaR},"+m.inCells(catalog.AgeWeightedES, "xₖ", "{VaR}")+")")
	m.markRank()
}
