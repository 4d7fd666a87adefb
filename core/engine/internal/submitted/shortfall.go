package submitted

import (
	"fmt"
	"slices"

	"tailweight/core/engine/internal/backtest"
	"tailweight/core/internal/judge/derived"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
)

// quantile is a model's forecasts at a level below that of its VaR.
type quantile struct {
	level  float64
	values []float64
}

// addES gives ES to each model that has lower quantiles and no ES, and adds a row for the plain mean of its quantiles.
func (s *record) addES(alpha float64) error {
	for i, name := range slices.Clone(s.Names) {
		lower := lists.Filter(s.quantiles[name], func(q quantile) bool { return q.level < alpha })
		if lower == nil || s.Forecasts[i].ES != nil {
			continue
		}
		if slices.Contains(s.Names, name+backtest.PlainMean) {
			return fmt.Errorf("the table already has a model called %s; rename it, or do not add ES", name+backtest.PlainMean)
		}
		all := append(lower, quantile{alpha, s.Forecasts[i].VaR})
		levels := lists.Map(all, func(q quantile) float64 { return q.level })
		made := derived.FromQuantiles(s.Returns, levels, lists.Map(all, func(q quantile) []float64 { return q.values }))
		s.Forecasts[i], s.AddedES = made.Weighted, append(s.AddedES, name)
		s.Add(name+backtest.PlainMean, made.PlainMean)
		s.Notes = append(s.Notes, fmt.Sprintf("The ES of %s was made from its quantiles at %s, by the weighted-quantile method. "+
			"The row %q takes their mean as ES.", name, prose.Listed(lists.Map(levels, prose.Percent), 10), name+backtest.PlainMean))
		if made.Crossed > 0 {
			s.Notes = append(s.Notes, fmt.Sprintf("The quantiles of %s cross in %s, so they were sorted. That can change VaR too.",
				name, prose.Counted(made.Crossed, "row")))
		}
	}
	return nil
}
