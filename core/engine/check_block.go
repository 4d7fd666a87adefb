package engine

import "slices"

// CheckBlock tells whether a block that was stored has the shape of this backtest's block of that index.
func (b *Backtest) CheckBlock(index int, block BacktestBlock) error {
	if index < 0 || index >= len(b.spans) {
		return errForeignBlock
	}
	s := b.spans[index]
	misfits := func(f Forecasts) bool {
		isOutside := func(flag Flag) bool { return flag.Day < s.first || flag.Day >= s.first+s.days }
		return len(f.VaR) != s.days || len(f.ES) != s.days || slices.ContainsFunc(f.Flags, isOutside)
	}
	isInPlace := block.Series == s.series && block.First == s.first
	if !isInPlace || len(block.Models) != len(b.periods[s.series].models) || slices.ContainsFunc(block.Models, misfits) {
		return errForeignBlock
	}
	return nil
}

// CheckBlock tells whether a block that was stored has the shape of this simulation's block of that index.
func (s *Simulation) CheckBlock(index int, block SimulationBlock) error {
	if index < 0 || index >= s.Blocks() || len(block.Replications) != min(blockReplications, *s.options.Reps-index*blockReplications) ||
		slices.ContainsFunc(block.Replications, func(r Replication) bool { return len(r.Rows) != len(s.rows) }) {
		return errForeignBlock
	}
	return nil
}
