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
	ruleLaw      = "simulated-law"    // errors are drawn from the fitted law
	ruleRedraw   = "simulated-redraw" // the window's standardised returns are redrawn
	ruleRootTime = "root-time"
)

// ahead is a forecast at the horizon.
type ahead struct {
	catalog.Forecast
	rootTime        Risk
	rule            string
	monteCarloError *Risk
}

// forecast takes an estimate from day t of its window to the horizon.
func (r request) forecast(p *position.Position, e catalog.Estimate, t int) ahead {
	step := e.Forecast(t)
	scaled := Risk{position.RootTime(step.VaR, e.Mean, r.Horizon), position.RootTime(step.ES, e.Mean, r.Horizon)}
	f := ahead{Forecast: catalog.Forecast{VaR: scaled.VaR, ES: scaled.ES, Flag: step.Flag}, rootTime: scaled, rule: ruleOneStep}
	if r.Horizon == 1 {
		return f
	}
	f.rule = ruleRootTime
	future := e.Future(t)
	// A crossed ES leaves VaR's recursion sound; the other flags don't.
	if future == nil || step.Flag != "" && step.Flag != catalog.FlagCrossed {
		return f
	}
	plausible := max(math.Abs(scaled.ES), math.Abs(position.RootTime(e.Historical().ES, 0, r.Horizon)))
	tail, err := p.Simulate(position.Simulation{Steps: r.Horizon, Draws: r.Draws, Alpha: r.Alpha, Seed: r.Seed}, future, plausible)
	if err != nil {
		f.Flag = fmt.Sprintf("%v, so the forecast is the one-step one times √h", err)
		return f
	}
	f.Forecast, f.rule, f.monteCarloError = catalog.Forecast{VaR: tail.VaR, ES: tail.ES}, ruleRedraw, &Risk{tail.VaRError, tail.ESError}
	if e.Errors != nil {
		f.rule = ruleLaw
	}
	return f
}

// ruleSentence is empty at one step.
func (r request) ruleSentence(rule, step string) string {
	simulated := fmt.Sprintf("Simulated on %s of %s", prose.Counted(r.Draws, "path"), prose.Counted(r.Horizon, step))
	switch rule {
	case ruleLaw:
		return simulated + ", with errors drawn from the fitted law."
	case ruleRedraw:
		return simulated + ", which redraw the window's standardised returns."
	case ruleRootTime:
		if r.Mean == "sample" {
			return fmt.Sprintf("The figure for one %s times √%d, and the mean times %[2]d.", step, r.Horizon)
		}
		return fmt.Sprintf("The figure for one %s times √%d.", step, r.Horizon)
	}
	return ""
}
