package engine

import (
	"context"

	"tailweight/core/engine/internal/simulation"
	"tailweight/core/series"
)

// Simulation fits the five estimators, on CAViaR-SAV quantiles, to many series
// whose true VaR and ES are known. It is a [Study].
type Simulation struct{ study *simulation.Study }

// NewSimulation checks a request and plans its blocks.
func NewSimulation(given SimulationOptions) (*Simulation, error) {
	study, err := simulation.New(given)
	if err != nil {
		return nil, err
	}
	return &Simulation{study}, nil
}

// Series gives one replication's returns, with the true VaR and ES for each of them and for the day after.
func (s *Simulation) Series(replication int) (drawn series.Series, vars, ess []float64) {
	return s.study.Series(replication)
}

// Work estimates the seconds that the whole study takes on one core.
func (s *Simulation) Work() float64 { return s.study.Work() }

// Blocks counts the blocks.
func (s *Simulation) Blocks() int { return s.study.Blocks() }

// RunBlock draws and fits the replications of one block.
func (s *Simulation) RunBlock(ctx context.Context, index int) (SimulationBlock, error) {
	return s.study.RunBlock(ctx, index)
}

// CheckBlock tells whether a block that was stored has the shape of this simulation's block of that index.
func (s *Simulation) CheckBlock(index int, block SimulationBlock) error {
	return s.study.CheckBlock(index, block)
}

// Assemble sums up the blocks. Some of them are enough, to show a run so far.
func (s *Simulation) Assemble(blocks []SimulationBlock) (*SimulationResult, error) {
	return s.study.Assemble(blocks)
}
