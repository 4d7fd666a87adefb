package lessons

import (
	"context"
	"math/rand/v2"
	"slices"

	"tailweight/core/engine"
	"tailweight/core/series"
)

// methodLevels are the values of α on offer. A level needs a return beyond it.
var methodLevels = []float64{0.1, 0.05, 0.025, 0.01, 0.005, 0.001}

const (
	clustersAlpha = 0.05
	clusterSteps  = 20 // steps: about a month of days
)

// whole makes a position of returns, with options that take in all of them.
func whole(returns []float64, alpha float64) ([]engine.Input, engine.Options) {
	input := engine.Input{Series: series.Series{Kind: series.Percent, Values: returns}}
	return []engine.Input{input}, engine.Options{Alpha: &alpha, Window: []int{len(returns)}}
}

func fitWithPaths(inputs []engine.Input, options engine.Options, models ...string) (*engine.FitResult, error) {
	options.Models, options.Paths = models, true
	return engine.FitPortfolio(context.Background(), inputs, options, nil)
}

// MethodsRequest holds the student's returns.
type MethodsRequest struct {
	Returns []float64 `json:"returns"`
}

// MethodsResult sets the returns beside the normal distribution.
type MethodsResult struct {
	SD       float64       `json:"sd"`
	X        []float64     `json:"x"`
	Observed []float64     `json:"observed"` // the densities at X
	Normal   []float64     `json:"normal"`
	Levels   []MethodLevel `json:"levels"`
}

// MethodLevel holds the two methods' VaR at one level.
type MethodLevel struct {
	Alpha      float64 `json:"alpha"`
	Historical float64 `json:"historical"`
	Normal     float64 `json:"normal"`
	Violations int     `json:"violations"` // of the normal VaR
	Expected   float64 `json:"expected"`
	Overstated float64 `json:"overstated"` // by the normal VaR, in percent of the historical
}

// Methods is the lesson on the historical and normal methods.
func Methods(r MethodsRequest) (*MethodsResult, error) {
	inputs, options := whole(r.Returns, methodLevels[0])
	data, err := engine.DescribeReturns(context.Background(), inputs, engine.DescribeOptions{Options: options})
	if err != nil {
		return nil, err
	}
	result := &MethodsResult{SD: data.SD, X: data.Histogram.X, Observed: data.Histogram.Observed, Normal: data.Histogram.Normal}
	for _, alpha := range methodLevels {
		options.Alpha = &alpha
		// A level is left out if the returns are too few for it, or too seldom losses.
		fit, err := fitWithPaths(inputs, options, "Normal", "Historical")
		if err == nil && len(fit.Refused) == 0 {
			normal, historical := fit.Models[0].VaR, fit.Models[1].VaR
			result.Levels = append(result.Levels, MethodLevel{
				Alpha: alpha, Historical: historical, Normal: normal, Overstated: 100 * (normal/historical - 1),
				Violations: len(fit.Paths.Violations), Expected: alpha * float64(len(r.Returns)),
			})
		}
	}
	if result.Levels == nil {
		return nil, errNoTail
	}
	return result, nil
}

// ClustersRequest holds the student's returns, and EWMA's decay.
type ClustersRequest struct {
	Returns  []float64 `json:"returns"`
	Lambda   float64   `json:"lambda"`
	Shuffled bool      `json:"shuffled"`
}

// ClustersResult sets the historical VaR of all the returns beside EWMA's.
type ClustersResult struct {
	Alpha    float64   `json:"alpha"`
	Period   int       `json:"period"` // the steps in which Busiest is counted
	Shuffled bool      `json:"shuffled"`
	Returns  []float64 `json:"returns"`
	Fixed    VaRRecord `json:"fixed"`
	Moving   VaRRecord `json:"moving"`
	Meaning  string    `json:"meaning"`
}

// VaRRecord holds a VaR for each day, and the days on which it was exceeded.
type VaRRecord struct {
	VaR        []float64 `json:"var"`
	Violations []int     `json:"violations"`
	Busiest    int       `json:"busiest"` // the most in any one period
}

// Clusters is the lesson on volatility clustering.
func Clusters(r ClustersRequest) (*ClustersResult, error) {
	returns := slices.Clone(r.Returns)
	if r.Shuffled {
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(returns), func(i, j int) { returns[i], returns[j] = returns[j], returns[i] })
	}
	inputs, options := whole(returns, clustersAlpha)
	options.Lambda = &r.Lambda
	data, err := engine.DescribeReturns(context.Background(), inputs, engine.DescribeOptions{Options: options})
	if err != nil {
		return nil, err
	}
	result := &ClustersResult{Alpha: clustersAlpha, Period: clusterSteps, Shuffled: r.Shuffled, Returns: returns}
	result.Meaning = data.Meanings.LjungBoxSquares
	if r.Shuffled { // a test would still reject now and then
		result.Meaning = "In a random order, a return says nothing about the size of the next one. " +
			"Any clusters that remain are due to chance."
	}
	for model, record := range map[string]*VaRRecord{"Historical": &result.Fixed, "EWMA-Normal": &result.Moving} {
		fit, err := fitWithPaths(inputs, options, model)
		if err != nil {
			return nil, err
		}
		*record = VaRRecord{fit.Paths.VaR, fit.Paths.Violations, busiest(fit.Paths.Violations)}
	}
	return result, nil
}

func busiest(days []int) (most int) {
	for i, day := range days {
		end, _ := slices.BinarySearch(days, day+clusterSteps)
		most = max(most, end-i)
	}
	return most
}
