package engine

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// The last days drive a forecast, so a few of them without a range are worth a warning.
const lastDays, mostWithoutRange = 10, 2

func (f fitPlan) checkRanges(m ModelFit) []string {
	if !m.About.Uses.Range {
		return nil
	}
	end := f.window.Offset + f.window.N
	texts := doubtfulRanges(f.position.Position, f.window.Offset, end)
	spans := f.position.Sample().Spans
	if len(spans) < end {
		return texts
	}
	missing := floats.Count(func(span float64) bool { return span <= 0 }, spans[end-lastDays:end])
	if missing > mostWithoutRange {
		texts = append(texts, fmt.Sprintf("Of the last %d days, %d have no high and low. This model treats such a day as calm, "+
			"so it understates the risk. Use WQ-Steady instead.", lastDays, missing))
	}
	return texts
}

// doubtfulRanges names the days, from one return up to another, whose highs and lows are left out.
func doubtfulRanges(p *position.Position, from, to int) []string {
	var days []string
	for _, index := range p.DoubtfulRanges {
		if index >= from && index < to {
			days = append(days, p.Place(index))
		}
	}
	if days == nil {
		return nil
	}
	return []string{fmt.Sprintf("The high and low are left out on %s (%s), because they are too far from the close to be correct. "+
		"Check those rows of the file.", prose.Counted(len(days), "day"), prose.Listed(days, mostNamed))}
}
