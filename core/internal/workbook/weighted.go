package workbook

import (
	"fmt"
	"strings"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/garch"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
	"tailweight/core/internal/xlsx"
)

func (m *modelSheet) startLevel(i int) {
	m.section(fmt.Sprintf("Quantile %d, at the %s level", i+1, prose.Percent(m.Levels[i])))
}

// CAViaR runs each level's recursion, and gives the sorted quantiles as the steps Q₁, Q₂ and so on.
func (m *modelSheet) CAViaR(next formula.Rule) {
	first := min(empirical.StartLength, m.rows)
	for i, level := range m.Levels {
		m.startLevel(i)
		for j, x := range lists.Head(m.RecursionsParams[i], len(next.Params)) {
			m.given(next.Params[j], x)
		}
		rank, path := empirical.Count(first, level), numbered("path#", i+1)
		m.step("start", fmt.Sprintf("The start: rank %d among the first %d returns", rank, first),
			"SMALL("+m.span("e", 0, first)+numbered(",#)", rank))
		m.recursion(path, numbered("Quantile #", i+1), "{start}", m.inCells(next.Text, "rₜ", "{e-1}", "Qₜ", "{"+path+"-1}"))
		m.step("next", "The next quantile: "+next.Text, "{"+path+".next}")
	}
	m.section("The quantiles of the forecast, sorted")
	all := numbered("{path1.next}:{path#.next}", len(m.Levels))
	for i := 1; i <= len(m.Levels); i++ {
		m.step(working.At("Qᵢ", i), working.At("Qᵢ", i), "SMALL("+all+numbered(",#)", i))
	}
}

// BlendedQuantiles gives those of [catalog.TGARCH], as the steps Q₁, Q₂ and so on.
func (m *modelSheet) BlendedQuantiles(nextSize formula.Rule, hasRanges bool) {
	m.section("The volatility")
	m.params(nextSize)
	m.step("start", "The first s: the mean size of the returns", "SUMPRODUCT(ABS({e:}))/{n}")
	if hasRanges {
		ranges := m.b.ranges
		m.column("range", "True range R (%)", xlsx.Figure, func(i int) string { return ranges.cell("used", ranges.rows-m.rows+i) })
		m.step("c", "c, that mean size over the mean range", "{start}/AVERAGE({range:})")
	}
	m.recursion("size", "Expected size s", "{start}", m.inCells(nextSize.Text, "rₜ", "{e-1}", "Rₜ", "{range-1}", "sₜ", "{size-1}"))
	m.step("s", "s = "+nextSize.Text, "{size.next}")
	m.addMeanSize()
	sigma := m.inCells(garch.SigmaOfSize, "s", "{size}")
	m.recursion("sd", "Volatility σ", sigma, sigma)
	m.addResiduals()
	m.work(garch.SigmaOfSize)
	m.Number(valueColumn, m.label("K", "K, the returns in the tail that the t distribution counts as"), xlsx.Stored, catalog.StudentWeight)
	m.work(catalog.Trust)
	for i, level := range m.Levels {
		m.startLevel(i)
		m.fixedLevel(valueColumn, m.label("level", "The level"), xlsx.Stored, level)
		m.step("e", "e, the window's quantile of return / σ, at rank (n + 1) × level",
			"PERCENTILE({residual:},MAX(0,({n}+1)*{level}-1)/({n}-1))")
		m.step("t", "t, the quantile of the t distribution with variance 1", studentQuantile("{level}", "({ν}-2)"))
		m.work(working.At(catalog.Blend, i+1))
	}
}

// WeightedSum is the paper's second step.
func (m *modelSheet) WeightedSum() {
	const betaDensity = "wᵢ = exp((a − 1) × ln(x) + (b − 1) × ln(1 − x) − lnB)"
	m.section("The weights")
	m.param(formula.Param{Symbol: "w₀", Name: "w0", Meaning: "the intercept"})
	_, hasShape := m.Params["a"]
	if hasShape {
		m.param(formula.Param{Symbol: "a", Name: "a", Meaning: "the first parameter of the Beta curve"})
		m.param(formula.Param{Symbol: "b", Name: "b", Meaning: "the second parameter"})
		m.step("lnB", "ln B(a, b)", "GAMMALN({a})+GAMMALN({b})-GAMMALN({a}+{b})")
	}
	sum, quantiles := "w₀", []string{}
	for i := 1; i <= len(m.Levels); i++ {
		weight, quantile := working.At("wᵢ", i), working.At("Qᵢ", i)
		if hasShape {
			at := fmt.Sprint(i, "/", len(m.Levels)+1)
			m.step(weight, weight+", the Beta density at "+at, m.inCells(betaDensity, "x", at))
		} else {
			m.param(formula.Param{Symbol: weight, Name: numbered("w#", i), Meaning: "the weight of " + quantile})
		}
		sum, quantiles = sum+" + "+weight+" × "+quantile, append(quantiles, "{"+quantile+"}")
	}
	m.section("The forecast")
	m.work(working.At("VaR = Qᵢ", len(m.Levels)))
	m.step("ES", "The weighted sum: w₀ + w₁ × Q₁ + w₂ × Q₂ + …", m.inCells(sum))
	m.step("ES", "ES: that sum, or the mean of the quantiles if the sum is above VaR",
		"IF({ES}<={VaR},{ES},MIN({VaR},AVERAGE("+strings.Join(quantiles, ",")+")))")
}
