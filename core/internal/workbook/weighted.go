package workbook

import (
	"fmt"
	"strings"

	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
	"tailweight/core/internal/xlsx"
)

// addCAViaR runs each level's recursion, and gives the sorted quantiles as the steps q1, q2 and so on.
func (m *modelSheet) addCAViaR() {
	first := min(empirical.StartLength, m.rows)
	for i, level := range m.Levels {
		m.section(fmt.Sprintf("Quantile %d, at the %s level", i+1, prose.Percent(level)))
		params := m.RecursionsParams[i]
		m.input("intercept", "β₀, the intercept", params[0])
		news := "{slope}*ABS({e-1})"
		if len(params) == 3 {
			m.input("slope", "β₁, the slope on the size of the last return", params[1])
		} else {
			m.input("slope", "β₁, the slope on the last return, if it is a gain", params[1])
			m.input("lossSlope", "β₂, the slope on the size of the last return, if it is a loss", params[2])
			news = "{slope}*MAX({e-1},0)+{lossSlope}*MAX(-{e-1},0)"
		}
		m.input("persistence", working.At("βᵢ, the persistence: the weight of the last quantile", len(params)-1), params[len(params)-1])
		rank := empirical.Count(first, level)
		m.step("start", fmt.Sprintf("The start: rank %d among the first %d returns", rank, first),
			"SMALL("+m.span("e", 0, first)+numbered(",#)", rank))
		m.recursion(numbered("path#", i+1), numbered("Quantile #", i+1),
			"{start}", "{intercept}+"+news+numbered("+{persistence}*{path#-1}", i+1))
	}
	m.section("The quantiles of the forecast, sorted")
	all := numbered("{path1.next}:{path#.next}", len(m.Levels))
	for i := 1; i <= len(m.Levels); i++ {
		m.step(numbered("q#", i), numbered("Q#", i), "SMALL("+all+numbered(",#)", i))
	}
}

// addThresholdQuantiles follows [catalog.TGARCH], and gives the quantiles as the steps q1, q2 and so on.
func (m *modelSheet) addThresholdQuantiles() {
	m.section("The volatility")
	m.param("level", "L, the long-run size of a return")
	m.param("persistence", "p, the persistence")
	m.param("reaction", "k, the reaction")
	m.param("asymmetry", "g, the asymmetry")
	m.step("start", "The first s: the mean size of the returns", "SUMPRODUCT(ABS({e:}))/{n}")
	size, words := "ABS({e-1})", "(|r| − g × r)"
	if m.usesRanges() {
		ranges := m.b.ranges
		m.column("range", "True range R (%)", xlsx.Figure, func(i int) string { return ranges.cell("used", ranges.rows-m.rows+i) })
		m.step("ratio", "c, that mean size over the mean range", "{start}/AVERAGE({range:})")
		size, words = "{ratio}*{range-1}", "max(0, c × R − g × r)"
	}
	m.recursion("size", "Expected size s", "{start}", "(1-{param.persistence})*{param.level}+{param.reaction}*MAX(0,"+
		size+"-{param.asymmetry}*{e-1})+({param.persistence}-{param.reaction})*{size-1}")
	m.step("nextSize", "The next s: (1 − p) × L + k × "+words+" + (p − k) × s", "{size.next}")
	m.addPeak()
	m.addMeanSize()
	m.recursion("sd", "Volatility σ", "{size}/{meanSize}", "{size}/{meanSize}")
	m.column("z", "Return / σ", xlsx.Figure, always("{e}/{sd}"))
	m.step("sigma", "σ = s / E", "{sd.next}")
	m.step("trust", "w, the share of the window's own tail: αn / (αn + 20)", "{alpha}*{n}/({alpha}*{n}+20)")
	for i, level := range m.Levels {
		m.section(fmt.Sprintf("Quantile %d, at the %s level", i+1, prose.Percent(level)))
		m.fixedLevel(valueColumn, m.label("level", "The level"), xlsx.Stored, level)
		m.step("own", "e, the window's quantile of return / σ, at rank (n + 1) × level",
			"PERCENTILE({z:},MAX(0,({n}+1)*{level}-1)/({n}-1))")
		m.step("student", "t, the t distribution's quantile", studentQuantile("{level}"))
		m.step(numbered("q#", i+1), numbered("Q# = σ × (w × e + (1 − w) × t)", i+1),
			"{sigma}*({trust}*{own}+(1-{trust})*{student})")
	}
}

// addWeightedSum is the paper's second step.
func (m *modelSheet) addWeightedSum() {
	m.section("The weights")
	m.param("w0", "w0, the intercept")
	_, hasShape := m.Params["a"]
	if hasShape {
		m.param("a", "a, the first parameter of the Beta curve")
		m.param("b", "b, the second parameter")
		m.step("logBeta", "ln B(a, b)", "GAMMALN({param.a})+GAMMALN({param.b})-GAMMALN({param.a}+{param.b})")
	}
	sum, quantiles := "{param.w0}", []string{}
	for i := 1; i <= len(m.Levels); i++ {
		name := numbered("w#", i)
		if hasShape {
			at := fmt.Sprint(i, "/", len(m.Levels)+1)
			m.step("param."+name, name+", the Beta density at "+at, "EXP(({param.a}-1)*LN("+at+")+({param.b}-1)*LN(1-"+at+")-{logBeta})")
		} else {
			m.param(name, numbered("w#, the weight of Q#", i))
		}
		sum += numbered("+{param.w#}*{q#}", i)
		quantiles = append(quantiles, numbered("{q#}", i))
	}
	m.section("The forecast")
	m.step("var", numbered("VaR = Q#", len(m.Levels)), numbered("{q#}", len(m.Levels)))
	m.step("es", "The weighted sum: w0 + w1 × Q1 + w2 × Q2 + …", sum)
	m.step("es", "ES: that sum, or the mean of the quantiles if the sum is above VaR",
		"IF({es}<={var},{es},MIN({var},AVERAGE("+strings.Join(quantiles, ",")+")))")
}
