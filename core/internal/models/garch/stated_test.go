package garch

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/vec"
)

// GJR is stated here with nothing but its formula and bounds, so that the tuned kernel can check the general way.
var statedGJR = Stated(Recursion{
	Variance: "ω + α₁ × rₜ² + γ × min(rₜ, 0)² + β₁ × σₜ²",
	Params: []Bounded{
		{Param: Intercept, InVariance: true}, {Param: Reaction, StationaryBelow: "1"},
		{Param: leverage, StationaryBelow: "2 × (1 − α₁)"}, {Param: Persistence, StationaryBelow: "1 − α₁ − γ ÷ 2"},
	},
	Starts: [][]float64{{0.02, 0.05, 0.05, 0.9}},
})

func TestAStatedVolatilityFitsAsItsTunedKernelDoes(t *testing.T) {
	window := vec.Scaled(nil, 3, fixture.Returns(1, 1900))
	for _, errors := range []Distribution{Normal{}, Student{}, SkewedStudent{}} {
		general, exact := NewFitter(Model{Volatility: statedGJR, Distribution: errors}), NewFitter(Model{Volatility: GJR, Distribution: errors})
		got, want := mustFit(t, general, window), mustFit(t, exact, window)
		gotErrors, _ := general.StandardErrors()
		wantErrors, _ := exact.StandardErrors()
		gotPath, wantPath := []float64{-2, 1, 0.5}, []float64{-2, 1, 0.5}
		got.Walk(4, gotPath)
		want.Walk(4, wantPath)
		if math.Abs(got.Loss-want.Loss) > 1e-6 || !floats.EqualApprox(got.Params, want.Params, 1e-3) ||
			!floats.EqualApprox(floats.DivTo(gotErrors, gotErrors, wantErrors), slices.Repeat([]float64{1}, len(wantErrors)), 0.01) ||
			!floats.EqualApprox(gotPath, wantPath, 1e-3) {
			t.Errorf("%T: got %v and the errors' ratios %v; want %v", errors, got.Params, gotErrors, want.Params)
		}
	}
}
