package catalog

import (
	"cmp"
	"math"
	"strings"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/working"
)

// nounOf tells the window's own returns from those that a volatility has standardised.
func (p *Panel) nounOf(sample []float64) string {
	if &sample[0] == &p.window[0] {
		return "return"
	}
	return "standardised return"
}

func worstFirst(sample []float64) []int {
	return order.Indices(len(sample), func(i, j int) int { return cmp.Compare(sample[i], sample[j]) })
}

// tailStep takes the k-th worst value and the sum up to it.
const tailStep = `# Read off the tail
	Take the value xₖ at the rank k. Then average the worst k values, whose sum is S.
	given xₖ S
	VaR = xₖ
	ES = S ÷ k`

func (p *Panel) explainHistorical(w *working.Sheet, sample []float64, noun string) {
	isInterpolated, rank := p.settings.Interpolated, `
		The quantile is the one with the rank k, which is α × n rounded up.
		`+TailCount
	if isInterpolated {
		rank = `
		As in Excel's PERCENTILE.INC, the quantile lies between the rank k and the next.
		` + InterpolatedRank + "\n" + WholeRank
	}
	w.Write(strings.ReplaceAll(`# Rank the {value}s
		Sort the n {value}s, the worst first. The tail holds the share α of them.
		recall n α
		table The worst {value}s|Observation|Rank|Value xᵢ|Sum so far`, "{value}", noun) + rank)
	quantile, _ := p.settings.historical(sample)
	ranked, k, sum, inTail := worstFirst(sample), int(w.Value("k")), 0.0, 0.0
	// The table ends with the first value that is not in the tail.
	for i, t := range ranked {
		w.Row(w.Place(t), float64(i+1), sample[t], sum+sample[t])
		if i+1 == k {
			w.Mark()
		}
		if i >= k && !(isInterpolated && sample[t] <= quantile) {
			break
		}
		sum, inTail = sum+sample[t], inTail+1
	}
	if !isInterpolated {
		w.Write(tailStep, quantile, sum)
		return
	}
	w.Write(`# Read off the tail
		Interpolate between the values at the two ranks. Then average the j values at or below that, whose sum is S.
		given xₖ xₖ₊₁ j S
		`+InterpolatedVaR+`
		ES = S ÷ j`, sample[ranked[k-1]], sample[ranked[k]], inTail, sum)
}

func (p *Panel) explainAgeWeighted(w *working.Sheet, sample []float64) {
	lambda, first := p.settings.AgeLambda, "w₀ = (1 − λ) ÷ (1 − λ^n)"
	if lambda == 1 {
		first = "w₀ = 1 ÷ n"
	}
	w.Write(`# Weigh the returns by age
		The last return has the weight w₀. Each step back multiplies the weight by λ, and the n weights add up to 1.
		recall n
		given λ
		`+first+`
		# Rank the returns
		Sort the returns, the worst first, and add up their weights until they reach α.
		VaR is the return xₖ at which they do, and wₖ is its weight.
		recall α
		table The worst returns|Observation|Rank|Return xᵢ|Age|Weight wᵢ|Weight so far`, lambda)
	weights, reached, weightedSum := textbook.AgeWeights(len(sample), lambda), 0.0, 0.0
	for i, t := range worstFirst(sample) {
		r, weight := sample[t], weights[t]
		w.Row(w.Place(t), float64(i+1), r, float64(len(sample)-1-t), weight, reached+weight)
		if reached+weight < p.settings.Alpha*(1-textbook.WeightRounding) {
			reached, weightedSum = reached+weight, weightedSum+weight*r
			continue
		}
		w.Mark()
		w.Write(`
			wₖ = w₀ × λ^Age
			# Read off the tail
			The returns that are worse than xₖ have the weight W in all, and S is their weighted sum.
			The weights in ES add up to exactly α, so xₖ gets the rest, α − W.
			given xₖ W S
			VaR = xₖ
			`+AgeWeightedES, r, reached, weightedSum)
		return
	}
}

func (p *Panel) explainDeviation(w *working.Sheet, sample []float64) {
	variance, remark := stat.Variance(sample, nil), ""
	if len(w.Assets) > 1 {
		remark = "For one {day}'s simple returns, that equals √(w′Cw), with the weights w and the assets' covariance matrix C. " +
			"The Portfolio tab has C."
	}
	if p.explainCovariances(w) {
		if math.Abs(w.Value("σₚ")/math.Sqrt(variance)-1) < 1e-9 {
			w.Write("σ = σₚ")
			return
		}
		remark = "It differs from σₚ, which is for one {day}'s simple returns with a constant mean."
	}
	w.Write(`# The standard deviation
		SS is the sum of the n returns' squared distances from their mean. In Excel, σ is STDEV.S of the returns.
		given SS
		recall n
		σ = √(SS ÷ (n − 1))
		`+remark, variance*float64(len(sample)-1))
}

// mostCovaried is the most assets whose covariances fit into one formula.
const mostCovaried = 4

// explainCovariances gives σₚ for a portfolio of a few assets, and reports whether it did.
func (p *Panel) explainCovariances(w *working.Sheet) bool {
	assets, n := p.sample.Assets, len(p.window)
	if len(assets) < 2 || len(assets) > mostCovaried {
		return false
	}
	w.Write(`# The portfolio's standard deviation
		Each asset's simple returns have a standard deviation, and each pair has a covariance, such as C₁₂ for the first two.
		In Excel they are STDEV.S and COVARIANCE.S. The portfolio's variance has a term for each asset, and one for each pair.
		table The assets in the window|Asset|Weight wᵢ|Standard deviation σᵢ`)
	pairs := ""
	for i, asset := range assets {
		w.Row(w.Assets[i], asset.Weight, stat.StdDev(asset.Returns[:n], nil))
		for j := i + 1; j < len(assets); j++ {
			covariance := working.At("Cᵢ", i+1) + working.At("ᵢ", j+1)
			w.Write("given "+covariance, stat.Covariance(asset.Returns[:n], assets[j].Returns[:n], nil))
			pairs += working.At(" + 2 × wᵢ", i+1) + working.At(" × wᵢ × ", j+1) + covariance
		}
	}
	w.Write("Variance = " + w.Joined("wᵢ² × σᵢ²", " + ") + pairs)
	// Rounding can take a perfect hedge's variance below zero.
	if w.Value("Variance") <= 0 {
		return false
	}
	w.Write("σₚ = √Variance")
	return true
}

func (p *Panel) explainByDeviation(w *working.Sheet, sample []float64, errors dist.Distribution) {
	p.explainDeviation(w, sample)
	errors.Explain(w)
	w.Write(scalingStep)
}

func (p *Panel) explainCornishFisher(w *working.Sheet, sample []float64, m textbook.Moments) {
	p.explainDeviation(w, sample)
	dist.Normal{}.Explain(w)
	w.Write(`# Correct for skewness and kurtosis
		Correct z and zₑₛ for the window's skewness s and excess kurtosis K, which gives q and qₑₛ. Multiply those by σ.
		given s K
		q = z + s × (z² − 1) ÷ 6 + K × (z³ − 3 × z) ÷ 24 − s² × (2 × z³ − 5 × z) ÷ 36
		qₑₛ = zₑₛ × (1 + s × z ÷ 6 + K × (z² − 1) ÷ 24 − s² × (2 × z² − 1) ÷ 36)
		VaR = σ × q
		ES = σ × qₑₛ`, m.Skewness, m.ExcessKurtosis)
}

func (p *Panel) explainPareto(w *working.Sheet, fit *textbook.Pareto, noun string) {
	choice := "It is chosen so that they are the worst tenth: k is n ÷ 10 rounded down, and u is the value at the rank k + 1."
	if p.settings.Threshold != 0 {
		choice = "It is the loss that was set as the threshold."
	}
	distance := "y = β ÷ ξ × ((k ÷ (n × α))^ξ − 1)"
	// So near to zero, that formula loses its digits, and its limit holds.
	if math.Abs(fit.Xi) < 1e-8 {
		distance = "y = β × ln(k ÷ (n × α))"
	}
	w.Write(`# The extreme-value tail
		Of the n `+noun+`s, k lie beyond the threshold u.
		`+choice+`
		A generalised Pareto distribution with the shape ξ and the scale β is fitted to their distances from u, by maximum likelihood.
		The probability of falling more than y below u is α.
		recall n α
		given k u ξ β
		`+distance+`
		VaR = u − y
		ES = u − (y + β) ÷ (1 − ξ)`, float64(fit.Exceedances), fit.Threshold, fit.Xi, fit.Beta)
}

func (p *Panel) explainDraws(w *working.Sheet, quantile, tailMean float64) {
	p.explainDeviation(w, p.window)
	w.Write(`# Draw the errors
		N errors with a variance of 1 are drawn: from a t if ν is set, and else from the normal distribution.
		The tail is estimated from them: z is their VaR, and zₑₛ their ES.`)
	w.Under("z", "zₑₛ", func(w *working.Sheet) { ExplainDrawn(w, p.settings.Draws, quantile, tailMean) })
	w.Write(scalingStep)
}

// ExplainDrawn ends a step that makes N draws, and writes the one that reads their tail.
func ExplainDrawn(w *working.Sheet, draws int, quantile, tailMean float64) {
	w.Write(`
		Sort the N draws, the worst first. The same seed gives the same draws.
		given N
		recall α
		k = ⌈α × N⌉`, float64(draws))
	w.Write(tailStep, quantile, tailMean*w.Value("k"))
}
