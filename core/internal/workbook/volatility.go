package workbook

import (
	"tailweight/core/internal/formula"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/garch"
)

func (m *modelSheet) Deviation() {
	m.section("The volatility")
	m.step("σ", "σ, the standard deviation of the returns", "STDEV({e:})")
}

func (m *modelSheet) FittedScale(isStudent bool) {
	m.section("The volatility")
	m.params(garch.Constant.Formula())
	if isStudent {
		m.addNu()
		m.work(garch.StudentDeviation)
	} else {
		m.work("σ = scale")
	}
}

// Variance gives the step σ, and the column sd.
func (m *modelSheet) Variance(next formula.Rule) {
	m.section("The volatility")
	m.params(next)
	m.step("start", "The first variance: the mean of the squared returns", "SUMSQ({e:})/{n}")
	later := m.inCells(next.Text, "rₜ", "{e-1}", "σₜ²", "{variance-1}", "σₜ", "SQRT({variance-1})")
	m.recursion("variance", "Variance σ²", "{start}", later)
	m.recursion("sd", "Volatility σ", "SQRT({variance})", "SQRT({variance})")
	m.step("nextVariance", "The next variance: "+next.Text, "{variance.next}")
	m.step("σ", "σ, its square root", "SQRT({nextVariance})")
}

func (m *modelSheet) Scale() {
	m.section("The forecast")
	m.work(catalog.Scaling)
}
