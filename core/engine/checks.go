package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/prose"
)

// FailedCheck is a rule that a result does not obey. Its numbers are kept, and Text says what is wrong with them.
type FailedCheck struct {
	Kind  string `json:"kind"`
	Model string `json:"model"` // empty if the check is about the position
	Text  string `json:"text"`
}

// rounding is the share by which two figures may differ and still count as equal.
const rounding = 1e-6

// isSmallerLoss reports whether one figure is a smaller loss than another, beyond rounding.
func isSmallerLoss(one, other float64) bool { return one > other+rounding*math.Abs(other) }

// modelChecks are the rules for one model's forecast. Each gives a text for every way in which it fails.
var modelChecks = []struct {
	kind  string
	check func(fitPlan, ModelFit) []string
}{
	{"no-loss", func(f fitPlan, m ModelFit) []string { return f.checkIsLoss(m.VaR) }},
	{"poor-fit", fitPlan.checkRecord},
	{"doubtful-ranges", fitPlan.checkRanges},
	{"over-total-loss", func(f fitPlan, m ModelFit) []string { return f.checkTotalLoss(m.ES, m.RootTime.ES) }},
	{"over-total-loss", fitPlan.checkTotalLossAlone},
	{"simulation-error", fitPlan.checkSimulationError},
	{"horizons-cross", fitPlan.checkHorizons},
	{"contribution-exceeds", fitPlan.checkContributions},
}

// check holds a finished result to every rule. The tables are those of other levels, asked for separately.
func (f fitPlan) check(result *FitResult, others []LevelTable) []FailedCheck {
	failed := failedChecksOf(f.position.Position, f.window.Offset, f.window.Offset+f.window.N)
	own := LevelTable{Alpha: result.Alpha, Auto: result.Auto}
	for _, m := range result.Models {
		own.Models = append(own.Models, m.levelForecast())
		for _, rule := range modelChecks {
			for _, text := range rule.check(f, m) {
				failed = append(failed, FailedCheck{rule.kind, m.Name, text})
			}
		}
	}
	failed = append(failed, f.checkTableCells(result)...)
	crossings := f.checkLevels(append([]LevelTable{own}, result.Levels...))
	for _, other := range slices.Concat(result.Levels, others) {
		crossings = append(crossings, f.checkLevels([]LevelTable{own, other})...)
	}
	for _, crossing := range crossings {
		if !slices.Contains(failed, crossing) {
			failed = append(failed, crossing)
		}
	}
	return failed
}

// figure writes a VaR or ES in the position's unit.
func (f fitPlan) figure(value float64) string { return f.inUnit(prose.Figure(value)) }

func (f fitPlan) inUnit(number string) string {
	if f.position.InMoney {
		return number
	}
	return number + "%"
}

// figures writes two that are compared, with enough digits to tell them apart.
func (f fitPlan) figures(one, other float64) (string, string) {
	first, second := prose.Distinct(one, other)
	return f.inUnit(first), f.inUnit(second)
}

func (f fitPlan) checkIsLoss(valueAtRisk float64) []string {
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
func (f fitPlan) checkRecord(m ModelFit) []string {
	record := m.record
	if record == nil {
		return nil
	}
	expected := f.Alpha * float64(f.window.N)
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

func (f fitPlan) checkTotalLoss(es, rootTimeES float64) []string {
	worst := f.position.WorstReturn(f.Horizon)
	isPast := func(es float64) bool { return isSmallerLoss(worst, es) }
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

func (f fitPlan) checkTotalLossAlone(m ModelFit) (texts []string) {
	for i, c := range m.Contributions {
		if c.StandAloneES == nil || i >= len(f.position.Holdings) {
			continue
		}
		if worst := f.position.WorstAlone(i, f.Horizon, f.rules.holdsSeries); isSmallerLoss(worst, *c.StandAloneES) {
			texts = append(texts, fmt.Sprintf("The ES of %s alone is %s, but that asset is worth nothing at %s. "+
				"The formula ignores that limit.",
				c.Name, f.figure(*c.StandAloneES), f.figure(worst)))
		}
	}
	return texts
}

// mostSimulationError is a share of ES. The default draws leave about 1%.
const mostSimulationError = 0.1

func (f fitPlan) checkSimulationError(m ModelFit) []string {
	if m.MonteCarloError == nil || m.MonteCarloError.ES <= mostSimulationError*math.Abs(m.ES) {
		return nil
	}
	return []string{fmt.Sprintf("ES is %s, but its Monte Carlo standard error is %s, because it depends on a few extreme paths. "+
		"Another seed could give a very different figure.", f.figure(m.ES), f.figure(m.MonteCarloError.ES))}
}

func (f fitPlan) checkHorizons(m ModelFit) []string {
	es := m.ES
	if m.MonteCarloError != nil {
		es -= 2 * m.MonteCarloError.ES
	}
	if m.shorter.steps == 0 || !isSmallerLoss(es, m.shorter.es) {
		return nil
	}
	cause := "The model's ES for one step and its simulated paths do not agree, or the mean return grows faster than the risk."
	switch {
	case m.Flag != "":
		cause = "This forecast was replaced, and the shorter one may not have been."
	case m.Rule == ruleRootTime:
		cause = "The window's mean return grows faster with time than the risk does."
	case m.MonteCarloError == nil:
		cause = "The two are fitted to different returns, and the window has few returns over the longer horizon."
	}
	longer, shorter := f.figures(m.ES, m.shorter.es)
	step := f.position.Step
	return []string{fmt.Sprintf("ES over %s is %s, which is less risk than the %s over %s. A longer horizon should not have less risk. %s",
		prose.Counted(f.Horizon, step), longer, shorter, prose.Counted(m.shorter.steps, step), cause)}
}

func (f fitPlan) checkContributions(m ModelFit) (texts []string) {
	for _, c := range m.Contributions {
		if c.StandAloneES != nil && isSmallerLoss(*c.StandAloneES, c.ES) {
			contribution, alone := f.figures(c.ES, *c.StandAloneES)
			texts = append(texts, fmt.Sprintf("%s contributes %s to ES, which is more than its stand-alone ES of %s. "+
				"The two figures come from separate fits, and each has its own estimation error.", c.Name, contribution, alone))
		}
	}
	return texts
}

// checkTableCells holds a table's other levels to the rules that need only their figures.
func (f fitPlan) checkTableCells(result *FitResult) (failed []FailedCheck) {
	for _, table := range result.Levels {
		if table.Alpha == result.Alpha {
			continue
		}
		for _, cell := range table.Models {
			add := func(kind string, texts []string) {
				for _, text := range texts {
					failed = append(failed, FailedCheck{kind, cell.Name, "At " + prose.Percent(1-table.Alpha) + " confidence: " + text})
				}
			}
			add("no-loss", f.checkIsLoss(cell.VaR))
			add("over-total-loss", f.checkTotalLoss(cell.ES, cell.ES))
		}
	}
	return failed
}

// checkLevels compares each model, and auto, from one level down to the next at which it runs.
func (f fitPlan) checkLevels(tables []LevelTable) (failed []FailedCheck) {
	type answer struct {
		LevelForecast
		alpha float64
	}
	order.Stable(tables, func(a, b LevelTable) int { return cmp.Compare(b.Alpha, a.Alpha) })
	last := map[string]answer{}
	for _, table := range tables {
		for _, cell := range table.Models {
			names := []string{cell.Name}
			if table.Auto != nil && table.Auto.Model == cell.Name {
				names = append(names, catalog.Auto)
			}
			for _, name := range names {
				before, known := last[name]
				last[name] = answer{cell, table.Alpha}
				if !known || before.alpha == table.Alpha {
					continue
				}
				if text := f.crossing(before.LevelForecast, cell, before.alpha, table.Alpha); text != "" {
					failed = append(failed, FailedCheck{"levels-cross", cell.Name, text})
				}
			}
		}
	}
	return failed
}

// crossing is empty unless the forecast at the higher confidence is the smaller loss.
func (f fitPlan) crossing(lower, higher LevelForecast, lowerAlpha, higherAlpha float64) string {
	measure, low, high := "ES", lower.ES, higher.ES
	if !isSmallerLoss(high, low) {
		measure, low, high = "VaR", lower.VaR, higher.VaR
	}
	if !isSmallerLoss(high, low) {
		return ""
	}
	cause := "Each level is fitted separately, so at least one of the two figures is wrong."
	if lower.Name != higher.Name {
		cause = fmt.Sprintf("The first is from %s and the second from %s, and the two models disagree.", higher.Name, lower.Name)
	}
	highText, lowText := f.figures(high, low)
	return fmt.Sprintf("%s at %s confidence is %s, a smaller loss than the %s at %s. "+
		"A higher confidence level should not give a smaller loss. %s",
		measure, prose.Percent(1-higherAlpha), highText, lowText, prose.Percent(1-lowerAlpha), cause)
}
