package caviar

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/quantreg"
)

func TestDesignMatchesPlainSums(t *testing.T) {
	var d design
	if err := d.load(AS, fixture.Returns(1, 103)); err != nil {
		t.Fatal(err)
	}
	check := func(b float64, row quantreg.Row, want []float64) {
		got := []float64{row.X.A, row.X.B, row.X.C, row.DX.A, row.DX.B, row.DX.C}
		if !floats.EqualApprox(got, want, 1e-9) {
			t.Fatalf("persistence %v: %v, want %v", b, got, want)
		}
	}
	for _, b := range []float64{0, 0.5, DefaultCap, highestCap} {
		p, total := d.at(b), make([]float64, 6)
		for day, row := range p.Rows {
			want := make([]float64, 6)
			for lag := range day {
				r, k := p.Y[day-1-lag], float64(lag)
				inputs := []float64{1, max(r, 0), max(-r, 0)}
				floats.AddScaled(want[:3], math.Pow(b, k), inputs)
				floats.AddScaled(want[3:], k*math.Pow(b, max(0, k-1)), inputs)
			}
			check(b, row, want)
			floats.Add(total, want)
		}
		check(b, p.SumRow, total)
	}
}
