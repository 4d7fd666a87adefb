package workbook

import (
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/xlsx"
)

// tailCount rounds a count up. The small term keeps 0.07 × 100 from becoming 8.
func tailCount(expected string) string { return "ROUNDUP(" + expected + "-1E-09,0)" }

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

// addHistorical reads the tail off a column, into the two steps that are named. The table is long enough for any level.
func (m *modelSheet) addHistorical(column, noun, quantile, mean string) {
	m.addRanking(column, noun, int(catalog.HighestAlpha*float64(m.rows))+3)
	m.section("The tail of the " + noun)
	label, meanLabel := "z", "The mean below z"
	if quantile == "var" {
		label, meanLabel = "VaR", "ES"
	}
	if !m.b.Interpolated {
		m.count("k", "k, the rank of the quantile: α × n, rounded up", tailCount("{alpha}*{n}"))
		m.step("last", label+": the k-th worst", "INDEX({worst:},{k})")
		m.step(mean, meanLabel+": the mean of the k worst", "MIN({last},SUMPRODUCT(({rank:}<={k})*{worst:})/{k})")
	} else {
		m.step("place", "The rank that counts: 1 + α × (n − 1)", "1+{alpha}*({n}-1)")
		m.count("k", "k, its whole part", "INT({place}+1E-09)")
		m.step("last", label+": between the k-th worst and the next, as PERCENTILE gives it",
			"INDEX({worst:},{k})+MAX(0,{place}-{k})*(INDEX({worst:},{k}+1)-INDEX({worst:},{k}))")
		inTail := "({" + column + ":}<={last})"
		m.step(mean, meanLabel+": the mean of those at or below it",
			"MIN({last},SUMPRODUCT("+inTail+"*{"+column+":})/SUMPRODUCT("+inTail+"*1))")
	}
	m.addresses[quantile] = m.addresses["last"]
	m.markRank()
}

// markRank highlights the ranking's row k, wherever a change moves it.
func (m *modelSheet) markRank() {
	first := xlsx.Address(m.columns["rank"], m.firstRow)
	m.Highlight(first+":"+xlsx.Address(m.lastColumn, m.firstRow+m.rows-1), "$"+first+"="+m.addresses["k"])
}

// mostRanked bounds the age-weighted table, each row of which reads the whole window.
const mostRanked = 2500

func (m *modelSheet) addAgeWeighted() {
	m.section("The weights")
	m.param("lambda", "λ: each return weighs λ times the one after it")
	m.restrict(decayLimits)
	ages := m.heading("age", "Age")
	for i := range m.rows {
		m.Number(ages, m.firstRow+i, xlsx.Plain, float64(m.rows-1-i))
	}
	m.step("total", "The sum of λ^age: (1 − λ^n) / (1 − λ)", "IF({param.lambda}=1,{n},(1-EXP({n}*LN({param.lambda})))/(1-{param.lambda}))")
	// A power that is too small for a number is an error in LibreOffice, but EXP gives zero.
	m.column("weight", "Weight", xlsx.FineFigure, always("EXP({age}*LN({param.lambda}))/{total}"))
	m.addRanking("e", "returns", mostRanked)
	m.column("reached", "Weight so far", xlsx.FineFigure, always("SUMPRODUCT(({e:}<={worst})*{weight:})"))
	m.column("taken", "Weight in the tail", xlsx.FineFigure, func(i int) string {
		if i == 0 {
			return "MIN({alpha},{reached})"
		}
		return "MIN({alpha},{reached})-MIN({alpha},{reached-1})"
	})
	m.section("The tail of the returns")
	m.count("k", "k, the first rank at which the weights reach α", "1+SUMPRODUCT(({reached:}<{alpha}*(1-1E-12))*1)")
	m.step("var", "VaR: the k-th worst", "INDEX({worst:},{k})")
	m.step("es", "ES: the weighted mean of the tail", "MIN({var},SUMPRODUCT({taken:},{worst:})/{alpha})")
	m.markRank()
}

// addVolatility gives the step sigma, and the column sd if the volatility moves.
func (m *modelSheet) addVolatility() {
	m.section("The volatility")
	var next, words string
	switch m.Model.Parts.Volatility {
	case "":
		m.addConstantVolatility()
		return
	case "EWMA":
		m.param("lambda", "λ, the decay")
		m.restrict(decayLimits)
		next, words = "(1-{param.lambda})*{e-1}^2+{param.lambda}*{variance-1}", "(1 − λ) × r² + λ × σ²"
	default:
		m.param("omega", "ω, the constant")
		m.param("alpha", "α₁, the reaction to a return")
		reaction := "{param.alpha}"
		words = "ω + α₁ × r² + β₁ × σ²"
		if m.Model.Parts.Volatility == "GJR" {
			m.param("gamma", "γ, the further reaction to a loss")
			reaction, words = "({param.alpha}+IF({e-1}<0,{param.gamma},0))", "ω + (α₁ + γ after a loss) × r² + β₁ × σ²"
		}
		m.param("beta", "β₁, the weight of the last variance")
		next = "{param.omega}+" + reaction + "*{e-1}^2+{param.beta}*{variance-1}"
	}
	m.step("start", "The first variance: the mean of the squared returns", "SUMSQ({e:})/{n}")
	m.recursion("variance", "Variance σ²", "{start}", next)
	m.recursion("sd", "Volatility σ", "SQRT({variance})", "SQRT({variance})")
	m.step("nextVariance", "The next variance: "+words, "{variance.next}")
	m.step("sigma", "σ, its square root", "SQRT({nextVariance})")
}

func (m *modelSheet) addConstantVolatility() {
	_, isFitted := m.Params["scale"]
	switch {
	case !isFitted:
		m.step("sigma", "σ, the standard deviation of the returns", "STDEV({e:})")
	case m.Model.Parts.Law == "t":
		m.param("scale", "The scale of the t distribution")
		m.addNu()
		m.step("sigma", "σ = scale × √(ν / (ν − 2))", "{param.scale}*SQRT({param.nu}/({param.nu}-2))")
	default:
		m.param("scale", "σ, the fitted standard deviation")
		m.addresses["sigma"] = m.addresses["param.scale"]
	}
}

// addErrorTail gives the steps q and below: the tail of a return divided by its σ.
func (m *modelSheet) addErrorTail() {
	switch m.Model.Parts.Law {
	case "historical":
		m.column("z", "Return / σ", xlsx.Figure, always("{e}/{sd}"))
		m.addHistorical("z", "returns / σ", "q", "below")
	case "normal":
		m.section("The tail of the standard normal distribution")
		m.step("q", "z, its quantile at α", "NORMSINV({alpha})")
		m.step("below", "The mean below z: −density(z) / α", "-EXP(-({q}^2)/2)/SQRT(2*PI())/{alpha}")
	case "t":
		m.section("The tail of the t distribution with variance 1")
		m.addStudentTail("z", "{alpha}", "α")
	default:
		m.addSkewedTail()
	}
}

func (m *modelSheet) addNu() {
	if m.addresses["param.nu"] == "" {
		m.param("nu", "ν, the degrees of freedom")
		m.restrict(nuLimits)
	}
}

// addPeak starts on a t distribution with variance 1.
func (m *modelSheet) addPeak() {
	m.addNu()
	m.step("peak", "The density of the t distribution at zero",
		"EXP(GAMMALN(({param.nu}+1)/2)-GAMMALN({param.nu}/2))/SQRT(PI()*({param.nu}-2))")
}

func (m *modelSheet) addMeanSize() {
	m.step("meanSize", "E, the mean size of a t variable with variance 1", "2*{peak}*({param.nu}-2)/({param.nu}-1)")
}

// studentQuantile goes by way of the Beta distribution, because TINV drops the fraction of ν.
func studentQuantile(level string) string {
	return "-SQRT(({param.nu}-2)*(1/BETAINV(2*" + level + ",{param.nu}/2,0.5,0,1)-1))"
}

func (m *modelSheet) addStudentTail(letter, level, words string) {
	if m.addresses["peak"] == "" {
		m.addPeak()
	}
	m.step("q", letter+", the quantile at "+words+". TINV is not used, because it rounds ν down.", studentQuantile(level))
	m.step("density", "The density at "+letter, "{peak}*(1+{q}^2/({param.nu}-2))^(-({param.nu}+1)/2)")
	m.step("below", "The mean below "+letter+": −density × (ν − 2 + "+letter+"²) / (ν − 1) / "+words,
		"-{density}*({param.nu}-2+{q}^2)/({param.nu}-1)/"+level)
}

// addSkewedTail follows [dist.SkewTail] below the mode. A level beyond it gives an error.
func (m *modelSheet) addSkewedTail() {
	m.section("The tail of Hansen's skewed t distribution")
	name := "lambda"
	if m.Model.Parts.Volatility == "EWMA" {
		name = "skewness"
	}
	m.param(name, "s, the skewness")
	m.restrict(skewnessLimits)
	m.addresses["skew"] = m.addresses["param."+name]
	m.addPeak()
	m.addMeanSize()
	m.step("shift", "a = 2 × s × E", "2*{skew}*{meanSize}")
	m.step("spread", "b = √(1 + 3s² − a²)", "SQRT(1+3*{skew}^2-{shift}^2)")
	m.step("level", "α′ = α / (1 − s), the level in the plain t distribution", "{alpha}/(1-{skew})")
	m.addStudentTail("u", "{level}", "α′")
	m.step("q", "z = ((1 − s) × u − a) / b", "((1-{skew})*{q}-{shift})/{spread}")
	m.step("below", "The mean below z: the same, from the mean below u", "((1-{skew})*{below}-{shift})/{spread}")
}
