package main

import (
	"context"

	"tailweight/core/engine"
)

// A worker holds the study that it last planned, so that the data crosses to
// each worker once and not with every block.
var (
	backtest   engine.Study[engine.BacktestBlock, engine.BacktestResult]
	simulation engine.Study[engine.SimulationBlock, engine.SimulationResult]
)

func init() {
	offer("planBacktest", planBacktest)
	offerBlocks("Backtest", &backtest)
	offer("planSimulation", planSimulation)
	offerBlocks("Simulation", &simulation)
	offer("assembleSimulation", func(blocks []engine.SimulationBlock) (*engine.SimulationResult, error) {
		return simulation.Assemble(blocks)
	})
}

func offerBlocks[Block, Result any](kind string, held *engine.Study[Block, Result]) {
	offer("run"+kind+"Block", func(index int) (Block, error) { return (*held).RunBlock(context.Background(), index) })
}

type plan struct {
	Blocks int     `json:"blocks"`
	Work   float64 `json:"work"` // in seconds on one core
}

type backtestPlan struct {
	plan
	Models []string        `json:"models"`
	Series []engine.Period `json:"series"`
}

type backtestRequest struct {
	Inputs  []input        `json:"inputs"`
	Options engine.Options `json:"options"`
}

func planBacktest(request backtestRequest) (p backtestPlan, err error) {
	inputs, err := unpackAll(request.Inputs)
	if err != nil {
		return p, err
	}
	planned, err := engine.NewBacktest(inputs, request.Options)
	if err != nil {
		return p, err
	}
	// A worker serves one study after another, and the last may have been cancelled while its blocks were brought.
	broughtBlocks = nil
	backtest, p.plan = planned, plan{planned.Blocks(), planned.Work()}
	p.Models, p.Series = planned.Outline()
	return p, nil
}

func planSimulation(options engine.SimulationOptions) (plan, error) {
	planned, err := engine.NewSimulation(options)
	if err != nil {
		return plan{}, err
	}
	simulation = planned
	return plan{planned.Blocks(), planned.Work()}, nil
}
