package engine

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/catalog"
)

var sweepRounds = flag.Int("sweep", 3, "how many requests the sweep of rules makes of each series")

// hardSeries are made up to be awkward, each in one way.
func hardSeries() map[string]Input {
	const n = 700
	changed := func(seed uint64, change func(day int, r float64) float64) Input {
		returns := fixture.Returns(seed, n)
		for day, r := range returns {
			returns[day] = change(day, r)
		}
		return daily(returns)
	}
	random := rand.New(rand.NewPCG(1, 1))
	jump := changed(5, func(_ int, r float64) float64 { return r / 10 })
	jump.Series.Values[n-3] = -40
	monthly := changed(6, func(_ int, r float64) float64 { return max(-80, 12*r) })
	for month := range monthly.Series.Times {
		monthly.Series.Times[month] = int64(month*61/2) * 86_400
	}
	return map[string]Input{
		"stale":    changed(1, func(_ int, r float64) float64 { return r * float64(random.IntN(4)/3) }),
		"pegged":   daily(pegged(2, n, 0.5)),
		"ticking":  daily(fixture.ThinReturns(3, n)),
		"drifting": changed(4, func(_ int, r float64) float64 { return r + 0.8 }),
		"one jump": jump,
		"monthly":  monthly,
	}
}

// sweepCase is a request, with the horizon and the level left open.
type sweepCase struct {
	inputs  []Input
	options Options
}

func randomCase(random *rand.Rand, input Input) sweepCase {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	o := Options{
		Defaults: 2 + random.IntN(2), Models: List[string]{"auto", "Historical"}, Window: List[int]{[]int{250, 500, 650}[random.IntN(3)]},
		Returns: pick("", "", "simple", "log"), Mean: pick("zero", "zero", "sample", "ar1", "removed"), Draws: new(1000), Paths: true,
	}
	all := Models()
	for range 2 {
		// The paper's models are most of the list, and much alike.
		o.Models = append(o.Models, all[random.IntN(len(all))].Name, all[30+random.IntN(len(all)-30)].Name)
	}
	built := builtModels()
	o.Models = append(o.Models, built[random.IntN(len(built))], built[random.IntN(2)])
	switch random.IntN(4) {
	case 0:
		o.Models, o.Nu, o.FitLambda = append(o.Models, "EWMA-t"), new(4.0), true
	case 1:
		o.Mean, o.HorizonRule = pick("zero", "sample"), pick("overlapping", "blocks")
	}
	inputs := []Input{input}
	o.Weights = [][]float64{nil, nil, {-1}, {0.5}, {0.6, 0.4}, {1, -0.7}}[random.IntN(6)]
	if len(o.Weights) == 2 {
		other := input
		other.Name, other.Series.Kind, other.Series.Values = "other", "percent", fixture.Returns(random.Uint64(), len(input.Series.Values))
		inputs = append(inputs, other)
	}
	return sweepCase{inputs, o}
}

// Each answer obeys the rules, or says that it does not. The rules are written out again here, from the figures alone.
func TestSweepOfRules(t *testing.T) {
	all := hardSeries()
	for _, id := range []string{"USD_per_GBP", "USD_per_EUR", "JPY_per_USD", "CHF_per_USD", "Brent"} {
		all[id] = sampleInput(t, id)
	}
	for name, input := range all {
		t.Run(name, func(t *testing.T) {
			answered := 0
			for round := range *sweepRounds {
				random := rand.New(rand.NewPCG(uint64(round), uint64(name[0])<<8|uint64(name[len(name)-1])))
				c := randomCase(random, input)
				// The samples are asked on the day after one of their great moves.
				if len(input.Series.Values) > 2000 {
					c.options.Before = []string{"2008-10-27", "2015-01-19", "2016-06-27", "2020-04-22"}[random.IntN(4)]
				}
				answered += sweepHorizons(t, c)
			}
			if answered < *sweepRounds {
				t.Errorf("only %d requests were answered", answered)
			}
		})
	}
}

func sweepHorizons(t *testing.T, c sweepCase) (answered int) {
	var shorter *FitResult
	c.options.Levels = List[float64]{0.05, 0.025, 0.01}
	for _, horizon := range []int{1, 5, 20} {
		c.options.Horizon = &horizon
		result, err := FitPortfolio(t.Context(), c.inputs, c.options, nil)
		if err != nil {
			// A refusal is no wrong answer.
			continue
		}
		request, _ := json.Marshal(c.options)
		if _, err := json.Marshal(result); err != nil {
			t.Errorf("%s: %v", request, err)
		}
		for i, m := range result.Models {
			for _, broken := range brokenRules(result, shorter, i) {
				says := func(failed FailedCheck) bool { return failed.Kind == broken.Kind && failed.Model == m.Name }
				if !slices.ContainsFunc(result.FailedChecks, says) {
					t.Errorf("%s, %s: %s %s", request, m.Name, broken.Kind, broken.Text)
				}
			}
		}
		shorter = result
		answered++
	}
	return answered
}

// brokenRules lists the rules that a model's answer does not obey. No failed check can excuse those of the kind "never".
func brokenRules(result, shorter *FitResult, model int) (broken []FailedCheck) {
	m, settings := result.Models[model], result.Settings
	unless := func(holds bool, kind string, figures ...any) {
		if !holds {
			broken = append(broken, FailedCheck{Kind: kind, Text: fmt.Sprint(figures...)})
		}
	}
	const slack = 1e-5
	step := Risk{VaR: m.OneStep.VaR - m.Mean, ES: m.OneStep.ES - m.Mean}
	largest := max(floats.Max(result.Paths.Returns)-m.Mean, m.Mean-floats.Min(result.Paths.Returns))
	unless(step.ES <= step.VaR && step.VaR < 0 || m.Flag == catalog.FlagNoTail, "never", "one step: ", step)
	unless(step.ES >= -10*largest, "never", "ES beside the largest return: ", step.ES, largest)
	unless(m.ES <= m.VaR, "never", "ES above VaR")
	unless(m.VaR < 0, "no-loss", m.VaR)

	isLong := !slices.ContainsFunc(settings.Weights, func(w float64) bool { return w < 0 })
	if isLong && settings.Returns == "simple" {
		unless(m.ES >= -100 || !strings.HasPrefix(m.Rule, "simulated"), "never", "simulated past total loss: ", m.ES)
		unless(m.RootTime.ES >= -100, "over-total-loss", m.RootTime.ES)
	}

	var before *LevelForecast
	for _, table := range result.Levels {
		at := slices.IndexFunc(table.Models, func(cell LevelForecast) bool { return cell.Name == m.Name })
		if at < 0 {
			continue
		}
		cell := table.Models[at]
		unless(before == nil || cell.VaR <= before.VaR+slack && cell.ES <= before.ES+slack, "levels-cross", before, cell)
		before = &cell
	}

	// A flag tells of a change of rule between the two horizons.
	if shorter != nil && m.Flag == "" {
		was := shorter.Models[slices.IndexFunc(shorter.Models, func(other ModelFit) bool { return other.Name == m.Name })]
		noise := 3 * math.Hypot(request.Or(m.MonteCarloError, Risk{}).ES, request.Or(was.MonteCarloError, Risk{}).ES)
		unless(m.ES <= was.ES+noise+slack, "horizons-cross", m.ES, was.ES)
	}

	var sum Risk
	for _, c := range m.Contributions {
		sum = Risk{VaR: sum.VaR + *c.VaR, ES: sum.ES + c.ES}
		unless(c.StandAloneES == nil || c.ES >= *c.StandAloneES-slack, "contribution-exceeds", c.ES)
	}
	unless(m.Contributions == nil || near(sum.VaR, m.VaR, 1e-9) && near(sum.ES, m.ES, 1e-9), "never", "contributions add up to ", sum)
	return broken
}
