package position

import (
	"math"
	"slices"

	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/working"
	"tailweight/core/series"
)

// MoneyFormula gives what a return in percent, under that symbol, is worth on the amount A.
func (p *Position) MoneyFormula(symbol string) string {
	if p.Logarithmic {
		return "A × (exp(" + symbol + " ÷ 100) − 1)"
	}
	return "A × " + symbol + " ÷ 100"
}

// ExplainReturn works out rₜ, the return of that index. Without weights, the position is the first asset.
func (p *Position) ExplainReturn(w *working.Sheet, first *Asset, t int) {
	switch prices, _ := first.Series.Prices(); {
	case p.Components != nil:
		p.explainCombined(w, t)
	case len(prices) == len(p.Returns)+1:
		formula := "rₜ = 100 × ln(Pₜ ÷ Pₜ₋₁)"
		if p.simple {
			formula = "rₜ = 100 × (Pₜ ÷ Pₜ₋₁ − 1)"
		}
		w.Write("It comes from the last two prices.\ngiven Pₜ₋₁ Pₜ\n"+formula, prices[t], prices[t+1])
	default:
		p.explainColumn(w, first, t)
	}
	w.Write("check rₜ", p.Returns[t])
}

func (p *Position) explainColumn(w *working.Sheet, asset *Asset, t int) {
	// The reader may have rescaled the file's number, as it does basis points.
	w.Write("The data were read as "+asset.Series.Kind.Phrase()+". After reading, the value there is x.\ngiven x", asset.Series.Values[t])
	gain := "x"
	switch asset.Series.Kind {
	case series.Decimal:
		gain = "100 × x"
	case series.DecimalLosses:
		gain = "−100 × x"
	case series.PercentLosses, series.MoneyLosses:
		gain = "−x"
	}
	switch isLog := asset.givesLogReturns(p.simple); {
	case !isLog:
		p.workFromSimple(w, "rₜ", gain)
	case p.simple:
		w.Write("The log return ℓ is turned into a simple return.\nℓ = " + gain + "\nrₜ = 100 × (exp(ℓ ÷ 100) − 1)")
	default:
		w.Write("rₜ = " + gain)
	}
}

// workFromSimple gives a symbol the position's kind of return, from the formula of a simple one.
func (p *Position) workFromSimple(w *working.Sheet, symbol, simple string) {
	if p.Logarithmic {
		w.Write("The simple return R is turned into a log return.\nR = " + simple)
		simple = "100 × ln(1 + R ÷ 100)"
	}
	w.Write(symbol + " = " + simple)
}

func (p *Position) explainCombined(w *working.Sheet, t int) {
	gain, heading := "simple return", "Return"
	if p.InMoney {
		gain, heading = "profit in money", "Profit"
	}
	script := `
		Multiply each asset's ` + gain + ` by its weight, and add. A short position has a negative weight.
		table The assets on the last {day}|Asset|Weight wᵢ|` + heading + " Rᵢ"
	firstWithPrices := slices.IndexFunc(p.columns, func(c column) bool { return c.prices })
	if firstWithPrices >= 0 {
		script += "|Price before Pᵢ|Last price Pᵢ′"
	}
	w.Write(script)
	for i := range p.Components {
		before, last := math.NaN(), math.NaN()
		if c := &p.columns[i]; c.prices {
			before, last = c.valueAt(p.commonTimes[t]), c.valueAt(p.commonTimes[t+1])
		}
		w.Row(w.Assets[i], p.Components[i].Weight, p.Components[i].Returns[t], before, last)
		if i == firstWithPrices {
			w.Write("Rᵢ = 100 × (Pᵢ′ ÷ Pᵢ − 1)")
		}
	}
	p.workFromSimple(w, "rₜ", w.Joined("wᵢ × Rᵢ", " + "))
}

func (c *column) valueAt(time int64) float64 {
	row, _ := slices.BinarySearch(c.times, time)
	return c.values[row]
}

// ExplainOver works out rₕ, the return over that many steps from an index on, as [Position.Over] does.
func (p *Position) ExplainOver(w *working.Sheet, from, steps int) {
	returns := p.Returns[from : from+steps]
	const table = "table The returns that make up the last|Observation|Return rᵢ"
	switch {
	case p.held && p.Components[0].Weight != 1:
		weight, growth := p.Components[0].Weight, "1 + rᵢ ÷ w ÷ 100"
		if p.Logarithmic {
			growth = "1 + (exp(rᵢ ÷ 100) − 1) ÷ w"
		}
		w.Write("The asset is held with the weight w, so its own simple returns compound.\ngiven w\n"+table+growthColumns, weight)
		p.explainGrowth(w, from, returns, weight, growth)
		p.workFromSimple(w, "rₕ", "100 × w × (Gᵢ − 1)")
	case p.simple && !p.InMoney:
		w.Write("Simple returns compound.\n" + table + growthColumns)
		p.explainGrowth(w, from, returns, 1, "1 + rᵢ ÷ 100")
		w.Write("rₕ = 100 × (Gᵢ − 1)")
	default:
		w.Write(table)
		for i, r := range returns {
			w.Row(p.Place(from+i), r)
		}
		w.Write("rₕ = " + w.Joined("rᵢ", " + "))
	}
	w.Write("check rₕ", p.Over(returns))
}

const growthColumns = "|Growth gᵢ|Product so far Gᵢ"

// explainGrowth fills the table of compounding, and works out its last row.
func (p *Position) explainGrowth(w *working.Sheet, from int, returns []float64, weight float64, formula string) {
	product := 1.0
	for i, r := range returns {
		simple := r
		if p.Logarithmic {
			simple = sample.ToSimple(r)
		}
		growth := 1 + simple/weight/100
		product *= growth
		w.Row(p.Place(from+i), r, growth, product)
	}
	w.Write(`Each {day} multiplies the value by its growth g. The last one is shown here.
		gᵢ = ` + formula + `
		Gᵢ = ` + working.At("Gᵢ", len(returns)-1) + ` × gᵢ`)
}
