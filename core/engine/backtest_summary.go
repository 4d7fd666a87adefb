package engine

import (
	"slices"

	"tailweight/core/internal/judge"
	"tailweight/core/internal/models/catalog"
)

// Model gives the result of the model of that name, or nil if it did not run on this series.
// "auto" stands for the model that it chose.
func (s SeriesResult) Model(name string) *ModelResult {
	if name == catalog.Auto && s.Auto != nil {
		name = s.Auto.Model
	}
	for i := range s.Models {
		if s.Models[i].Name == name {
			return &s.Models[i]
		}
	}
	return nil
}

// summarise gives the record of each model that ran on every series, and that
// of "auto" if it chose differently for them.
func summarise(series []SeriesResult) []ModelSummary {
	var names []string
	if slices.ContainsFunc(series, func(s SeriesResult) bool { return s.Auto != nil && s.Auto.Model != series[0].Auto.Model }) {
		names = append(names, catalog.Auto)
	}
	for _, m := range series[0].Models {
		names = append(names, m.Name)
	}
	summaries := []ModelSummary{}
	for _, name := range names {
		var results []ModelResult
		for _, s := range series {
			if m := s.Model(name); m != nil {
				results = append(results, *m)
			}
		}
		if len(results) == len(series) {
			summaries = append(summaries, judge.Summarise(name, results))
		}
	}
	return summaries
}
