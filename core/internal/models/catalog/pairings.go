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
	options []string
	// filter is the distribution that it is fitted with before a tail is read off its residuals.
	filter    TailPart
	recursion func(Settings) garch.Volatility
}

// TailPart is a distribution of the errors, or a rule that reads their tail.
type TailPart struct {
	Name, Label string

	// A distribution has these.
	words        string
	options      []string
	distribution func(Settings) garch.Distribution
	// A rule has this.
	rule *tailRule
}

var (
	normalTail = TailPart{
		Name: "Normal", Label: "Normal", words: "normal",
		distribution: func(Settings) garch.Distribution { return garch.Normal{} },
	}
	tTail = TailPart{
		Name: "t", Label: "Student t", words: "t", options: []string{"nu"},
		distribution: func(s Settings) garch.Distribution { return garch.Student{Nu: s.Nu} },
	}
	skewTail = TailPart{
		Name: "Skew-t", Label: "Skewed t", words: "skewed t", options: []string{"nu"},
		distribution: func(s Settings) garch.Distribution { return garch.SkewedStudent{Nu: s.Nu} },
	}
	historicalTail = TailPart{Name: "FHS", Label: "Historical", rule: &historical}
	paretoTail     = TailPart{Name: "EVT", Label: "Extreme values (EVT)", rule: &pareto}

	constantVolatility = VolatilityPart{Label: "Constant", recursion: always(garch.Constant)}
	ewmaVolatility     = VolatilityPart{
		Name: "EWMA", Label: "EWMA", prefix: "EWMA", options: []string{"lambda", "fitLambda"}, filter: normalTail,
		recursion: func(s Settings) garch.Volatility {
			if s.FitLambda {
				return garch.FittedEWMA
			}
			return garch.EWMA(s.Lambda)
		},
	}
	garchVolatility  = VolatilityPart{Name: "GARCH", Label: "GARCH", prefix: "GARCH", filter: tTail, recursion: always(garch.GARCH)}
	gjrVolatility    = VolatilityPart{Name: "GJR", Label: "GJR-GARCH", prefix: "GJR-GARCH", filter: tTail, recursion: always(garch.GJR)}
	egarchVolatility = VolatilityPart{Name: "EGARCH", Label: "EGARCH", prefix: "EGARCH", filter: tTail, recursion: always(garch.EGARCH)}
)

// Any of the Volatilities goes with any of the Tails.
var (
	Volatilities = []VolatilityPart{constantVolatility, ewmaVolatility, garchVolatility, gjrVolatility, egarchVolatility}
	Tails        = []TailPart{normalTail, tTail, skewTail, historicalTail, paretoTail}
)

func always(v garch.Volatility) func(Settings) garch.Volatility {
	return func(Settings) garch.Volatility { return v }
}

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
		return filtered(tail.Name, *tail.rule, pair(volatility, volatility.filter))
	case isConstant && tail.Name == normalTail.Name:
		return unconditional(normal)
	case isConstant:
		return independent(pair(volatility, tail))
	}
	return parametric(pair(volatility, tail))
}

func pair(volatility VolatilityPart, tail TailPart) pairing {
	p := pairing{
		name: strings.TrimPrefix(volatility.prefix+"-"+tail.Name, "-"), family: "GARCH", volatility: volatility.Name, errors: tail.words,
		options: slices.Concat(volatility.options, tail.options), needs: volatilityNeeds, cost: 2.5,
		model: func(s Settings) garch.Model {
			return garch.Model{Volatility: volatility.recursion(s), Distribution: tail.distribution(s)}
		},
	}
	if p.name == tTail.Name {
		p.name = studentModel
	}
	p.label = cmp.Or(pairingLabels[p.name], volatility.Label+" volatility, "+tail.words+" tails")
	if volatility.Name == ewmaVolatility.Name {
		p.family, p.needs = textbookFamily, momentNeeds
		p.shares = func(v *Volatility) shareRule {
			return func(pieces [][]float64) []float64 { return contribution.ByEWMA(pieces, v.Params[0]) }
		}
	}
	switch {
	case p.name == "EWMA-Normal":
		p.cost = 0.4
	case volatility.Name == ewmaVolatility.Name:
		p.cost = 1.3
	case volatility.Name != constantVolatility.Name: // a search from several starts
		p.coldCost = 17
	}
	return p
}

// lookUpPairing finds a pairing by its name, in which GJR may stand for GJR-GARCH or the other way round.
func lookUpPairing(name string) (m Model, found bool) {
	plain := func(name string) string { return strings.ReplaceAll(strings.ToLower(name), "gjr-garch", "gjr") }
	for _, volatility := range Volatilities {
		for _, tail := range Tails {
			if m = Paired(volatility, tail); plain(m.Name) == plain(name) {
				return asListed(m), true
			}
		}
	}
	return Model{}, false
}

// asListed gives a model with the origin and version that the list has for it. One that is not listed came in version 3.
func asListed(m Model) Model {
	if slices.ContainsFunc(Listed(), func(listed Model) bool { return listed.Name == m.Name }) {
		return Named(m.Name)
	}
	m.Since = 3
	return m
}
