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

func TestLoopsOverColumnsMatchGonum(t *testing.T) {
	for m := range 12 {
		n := 17 + m
		x, weights, columns := fixture.Returns(1, n), fixture.ThinReturns(2, m), make([][]float64, m)
		wantDots, wantSum := make([]float64, m+1), make([]float64, n)
		for i := range columns {
			columns[i] = fixture.Returns(uint64(3+i), n)
			wantDots[i] = floats.Dot(x, columns[i])
			floats.AddScaled(wantSum, weights[i], columns[i])
		}
		dots, sum := make([]float64, m+1), slices.Clone(x)
		Dots(dots, x, columns)
		Combine(sum, weights, columns)
		if !floats.EqualApprox(dots, wantDots, 1e-13) || !floats.EqualApprox(sum, wantSum, 1e-13) {
			t.Errorf("%d columns: dots %v and sum %v, want %v and %v", m, dots, sum, wantDots, wantSum)
		}
	}
}

func TestCarvedVectorsAreApart(t *testing.T) {
	var slab Slab
	for _, n := range []int{64, 3, 100} {
		var a, b []float64
		slab.Carve(n, &a, &b)
		clear(a)
		copy(b, slices.Repeat([]float64{1}, n))
		if len(a) != n || cap(a) != n || floats.Sum(a) != 0 || floats.Sum(b) != float64(n) {
			t.Errorf("n = %d: %v and %v", n, a, b)
		}
	}
}

func TestExpAndLogMatchMath(t *testing.T) {
	const unit = 0x1p-52
	for _, scale := range []float64{0, 1e-9, 0.01, 1, 30, 300} {
		for _, x := range Scaled(nil, scale, fixture.Returns(1, 5000)) {
			want := math.Exp(x)
			if got := Exp(x); got != want && !(math.Abs(got/want-1) <= 3*unit) {
				t.Fatalf("Exp(%v) = %v, want %v", x, got, want)
			}
			if got := Log(want); math.Abs(x) < expRange && !(math.Abs(got-math.Log(want)) <= 8*unit*max(1, math.Abs(x))) {
				t.Fatalf("Log(%v) = %v, want %v", want, got, math.Log(want))
			}
		}
	}
	if !math.IsNaN(Exp(math.NaN())) || Exp(math.Inf(-1)) != 0 {
		t.Error("Exp loses a NaN or an infinity")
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
