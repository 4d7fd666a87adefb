package engine

import (
	"cmp"
	"fmt"
	"slices"
)

// verdict puts a series' outcome in plain sentences. It names a winner only if
// both statistics of the confidence set leave that model alone in it.
func verdict(s SeriesResult, settings BacktestSettings) []string {
	best := slices.MinFunc(s.Models, func(a, b ModelResult) int {
		return cmp.Compare(or(a.JointLoss, a.QuantileLoss), or(b.JointLoss, b.QuantileLoss))
	})
	sentences := append(standing(s.Models, best, settings.Confidence), coverage(best, len(s.Returns), settings.Alpha))
	if settings.Alpha*float64(len(s.Returns)) < 5 {
		sentences = append(sentences, "So short a period says little about the tail.")
	}
	flagged := 0
	for _, m := range s.Models {
		flagged += m.Flagged
	}
	if flagged > 0 {
		sentences = append(sentences, fmt.Sprintf("%d of the %d forecasts could not be used as fitted; each was replaced and flagged.", flagged, len(s.Models)*len(s.Returns)))
	}
	return sentences
}

func standing(models []ModelResult, best ModelResult, confidence float64) []string {
	if len(models) == 1 {
		return []string{best.Name + " ran alone, so there is nothing to rank it against."}
	}
	if best.MCS.Why != "" {
		return []string{"No winner can be named.", best.MCS.Why}
	}
	kept := 0
	for _, m := range models {
		if m.MCS.InR || m.MCS.InSQ {
			kept++
		}
	}
	set := "the " + percent(confidence) + " model confidence set"
	if kept == 1 {
		return []string{best.Name + " did best.", "It has the lowest joint loss, and it is the only model left in " + set + "."}
	}
	headline := fmt.Sprintf("No clear winner: %d of the %d models can't be told apart.", kept, len(models))
	if kept == len(models) {
		headline = fmt.Sprintf("No clear winner: the %d models can't be told apart.", kept)
	}
	return []string{headline, fmt.Sprintf("%s has the lowest joint loss, but its lead could be luck: %d models stay in %s.", best.Name, kept, set)}
}

func coverage(m ModelResult, days int, alpha float64) string {
	expected := alpha * float64(days)
	reading := "which chance can explain"
	if p := m.Tests.Kupiec.P; p == nil {
		reading = "too few to judge"
	} else if *p < 0.05 && float64(m.Violations) > expected {
		reading = "so it understated the risk"
	} else if *p < 0.05 {
		reading = "so it overstated the risk"
	}
	return fmt.Sprintf("Losses went beyond the VaR of %s in %d of %d forecasts, against %.1f expected, %s.", m.Name, m.Violations, days, expected, reading)
}
