package caviar_test

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"tailweight/core/caviar"
)

func ExampleFitter() {
	random := rand.New(rand.NewPCG(1, 2))
	returns, volatility := make([]float64, 2000), 1.0
	for t := range returns {
		returns[t] = volatility * random.NormFloat64()
		volatility = 0.05 + 0.1*math.Abs(returns[t]) + 0.85*volatility
	}

	fits, err := caviar.NewFitter(caviar.SAV, []float64{0.01, 0.025}, caviar.DefaultCap).Fit(returns)
	if err != nil {
		log.Fatal(err)
	}
	for _, fit := range fits {
		path := fit.Path(nil, returns)
		fmt.Printf("tomorrow's %v quantile: %.2f\n", fit.Level, path[len(returns)])
	}
	// Output:
	// tomorrow's 0.01 quantile: -1.66
	// tomorrow's 0.025 quantile: -1.38
}
