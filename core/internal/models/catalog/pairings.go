package catalog

import (
	"cmp"
	"slices"
	"strings"

	"tailweight/core/internal/models/contribution"
	"tailweight/core/internal/models/garch"
)

// VolatilityPart is a way for σ to move, which any tail can be paired with.
type VolatilityPart struct {
	Name, Label string
	// prefix starts the name of a model with a distribution.
	prefix  string
	family  string
	options []string
	needs   Needs
	// cost and coldCost are as in a Model. plainCost, if it is set, is the cost with normal errors.
	cost, coldCost, plainCost float64
	// filter is the distribution that it is fitted with before a tail is read off its residuals.
	filter    TailPart
	recursion func(Settings) garch.Volatility
	// shares splits the risk of a model with a distribution.
	shares func(*Volatility) shareRule
	// needsMeanSize is set if the formula has E|z|, which a spreadsheet cannot give for every distribution.
	needsMeanSize bool
}

// garchFamily gives the part of a volatility that is fitted by maximum likelihood, from several starts.
func garchFamily(name, label string, v garch.Volatility) VolatilityPart {
	part := VolatilityPart{
		Name: name, Label: label, prefix: label, family: "GARCH", needs: volatilityNeeds, cost: 2.5, coldCost: 17, filter: tTail,
		recursion: func(Settings) garch.Volatility { return v },
		shares:    func(*Volatility) shareRule { return byVolatility },
	}
	if !garch.IsTuned(v) {
		part.cost, part.coldCost = 30, 250
	}
	return part
}

// TailPart is a distribution of the errors, or a rule that reads their tail.
type TailPart struct {
	Name, Label string
	// layOut is nil if a spreadsheet cannot work the tail out.
	layOut func(Spreadsheet)

	// A distribution has these.
	words        string
	options      []string
	distribution func(Settings) garch.Distribution
	// A rule has this.
	rule *tailRule
}

var (
	normalTail = TailPart{
		Name: "Normal", Label: "Normal", words: "normal", layOut: Spreadsheet.NormalTail,
		distribution: func(Settings) garch.Distribution { return garch.Normal{} },
	}
	tTail = TailPart{
		Name: "t", Label: "Student t", words: "t", options: []string{"nu"}, layOut: Spreadsheet.StudentTail,
		distribution: func(s Settings) garch.Distribution { return garch.Student{Nu: s.Nu} },
	}
	skewTail = TailPart{
		Name: "Skew-t", Label: "Skewed t", words: "skewed t", options: []string{"nu"}, layOut: Spreadsheet.SkewedTail,
		distribution: func(s Settings) garch.Distribution { return garch.SkewedStudent{Nu: s.Nu} },
	}
	historicalTail = TailPart{Name: "FHS", Label: "Historical", rule: &historical, layOut: Spreadsheet.ResidualsTail}
	paretoTail     = TailPart{Name: "EVT", Label: "Extreme values (EVT)", rule: &pareto}

	constantVolatility = VolatilityPart{Label: "Constant", cost: 2.5, recursion: func(Settings) garch.Volatility { return garch.Constant }}
	ewmaVolatility     = VolatilityPart{
		Name: "EWMA", Label: "EWMA", prefix: "EWMA", options: []string{"lambda", "fitLambda"}, filter: normalTail,
		family: textbookFamily, needs: momentNeeds, cost: 1.3, plainCost: 0.4,
		shares: func(v *Volatility) shareRule {
			return shareRule{shares: func(pieces [][]float64) []float64 { return contribution.ByEWMA(pieces, v.Params[0]) }}
		},
		recursion: func(s Settings) garch.Volatility {
			if s.FitLambda {
				return garch.FittedEWMA
			}
			return garch.EWMA(s.Lambda)
		},
	}
	garchVolatility  = garchFamily("GARCH", "GARCH", garch.GARCH)
	gjrVolatility    = garchFamily("GJR", "GJR-GARCH", garch.GJR)
	egarchVolatility = func() VolatilityPart {
		part := garchFamily("EGARCH", "EGARCH", garch.EGARCH)
		part.needsMeanSize = true
		return part
	}()
)

// Any of the Volatilities goes with any of the Tails.
var (
	Volatilities = []VolatilityPart{constantVolatility, ewmaVolatility, garchVolatility, gjrVolatility, egarchVolatility, ngarchVolatility}
	Tails        = []TailPart{normalTail, tTail, skewTail, historicalTail, paretoTail}
)

// pairingLabels are for the pairings that a menu lists.
var pairingLabels = map[string]string{
	"GARCH-Normal": "Clustered volatility, normal tails",
	"GARCH-t":      "Clustered volatility, heavy tails",
	"GARCH-Skew-t": "Clustered volatility, skewed tails",
	"GJR-GARCH-t":  "Volatility that reacts more to losses",
	"EGARCH-t":     "Log volatility that reacts to size and sign",
	"EWMA-Normal":  "Recent volatility (RiskMetrics)",
	"Student-t":    "One heavy-tailed distribution for every day",
}

// Paired gives the model that is made of these parts.
func Paired(volatility VolatilityPart, tail TailPart) Model {
	isConstant := volatility.Name == ""
	switch {
	case isConstant && tail.rule != nil:
		return unconditional(*tail.rule)
	case tail.rule != nil:
		return filtered(tail, pair(volatility, volatility.filter))
	case isConstant && tail.Name == normalTail.Name:
		return unconditional(normal)
	case isConstant:
		return independent(pair(volatility, tail))
	}
	return parametric(pair(volatility, tail))
}

func pair(volatility VolatilityPart, tail TailPart) pairing {
	p := pairing{
		name: strings.TrimPrefix(volatility.prefix+"-"+tail.Name, "-"), family: volatility.family,
		volatility: volatility.Name, errors: tail.words,
		options: slices.Concat(volatility.options, tail.options), needs: volatility.needs,
		cost: volatility.cost, coldCost: volatility.coldCost, shares: volatility.shares, layOutTail: tail.layOut,
		model: func(s Settings) garch.Model {
			return garch.Model{Volatility: volatility.recursion(s), Distribution: tail.distribution(s)}
		},
	}
	if p.name == tTail.Name {
		p.name = studentModel
	}
	p.label = cmp.Or(pairingLabels[p.name], volatility.Label+" volatility, "+tail.words+" tails")
	if tail.Name == normalTail.Name {
		p.cost = cmp.Or(volatility.plainCost, p.cost)
	}
	if !volatility.needsMeanSize {
		p.layOutVolatility = func(s Spreadsheet, settings Settings) { s.Variance(volatility.recursion(settings).Formula()) }
	}
	return p
}
