// Package horizon takes an estimate from one step to the request's horizon, and says how it did so.
package horizon

import (
	"fmt"
	"math"
	"slices"

	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
)

var simulationRules = [...]string{
	catalog.FromDistribution: request.RuleFitted, catalog.FromWindow: request.RuleRedraw, catalog.FromBoth: request.RuleMix,
}

// IsSimulated reports whether a rule draws paths.
func IsSimulated(rule string) bool { return slices.Contains(simulationRules[:], rule) }

// Forecast is a forecast at the horizon.
type Forecast struct {
	catalog.Forecast
	RootTime        report.Risk
	Rule            string
	MonteCarloError *report.Risk
	Shorter         Shorter
}

// Shorter is the one, of those looked at, whose ES is the largest loss.
type Shorter struct {
	Steps int
	ES    float64
}

func (s *Shorter) offer(steps int, es float64) {
	if s.Steps == 0 || es < s.ES {
		*s = Shorter{steps, es}
	}
}

// ShorterHorizons gives the usual horizons between one step and the request's, which its answer is checked against.
func ShorterHorizons(r request.Request) (horizons []int) {
	for _, steps := range []int{2, 5, 10, 20, 40} {
		if steps < r.Horizon {
			horizons = append(horizons, steps)
		}
	}
	return horizons
}

// Reach takes an estimate from step t of its window to the horizon, and looks at the shorter horizons on the way.
func Reach(r request.Request, p *position.Position, e *catalog.Estimate, t int, shorter []int) Forecast {
	f := byScaling(r, e, t, shorter)
	if e.Direct != nil {
		f.Forecast, f.Rule, f.Shorter = e.Direct.Next(), r.HorizonRule, Shorter{1, e.Forecast(t).ES}
		return f
	}
	if e.DrawError != nil && r.Horizon == 1 && !f.IsHistorical() {
		f.MonteCarloError = &report.Risk{VaR: e.DrawError.VaR, ES: e.DrawError.ES}
	}
	// A crossed ES leaves VaR's recursion sound, but a replaced forecast has none.
	if r.Horizon == 1 || f.IsHistorical() || !e.Model().Simulates() {
		return f
	}
	future, source := e.Future(t)
	plausible := max(math.Abs(f.ES), math.Abs(e.Historical().ES)*math.Sqrt(float64(r.Horizon)))
	simulation := Simulation(r)
	simulation.Shorter = shorter
	tail, err := p.Simulate(simulation, future, plausible)
	if err == nil && simulation.RunsOn && tail.ES < p.WorstReturn(r.Horizon) {
		simulation.RunsOn = false
		tail, err = p.Simulate(simulation, future, plausible)
	}
	if err != nil {
		factor := "√h"
		if r.MeanModel.Moves {
			factor = "the factor for an AR(1) mean"
		}
		f.Flag = fmt.Sprintf("%v, so the forecast is the one-step one times %s", err, factor)
		// The paths may still be sound over a shorter horizon. Each is simulated as a request for it would be.
		for _, steps := range shorter {
			nearer := r
			nearer.Horizon = steps
			f.Shorter.offer(steps, Reach(nearer, p, e, t, nil).ES)
		}
		return f
	}
	f.Forecast = catalog.Forecast{VaR: tail.VaR, ES: tail.ES, Flag: e.StandIn}
	f.Rule, f.MonteCarloError = simulationRules[source], &report.Risk{VaR: tail.VaRError, ES: tail.ESError}
	f.Shorter = Shorter{1, e.Forecast(t).ES}
	for i, steps := range shorter {
		f.Shorter.offer(steps, tail.ShorterES[i])
	}
	return f
}

// Simulation says how a request's paths are drawn.
func Simulation(r request.Request) position.Simulation {
	return position.Simulation{Steps: r.Horizon, Draws: r.Draws, Alpha: r.Alpha, Seed: r.Seed, RunsOn: r.Rules.RunsOn}
}

// scaled takes the one-step forecast to a horizon by a factor.
func scaled(e *catalog.Estimate, t, steps int, factor float64) report.Risk {
	step := e.Forecast(t)
	return report.Risk{VaR: position.Scaled(step.VaR, e.Mean, t, steps, factor), ES: position.Scaled(step.ES, e.Mean, t, steps, factor)}
}

// byScaling is the √h rule, but for a mean that carries each shock on. The plain rule's figures stand beside it.
func byScaling(r request.Request, e *catalog.Estimate, t int, shorter []int) Forecast {
	step := e.Forecast(t)
	if r.Horizon == 1 {
		return Forecast{Forecast: step, RootTime: report.Risk{VaR: step.VaR, ES: step.ES}, Rule: request.RuleOneStep}
	}
	risk := scaled(e, t, r.Horizon, e.Mean.Spread(r.Horizon))
	f := Forecast{Forecast: catalog.Forecast{VaR: risk.VaR, ES: risk.ES, Flag: step.Flag}, Rule: request.RuleRootTime}
	f.RootTime, f.Shorter = scaled(e, t, r.Horizon, math.Sqrt(float64(r.Horizon))), Shorter{1, step.ES}
	for _, steps := range shorter {
		f.Shorter.offer(steps, scaled(e, t, steps, e.Mean.Spread(steps)).ES)
	}
	return f
}
