package lesson

import (
	"tailweight/core/internal/lessons"
	"tailweight/core/internal/lessons/tail"
)

// ForPage gives, by name, the functions behind the page's lessons and sketches. Each takes a request, and gives
// an answer and an error. The names and the shapes belong to the page, and may change with any release.
func ForPage() map[string]any {
	return map[string]any{
		"tour": lessons.Tour, "tourBias": lessons.TourBias,
		"methods": lessons.Methods, "clusters": lessons.Clusters, "mix": lessons.Mix, "horizon": lessons.Horizon,
		"redraw": lessons.Redraw, "steady": lessons.Steady, "sketchTail": tail.Draw,
	}
}
