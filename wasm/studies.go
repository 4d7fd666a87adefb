//go:build js && wasm

package main

import (
	"context"

	"tailweight/core/engine"
)

// studySlot holds the operations of the study that this worker last planned, so
// that the data crosses to each worker once and not with every block.
type studySlot struct{ block, assemble operation }

func hold[Block, Result any](slot *studySlot, study engine.Study[Block, Result]) {
	slot.block = plain(func(index int) (Block, error) { return study.RunBlock(context.Background(), index) })
	slot.assemble = plain(study.Assemble)
}

type plan struct {
	Blocks int             `json:"blocks"`
	Models []string        `json:"models,omitempty"`
	Series []engine.Period `json:"series,omitempty"`
}

type backtestRequest struct {
	Inputs  []input        `json:"inputs"`
	Options engine.Options `json:"options"`
}

func (slot *studySlot) planBacktest(request backtestRequest) (p plan, err error) {
	inputs := make([]engine.Input, len(request.Inputs))
	for i, in := range request.Inputs {
		if inputs[i], err = in.unpack(); err != nil {
			return p, err
		}
	}
	backtest, err := engine.NewBacktest(inputs, request.Options)
	if err != nil {
		return p, err
	}
	hold(slot, backtest)
	p.Blocks = backtest.Blocks()
	p.Models, p.Series = backtest.Outline()
	return p, nil
}

func (slot *studySlot) planSimulation(options engine.SimulationOptions) (plan, error) {
	simulation, err := engine.NewSimulation(options)
	if err != nil {
		return plan{}, err
	}
	hold(slot, simulation)
	return plan{Blocks: simulation.Blocks()}, nil
}
