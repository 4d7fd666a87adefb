package main

import (
	"tailweight/core/lesson"
	"tailweight/wasm/internal/lessons"
)

func init() {
	offer("methods", lessons.Methods)
	offer("clusters", lessons.Clusters)
	offer("mix", lessons.Mix)
	offer("horizon", lessons.Horizon)
	offer("tail", lesson.Tail)
	offer("average", lesson.Average)
	offer("persistence", lesson.Persistence)
	offer("weights", lesson.Weights)
	offer("steady", lessons.Steady)
}
