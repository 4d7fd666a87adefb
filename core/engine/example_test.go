package engine_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"tailweight/core/engine"
	"tailweight/core/series"
)

func ExampleFit() {
	data, err := os.ReadFile("../../static/samples/USD_per_GBP.csv")
	if err != nil {
		log.Fatal(err)
	}
	reading, err := series.Read(data, series.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Fit(context.Background(), engine.NewInput("pound", reading), engine.Options{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fit := result.Models[0]
	fmt.Printf("%s after %s: VaR %.2f%%, ES %.2f%%\n", fit.Name, result.Window.Last, fit.VaR, fit.ES)
	// Output: WQ-Beta-3-AS after 2024-11-29: VaR -1.01%, ES -1.43%
}
