package simulation

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/engine/internal/request"
	"tailweight/core/engine/internal/work"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/wq"
)

// SimulationResult compares the forecasts with the truth.
type SimulationResult struct {
	Revision int                       `json:"revision"`
	Options  request.SimulationOptions `json:"options"` // defaults filled in
	Reps     int                       `json:"reps"`    // how many replications are counted
	TrueVaR  float64                   `json:"trueVar"` // means over the replications
	TrueES   float64                   `json:"trueEs"`
	Rows     []SimulationRow           `json:"rows"`
}

// SimulationRow sums up one estimator's errors in ES: forecast minus truth.
type SimulationRow struct {
	Estimator string   `json:"estimator"`
	Grid      int      `json:"grid"`
	Lowest    float64  `json:"lowest"`
	Bias      float64  `json:"bias"`
	BiasError *float64 `json:"biasError"` // the Monte Carlo standard error; null with one replication
	MAE       float64  `json:"mae"`
	RMSE      float64  `json:"rmse"`
	VaRBias   float64  `json:"varBias"`
	Flagged   int      `json:"flagged"`
	Errors    Spread   `json:"errors"`

	Weights []WeightSpread `json:"weights,omitempty"` // WQ-Beta only
}

// Spread holds the 5th, 25th, 50th, 75th and 95th percentiles.
type Spread [5]float64

// WeightSpread says how one level's fitted weight varies over the replications.
type WeightSpread struct {
	Level  float64 `json:"level"`
	Mean   float64 `json:"mean"`
	Spread Spread  `json:"spread"`
}

// Assemble sums up the blocks. Some of them are enough, to show a run so far.
func (s *Study) Assemble(blocks []SimulationBlock) (*SimulationResult, error) {
	var all []Replication
	for _, block := range blocks {
		all = append(all, block.Replications...)
	}
	if len(all) == 0 || slices.ContainsFunc(all, func(r Replication) bool { return len(r.Rows) != len(s.rows) }) {
		return nil, work.ErrForeignBlock
	}
	result := &SimulationResult{Revision: request.Revision,
		Options: s.options, Reps: len(all),
		TrueVaR: stat.Mean(lists.Map(all, func(r Replication) float64 { return r.TrueVaR }), nil),
		TrueES:  stat.Mean(lists.Map(all, func(r Replication) float64 { return r.TrueES }), nil),
	}
	for i := range s.rows {
		result.Rows = append(result.Rows, s.row(i, all))
	}
	return result, nil
}

func (s *Study) row(i int, all []Replication) SimulationRow {
	m, count := s.rows[i], float64(len(all))
	misses := lists.Map(all, func(r Replication) float64 { return r.Rows[i].ES - r.TrueES })
	row := SimulationRow{
		Estimator: fmt.Sprintf("%v-%d", m.estimator, m.m), Grid: m.m, Lowest: m.lowest,
		Bias:    stat.Mean(misses, nil),
		MAE:     floats.Norm(misses, 1) / count,
		RMSE:    floats.Norm(misses, 2) / math.Sqrt(count),
		VaRBias: stat.Mean(lists.Map(all, func(r Replication) float64 { return r.Rows[i].VaR - r.TrueVaR }), nil),
		Errors:  spread(misses),
	}
	for _, r := range all {
		if r.Rows[i].Flagged {
			row.Flagged++
		}
	}
	if len(all) > 1 {
		row.BiasError = new(stat.StdErr(stat.StdDev(misses, nil), count))
	}
	weighted := slices.DeleteFunc(slices.Clone(all), func(r Replication) bool { return len(r.Rows[i].Weights) != m.m })
	if len(weighted) > 0 {
		for j, level := range wq.Levels(m.m, m.lowest, *s.options.Alpha) {
			weights := lists.Map(weighted, func(r Replication) float64 { return r.Rows[i].Weights[j] })
			row.Weights = append(row.Weights, WeightSpread{level, stat.Mean(weights, nil), spread(weights)})
		}
	}
	return row
}

func spread(values []float64) (s Spread) {
	sorted := order.Sorted(values)
	for i, p := range (Spread{0.05, 0.25, 0.5, 0.75, 0.95}) {
		s[i] = stat.Quantile(p, stat.Empirical, sorted, nil)
	}
	return s
}
