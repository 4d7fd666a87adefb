package engine

import "tailweight/core/internal/judge"

// Model gives the result of the model of that name, or nil if it did not run on this series.
func (s SeriesResult) Model(name string) *ModelResult {
	for i := range s.Models {
		if s.Models[i].Name == name {
			return &s.Models[i]
		}
	}
	return nil
}

// summarise gives the record of each model that ran on every series.
func summarise(series []SeriesResult) []ModelSummary {
	var names []string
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
