package caviar

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/quantreg"
)

func TestDesignMatchesPlainSums(t *testing.T) {
	check := func(b float64, row quantreg.Row, want []float64) {
		got := []float64{row.X.A, row.X.B, row.X.C, row.DX.A, row.DX.B, row.DX.C}
		if !floats.EqualApprox(got, want, 1e-9) {
			t.Fatalf("persistence %v: %v, want %v", b, got, want)
		}
	}
	const limit = 0.3
	coef := quantreg.Vec{A: -0.01, B: 0.02, C: -0.03}
	var d design
	// The last block is filled to each length in turn.
	for i, b := range []float64{0, 0.5, DefaultCap, highestCap, 0.9, 0.7, 0.3, 0.1} {
		spec, n := specs[i/blockDays], 107-i
		if err := d.load(spec, fixture.Returns(1, n)); err != nil {
			t.Fatal(err)
		}
		p, total := d.at(b), make([]float64, 6)
		under := p.Under(make([]quantreg.Entry, n), coef, limit)
		for day, y := range p.Y {
			want := make([]float64, 6)
			for lag := range day {
				r, k := p.Y[day-1-lag], float64(lag)
				inputs := []float64{1, max(r, 0), max(-r, 0)}
				if spec == SAV {
					inputs = []float64{1, math.Abs(r), 0}
				}
				floats.AddScaled(want[:3], math.Pow(b, k), inputs)
				floats.AddScaled(want[3:], k*math.Pow(b, max(0, k-1)), inputs)
			}
			row := []quantreg.ActiveRow{{Index: day}}
			p.Gather(row)
			check(b, row[0].Row, want)
			floats.Add(total, want)
			if residual := y - row[0].X.Dot(coef); residual < limit {
				if len(under) == 0 || under[0].Index != day || math.Abs(under[0].Key-residual) > 1e-9 {
					t.Fatalf("persistence %v: day %d has residual %v, but next come %v", b, day, residual, under)
				}
				under = under[1:]
			}
		}
		if check(b, p.SumRow, total); len(under) > 0 {
			t.Errorf("persistence %v: %v are not under the limit", b, under)
		}
	}
}
