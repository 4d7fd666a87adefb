package engine

import (
	"fmt"
	"math"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// Risk is a VaR with its ES.
type Risk struct {
	VaR float64 `json:"var"`
	ES  float64 `json:"es"`
}

// The rules that take a forecast to its horizon.
const (
	ruleOneStep  = "one-step"
	ruleFitted   = "simulated-law"    // errors are drawn from the fitted distribution
	ruleRedraw   = "simulated-redraw" // the window's standardised returns are redrawn
	ruleMix      = "simulated-mix"    // each error comes from one or the other
	ruleRootTime = "root-time"
	// These two fit the model to the window's returns over the horizon.
	ruleOverlapping = "overlapping"
	ruleBlocks      = "blocks"
)

var simulationRules = [...]string{catalog.FromDistribution: ruleFitted, catalog.FromWindow: ruleRedraw, catalog.FromBoth: ruleMix}

// horizonForecast is a forecast at the horizon.
type horizonForecast struct {
	catalog.Forecast
	rootTime        Risk
	rule            string
	monteCarloError *Risk
	shorter         shorterHorizon
}

// shorterHorizon is the one, of those looked at, whose ES is the largest loss.
type shorterHorizon struct {
	steps int
	es    float64
}

func (s *shorterHorizon) offer(steps int, es float64) {
	if s.steps == 0 || es < s.es {
		*s = shorterHorizon{steps, es}
	}
}

// shorterHorizons gives the usual horizons between one step and the request's, which its answer is checked against.
func (r request) shorterHorizons() (horizons []int) {
	for _, steps := range []int{2, 5, 10, 20, 40} {
		if steps < r.Horizon {
			horizons = append(horizons, steps)
		}
	}
	return horizons
}

// forecast takes an estimate from step t of its window to the horizon, and looks at the shorter horizons on the way.
func (r request) forecast(p *position.Position, e catalog.Estimate, t int, shorter []int) horizonForecast {
	f := r.byRootTime(e, t, shorter)
	if e.Direct != nil {
		f.Forecast, f.rule, f.shorter = e.Direct.Next(), r.HorizonRule, shorterHorizon{1, e.Forecast(t).ES}
		return f
	}
	if e.DrawError != nil && r.Horizon == 1 && !f.IsHistorical() {
		f.monteCarloError = &Risk{e.DrawError.VaR, e.DrawError.ES}
	}
	// A crossed ES leaves VaR's recursion sound, but a replaced forecast has none.
	if r.Horizon == 1 || f.IsHistorical() {
		return f
	}
	future, source := e.Future(t)
	if future == nil {
		return f
	}
	plausible := max(math.Abs(f.ES), math.Abs(e.Historical().ES)*math.Sqrt(float64(r.Horizon)))
	simulation := r.simulation()
	simulation.Shorter = shorter
	tail, err := p.Simulate(simulation, future, plausible)
	if err == nil && simulation.RunsOn && tail.ES < p.WorstReturn(r.Horizon) {
		simulation.RunsOn = false
		tail, err = p.Simulate(simulation, future, plausible)
	}
	if err != nil {
		f.Flag = fmt.Sprintf("%v, so the forecast is the one-step one times √h", err)
		// The paths may still be sound over a shorter horizon. Each is simulated as a request for it would be.
		for _, steps := range shorter {
			nearer := r
			nearer.Horizon = steps
			f.shorter.offer(steps, nearer.forecast(p, e, t, nil).ES)
		}
		return f
	}
	f.Forecast = catalog.Forecast{VaR: tail.VaR, ES: tail.ES, Flag: e.StandIn()}
	f.rule, f.monteCarloError = simulationRules[source], &Risk{tail.VaRError, tail.ESError}
	f.shorter = shorterHorizon{1, e.Forecast(t).ES}
	for i, steps := range shorter {
		f.shorter.offer(steps, tail.ShorterES[i])
	}
	return f
}

func (r request) simulation() position.Simulation {
	return position.Simulation{Steps: r.Horizon, Draws: r.Draws, Alpha: r.Alpha, Seed: r.Seed, RunsOn: r.rules.runsOn}
}

func (r request) byRootTime(e catalog.Estimate, t int, shorter []int) horizonForecast {
	step := e.Forecast(t)
	scaled := Risk{position.RootTime(step.VaR, e.Mean, t, r.Horizon), position.RootTime(step.ES, e.Mean, t, r.Horizon)}
	f := horizonForecast{Forecast: catalog.Forecast{VaR: scaled.VaR, ES: scaled.ES, Flag: step.Flag}, rootTime: scaled, rule: ruleOneStep}
	if r.Horizon == 1 {
		return f
	}
	f.rule, f.shorter = ruleRootTime, shorterHorizon{1, step.ES}
	for _, steps := range shorter {
		f.shorter.offer(steps, position.RootTime(step.ES, e.Mean, t, steps))
	}
	return f
}

// ruleSentence is empty at one step, unless that is simulated.
func (f fitPlan) ruleSentence(m ModelFit) string {
	r, rule, step := f.request, m.Rule, f.position.Step
	returns := prose.Grouped(r.direct(nil).Count(f.window.N))
	simulated := fmt.Sprintf("The figures come from %s of %s", prose.Counted(r.Draws, "simulated path"), prose.Counted(r.Horizon, step))
	switch {
	case rule == ruleOneStep && m.MonteCarloError != nil:
		return fmt.Sprintf("The figures come from %s.", prose.Counted(r.Draws, "random draw"))
	case rule == ruleOverlapping:
		return fmt.Sprintf("The model is fitted to the window's %s overlapping returns over %s. "+
			"They have %[3]ss in common, so they are not independent.",
			returns, prose.Counted(r.Horizon, step), step)
	case rule == ruleBlocks:
		return fmt.Sprintf("The model is fitted to the window's %s returns over blocks of %s, which do not overlap.",
			returns, prose.Counted(r.Horizon, step))
	case rule == ruleFitted:
		return simulated + ". The errors are drawn from the fitted distribution, whose mean is zero."
	case rule == ruleMix:
		return simulated + ". Each error is drawn either from the window's standardised returns, minus their mean, " +
			"or from the fitted t distribution."
	case rule == ruleRedraw && r.rules.keepsDrift:
		return simulated + ". The errors are drawn from the window's standardised returns. " +
			"Their mean is kept, so the paths have the same drift as the window."
	case rule == ruleRedraw:
		return simulated + ". The errors are drawn from the window's standardised returns, minus their mean."
	case rule == ruleRootTime && r.mean.Moves:
		return fmt.Sprintf("The figure for one %s, without its mean, is multiplied by √%d. Then the expected sum of the returns is added.",
			step, r.Horizon)
	case rule == ruleRootTime && r.mean.IsKept:
		return fmt.Sprintf("The figure for one %s, without its mean, is multiplied by √%d. Then %[2]d times the mean is added.",
			step, r.Horizon)
	case rule == ruleRootTime:
		return fmt.Sprintf("The figure for one %s is multiplied by √%d.", step, r.Horizon)
	}
	return ""
}
