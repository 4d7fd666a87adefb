package main

import "tailweight/core/engine"

// A backtest's blocks and result cross in batches. As one string each, their
// copies took 25 times the result's size, and wasm never gives memory back.
var (
	broughtBlocks []engine.BacktestBlock
	untakenModels []placedModel
)

// forecastsInBatch makes a few megabytes of JSON.
const forecastsInBatch = 50_000

func init() {
	offer("bringBlocks", func(blocks []engine.BacktestBlock) (struct{}, error) {
		broughtBlocks = append(broughtBlocks, blocks...)
		return struct{}{}, nil
	})
	offer("assembleBacktest", func(last []engine.BacktestBlock) (*engine.BacktestResult, error) {
		blocks := append(broughtBlocks, last...)
		broughtBlocks = nil
		return withoutModels(backtest.Assemble(blocks))
	})
	offer("takeModels", takeModels)
}

type placedModel struct {
	Series int                `json:"series"`
	Model  engine.ModelResult `json:"model"`
}

// withoutModels keeps a result's models back for takeModels.
func withoutModels(result *engine.BacktestResult, err error) (*engine.BacktestResult, error) {
	if untakenModels = nil; err != nil {
		return nil, err
	}
	for i, s := range result.Series {
		for _, m := range s.Models {
			untakenModels = append(untakenModels, placedModel{i, m})
		}
		result.Series[i].Models = []engine.ModelResult{}
	}
	return result, nil
}

// takeModels gives the next of those models, or none when all are taken.
func takeModels(struct{}) ([]placedModel, error) {
	batch := []placedModel{}
	for size := 0; size < forecastsInBatch && len(untakenModels) > 0; {
		next := untakenModels[0]
		size += len(next.Model.VaR) + len(next.Model.DieboldMariano)
		untakenModels[0] = placedModel{}
		batch, untakenModels = append(batch, next), untakenModels[1:]
	}
	return batch, nil
}
