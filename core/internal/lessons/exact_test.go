package lessons

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func ask[Request, Answer any](t *testing.T, lesson func(Request) (Answer, error), r Request) Answer {
	t.Helper()
	answer, err := lesson(r)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

// wantTail compares VaR and ES with those of 200,000 drawn returns.
func wantTail(t *testing.T, alpha float64, draw func(*rand.Rand) float64, want ...float64) {
	t.Helper()
	random, drawn := rand.New(rand.NewPCG(1, 2)), make([]float64, 200_000)
	for i := range drawn {
		drawn[i] = draw(random)
	}
	slices.Sort(drawn)
	tail := drawn[:int(alpha*float64(len(drawn)))]
	for i, got := range []float64{tail[len(tail)-1], stat.Mean(tail, nil)}[:len(want)] {
		if math.Abs(got-want[i]) > 0.015*math.Abs(got) {
			t.Errorf("the lesson has %v where draws give %v", want[i], got)
		}
	}
}

func TestMixAgreesWithDraws(t *testing.T) {
	const at, weight = 15, 0.3
	shares := ask(t, Mix, MixRequest{Correlation: 0.6})
	wantTail(t, mixAlpha, func(random *rand.Rand) float64 {
		first := random.NormFloat64()
		return 2 * ((1-weight)*first + weight*(0.6*first+0.8*random.NormFloat64()))
	}, shares.VaR[at], shares.ES[at])

	bonds := ask(t, Mix, MixRequest{Bonds: true, DefaultChance: 0.04})
	wantTail(t, mixAlpha, func(random *rand.Rand) (total float64) {
		for _, held := range []float64{weight, 1 - weight} {
			if random.Float64() < 0.04 {
				total -= 100 * held
			}
		}
		return total
	}, bonds.VaR[at], bonds.ES[at])
}

func TestNoMixHasAWorseESThanItsAssetsButVaRCan(t *testing.T) {
	for step := range 41 {
		correlation, chance := float64(step-20)/20, float64(step+2)/400
		shares, bonds := ask(t, Mix, MixRequest{Correlation: correlation}), ask(t, Mix, MixRequest{Bonds: true, DefaultChance: chance})
		for _, risk := range [][]float64{shares.VaR, shares.ES, bonds.ES} {
			if slices.Min(risk) < risk[0]-1e-9 {
				t.Errorf("step %d: a mix risks %v, and its assets %v", step, slices.Min(risk), risk[0])
			}
		}
		// One bond's default is too rare to reach the tail's edge, but that of either of two is not.
		hidden := chance < 0.05 && 1-(1-chance)*(1-chance) >= 0.05
		if punished := bonds.VaR[25] < bonds.VaR[0]; punished != hidden || strings.Contains(bonds.Meaning, "added risk") != hidden {
			t.Errorf("at a chance of %v, VaR is %v alone and %v mixed: %s", chance, bonds.VaR[0], bonds.VaR[25], bonds.Meaning)
		}
		saves, isOneShare := bonds.ES[25] > bonds.ES[0]+1e-9, strings.Contains(shares.Meaning, "perfectly correlated")
		if saves == strings.Contains(bonds.Meaning, "so rare") || isOneShare != (correlation == 1) {
			t.Errorf("step %d: ES %v alone and %v mixed; %s", step, bonds.ES[0], bonds.ES[25], shares.Meaning)
		}
	}
	if _, err := Mix(MixRequest{Correlation: 2}); err == nil {
		t.Error("a correlation of 2 was taken")
	}
}

func TestHorizonAgreesWithDraws(t *testing.T) {
	wantTail(t, horizonAlpha, func(random *rand.Rand) (total float64) {
		variance, last := 4.0, 0.0
		for range 10 {
			last = 0.3*last + math.Sqrt(variance)*random.NormFloat64()
			total, variance = total+last, 0.05+0.95*variance
		}
		return total
	}, ask(t, Horizon, HorizonRequest{Volatility: 2, Autocorrelation: 0.3}).Exact[9])
}

func TestRootTimeErrsAsTheLessonSays(t *testing.T) {
	for request, sign := range map[HorizonRequest]float64{
		{Volatility: 1}: 0, {Volatility: 1.1}: 1, {Volatility: 3}: 1, {Volatility: 0.5}: -1, {Volatility: 1,
			Autocorrelation: 0.05}: -1, {Volatility: 1, Autocorrelation: -0.3}: 1,
	} {
		errors := ask(t, Horizon, request).Errors
		for day := 1; day < len(errors); day++ {
			if growth := errors[day] - errors[day-1]; math.Abs(errors[0]) > 1e-9 || sign == 0 && math.Abs(growth) > 1e-9 ||
				sign != 0 && sign*growth <= 0 {
				t.Fatalf("%+v: the rule overstates by %v", request, errors)
			}
		}
	}
	if _, err := Horizon(HorizonRequest{}); err == nil {
		t.Error("a volatility of zero was taken")
	}
}
