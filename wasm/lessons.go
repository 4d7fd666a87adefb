package main

import "tailweight/core/lesson"

func init() {
	for name, function := range lesson.ForPage() {
		offerFunction(name, function)
	}
}
