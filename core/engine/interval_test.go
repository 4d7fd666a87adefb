package engine

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
)

func TestNormalsIntervalIsThatOfAStandardDeviation(t *testing.T) {
	random, returns := rand.New(rand.NewPCG(2, 2)), make([]float64, 800)
	for i := range returns {
		returns[i] = random.NormFloat64()
	}
	m := mustFit(t, daily(returns), Options{Models: List[string]{"Normal"}, Interval: new(0.9)}).Models[0]
	// The standard error of s is σ/√(2n).
	halfWidth := 1.645 / math.Sqrt(1600)
	for i, side := range []float64{1, -1} {
		if got := m.Interval.ES[i]/m.ES - 1; !near(got, side*halfWidth, 0.25) {
			t.Errorf("an end lies %v from ES, want %v", got, side*halfWidth)
		}
	}
}

func TestEveryFamilyHasAnIntervalAroundItsForecast(t *testing.T) {
	input := withBars(1, 600)
	options := Options{Models: append(slices.Clone(someOfEachFamily), "WQ-Range"), Alpha: new(0.05), Interval: new(0.9)}
	for _, m := range mustFit(t, input, options).Models {
		i := m.Interval
		if (i == nil) != (m.Name == "EWMA-Normal") || i == nil && !strings.Contains(m.WhyNoInterval, "the same answer") {
			t.Errorf("only EWMA estimates nothing, but %s has %+v. %s", m.Name, i, m.WhyNoInterval)
		}
		if i == nil {
			continue
		}
		width := (i.ES[1] - i.ES[0]) / -m.ES
		if m.VaR < i.VaR[0] || m.VaR > i.VaR[1] || m.ES < i.ES[0] || m.ES > i.ES[1]*(1-1e-9) || width < 0.05 || width > 1 {
			t.Errorf("%s: %v and %v, in %+v", m.Name, m.VaR, m.ES, i)
		}
	}
}

func TestAnIntervalIsSeededAndIsTheModelsOwn(t *testing.T) {
	input := daily(fixture.Returns(3, 250))
	options := Options{Models: List[string]{"WQ-Steady"}, Interval: new(0.9)}
	alone := mustFit(t, input, options).Models[0]
	options.Models = List[string]{"Historical", "WQ-Steady"}
	together := mustFit(t, input, options).Models
	if !reflect.DeepEqual(together[1].Interval, alone.Interval) {
		t.Errorf("got %+v and %+v", together[1].Interval, alone.Interval)
	}
	if m := together[0]; m.ShortWindow == "" || len(m.Warnings) > 0 || !strings.Contains(m.Interval.Text, "too narrow") {
		t.Errorf("Historical warns %q, and says: %s", m.Warnings, m.Interval.Text)
	}
	if !together[0].Interval.TooNarrow || alone.Interval.TooNarrow {
		t.Error("only Historical's interval is too narrow")
	}
	options.Models, options.Seed = options.Models[1:], new(uint64(2))
	if other := mustFit(t, input, options).Models[0].Interval; other.ES == alone.Interval.ES ||
		!near(other.ES[0], alone.Interval.ES[0], 0.1) {
		t.Errorf("another seed gives %+v beside %+v", other, alone.Interval)
	}
	options.Seed, options.Horizon, options.Draws = nil, new(10), new(2000)
	if m := mustFit(t, input, options).Models[0]; !near(m.Interval.ES[0]/m.ES, alone.Interval.ES[0]/alone.ES, 1e-12) ||
		!strings.Contains(m.Interval.Text, "scaled") {
		t.Errorf("at ten days: %v in %+v", m.ES, m.Interval)
	}
}

func TestTheMeansErrorGrowsWithTheHorizon(t *testing.T) {
	// Over 60 days the mean's standard error is 60σ/√n. That of the rest is 1.96·√60·σ/√(2n), and the two are independent.
	random, returns := rand.New(rand.NewPCG(3, 3)), make([]float64, 400)
	for i := range returns {
		returns[i] = random.NormFloat64()
	}
	m := mustFit(t, daily(returns), Options{Models: List[string]{"Normal"}, Mean: "sample", Horizon: new(60), Interval: new(0.9)}).Models[0]
	if got, want := (m.Interval.VaR[1]-m.Interval.VaR[0])/2, 1.645*math.Hypot(3, 1.96*math.Sqrt(60.0/800)); !near(got, want, 0.2) {
		t.Errorf("the half-width is %v, want %v", got, want)
	}
}

func TestWeightsByAgeLeaveFewReturnsInTheTail(t *testing.T) {
	m := mustFit(t, daily(fixture.Returns(5, 1000)), Options{Models: List[string]{"Historical-Age"}, Interval: new(0.9)}).Models[0]
	if !m.Interval.TooNarrow || !strings.Contains(m.Interval.Text, "only about 2 returns") {
		t.Errorf("got %+v", m.Interval)
	}
}

func TestAnIntervalIsOfTodaysRisk(t *testing.T) {
	// The last days are four times as volatile. A drawn window's own end would know nothing of that.
	returns := fixture.Returns(4, 600)
	for day := 585; day < 600; day++ {
		returns[day] *= 4
	}
	m := mustFit(t, daily(returns), Options{Models: List[string]{"FHS-EWMA"}, Interval: new(0.9)}).Models[0]
	if !near(m.Interval.VaR[0], m.VaR, 0.25) || !near(m.Interval.VaR[1], m.VaR, 0.25) {
		t.Errorf("got %v in %+v", m.VaR, m.Interval)
	}
}

func TestAnIntervalThatCannotBeTrustedIsRefused(t *testing.T) {
	options := Options{Before: "2012-01-01", Window: List[int]{250}, Interval: new(0.9)}
	m := mustFit(t, sampleInput(t, "USD_per_GBP"), options).Models[0]
	if m.Interval != nil || !strings.Contains(m.WhyNoInterval, "could not be fitted to") {
		t.Errorf("got %+v. %s", m.Interval, m.WhyNoInterval)
	}
}

func TestShanghaiHasNoInterval(t *testing.T) {
	input := readInput(t, fixture.Shared(t, "data/benchmarks/shanghai.csv"))
	if m := mustFit(t, input, Options{Interval: new(0.9)}).Models[0]; m.Interval != nil || !strings.Contains(m.WhyNoInterval, "85 of the 199") {
		t.Errorf("got %+v. %s", m.Interval, m.WhyNoInterval)
	}
}

func TestARecursionsIntervalIsTooNarrowAtALongHorizon(t *testing.T) {
	for horizon, want := range map[int]bool{10: false, 11: true} {
		options := Options{Models: List[string]{"EWMA-t", "Normal"}, Interval: new(0.9), Horizon: &horizon, Draws: new(1000)}
		models := mustFit(t, daily(fixture.Returns(1, 200)), options).Models
		if models[0].Interval.TooNarrow != want || models[1].Interval.TooNarrow {
			t.Errorf("%d days: got %+v and %+v", horizon, models[0].Interval, models[1].Interval)
		}
	}
}

func BenchmarkInterval(b *testing.B) {
	for _, window := range []int{250, 2000} {
		b.Run(strconv.Itoa(window), func(b *testing.B) {
			input := sampleInput(b, "USD_per_GBP")
			for b.Loop() {
				mustFit(b, input, Options{Defaults: 3, Window: List[int]{window}, Interval: new(0.9)})
			}
		})
	}
}
