package catalog

import (
	"gonum.org/v1/gonum/floats"
	"tailweight/core/caviar"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
)

const oneMoreTurn = `
	A recursion runs through the window, and gives Qₜ for the last {day}. One more step, with the last return, gives the next {day}'s.
	recall rₜ
`

// explainLevels gives Q₁, Q₂ and so on, before they are sorted.
func (p *Panel) explainLevels(w *working.Sheet, fits []caviar.Fit) {
	w.Write(`# The next {day}'s quantiles` + oneMoreTurn + `
		Each level has its own CAViaR recursion, whose coefficients β minimise the quantile loss.
		Q₁ is for the first level, and so on up to the level α.
		recall α
		table The last {day}'s quantiles|Level|Quantile Qₜ`)
	for i := range fits {
		fit := &fits[i]
		next := recursions[fit.Spec]
		w.Row(prose.Percent(fit.Level), fit.Path(nil, p.window)[len(p.window)-1])
		w.Write("let "+next.Symbols()+"\nQᵢ = "+next.Text, fit.Params...)
	}
}

// explainBlend gives Q₁, Q₂ and so on from one volatility. The worst of its standardised returns are in order.
func (v *Volatility) explainBlend(w *working.Sheet, levels, worst []float64) {
	v.explain(w)
	w.Write(`# The next {day}'s quantiles
		At each level, blend two quantiles, and multiply by σ. Q₁ is for the first level, and so on.
		One is e, the quantile of the window's standardised returns, at the rank (n + 1) × level.
		The other is t, the quantile of the fitted t distribution with a variance of 1.
		The window's share w grows with the returns in its tail, and the t distribution counts as K such returns.
		recall n α
		given K ν
		`+Trust+`
		table The errors' quantiles|Level|The window's e|The fitted t`, StudentWeight, v.Params[len(v.Params)-1])
	for _, level := range levels {
		fitted, _ := v.Errors.Tail(level)
		w.Row(prose.Percent(level), empirical.AtRank(worst, float64(len(v.window)+1)*level), fitted)
		w.Write(Blend)
	}
}

func (g *GridFit) explainBetaWeights(w *working.Sheet) {
	w.Write(`# The weights of the quantiles
		`+g.weighing+`
		The weight of the i-th of the M quantiles is that density at x = i ÷ (M + 1). In a spreadsheet, it is BETA.DIST(x, a, b, FALSE).
		The weights are not scaled to add up to 1. The quantiles move together, so very different weights give nearly the same ES.
		given a b M
		table The Beta density|Level|Place xᵢ|Density wᵢ`, g.Weights.A, g.Weights.B, float64(len(g.Levels)))
	for i := range g.Levels {
		g.addRow(w, i, float64(i+1)/float64(len(g.Levels)+1))
	}
}

// addRow gives a level's row of a table, which ends in its weight.
func (g *GridFit) addRow(w *working.Sheet, i int, value float64) {
	const tooSmallToMatter = 1e-8
	if weight := g.Weights.Weights[i]; weight == 0 || weight >= tooSmallToMatter {
		w.Row(prose.Percent(g.Levels[i]), value, weight)
		return
	}
	w.Row(prose.Percent(g.Levels[i]), value, 0)
	w.MarkRounded()
}

// explain goes on from the quantiles of either source, for day t.
func (g *GridFit) explain(w *working.Sheet, t int, isCrossed bool) {
	weighing := g.weighing
	if g.HasShape {
		g.explainBetaWeights(w)
		weighing = ""
	}
	w.Write(`# VaR and ES
		VaR is the highest quantile. ES is an intercept w₀ plus a weighted sum of them all.
		given w₀
		`+weighing, g.Weights.Intercept)
	quantile := "Qᵢ"
	for i := 1; i < len(g.Levels); i++ {
		if w.Value(working.At("Qᵢ", i)) > w.Value(working.At("Qᵢ", i+1)) {
			quantile = "Q₍ᵢ₎"
			w.Say("The quantiles above are out of order, so they are sorted first: Q₍₁₎ is the lowest.")
			break
		}
	}
	w.Write("table The quantiles and their weights|Level|Quantile " + quantile + "|Weight wᵢ")
	for i := range g.Levels {
		g.addRow(w, i, g.Quantiles[i][t])
	}
	w.Mark()
	shortfall := "ES = w₀ + " + w.Joined("wᵢ × "+quantile, " + ")
	if isCrossed {
		w.Write("That sum is ES′ here. "+FlagCrossed+".\ngiven M", float64(len(g.Levels)))
		shortfall = "ES′" + shortfall[len("ES"):] + "\nES = (" + w.Joined(quantile, " + ") + ") ÷ M"
	}
	w.Write("VaR = " + quantile + "\n" + shortfall)
}

// explainRecursion gives the VaR of a model with one recursion.
func explainRecursion(w *working.Sheet, spec caviar.Spec, rule string, params []float64, last float64) {
	next := recursions[spec]
	w.Write(`# The next {day}'s VaR`+oneMoreTurn+rule+"\ngiven Qₜ", last)
	w.Write("given "+next.Symbols()+"\nVaR = "+next.Text, params...)
}

func (p *Panel) explainJoint(w *working.Sheet, spec caviar.Spec, params, vars, ess []float64) {
	const gapStep = `# ES
		ES lies a gap x below VaR. The last {day}'s gap was xₜ, and it changes only after a return at or below Qₜ.
		recall xₜ
	`
	n, gammas := len(p.window), params[len(recursions[spec].Params):]
	explainRecursion(w, spec, "Its coefficients β, and the γ below, minimise the joint score.", params, vars[n-1])
	script := gapStep + `
		x = xₜ
		ES = VaR − x`
	if len(gammas) == 1 {
		script = `# ES
		ES is a fitted multiple of VaR.
		given γ₀
		ES = (1 + exp(γ₀)) × VaR`
	} else if p.window[n-1]-vars[n-1] <= 1e-9*floats.Norm(p.window, 1)/float64(n) {
		script = gapStep + `
		given γ₀ γ₁ γ₂
		x = γ₀ + γ₁ × (Qₜ − rₜ) + γ₂ × xₜ
		ES = VaR − x`
	}
	w.Write("let xₜ", vars[n-1]-ess[n-1])
	w.Write(script, gammas...)
}

func explainExpectile(w *working.Sheet, spec caviar.Spec, params []float64, last float64) {
	explainRecursion(w, spec, "It is an expectile, which is used as VaR. Its coefficients β are fitted by asymmetric least squares.",
		params, last)
	w.Write(`# ES
		The expectile's level τ is the one whose share of violations in the window is nearest to α. It fixes the ratio of ES to VaR.
		given τ
		recall α
		ES = (1 + τ ÷ ((1 − 2 × τ) × α)) × VaR`, params[len(params)-1])
}
