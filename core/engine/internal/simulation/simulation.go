// Package simulation runs the paper's simulation study, in fixed blocks.
package simulation

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/process"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/series"
	"tailweight/core/wq"
)

const (
	blockReplications = 10
	maxSimulated      = 1_000_000 // forecasts, which bounds the memory
)

// Study is a planned simulation.
type Study struct {
	options request.SimulationOptions // defaults filled in
	process process.Process
	models  []catalog.Model
	rows    []simulatedModel
}

type simulatedModel struct {
	estimator wq.Estimator
	m         int
	lowest    float64
}

// SimulationBlock holds the outcomes of a run of replications.
type SimulationBlock struct {
	Replications []Replication `json:"replications"`
}

// Replication holds one series' truth for the day after it, and each row's forecast.
type Replication struct {
	TrueVaR float64   `json:"trueVar"`
	TrueES  float64   `json:"trueEs"`
	Rows    []Outcome `json:"rows"`
}

// Outcome is one estimator's forecast in one replication.
type Outcome struct {
	VaR     float64   `json:"var"`
	ES      float64   `json:"es"`
	Flagged bool      `json:"flagged,omitempty"`
	Weights []float64 `json:"weights,omitempty"` // WQ-Beta only
}

// New checks a request and plans its blocks.
func New(given request.SimulationOptions) (*Study, error) {
	o, err := request.ResolveSimulation(given)
	if err != nil {
		return nil, err
	}
	s := &Study{options: o, process: process.Process{
		Name: o.Process, Omega: *o.Omega, Gamma: *o.Gamma, Delta: *o.Delta, Nu: *o.Nu, BurnIn: *o.BurnIn,
	}}
	for _, m := range o.Grid {
		for _, lowest := range o.Lowest {
			for _, estimator := range catalog.Estimators {
				s.models = append(s.models, catalog.Weighted(estimator.Estimator, m, request.SimulatedQuantiles, lowest))
				s.rows = append(s.rows, simulatedModel{estimator.Estimator, m, lowest})
			}
		}
	}
	if *o.Reps*len(s.rows) > maxSimulated {
		return nil, fmt.Errorf("this simulation would make over %d forecasts; choose fewer replications or grids", maxSimulated)
	}
	if err := cmp.Or(s.process.Check(), work.CheckSeconds(s.Work(), "replications, grids or returns")); err != nil {
		return nil, err
	}
	return s, nil
}

// Work estimates the seconds that the whole study takes on one core.
func (s *Study) Work() float64 {
	n := *s.options.N
	return float64(*s.options.Reps) * (float64(n+*s.options.BurnIn)*work.SecondsPerDraw + work.FitSeconds(s.models, n))
}

// Blocks counts the blocks.
func (s *Study) Blocks() int {
	return (*s.options.Reps + blockReplications - 1) / blockReplications
}

// Series gives one replication's returns, with the true VaR and ES for each of
// them and for the day after.
func (s *Study) Series(replication int) (drawn series.Series, vars, ess []float64) {
	returns, sigmas := s.process.Draw(*s.options.Seed, replication, *s.options.N)
	quantile, shortfall := dist.StudentTail(s.process.Nu, *s.options.Alpha)
	for _, sigma := range sigmas {
		vars, ess = append(vars, sigma*quantile), append(ess, sigma*shortfall)
	}
	return series.Series{Column: "Return", Kind: series.Percent, Values: returns}, vars, ess
}

// RunBlock draws and fits the replications of one block.
func (s *Study) RunBlock(ctx context.Context, index int) (block SimulationBlock, err error) {
	n := *s.options.N
	for i := index * blockReplications; i < min((index+1)*blockReplications, *s.options.Reps); i++ {
		drawn, vars, ess := s.Series(i)
		replication := Replication{TrueVaR: vars[n], TrueES: ess[n]}
		panel := catalog.NewPanel(s.models, catalog.Settings{Alpha: *s.options.Alpha, Cap: *s.options.Cap}, n)
		err := panel.Fit(ctx, sample.Sample{Returns: drawn.Values}, n, func(_ int, estimate *catalog.Estimate) {
			forecast := estimate.Forecast(n)
			outcome := Outcome{VaR: forecast.VaR, ES: forecast.ES, Flagged: forecast.Flag != ""}
			if estimate.Grid != nil && estimate.Grid.HasShape {
				outcome.Weights = estimate.Grid.Weights.Weights
			}
			replication.Rows = append(replication.Rows, outcome)
		})
		if err != nil {
			return SimulationBlock{}, err
		}
		block.Replications = append(block.Replications, replication)
	}
	return block, nil
}

// CheckBlock tells whether a block that was stored has the shape of this simulation's block of that index.
func (s *Study) CheckBlock(index int, block SimulationBlock) error {
	if index < 0 || index >= s.Blocks() || len(block.Replications) != min(blockReplications, *s.options.Reps-index*blockReplications) ||
		slices.ContainsFunc(block.Replications, func(r Replication) bool { return len(r.Rows) != len(s.rows) }) {
		return work.ErrForeignBlock
	}
	return nil
}
