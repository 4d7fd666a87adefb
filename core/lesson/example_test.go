package lesson_test

import (
	"fmt"
	"log"
	"math"

	"tailweight/core/lesson"
)

// The plain mean of a few quantiles is a smaller loss than ES, because it misses the far tail.
func ExampleAverage() {
	returns := make([]float64, 1000)
	for t := range returns {
		returns[t] = math.Sin(float64(t))
	}
	request := lesson.Request{Returns: returns, Alpha: 0.025, Nu: 5, Grid: 3, Lowest: 0.005}
	result, err := lesson.Average(request)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The mean is %.0f%% of ES.\n", 100*result.Mean/result.ES)
	// Output: The mean is 91% of ES.
}
