package workbook

import (
	"strings"

	"tailweight/core/internal/formula"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/xlsx"
)

// modelSheet works out one model. The column e holds the returns less their mean.
// A step is named by its symbol in the Working, and VaR and ES are the forecast so far.
type modelSheet struct {
	*sheet
	Fit
	b *forecastBook
}

// addModel adds a model's sheet. It gives nil if there are no formulas that give the engine's answer.
func (b *forecastBook) addModel(fit Fit) *sheet {
	if fit.Model.Formulas == nil {
		return nil
	}
	// A forecast that is replaced after a sound fit keeps its formulas, and the safeguard replaces it there too.
	behind := fit.Model
	if fit.Flag != catalog.FlagUnusable && fit.Flag != catalog.FlagAbsurd {
		behind = catalog.Forecast{Flag: fit.Flag}.MadeBy(fit.Model)
	}
	if behind.Needs.Ranges && b.ranges == nil {
		b.addRanges()
	}
	m := &modelSheet{newSheet(&b.book, fit.Model.Name, b.N), fit, b}
	m.Model = behind
	m.Text(labelColumn, 1, xlsx.TextHeading, fit.Model.Name)
	m.Text(valueColumn, 1, xlsx.Heading, "Value")
	m.Width(labelColumn, 66)
	m.lastStep, m.lastColumn = 1, valueColumn
	m.gap()
	isDirect := b.Direct.Applies(fit.Model)
	if behind.Name != fit.Model.Name {
		m.section(prose.Capitalised(fit.Flag) + ".")
	}
	m.addSample(isDirect)
	m.removeMean()
	behind.Formulas.LayOut(m, b.Settings)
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
	if m.Model.Formulas.AtOneLevel {
		m.fixedLevel(valueColumn, m.label("α", "α, the tail level. Another level needs a new fit."), xlsx.Stored, b.Alpha)
	} else {
		m.input("α", "α, the tail level, which may be up to 0.1", b.Alpha)
		m.restrict(levelLimits)
	}
}

func (m *modelSheet) removeMean() {
	if m.b.Mean.Estimated == 0 {
		m.columns["e"], m.addresses["e:"] = m.columns["r"], m.addresses["r:"]
		return
	}
	m.step("μ", "μ, the mean return", "AVERAGE({r:})")
	if !m.b.Mean.Moves {
		m.column("e", "Minus the mean", xlsx.Figure, always("{r}-{μ}"))
		return
	}
	earlier, later := m.span("r", 0, m.rows-1), m.span("r", 1, m.rows)
	m.step("φ₁", "φ₁, the slope of a return on the one before it", "SLOPE("+later+","+earlier+")")
	m.step("φ₀", "φ₀, the constant of that line", "AVERAGE("+later+")-{φ₁}*AVERAGE("+earlier+")")
	first, next := m.inCells(mean.Autoregression, "rₜ", "{μ}"), m.inCells(mean.Autoregression, "rₜ", "{r-1}")
	m.recursion("expected", "AR(1) mean", first, next)
	m.step("μ", "μ, the mean of the next return: "+mean.Autoregression, "{expected.next}")
	m.column("e", "Minus the mean", xlsx.Figure, always("{r}-{expected}"))
}

// addSafeguard follows [catalog.Estimate.Forecast].
func (m *modelSheet) addSafeguard() {
	m.section("The safeguard: Historical replaces a forecast that makes no sense")
	if m.b.Interpolated {
		m.step("fallbackVaR", "The Historical VaR", "PERCENTILE({e:},{α})")
		m.step("fallbackES", "The Historical ES", "SUMPRODUCT(({e:}<={fallbackVaR})*{e:})/SUMPRODUCT(({e:}<={fallbackVaR})*1)")
	} else {
		count := m.inCells(catalog.TailCount)
		m.step("fallbackVaR", "The Historical VaR", "SMALL({e:},"+count+")")
		m.step("fallbackES", "The Historical ES",
			"{fallbackVaR}+SUMPRODUCT(({e:}<{fallbackVaR})*({e:}-{fallbackVaR}))/"+count)
	}
	least, most := formula.Number(catalog.RoundingOfZero), formula.Number(catalog.MostShortfall)
	m.count("isUsable", "1 if VaR is a loss, and ES is within "+most+" times the largest return",
		"IF(AND({fallbackVaR}<0,{VaR}<"+least+"*{fallbackES},{ES}<={VaR},{ES}>=-"+most+"*MAX(MAX({e:}),-MIN({e:}))),1,0)")
	m.addresses["VaR"] = m.expand("IF({isUsable}=1,{VaR},{fallbackVaR})", 0)
	m.addresses["ES"] = m.expand("IF({isUsable}=1,{ES},{fallbackES})", 0)
}

// addAnswer adds the mean back, and goes to the horizon if that is by the square root of time.
func (m *modelSheet) addAnswer(isDirect bool) Risk {
	b := m.b
	atHorizon := b.Mean.AddedBack
	switch {
	case m.IsSimulated:
		m.section("The answer for one " + b.Position.Step)
	case b.Horizon == 1 || isDirect:
		m.section("The answer for " + prose.Counted(b.Horizon, b.Position.Step))
	default:
		m.section("The answer, scaled to the horizon")
		m.input("h", "h, the horizon in "+b.Position.Step+"s", float64(b.Horizon))
		m.restrict(horizonLimits)
		m.work(b.Mean.Over)
		atHorizon = b.Mean.Scaled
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
	answer := func(symbol string) float64 {
		text := atHorizon(symbol)
		label := symbol + unit(b.Position.InMoney)
		if text != symbol {
			label += ": the " + symbol + " above" + strings.TrimPrefix(text, symbol)
		}
		return m.styledStep(symbol, label, m.inCells(text), xlsx.Result)
	}
	risk := Risk{answer("VaR"), answer("ES")}
	if m.IsSimulated {
		m.label("", "The answer for "+prose.Counted(b.Horizon, b.Position.Step)+" is simulated. The sheet Answer has it as values.")
	}
	return risk
}
