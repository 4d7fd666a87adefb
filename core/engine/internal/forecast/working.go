package forecast

import (
	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
)

// addWorking gives a fit the steps from the data to its answer, or says why it has none.
func (f *job) addWorking(fit *report.ModelFit, e *catalog.Estimate) {
	p, first, n := f.Data.Position, f.Window.Offset, f.Window.N
	w := working.NewSheet(p.Step)
	w.Place = func(index int) string { return p.Place(first + index) }
	for i := range f.Data.Assets {
		w.Assets = append(w.Assets, prose.Grouped(i+1)+". "+f.Data.Assets[i].Name)
	}
	if f.Shares != nil {
		f.explainShares(w)
	}
	f.explainReturns(w)
	switch {
	case e.Direct != nil:
		w.Write("# The returns over the horizon\n" + horizon.Sentence(f.Fit, *fit) +
			" The last of them is rₕ. From here on, these are the returns.")
		p.ExplainOver(w, first+n-f.Horizon, f.Horizon)
		direct := f.Direct(nil)
		w.Names["rₜ"], w.Place = "rₕ", func(index int) string { return p.Place(first + direct.End(n, index) - 1) }
		e.Direct.Explain(w)
	case f.Horizon == 1:
		e.Explain(w)
	default:
		w.Under("VaR₁", "ES₁", e.Explain)
		f.explainHorizon(w, fit, e)
	}
	w.Write("check VaR ES", fit.VaR, fit.ES)
	if f.Amount > 0 && !p.InMoney {
		explainMoney(w, p, f.Amount)
	}
	if w.Err != nil {
		fit.WhyNoWorking = "The working is not shown, because " + w.Err.Error() + "."
		return
	}
	fit.Working = w.Steps
}

func (f *job) explainShares(w *working.Sheet) {
	w.Write(`# The weights
		An asset is worth its number of shares times its last price.
		The amount A is the sum of those values, with short positions counted as positive.
		An asset's weight is its share of A, as shown here for the first asset.
		table The holdings|Asset|Shares Nᵢ|Price Pᵢ|Weight wᵢ`)
	for i, price := range f.Data.Prices {
		w.Row(w.Assets[i], f.Shares[i], price, f.Weights[i])
	}
	w.Write("A = " + w.Joined("|Nᵢ × Pᵢ|", " + ") + "\nw₁ = N₁ × P₁ ÷ A")
}

func (f *job) explainReturns(w *working.Sheet) {
	p, n := &f.Data, f.Window.N
	kind := string(p.ReturnKind) + " returns in percent"
	if p.InMoney {
		kind = "profits in money, which are called returns below"
	}
	w.Write("# The returns\nFrom " + w.Place(0) + " to " + w.Place(n-1) + ", the window holds " + prose.Grouped(n) + " " + kind +
		". A loss is negative. The last return is rₜ.")
	p.ExplainReturn(w, &p.Assets[0], f.Window.Offset+n-1)
}

func (f *job) explainHorizon(w *working.Sheet, fit *report.ModelFit, e *catalog.Estimate) {
	if fit.Rule != request.RuleRootTime {
		w.Write(`# Simulate the horizon
			VaR₁ and ES₁ are for one {day}, and are not scaled up.
			` + horizon.Sentence(f.Fit, *fit) + `
			Each path starts from the model as it stands above. Its return over the horizon is one draw.`)
		catalog.ExplainDrawn(w, f.Draws, fit.VaR, fit.ES)
		return
	}
	script, aboutMean := "", "₁"
	if f.MeanModel.IsKept {
		script, aboutMean = "That holds for the distance from the mean μ, and μₕ is the sum of the h means.\n"+f.MeanModel.Over, "₀"
	}
	script += "\nVaR = " + f.MeanModel.Scaled("VaR"+aboutMean) + "\nES = " + f.MeanModel.Scaled("ES"+aboutMean)
	w.Write(`# Scale to the horizon
		VaR₁ and ES₁ are for one {day}. Over h independent {day}s, risk grows with the square root of time.
		given h
		`+script, float64(f.Horizon))
	if fit.Flag != e.Next().Flag {
		w.Say("Here " + fit.Flag + ".")
	}
}

func explainMoney(w *working.Sheet, p *position.Position, amount float64) {
	w.Write(`# In money
		Apply each return to the amount A.
		given A`, amount)
	if p.Logarithmic {
		w.Say("A log return is first turned into a simple one.")
	}
	w.Write("VaR in money = " + p.MoneyFormula("VaR") + "\nES in money = " + p.MoneyFormula("ES"))
}
