package engine

import (
	"cmp"
	"context"
	"slices"

	"tailweight/core/caviar"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/process"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/series"
	"tailweight/core/wq"
)

const (
	blockReplications = 10
	maxSimulated      = 1_000_000 // forecasts, which bounds the memory
	maxGrids          = 24        // grid sizes × lowest levels
)

// SimulationOptions choose what a simulation does. What is left nil or empty
// takes its default, which is the paper's design.
type SimulationOptions struct {
	Process string        `json:"process,omitempty"`
	Reps    *int          `json:"reps,omitempty"`
	N       *int          `json:"n,omitempty"`
	Grid    List[int]     `json:"grid,omitempty"`
	Lowest  List[float64] `json:"lowest,omitempty"`
	Seed    *uint64       `json:"seed,omitempty"`
	Alpha   *float64      `json:"alpha,omitempty"`
	Cap     *float64      `json:"cap,omitempty"`
	Omega   *float64      `json:"omega,omitempty"`
	Gamma   *float64      `json:"gamma,omitempty"`
	Delta   *float64      `json:"delta,omitempty"`
	Nu      *float64      `json:"nu,omitempty"`
	BurnIn  *int          `json:"burnIn,omitempty"`
}

// Simulation fits the five estimators, on CAViaR-SAV quantiles, to many series
// whose true VaR and ES are known.
type Simulation struct {
	options SimulationOptions // defaults filled in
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

// paperDesign gives a simulation's defaults.
func paperDesign() (design SimulationOptions) {
	new(checker).fill(&design, &SimulationOptions{}, simulationTable)
	return design
}

// NewSimulation checks a request and plans its blocks.
func NewSimulation(given SimulationOptions) (*Simulation, error) {
	var c checker
	var o SimulationOptions
	alpha := c.alpha("alpha", given.Alpha, catalog.CAViaRNeeds.LowestAlpha)
	c.fill(&o, &given, simulationTable)
	c.within("n", float64(*o.N), Range{float64(catalog.CAViaRNeeds.LeastWindow(alpha)), MaxWindow})
	source := catalog.CAViaR(caviar.SAV)
	if o.Lowest == nil {
		o.Lowest = []float64{source.DefaultLowest(alpha, *o.N)}
	}
	o.Grid, o.Lowest = slices.Compact(order.Sorted(o.Grid)), slices.Compact(order.Sorted(o.Lowest))
	if len(o.Grid)*len(o.Lowest) > maxGrids {
		c.fail("%d grid sizes by %d lowest levels are too many; choose at most %d pairs", len(o.Grid), len(o.Lowest), maxGrids)
		return nil, c.err
	}
	s := &Simulation{options: o, process: process.Process{
		Name: o.Process, Omega: *o.Omega, Gamma: *o.Gamma, Delta: *o.Delta, Nu: *o.Nu, BurnIn: *o.BurnIn,
	}}
	for _, m := range o.Grid {
		c.within("the grid size", float64(m), limits.Grid)
		if c.err != nil {
			return nil, c.err
		}
		for _, lowest := range o.Lowest {
			c.lowest(&lowest, alpha)
			for _, estimator := range catalog.Estimators {
				s.models = append(s.models, catalog.Weighted(estimator.Estimator, m, source, lowest))
				s.rows = append(s.rows, simulatedModel{estimator.Estimator, m, lowest})
			}
		}
	}
	if *o.Reps*len(s.rows) > maxSimulated {
		c.fail("this simulation would make over %d forecasts; choose fewer replications or grids", maxSimulated)
	}
	if err := cmp.Or(c.err, s.process.Check(), checkWork(s.Work(), "replications, grids or returns")); err != nil {
		return nil, err
	}
	return s, nil
}

// Work estimates the seconds that the whole study takes on one core.
func (s *Simulation) Work() float64 {
	n := *s.options.N
	return float64(*s.options.Reps) * (float64(n+*s.options.BurnIn)*secondsPerDraw + fitSeconds(s.models, n))
}

// Blocks counts the blocks.
func (s *Simulation) Blocks() int {
	return (*s.options.Reps + blockReplications - 1) / blockReplications
}

// Series gives one replication's returns, with the true VaR and ES for each of
// them and for the day after.
func (s *Simulation) Series(replication int) (drawn series.Series, vars, ess []float64) {
	returns, sigmas := s.process.Draw(*s.options.Seed, replication, *s.options.N)
	quantile, shortfall := dist.StudentTail(s.process.Nu, *s.options.Alpha)
	for _, sigma := range sigmas {
		vars, ess = append(vars, sigma*quantile), append(ess, sigma*shortfall)
	}
	return series.Series{Column: "Return", Kind: series.Percent, Values: returns}, vars, ess
}

// RunBlock draws and fits the replications of one block.
func (s *Simulation) RunBlock(ctx context.Context, index int) (block SimulationBlock, err error) {
	n := *s.options.N
	for i := index * blockReplications; i < min((index+1)*blockReplications, *s.options.Reps); i++ {
		drawn, vars, ess := s.Series(i)
		replication := Replication{TrueVaR: vars[n], TrueES: ess[n]}
		panel := catalog.NewPanel(s.models, catalog.Settings{Alpha: *s.options.Alpha, Cap: *s.options.Cap}, n)
		err := panel.Fit(ctx, sample.Sample{Returns: drawn.Values}, n, func(_ int, estimate catalog.Estimate) {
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
