package workbook

import (
	"math"
	"slices"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/xlsx"
)

// modelSheet works out one model. The column e holds the returns less their mean, and the steps var and es the forecast so far.
type modelSheet struct {
	*sheet
	Fit
	b *forecastBook
}

// hasFormulas tells from a model's parts whether its method can be written as formulas.
func hasFormulas(m catalog.Model) bool {
	isScaled := slices.Contains([]string{"", "EWMA", "GARCH", "GJR"}, m.Parts.Volatility)
	hasTail := slices.Contains([]string{"historical", "normal", "t", "skewed t"}, m.Parts.Law)
	// FHS-Parts is recursive, but has no one volatility.
	isByAsset := m.Recursive && m.Parts.Volatility == ""
	return isWeighted(m) || isScaled && hasTail && !isByAsset
}

func isWeighted(m catalog.Model) bool {
	return m.Parts.Grid > 0 || m.Parts.Quantiles == catalog.TGARCH.Name
}

func (f *Fit) usesRanges() bool { return f.Model.Needs.Ranges && f.Flag != catalog.FlagNoRanges }

// addModel adds a model's sheet. It gives nil if there are no formulas that give the engine's answer.
func (b *forecastBook) addModel(fit Fit) *sheet {
	if !hasFormulas(fit.Model) {
		return nil
	}
	if fit.usesRanges() && b.ranges == nil {
		b.addRanges()
	}
	m := &modelSheet{newSheet(&b.book, fit.Model.Name, b.N), fit, b}
	m.Text(labelColumn, 1, xlsx.TextHeading, fit.Model.Name)
	m.Text(valueColumn, 1, xlsx.Heading, "Value")
	m.Width(labelColumn, 66)
	m.lastStep, m.lastColumn = 1, valueColumn
	m.gap()
	isDirect := b.Direct.Applies(fit.Model)
	if fit.Flag == catalog.FlagFailed || fit.Flag == catalog.FlagNoTail {
		m.section("The fit failed, so this is the Historical forecast.")
		m.Model = catalog.Named(catalog.HistoricalModel)
	}
	m.addSample(isDirect)
	m.removeMean()
	m.addMethod()
	got, want := m.addAnswer(isDirect), fit.Answer
	if fit.IsSimulated {
		want = fit.OneStep
	}
	if m.HasError || !agrees(got.VaR, want.VaR) || !agrees(got.ES, want.ES) {
		b.book.Remove(m.Sheet)
		return nil
	}
	return m.sheet
}

// param adds a fitted parameter. One that the fit lacks spoils the sheet, which then gives way to values.
func (m *modelSheet) param(name, label string) {
	x, isKnown := m.Params[name]
	if !isKnown {
		x = math.NaN()
	}
	m.input("param."+name, label, x)
}

// addSample adds the returns that the model is fitted to: the window's, or else those over the horizon.
func (m *modelSheet) addSample(isDirect bool) {
	b := m.b
	endOf := func(i int) int { return i + 1 }
	heading, returnAt := b.returnHeading(), func(i int) string { return b.returns.cell("r", i) }
	if isDirect {
		stride := b.Horizon
		if b.Direct.Overlapping {
			stride = 1
		}
		m.rows = b.Direct.Count(b.N)
		endOf = func(i int) int { return b.N - (m.rows-1-i)*stride }
		heading += " over " + prose.Counted(b.Horizon, b.Position.Step)
		returnAt = func(i int) string { return b.overHorizon(endOf(i)-b.Horizon, endOf(i)) }
	}
	m.dates(func(i int) string { return b.Position.Date(b.Offset + endOf(i) - 1) })
	m.column("r", heading, xlsx.Figure, returnAt)
	m.section("The window")
	m.count("n", "n, the number of returns", "COUNT({r:})")
	if isWeighted(m.Model) {
		m.fixedLevel(valueColumn, m.label("alpha", "α, the tail level. Another level needs a new fit."), xlsx.Stored, b.Alpha)
	} else {
		m.input("alpha", "α, the tail level, which may be up to 0.1", b.Alpha)
		m.restrict(levelLimits)
	}
}

func (m *modelSheet) removeMean() {
	if m.b.Mean.Estimated == 0 {
		m.columns["e"], m.addresses["e:"] = m.columns["r"], m.addresses["r:"]
		return
	}
	m.step("mean", "μ, the mean return", "AVERAGE({r:})")
	if !m.b.Mean.Moves {
		m.column("e", "Minus the mean", xlsx.Figure, always("{r}-{mean}"))
		return
	}
	earlier, later := m.span("r", 0, m.rows-1), m.span("r", 1, m.rows)
	m.step("phi", "φ₁, the slope of a return on the one before it", "SLOPE("+later+","+earlier+")")
	m.step("constant", "φ₀, the constant of that line", "AVERAGE("+later+")-{phi}*AVERAGE("+earlier+")")
	m.recursion("expected", "AR(1) mean", "{constant}+{phi}*{mean}", "{constant}+{phi}*{r-1}")
	m.step("mean", "μ, the mean of the next return: φ₀ + φ₁ × the last return", "{expected.next}")
	m.column("e", "Minus the mean", xlsx.Figure, always("{r}-{expected}"))
}

func (m *modelSheet) addMethod() {
	parts := m.Model.Parts
	switch {
	case m.Model.Name == catalog.HistoricalModel:
		m.addHistorical("e", "returns", "var", "es")
	case m.Model.Uses("ageLambda"):
		m.addAgeWeighted()
	case parts.Quantiles == catalog.TGARCH.Name:
		m.addThresholdQuantiles()
		m.addWeightedSum()
	case isWeighted(m.Model):
		m.addCAViaR()
		m.addWeightedSum()
	default:
		m.addVolatility()
		m.addErrorTail()
		m.section("The forecast")
		m.step("var", "VaR = σ × z", "{sigma}*{q}")
		m.step("es", "ES = σ × the mean below z", "{sigma}*{below}")
	}
}

// addSafeguard follows [catalog.Estimate.Forecast].
func (m *modelSheet) addSafeguard() {
	m.section("The safeguard: Historical replaces a forecast that makes no sense")
	if m.b.Interpolated {
		m.step("fallbackVaR", "The Historical VaR", "PERCENTILE({e:},{alpha})")
		m.step("fallbackES", "The Historical ES", "SUMPRODUCT(({e:}<={fallbackVaR})*{e:})/SUMPRODUCT(({e:}<={fallbackVaR})*1)")
	} else {
		m.step("fallbackVaR", "The Historical VaR", "SMALL({e:},"+tailCount("{alpha}*{n}")+")")
		m.step("fallbackES", "The Historical ES",
			"{fallbackVaR}+SUMPRODUCT(({e:}<{fallbackVaR})*({e:}-{fallbackVaR}))/"+tailCount("{alpha}*{n}"))
	}
	m.count("isUsable", "1 if VaR is a loss, and ES is within 10 times the largest return",
		"IF(AND({fallbackVaR}<0,{var}<1E-08*{fallbackES},{es}<={var},{es}>=-10*MAX(MAX({e:}),-MIN({e:}))),1,0)")
	m.addresses["var"] = m.expand("IF({isUsable}=1,{var},{fallbackVaR})", 0)
	m.addresses["es"] = m.expand("IF({isUsable}=1,{es},{fallbackES})", 0)
}

// addAnswer adds the mean back, and goes to the horizon if that is by the square root of time.
func (m *modelSheet) addAnswer(isDirect bool) Risk {
	b := m.b
	factor, added, words := "", "", ""
	switch {
	case m.IsSimulated:
		m.section("The answer for one " + b.Position.Step)
	case b.Horizon == 1 || isDirect:
		m.section("The answer for " + prose.Counted(b.Horizon, b.Position.Step))
	default:
		m.section("The answer, by the square root of time")
		m.input("h", "h, the horizon in "+b.Position.Step+"s", float64(b.Horizon))
		m.restrict(horizonLimits)
		factor, words = "*SQRT({h})", ", times √h"
		switch {
		case b.Mean.Moves:
			m.step("longRun", "m, the long-run mean: φ₀ / (1 − φ₁)", "{constant}/(1-{phi})")
			m.step("mean", "μₕ, the expected sum of the next h returns", "{h}*{longRun}+({mean}-{longRun})*(1-{phi}^{h})/(1-{phi})")
		case b.Mean.IsKept:
			m.step("mean", "μₕ, the mean times h", "{h}*{mean}")
		}
	}
	if b.Mean.IsKept {
		added, words = "+{mean}", words+", plus the mean"
	}
	// The safeguard seldom matters, so it stands below the answer, whose formulas need it first.
	above := m.lastStep
	if m.Model.Name != catalog.HistoricalModel {
		m.lastStep += 2
		if m.IsSimulated {
			m.lastStep++
		}
		m.addSafeguard()
	}
	m.lastStep = above
	answer := func(name, label string) float64 {
		return m.styledStep(name, label+unit(b.Position.InMoney)+words, "{"+name+"}"+factor+added, xlsx.Result)
	}
	risk := Risk{answer("var", "VaR"), answer("es", "ES")}
	if m.IsSimulated {
		m.label("", "The answer for "+prose.Counted(b.Horizon, b.Position.Step)+" is simulated. The sheet Answer has it as values.")
	}
	return risk
}
