// Package checks holds finished results to the rules that every answer should obey. It changes no figure.
package checks

import (
	"fmt"
	"math"
	"slices"

	"tailweight/core/engine/internal/horizon"
	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/checkkind"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// rounding is the share by which two figures may differ and still count as equal.
const rounding = 1e-6

// IsSmallerLoss reports whether one figure is a smaller loss than another, beyond rounding.
func IsSmallerLoss(one, other float64) bool { return one > other+rounding*math.Abs(other) }

// Evidence is what the checks need beside a model's figures. A stored result has none.
type Evidence struct {
	Record  *catalog.Record
	Shorter horizon.Shorter
}

// answer is one model's forecast with its evidence.
type answer struct {
	report.ModelFit
	Evidence
}

// forecast is the request that the answers are for.
type forecast struct{ plan.Fit }

// modelChecks are the rules for one model's forecast. Each gives a text for every way in which it fails.
var modelChecks = []struct {
	kind  string
	check func(forecast, answer) []string
}{
	{checkkind.NoLoss, func(f forecast, m answer) []string { return f.checkIsLoss(m.VaR) }},
	{checkkind.PoorFit, forecast.checkRecord},
	{checkkind.DoubtfulRanges, forecast.checkRanges},
	{checkkind.OverTotalLoss, func(f forecast, m answer) []string { return f.checkTotalLoss(m.ES, m.RootTime.ES) }},
	{checkkind.OverTotalLoss, forecast.checkTotalLossAlone},
	{checkkind.SimulationError, forecast.checkSimulationError},
	{checkkind.HorizonsCross, forecast.checkHorizons},
	{checkkind.ContributionExceeds, forecast.checkContributions},
}

// OfForecast holds a finished result to every rule. The tables are those of other levels, asked for separately.
func OfForecast(planned plan.Fit, result *report.FitResult, evidence []Evidence, others []report.LevelTable) []report.FailedCheck {
	f := forecast{planned}
	failed := OfPosition(f.Data.Position, f.Window.Offset, f.Window.Offset+f.Window.N)
	own := report.LevelTable{Alpha: result.Alpha, Auto: result.Auto}
	for i, m := range result.Models {
		own.Models = append(own.Models, report.CellOf(m))
		for _, rule := range modelChecks {
			for _, text := range rule.check(f, answer{m, evidence[i]}) {
				failed = append(failed, report.FailedCheck{Kind: rule.kind, Model: m.Name, Text: text})
			}
		}
	}
	failed = append(failed, f.checkTableCells(result)...)
	crossings := f.checkLevels(append([]report.LevelTable{own}, result.Levels...))
	for _, other := range slices.Concat(result.Levels, others) {
		crossings = append(crossings, f.checkLevels([]report.LevelTable{own, other})...)
	}
	for _, crossing := range crossings {
		if !slices.Contains(failed, crossing) {
			failed = append(failed, crossing)
		}
	}
	return failed
}

// figure writes a VaR or ES in the position's unit.
func (f forecast) figure(value float64) string { return f.inUnit(prose.Figure(value)) }

func (f forecast) inUnit(number string) string {
	if f.Data.InMoney {
		return number
	}
	return number + "%"
}

// figures writes two that are compared, with enough digits to tell them apart.
func (f forecast) figures(one, other float64) (string, string) {
	first, second := prose.Distinct(one, other)
	return f.inUnit(first), f.inUnit(second)
}

func (f forecast) checkIsLoss(valueAtRisk float64) []string {
	if valueAtRisk < 0 {
		return nil
	}
	return []string{fmt.Sprintf("VaR is %s, which is not a loss, because the mean return in the window is larger than the risk. "+
		"The past mean is a poor forecast of the future mean, so do not rely on this figure.", f.figure(valueAtRisk))}
}

// The limits of a sound fit's record in its own window.
const (
	// A fitted ES is usually 0.6 to 1.1 times Historical's, on average.
	mostMeanES = 3
	// The calmest day of an ordinary series has about a fifth of Historical's ES.
	leastNextES = 0.02
	// With fewer zeros than this, too many violations are the model's known weakness, which a backtest shows.
	manyZeros = 0.1
)

// checkRecord looks for a volatility or a distribution that stale prices or one great jump have misled.
func (f forecast) checkRecord(m answer) []string {
	record := m.Record
	if record == nil {
		return nil
	}
	expected := f.Alpha * float64(f.Window.N)
	var fault string
	switch {
	case record.NextES < leastNextES:
		fault = "Its ES is almost zero compared with the window's worst returns. This happens when prices have stopped moving."
	case record.MeanES > mostMeanES && m.Volatility != nil:
		fault = fmt.Sprintf("In the window its ES is on average %s times the historical ES, so it overstates the risk.",
			prose.Figure(record.MeanES))
	case record.NextES > mostMeanES && m.Volatility != nil && record.ZeroShare >= manyZeros:
		fault = fmt.Sprintf("Its ES is %s times the historical ES. After many unchanged prices, it overreacts to an ordinary move.",
			prose.Figure(record.NextES))
	case record.ZeroShare >= manyZeros && float64(record.Violations) > 1.5*expected+3*math.Sqrt(expected):
		fault = fmt.Sprintf("In the window its VaR was exceeded %d times, and the expected number is %s, so it understates the risk.",
			record.Violations, prose.Figure(expected))
	default:
		return nil
	}
	if record.ZeroShare >= manyZeros {
		fault += fmt.Sprintf(" Of the returns, %.0f%% are zero.", 100*record.ZeroShare)
	}
	return []string{"This model fits these returns poorly. " + fault + " Use the model Historical instead."}
}

func (f forecast) checkTotalLoss(es, rootTimeES float64) []string {
	worst := f.Data.WorstReturn(f.Horizon)
	isPast := func(es float64) bool { return IsSmallerLoss(worst, es) }
	var subject string
	switch {
	case math.IsInf(worst, -1):
		return nil
	case isPast(es):
		subject = "ES is " + f.figure(es)
	case isPast(rootTimeES):
		subject = fmt.Sprintf("By the √%d rule, ES would be %s", f.Horizon, f.figure(rootTimeES))
	default:
		return nil
	}
	return []string{fmt.Sprintf("%s, but this long position loses everything at %s. The formula ignores that limit. "+
		"A model that is simulated, such as GARCH-t, respects it.", subject, f.figure(worst))}
}

func (f forecast) checkTotalLossAlone(m answer) (texts []string) {
	for i, c := range m.Contributions {
		if c.StandAloneES == nil || i >= len(f.Data.Components) {
			continue
		}
		if worst := f.Data.WorstAlone(i, f.Horizon, f.Rules.HoldsSeries); IsSmallerLoss(worst, *c.StandAloneES) {
			texts = append(texts, fmt.Sprintf("The ES of %s alone is %s, but that asset is worth nothing at %s. "+
				"The formula ignores that limit.",
				c.Name, f.figure(*c.StandAloneES), f.figure(worst)))
		}
	}
	return texts
}

// mostSimulationError is a share of ES. The default draws leave about 1%.
const mostSimulationError = 0.1

func (f forecast) checkSimulationError(m answer) []string {
	if m.MonteCarloError == nil || m.MonteCarloError.ES <= mostSimulationError*math.Abs(m.ES) {
		return nil
	}
	return []string{fmt.Sprintf("ES is %s, but its Monte Carlo standard error is %s, because it depends on a few extreme paths. "+
		"Another seed could give a very different figure.", f.figure(m.ES), f.figure(m.MonteCarloError.ES))}
}

func (f forecast) checkHorizons(m answer) []string {
	es := m.ES
	if m.MonteCarloError != nil {
		es -= 2 * m.MonteCarloError.ES
	}
	if m.Shorter.Steps == 0 || !IsSmallerLoss(es, m.Shorter.ES) {
		return nil
	}
	cause := "The model's ES for one step and its simulated paths do not agree, or the mean return grows faster than the risk."
	switch {
	case m.Flag != "":
		cause = "This forecast was replaced, and the shorter one may not have been."
	case m.Rule == request.RuleRootTime:
		cause = "The window's mean return grows faster with time than the risk does."
	case m.MonteCarloError == nil:
		cause = "The two are fitted to different returns, and the window has few returns over the longer horizon."
	}
	longer, shorter := f.figures(m.ES, m.Shorter.ES)
	step := f.Data.Step
	return []string{fmt.Sprintf("ES over %s is %s, which is less risk than the %s over %s. A longer horizon should not have less risk. %s",
		prose.Counted(f.Horizon, step), longer, shorter, prose.Counted(m.Shorter.Steps, step), cause)}
}

func (f forecast) checkContributions(m answer) (texts []string) {
	for _, c := range m.Contributions {
		if c.StandAloneES != nil && IsSmallerLoss(*c.StandAloneES, c.ES) {
			contribution, alone := f.figures(c.ES, *c.StandAloneES)
			texts = append(texts, fmt.Sprintf("%s contributes %s to ES, which is more than its stand-alone ES of %s. "+
				"The two figures come from separate fits, and each has its own estimation error.", c.Name, contribution, alone))
		}
	}
	return texts
}
