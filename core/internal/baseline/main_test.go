package main

import (
	"testing"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
)

func TestTheRecipeSolvesTheSameProblem(t *testing.T) {
	window := fixture.Returns(1, windowSize)
	for _, spec := range []caviar.Spec{caviar.SAV, caviar.AS} {
		fits, err := caviar.NewFitter(spec, []float64{level}, caviar.DefaultCap).Fit(window)
		if err != nil {
			t.Fatal(err)
		}
		if ratio := fitByRecipe(spec, window, 1) / fits[0].Loss; ratio < 1-1e-6 || ratio > 1.01 {
			t.Errorf("%v: the recipe's loss is %v times the exact one", spec, ratio)
		}
	}
}
