package checks

import (
	"tailweight/core/engine/internal/report"
	"tailweight/core/internal/position"
)

// OfPosition gives the warnings that bear on a position's returns from one index up to another.
func OfPosition(p *position.Position, from, to int) []report.FailedCheck {
	failed := []report.FailedCheck{}
	for _, warning := range p.Warnings {
		if text := warning.About(from, to); text != "" {
			failed = append(failed, report.FailedCheck{Kind: warning.Kind, Text: text})
		}
	}
	return failed
}
