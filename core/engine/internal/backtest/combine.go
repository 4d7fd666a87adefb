package backtest

import (
	"errors"
	"fmt"
	"slices"

	"tailweight/core/internal/judge"
	"tailweight/core/internal/judge/derived"
)

// The rows that combine the other models.
const (
	combinedMean  = "Combined-Mean"
	combinedScore = "Combined-Score"
)

// PlainMean ends the name of the row that shows a model's ES without weights. It repeats that model's VaR, so it is not combined.
const PlainMean = " (plain mean)"

// JudgedNames gives the names of all the rows that will be judged. It refuses a combination that can't be made.
func JudgedNames(names, addedES []string, combine bool) ([]string, error) {
	if !combine {
		return names, nil
	}
	if len(names)-len(addedES) < 2 {
		return nil, errors.New("combining needs two or more models, and a row for a plain mean is not one; add a model, or do not combine")
	}
	for _, name := range []string{combinedMean, combinedScore} {
		if slices.Contains(names, name) {
			return nil, fmt.Errorf("the table already has a model called %s; leave its columns out, or do not combine", name)
		}
	}
	return append(slices.Clip(names), combinedMean, combinedScore), nil
}

// Combining adds the combinations of the record's models.
func (s Record) Combining(alpha float64) Record {
	var members []judge.Forecasts
	for i, name := range s.Names {
		if !slices.ContainsFunc(s.AddedES, func(model string) bool { return name == model+PlainMean }) {
			s.Combined, members = append(s.Combined, name), append(members, s.Forecasts[i])
		}
	}
	s.Add(combinedMean, derived.Mean(members))
	note := "Combining helps among models that are about equally good. It seldom beats a model that is clearly the best."
	if byScore, ok := derived.ByScore(s.Returns, members, alpha); ok {
		s.Add(combinedScore, byScore)
	} else {
		note += " There is no " + combinedScore + ", because it needs every model to have an ES that is a loss."
	}
	s.Notes = append(slices.Clip(s.Notes), note)
	return s
}
