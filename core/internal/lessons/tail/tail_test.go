package tail

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestTheSketchIsTomorrowsDistributionWhateverThePastVolatility(t *testing.T) {
	const n, alpha = 20_000, 0.025
	tomorrow := distuv.Normal{Sigma: 2}
	request := FittedWindow{Tomorrow: tomorrow.Quantile(alpha), From: -5, To: -1}
	for i := range n {
		day := distuv.Normal{Sigma: float64(1 + i%7)}
		request.Returns = append(request.Returns, day.Quantile((float64(i)+0.5)/n))
		request.VaR = append(request.VaR, day.Quantile(alpha))
	}
	sketch, err := Draw(request)
	if err != nil {
		t.Fatal(err)
	}
	for i, x := range sketch.Returns {
		if want := tomorrow.Prob(x); math.Abs(sketch.Density[i]-want) > 0.1*want {
			t.Fatalf("the density at %v is %v, want %v", x, sketch.Density[i], want)
		}
	}
	request.Tomorrow = 0
	if _, err := Draw(request); err == nil {
		t.Error("a VaR that is no loss has no tail")
	}
}
