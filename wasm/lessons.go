package main

import "tailweight/core/lesson"

func init() {
	offer("tail", lesson.Tail)
	offer("average", lesson.Average)
	offer("persistence", lesson.Persistence)
	offer("weights", lesson.Weights)
}
