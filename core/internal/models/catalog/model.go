package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
)

// Model is one way to forecast VaR and ES.
type Model struct {
	Name        string
	Family      string
	Label       string // a few plain words, for a menu
	Description string
	Origin      Origin
	Paper       bool // one of the paper's 40
	Parts       Parts
	Grid        GridKey  // the same in models that share step 1
	Options     []string // the settings that only some models use
	Needs       Needs
	// Cost is the time of a daily refit, in refits of one CAViaR level. Each is measured in wasm, from a backtest
	// of the model alone on 2,000 returns. GridCost is the part of it that the models with one Grid share.
	Cost, GridCost float64
	// ColdCost is what a fit from nothing takes beyond its usual multiple of Cost, in the same unit.
	ColdCost float64
	// PathCost is the time of a simulated step, in those of a GARCH model. It is 1 unless it is set.
	PathCost float64
	// Mean says what the model takes the mean to be, where the request has no model of it.
	Mean MeanRule
	// Draws is set if the model is simulated even at one step.
	Draws bool
	// Weighs is set if recent returns count for more, though the model has no recursion.
	Weighs bool
	// ScalesPast is set if the model has no forecasts for the window's own days, and scales the next one in their place.
	ScalesPast bool
	// Filters is set if the model reads its tail off standardised returns, so that a threshold is in σ.
	Filters bool
	// Formulas is nil if a spreadsheet cannot repeat the method.
	Formulas *Formulas
	// Since is the format version in which the model first came.
	Since int

	// method says in sentences how the model works. Without it, the Description says so.
	method func(s Settings) string
	// lowest gives the lowest level of the model's grid, if it has one.
	lowest func(s Settings, n int) float64

	// These are set by [define].
	join              func(*Panel) func() (fit, error)
	simulates, scales bool
}

// define gives a model its way to fit a panel's current window. What else the model can do follows from the type of its fit.
func define[F fit](m Model, join func(*Panel) func() (F, error)) Model {
	if m.Mean == 0 || m.Description == "" {
		panic("catalog: " + m.Name + " must say what it is, and what it takes the mean to be")
	}
	var none F
	_, m.simulates = any(none).(simulator)
	_, m.scales = any(none).(scaler)
	m.join = func(p *Panel) func() (fit, error) {
		fitWindow := join(p)
		return func() (fit, error) { return fitWindow() }
	}
	return m
}

// Simulates reports whether the model reaches a horizon by drawing paths.
func (m Model) Simulates() bool { return m.simulates }

// ReachesHorizon reports whether the model can forecast more than one step.
func (m Model) ReachesHorizon() bool { return m.simulates || m.scales }

// IsRecursive reports whether the model carries a state from day to day.
func (m Model) IsRecursive() bool { return m.simulates && !m.Draws }

// FollowsRecent reports whether the forecast depends most on the window's last returns.
func (m Model) FollowsRecent() bool { return m.IsRecursive() || m.Weighs }

// OnlyReadsTail reports whether the model takes the window's tail as it is, and so has no fit that could go wrong.
func (m Model) OnlyReadsTail() bool { return !m.simulates && m.Mean != ZeroMean }

// MeanRule says what a model takes the mean to be.
type MeanRule int

// The rules for the mean.
const (
	ZeroMean          MeanRule = 1 + iota // its distribution is centred on zero
	WindowsMean                           // it reads the returns with the mean that they have
	WindowsMeanInStep                     // so it does for one step, but its paths have none in any version
)

// InPaths gives the model as its simulated paths behave. They read no quantile off the window, and most have no drift.
func (m Model) InPaths(keepsDrift bool) Model {
	if !keepsDrift || m.Mean == WindowsMeanInStep {
		m.Mean = ZeroMean
	}
	m.Options = lists.Filter(m.Options, func(option string) bool { return option != "quantile" })
	return m
}

// Method says in sentences how the model works, for a report. The settings have its grid's lowest level.
func (m Model) Method(s Settings) string {
	text := m.Name + " is defined as follows: " + prose.Uncapitalised(m.Description) + "."
	if m.method != nil {
		text = m.method(s)
	}
	if m.Uses("cap") {
		text += fmt.Sprintf(" Persistence was capped at %g.", s.Cap)
	}
	return text
}

// Lowest gives the lowest level of the model's grid on n returns. Where the model has
// none, it is the one that the paper's model would have, if that can run.
func (m Model) Lowest(s Settings, n int) float64 {
	switch {
	case m.lowest != nil:
		return m.lowest(s, n)
	case CAViaRNeeds.Runs(n, s.Alpha):
		return Named(PaperModel).lowest(s, n)
	}
	return cmp.Or(s.Lowest, lowestAtAnyWindow(s.Alpha, n))
}

// Uses reports whether the model heeds an option that only some models do.
func (m Model) Uses(option string) bool { return slices.Contains(m.Options, option) }

// Origin says where a model is from.
type Origin string

// The origins.
const (
	FromPaper    Origin = "paper"
	FromTextbook Origin = "textbook"
	Ours         Origin = "extension"
)

// Parts names what a model is built from: a source of quantiles with an estimator, or a volatility with a distribution.
// They are for menus. No behaviour may depend on them.
type Parts struct {
	Estimator    string
	Grid         int
	Quantiles    string
	Volatility   string
	Distribution string
}
