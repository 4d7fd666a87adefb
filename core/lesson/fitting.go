package lesson

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/caviar"
	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/models/sample"
	"tailweight/core/wq"
)

// fit fits WQ-Beta to the request's returns.
func (r Request) fit() (grid *catalog.GridFit, err error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	model := catalog.Weighted(wq.Beta, r.Grid, catalog.CAViaR(r.spec()), r.Lowest)
	panel := catalog.NewPanel([]catalog.Model{model}, catalog.Settings{Alpha: r.Alpha, Cap: r.Cap}, len(r.Returns))
	// Nothing cancels the background context, so only the estimate can fail.
	_ = panel.Fit(context.Background(), sample.Sample{Returns: r.Returns}, len(r.Returns), func(_ int, estimate *catalog.Estimate) {
		grid, err = estimate.Grid, estimate.Err
	})
	return grid, err
}

func (r Request) spec() caviar.Spec {
	if r.Spec == caviar.SAV.String() {
		return caviar.SAV
	}
	return caviar.AS
}

// PersistenceResult shows the search that fits CAViaR at level α.
type PersistenceResult struct {
	Loss     Curve   `json:"loss"` // the least quantile loss at each persistence
	Best     float64 `json:"best"`
	BestLoss float64 `json:"bestLoss"`
	AtCap    bool    `json:"atCap"`
}

// Persistence is the lesson on CAViaR: its fit is a search over one number.
func Persistence(r Request) (*PersistenceResult, error) {
	grid, err := r.fit()
	if err != nil {
		return nil, err
	}
	best := grid.LevelFits()[r.Grid-1]
	result := &PersistenceResult{Best: best.Params[len(best.Params)-1], BestLoss: best.Loss, AtCap: best.AtCap}
	result.Loss.X = floats.Span(make([]float64, 197), 0, r.Cap)
	result.Loss.Y, err = caviar.Profile(r.spec(), r.Returns, r.Alpha, result.Loss.X)
	return result, err
}

// Weighting is one choice of Beta weights with what it leads to.
type Weighting struct {
	A         float64   `json:"a"`
	B         float64   `json:"b"`
	Intercept float64   `json:"intercept"`
	Weights   []float64 `json:"weights"`
	Sum       float64   `json:"sum"`
	ES        float64   `json:"es"`    // the forecast
	Score     *float64  `json:"score"` // null if ES is not a loss on some day
}

// WeightsResult sets a trial weighting beside the fitted one.
type WeightsResult struct {
	Levels []float64 `json:"levels"`
	Fitted Weighting `json:"fitted"`
	Trial  Weighting `json:"trial"`
}

// Weights is the lesson on the weights: the joint score chooses the weights.
func Weights(r Request) (*WeightsResult, error) {
	grid, err := r.fit()
	if err != nil {
		return nil, err
	}
	fitted := r.weigh(grid, grid.Weights.A, grid.Weights.B, grid.Weights.Intercept)
	result := &WeightsResult{Levels: wq.Levels(r.Grid, r.Lowest, r.Alpha), Fitted: fitted, Trial: fitted}
	if r.Trial != nil {
		if !(r.Trial[0] > 0 && r.Trial[1] > 0) {
			return nil, errRequest
		}
		result.Trial = r.weigh(grid, r.Trial[0], r.Trial[1], r.Trial[2])
	}
	return result, nil
}

func (r Request) weigh(grid *catalog.GridFit, a, b, intercept float64) Weighting {
	fit := wq.Fit{Intercept: intercept, Weights: wq.BetaWeights(r.Grid, a, b)}
	w := Weighting{A: a, B: b, Intercept: intercept, Weights: fit.Weights, Sum: floats.Sum(fit.Weights)}
	w.ES = fit.ES(grid.Quantiles, len(r.Returns))
	total := 0.0
	for t, x := range r.Returns {
		shortfall := fit.ES(grid.Quantiles, t)
		total += score.Joint(x, grid.Quantiles[r.Grid-1][t], shortfall, r.Alpha)
		if shortfall >= 0 || math.IsInf(total, 0) {
			return w
		}
	}
	w.Score = &total
	return w
}
