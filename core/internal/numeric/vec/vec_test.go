package vec

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"tailweight/core/internal/fixture"
)

func TestLoopsMatchGonum(t *testing.T) {
	for n := 1; n < 40; n++ {
		x, y := fixture.Returns(1, n), fixture.Returns(2, n)
		sum, product := slices.Clone(y), slices.Clone(y)
		AddScaled(sum, 3, x)
		Mul(product, x, y)
		for name, pair := range map[string][2][]float64{
			"Dot":            {{Dot(x, y)}, {floats.Dot(x, y)}},
			"RootMeanSquare": {{RootMeanSquare(x)}, {floats.Norm(x, 2) / math.Sqrt(float64(n))}},
			"AddScaled":      {sum, floats.AddScaledTo(make([]float64, n), y, 3, x)},
			"Mul":            {product, floats.MulTo(make([]float64, n), x, y)},
			"Scaled":         {Scaled(slices.Clone(y), 3, x), floats.ScaleTo(make([]float64, n), 3, x)},
		} {
			if !floats.EqualApprox(pair[0], pair[1], 1e-13) {
				t.Errorf("%s at n = %d: %v, want %v", name, n, pair[0], pair[1])
			}
		}
	}
}

func TestSumLogAtAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-200, 1e-30, 0.01, 1, 100, 1e30, 1e200} {
		x := fixture.Returns(3, 5003)
		for i := range x {
			x[i] = scale * math.Abs(x[i])
		}
		if got, want := SumLog(x), sumEachLog(x); !scalar.EqualWithinRel(got, want, 1e-12) {
			t.Errorf("scale %g: %v, want %v", scale, got, want)
		}
	}
}
